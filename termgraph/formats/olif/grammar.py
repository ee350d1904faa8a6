"""OLIF's elements. The structure is declared here; the data categories come from the mapping."""

from functools import cache

from termgraph.formats.olif.keys import UNKNOWN_KEYS
from termgraph.formats.xml.grammar import Binding
from termgraph.schema.mapping import GROUPS, DataCategory, FormatMapping

# The five keys that identify a sense, and the field for each.
KEY_ELEMENTS = {
    "canForm": "lemma",
    "language": "lang",
    "ptOfSpeech": "pos",
    "subjField": "subject",
    "semReading": "reading",
}
KEYS = tuple(KEY_ELEMENTS.values())
# The IDs that a link can name a sense by. `source_id` falls back on the others, in this order.
IDS = ("source_id", "universal_id", "key_id", "key_universal_id")
NAMES = (*KEYS, *IDS)


@cache
def grammar(mapping: FormatMapping) -> Binding:
    entry = _entry(mapping)
    body = Binding("body", children=[entry], namespace_word="olif")
    header = Binding(
        "header",
        attributes={
            "CreaTool": "producer",
            "CreaToolVersion": "producer_version",
            "OrigFormat": "original_format",
            "AdminLang": "admin_lang",
            "CreaDate": "created",
            "CreaId": "creator",
        },
        tolerated=[body],
        is_open=True,
    )
    olif = Binding(
        "olif",
        attributes={"OlifVersion": "version"},
        children=[header, body],
        tolerated=[entry],
        is_root=True,
    )
    return Binding("", "Lexicon", children=[olif], tolerated=[entry])


def _entry(mapping: FormatMapping) -> Binding:
    groups = {group: _group(group, mapping) for group in GROUPS}
    general = groups.pop("generalDC")
    mono_dc = Binding("monoDC", children=list(groups.values()))
    mono = Binding(
        "mono",
        attributes={"MonoUserId": "source_id", "MonoUniversalId": "universal_id"},
        children=[_keys(), mono_dc, general],
    )
    entry = Binding(
        "entry",
        "Sense",
        attributes={
            "EntryUserId": "record_id",
            "ConceptUserId": "concept_id",
            "ConceptUniversalId": "concept_universal_id",
            "LemmaUserId": "lemma_id",
        },
        children=[mono, _cross_reference(general), _transfer(general)],
        required=KEYS,
        defaults={"lang": "und", **UNKNOWN_KEYS},
        streamed=True,
        namespace_word="olif",
    )
    # No complete DTD survives, so a data category is understood wherever in the entry it stands.
    all_groups = [*groups.values(), general]
    categories = [binding for group in all_groups for binding in group.children]
    for group in all_groups:
        group.tolerated = categories
    mono_dc.tolerated = mono.tolerated = [*categories, *all_groups]
    entry.tolerated = [*mono.tolerated, mono_dc]
    return entry


def _group(name: str, mapping: FormatMapping) -> Binding:
    categories = mapping.data_categories.items()
    return Binding(
        name, children=[_data_category(*pair) for pair in categories if pair[1].group == name]
    )


def _data_category(name: str, category: DataCategory) -> Binding:
    if category.label == "Sense":
        repeat = Binding(name, "Trait", fixed={"name": name}, text="value")
        return Binding(name, attributes=category.attributes, text=category.target, repeat=repeat)
    return Binding(
        name,
        category.label,
        fixed={"kind": category.target},
        attributes={**category.attributes, "xml:lang": "lang"},
        text="value",
        markup=True,
    )


def _keys() -> Binding:
    return Binding(
        "keyDC",
        attributes={"KeyDCUserId": "key_id", "KeyDCUniversalId": "key_universal_id"},
        children=[
            Binding(
                name, text=bound, attributes={"xml:lang": "xml_lang"} if bound == "lemma" else {}
            )
            for name, bound in KEY_ELEMENTS.items()
        ],
    )


def _for_links(general: Binding) -> Binding:
    """A link's general data: its texts, and the properties that links have too."""
    shared = [r for r in general.children if r.label == "Text" or r.text in ("updater", "modified")]
    return Binding(general.name, children=shared)


def _cross_reference(general: Binding) -> Binding:
    general = _for_links(general)
    return Binding(
        "crossRefer",
        "Relation",
        attributes={"CrTarget": "ref"},
        children=[
            _keys(),
            Binding("crLinkType", text="type"),
            Binding("orthVariantType", text="variant_type"),
            general,
        ],
        tolerated=general.children,
        required=("type",),
    )


def _transfer(general: Binding) -> Binding:
    general = _for_links(general)
    statement = _restriction_statement()
    change = Binding(
        "structChange",
        "Change",
        children=[
            _contexts(),
            Binding("changeType", text="type"),
            Binding("changePOS", text="pos"),
            Binding("changeValue", text="value"),
        ],
        required=("type",),
    )
    conjunction = Binding("logOp", "Trait", fixed={"name": "logOp"}, text="value")
    return Binding(
        "transfer",
        "Transfer",
        attributes={"TrTarget": "ref", "TrDefault": "default"},
        children=[
            _keys(),
            Binding("equival", text="equivalence"),
            statement,
            Binding("structChangeStmt", children=[change, conjunction], is_sequence=True),
            general,
        ],
        tolerated=[*general.children, change, statement.proper["trRestrict"]],
    )


def _operator(about: str | None) -> Binding:
    return Binding("logOp", "Condition", fixed={"kind": "operator", "about": about}, text="value")


def _contexts() -> Binding:
    context = Binding("context", "Condition", fixed={"kind": "context"}, text="value")
    return Binding("contextStmt", children=[context, _operator("contexts")], is_sequence=True)


def _restriction_statement() -> Binding:
    test = Binding(
        "test",
        "Condition",
        fixed={"kind": "test"},
        children=[
            Binding("testType", text="type"),
            Binding("testDC", text="category"),
            Binding("testValue", text="value"),
        ],
        required=("type", "value"),
    )
    tests = Binding("testStmt", children=[test, _operator("tests")], is_sequence=True)
    restriction = Binding(
        "trRestrict", "Condition", fixed={"kind": "restriction"}, children=[_contexts(), tests]
    )
    restriction.tolerated = [test, restriction.proper["contextStmt"].proper["context"]]
    statement = Binding(
        "trRestrictStmt", "Condition", fixed={"kind": "statement"}, is_sequence=True
    )
    statement.children = [restriction, _operator(None), statement]
    return statement
