"""The command `scan`, as a process."""

import json
import subprocess
import sys

import pytest
from support import pick, run, saved
from termbases import LISTS, store_of


@pytest.fixture(scope="module")
def scan(tmp_path_factory):
    with store_of(tmp_path_factory.mktemp("terms"), LISTS) as store:
        store.scan(text="allowlist", lang="en")
    return lambda *more, **options: run(
        "scan", "--store", store.path, "--lang", "en", *more, **options
    )


def test_a_finding_has_its_place_its_passage_and_what_to_use(scan):
    saved("An allowlist.\n\nÖffne\x1b[2J: two\nwhitelists.", "a.md")
    done = scan("lost.txt", "a.md")
    assert done.stdout.splitlines() == [
        "a.md:4:1: deprecated-term: 'whitelist' is deprecated; use 'allowlist'",
        "    Öffne\\x1b[2J: two [[whitelists]].",
    ]
    error, summary = done.stderr.splitlines()
    assert error.startswith("error: lost.txt: cannot be read")
    assert summary == "Found 1 deprecated term. 1 of the files could not be scanned."
    assert done.returncode == 1


def test_standard_input_with_no_fault_exits_with_0(scan):
    done = scan("-", "--all", "--json", input="Ö allowlists")
    assert pick(json.loads(done.stdout), "code", "file", "column") == [("term", "-", 3)]
    assert done.returncode == 0


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/stdin")
def test_a_pipe_can_be_named(scan):
    assert scan("/dev/stdin", input="whitelist").stdout.startswith("/dev/stdin:1:1: deprecated")


@pytest.mark.slow
def test_a_file_that_cannot_be_read_fails_a_scan_with_no_findings(scan):
    done = scan("-", "lost.txt", "--json", input="allowlist")
    assert (done.returncode, done.stdout) == (1, "[]\n")


def test_other_commands_import_nothing_that_only_a_scan_needs():
    program = "import sys, termgraph.cli as c; c._register([]); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert {"termgraph.scan", "simplemma", "regex", "polib"}.isdisjoint(modules)
