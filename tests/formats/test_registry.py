"""Another package can add a format. The one here is the worked example of docs/architecture.md."""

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


def test_an_added_format_keeps_the_contract():
    suite = Path(__file__).with_name("test_contract.py")
    command = [sys.executable, "-m", "pytest", "-q", "-pno:cacheprovider", suite, "-kwordlist"]
    environment = installed() | {"TERMGRAPH_SAMPLES": str(EXAMPLE)}
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout


def test_help_messages_and_meanings_know_an_added_format():
    environment = installed()
    assert "RDF or Wordlist" in " ".join(run("load", "--help", env=environment).stdout.split())
    assert "RDF and Wordlist" in run("load", saved("<x/>"), env=environment).stderr
    run("load", SAMPLE, env=environment)
    assert "kula" in run("lookup", "kula", "--pos", "verb", env=environment).stdout
    without = run("export", "swahili", "-o", "out")
    assert (without.returncode, "install the package" in without.stderr) == (1, True)


def test_a_broken_package_is_left_out_with_a_warning():
    done = run("load", SAMPLE, env=installed(also="broken = no_such_package"))
    assert (done.returncode, "plug-in no_such_package is left out" in done.stderr) == (0, True)


def test_an_option_that_no_format_has_is_refused(store):
    with pytest.raises(TermgraphError, match=r"'sheet' is not a known option of load.*schema_path"):
        store.load(TREES, sheet="1")
