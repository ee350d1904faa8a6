"""Reads TBX into the graph."""

from collections.abc import Sequence

from termgraph.formats.base import FormatContext
from termgraph.formats.common.implied_nodes import ImpliedNodes, imply
from termgraph.formats.common.record import Record
from termgraph.formats.common.to_graph import Assembler
from termgraph.formats.tbx.grammar import ITEM, grammar, holder_of
from termgraph.formats.xml.parser import root_element
from termgraph.formats.xml.reader import read_records
from termgraph.tables import spelling
from termgraph.tables.graph import Graph, Row
from termgraph.text.normalize import casefold_key, split_names

_LINKING = ("ref", "descrip", "termNote")


def read(ctx: FormatContext) -> Graph:
    name, attributes, _, _ = root_element(ctx.path)
    is_2008 = name.endswith("martif")
    assembler = _Assembler(ctx, attributes.get("xml:lang"))
    bindings = grammar(is_2008, ctx.mapping)
    for record in read_records(ctx.path, bindings, ctx.notices, ctx.advance, ctx.written_records()):
        if record.label == "Concept":
            assembler.add_concept(record)
        else:
            imply(record.fields, version="2008" if is_2008 else "3")
            assembler.add_lexicon(record, "tbx")
    return assembler.finish()


class _Assembler(Assembler):
    def __init__(self, ctx: FormatContext, lang: str | None) -> None:
        super().__init__(ctx)
        self._lang = lang
        self._implied = ImpliedNodes(self.builder, self.ids)
        self._kinds = {casefold_key(name): kind for name, kind in ctx.mapping.texts.items()}
        self._names: dict[str, str] = {}
        # By label, each id that the file gives: the node's own id, and its `source_id`.
        self._targets: dict[str, dict[str, tuple[str, str | None]]] = {"Concept": {}, "Sense": {}}
        self._links: list[tuple[Row, str, str | None]] = []

    def add_concept(self, concept: Record) -> None:
        fields = concept.fields
        id_ = self.ids.named("concept", fields.get("source_id") or "", concept.ids.get("id"))
        self._define("Concept", id_, fields)
        sections = concept.take("Section")
        said = self._classify(concept, self._lang)
        for section in sections:
            self._add_section(section, id_, said)
        self.add_node(concept, id_)

    def _add_section(self, section: Record, concept: str, inherited: list[Row]) -> None:
        lang, id_ = section.fields.get("lang"), self.child_id(section, concept)
        senses = section.take("Sense")
        inherited = self._classify(section, lang) + inherited
        self.add_owned(section, id_, "Concept", (concept,))
        for sense in senses:
            fields = sense.fields
            del fields["element"]
            lemma = fields.pop("lemma", None)
            said = self._classify(sense, lang) + inherited
            imply(fields, **{trait["property"]: trait["value"] for trait in reversed(said)})
            sense_id = self.named_id("sense", fields.get("source_id"), sense, id_)
            self._define("Sense", sense_id, fields)
            self.add_node(sense, sense_id)
            self.builder.connect("DENOTES", sense_id, concept)
            self.builder.connect("IN_SECTION", sense_id, id_)
            entry, pos = {"lemma": lemma, "lang": lang}, casefold_key(fields.get("pos") or "")
            self._implied.add_entry(sense_id, entry, pos, sense.ids.get("entry"))
            subjects = (trait["value"] for trait in said if trait["property"] == "subject")
            self._implied.add_subjects(
                sense_id, [x for names in subjects for x in split_names(names)]
            )

    def _classify(self, owner: Record, lang: str | None) -> list[Row]:
        """Label each data category. Returns the properties of senses that these give."""
        said = []
        for item in (child for child in owner.children if child.label == ITEM):
            fields, holder = item.fields, holder_of(item.fields["layout"])
            del fields["element"]
            name = fields.get("type", holder)
            key = self._names.get(name) or self._names.setdefault(name, casefold_key(name))
            kind = "note" if holder == "note" else self._kinds.get(key)
            if self._is_link(owner, fields, holder):
                item.label, fields["xml_lang"] = "Relation", fields.pop("lang", None)
                imply(fields, type=holder)
            elif kind and "target" not in fields:
                item.label, fields["kind"] = "Text", kind
                imply(fields, lang=lang, type=None if holder == "note" else holder)
            else:
                item.label, fields["name"] = "Trait", fields.pop("type", None)
                imply(fields, name=holder)
                value = (fields.get("value") or "").strip()
                if value and key in self.ctx.mapping.properties:
                    said.append({"property": self.ctx.mapping.properties[key], "value": value})
            self._classify(item, lang)
        return said

    def _is_link(self, owner: Record, fields: Row, holder: str) -> bool:
        element = self.ctx.mapping.elements.get(holder, holder)
        is_within = bool(fields.get("target")) and "/" not in fields["target"]
        return is_within and element in _LINKING and owner.label in self._targets

    def add_child(
        self, record: Record, parent: str, owner_label: str, owners: Sequence[str]
    ) -> None:
        if record.label == "Relation":
            self.start_relation(record, parent, owners[0])
            self._links.append((record.fields, owner_label, record.ids.get("target")))
        else:
            super().add_child(record, parent, owner_label, owners)

    def _define(self, label: str, id_: str, fields: Row) -> None:
        source_id = fields.get("source_id")
        for name in filter(None, (source_id, fields.get("record_id"))):
            if self._targets[label].setdefault(name, (id_, source_id))[0] != id_:
                self.notices.add("id repeated, links go to the first", repr(name), fields["line"])

    def finish(self) -> Graph:
        for edge, label, keep in self._links:
            ref = edge.pop("target")
            edge["to_id"], source_id = self._resolve(ref, label, edge["line"], keep)
            if ref != source_id:
                known = spelling.decode(edge.get("spelling"))
                edge["spelling"] = spelling.encode({**known, "target": (ref, source_id)})
            self.builder.add("RELATES", edge)
        return self.builder.finish()

    def _resolve(self, ref: str, label: str, line: int, keep: str | None) -> tuple[str, str | None]:
        """An id may be both a concept's and a term's. Then it is one of the link's own kind."""
        name = ref.strip().removeprefix("#")
        for targets in (self._targets[label], *self._targets.values()):
            if found := targets.get(ref) or targets.get(name):
                return found
        self.notices.add("link to an unknown id, kept as a stub", repr(ref), line)
        id_ = self.ids.named(label.lower(), ref, keep)
        self.builder.add(label, {"id": id_, "source_id": ref, "stub": True, "line": line})
        self._targets[label][ref] = (id_, ref)
        return id_, ref
