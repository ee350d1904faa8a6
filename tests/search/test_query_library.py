import pytest
from library_questions import ANSWERS, ask_every_engine, ask_everything
from rdflib.plugins.sparql import prepareQuery
from support import (
    MEANING,
    PUMPS,
    ROOT,
    column,
    concept,
    descrip,
    entry,
    hierarchy,
    link,
    olif,
    pick,
    run,
    saved,
    tbx,
    term,
    transfer,
)

from termgraph import QueryError


def ask(store, name, **parameters):
    return ask_every_engine(store, name, ("cypher", "sparql"), **parameters)


@pytest.mark.parametrize(("name", "parameters", "columns", "expected"), ANSWERS)
def test_answers(examples, name, parameters, columns, expected):
    rows = ask(examples, name, **parameters)
    assert pick(rows, *columns.split()) == expected
    assert rows == examples.query(name, engine="sparql", **parameters)


@pytest.mark.slow
def test_every_query_gives_the_same_rows_in_cypher_and_sparql(store):
    ask_everything(store, ask)


@pytest.mark.parametrize("file", sorted(ROOT.glob("queries/sparql/*.rq")), ids=lambda f: f.stem)
def test_a_sparql_file_runs_as_it_stands(examples, file):
    prepareQuery(file.read_text("utf-8"))
    have_no_example = ("dangling", "attestations", "shared-terms", "concepts-without-definition")
    assert examples.sparql(file.read_text("utf-8")) or file.stem in have_no_example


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
    assert "ancestors word=...\n    Everything" in run("query", "--store", examples.path).stdout
    facts = ("context=subj=child", "context=dobj.number=pl")
    done = run("query", "transfers-in-context", "word=eat", *facts, "--store", examples.path)
    assert ("essen " in done.stdout, "fressen" in done.stdout) == (True, False)


def with_universal_id(text, id_):
    return text.replace("<mono", f'<mono MonoUniversalId="{id_}"', 1)


def test_links_by_universal_id_lead_to_their_words(store):
    links = link("has-hyperonym", "u:gadget") + link("synonym", "u:gizmo")
    own = entry("blick", links + '<transfer TrTarget="u:Blicker"/><transfer TrTarget="u:lost"/>')
    words = (("gadget", "en"), ("gizmo", "en"), ("Blicker", "de"))
    others = (with_universal_id(entry(word, lang=lang), f"u:{word}") for word, lang in words)
    [warning] = store.load(saved(olif(own), "a.xml"), saved(olif(*others), "b.xml")).warnings
    assert (warning.example, warning.count, warning.line) == ("'u:lost'", 1, 2)
    assert pick(ask(store, "transfers", word="blick"), "target") == ["Blicker", "u:lost"]
    assert pick(ask(store, "transfers-in-context", word="blick", to="de"), "target") == ["Blicker"]
    assert pick(ask(store, "ancestors", word="blick"), "lemma") == ["gadget"]
    assert pick(ask(store, "descendants", word="gadget"), "lemma") == ["blick"]
    assert pick(ask(store, "synonyms", word="blick"), "lemma") == ["gizmo"]
    assert pick(ask(store, "synonyms", word="gizmo"), "lemma") == ["blick"]


def test_an_id_that_another_file_defines_gets_no_warning(store):
    own = saved(olif(entry("blick", link("has-hyperonym", "u:gadget"))), "a.xml")
    other = saved(olif(with_universal_id(entry("gadget"), "u:gadget")), "b.xml")
    assert store.load(own, other).warnings == ()


@pytest.fixture
def gizmos(store):
    """Two words are below different terms of one concept, and a third term has its parent."""
    shared = {"attributes": ' ConceptUserId="c"'}
    entries = (
        *(entry(word, id=word, **shared) for word in ("gizmo", "doodad")),
        entry("Dings", link("has-hyperonym", "thing"), lang="de", **shared),
        entry("thing", id="thing"),
        entry("frob", link("has-hyperonym", "gizmo")),
        entry("twiddler", link("has-hyperonym", "doodad")),
    )
    store.load(saved(olif(*entries)))
    return store


def test_a_hierarchy_goes_on_through_a_concept(gizmos):
    rows = ask(gizmos, "ancestors", word="twiddler")
    assert pick(rows, "lemma", "ancestors") == [("doodad", 1), ("thing", 0)]
    rows = ask(gizmos, "common-ancestor", first="frob", second="twiddler")
    assert pick(rows, "lemma") == ["doodad", "gizmo", "thing"]
    rows = ask(gizmos, "path", first="frob", second="twiddler")
    assert pick(rows, "lemma", "above") == [("frob", "gizmo"), ("twiddler", "doodad")]


@pytest.mark.parametrize("word", ["gizmo", "doodad", "Dings"])
def test_a_plain_path_leads_both_ways_from_each_term(gizmos, word):
    for arrow, path, expected in (
        ("-[:IS_KIND_OF*]->", "tg:isKindOf+", ["thing"]),
        ("<-[:IS_KIND_OF*]-", "^tg:isKindOf+", ["frob", "twiddler"]),
    ):
        cypher = (
            f"MATCH (:Sense {{lemma: $word}}){arrow}(n) RETURN DISTINCT n.lemma AS w ORDER BY w"
        )
        steps = f"?word ^tg:lemma/{path}/tg:lemma ?w"
        sparql = f"SELECT DISTINCT ?w {{ VALUES ?word {{ }} {steps} }} ORDER BY ?w"
        assert column(gizmos.cypher(cypher, {"word": word})) == expected
        assert column(gizmos.sparql(sparql, {"word": word})) == expected


def test_a_termbase_has_a_path_for_each_language(store):
    store.load(PUMPS)
    query = (
        "MATCH (:Sense {lemma: 'Kreiselpumpe'})-[:IS_KIND_OF*]->(n) RETURN n.lemma AS w ORDER BY w"
    )
    assert column(store.cypher(query)) == ["Maschine", "Pumpe"]
    rows = ask(store, "ancestors", word="Kreiselpumpe")
    assert pick(rows, "lemma", "headword") == [("pump", "Pumpe"), ("machine", "Maschine")]


def test_a_later_lexicon_changes_the_hierarchy_of_an_indexed_one(store):
    store.load(saved(olif(entry("blick", link("has-hyperonym", "u:gadget"))), "a.xml"))
    assert pick(ask(store, "ancestors", word="blick"), "lemma") == ["u:gadget"]
    store.load(saved(olif(with_universal_id(entry("gadget"), "u:gadget")), "b.xml"))
    assert pick(ask(store, "ancestors", word="blick"), "lemma") == ["gadget"]
    assert len(store.sparql("SELECT * { ?a tg:isKindOf ?b }")) == 1
    store.drop("b")
    assert pick(ask(store, "ancestors", word="blick"), "lemma") == ["u:gadget"]


def test_what_a_terminologist_asks_of_a_termbase(store):
    finance, water = (descrip("subjectField", name) for name in ("finance", "water"))
    concepts = (
        concept(finance + descrip("definition", "Keeps money."), en="bank", de="Bank"),
        concept(water, en=term("bank") + term("rivage", "deprecatedTerm-admn-sts")),
        concept(water, en="weir", de=term("Wehr", more=descrip("definition", "Staut."))),
    )
    store.load(saved(tbx(*concepts)))
    assert pick(ask(store, "coverage"), "subject", "lang", "covered", "total", "percent") == [
        *(("finance", "de", 1, 1, 100), ("finance", "en", 1, 1, 100)),
        *(("water", "de", 1, 2, 50), ("water", "en", 2, 2, 100)),
    ]
    rows = ask(store, "shared-terms")
    assert sorted(pick(rows, "lemma", "concepts", "subject")) == [
        *(("bank", 2, "finance"), ("bank", 2, "water"))
    ]
    assert pick(ask(store, "concepts-without-definition"), "lemma", "terms") == [("bank", 2)]
    assert len(ask(store, "concepts-without-definition", lang="en")) == 3
    assert pick(ask(store, "deprecated-terms"), "lemma", "use_instead") == [("rivage", "bank")]


def test_a_language_that_covers_nothing_of_a_subject_has_a_row(store):
    store.load(saved(olif(entry("dog", transfer("Hund")), entry("weir", subject="water"))))
    assert pick(ask(store, "coverage"), "subject", "lang", "covered")[2:] == [
        *(("water", "de", 0), ("water", "en", 1))
    ]


def test_a_replacement_is_the_one_that_lookup_gives(store):
    store.load(MEANING / "weblate-forbidden.tbx")
    rows = ask(store, "deprecated-terms")
    assert any(pick(rows, "use_instead"))
    for row in rows:
        assert row["use_instead"] in pick(store.lookup(row["lemma"]), "use_instead")
