"""What `--help` shows."""

import re

from support import run

from termgraph.cli import _COMMANDS


def test_every_command_is_listed_once_under_a_purpose():
    text = run("--help").stdout
    listed = re.findall(r"^  ([a-z][\w-]+)  +[A-Z].*\.$", text.partition("Commands")[2], re.M)
    commands = [name for names in _COMMANDS.values() for name in names]
    assert sorted(listed) == sorted([*commands, "neo4j"])
    assert re.search(r"^Commands to edit:\n  create ", text, re.MULTILINE)


def test_an_argument_is_shown_as_it_is_typed():
    text = run("load", "--help").stdout
    assert text.startswith("Usage: termgraph load [OPTIONS] FILE...\n")
    assert "\n  FILE...  A file in " in text
