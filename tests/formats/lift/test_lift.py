"""What LIFT becomes in the graph."""

import shutil
from pathlib import Path

import pytest
from support import RARE, SWAHILI, column, form, lift, read, saved

from termgraph import InputError
from termgraph.tables.graph import rows_of

PART_GUID = "b764ce50-ea5e-11de-864f-0013722f8dec"


def pairs(graph, edge_type):
    ids = {row["id"]: row.get("source_id") for row in rows_of(graph.nodes("source_id"))}
    return sorted((ids[e["from_id"]], ids[e["to_id"]]) for e in rows_of(graph[edge_type]))


def related(type_, element="", overlay=None, attributes=""):
    header = f'<header><ranges><range id="lexical-relation">{element}</range></ranges></header>'
    a = f'<entry><sense id="a"><relation type="{type_}" ref="b"/></sense></entry>'
    b = f'<entry{attributes}><sense><subsense id="b"/></sense></entry>'
    graph, _ = read(saved(lift(a, b, header=header)), overlay)
    found = ((name, pairs(graph, name)) for name in ("BROADER", "PART_OF", "SYNONYM"))
    return [f"{x} {name} {y}" for name, edges in found for x, y in edges]


def element(id_, guid="", label="", reverse=""):
    return (
        f'<range-element id="{id_}" guid="{guid}"><label>{form(label)}</label>'
        f'<field type="reverse-label">{form(reverse)}</field></range-element>'
    )


@pytest.mark.parametrize(
    ("type_", "range_element", "expected"),
    [
        ("Part", "", "b PART_OF a"),
        ("Generic", "", "a BROADER b"),
        (" specific ", "", "b BROADER a"),
        ("isa", "", "a BROADER b"),
        ("Teil", element("Teil", guid=PART_GUID), "b PART_OF a"),
        ("Ganzes", element("Teil", guid=PART_GUID, reverse="Ganzes"), "a PART_OF b"),
        ("Art", element("Art", label="Specific"), "b BROADER a"),
        ("Art", element("Art", reverse="Generic"), "b BROADER a"),
        ("Synonym", element("Synonym", guid=PART_GUID), "a SYNONYM b"),
    ],
)
def test_a_relation_is_named_by_its_targets_role(type_, range_element, expected):
    assert related(type_, range_element) == [expected]


def test_a_users_mapping_wins_and_extends_to_reverse_labels():
    overlay = '[relations]\nPart = "related"\nTeil = "narrower"'
    assert related("Part", overlay=overlay) == []
    assert related("Ganzes", element("Teil", PART_GUID, reverse="Ganzes"), overlay) == [
        "a BROADER b"
    ]


def test_a_users_mapping_lasts_through_edits(store):
    document = lift('<entry id="a"><relation type="up" ref="b"/></entry>')
    store.load(saved(document), mapping=saved('[relations]\nup = "broader"', "mine.toml"))
    Path("mine.toml").unlink()
    store.cypher("MATCH (e:Entry {source_id: 'a'}) SET e.guid = 'g'", write=True)
    assert column(store.cypher("MATCH (a)-[:BROADER]->() RETURN a.guid")) == ["g"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[relations", "not valid TOML"),
        ("[relation]", "'relation' is not a known section; the choices are: relations"),
        ('[relations]\nup = "above"', "'above' is not a known role for 'up'.*broader, narrower"),
    ],
)
def test_a_bad_mapping(store, text, message):
    with pytest.raises(InputError, match=f"mine.toml: {message}"):
        store.load(SWAHILI, mapping=saved(text, "mine.toml"))


def test_a_deleted_entry_has_no_derived_edges():
    assert related("Part", attributes=' dateDeleted="2020-01-01"') == []


def test_the_rarer_elements(store):
    store.load(RARE)

    def ask(query):
        return sorted(map(tuple, map(dict.values, store.cypher(query))))

    assert ask("MATCH (e:Entry) WHERE e.lemma IS NOT NULL RETURN e.lemma, e.lemma_kind") == [
        ("باب", "lexical-unit"),
        ("بَيْت", "lexical-unit"),
        ("مبنى", "citation"),
    ]
    assert ask("MATCH (:Entry)-[:HAS_FORM]->(f) RETURN f.kind, f.value") == [
        ("etymology", "*bayt-"),
        ("lexical-unit", "bayt"),
        ("variant", "بيوت"),
    ]
    assert ask("MATCH (t:Text {kind: 'definition'}) RETURN t.value, t.markup CONTAINS 'span'") == [
        ("a domus to live in\u2029Second paragraph.", True)
    ]
    assert ask(
        "MATCH ()-[r:RELATES]->(), (n:Relation)-[]->(x) WHERE n.id = r.id RETURN r.type, x.value"
    ) == [("Partie", "front door only"), ("Partie", "north")]
    assert ask(
        "MATCH (s:Sense)-[:IN_CATEGORY]->()-[:SUBCATEGORY_OF*]->(c) RETURN s.source_id, c.name"
    ) == [("house", "6 Work"), ("house", "6.5 Buildings")]
    assert ask("MATCH (s)-[:HAS_SUBSENSE*2]->(t) RETURN s.source_id, t.source_id") == [
        ("house", "dynasty")
    ]
    assert ask("MATCH (f)-[:HAS_ANNOTATION]->(a) RETURN f.value, a.who") == [("bayt", "editor-1")]


def test_refs_that_match_only_after_normalisation_or_not_at_all():
    refs = "".join(f'<relation type="ref" ref="{r}"/>' for r in ("e\u0301", "gone", "gone", "", ""))
    graph, warnings = read(saved(lift(f'<entry id="é">{refs}</entry>')))
    assert [target for _, target in pairs(graph, "RELATES")] == ["", "", "gone", "gone", "é"]
    assert graph["Entry"]["stub"].to_pylist() == [False, True, True, True]
    assert [warning.count for warning in warnings] == [1, 2, 2]


@pytest.mark.parametrize("href", ["file://C:/Users/x/My%20Words.ranges", r"C:\x\My Words.ranges"])
def test_ranges_are_looked_for_only_beside_the_file(href):
    file = saved(lift(header=f'<header><ranges><range id="r" href="{href}"/></ranges></header>'))
    graph, [warning] = read(file)
    assert (len(graph["Category"]), warning.kind) == (
        0,
        "the ranges file was not found beside the LIFT file, so the lexicon is loaded without it",
    )
    shutil.copy(SWAHILI.with_suffix(".lift-ranges"), "My Words.ranges")
    assert len(read(file)[0]["Category"]) == 10


def test_an_href_to_another_folder_is_not_followed():
    href = SWAHILI.with_suffix(".lift-ranges")
    file = saved(lift(header=f'<header><ranges><range id="r" href="{href}"/></ranges></header>'))
    assert len(read(file)[0]["Category"]) == 0


def test_export_never_destroys_another_ranges_file(store):
    store.load(SWAHILI)
    saved("years of work", "swahili.lift-ranges")
    assert "swahili.lift-ranges.bak" in str(store.export("swahili", "out.lift").warnings[0])
    assert Path("swahili.lift-ranges.bak").read_text() == "years of work"
    assert store.export("swahili", "out.lift").warnings == ()


def test_the_forms_of_a_variant_with_an_empty_ref_share_a_stub():
    variant = f'<variant ref="">{form("a")}{form("b", "fr")}</variant>'
    graph, _ = read(saved(lift(f"<entry>{variant}{variant}</entry>")))
    targets = graph["REFERS_TO"]["to_id"].to_pylist()
    assert [targets.count(target) for target in targets] == [2, 2, 2, 2]
    assert "group_n" not in graph["REFERS_TO"].column_names
