"""The manual says what the product does."""

import json
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from manual import PAGES, WrongStatusError, commands_of, refreshed, with_references
from support import IS_WINDOWS, saved, slow

ADVICE = "run `make docs`, and read the difference"
needs_bash = pytest.mark.skipif(IS_WINDOWS, reason="bash runs the examples")
README, *OTHERS = (page for page in PAGES if "```console" in page.read_text("utf-8"))


@needs_bash
@pytest.mark.parametrize("page", [README, *slow(*OTHERS)], ids=lambda page: page.name)
def test_a_page_is_current(page):
    assert page.read_text("utf-8") == refreshed(page), ADVICE


def test_the_reference_tables_are_current():
    texts = {page.name: page.read_text("utf-8") for page in PAGES}
    assert [name for name, text in texts.items() if text != with_references(text)] == [], ADVICE


@needs_bash
@pytest.mark.parametrize(
    "command",
    [
        "false",
        "false | cat",
        "false; true",
        "git diff --no-index examples/olif.xml",
        "echo 'error: it failed'",
        "echo 'error duplicate-id: 1 in x'",
    ],
)
def test_an_example_whose_status_belies_its_output_is_refused(command):
    with pytest.raises(WrongStatusError):
        refreshed(saved(f"```console\n$ {command}\n```\n", "page.md"))


@needs_bash
@pytest.mark.parametrize("passing", ["Standard", "Legacy"])
def test_powershell_passes_the_same_arguments_as_bash(powershell, passing):
    """The legacy way to pass arguments is that of Windows PowerShell, which drops inner quotes."""
    commands = [x for page in PAGES for x in commands_of(page) if not x.startswith("echo ")]
    for name in ("termgraph", "git"):
        program = f"import json, sys; print(json.dumps([{name!r}, *sys.argv[1:]]))"
        saved(f"#!{sys.executable}\n{program}", name).chmod(0o755)
    lines = (f"$PSNativeCommandArgumentPassing = '{passing}'", *commands)
    path = f"{Path.cwd()}{os.pathsep}{os.environ['PATH']}"
    environment = {**os.environ, "PATH": path, "POWERSHELL_TELEMETRY_OPTOUT": "1"}
    command = [powershell, "-NoProfile", "-File", saved("\n".join(lines), "examples.ps1")]
    passed = subprocess.check_output(command, env=environment).splitlines()
    assert list(map(json.loads, passed)) == list(map(shlex.split, commands))


def test_links_lead_somewhere():
    links = [
        page.parent / target
        for page in PAGES
        for target in re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text("utf-8"))
    ]
    assert {link.resolve() for link in links} >= {page.resolve() for page in PAGES[1:]}
    assert [link for link in links if not link.exists()] == []
