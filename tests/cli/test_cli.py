"""The command, as a process."""

import csv
import io
import json
import os

import pytest
from support import OLIF, SWAHILI, assert_same, entry, olif, run, saved

import termgraph


def test_the_main_job():
    loaded = run("load", OLIF, SWAHILI)
    assert (loaded.returncode, loaded.stderr) == (0, "")
    assert " ".join(loaded.stdout.splitlines()[3].split()) == "swahili lift 15 17 0 13 0 false"
    count = run("cypher", "MATCH (a)-[:BROADER]->(b) RETURN count(*) AS n", "--json")
    assert json.loads(count.stdout) == [{"n": 15}]
    exported = run("export", "swahili", "-o", "out.lift")
    assert exported.stdout == "Wrote out.lift\nWrote swahili.lift-ranges\n"
    assert_same(SWAHILI, "out.lift")
    assert run("drop", "swahili").stdout == "Dropped swahili.\n"
    assert [row["name"] for row in json.loads(run("list", "--json").stdout)] == ["olif"]


def test_an_edit_and_a_new_base(store):
    store.load(saved(olif(entry("a"))))
    run("cypher", "--write", "MATCH (e:Entry) SET e.lemma = 'b'", "--store", store.path)
    run("base", "https://example.org/", "--store", store.path)
    assert (len(store.lookup("b")), store.base()) == (1, "https://example.org/")


def test_warnings_go_to_standard_error():
    done = run("load", saved(olif(entry("a", "<mine/>" * 2))).name, "--json")
    assert json.loads(done.stdout)[0]["senses"] == 1
    assert done.stderr == (
        "warning: unknown element, kept as Extra (2 times), first: <mine> in <entry> "
        "[x.xml, line 2]\n"
    )


def test_a_failure_is_one_line_and_status_1():
    done = run("load", saved("<olif>\n<body>").name)
    assert (done.returncode, done.stdout) == (1, "")
    assert done.stderr == (
        "error: x.xml, line 2: the file is cut short: it ends inside <body>, opened on line 2\n"
    )


@pytest.mark.parametrize(
    "arguments",
    [
        ["load"],
        ["nonsense"],
        ["export", "x"],
        ["list", "--json", "--csv"],
        ["load", "a", "b", "--name", "x"],
    ],
)
def test_wrong_usage_is_status_2(arguments):
    assert run(*arguments).returncode == 2


def test_version():
    assert run("--version").stdout == f"termgraph {termgraph.__version__}\n"


def test_the_store_is_named_before_or_after_the_command_or_in_the_environment(examples):
    environment = {**os.environ, "TERMGRAPH_STORE": str(examples.path)}
    outputs = {
        run("--store", examples.path, "list").stdout,
        run("list", "--store", examples.path).stdout,
        run("list", env=environment).stdout,
    }
    assert len(outputs) == 1
    assert "swahili" in outputs.pop()


def test_text_stays_text(examples):
    values = ["=1+1", '"a",\nb', "[red]x[/red]", "\x1b[2J\x9b", "بيت"]
    query = f"UNWIND {values!r} AS v RETURN v, -1 AS n"
    query = query.encode("raw_unicode_escape").decode("unicode_escape")
    options = {"input": query, "env": {**os.environ, "PYTHONIOENCODING": "ascii"}}

    def output(*flags):
        return run("cypher", "-", "--store", examples.path, *flags, **options).stdout

    assert [row["v"] for row in json.loads(output("--json"))] == values
    assert list(csv.reader(io.StringIO(output("--csv")))) == [
        ["v", "n"],
        *([value, "-1"] for value in ["'=1+1", *values[1:]]),
    ]
    table = output()
    assert "[red]x[/red]" in table
    assert r"\x1b[2J\x9b" in table
