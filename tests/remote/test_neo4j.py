"""Against a real Neo4j, which these tests start."""

import shutil
import subprocess
import sys
import zipfile
from pathlib import Path
from random import Random

import everyday_cypher as everyday
import pytest
import servers
from docstrings import run_examples
from library_agreement import STORES, check_store, load
from library_questions import ANSWERS, ask_every_engine, ask_everything
from support import (
    CATEGORIES,
    GLOSSARY,
    LATIN,
    MEANING,
    OLIF,
    PUMPS,
    RARE,
    ROOT,
    SWAHILI,
    TREES,
    assert_same,
    column,
    entry,
    gloss,
    hierarchy,
    lift,
    lift_entry,
    link,
    mono,
    olif,
    parse,
    pick,
    run,
    saved,
    transfer,
)

import termgraph
from termgraph import EditError, QueryError, ServerError, StoreError
from termgraph.remote.neo4j import push_state

pytestmark = pytest.mark.xdist_group("neo4j")

PASSWORD = "only-for-this-test"
PETS = olif(
    entry(
        "dog", link("has-hyperonym", "animal"), id="dog", mono=mono("monoSem", definition="Barks")
    ),
    entry("animal", id="animal"),
    entry("cat", transfer("Katze"), id="cat", mono=mono("monoSem", definition="Purrs")),
)


@pytest.fixture(scope="module")
def port(java):
    port = servers.free_port()
    with servers.neo4j(port, PASSWORD):
        yield port


@pytest.fixture(autouse=True)
def neo(port, store, monkeypatch):
    """Runs Cypher on the server, which is empty at first."""
    monkeypatch.setenv("NEO4J_URI", f"neo4j://127.0.0.1:{port}")
    monkeypatch.setenv("NEO4J_PASSWORD", PASSWORD)
    for name in ("NEO4J_USERNAME", "NEO4J_DATABASE"):
        monkeypatch.delenv(name, raising=False)

    def cypher(query):
        return column(store.cypher(query, engine="neo4j", write=True))

    cypher("MATCH (n) DETACH DELETE n")
    return cypher


@pytest.fixture
def pets(store, neo):
    store.load(saved(PETS))
    store.neo4j_push("x")


def kinds(rows):
    return [notice.kind for notice in rows.warnings]


@pytest.mark.parametrize(
    "file", [CATEGORIES, RARE, PUMPS, GLOSSARY, LATIN, TREES], ids=lambda f: f.name
)
def test_a_lexicon_comes_back_to_a_store_that_has_lost_it(store, file):
    name = "a `name` with 'quotes'"
    before = store.load(file, name=name)
    store.neo4j_push(name)
    store.drop(name)
    after = store.neo4j_pull(name)
    assert (after, after.warnings) == (before, ())
    main, *companions = pick(store.export(name, file.name), "file")
    assert_same(file, main)
    for companion in companions:
        assert_same(file.with_name(companion), companion)


def test_the_graph_is_the_embedded_one(store):
    store.load(
        OLIF, SWAHILI, saved(olif(entry("Kind", lang="de"))), ROOT / "examples" / "weather.xml"
    )
    for name in ("olif", "x", "weather", "swahili", "olif", "weather"):
        store.neo4j_push(name)

    def graph(engine):
        nodes = column(store.cypher("MATCH (n) WHERE n.id IS NOT NULL RETURN n", engine=engine))
        edges = store.cypher("MATCH (a)-[r]->(b) RETURN a.id AS a, b.id AS b, r", engine=engine)
        edges = [row.pop("r") | row | {"lexicon": None} for row in edges]
        return sorted(repr(sorted(item.items())) for item in nodes + edges)

    assert graph("neo4j") == graph("cypher")
    linked = "MATCH (a)-[:SAME_AS]->() RETURN DISTINCT a.lexicon AS name ORDER BY name"
    assert column(store.cypher(linked, engine="neo4j")) == ["olif", "weather"]


def ask(store, name, **parameters):
    return ask_every_engine(store, name, ("cypher", "sparql", "neo4j"), **parameters)


def test_every_library_query_gives_the_same_rows_on_all_three_engines(store):
    ask_everything(store, ask, lambda: list(map(store.neo4j_push, pick(store.list(), "name"))))
    for name, parameters, _, _ in ANSWERS:
        ask(store, name, **parameters)


def test_a_deep_hierarchy_with_diamonds_and_a_cycle(store):
    links = [(f"{x}{n + 1}", f"{y}{n}") for n in range(40) for x in "ab" for y in "ab"]
    store.load(saved(hierarchy(*links, ("a0", "a40"))))
    store.neo4j_push("x")
    assert len(ask(store, "descendants", word="a0")) == 80
    assert len(ask(store, "ancestors", word="b40")) == 81
    assert len(ask(store, "common-ancestor", first="b40", second="a3")) == 81
    assert ask(store, "path", first="b40", second="a3")


@pytest.mark.parametrize("name", ["olif", "thesauri"])
def test_the_library_agrees_with_the_commands(store, name):
    load(store, STORES[name], Random(0))
    for lexicon in pick(store.list(), "name"):
        store.neo4j_push(lexicon)
    check_store(store, ("cypher", "neo4j"))


def test_a_hierarchy_has_only_the_lexicons_that_neo4j_has(store, neo):
    own = olif(entry("pony", link("has-hyperonym", "u:horse")))
    other = olif(entry("horse")).replace("<mono", '<mono MonoUniversalId="u:horse"')
    store.load(saved(own, "own.xml"), saved(other, "other.xml"))
    above = "MATCH ()-[:IS_KIND_OF]->(n) RETURN coalesce(n.lemma, n.source_id)"
    store.neo4j_push("own")
    assert neo(above) == ["u:horse"]
    store.neo4j_push("other")
    assert neo(above) == ["horse"]
    store.load(saved(olif(entry("mare")), "other.xml"))
    store.neo4j_push("other")
    assert neo(above) == ["u:horse"]


def test_a_push_without_whole_hierarchies_is_named(store, neo, pets):
    assert not store.query("ancestors", engine="neo4j", word="dog").warnings
    neo("MATCH (p:TermgraphPush) REMOVE p.has_hierarchies")
    [warning] = store.query("ancestors", engine="neo4j", word="dog").warnings
    assert "an earlier release" in warning.kind
    assert not store.query("senses", engine="neo4j", word="dog").warnings


def test_everyday_queries_give_the_same_rows_or_say_what_to_write(store):
    store.load(OLIF, SWAHILI)
    for name in ("olif", "swahili"):
        store.neo4j_push(name)

    def answer(query, engine="cypher"):
        rows = store.cypher(query, everyday.PARAMETERS, engine=engine)
        values = [tuple(row.values()) for row in rows]
        return values if "ORDER BY" in query else sorted(values, key=repr), rows

    for query in everyday.SAME:
        (ours, rows), (theirs, their_rows) = answer(query), answer(query, "neo4j")
        assert (ours, rows.columns, rows.warnings) == (theirs, their_rows.columns, ()), query
        assert ours, query
    for query, _, rewritten in (*everyday.WARNED, *everyday.REFUSED):
        (ours, rows), (theirs, _) = answer(rewritten), answer(query, "neo4j")
        assert (ours, rows.warnings) == (theirs, ()), query
    for query, _, _ in everyday.WARNED:
        assert answer(query)[0] != answer(query, "neo4j")[0], query
    assert len(everyday.SAME) >= 60


def test_an_untrusted_query_runs_no_procedure_on_neo4j(store):
    assert column(store.cypher("RETURN 1", engine="neo4j", untrusted=True)) == [1]
    with pytest.raises(QueryError, match="an untrusted query"):
        store.cypher("CALL db.labels()", engine="neo4j", untrusted=True)


def test_the_library_needs_no_local_copy(store, pets):
    store.drop("x")
    rows = store.query("transfers", engine="neo4j", word="cat", to="deu")
    assert (pick(rows, "target"), rows.warnings) == (["Katze"], ())


@pytest.mark.parametrize(
    ("edit", "old", "new"),
    [
        ("MATCH (e:Entry {lemma: 'cat'}) SET e.lemma = 'puss'", ">cat<", ">puss<"),
        ("MATCH (t:Text {value: 'Barks'}) SET t.value = '<&>'", "Barks", "&lt;&amp;&gt;"),
        ("MATCH ()-[r:RELATES]->() DELETE r", link("has-hyperonym", "animal"), ""),
        ("MATCH (s:Sense {source_id: 'cat'}) DETACH DELETE s", PETS.splitlines()[3], ""),
        (
            "MATCH (s:Sense {source_id: 'animal'}) "
            "CREATE (s)-[:HAS_TEXT]->(:Text {kind: 'definition', value: 'Lives'})",
            entry("animal", id="animal"),
            entry("animal", id="animal", mono=mono("monoSem", definition="Lives")),
        ),
    ],
)
def test_an_edit_reaches_the_file(store, neo, pets, edit, old, new):
    neo(edit)
    store.neo4j_pull("x", replace=True)
    store.export("x", "actual.xml")
    assert_same(saved(PETS.replace(old, new), "expected.xml"), "actual.xml")


def test_a_pull_can_be_undone(store, neo, pets):
    neo("MATCH (e:Entry {lemma: 'cat'}) SET e.lemma = 'lynx'")
    store.neo4j_pull("x", replace=True)
    assert len(store.lookup("lynx")) == 1
    store.undo()
    assert (len(store.lookup("lynx")), len(store.lookup("cat"))) == (0, 1)


def test_new_nodes_and_edges_are_pulled_and_not_doubled_by_a_push(store, neo, pets):
    neo("""MATCH (animal:Sense {source_id: 'animal'})
           CREATE (:Entry {lemma: 'yak', lang: 'en'})-[:HAS_SENSE]->(:Sense {pos: 'noun'})
                  -[:RELATES {type: 'has-hyperonym'}]->(animal)""")
    for _ in range(2):
        store.neo4j_pull("x", replace=True)
        store.neo4j_push("x")
    assert pick(store.tree("animal"), "lemma") == ["animal", "dog", "yak"]
    assert neo("MATCH (e:Entry {lemma: 'yak'}) RETURN count(e)") == [1]


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (
            "MATCH (a {source_id: 'cat'}), (b {source_id: 'dog'}) CREATE (a)-[:BROADER]->(b)",
            "derived",
        ),
        ("MATCH (e:Entry {lemma: 'cat'}) SET e.guid = 'g'", "OLIF cannot keep guid"),
        ("MATCH (e:Entry {lemma: 'cat'}) SET e.lemma = ['a']", "has the type string"),
        ("MATCH (s {source_id: 'cat'}) CREATE (s)-[:HAS_SUBSENSE]->(s)", "a part of itself"),
        ("MATCH (s {source_id: 'cat'}) CREATE (s)-[:DENOTES]->(s)", "from a Sense to a Sense"),
        ("MATCH (s:Sense) SET s.layout = ') ) ('", "damaged|could not be read"),
        ("MATCH (x:Lexicon) DETACH DELETE x", "needs one Lexicon"),
    ],
)
def test_an_edit_that_cannot_be_kept_is_refused(store, neo, pets, edit, message):
    manifest = (store.path / "termgraph.json").read_bytes()
    neo(edit)
    with pytest.raises(EditError, match=message):
        store.neo4j_pull("x", replace=True)
    assert (store.path / "termgraph.json").read_bytes() == manifest


def test_what_is_not_the_lexicons_is_named(store, neo, pets):
    neo("MATCH (s {source_id: 'cat'}) SET s.rank = 1, s.lemma = 'x' CREATE (:User)-[:LIKES]->(s)")
    neo("MATCH ()-[r:BROADER]->() DELETE r")
    assert [kind.split()[0] for kind in kinds(store.neo4j_pull("x", replace=True))] == [
        *("LIKES", "Sense.rank", "Sense.lemma", "BROADER")
    ]


def test_a_push_touches_no_other_data(store, neo, pets):
    neo("CREATE (:Entry {id: 1}), (:Entry {id: 1}), (:Entry {lexicon: 'other'})")
    neo("MATCH (s {source_id: 'cat'}) CREATE (:User)-[:LIKES]->(s), (s)-[:NEAR]->(s)")
    census = "RETURN COUNT { () }, COUNT { ()-->() }"
    before = neo(census)
    store.neo4j_push("x")
    assert neo(census) == before
    assert neo("MATCH (:User)-[:LIKES]->(s)-[:HAS_TEXT]->(t) RETURN t.value") == ["Purrs"]

    store.load(saved(olif(entry("dog"))))
    with pytest.raises(ServerError, match="delete that edge in Neo4j first"):
        store.neo4j_push("x")
    store.load("x.xml", name="other")
    with pytest.raises(ServerError, match="that termgraph did not push"):
        store.neo4j_push("other")
    assert neo(census) == before


def test_a_killed_push_is_refused_by_pull_and_repaired_by_another(store, neo):
    store.load(saved(olif(*(entry(f"w{n}") for n in range(12_000)))))
    command = [sys.executable, "-m", "termgraph", "neo4j", "push", "x", "--store", store.path]
    with subprocess.Popen(command) as pushing:
        while neo("MATCH (e:Entry) RETURN count(e)") == [0]:
            assert pushing.poll() is None
        pushing.kill()
    with pytest.raises(ServerError, match="interrupted"):
        store.neo4j_pull("x", replace=True)
    assert kinds(store.cypher("RETURN 1", engine="neo4j")) == ["answers may be incomplete"]
    store.neo4j_push("x")
    store.neo4j_pull("x", replace=True)
    store.export("x", "out.xml")
    assert_same(Path("x.xml"), "out.xml")


def test_a_pull_replaces_nothing_unasked(store, pets):
    with pytest.raises(StoreError, match="--replace"):
        store.neo4j_pull("x")
    with pytest.raises(ServerError, match="no lexicon named 'y'; it has: 'x'"):
        store.neo4j_pull("y")


def test_a_query_writes_only_if_told_to(store):
    with pytest.raises(QueryError, match="--write"):
        store.cypher("CREATE (:Entry)", engine="neo4j")
    with pytest.raises(QueryError, match="line 1, column"):
        store.cypher("MATCH (", engine="neo4j")


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("NEO4J_URI", "", "set NEO4J_URI"),
        ("NEO4J_URI", "localhost", "is not valid"),
        ("NEO4J_URI", "neo4j://me:secret@127.0.0.1", "must hold no credentials"),
        ("NEO4J_URI", "neo4j://127.0.0.1:{}", "cannot be reached"),
        ("NEO4J_PASSWORD", "secret", "refused the user 'neo4j'"),
        ("NEO4J_DATABASE", "nowhere", "nowhere"),
    ],
)
def test_a_bad_setting_gives_one_line(store, monkeypatch, name, value, message):
    monkeypatch.setenv(name, value.format(servers.free_port()))
    done = run("neo4j", "pull", "x", "--store", store.path)
    [line] = done.stderr.splitlines()
    assert (done.returncode, message in line, "secret" in line) == (1, True, False)


@pytest.mark.parametrize(
    ("file", "word", "headword"),
    [("audio-first.lift", "fish", "sabu"), ("weblate-explanation.tbx", "wodget", "wodget")],
)
def test_what_the_first_release_misread_and_pushed_can_be_pulled(
    store, monkeypatch, file, word, headword
):
    name = Path(file).stem
    folder = shutil.copytree(ROOT / "tests/data/store-1-misread", "old")
    with monkeypatch.context() as patch, termgraph.open(folder) as old:
        patch.setattr("termgraph.changes.upgrade.upgraded", lambda stored: stored)
        old.neo4j_push(name)
    store.neo4j_pull(name)
    assert pick(store.lookup(word), "headword") == [headword]
    store.export(name, file)
    assert_same(MEANING / file, file)


def test_an_element_id_that_has_gone_to_another_node_deletes_nothing(store, neo, pets, monkeypatch):
    store.load(OLIF)
    store.neo4j_push("olif")
    neo("CREATE (:Person)")
    theirs = "MATCH (n) WHERE n.lexicon = 'olif' OR n:Person RETURN elementId(n) AS id ORDER BY id"
    reused, members = neo(theirs), push_state.members
    # Neo4j cannot be told when to use an id again, so the list of old nodes is made stale instead.
    monkeypatch.setattr(push_state, "members", lambda *x: [*members(*x), (["Entry"], reused)])
    store.neo4j_push("x")
    assert neo(theirs) == reused


def test_a_pull_dates_what_was_edited_there_and_keeps_the_archive(store, neo):
    dated = (
        lift_entry(x, gloss(x)).replace("<entry", f'<entry guid="{x}" dateModified="2001-01-01"')
        for x in "abc"
    )
    with zipfile.ZipFile("x.zip", "w") as archive:
        archive.writestr("x.lift", lift(*dated))
        archive.writestr("a.wav", "RIFF")
    store.load("x.zip")
    store.neo4j_push("x")
    neo("MATCH (t:Text {value: 'a'}) SET t.value = 'edited'")
    neo("MATCH (e:Entry {lemma: 'b'}) DETACH DELETE e")
    store.cypher("MATCH (t:Text {value: 'c'}) SET t.value = 'edited here'", write=True)
    assert "revision 2 (MATCH" in str(store.neo4j_pull("x", replace=True).warnings)
    store.export("x", "out.zip")
    with zipfile.ZipFile("out.zip") as archive:
        entries = parse(saved(archive.read("x.lift")))
        assert archive.read("a.wav") == b"RIFF"
    dates = {
        x.get("id"): (x.get("dateModified") > "2002", "dateDeleted" in x.attrib) for x in entries
    }
    assert dates == {"a": (True, False), "b": (True, True), "c": (False, False)}
    with termgraph.open("another") as other:
        assert "get no new dates" in str(other.neo4j_pull("x").warnings)


def test_the_examples_in_the_docstrings(store):
    run_examples(store, "neo4j_push", "neo4j_pull")
