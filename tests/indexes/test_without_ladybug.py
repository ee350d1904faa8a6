"""Where Ladybug is not installed, or cannot start, all but Cypher works."""

import json
import os
import shutil
from pathlib import Path

import ladybug
import pytest
from support import OLIF, pick, run, saved


def absent():
    saved("import sys\nsys.modules['ladybug'] = None", "site/sitecustomize.py")


def unable_to_start():
    compiled = shutil.ignore_patterns("*.so", "*.pyd")
    shutil.copytree(Path(ladybug.__file__).parent, "site/ladybug", ignore=compiled)


def run_with(fault):
    Path("site").mkdir()
    fault()
    environment = {**os.environ, "PYTHONPATH": str(Path("site").absolute())}
    return lambda *arguments: run(*arguments, env=environment)


@pytest.mark.parametrize(
    ("fault", "remedy"), [(absent, 'pip install "ladybug>='), (unable_to_start, "OpenSSL 3")]
)
def test_cypher_says_what_to_install_and_the_library_answers(examples, fault, remedy):
    command, store = run_with(fault), ("--store", examples.path)
    for flags in ([], ["--write"]):
        done = command("cypher", "MATCH (e:Entry) RETURN e", *flags, *store)
        assert (done.returncode, done.stderr.count("\n"), remedy in done.stderr) == (1, 1, True)
    done = command("query", "ancestors", "word=pony", "--json", *store)
    assert (pick(json.loads(done.stdout), "lemma"), done.stderr) == (["horse", "animal"], "")


@pytest.mark.slow
def test_no_other_command_needs_it():
    command = run_with(absent)
    for arguments in (
        ("load", OLIF),
        *((name, "eat") for name in ("lookup", "translate", "tree")),
        ("export", "olif", "-o", "out.ttl"),
        ("export", "olif", "-o", "out.tbx", "--format", "tbx"),
        ("load", "out.ttl"),
        *((name,) for name in ("check", "list", "log", "undo", "query", "--help")),
    ):
        assert command(*arguments).returncode == 0, arguments
