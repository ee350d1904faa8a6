"""Past a limit, a file is refused in one message, within 2 GB of memory."""

import re
import zipfile

import pytest
from support import column, entry, limited, olif, run, saved, slow, statement, transfer

from termgraph import EditError
from termgraph.runtime.limits import LONGEST_TEXT

LONG = 2 * LONGEST_TEXT


def choices(number):
    return statement(" ".join(f"( A{n} OR B{n} )" for n in range(number)))


def zip_bomb():
    with zipfile.ZipFile("x.xml", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("x.lift", "<lift>" + " " * (60 << 20))


PAST = {
    "depth": (lambda: "<olif><entry>" + "<a>" * 10_000_000, "nested more than 100 deep"),
    "depth, in a namespace": (
        lambda: '<olif xmlns:n="urn:n"><entry>' + "<n:a>" * 10_000_000,
        "nested more than 100 deep",
    ),
    "depth, closed again": (
        lambda: olif(entry("a", "<a>" * 100_000 + "</a>" * 100_000) * 5),
        "nested more than 100 deep",
    ),
    "a text": (lambda: olif(entry("x" * LONG)), "line 2: one text is over"),
    "an attribute": (lambda: olif(entry("a", id="x" * LONG)), "line 2: one text is over"),
    "a comment": (lambda: olif(f"<!--{'<' * LONG}-->"), "line 2: one text is over"),
    "an LREC field": (
        lambda: "Title : x\n" + "   more\n" * (LONG // 8),
        "line 1: one text is over",
    ),
    "an RDF literal": (lambda: f'<http://a/a> <http://a/b> "{"x" * LONG}" .', "one text is over"),
    "a zip": (zip_bomb, "expands to over 200 times"),
    "an entity, often": (
        lambda: f'<!DOCTYPE olif [<!ENTITY e "{"x" * 500_000}">]>' + olif(entry("&e;" * 10_000)),
        "entities expand to more than",
    ),
    "an entity in an attribute": (
        lambda: (
            f'<!DOCTYPE olif [<!ENTITY e "{"x" * 500_000}">]>' + olif(entry("a", id="&e;" * 10_000))
        ),
        "line 2: entities expand to more than",
    ),
    "clauses": (
        lambda: olif(entry("a", transfer("b", choices(60)))),
        "line 2: .*over 4,096 clauses",
    ),
    "tests": (lambda: olif(entry("a", transfer("b", choices(12)) * 500)), "the limit on tests"),
}
QUICK = ("depth", "a zip", "an entity, often")


@pytest.mark.parametrize("name", [*QUICK, *slow(*(name for name in PAST if name not in QUICK))])
def test_past_a_limit(name):
    make, message = PAST[name]
    if text := make():
        saved(text)
    done = run("load", "x.xml", preexec_fn=limited("RLIMIT_AS", 2 << 30))
    assert done.returncode == 1
    assert re.fullmatch(f"error: x.xml.*{message}.*\n", done.stderr)


def test_well_within_the_limits(store):
    deep = "<a>" * 90 + "</a>" * 90
    store.load(saved(olif(entry("x" * 1_000_000, deep + transfer("b", choices(8))))))
    assert column(store.cypher("MATCH (c:Clause) RETURN count(c)")) == [256]


def test_an_edit_is_held_to_them_too(store):
    groups = statement(" OR ".join(f"( A{n} OR B{n} )" for n in range(13)))
    store.load(saved(olif(entry("a", transfer("b", groups)))))
    outer = "MATCH (:Transfer)-->(:Condition)-->(o:Condition {kind: 'operator'})"
    with pytest.raises(EditError, match="over 4,096 clauses"):
        store.cypher(f"{outer} SET o.value = 'AND'", write=True)


def test_no_csv_cell_is_a_formula(store):
    store.load(saved(olif(entry("=1+1"))))
    query = "SELECT DISTINCT ?word (-1 AS ?n) { [] ontolex:writtenRep ?word }"
    for options in (["--csv"], ["--format", "csv"]):
        done = run("sparql", query, *options, "--store", store.path)
        assert done.stdout.splitlines() == ["word,n", "'=1+1,-1"]
