"""Chooses the format of an export, and compares it with what the file's name promises."""

from collections.abc import Iterator
from pathlib import Path

from termgraph.errors import StoreError
from termgraph.formats.registry import NAMES, format_named
from termgraph.rdf import syntaxes
from termgraph.runtime.notices import Notice

_NAMED_BY = {
    **{f".{name}": name for name in NAMES},
    **syntaxes.SUFFIXES,
    ".json": "jsonld",
    ".lift-ranges": "LIFT ranges",
    **{f".{name}": name for name in ("csv", "tsv", "xlsx", "xls", "ods", "docx", "pdf", "html")},
    **{f".{name}": name for name in ("tmx", "xliff", "xlf", "po", "sdltb", "trig", "nq")},
}
_NOT_XML = ("lrec", "turtle", "ntriples", "jsonld")


def choose_format(name: str, native: str, loaded: str, wanted: str | None, path: Path) -> str:
    """`native` is the lexicon's own format, and `loaded` its file's, which may be RDF."""
    if wanted is None:
        suffix = path.suffix.lower()
        return native if suffix in (".xml", f".{native}") else syntaxes.SUFFIXES.get(suffix, loaded)
    if wanted.lower() not in _choices(native):
        raise StoreError(
            f"{name!r} cannot be exported as {wanted!r}; "
            f"the choices are: {', '.join(_choices(native))}"
        )
    return wanted.lower()


def suffix_of(format_: str) -> str:
    own = (suffix for suffix, named in _NAMED_BY.items() if named == format_)
    return ".xml" if format_ in ("olif", "glossxml") else next(own)


def misleading_suffix(path: Path, format_: str, native: str) -> Iterator[Notice]:
    suffix = Path(path.name.lower().removesuffix(".gz")).suffix
    named = "XML" if suffix == ".xml" and format_ in _NOT_XML else _NAMED_BY.get(suffix, format_)
    # N-Triples is a part of Turtle.
    if named != format_ and (named, format_) != ("turtle", "ntriples"):
        convert = f"to convert, give --format {named}"
        advice = (
            convert if named in _choices(native) else f"its usual suffix is {suffix_of(format_)}"
        )
        yield Notice("the suffix names another format", f"{path} holds {format_}; {advice}")


def _choices(native: str) -> tuple[str, ...]:
    others = (other for other in NAMES if format_named(other).adapt)
    return tuple(dict.fromkeys((native, *others, *syntaxes.NAMES)))
