"""Reads OLIF into the graph."""

from collections.abc import Sequence
from sys import intern
from typing import Any

from termgraph.formats.base import Job
from termgraph.formats.olif.concepts import ConceptIds, complete
from termgraph.formats.olif.grammar import IDS, KEYS, NAMES, SUBJECT_SCHEME, grammar
from termgraph.formats.olif.links import Keys, Target, Targets
from termgraph.formats.olif.values import check_values, is_true
from termgraph.formats.xml.assembly import Assembler
from termgraph.formats.xml.reader import read_records
from termgraph.formats.xml.record import Record
from termgraph.graph import spelling
from termgraph.graph.keys import loose, tidy
from termgraph.graph.tables import Graph, Row

_LINK_FIELDS = frozenset(NAMES)
_Spelling = dict[str, tuple[str | None, Any]]


def read(job: Job) -> Graph:
    assembler = _Assembler(job)
    rules = grammar(job.mapping)
    for record in read_records(job.path, rules, job.notices, job.advance, job.trace()):
        if record.label == "Sense":
            assembler.add_sense(record)
        else:
            assembler.add_lexicon(record, "olif")
    graph = assembler.finish()
    check_values(graph, job.mapping, job.notices)
    return graph


def _in_own_language(record: Record) -> bool:
    """Whether a text is in its entry's language. Notes may be in the administrative one."""
    return record.label in ("Text", "Form") and record.fields["kind"] not in ("note", "usage")


class _Assembler(Assembler):
    def __init__(self, job: Job) -> None:
        super().__init__(job)
        self._targets = Targets(job.notices)
        self._entries: dict[Keys, str] = {}
        self._subjects: dict[str, str] = {}
        self._stubs: dict[Keys, Target] = {}
        self._mentions: list[tuple[str, ConceptIds, str | None]] = []
        self._links: list[tuple[Record, str | None]] = []
        self._lang: str | None = None

    def add_sense(self, record: Record) -> None:
        fields, keep = record.fields, record.ids
        mono_ids = (fields.get("source_id"), fields.get("universal_id"))
        if mono_ids[0] is None and (fallback := next(filter(None, map(fields.get, IDS)), None)):
            fields["source_id"] = fallback
            fields["spelling"] = spelling.encode({"source_id": (None, fallback)})

        target = self._new_target(fields, keep.get("id"))
        self._targets.add(target, mono_ids, fields["line"])
        self._lang = target.lang
        self._add_entry(target, fields, keep.get("entry"))
        self._add_subject(target)
        concept = (fields.pop("concept_id", None), fields.pop("concept_universal_id", None))
        if concept != (None, None):
            self._mentions.append((target.id, concept, keep.get("concept")))
        self.add_node(record, target.id)

    def add_child(
        self, record: Record, parent: str, owner_label: str, owners: Sequence[str]
    ) -> None:
        label, fields = record.label, record.fields
        if label == "Relation":
            self.start_relation(record, parent, parent)
            self._links.append((record, self._lang))
        elif label == "Transfer":
            fields["id"] = id_ = self.child_id(record, parent)
            self.builder.connect("HAS_TRANSFER", parent, id_)
            for child in record.children:
                self.add_child(child, id_, label, (id_,))
            self._links.append((Record(label, fields, [], record.ids), None))
        else:
            if owner_label == "Sense" and "lang" not in fields and _in_own_language(record):
                fields["lang"] = self._lang
                fields["spelling"] = spelling.encode({"lang": (None, self._lang)})
            super().add_child(record, parent, owner_label, owners)

    def finish(self) -> Graph:
        self._add_concepts()
        self._links.reverse()
        while self._links:
            self._add_link(*self._links.pop())
        return self.builder.finish()

    def _new_target(self, fields: Row, keep: str | None) -> Target:
        names = list(map(fields.get, NAMES))
        for at in (1, 2, 3):
            # Few values, held for every sense until the links are resolved.
            names[at] = (name := names[at]) and intern(name)
        key = fields.get("source_id") or "-".join(filter(None, names))
        return Target(self.ids.named("sense", key, keep), *names)

    def _add_entry(self, sense: Target, fields: Row, keep: str | None) -> None:
        """Move the fields that senses share from `fields` to their entry."""
        lemma_id = fields.pop("lemma_id", None)
        fields.pop("lemma", None)
        fields.pop("lang", None)
        identity = (lemma_id, sense.lemma, sense.lang, sense.pos)
        id_ = self._entries.get(identity)
        if id_ is None:
            key = lemma_id or "-".join(filter(None, identity))
            id_ = self._entries[identity] = self.ids.named("entry", key, keep)
            entry = {"id": id_, "source_id": lemma_id, "lemma": sense.lemma, "lang": sense.lang}
            self.builder.add("Entry", entry | {"line": fields["line"], "stub": "stub" in fields})
        self.builder.connect("HAS_SENSE", id_, sense.id)

    def _add_subject(self, sense: Target) -> None:
        if not sense.subject or not (name := tidy(sense.subject)):
            return
        if name not in self._subjects:
            id_ = self._subjects[name] = self.ids.named("category", f"{SUBJECT_SCHEME}-{name}")
            self.builder.add("Category", {"id": id_, "scheme": SUBJECT_SCHEME, "name": name})
        self.builder.connect("IN_CATEGORY", sense.id, self._subjects[name])

    def _add_concepts(self) -> None:
        completed = complete((ids for _, ids, _ in self._mentions), self.notices)
        concepts: dict[ConceptIds, str] = {}
        for sense, written, keep in self._mentions:
            ids = user, universal = completed.get(written, written)
            # An empty ID names nothing, so entries that have one do not share a concept.
            if ids not in concepts or not (user or universal):
                concepts[ids] = self.ids.named("concept", user or universal or "", keep)
                row = {"id": concepts[ids], "source_id": user, "universal_id": universal}
                if user is None:
                    row["source_id"] = universal
                    row["spelling"] = spelling.encode({"source_id": (None, universal)})
                self.builder.add("Concept", row)
            edge: Row = {"from_id": sense, "to_id": concepts[ids]}
            if ids != written:
                pairs = zip(("source_id", "universal_id"), written, ids, strict=True)
                edge["spelling"] = spelling.encode({k: (a, b) for k, a, b in pairs if a != b})
            self.builder.add("DENOTES", edge)
        self._mentions.clear()

    def _add_link(self, record: Record, source_lang: str | None) -> None:
        fields = record.fields
        ref = fields.pop("ref", None)
        target = self._targets.by_id(ref) if ref else None
        spelled: _Spelling = {}
        if target is None or not _LINK_FIELDS.isdisjoint(fields):
            given = {name: fields.pop(name) for name in NAMES if name in fields}
            target = target or self._find(record, ref, given, source_lang)
            spelled = self._spelled_names(given, target, fields["line"])
        if ref is not None and ref != target.source_id:
            meant = (id_ for id_ in target.ids if id_ and tidy(id_) == tidy(ref))
            spelled["ref"] = (ref, next(meant, None))

        if record.label == "Transfer":
            written = fields.pop("default", None)
            fields["is_default"] = is_true(written)
            if written is not None:
                spelled["default"] = (written, fields["is_default"])
            fields["spelling"] = spelling.encode(spelled)
            self.builder.add("Transfer", fields)
            self.builder.connect("TARGET", fields["id"], target.id)
        else:
            fields["to_id"] = target.id
            if spelled:
                fields["spelling"] = spelling.encode(spelled)
            self.builder.add("RELATES", fields)

    def _spelled_names(self, given: Row, target: Target, line: int) -> _Spelling:
        """Where a link's keys and IDs are not its target's, letter for letter."""
        names = [*KEYS, *given] if given.keys() & KEYS else given
        spelled = {
            name: (given.get(name), getattr(target, name))
            for name in names
            if given.get(name) != getattr(target, name)
        }
        if any(a and b and loose(a) != loose(b) for a, b in spelled.values()):
            lemma = repr(given.get("lemma"))
            self.notices.add("link's ID and keys disagree, the ID wins", lemma, line)
        return spelled

    def _find(self, link: Record, ref: str | None, given: Row, source_lang: str | None) -> Target:
        """The target of a link that has no ID, or an unknown one: a sense, or else a stub."""
        line = link.fields["line"]
        names = {**given, "source_id": ref}
        found = None
        if "lemma" in given:
            names.setdefault("lang", source_lang)
            found = self._targets.by_keys(tuple(map(names.get, KEYS)), line)
        elif key_id := given.get("key_id") or given.get("key_universal_id"):
            found = self._targets.by_id(key_id)
        if found:
            return found

        if "lemma" not in given:
            self.notices.add("link to an unknown ID, kept as a stub", repr(ref or ""), line)
        identity = tuple(map(names.get, NAMES))
        if identity not in self._stubs or not any(identity):
            target = self._stubs[identity] = self._new_target(names, link.ids.get("target"))
            names |= {"id": target.id, "stub": True, "line": line}
            if target.lemma is not None or target.lang is not None:
                self._add_entry(target, names, link.ids.get("target_entry"))
            self._add_subject(target)
            self.builder.add("Sense", {k: v for k, v in names.items() if v is not None})
        return self._stubs[identity]
