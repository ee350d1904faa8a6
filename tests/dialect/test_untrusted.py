from pathlib import Path

import pytest
from support import OLIF, column, run

from termgraph import QueryError

COPY = "COPY (MATCH (e:Entry) WHERE e:Entry RETURN e.lemma) TO 'kept.csv'"


def test_only_a_trusted_query_can_overwrite_a_file(examples):
    (file := Path("kept.csv")).write_text("mine")
    done = run("cypher", COPY, "--untrusted", "--store", examples.path)
    assert (done.returncode, file.read_text()) == (1, "mine")
    assert "an untrusted query cannot use COPY" in done.stderr
    examples.cypher(COPY.replace("kept.csv", file.absolute().as_posix()))
    assert "pony" in file.read_text("utf-8")


@pytest.mark.parametrize("write", [False, True])
@pytest.mark.parametrize(
    "query",
    [
        f"RETURN 1 AS `;`; /* x */ {COPY.lower()}",
        f"RETURN 1 // x\r; {COPY}",
        f"PROFILE {COPY}",
        "LOAD FROM 'kept.csv' RETURN *",
        "MATCH (e:Entry) WITH e LIMIT 1 LOAD FROM 'kept.csv' RETURN *",
        "CALL read_csv_serial('kept.csv') RETURN *",
        "MATCH (e:Entry) WHERE EXISTS { CALL show_tables() RETURN * } RETURN e",
        "LOAD EXTENSION 'nothing.lbug_extension'",
        "EXPORT DATABASE 'folder'",
        "ATTACH 'kept.csv' AS other (dbtype lbug)",
    ],
)
def test_nothing_but_the_graph_is_reached(examples, query, write):
    Path("kept.csv").write_text("mine")
    with pytest.raises(QueryError, match="an untrusted query cannot"):
        examples.cypher(query, untrusted=True, write=write)
    assert [(x.name, x.read_text()) for x in Path().iterdir()] == [("kept.csv", "mine")]


def test_an_untrusted_query_can_ask_and_edit(store):
    store.load(OLIF)
    assert column(store.cypher("RETURN 'COPY TO' AS copy // LOAD", untrusted=True)) == ["COPY TO"]
    edit = "MATCH (e:Entry {lemma: 'tyre'}) SET e.lemma = 'tire'"
    store.cypher(edit, write=True, untrusted=True)
    assert store.lookup("tire")
