"""The commands that answer questions about a word."""

from typing import Annotated

from typer import Argument, BadParameter, Option

from termgraph.api.store import Store
from termgraph.cli.app import Result
from termgraph.output.terminal.answers import print_translations, print_tree
from termgraph.output.terminal.articles import print_articles

Word = Annotated[str, Argument(metavar="WORD", help="Put -- before one that starts with -.")]
Lang = Annotated[str | None, Option(metavar="L", help="Only in this language.")]
Lexicon = Annotated[str | None, Option(metavar="NAME", help="Only in this lexicon.")]
Subject = Annotated[str | None, Option(help="Only in this subject or category.")]


def lookup(
    store: Store,
    word: Word,
    lang: Lang = None,
    lexicon: Lexicon = None,
    subject: Subject = None,
    pos: Annotated[str | None, Option(help="Only of this part of speech.")] = None,
    community: Annotated[str | None, Option(help="Only from this community.")] = None,
    prefix: Annotated[bool, Option("--prefix", help="Words that start so.")] = False,
    contains: Annotated[bool, Option("--contains", help="Words that contain it.")] = False,
    fuzzy: Annotated[bool, Option("--fuzzy", help="Words spelled nearly so.")] = False,
    full_text: Annotated[
        bool, Option("--full-text", help="Also search definitions, examples and notes.")
    ] = False,
) -> Result:
    """Show a word's articles, found by its headword, another of its forms, or a gloss."""
    ways = {"prefix": prefix, "contains": contains, "fuzzy": fuzzy, "full_text": full_text}
    if sum(ways.values()) > 1:
        raise BadParameter("choose one of --prefix, --contains, --fuzzy and --full-text")
    rows = store.lookup(
        word, lang=lang, lexicon=lexicon, subject=subject, pos=pos, community=community, **ways
    )
    return Result(rows, print_articles)


def translate(
    store: Store,
    word: Word,
    from_: Annotated[str | None, Option("--from", metavar="L", help="Its language.")] = None,
    to: Annotated[str | None, Option(metavar="L", help="The language to give.")] = None,
    facts: Annotated[
        list[str] | None,
        Option("--context", metavar="FACT", help="Such as subj=dog or dobj.number=pl."),
    ] = None,
    text: Annotated[str | None, Option(help="The sentence, for string tests.")] = None,
    pivot: Annotated[
        str | None, Option(metavar="L", help="Also go by way of this language.")
    ] = None,
    all_: Annotated[bool, Option("--all", help="Show the excluded ones too.")] = False,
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
    up: Annotated[bool, Option("--up", help="Go to the broader, or to the whole.")] = False,
    parts: Annotated[bool, Option("--parts", help="Follow parts, not kinds.")] = False,
    categories: Annotated[
        bool, Option("--categories", help="Follow categories, such as semantic domains.")
    ] = False,
    depth: Annotated[int | None, Option(min=0, metavar="N", help="Stop after N levels.")] = None,
    lang: Lang = None,
    lexicon: Lexicon = None,
) -> Result:
    """Show what is below or above a word or a category."""
    if parts and categories:
        raise BadParameter("choose one of --parts and --categories")
    rows = store.tree(
        word, up=up, parts=parts, categories=categories, depth=depth, lang=lang, lexicon=lexicon
    )
    return Result(rows, print_tree)
