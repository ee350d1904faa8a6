"""The commands that answer questions about a word."""

from typing import Annotated

import typer

from termgraph.api.store import Store
from termgraph.cli.app import (
    Result,
)
from termgraph.output.terminal.answers import print_translations, print_tree
from termgraph.output.terminal.articles import print_articles

Word = Annotated[str, typer.Argument(metavar="WORD", help="Put -- before one that starts with -.")]
Lang = Annotated[str | None, typer.Option(metavar="L", help="Only in this language.")]
Lexicon = Annotated[str | None, typer.Option(metavar="NAME", help="Only in this lexicon.")]
Subject = Annotated[str | None, typer.Option(help="Only in this subject or category.")]


def lookup(
    store: Store,
    word: Word,
    lang: Lang = None,
    lexicon: Lexicon = None,
    subject: Subject = None,
    pos: Annotated[str | None, typer.Option(help="Only of this part of speech.")] = None,
    community: Annotated[str | None, typer.Option(help="Only from this community.")] = None,
    prefix: Annotated[bool, typer.Option("--prefix", help="Words that start so.")] = False,
    contains: Annotated[bool, typer.Option("--contains", help="Words that contain it.")] = False,
    fuzzy: Annotated[bool, typer.Option("--fuzzy", help="Words spelled nearly so.")] = False,
    full_text: Annotated[
        bool, typer.Option("--full-text", help="Also search definitions, examples and notes.")
    ] = False,
) -> Result:
    """Show a word's articles, found by its headword, another of its forms, or a gloss."""
    if prefix + contains + fuzzy + full_text > 1:
        raise typer.BadParameter("choose one of --prefix, --contains, --fuzzy and --full-text")
    rows = store.lookup(
        word,
        lang=lang,
        lexicon=lexicon,
        subject=subject,
        pos=pos,
        community=community,
        prefix=prefix,
        contains=contains,
        fuzzy=fuzzy,
        full_text=full_text,
    )
    return Result(rows, print_articles)


def translate(
    store: Store,
    word: Word,
    from_: Annotated[str | None, typer.Option("--from", metavar="L", help="Its language.")] = None,
    to: Annotated[str | None, typer.Option(metavar="L", help="The language to give.")] = None,
    facts: Annotated[
        list[str] | None,
        typer.Option("--context", metavar="FACT", help="Such as subj=dog or dobj.number=pl."),
    ] = None,
    text: Annotated[str | None, typer.Option(help="The sentence, for string tests.")] = None,
    pivot: Annotated[
        str | None, typer.Option(metavar="L", help="Also go by way of this language.")
    ] = None,
    all_: Annotated[bool, typer.Option("--all", help="Show the excluded ones too.")] = False,
    subject: Subject = None,
    lexicon: Lexicon = None,
) -> Result:
    """Choose a word's translation in a context, and say why."""
    rows = store.translate(
        word,
        from_=from_,
        to=to,
        context=facts or (),
        text=text,
        pivot=pivot,
        all=all_,
        subject=subject,
        lexicon=lexicon,
    )
    return Result(rows, print_translations, empty="" if rows.warnings else "No translations.")


def tree(
    store: Store,
    word: Word,
    up: Annotated[bool, typer.Option("--up", help="Go to the broader, or to the whole.")] = False,
    parts: Annotated[bool, typer.Option("--parts", help="Follow parts, not kinds.")] = False,
    categories: Annotated[
        bool, typer.Option("--categories", help="Follow categories, such as semantic domains.")
    ] = False,
    depth: Annotated[
        int | None, typer.Option(min=0, metavar="N", help="Stop after N levels.")
    ] = None,
    lang: Lang = None,
    lexicon: Lexicon = None,
) -> Result:
    """Show what is below or above a word or a category."""
    if parts and categories:
        raise typer.BadParameter("choose one of --parts and --categories")
    rows = store.tree(
        word, up=up, parts=parts, categories=categories, depth=depth, lang=lang, lexicon=lexicon
    )
    return Result(rows, print_tree)
