"""The command, as a process."""

import csv
import io
import json
import os
import subprocess
import sys

import pytest
from support import (
    IS_WINDOWS,
    OLIF,
    SWAHILI,
    assert_same,
    entry,
    hierarchy,
    olif,
    run,
    saved,
    words,
)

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


@pytest.mark.slow
def test_an_edit_and_a_new_base(store):
    store.load(saved(olif(entry("a"))))
    run("cypher", "--write", "MATCH (e:Entry) SET e.lemma = 'b'", "--store", store.path)
    run("base", "https://example.org/", "--store", store.path)
    assert (len(store.lookup("b")), store.base()) == (1, "https://example.org/")


def test_warnings_go_to_standard_error():
    done = run("load", saved(olif(entry("a", "<mine/>" * 2))).name, "--json")
    assert json.loads(done.stdout)[0]["senses"] == 1
    assert done.stderr == (
        "warning: an unknown element is kept unchanged, as an Extra (2 times), "
        "first: <mine> in <entry> "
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


@pytest.mark.slow
def test_text_stays_text(examples):
    values = ["=1+1", '"a",\nb', "[red]x[/red]", "\x1b[2J\x9b", "بيت"]
    query = f"UNWIND {values!r} AS v RETURN v, -1 AS n"
    query = query.encode("raw_unicode_escape").decode("unicode_escape")
    environment = {**os.environ, "PYTHONIOENCODING": "ascii"}

    def output(*flags):
        with saved(query, "query.txt").open("rb") as stdin:
            arguments = ("cypher", "-", "--store", examples.path, *flags)
            return run(*arguments, stdin=stdin, env=environment).stdout

    assert [row["v"] for row in json.loads(output("--json"))] == values
    assert list(csv.reader(io.StringIO(output("--csv")))) == [
        ["v", "n"],
        *([value, "-1"] for value in ["'=1+1", *values[1:]]),
    ]
    table = output()
    assert "[red]x[/red]" in table
    assert r"\x1b[2J\x9b" in table


def test_messages_in_a_pipe_are_utf8_whatever_the_locale():
    done = run("load", "Ёж é.xml", env={**os.environ, "PYTHONIOENCODING": "cp1252"})
    assert done.stderr.startswith("error: Ёж é.xml: cannot be read")


def test_a_query_may_come_in_utf16(examples):
    with saved("RETURN 'é' AS v".encode("utf-16"), "query.txt").open("rb") as query:
        done = run("cypher", "-", "--json", "--store", examples.path, stdin=query)
    assert json.loads(done.stdout) == [{"v": "é"}]


def test_a_file_whose_name_starts_with_a_tilde():
    done = run("load", words("a", name="~$a.xml").name, "--json")
    assert json.loads(done.stdout)[0]["name"] == "~$a"


def on_a_latin1_terminal(*arguments):
    screen, terminal = os.openpty()
    command = [sys.executable, "-m", "termgraph", *arguments]
    subprocess.run(command, stdout=terminal, env={**os.environ, "PYTHONIOENCODING": "latin-1"})
    shown = os.read(screen, 4000)
    for descriptor in (screen, terminal):
        os.close(descriptor)
    return shown.decode("latin-1").replace("\r", "")


@pytest.mark.skipif(IS_WINDOWS, reason="a console of Windows shows all of Unicode")
def test_a_legacy_terminal_gets_what_it_can_show(store):
    store.load(saved(hierarchy(("é ж", "a"))))
    place = ("--store", store.path)
    assert on_a_latin1_terminal("tree", "a", *place).endswith("\n`- é \\u0436\n")
    assert json.loads(on_a_latin1_terminal("tree", "a", "--json", *place))[1]["lemma"] == "é ж"
    query = "SELECT ?w { [] tg:lemma ?w FILTER(?w != 'a') }"
    assert "é \\u0436" in on_a_latin1_terminal("sparql", query, "--format", "tsv", *place)
