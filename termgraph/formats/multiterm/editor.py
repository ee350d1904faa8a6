"""Writes new terms and fields with the names that a MultiTerm termbase already has."""

from termgraph.formats.common.terms import Term
from termgraph.formats.multiterm.languages import section_properties
from termgraph.formats.multiterm.links import index_in, link_to
from termgraph.formats.termbase.plain_fields import PlainFieldEditor
from termgraph.tables.graph import Row
from termgraph.text.normalize import casefold_key
from termgraph.text.xrefs import field_of


class MultiTermEditor(PlainFieldEditor):
    """MultiTerm imports only the fields and the languages that a termbase's definition names."""

    def add_text(self, owner: str, kind: str, value: str, lang: str | None) -> None:
        known = (
            name for own, name in self.conventions.usual("Text", "kind", "type") if own == kind
        )
        self.new_part(owner, "Text", kind=kind, value=value, type=next(known, None))

    def link(self, source: Term, type_: str, target: Term) -> None:
        word = self._word(target)
        self.refuse_unless_unique(target)
        row = {"name": type_, "value": word, "markup": link_to(self._index(target), word)}
        self.new_part(self._concept(source), "Trait", **row)

    def _index(self, term: Term) -> str:
        return (self.edit.get("Section", self._section(term)) or {}).get("name") or ""

    def _point_link(self, table: str, link: Row, word: str, heir: Term | None) -> None:
        index = index_in(link.get("markup"))
        if heir and (index is not None or field_of(link)):
            index = self._index(heir)
        markup = link.get("markup") if index is None else link_to(index, word)
        self.edit.update(table, link["id"], value=word, markup=markup)

    def _new_concept(self) -> str:
        return self.edit.create("Concept", {"source_id": str(self._next_number())})

    def _new_section(self, concept: str, lang: str | None) -> str:
        known = (
            name for own, name in self.conventions.usual("Section", "lang", "name") if own == lang
        )
        properties = section_properties(lang or "und", next(known, None))
        return self.new_part(concept, "Section", **properties)

    def _name_for(self, prop: str) -> str:
        properties, used = self.edit.mapping.properties, self.conventions.usual("Trait", "name")
        known = (name for (name,) in used if properties.get(casefold_key(name)) == prop)
        return next(known, None) or super()._name_for(prop)
