"""The commands that start a lexicon, and that add, change and remove its words."""

from collections.abc import Callable
from inspect import signature
from typing import Annotated, Any

from typer import Argument, Option

from termgraph.api.store import Store
from termgraph.cli.app import MessageOption, Result, keyword, set_parameters
from termgraph.output.edits import sentences
from termgraph.output.rows import Rows
from termgraph.output.terminal.printing import print_line, print_sentences

Word = Annotated[
    str, Argument(metavar="WORD", help="The word as it is spelled, or an id from `lookup --json`.")
]
Lang = Annotated[str | None, Option(metavar="L", help="Its language, if several have the word.")]
Lexicon = Annotated[str | None, Option(metavar="NAME", help="The lexicon, if several would fit.")]

# The metavar and the help of each field that `add` and `change` take.
_FIELDS = {
    "pos": ("POS", "The part of speech, such as noun."),
    "subject": ("SUBJECT", "The subject field; in LIFT, the semantic domain."),
    "definition": ("TEXT", "The definition."),
    "note": ("TEXT", "A note."),
    "text_lang": ("L", "The language of the definition and the note, if not the usual one."),
    "status": ("STATUS", "preferred, admitted or deprecated."),
    "translation": ("L=WORD", "A translation, such as de=Wort. Repeat it to give several."),
    "synonym_of": ("WORD", "A word that has the same meaning."),
    "kind_of": ("WORD", "The broader word that it is a kind of."),
    "part_of": ("WORD", "The whole that it is a part of."),
}


def _with_fields(command: Callable[..., Result]) -> Callable[..., Result]:
    """Put an option for each field in the place of `**fields`."""
    *parameters, message, _ = signature(command).parameters.values()
    for name, (metavar, help_) in _FIELDS.items():
        option = Option(metavar=metavar, help=help_)
        many, one = Annotated[list[str] | None, option], Annotated[str | None, option]
        parameters.append(keyword(name, many if name == "translation" else one))
    set_parameters(command, [*parameters, keyword(message.name, MessageOption)])
    return command


def create(
    store: Store,
    name: Annotated[str, Argument(metavar="NAME", help="The new lexicon's name.")],
    format: Annotated[
        str, Option(metavar="F", help="tbx, multiterm, csv, xlsx, olif, lift, glossxml or lrec.")
    ] = "tbx",
    message: MessageOption = None,
) -> Result:
    """Start an empty lexicon. `add` puts words in it, and `export` writes its file."""
    rows = store.create(name, format=format, message=message)
    return Result(rows, print_sentences("Created {name}, an empty lexicon in the format {format}."))


@_with_fields
def add(
    store: Store,
    word: Annotated[str, Argument(metavar="WORD", help="Put -- before one that starts with -.")],
    lang: Annotated[str, Option(metavar="L", help="Its language, such as en or pt-BR.")],
    lexicon: Lexicon = None,
    message: MessageOption = None,
    **fields: Any,
) -> Result:
    """Add a word to a lexicon."""
    return Result(store.add(word, lang=lang, lexicon=lexicon, message=message, **fields), _print)


@_with_fields
def change(
    store: Store,
    word: Word,
    lang: Lang = None,
    lexicon: Lexicon = None,
    rename: Annotated[str | None, Option(metavar="NEW", help="Its new spelling.")] = None,
    message: MessageOption = None,
    **fields: Any,
) -> Result:
    """Change a word. Each field replaces what was there, and an empty one (--note=) removes it."""
    fields |= {"lang": lang, "lexicon": lexicon, "rename": rename, "message": message}
    return Result(store.change(word, **fields), _print)


def remove(
    store: Store,
    word: Word,
    lang: Lang = None,
    lexicon: Lexicon = None,
    message: MessageOption = None,
) -> Result:
    """Remove a word from its lexicon, with the links that lead to it."""
    return Result(store.remove(word, lang=lang, lexicon=lexicon, message=message), _print)


def _print(rows: Rows) -> None:
    for level, text in sentences(rows):
        print_line(2 * level, text)
