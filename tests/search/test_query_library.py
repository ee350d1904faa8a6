import pytest
from library_questions import ANSWERS, ask_everything
from rdflib.plugins.sparql import prepareQuery
from support import (
    ROOT,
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


@pytest.mark.slow
def test_every_query_gives_the_same_rows_in_cypher_and_sparql(store):
    ask_everything(store, ask)


@pytest.mark.parametrize("file", sorted(ROOT.glob("queries/sparql/*.rq")), ids=lambda f: f.stem)
def test_a_sparql_file_runs_as_it_stands(examples, file):
    prepareQuery(file.read_text("utf-8"))
    assert examples.sparql(file.read_text("utf-8")) or file.stem in ("dangling", "attestations")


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
