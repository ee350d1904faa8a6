from itertools import product

import pytest
from rdflib.plugins.sparql import prepareQuery
from support import (
    CATEGORIES,
    OLIF,
    RARE,
    ROOT,
    SWAHILI,
    column,
    entry,
    hierarchy,
    link,
    olif,
    pick,
    run,
    saved,
    transfer,
)

from termgraph import QueryError

# On the examples: a query, its parameters, some of its columns, and their values.
ANSWERS = [
    ("ancestors", {"word": "pony"}, "lemma", ["horse", "animal"]),
    ("ancestors", {"word": "animal"}, "lemma", []),
    ("descendants", {"word": "Bike"}, "lemma", ["electric bicycle", "tandem"]),
    ("parts", {"word": "bicycle"}, "lemma", ["saddle", "spoke", "tyre", "wheel"]),
    ("common-ancestor", {"first": "pony", "second": "dog"}, "lemma", ["animal"]),
    ("common-ancestor", {"first": "pony", "second": "horse"}, "lemma", ["horse", "animal"]),
    (
        "path",
        {"first": "spoke", "second": "tandem"},
        "lemma link above",
        [
            ("spoke", "part of", "wheel"),
            ("wheel", "part of", "bicycle"),
            ("tandem", "kind of", "bicycle"),
        ],
    ),
    ("path", {"first": "spoke", "second": "dog"}, "lemma", []),
    (
        "concept-terms",
        {"concept": "c-bicycle"},
        "lemma",
        ["Fahrrad", "Veloziped", "bicycle", "bike", "vélo"],
    ),
    ("senses", {"word": "saddle"}, "reading", ["1", "2"]),
    ("synonyms", {"word": "bike"}, "lemma via", [("bicycle", "relation")]),
    ("synonyms", {"word": "Fahrrad"}, "lemma via", [("Veloziped", "concept")]),
    ("synonyms", {"word": "ndovu"}, "lemma via", [("tembo", "relation")]),
    ("variants", {"word": "mti"}, "form kind", [("miti", "variant")]),
    (
        "variants",
        {"word": "moshi"},
        "form kind type",
        [("gari la moshi", "complex form", "Compound")],
    ),
    (
        "domain-words",
        {"domain": "animals"},
        "lemma",
        ["mnyama", "ndege", "mbwa", "ndovu", "simba", "tembo"],
    ),
    (
        "transfers",
        {"word": "eat"},
        "target context value",
        [("essen", "subj", "anim-hum"), ("fressen", "subj", "anim-ani"), ("manger", None, None)],
    ),
    (
        "transfers-in-context",
        {"word": "eat", "context": ["subj=dog"]},
        "target status",
        [("fressen", "applies"), ("manger", "unrestricted")],
    ),
    (
        "transfers-in-context",
        {"word": "eat", "to": "de"},
        "target status",
        [("essen", "possible"), ("fressen", "possible")],
    ),
    ("transfers-testing", {"category": "STRING"}, "source value", [("take", "take place")]),
    (
        "structural-changes",
        {"word": "ride"},
        "type context value",
        [("add-in-target", "dobj", "mit"), ("assign-case", "dobj", "d")],
    ),
    ("untranslated", {"lang": "de", "to": "en"}, "lemma", ["Hund"]),
    ("untranslated", {"lang": "sw", "to": "en"}, "lemma", []),
]


def ask(store, name, **parameters):
    """A query's rows, which must be the same in both engines."""
    cypher, sparql = (store.query(name, engine=e, **parameters) for e in ("cypher", "sparql"))
    assert cypher.columns == sparql.columns
    assert sorted(map(repr, cypher)) == sorted(map(repr, sparql)), (name, parameters)
    return cypher


@pytest.mark.parametrize(("name", "parameters", "columns", "expected"), ANSWERS)
def test_answers(examples, name, parameters, columns, expected):
    rows = ask(examples, name, **parameters)
    assert pick(rows, *columns.split()) == expected
    assert rows == examples.query(name, engine="sparql", **parameters)


def test_every_query_gives_the_same_rows_in_both_engines(store):
    odd = olif(
        entry("dog", '<transfer TrTarget="nowhere"/>' + transfer("Hund", lang="")),
        entry("hound", link("has-hyperonym", "lost") + link("orth-variant", "h"), lang="en_GB"),
        entry("hownd", id="h", attributes=' ConceptUserId="c-bicycle"', lang="en_GB"),
    )
    store.load(OLIF, SWAHILI, CATEGORIES, RARE, saved(odd))
    linked = "MATCH (e:Entry) WHERE e.lemma <> '' AND e.lexicon <> 'olif' RETURN DISTINCT e.lemma"
    words = [*sorted(column(store.cypher(linked)))[::3], "hound", "dog", "ride", "tandem", "wheel"]
    values = {
        "word": words,
        "first": ["tandem", "simba"],
        "second": ["bicycle", "mbwa"],
        "concept": ["c-bicycle"],
        "category": ["semType"],
        "to": ["de", "en", "xx"],
        "domain": ["Living things", "general"],
    }
    for query in store.query():
        names = [name for name in query["parameters"] if not name.startswith("[")]
        choices = product(*map(values.get, names))
        answers = [ask(store, query["name"], **dict(zip(names, c, strict=True))) for c in choices]
        assert any(answers), query["name"]


@pytest.mark.parametrize("file", sorted(ROOT.glob("queries/sparql/*.rq")), ids=lambda f: f.stem)
def test_a_sparql_file_runs_as_it_stands(examples, file):
    prepareQuery(file.read_text("utf-8"))
    assert examples.sparql(file.read_text("utf-8")) or file.stem == "dangling"


def test_one_way_transfers_look_in_every_lexicon(store):
    english = olif(entry("dog", transfer("Hund")), entry("cat", transfer("Katze")))
    german = olif(entry("Hund", transfer("dog", lang="en"), lang="de"), entry("Katze", lang="de"))
    store.load(saved(english, "en.xml"), saved(german, "de.xml"))
    rows = ask(store, "one-way-transfers")
    assert pick(rows, "source", "target", "target_is_defined") == [("cat", "Katze", True)]


def test_dangling_references(store):
    store.load(saved(olif(entry("a", link("synonym", "lost") + link("antonym", "a"), id="a"))))
    assert pick(ask(store, "dangling"), "line", "source", "target") == [(2, "a", "lost")]


def test_a_deep_hierarchy_with_diamonds_and_a_cycle(store):
    links = [(f"{x}{n + 1}", f"{y}{n}") for n in range(60) for x in "ab" for y in "ab"]
    store.load(saved(hierarchy(*links, ("a0", "a60"))))
    assert len(ask(store, "descendants", word="a0")) == 120
    assert len(ask(store, "ancestors", word="b60")) == 121


@pytest.mark.parametrize(
    ("name", "parameters", "message"),
    [
        ("parents", {}, "'parents' is not a known query; the choices are: ancestors, "),
        ("senses", {"lemma": "a"}, "'lemma' is not a known parameter of senses; .*: word"),
        ("senses", {}, "senses needs word="),
        ("senses", {"word": ["a", "b"]}, "only once"),
        ("transfers-testing", {"category": "colour"}, "not a known data category; .*semType"),
    ],
)
def test_a_bad_name_is_given_with_the_choices(examples, name, parameters, message):
    with pytest.raises(QueryError, match=message):
        examples.query(name, **parameters)


def test_the_command_lists_the_library_and_takes_several_facts(examples):
    assert "ancestors word=...\n    All that" in run("query", "--store", examples.path).stdout
    facts = ("context=subj=child", "context=dobj.number=pl")
    done = run("query", "transfers-in-context", "word=eat", *facts, "--store", examples.path)
    assert ("essen " in done.stdout, "fressen" in done.stdout) == (True, False)
