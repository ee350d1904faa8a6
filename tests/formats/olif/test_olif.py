"""What OLIF becomes in the graph."""

import pytest
from support import (
    CATEGORIES,
    column,
    entry,
    keys,
    link,
    olif,
    read,
    restriction,
    saved,
    statement,
    transfer,
)

from termgraph.schema.mapping import mapping_for
from termgraph.tables.graph import rows_of


def graph_of(*entries):
    return read(saved(olif(*entries)))


def named_pairs(graph, edge_type):
    lemmas = {row["id"]: row.get("lemma") for row in rows_of(graph["Entry"])}
    names = {edge["to_id"]: lemmas[edge["from_id"]] for edge in rows_of(graph["HAS_SENSE"])}
    return sorted(
        (names.get(e["from_id"]), names.get(e["to_id"])) for e in rows_of(graph[edge_type])
    )


def test_every_data_category_is_in_reach_of_a_query(store):
    categories = mapping_for("olif").data_categories
    groups = dict.fromkeys((category.group for category in categories.values()), "")
    for name, category in categories.items():
        groups[category.group] += f"<{name}>{name} 1</{name}><{name}>{name} 2</{name}>"
    general = f"<generalDC>{groups.pop('generalDC')}</generalDC>"
    mono = "".join(f"<{group}>{inner}</{group}>" for group, inner in groups.items())
    store.load(saved(olif(entry("a", mono=f"<monoDC>{mono}</monoDC>{general}"))))

    [sense] = column(store.cypher("MATCH (s:Sense) RETURN s"))
    owned = column(
        store.cypher("MATCH (:Sense)-[:HAS_TEXT|HAS_FORM|HAS_TRAIT]->(x) RETURN x.value")
    )
    assert {*sense.values(), *owned} >= {f"{name} {n}" for name in categories for n in (1, 2)}
    assert store.cypher("MATCH (x:Extra) RETURN x") == []


def test_a_whole_entry(store):
    assert store.load(CATEGORIES)[0] == {
        "name": "categories.olif",
        "format": "olif",
        "entries": 17,
        "senses": 18,
        "concepts": 1,
        "relations": 9,
        "transfers": 13,
        "edited": False,
    }
    assert store.cypher(
        "MATCH (e:Entry {source_id: '711'})-[:HAS_SENSE]->(s {reading: '86'})-[:HAS_TEXT]->(t) "
        "RETURN e.lemma AS lemma, s.status AS status, t.kind AS kind, t.lang AS lang, "
        "t.type AS type ORDER BY t.position SKIP 1"
    ) == [
        {"lemma": "table", "status": "ver", "kind": "example", "lang": "en", "type": None},
        {"lemma": "table", "status": "ver", "kind": "usage", "lang": None, "type": None},
        {"lemma": "table", "status": "ver", "kind": "note", "lang": None, "type": "for localizer"},
    ]
    [header] = column(store.cypher("MATCH (l:Lexicon) RETURN l"))
    assert (header["version"], header["producer"]) == ("2.1", "text editor")


@pytest.mark.parametrize(
    ("type_", "edge_type", "pair"),
    [
        ("has-hyperonym", "BROADER", ("a", "b")),
        (" Has-Hyponym ", "BROADER", ("b", "a")),
        ("has-meronym", "PART_OF", ("b", "a")),
        ("has-holo-member", "PART_OF", ("a", "b")),
        ("belongs-to-class", "INSTANCE_OF", ("a", "b")),
        ("synonym", "SYNONYM", ("a", "b")),
        ("antonym", "ANTONYM", ("a", "b")),
    ],
)
def test_derived_edges_point_the_right_way_once(type_, edge_type, pair):
    graph, _ = graph_of(entry("a", link(type_, "b") * 2, id="a"), entry("b", id="b"))
    assert named_pairs(graph, edge_type) == [pair]


def test_both_directions_make_one_edge():
    there = entry("a", link("has-hyperonym", "b") + link("synonym", "b"), id="a")
    graph, _ = graph_of(there, entry("b", link("has-hyponym", "a") + link("synonym", "a"), id="b"))
    assert named_pairs(graph, "BROADER") == named_pairs(graph, "SYNONYM") == [("a", "b")]


@pytest.mark.parametrize(
    "attribute", ["MonoUserId", "monoUserID", "MonoUniversalId", "KeyDCUserId", "KeyDCUniversalId"]
)
def test_a_link_names_a_later_target_by_any_id(attribute):
    element = "<keyDC" if attribute.startswith("Key") else "<mono"
    target = entry("b").replace(element, f'{element} {attribute}="7"')
    graph, warnings = graph_of(entry("a", link("synonym", "7")), target)
    assert (named_pairs(graph, "RELATES"), warnings) == ([("a", "b")], [])


def test_a_cross_reference_without_a_language_stays_in_its_own():
    by_keys = f"<crossRefer>{keys('Rat', None)}<crLinkType>synonym</crLinkType></crossRefer>"
    graph, _ = graph_of(
        entry("Rat", id="en"), entry("a", by_keys, lang="de"), entry("Rat", lang="de")
    )
    [target] = graph.where("Sense", "id", graph["RELATES"]["to_id"])
    assert (target["line"], target["stub"]) == (4, False)


def test_links_to_one_undefined_word_share_a_stub():
    graph, _ = graph_of(entry("a", transfer("x")), entry("b", transfer("x") + transfer("y")))
    assert named_pairs(graph, "TRANSLATES_TO") == [("a", "x"), ("b", "x"), ("b", "y")]
    assert graph["Sense"]["stub"].to_pylist() == [False, False, True, True]


def test_a_transfer_of_no_equivalence_is_no_translation():
    graph, _ = graph_of(entry("a", transfer("x", more="<equival>None</equival>")))
    assert (len(graph["TARGET"]), len(graph["TRANSLATES_TO"])) == (1, 0)


def test_entries_share_lemma_id_form_language_and_part_of_speech():
    graph, _ = graph_of(
        *(entry("a"), entry("a", reading="2"), entry("a", pos="verb"), entry("a", lang="de")),
        entry("a", attributes=' LemmaUserId="1"'),
    )
    assert len(graph["Entry"]) == 4


def test_user_and_universal_ids_name_one_concept():
    ids = [
        ' ConceptUserId="1"',
        ' ConceptUniversalId="U"',
        ' ConceptUserId=""',
        ' ConceptUserId=""',
    ]
    graph, _ = graph_of(*(entry("a", attributes=given) for given in [*ids, ids[0] + ids[1]]))
    one, same, empty, other_empty, both = graph["DENOTES"]["to_id"].to_pylist()
    assert one == same == both
    assert len({one, empty, other_empty}) == 3


def clauses_of(restricted):
    graph, warnings = graph_of(entry("a", transfer("x", restricted)))
    tests = {row["id"]: row for row in rows_of(graph["Test"])}
    clauses = {}
    for edge in rows_of(graph["REQUIRES"]):
        test = tests[edge["to_id"]]
        words = f"{'!' * test['negated']}{test['context']}.{test['category']}={test['value']}"
        clauses.setdefault(edge["from_id"], []).append(words)
    return [" ".join(clause) for clause in clauses.values()], [w.kind for w in warnings]


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("A OR B AND C", ["A", "B C"]),
        ("A B", ["A B"]),
        ("A NOT B", ["A !B"]),
        ("NOT A OR NOT B AND C", ["!A", "!B C"]),
        ("A AND NOT A", ["A !A"]),
        ("A AND ( B OR C )", ["A B", "A C"]),
        ("NOT ( A AND B )", ["!A", "!B"]),
    ],
)
def test_normal_form(words, expected):
    clauses, _ = clauses_of(statement(words))
    assert [clause.replace("subj.canForm=", "") for clause in clauses] == expected


def test_contexts_distribute_over_tests_and_names_are_matched_loosely():
    contexts = "subj</context><logOp>or</logOp><context> DObj"
    clauses, _ = clauses_of(restriction(contexts, "SEMTYPE", " anim "))
    assert clauses == ["subj.semType=anim", "dobj.semType=anim"]


@pytest.mark.parametrize(
    "restricted",
    [
        statement("A XOR B"),
        "<trRestrict/>",
    ],
    ids=["unknown operator", "no test"],
)
def test_what_cannot_be_read_never_looks_unrestricted(restricted):
    [clause], warnings = clauses_of(restricted)
    assert ".unreadable=" in clause
    assert "a restriction is incomplete or not understood, so no fact can decide it" in warnings


def test_warnings_are_grouped_by_kind():
    _, warnings = graph_of(*(entry("a", "<mine/>", pos="thing", id="1") for _ in range(3)))
    assert [(w.kind, w.count, w.line) for w in warnings] == [
        ("an unknown element is kept unchanged, as an Extra", 3, 2),
        ("an ID is repeated, so links go to the first entry that has it", 2, 3),
        ("a value is not in the OLIF specification's list", 3, 2),
    ]
