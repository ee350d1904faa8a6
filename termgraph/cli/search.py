"""The commands that answer questions about a word."""

from typing import Annotated

from typer import BadParameter, Option

from termgraph.api.store import Store
from termgraph.cli.app import Result, WordArgument
from termgraph.output.terminal.answers import print_translations, print_tree
from termgraph.output.terminal.articles import print_articles

Lang = Annotated[str | None, Option(metavar="LANG", help="Search only in this language.")]
Lexicon = Annotated[str | None, Option(metavar="NAME", help="Search only in this lexicon.")]
Subject = Annotated[
    str | None, Option(metavar="NAME", help="Search only in this subject or category.")
]


def lookup(
    store: Store,
    word: WordArgument,
    lang: Lang = None,
    lexicon: Lexicon = None,
    subject: Subject = None,
    pos: Annotated[
        str | None, Option(metavar="NAME", help="Find only words with this part of speech.")
    ] = None,
    community: Annotated[
        str | None, Option(metavar="NAME", help="Find only words from this GlossXML community.")
    ] = None,
    prefix: Annotated[
        bool, Option("--prefix", help="Find the words that start with WORD.")
    ] = False,
    contains: Annotated[
        bool, Option("--contains", help="Find the words that contain WORD.")
    ] = False,
    fuzzy: Annotated[
        bool, Option("--fuzzy", help="Find the words with a similar spelling.")
    ] = False,
    full_text: Annotated[
        bool, Option("--full-text", help="Also search definitions, examples and notes.")
    ] = False,
) -> Result:
    """Show the dictionary article of a word.

    You can give the headword, another form of the word, or a gloss. Case and accents are ignored.
    """
    ways = {"prefix": prefix, "contains": contains, "fuzzy": fuzzy, "full_text": full_text}
    if sum(ways.values()) > 1:
        raise BadParameter("choose one of --prefix, --contains, --fuzzy and --full-text")
    rows = store.lookup(
        word, lang=lang, lexicon=lexicon, subject=subject, pos=pos, community=community, **ways
    )
    return Result(rows, print_articles)


def translate(
    store: Store,
    word: WordArgument,
    from_: Annotated[
        str | None, Option("--from", metavar="LANG", help="The language of WORD.")
    ] = None,
    to: Annotated[
        str | None, Option(metavar="LANG", help="The language to translate into.")
    ] = None,
    facts: Annotated[
        list[str] | None,
        Option(
            "--context",
            metavar="FACT",
            help="A fact about the sentence, such as subj=dog or dobj.number=pl. "
            "You can repeat it.",
        ),
    ] = None,
    text: Annotated[
        str | None, Option(metavar="SENTENCE", help="The sentence, in which idioms are looked for.")
    ] = None,
    pivot: Annotated[
        str | None, Option(metavar="LANG", help="Also translate through this third language.")
    ] = None,
    all_: Annotated[
        bool, Option("--all", help="Also show the translations that the context excludes.")
    ] = False,
    subject: Subject = None,
    lexicon: Lexicon = None,
) -> Result:
    """List the translations of a word, the best first.

    If a translation is right only in some contexts, the answer says in which. Use --context to
    describe your sentence.
    """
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
    word: WordArgument,
    up: Annotated[bool, Option("--up", help="Show what is above the word.")] = False,
    parts: Annotated[bool, Option("--parts", help="Follow parts instead of kinds.")] = False,
    categories: Annotated[
        bool, Option("--categories", help="Follow categories, such as semantic domains.")
    ] = False,
    depth: Annotated[int | None, Option(min=0, metavar="N", help="Stop after N levels.")] = None,
    lang: Lang = None,
    lexicon: Lexicon = None,
) -> Result:
    """Show the kinds or the parts of a word as a tree.

    If WORD is a category, such as a semantic domain, the tree has its subcategories and its words.
    """
    if parts and categories:
        raise BadParameter("choose one of --parts and --categories")
    rows = store.tree(
        word, up=up, parts=parts, categories=categories, depth=depth, lang=lang, lexicon=lexicon
    )
    return Result(rows, print_tree)
