"""Another package can add a format. The one here is that of docs/how-to/add-a-format.md."""

import os
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from support import ROOT, TREES, run, saved

from termgraph import TermgraphError

EXAMPLE = ROOT / "docs" / "add-a-format"
SAMPLE = EXAMPLE / "swahili.words"


def installed(*, also=""):
    """An environment in which Python finds the example, as it would after `pip install`."""
    project = tomllib.loads((EXAMPLE / "pyproject.toml").read_text("utf-8"))["project"]
    [(group, points)] = project["entry-points"].items()
    (record := Path("site/termgraph_wordlist-1.0.dist-info")).mkdir(parents=True)
    (record / "METADATA").write_text(f"Name: {project['name']}\nVersion: 1.0\n")
    lines = (f"[{group}]", *(f"{name} = {module}" for name, module in points.items()), also)
    (record / "entry_points.txt").write_text("\n".join(lines))
    path = (record.parent.absolute(), EXAMPLE, os.environ.get("PYTHONPATH"))
    return os.environ | {"PYTHONPATH": os.pathsep.join(map(str, filter(None, path)))}


@pytest.mark.slow
def test_an_added_format_keeps_the_contract():
    suite = Path(__file__).with_name("test_contract.py")
    command = [sys.executable, "-m", "pytest", "-q", "-pno:cacheprovider", suite, "-kwordlist"]
    environment = installed() | {"TERMGRAPH_SAMPLES": str(EXAMPLE)}
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout


def test_help_messages_and_meanings_know_an_added_format():
    environment = installed()
    assert "OntoLex or Wordlist" in " ".join(run("load", "--help", env=environment).stdout.split())
    assert "OntoLex and Wordlist" in run("load", saved("<x/>"), env=environment).stderr
    run("load", SAMPLE, env=environment)
    assert "kula" in run("lookup", "kula", "--pos", "verb", env=environment).stdout
    without = run("export", "swahili", "-o", "out")
    assert (without.returncode, "install the package" in without.stderr) == (1, True)


def with_plugin(formats):
    """An environment with the example, and with a package whose FORMATS are made from it."""
    environment = installed(also="other = other")
    imports = "from dataclasses import replace\nfrom termgraph.formats.base import LoadOption\n"
    imports += "import termgraph_wordlist\n[WORDS] = termgraph_wordlist.FORMATS\n"
    saved(f"{imports}FORMATS = [{formats}]", "site/other.py")
    return environment


@pytest.mark.parametrize(
    ("formats", "warning"),
    [
        ("no_such_name", "plug-in other is left out"),
        ("1", "plug-in other is left out"),
        ("LoadOption('name', 'N', '')", "'name' cannot be the name of an option"),
        ("replace(WORDS, name='x', adapt=print)", "needs an empty_document"),
        ("replace(WORDS, name='x', detect=lambda head: 1 / 0)", "ZeroDivisionError"),
    ],
)
@pytest.mark.slow
def test_a_faulty_package_gives_a_warning_and_stops_no_load(formats, warning):
    done = run("load", SAMPLE, env=with_plugin(formats))
    assert (done.returncode, warning in done.stderr) == (0, True)


def test_an_option_reaches_the_reader_and_a_bad_value_is_one_message():
    read = "lambda ctx: print(ctx.options) or WORDS.read(ctx)"
    option = "LoadOption('row_count', 'N', 'How many.', int)"
    other = f"replace(WORDS, name='x', options=({option},), read={read})"
    environment = with_plugin(other)
    assert "{'row_count': [3]}" in run("load", SAMPLE, "--row-count", "3", env=environment).stdout
    done = run("load", SAMPLE, "--row-count", "many", env=environment)
    assert (done.returncode, "the option row_count cannot be" in done.stderr) == (1, True)


def test_an_option_that_no_format_has_is_refused(store):
    with pytest.raises(TermgraphError, match=r"'sheet' is not a known option of load.*schema_path"):
        store.load(TREES, sheet="1")
