"""Makes relations and transfers of the triples that link words and concepts."""

from collections.abc import Callable

from termgraph.formats.rdf.foreign.nodes import Node, Nodes
from termgraph.rdf.foreign.layout import ENTRY, OWNER, SELF, TARGET, TARGET_ENTRY
from termgraph.rdf.foreign.names import TYPE, name_of, open_name, split, vocabulary_of
from termgraph.rdf.foreign.terms import Triple
from termgraph.schema.graph import EDGE_TYPES
from termgraph.text.normalize import casefold_key

_WORDS = ("Entry", "Sense", "Concept")
_BETWEEN_SENSES = ("vartrans:translation", "lexinfo:translation")
_RELATES = "vartrans:relates"
_BETWEEN_ENTRIES = ("vartrans:translatableAs",)
# A relation of these leads to a word or a concept, even if the file does not define that.
_OF_WORDS = ("skos", "isothes", "xkos", "lexinfo", "wn", "ontolex", "vartrans", "decomp")
_RELATION_CLASSES = tuple(
    f"vartrans:{kind}Relation" for kind in ("Sense", "Lexical", "Conceptual", "LexicoSemantic")
)


class LinkReader:
    def __init__(self, nodes: Nodes, sense_of_word: Callable[[Node], Node]) -> None:
        self._nodes, self._document, self._sense_of_word = nodes, nodes.document, sense_of_word
        self._transfers: dict[tuple[Node, Node], Node] = {}
        self._between_entries: dict[tuple[Node | None, Node | None], Node] = {}
        # The pairs of senses whose translation holds in both directions.
        self._symmetric: list[tuple[Node, Node]] = []

    def add_links(self) -> None:
        """Add them word by word, so that their order does not depend on the rest of the file."""
        document = self._document
        words = [(term, x) for term, x in self._nodes.by_term.items() if x.label in _WORDS]
        reified = document.by_object("vartrans:source")
        for term, word in words if reified else ():
            for triple in reified.get(term, ()):
                self._add_reified(triple, word)
        mutual = document.by_object(_RELATES)
        for term, word in words if mutual else ():
            for triple in mutual.get(term, ()):
                self._add_mutual_translation(triple, word)
        for names in (_BETWEEN_SENSES, _BETWEEN_ENTRIES):
            for term, word in words if any(document.having(*names)) else ():
                for triple in document.of(term, *names):
                    self._add_direct_translation(triple, word)
        for source, target in self._symmetric:
            if (target, source) not in self._transfers and not target.row.get("stub"):
                self._add_transfer(target, source, (target.id, source.id))
        relations = {
            x: self._needs_no_target(x) for x in document.predicates if self._may_be_a_relation(x)
        }
        for term, word in words:
            for triple in document.untaken(term, relations):
                self._add_direct_relation(triple, word, relations[triple[1]])

    def _needs_no_target(self, name: str) -> bool:
        is_known = casefold_key(split(name)[1]) in self._nodes.mapping.relations
        return is_known and vocabulary_of(name) in _OF_WORDS

    def _may_be_a_relation(self, name: str) -> bool:
        mapping, local = self._nodes.mapping, casefold_key(split(name)[1])
        if vocabulary_of(name) in ("skos", "skosxl", "lime"):
            return local in mapping.relations
        is_field = mapping.kind_of_text(name) or casefold_key(name) in mapping.properties
        return bool(local) and name != TYPE and not is_field

    def _word(self, term: object) -> Node | None:
        node = self._nodes.by_term.get(term) if isinstance(term, str) else None
        return node if node and node.label in _WORDS else None

    def _target(self, source: Node, term: object, may_be_undefined: bool) -> Node | None:
        target = self._word(term)
        if target or not (may_be_undefined and isinstance(term, str)):
            return target
        return self._nodes.stub(source.label, term)

    def _add_direct_relation(self, triple: Triple, source: Node, may_be_undefined: bool) -> None:
        if (target := self._target(source, triple[2], may_be_undefined)) and _can_relate(
            source, target
        ):
            predicate, type_ = open_name(triple[1])
            relation = self._add_relation(source, target, type_, triple)
            self._nodes.take(relation, triple, OWNER, TARGET, predicate)

    def _add_relation(
        self, source: Node, target: Node, type_: str | None, key: Triple, term: str | None = None
    ) -> Node:
        row = {"from_id": source.id, "to_id": target.id, "type": type_}
        return self._nodes.add_part("Relation", source, row, key, term)

    def _add_reified(self, start: Triple, source: Node) -> None:
        """Add the link that a resource with `vartrans:source` and `vartrans:target` stands for."""
        term = start[0]
        ends = self._document.resources(term, "vartrans:target")
        if len(ends) != 1 or term in self._nodes.by_term:
            return
        [(end, other)] = ends
        if "vartrans:Translation" in self._document.classes(term):
            self._add_reified_translation(start, end, source)
        elif (target := self._target(source, other, True)) and _can_relate(source, target):
            categories = self._document.resources(term, "vartrans:category")[:1]
            category, type_ = open_name(name_of(categories[0][1])) if categories else ("", "")
            relation = self._add_relation(source, target, type_ or None, start, term)
            self._nodes.take_classes(relation, term, _RELATION_CLASSES)
            self._nodes.take(relation, start, SELF, OWNER)
            self._nodes.take(relation, end, SELF, TARGET)
            if type_:
                self._nodes.take(relation, categories[0][0], SELF, category)

    def _add_mutual_translation(self, start: Triple, source: Node) -> None:
        """Add a translation that `relates` two words, and so has no direction."""
        term, document = start[0], self._document
        others = [x for x in document.of(term, _RELATES) if x != start]
        is_new = term not in self._nodes.by_term
        if len(others) == 1 and is_new and "vartrans:Translation" in document.classes(term):
            self._add_reified_translation(start, others[0], source)

    def _add_reified_translation(self, start: Triple, end: Triple, source: Node) -> None:
        if ends := self._ends(source, end[2]):
            senses = self._senses(*ends)
            transfer = self._add_transfer(*senses, start, start[0])
            if start[1] == _RELATES:
                self._symmetric.append(senses)
            self._nodes.take_classes(transfer, start[0], ["vartrans:Translation"])
            for triple, variable in zip((start, end), _variables(*ends), strict=True):
                self._nodes.take(transfer, triple, SELF, variable)

    def _add_direct_translation(self, triple: Triple, source: Node) -> None:
        """A triple that repeats what a transfer says is one more of that transfer's triples."""
        if not (ends := self._ends(source, triple[2])):
            return
        if not (transfer := self._between_entries.get(ends)):
            senses = self._senses(*ends)
            transfer = self._transfers.get(senses) or self._add_transfer(*senses, triple)
            self._symmetric.append(senses)
        self._nodes.take(transfer, triple, *_variables(*ends))

    def _ends(self, source: Node, other: object) -> tuple[Node, Node] | None:
        """The two words of a translation. Only a sense can be translated by a stub."""
        target = self._target(source, other, source.label == "Sense")
        return (
            (source, target) if target and "Concept" not in (source.label, target.label) else None
        )

    def _senses(self, *words: Node) -> tuple[Node, Node]:
        source, target = (self._sense_of_word(x) if x.label == "Entry" else x for x in words)
        return source, target

    def _add_transfer(
        self, source: Node, target: Node, key: tuple[object, ...], term: str | None = None
    ) -> Node:
        transfer = self._nodes.add_part("Transfer", source, {}, key, term)
        self._nodes.builder.connect("TARGET", transfer.id, target.id)
        self._transfers.setdefault((source, target), transfer)
        self._between_entries.setdefault((source.owner, target.owner), transfer)
        return transfer


def _can_relate(source: Node, target: Node) -> bool:
    return (source.label, target.label) in EDGE_TYPES["RELATES"].pairs


def _variables(source: Node, target: Node) -> tuple[str, str]:
    return (ENTRY if source.label == "Entry" else OWNER), (
        TARGET_ENTRY if target.label == "Entry" else TARGET
    )
