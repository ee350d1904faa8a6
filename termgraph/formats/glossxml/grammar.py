"""GlossXML's elements."""

from termgraph.formats.xml.grammar import Binding

_POS = {"PartOfSpeech": "pos"}
_SCOPE = {"Language": "lang", "Subject": "subject"}
# The elements that an entry has at most one of, in the order of the specification.
PROPERTIES = {
    "EditGlossarist": "updater",
    "EditDate": "modified",
    "EditCommunity": "community",
    "EditCommunityURL": "community_url",
    "SubEditor": "sub_editor",
    "SubEditorURL": "sub_editor_url",
}


def _text(name: str, label: str, kind: str, attributes: dict[str, str] | None = None) -> Binding:
    return Binding(
        name, label, fixed={"kind": kind}, attributes=attributes or {}, text="value", markup=True
    )


def _link(name: str, attributes: dict[str, str] | None = None) -> Binding:
    return Binding(name, "Relation", fixed={"type": name}, attributes=attributes or {}, text="word")


_ENTRY = Binding(
    "Entry",
    "Sense",
    attributes=_SCOPE,
    children=[
        Binding("Term", text="lemma"),
        _text("Definition", "Text", "definition", _POS),
        _link("SeeAlso"),
        _link("Synonym", {**_POS, "Sense": "equivalence"}),
        _link("Abbreviates"),
        _link("Antonym", {**_POS, "Sense": "equivalence"}),
        _text("Pronunciation", "Form", "pronunciation"),
        Binding(
            "Translation",
            "Transfer",
            attributes={"Language": "word_lang", "Quality": "equivalence", **_POS},
            text="word",
            required=("word_lang", "word"),
        ),
        _text("Etymology", "Text", "etymology"),
        _text("UsageNotes", "Text", "usage"),
        _text("UsageCitation", "Text", "example"),
        *(Binding(name, text=prop) for name, prop in PROPERTIES.items()),
    ],
    required=("lemma",),
    streamed=True,
)
_ROOT = Binding(
    "Lexicon",
    attributes={**_SCOPE, "EditCommunity": "community", "EditCommunityURL": "community_url"},
    children=[_ENTRY],
    is_root=True,
)
GRAMMAR = Binding("", "Lexicon", children=[_ROOT])
