"""Makes a row for each field that differs, and for each word that only one side has."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from termgraph.compare.differences import Difference, own_parts
from termgraph.compare.facts import THINGS
from termgraph.compare.field_names import FieldNames, is_named, summary_of, word_in
from termgraph.compare.parts import BASE, OURS, PLACE, THEIRS, Part
from termgraph.compare.signs import file_id_of, name_of
from termgraph.compare.version import Version
from termgraph.output.differences import ADDED, CHANGED, COLUMNS, CONFLICT, REMOVED
from termgraph.tables.graph import Row
from termgraph.text.normalize import search_key

# Such a part is one row, however much it holds.
_WHOLES = ("Sense", "Category", "Scheme", "FieldDefinition", "Construct")
_LEVELS = {"Concept": "concept", "Section": "language"}


class Report:
    def __init__(self, versions: Sequence[Version]) -> None:
        self._names = [FieldNames(version) for version in versions]
        self._groups: dict[object, int] = {}
        self._rows: list[tuple[tuple[Any, ...], Row]] = []

    def add(self, differences: Iterable[Difference]) -> None:
        for difference in differences:
            self._add(difference, {})

    def add_conflict(self, difference: Difference, reason: str) -> None:
        row, top = {"change": CONFLICT, "reason": reason}, difference.part
        if not difference.fact and top.on(BASE) and top.label in THINGS:
            edits = "; ".join(self._edits_of(top))
            row |= {"new" if top.side == THEIRS else "old": edits} if edits else {}
        self._add(difference, row)

    def values(self) -> list[tuple[Any, ...]]:
        """The values of `COLUMNS`. The words are in alphabetical order, after the header."""
        rows = (row for _, row in sorted(self._rows, key=lambda pair: pair[0]))
        return [tuple(map(row.get, COLUMNS)) for row in rows]

    def _add(self, difference: Difference, more: Row) -> None:
        if (fact := difference.fact) is None:
            rows = self._one_sided(difference.part)
        else:
            part = difference.part
            values = {
                key: self._names[side].value(own, fact) if (own := part.on(side)) else None
                for key, side in (("old", OURS), ("new", THEIRS), ("base", BASE))
            }
            if values["old"] == values["new"]:
                values |= self._told_apart(difference, fact)
            name = self._names[THEIRS].name(part, fact)
            rows = iter([(part, {"change": CHANGED, "field": name, **values})])
        for part, row in rows:
            word = _word_of(part)
            row = _about(word, part) | row | more
            group = self._groups.setdefault(word and word.match, len(self._groups))
            self._rows.append(((search_key(row["headword"] or ""), group), row))

    def _edits_of(self, top: Part) -> Iterator[str]:
        """Yield what one side has written since the base in a part that the other side lacks."""
        names = self._names[top.side]
        for part in top.walk():
            before = base.facts if (base := part.on(BASE)) else {}
            facts = (x for x in part.facts if x != PLACE and part.facts[x] != before.get(x))
            yield from (f"{names.name(part, x)}: {names.value(part, x)}" for x in facts)

    def _told_apart(self, difference: Difference, fact: str) -> Row:
        """Two values that are shown alike, as two homonyms are, by what else they have."""

        def shown(part: Part | None) -> str:
            assert part
            if isinstance(value := part.facts.get(fact), str):
                return value
            row = (part.target or part.parent or part).row
            keys = (row.get(x) for x in ("pos", "subject", "reading", "ordinal", "source_id"))
            return f"{self._names[part.side].value(part, fact)} ({', '.join(filter(None, keys))})"

        return {"old": shown(difference.old), "new": shown(difference.new)}

    def _one_sided(self, top: Part) -> Iterator[tuple[Part, Row]]:
        names, parts = self._names[top.side], list(own_parts(top))
        key, change = ("new", ADDED) if top.side == THEIRS else ("old", REMOVED)

        def whole(own: list[Part], within: Part, summary: str | None) -> Row:
            fields = [{"field": x, "value": y} for x, y in names.fields(own, within)]
            return {key: summary, "fields": fields}

        if words := list(filter(_is_word, parts)):
            own = {part: _word_above(part) for part in parts}
            shared = [part for part in parts if own[part] is None and part.label != "Section"]
            for word in words:
                row = whole([x for x in parts if own[x] is word], word, summary_of(word) or None)
                if word is words[0] and shared:
                    row["fields"] += whole(shared, top, None)["fields"]
                    row[key] = row[key] or summary_of(top) or None
                row[key] = row[key] or _term_for(word)
                yield word, {"change": change, **row}
        elif top.label in (*_WHOLES, "Concept"):
            row = whole(parts, top, summary_of(top))
            yield top, {"change": CHANGED, "field": names.name(top, None), "sense": None, **row}
        else:
            for name, value in names.fields(parts, None):
                yield top, {"change": CHANGED, "field": name, key: value}


def _term_for(word: Part) -> str | None:
    """Say which concept a term belongs to, unless the concept is shown by this very term."""
    concept = word.root.row if word.root.label == "Concept" else {}
    name, lang = concept.get("lemma"), concept.get("lang")
    is_other = name and (name, lang) != (word.row.get("lemma"), word.row.get("lang"))
    return f"a term for {name!r}" if is_other else None


def _is_word(part: Part) -> bool:
    return part.label == "Entry" or (part.label == "Sense" and "entry" in part.row)


def _word_above(part: Part) -> Part | None:
    return next(filter(_is_word, part.lineage()), None)


def _word_of(part: Part) -> Part | None:
    """The word under which a part is listed. That of a concept is the term that it is shown by."""
    if word := _word_above(part):
        ours, theirs, base = word.match.parts
        is_our_name = ours and theirs and base and name_of(theirs) == name_of(base)
        return ours if is_our_name else theirs or word
    for holder in part.lineage():
        holder = holder.on(THEIRS) or holder
        if is_named(holder):
            return holder
        if holder.label in ("Section", "Concept") and (terms := [*filter(_is_word, holder.walk())]):
            shown = (holder.root.row.get("lemma"), holder.root.row.get("lang"))
            return next(
                (x for x in terms if (x.row.get("lemma"), x.row.get("lang")) == shown), terms[0]
            )
        if holder.label == "Concept" and word_in(holder):
            return holder
    return next((x.on(THEIRS) or x for x in part.lineage() if x.label == "Construct"), None)


def _about(word: Part | None, part: Part) -> Row:
    """The columns that say which word, and which of its senses, a row is about."""
    if word is None:
        return {"headword": None}
    row = word.row
    # A wordnet's external entry has only an id.
    lemma = word_in(word) or (file_id_of(word) if word.is_stub else None) or ""
    if word.label == "Construct":
        lemma = lemma or file_id_of(word) or f"{row.get('name')}, line {row.get('line')}"
    owner = next((x for x in part.lineage() if _is_word(x) or x.label in _LEVELS), word)
    sense = next((x for x in part.lineage() if x.label == "Sense" and x is not word), None)
    has_several = word.label == "Entry" and sum(x.label == "Sense" for x in part.root.walk()) > 1
    return {
        "lemma": lemma,
        "headword": row.get("headword") or lemma,
        "lang": row.get("lang"),
        "homograph": row.get("ordinal") if word.label == "Entry" else None,
        "sense": summary_of(sense) if sense and has_several else None,
        "level": _LEVELS.get(owner.label),
        "id": (word.on(OURS) or word).row.get("id"),
    }
