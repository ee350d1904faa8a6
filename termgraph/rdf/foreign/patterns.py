"""Chooses the patterns by which a node is written: its own, or the usual ones if it is new."""

from termgraph.rdf.foreign.layout import (
    CONCEPT,
    FORM,
    OWNER,
    SELF,
    TARGET,
    VALUE,
    Pattern,
    decode,
    has_variable,
)
from termgraph.rdf.foreign.names import TYPE
from termgraph.schema.mapping import FormatMapping
from termgraph.tables.subtrees import Tree

LABEL: Pattern = (CONCEPT, "skos:{}", VALUE)
_XL_LABEL = (
    (CONCEPT, "skosxl:{}", SELF),
    (SELF, TYPE, "skosxl:Label"),
    (SELF, "skosxl:literalForm", VALUE),
)
SENSE = ((SELF, TYPE, "ontolex:LexicalSense"), (OWNER, "ontolex:sense", SELF))
_SENSE_OF_CONCEPT = (
    (SELF, "ontolex:isLexicalizedSenseOf", CONCEPT),
    (OWNER, "ontolex:evokes", CONCEPT),
)
ENTRY_TYPE: Pattern = (SELF, TYPE, "ontolex:LexicalEntry")
CANONICAL_FORM = (
    (SELF, "ontolex:canonicalForm", FORM),
    (FORM, TYPE, "ontolex:Form"),
    (FORM, "ontolex:writtenRep", VALUE),
)
_FORMS = {
    "variant": ((FORM, "ontolex:writtenRep", VALUE),),
    "pronunciation": ((FORM, "ontolex:phoneticRep", VALUE),),
}
_OTHER_FORM = (
    (OWNER, "ontolex:otherForm", SELF),
    (SELF, TYPE, "ontolex:Form"),
    (SELF, "ontolex:writtenRep", VALUE),
)
_TRANSLATION = (
    (SELF, TYPE, "vartrans:Translation"),
    (SELF, "vartrans:source", OWNER),
    (SELF, "vartrans:target", TARGET),
)
_TEXT = ((OWNER, "{}", VALUE),)
_TEXT_NODE = ((OWNER, "{}", SELF), (SELF, "rdf:value", VALUE))
_USAGE_EXAMPLE = "lexicog:usageExample"


def patterns_of(node: Tree, mapping: FormatMapping, is_skos: bool) -> tuple[Pattern, ...]:
    """Return the patterns of any node but a sense or a relation."""
    layout, label = node.row.get("layout"), node.label
    own = decode(layout)
    if label == "Text" and not has_variable(own, SELF):
        if text_predicate(node, mapping) == _USAGE_EXAMPLE and not own:
            return (*_TEXT_NODE, (SELF, TYPE, "lexicog:UsageExample"))
        return _TEXT_NODE if node.children else own or _TEXT
    if label == "Entry" and not is_skos and not has_variable(own, VALUE):
        is_new, has_lemma = (
            layout is None and not node.row["stub"],
            node.row.get("lemma") is not None,
        )
        return (*([ENTRY_TYPE] if is_new else own), *(CANONICAL_FORM * has_lemma))
    if layout is not None or node.row["stub"]:
        return own
    if label == "Concept":
        return ((SELF, TYPE, "skos:Concept" if is_skos else "ontolex:LexicalConcept"),)
    if label == "Form":
        return _FORMS.get(node.row.get("kind", ""), _OTHER_FORM)
    return _TRANSLATION if label == "Transfer" else ()


def patterns_of_sense(sense: Tree, is_skos: bool, has_concept: bool) -> tuple[Pattern, ...]:
    """A sense that no triple names gets a resource of its own once something is said of it."""
    layout = sense.row.get("layout")
    own = decode(layout)
    if sense.row["stub"]:
        return own
    has_iri = sense.row.get("source_id") is not None
    needs_resource = has_iri or any(map(_is_about_its_owner, sense.children))
    if is_skos or is_label(own):
        is_outgrown = needs_resource and not has_variable(own, SELF)
        return (*(own or [LABEL]), *(_XL_LABEL * is_outgrown))
    if not has_variable(own, SELF) and (layout is None or needs_resource):
        own = (*SENSE, *own, *(_SENSE_OF_CONCEPT[:1] * has_variable(own, CONCEPT)))
    if has_concept and not has_variable(own, CONCEPT):
        return (*own, *(SENSE * (not has_variable(own, SELF))), *_SENSE_OF_CONCEPT)
    return own


def patterns_of_relation(relation: Tree, mapping: FormatMapping) -> tuple[Pattern, ...]:
    if own := decode(relation.row.get("layout")):
        return own
    predicate = predicate_of(relation.row.get("type"), mapping)
    return ((OWNER, predicate, TARGET),) if predicate else ()


def predicate_of(type_: str | None, mapping: FormatMapping) -> str | None:
    """Return the predicate for a new relation, as a pattern has it. None if it is unknown."""
    lists = mapping.predicates.items()
    return next((f"{prefix}:{{}}" for prefix, types in lists if type_ in types), None)


def is_label(patterns: tuple[Pattern, ...]) -> bool:
    """Whether a sense is a label of a SKOS concept, and has no entry in the file."""
    return has_variable(patterns, VALUE)


def text_predicate(text: Tree, mapping: FormatMapping) -> str | None:
    """A text has a `type` only if its predicate is not the usual one for its kind."""
    return text.row.get("type") or mapping.written["texts"].get(text.row.get("kind", ""))


def _is_about_its_owner(node: Tree) -> bool:
    layout = node.row.get("layout")
    return layout is None or has_variable(decode(layout), OWNER)
