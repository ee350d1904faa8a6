"""WN-LMF's elements. Those of every version are read in a file of any version.

An attribute that is no property is one of `tools_attributes`, which the reader makes traits of.
"""

import re

from termgraph.formats.xml.grammar import Binding

# The start of the name of each element that stands for a part of the wordnet that is extended.
EXTERNAL = "External"
# The kind of a `Form`, which may be an inflection or another spelling.
OTHER_FORM = "form"
ILI_DEFINITION = "ili-definition"
# An id in the Interlingual Index. The `ili` of a synset that has none is empty, or `in`.
ILI = re.compile(r"i[0-9]+")
NOTE, SUBJECT = "note", "dc:subject"
# The elements that are traits. Each has its own name as the trait's.
TRAIT_ELEMENTS = ("Tag", "Count", "SyntacticBehaviour", "Requires", "Extends")
# What the DTD requires of a wordnet, besides its id and its language.
WORDNET_FIELDS = ("label", "email", "license", "version")

_DUBLIN_CORE = (
    *("contributor", "coverage", "creator", "date", "description", "format", "identifier"),
    *("publisher", "relation", "rights", "source", "subject", "title", "type"),
)
_METADATA = (*(f"dc:{name}" for name in _DUBLIN_CORE), "status", NOTE, "confidenceScore")
_ID = {"id": "source_id"}


def _record(
    name: str,
    label: str,
    attributes: dict[str, str],
    traits: tuple[str, ...] = (),
    children: tuple[Binding, ...] = (),
    *,
    required: tuple[str, ...] = (),
) -> Binding:
    """An element that the writer names in the field `element`, since its label has several."""
    return Binding(
        name,
        label,
        fixed={"element": name},
        attributes=attributes,
        tools_attributes=traits,
        children=list(children),
        required=required,
        streamed=label in ("Entry", "Concept"),
        is_wrapper=label == "Scheme",
    )


def _text(name: str, kind: str, attributes: dict[str, str], *traits: str) -> Binding:
    return Binding(
        name,
        "Text",
        fixed={"kind": kind},
        attributes=attributes,
        text="value",
        markup=True,
        tools_attributes=(*_METADATA, *traits),
    )


def _trait(name: str, attributes: dict[str, str], *traits: str) -> Binding:
    """An element whose value is its text, unless one of its `attributes` has that."""
    return Binding(
        name,
        "Trait",
        fixed={"name": name},
        attributes=attributes,
        text=None if attributes else "value",
        tools_attributes=traits,
    )


def _relation(name: str) -> Binding:
    attributes = {"relType": "type", "target": "target"}
    return Binding(
        name, "Relation", attributes=attributes, tools_attributes=_METADATA, required=("type",)
    )


_DEFINITION = _text("Definition", "definition", {"language": "lang"}, "sourceSense")
_EXAMPLE = _text("Example", "example", {"language": "lang"})
_FRAME = _trait("SyntacticBehaviour", {**_ID, "subcategorizationFrame": "value"}, "senses")
_IN_A_FORM = (
    Binding(
        "Pronunciation",
        "Form",
        fixed={"kind": "pronunciation"},
        attributes={"notation": "transcription"},
        text="value",
        markup=True,
        tools_attributes=("variety", "phonemic", "audio"),
    ),
    _trait("Tag", {}, "category"),
)
_IN_A_SENSE = (_relation("SenseRelation"), _EXAMPLE, _trait("Count", {}, *_METADATA))
_SYNSET_RELATION = _relation("SynsetRelation")

_LEMMA = Binding(
    "Lemma",
    attributes={"writtenForm": "lemma", "partOfSpeech": "pos", "script": "script"},
    children=list(_IN_A_FORM),
)
_FORM = _record("Form", "Form", {**_ID, "writtenForm": "value"}, ("script",), _IN_A_FORM)
_SENSE = _record(
    "Sense",
    "Sense",
    {**_ID, "synset": "synset", "n": "ordinal", "status": "status", SUBJECT: "subject"},
    (*_METADATA, "lexicalized", "adjposition", "subcat"),
    _IN_A_SENSE,
    required=("source_id", "synset"),
)
_ENTRY = _record(
    "LexicalEntry",
    "Entry",
    _ID,
    (*_METADATA, "index"),
    (_LEMMA, _FORM, _SENSE, _FRAME),
    required=("source_id", "lemma"),
)
_SYNSET = _record(
    "Synset",
    "Concept",
    {**_ID, "ili": "ili", "partOfSpeech": "pos", "members": "members"},
    (*_METADATA, "lexicalized", "lexfile"),
    (_DEFINITION, _text("ILIDefinition", ILI_DEFINITION, {}), _SYNSET_RELATION, _EXAMPLE),
    required=("source_id",),
)

_IN_AN_EXTERNAL_ENTRY = (
    Binding("ExternalLemma", children=list(_IN_A_FORM)),
    _FORM,
    _record("ExternalForm", "Form", _ID, (), _IN_A_FORM),
    _SENSE,
    _record("ExternalSense", "Sense", _ID, (), _IN_A_SENSE),
    _FRAME,
)
_EXTERNAL_ENTRY = _record("ExternalLexicalEntry", "Entry", _ID, (), _IN_AN_EXTERNAL_ENTRY)
_EXTERNAL_SYNSET = _record(
    "ExternalSynset", "Concept", _ID, (), (_DEFINITION, _SYNSET_RELATION, _EXAMPLE)
)


def _dependency(name: str) -> Binding:
    """Before version 1.4, the other wordnet's id is in `id`."""
    binding = _trait(name, {"ref": "value"}, "version", "url")
    binding.aliases = {"id": "value"}
    return binding


def _wordnet(name: str, *children: Binding) -> Binding:
    attributes = {"id": "name", "language": "lang", "url": "href"}
    traits = (*WORDNET_FIELDS, "citation", "logo", *_METADATA)
    return _record(name, "Scheme", attributes, traits, children, required=("name", "lang"))


_WORDNETS = [
    _wordnet("Lexicon", _dependency("Requires"), _ENTRY, _SYNSET, _FRAME),
    _wordnet(
        "LexiconExtension",
        *map(_dependency, ("Extends", "Requires")),
        *(_ENTRY, _EXTERNAL_ENTRY, _SYNSET, _EXTERNAL_SYNSET, _FRAME),
    ),
]
GRAMMAR = Binding(
    "", "Lexicon", children=[Binding("LexicalResource", children=_WORDNETS, is_root=True)]
)
ATTRIBUTES = {name for binding in GRAMMAR.reachable for name in binding.tools_attributes}
