"""A transaction makes its edits one revision, or none."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from support import OLIF, PUMPS, column, pick

import termgraph
from termgraph import EditError, StoreError

LEMMAS = "MATCH (e:Entry) WHERE e.lemma STARTS WITH 'valve' RETURN e.lemma"


@pytest.fixture(autouse=True)
def _pumps(store):
    store.load(PUMPS)


def test_each_edit_and_question_sees_the_edits_before_it(store):
    with store.transaction(message="Valves"):
        store.add("valve", lang="en-GB")
        assert pick(store.lookup("valve"), "lexicon") == ["pumps"]
        store.cypher("MATCH (e:Entry {lemma: 'valve'}) SET e.lemma = 'valves'", write=True)
        store.change("valves", part_of="pump")
        assert column(store.cypher(LEMMAS)) == ["valves"]
        assert "valves" in [entry.lemma for entry in store.entries()]
    assert pick(store.log(), "action", "message") == [
        ("edit pumps", "Valves"),
        ("load pumps", None),
    ]
    store.undo()
    assert (store.lookup("valves"), column(store.cypher(LEMMAS))) == ([], [])


def test_an_exception_takes_everything_back(store):
    def fail():
        with store.transaction():
            store.create("other")
            store.add("valve", lang="en-GB", lexicon="pumps")
            assert store.lookup("valve")
            assert column(store.cypher(LEMMAS)) == ["valve"]
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        fail()
    assert (store.lookup("valve"), column(store.cypher(LEMMAS))) == ([], [])
    assert (pick(store.list(), "name"), len(store.log())) == (["pumps"], 1)


def test_a_refusal_that_is_caught_leaves_the_other_edits(store):
    def fail_inside():
        with store.transaction():
            store.add("gasket", lang="en-GB")
            store.remove("nothing")

    with store.transaction():
        store.add("valve", lang="en-GB")
        with pytest.raises(EditError):
            store.add("seal", lang="en-GB", part_of="nothing")
        with pytest.raises(EditError):
            fail_inside()
    assert [len(store.lookup(word)) for word in ("valve", "seal", "gasket")] == [1, 0, 0]


def test_edits_of_several_lexicons_are_one_revision(store):
    store.load(OLIF)
    with store.transaction():
        store.remove("impeller")
        store.remove("pony")
    assert pick(store.log(), "action")[0] == "edit pumps, olif"


def test_edits_that_cancel_out_make_no_revision(store):
    with store.transaction():
        store.add("valve", lang="en-GB")
        store.remove("valve")
    assert len(store.log()) == 1


def test_others_see_nothing_until_the_end_and_their_writes_wait(store):
    with termgraph.open(store.path) as other, ThreadPoolExecutor() as pool:
        with store.transaction():
            store.add("valve", lang="en-GB")
            assert store.lookup("valve")
            assert other.lookup("valve") == pool.submit(store.lookup, "valve").result() == []
            waiting = [pool.submit(x.change, "valve", note=str(id(x))) for x in (other, store)]
        assert [len(write.result()) for write in waiting] == [1, 1]
    assert len(store.log()) == 4


def test_what_the_edits_bring_about_is_warned_of_at_the_end(store):
    with pytest.warns(UserWarning, match="hierarchy-cycle"), store.transaction() as transaction:
        store.change("machine", kind_of="centrifugal pump")
    assert "hierarchy-cycle" in str(transaction.warnings)


@pytest.mark.parametrize(
    "write",
    [
        lambda store: store.load(OLIF),
        lambda store: store.drop("pumps"),
        lambda store: store.undo(),
        lambda store: store.export("pumps", "out.tbx"),
    ],
)
def test_what_is_not_an_edit_is_refused_inside(store, write):
    with store.transaction(), pytest.raises(StoreError, match="transaction"):
        write(store)
