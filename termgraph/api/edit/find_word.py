"""Finds the one term that a command means, or says why there is none or more than one."""

from collections.abc import Iterable
from typing import NamedTuple

from termgraph.errors import AmbiguousWordError, EditError
from termgraph.formats.common.terms import (
    Term,
    headword_of,
    in_language_of,
    language_of,
    terms_named,
    terms_spelled,
)
from termgraph.tables.names import name_key
from termgraph.tables.row_source import NAME, RowSource
from termgraph.text.normalize import normalize_space
from termgraph.text.wording import quoted

_MOST_LISTED = 50


class Found(NamedTuple):
    source: RowSource
    term: Term

    @property
    def lexicon(self) -> str:
        return str(self.source.lexicon["name"])


class Candidates(NamedTuple):
    word: str
    found: list[Found]
    is_id: bool
    """An entry's or a concept's id names all its terms, and is not ambiguous for that."""

    def one(self, advice: str = "") -> Found:
        if len(self.found) > 1:
            lines = [f"{x.term.id}  {_described(x)}" for x in self.found[:_MOST_LISTED]]
            lines += [f"and {len(self.found) - _MOST_LISTED:,} more"] * (
                len(self.found) > _MOST_LISTED
            )
            fault = (
                f"{self.word!r} fits {len(self.found)} senses; "
                "give one of these ids instead of the word"
            )
            raise AmbiguousWordError(f"{fault}{advice}:", *lines)
        return self.found[0]


def candidates(
    sources: Iterable[RowSource], word: str, lang: str | None, *, with_stubs: bool = False
) -> Candidates:
    """The terms that a word or an id names in some lexicons. There may be none."""
    sources = list(sources)
    for find in (terms_named, terms_spelled):
        found = [
            Found(source, term)
            for source in sources
            for term in in_language_of(source, find(source, word, with_stubs=with_stubs), lang)
        ]
        if found:
            return Candidates(word, found, find is terms_named)
    return Candidates(word, [], False)


def not_found(sources: Iterable[RowSource], word: str, lang: str | None) -> EditError:
    """An edit takes a word only as it is spelled, so say what else the lexicons have."""
    sources = list(sources)
    entries = [x for source in sources for x in source.where("Entry", NAME, [name_key(word)])]
    entries = [x for x in entries if not x.get("deleted")]
    near = dict.fromkeys(f"{headword_of(x)!r} ({language_of(x)})" for x in entries if not x["stub"])
    where = repr(sources[0].lexicon["name"]) if len(sources) == 1 else "the store"
    if near:
        hint = f"did you mean {', '.join(near)}?"
    elif entries:
        hint = "links name that word, but it has no entry; use `add` to give it an entry"
    else:
        hint = "use `lookup --fuzzy` to find words with a similar spelling"
    return EditError(f"{where} has no word {word!r}{f' in {lang}' if lang else ''}; {hint}")


def meaning_of(source: RowSource, term: Term) -> str | None:
    """A definition or a gloss that tells a sense from others."""
    shared = (x for y in ("IN_SECTION", "DENOTES") for x in source.ends(y, "from_id", [term.id]))
    texts = source.where("Text", "id", source.ends("HAS_TEXT", "from_id", [term.id, *shared]))
    values = (x.get("value") for y in ("definition", "gloss") for x in texts if x.get("kind") == y)
    return next((normalize_space(value) for value in values if value), None)


def _described(found: Found) -> str:
    source, term = found
    entry, sense = source.get("Entry", term.entry) or {}, source.get("Sense", term.id) or {}
    meaning = meaning_of(source, term)
    about = [sense.get("pos"), sense.get("subject"), meaning and quoted(meaning)]
    homograph = f" {entry['ordinal']}" if entry.get("ordinal") else ""
    word = f"{headword_of(entry)}{homograph} ({language_of(entry)})"
    return "  ".join(filter(None, (word, ", ".join(filter(None, about)), f"[{found.lexicon}]")))
