"""The commands that start a lexicon, and that add, change and remove its words."""

from collections.abc import Callable
from inspect import signature
from typing import Annotated, Any

from typer import Argument, Option

from termgraph.api.store import Store
from termgraph.cli.app import MessageOption, Result, WordArgument, keyword, set_parameters
from termgraph.output.edits import sentences
from termgraph.output.rows import Rows
from termgraph.output.terminal.printing import print_line, print_sentences

Word = Annotated[
    str, Argument(metavar="WORD", help="The word in its exact spelling, or the id of its sense.")
]
Lang = Annotated[
    str | None,
    Option(metavar="LANG", help="The word's language, if several languages have the word."),
]
Lexicon = Annotated[
    str | None, Option(metavar="NAME", help="The lexicon to edit, if several lexicons would fit.")
]

_FORMAT_HELP = (
    "The lexicon's format: tbx, multiterm, csv, xlsx, olif, lift, glossxml, lrec, skos, ontolex "
    "or wn-lmf."
)
# The metavar and the help of each field that `add` and `change` take.
_FIELDS = {
    "pos": ("POS", "The part of speech, such as noun."),
    "subject": ("SUBJECT", "The subject field. In LIFT, this is the semantic domain."),
    "definition": ("TEXT", "The definition."),
    "note": ("TEXT", "A note."),
    "text_lang": ("LANG", "The language of the definition and the note, if it is not as usual."),
    "status": ("STATUS", "The status of the term: preferred, admitted or deprecated."),
    "translation": ("LANG=WORD", "A translation, such as de=Wort. You can repeat it."),
    "synonym_of": ("WORD", "A word that has the same meaning."),
    "kind_of": ("WORD", "The broader word that this word is a kind of."),
    "part_of": ("WORD", "The whole that this word is a part of."),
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
    format: Annotated[str, Option(metavar="NAME", help=_FORMAT_HELP)] = "tbx",
    message: MessageOption = None,
) -> Result:
    """Start an empty lexicon.

    Then use `add` to put words into the lexicon, and `export` to write its file.
    """
    rows = store.create(name, format=format, message=message)
    return Result(rows, print_sentences("Created {name}, an empty lexicon in the format {format}."))


@_with_fields
def add(
    store: Store,
    word: WordArgument,
    lang: Annotated[str, Option(metavar="LANG", help="The word's language, such as en or pt-BR.")],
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
    rename: Annotated[
        str | None, Option(metavar="NEW", help="The new spelling of the word.")
    ] = None,
    message: MessageOption = None,
    **fields: Any,
) -> Result:
    """Change a word, or its definition, status or other fields.

    Each option replaces what the field had before. An empty value, as in --note=, removes the
    field.
    """
    fields |= {"lang": lang, "lexicon": lexicon, "rename": rename, "message": message}
    return Result(store.change(word, **fields), _print)


def remove(
    store: Store,
    word: Word,
    lang: Lang = None,
    lexicon: Lexicon = None,
    message: MessageOption = None,
) -> Result:
    """Remove a word, and the links that lead to it."""
    return Result(store.remove(word, lang=lang, lexicon=lexicon, message=message), _print)


def _print(rows: Rows) -> None:
    for level, text in sentences(rows):
        print_line(2 * level, text)
