"""What `add`, `change` and `remove` do to a lexicon. Each format's editor says how it is written.

An editor works on a few rows at a time, and leaves the rest to `complete_edit` and the reader.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple, NoReturn

from termgraph.errors import EditError
from termgraph.formats.common.conventions import Conventions
from termgraph.formats.common.terms import Term, headword_of, language_of, terms_named
from termgraph.runtime.notices import Notices
from termgraph.schema.graph import OWNING_EDGE_TO
from termgraph.schema.mapping import INVERSE, TERM_STATUSES
from termgraph.tables.graph import Row
from termgraph.tables.stubs import is_undeclared_stub
from termgraph.tables.working_copy import Edit
from termgraph.text.languages import is_same_language, normalize_language, primary_language
from termgraph.text.normalize import names_category, split_names

_LINKS = ("RELATES", "TARGET", "REFERS_TO", "DENOTES")


@dataclass(frozen=True, kw_only=True)
class NewWord:
    word: str
    lang: str
    pos: str | None = None
    subject: str | None = None
    synonym_of: Term | None = None


class Replaced(NamedTuple):
    """The values that a field had, and those that it has now, as a user would say them."""

    old: list[str]
    new: list[str]
    lang: str | None = None


class Link(NamedTuple):
    """A relation of a word, whichever of its two ends states it."""

    edge: Row
    other: str
    is_own: bool


@dataclass
class WordEditor(ABC):
    """Each `set_` method replaces a field. An empty value leaves the word without that field."""

    edit: Edit
    conventions: Conventions
    title: str
    """The format's."""
    base_iri: str
    also_removed: list[str] = field(default_factory=list)
    """What has had to go as well, in the user's words."""
    also_moved: list[str] = field(default_factory=list)
    warnings: Notices = field(default_factory=Notices)

    @abstractmethod
    def add(self, new: NewWord) -> Term:
        """Add the bare word. Its fields are set afterwards."""

    def add_sense(self, new: NewWord) -> Term:
        """Add a meaning of a word. A format with senses puts it in the word's entry, if any."""
        return self.add(new)

    def remove(self, term: Term) -> None:
        self.delete([term.id])
        self.delete_entry_if_empty(term.entry)

    def rename(self, term: Term, old: str, new: str) -> Term:
        """Give a term another word. Other senses that only share its entry keep theirs."""
        if len(self.edit.where("HAS_SENSE", "from_id", [term.entry])) < 2:
            self.edit.update("Entry", term.entry, lemma=new, headword=new)
            return term
        entry = self.new_entry(new, self.entry(term).get("lang"))
        self.edit.remove("HAS_SENSE", {"from_id": term.entry, "to_id": term.id})
        self.edit.connect("HAS_SENSE", entry, term.id)
        return Term(entry, term.sense)

    def with_sense(self, term: Term) -> Term:
        """Give an entry a sense if it has none, so that there is a place for its fields."""
        return (
            term
            if term.sense
            else Term(term.entry, self.edit.create("Sense", {}, ("HAS_SENSE", term.entry)))
        )

    def set_pos(self, term: Term, pos: str) -> Replaced:
        return self.set_property(term, "pos", pos and self.conventions.part_of_speech(pos))

    def set_subject(self, term: Term, subject: str) -> Replaced:
        return self.set_property(term, "subject", subject)

    def set_subjects(self, term: Term, subjects: list[str]) -> None:
        """Give a word several subjects. A format with a trait for each keeps those that stay."""
        self.set_subject(term, "; ".join(subjects))

    def set_definition(self, term: Term, text: str, lang: str | None) -> Replaced:
        return self.set_text(term, "definition", text, lang)

    def set_note(self, term: Term, text: str, lang: str | None) -> Replaced:
        return self.set_text(term, "note", text, lang)

    def set_status(self, term: Term, status: str) -> Replaced:
        self.refuse("a term status")

    @abstractmethod
    def set_translations(self, term: Term, lang: str, words: list[str], *, keep: bool) -> Replaced:
        """Replace the translations into one language. With `keep`, add to them."""

    def set_synonym(self, term: Term, other: Term | None) -> Replaced:
        return self.set_link(term, "synonym", other)

    def set_link(self, term: Term, role: str, target: Term | None) -> Replaced:
        """Replace the relations of one role, and those that state the same from the other end."""
        type_ = self.relation_type(role)
        links = self.links(self.holders(term, role), role)
        old = list(dict.fromkeys(self.name_of(link.other, term) for link in links))
        places = self.holders(target, role) if target else []
        for link in (link for link in links if link.other not in places):
            self.unlink(link.edge)
        if target and not any(link.other in places for link in links):
            self.link(term, type_, target)
            if self.states_both_ends(role, links) and not self.row(target)["stub"]:
                self.link(target, self.relation_type(INVERSE[role]), term)
        return Replaced(old, [self.headword(target)] if target else [])

    def holders(self, term: Term, role: str) -> list[str]:
        """The nodes whose relations of this role are the term's."""
        return [term.id]

    def link(self, source: Term, type_: str, target: Term) -> None:
        self.edit.relate(source.id, target.id, type=type_)

    def states_both_ends(self, role: str, replaced: list[Link]) -> bool:
        """Whether the lexicon has the habit of stating this relation from its target too."""
        if role == INVERSE[role]:
            return len({link.is_own for link in replaced}) == 2
        types = (type_ for (type_,) in self.conventions.usual("RELATES", "type"))
        used = map(self.conventions.own_role_of, types)
        return any(not link.is_own for link in replaced) or INVERSE[role] in used

    def relation_type(self, role: str) -> str:
        if not (type_ := self.edit.mapping.written.get("relations", {}).get(role)):
            self.refuse("synonyms" if role == "synonym" else "a hierarchy of words")
        return type_

    def stub_for(self, other: "WordEditor", term: Term) -> Term | None:
        """A stub that stands for a word of another lexicon, if this format can link to one."""
        return None

    def refuse(self, what: str, advice: str = "") -> NoReturn:
        advice = (
            advice or "to record that, export the lexicon with --format tbx and load the result"
        )
        name = self.edit.lexicon["name"]
        raise EditError(f"{name!r} is in {self.title}, which has no place for {what}; {advice}")

    def refuse_other_language(self, term: Term, lang: str | None) -> None:
        if lang and not is_same_language(lang, self.language(term)):
            self.refuse("a text that is not in the language of its term", "leave --text-lang out")

    # What the formats' editors share.

    def entry(self, term: Term) -> Row:
        return self.edit.get("Entry", term.entry) or {}

    def row(self, term: Term) -> Row:
        return (self.edit.get("Sense", term.sense) or {}) if term.sense else self.entry(term)

    def headword(self, term: Term) -> str:
        return headword_of(self.entry(term))

    def language(self, term: Term) -> str | None:
        return language_of(self.entry(term))

    def name_of(self, id_: str, near: Term) -> str:
        """The word for a node. That for a concept is in the language of the term `near`."""
        terms = terms_named(self.edit, id_, with_stubs=True)
        own = [x for x in terms if is_same_language(self.language(x), self.language(near))]
        names = (self.headword(term) for term in own or terms)
        return (
            next(filter(None, names), None) or self.edit.find([id_])[id_][1].get("source_id") or id_
        )

    def parts(self, owners: Iterable[str], label: str) -> list[Row]:
        """The texts, traits or other parts of some nodes, owner by owner."""
        ids = (self.edit.ends(OWNING_EDGE_TO[label], "from_id", [owner]) for owner in owners)
        found = (
            sorted(self.edit.where(label, "id", x), key=lambda row: row.get("position", 0))
            for x in ids
        )
        return [row for rows in found for row in rows]

    def new_entry(self, word: str, lang: str | None, **properties: object) -> str:
        row = {"lemma": word, "headword": word, "lang": lang, **properties}
        return self.edit.create("Entry", row)

    def new_term(self, word: str, lang: str | None, **properties: object) -> Term:
        entry = self.new_entry(word, lang, stub=properties.get("stub", False))
        return Term(entry, self.edit.create("Sense", properties, ("HAS_SENSE", entry)))

    def new_part(self, owner: str, label: str, **properties: object) -> str:
        return self.edit.create(label, properties, (OWNING_EDGE_TO[label], owner))

    def add_text(self, owner: str, kind: str, value: str, lang: str | None) -> None:
        self.new_part(owner, "Text", kind=kind, value=value, lang=lang)

    def add_text_of_sense(
        self, term: Term, kind: str, value: str, lang: str | None, type_: str | None
    ) -> None:
        """Add a text beside those that a word has, where the format has such texts."""
        self.new_part(term.id, "Text", kind=kind, value=value, lang=lang, type=type_)

    def add_trait(self, owner: str, name: str, value: str) -> None:
        self.new_part(owner, "Trait", name=name, value=value)

    def keep_subjects(
        self,
        traits: list[Row],
        subjects: list[str],
        create: Callable[[str], object],
        value_for: Callable[[Row, str], str] = lambda _, subject: subject,
    ) -> None:
        """Make some traits name just these subjects. A new one takes the place of one that goes."""
        missing, emptied = list(subjects), []
        for trait in traits:
            names = split_names(value := trait.get("value") or "")
            kept = [x for x in names if any(names_category(x, y) for y in subjects)]
            missing = [x for x in missing if not any(names_category(y, x) for y in kept)]
            if not kept:
                emptied.append(trait)
            elif kept != names:
                joined = ("|" if "|" in value else "; ").join(kept)
                self.edit.update("Trait", trait["id"], value=joined)
        for trait, subject in zip(emptied, missing, strict=False):
            self.edit.update("Trait", trait["id"], value=value_for(trait, subject))
        self.edit.delete(trait["id"] for trait in emptied[len(missing) :])
        for subject in missing[len(emptied) :]:
            create(subject)

    def set_property(self, term: Term, name: str, value: str) -> Replaced:
        old = self.row(term).get(name)
        self.edit.update("Sense", term.id, **{name: value or None})
        return Replaced([old] if old else [], [value] if value else [])

    def set_text(self, term: Term, kind: str, text: str, lang: str | None) -> Replaced:
        """Replace a sense's texts of one kind; if a language is given, only those in it."""
        texts = [x for x in self.parts([term.id], "Text") if x.get("kind") == kind]
        texts = in_language([x for x in texts if not x.get("type")], lang) if lang else texts
        create = partial(self.add_text, term.id, kind, lang=lang)
        return self.replace_values("Text", texts, text, create)

    def replace_values(
        self, label: str, rows: list[Row], value: str, create: Callable[[str], object]
    ) -> Replaced:
        """Put a value in the first of some nodes, which keeps its place, and delete the others."""
        kept = [x for x in rows if x.get("value") == value][:1] or rows[:1] if value else []
        self.edit.delete(row["id"] for row in rows if row not in kept)
        if kept:
            self.edit.update(label, kept[0]["id"], value=value)
        elif value:
            create(value)
        return Replaced([x["value"] for x in rows if x.get("value")], [value] if value else [])

    def links(self, holders: list[str], role: str) -> list[Link]:
        found = []
        for start, end, wanted in (("from_id", "to_id", role), ("to_id", "from_id", INVERSE[role])):
            for edge in self.edit.where("RELATES", start, holders):
                if self.conventions.own_role_of(edge.get("type")) == wanted:
                    found.append(Link(edge, edge[end], start == "from_id"))
        return found

    def unlink(self, edge: Row) -> None:
        self.edit.remove("RELATES", edge)
        self.edit.delete([edge["id"]])
        self._drop_unused_stubs([edge["to_id"]])

    def delete(self, ids: Iterable[str]) -> None:
        """Delete nodes, with all that depends on them, and the stubs that only they named."""
        self.edit.delete(ids)
        self._drop_unused_stubs([x["to_id"] for name in _LINKS for x in self.edit.deleted(name)])

    def delete_entry_if_empty(self, entry: str) -> None:
        if not self.edit.where("HAS_SENSE", "from_id", [entry]):
            self.delete([entry])

    def _drop_unused_stubs(self, ids: list[str]) -> None:
        for id_, (_, row) in self.edit.find(ids, ("Entry", "Sense", "Concept")).items():
            is_named = (any(self.edit.each(name, "to_id", id_)) for name in _LINKS)
            if is_undeclared_stub(row) and not any(is_named):
                entries = self.edit.ends("HAS_SENSE", "to_id", [id_])
                self.edit.delete([id_])
                for entry in entries:
                    self.delete_entry_if_empty(entry)


def described(part: Row) -> str:
    """Name a text, a trait or a form in the report of an edit."""
    value = part.get("value") or part.get("target")
    return f"the {part.get('name') or part.get('kind')}" + (f" {value!r}" if value else "")


def in_language(rows: list[Row], lang: str | None) -> list[Row]:
    """The rows that have this language. Failing that, `de` is `de-DE` if it is the only German."""
    wanted = normalize_language(lang)
    exact = [row for row in rows if normalize_language(row.get("lang")) == wanted]
    near = [row for row in rows if primary_language(row.get("lang")) == wanted]
    return exact or (
        near if len({normalize_language(row.get("lang")) for row in near}) == 1 else []
    )


def is_worse(status: str, other: str) -> bool:
    """Of a term's statuses, the worst counts."""
    return TERM_STATUSES.index(status) > TERM_STATUSES.index(other)
