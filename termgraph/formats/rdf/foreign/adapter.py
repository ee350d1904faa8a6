"""What the conversions to SKOS and to OntoLex share: IRIs, literals, and the links of concepts."""

import re
from collections.abc import Iterator
from functools import cache

from termgraph.convert.conversion import Conversion
from termgraph.formats.termbase.adapter import valid_tag
from termgraph.model.nodes import Node, Relation, Text
from termgraph.rdf import foreign
from termgraph.rdf.foreign.layout import FileLayout
from termgraph.rdf.foreign.names import ILI_NAMESPACES, TYPE, iri_of
from termgraph.rdf.foreign.terms import is_absolute, is_valid
from termgraph.tables.graph import Graph, table_of

_ILI = re.compile(r"i\d+")
_SKOS_MATCHES = ("exactMatch", "closeMatch", "broadMatch", "narrowMatch", "relatedMatch")


class RdfAdapter:
    def __init__(self, conversion: Conversion) -> None:
        self.conversion, self.source, self.target = conversion, conversion.source, conversion.target
        self.lexicon_iri = conversion.base_iri + self.source.lexicon.id
        self._is_from_rdf = self.source.lexicon.get("format") in foreign.FORMATS
        self._stub = cache(lambda iri: self.target.add("Concept", source_id=iri, stub=True))
        self.target.lexicon["layout"] = FileLayout(prefixes={"": conversion.base_iri}).encoded()
        # The empty document has a resource only so that it can be told from other RDF.
        self.target.take(Graph({"Lexicon": table_of("Lexicon", [self.target.lexicon])}))

    def iri(self, node: Node) -> str:
        """Use a node. Its IRI is its publisher's, or else the one that SPARQL has for it."""
        own = node.source_id or ""
        if self._is_from_rdf and is_absolute(own) and is_valid(own):
            return str(self.conversion.mark_used(node, "source_id", "universal_id"))
        self.conversion.mark_used(node)
        return self.conversion.base_iri + node.id

    def tag(self, lang: str | None, text: str) -> str | None:
        if lang and valid_tag(lang) != lang:
            self.conversion.note_lost("invalid language tag", f"{lang!r} in {text[:60]!r}")
        return valid_tag(lang) if lang else None

    def title(self) -> str:
        lexicon = self.source.lexicon
        return str(self.conversion.mark_used(lexicon, "title") or lexicon.get("name"))

    def add_resource(self, iri: str, class_: str) -> str:
        id_ = self.target.add("Resource", source_id=iri)
        self.target.add("Trait", id_, name=TYPE, target=iri_of(class_))
        return id_

    def add_text(self, owner: str, text: Text, lang: str | None, kind: str | None = None) -> None:
        """Add a text once. `lang` is its language if it names none."""
        value, kind = self.conversion.text(text).strip(), kind or text.kind
        if self.target.is_new(owner, kind, value, tag := self.tag(text.lang or lang, value)):
            self.target.add("Text", owner, kind=kind, value=value, lang=tag)

    def relate(self, from_id: str, to_id: str, type_: str) -> None:
        if self.target.is_new(from_id, to_id, type_):
            self.target.relate(from_id, to_id, type=type_)

    def use_relation(self, relation: Relation, *, is_exact: bool) -> None:
        """Use a relation. Its type is lost unless the link that is written for it `is_exact`."""
        vague = self.source.graph.mapping.written.get("relations", {}).get("related")
        is_kept = relation.type == vague if relation.role == "related" else is_exact
        self.conversion.mark_used(relation.node, "value", *(["type", "name"] * is_kept))

    def add_matches(self, concept: Node, id_: str) -> None:
        """Add the links of a concept to other vocabularies."""
        if _ILI.fullmatch(ili := concept.get("universal_id") or ""):
            self.conversion.mark_used(concept, "universal_id")
            self.relate(id_, self._stub(ILI_NAMESPACES[0] + ili), "exactMatch")
        for link, iri in self._matches(concept):
            self.relate(id_, self._stub(iri), self.conversion.mark_used(link, "type"))

    def _matches(self, concept: Node) -> Iterator[tuple[Node, str]]:
        for link in concept.targets("RELATES") if self._is_from_rdf else ():
            other = self.source.find(link.get("to_id"), ["Concept"])
            if link.get("type") in _SKOS_MATCHES and other and other.is_stub and other.source_id:
                yield link, other.source_id
