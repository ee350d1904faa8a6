"""Reads LIFT into the graph."""

from collections.abc import Sequence
from functools import cached_property
from pathlib import Path

from termgraph.formats.base import Job
from termgraph.formats.lift.categories import Categories
from termgraph.formats.lift.companions import find_companions
from termgraph.formats.lift.grammar import PARALLEL_FORM, SINGLE_FORM_KINDS, VERSIONS, grammars
from termgraph.formats.xml.assembly import Assembler
from termgraph.formats.xml.parser import root_element
from termgraph.formats.xml.reader import read_records
from termgraph.formats.xml.record import Record
from termgraph.graph import spelling
from termgraph.graph.keys import tidy
from termgraph.graph.model import OWNING_EDGE
from termgraph.graph.tables import Graph, Row

_CATEGORISED = ("Entry", "Sense", "Form")
# A node's id, and the id that the file gives it.
_Target = tuple[str, str | None]


def read(job: Job) -> Graph:
    _, attributes, line, _ = root_element(job.path)
    version = attributes.get("version")
    if version is not None and version not in VERSIONS:
        job.notices.add("unknown LIFT version, read as 0.13", repr(version), line)
    lift, ranges = grammars(version)

    assembler = _Assembler(job)
    for record in read_records(job.path, lift, job.notices, job.advance, job.trace()):
        if record.label == "Entry":
            assembler.add_entry(record)
        else:
            lexicon = assembler.add_lexicon(record, "lift")
    for path in find_companions(job.path, assembler.hrefs, job.notices):
        assembler.notices = job.notices.companion(path.name)
        [document] = read_records(path, ranges, assembler.notices, trace=job.trace(path.name))
        assembler.add_companion(document, path, lexicon)
    return assembler.finish()


class _Assembler(Assembler):
    def __init__(self, job: Job) -> None:
        super().__init__(job)
        self.hrefs: list[str] = []
        self._categories = Categories(self.builder, self.ids, job.notices)
        for scheme in job.mapping.ranges.get("categories", ()):
            self._categories.declare(scheme)
        self._by_id: dict[str, _Target] = {}
        self._stubs: dict[str | None, _Target] = {}
        self._links: list[tuple[str, Row, str, str | None]] = []
        self._scheme = ""
        self._companions = 0
        self._single_forms: tuple[str, ...] = SINGLE_FORM_KINDS

    def add_entry(self, record: Record) -> None:
        fields = record.fields
        key = fields.get("source_id") or fields.get("guid") or fields.get("lemma") or ""
        id_ = self.ids.named("entry", key, record.ids.get("id"))
        self._define(fields, id_)
        self._single_forms = (*SINGLE_FORM_KINDS, fields["lemma_kind"])
        self.add_node(record, id_)

    def add_companion(self, document: Record, path: Path, lexicon: str) -> None:
        name = path.name.encode(errors="replace").decode()
        document.fields |= {"name": name, "position": self._companions}
        self._companions += 1
        id_ = self.ids.named("file", name, document.ids.get("id"))
        self.add_owned(document, id_, "Lexicon", (lexicon,))

    def add_child(
        self, record: Record, parent: str, owner_label: str, owners: Sequence[str]
    ) -> None:
        label, fields = record.label, record.fields
        if label == "Relation":
            self.start_relation(record, parent, owners[0])
            self._links.append(("RELATES", fields, owner_label, record.ids.get("target")))
            return
        if label in ("Text", "Form") and fields["kind"] not in self._single_forms:
            self._add_multitext(record, parent, owner_label, owners)
            return

        if label == "Sense":
            id_ = self.named_id("sense", fields.get("source_id"), record, parent)
            self._define(fields, id_)
        elif label == "Scheme":
            id_ = self.named_id("scheme", fields.get("name"), record, parent)
            self._scheme = fields.get("name", "")
            self._categories.declare(self._scheme)
            if "href" in fields and owner_label == "Lexicon":
                self.hrefs.append(fields["href"])
        elif label == "Category":
            key = f"{self._scheme}-{fields.get('name', '')}"
            id_ = fields["id"] = self.named_id("category", key, record, parent)
            fields["scheme"] = self._scheme
            fields["spelling"] = spelling.encode({"scheme": (None, self._scheme)})
            self._categories.define(fields, fields.pop("parent", None), self.notices)
        else:
            id_ = self.child_id(record, parent)
            if label == "Trait" and owner_label in _CATEGORISED:
                for owner in owners:
                    self._categories.note_trait(owner, fields)
        self.add_owned(record, id_, owner_label, owners)

    def finish(self) -> Graph:
        self._categories.link()
        self._links.reverse()
        while self._links:
            edge_type, edge, source_label, keep = self._links.pop()
            ref, line = edge.pop("ref", None), edge["line"]
            edge["to_id"], source_id = self._resolve(ref, line, source_label, keep)
            if ref != source_id:
                edge["spelling"] = spelling.encode({"ref": (ref, source_id)})
            if edge_type == "REFERS_TO":
                del edge["line"]
            self.builder.add(edge_type, edge)
        return self.builder.finish()

    def _add_multitext(
        self, group: Record, parent: str, owner_label: str, owners: Sequence[str]
    ) -> None:
        """Make a node of each form. All of them own what the element holds besides forms."""
        label, shared = group.label, group.fields
        forms = [child for child in group.children if child.label == PARALLEL_FORM]
        others = [child for child in group.children if child.label != PARALLEL_FORM]
        if not forms or "value" in shared:
            forms.insert(0, Record(PARALLEL_FORM, {"layout": None, "position": -1}, [], group.ids))
        ref = shared.pop("ref", None)
        group_id = self.ids.child(parent, shared["position"], forms[0].ids.get("id"))
        shared |= {"group_id": group.ids.get("group") or group_id, "group_layout": shared["layout"]}

        members: list[str] = []
        for form in forms:
            id_ = self.child_id(form, group_id) if members else group_id
            members.append(id_)
            row = {**shared, **form.fields, "id": id_, "position": shared["position"]}
            row["group_position"] = form.fields["position"]
            self.builder.add(label, row)
            shared.pop("value", None)
            shared.pop("markup", None)
            for owner in owners:
                self.builder.connect(OWNING_EDGE[owner_label, label], owner, id_)
            for child in form.children:
                child.fields["about"] = "form"
                self.add_child(child, f"{id_}.form", label, (id_,))
            if ref is not None:
                edge = {"from_id": id_, "ref": ref, "line": shared["line"]}
                self._links.append(("REFERS_TO", edge, label, group.ids.get("target")))
        for child in others:
            self.add_child(child, group_id, label, members)

    def _define(self, fields: Row, id_: str) -> None:
        source_id = fields.get("source_id")
        if source_id and self._by_id.setdefault(source_id, (id_, source_id))[0] != id_:
            self.notices.add("id repeated, refs go to the first", repr(source_id), fields["line"])

    def _resolve(self, ref: str | None, line: int, source_label: str, keep: str | None) -> _Target:
        notices = self.job.notices
        if ref and (found := self._by_id.get(ref)):
            return found
        if ref and (found := self._by_tidy_id.get(tidy(ref))):
            notices.add("ref matches an id only after normalisation", repr(ref), line)
            return found
        notices.add(
            "ref to an unknown id, kept as a stub" if ref else "empty ref", repr(ref or ""), line
        )
        # Empty refs name nothing, so they must not seem to share a target.
        if not ref or ref not in self._stubs:
            label = "Sense" if source_label == "Sense" else "Entry"
            id_ = self.ids.named(label.lower(), ref or "", keep)
            self._stubs[ref] = (id_, ref)
            self.builder.add(label, {"id": id_, "source_id": ref, "stub": True, "line": line})
        return self._stubs[ref]

    @cached_property
    def _by_tidy_id(self) -> dict[str, _Target]:
        return {tidy(source_id): target for source_id, target in reversed(self._by_id.items())}
