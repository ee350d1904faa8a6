import pytest
from support import entry, hierarchy, link, olif, pick, run, saved, transfer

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


@pytest.mark.parametrize(("name", "parameters", "columns", "expected"), ANSWERS)
def test_answers(examples, name, parameters, columns, expected):
    assert pick(examples.query(name, **parameters), *columns.split()) == expected


def test_one_way_transfers_look_in_every_lexicon(store):
    english = olif(entry("dog", transfer("Hund")), entry("cat", transfer("Katze")))
    german = olif(entry("Hund", transfer("dog", lang="en"), lang="de"), entry("Katze", lang="de"))
    store.load(saved(english, "en.xml"), saved(german, "de.xml"))
    rows = store.query("one-way-transfers")
    assert pick(rows, "source", "target", "target_is_defined") == [("cat", "Katze", True)]


def test_dangling_references(store):
    store.load(saved(olif(entry("a", link("synonym", "lost") + link("antonym", "a"), id="a"))))
    assert pick(store.query("dangling"), "line", "source", "target") == [(2, "a", "lost")]


def test_a_deep_hierarchy_with_diamonds_and_a_cycle(store):
    links = [(f"{x}{n + 1}", f"{y}{n}") for n in range(60) for x in "ab" for y in "ab"]
    store.load(saved(hierarchy(*links, ("a0", "a60"))))
    assert len(store.query("descendants", word="a0")) == 120
    assert len(store.query("ancestors", word="b60")) == 121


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
