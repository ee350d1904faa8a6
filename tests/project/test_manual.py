"""The manual says what the product does."""

import json
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from manual import PAGES, WrongStatusError, commands_of, refreshed
from references import with_references
from support import IS_WINDOWS, ROOT, saved, slow

ADVICE = "run `make docs`, and read the difference"
needs_bash = pytest.mark.skipif(IS_WINDOWS, reason="bash runs the examples")
README, *OTHERS = (page for page in PAGES if "```console" in page.read_text("utf-8"))


@needs_bash
@pytest.mark.parametrize("page", [README, *slow(*OTHERS)], ids=lambda page: page.name)
def test_a_page_is_current(page):
    assert page.read_text("utf-8") == refreshed(page), ADVICE


@pytest.mark.slow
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


@needs_bash
def test_a_file_that_a_page_shows_is_there_for_the_commands_after_it():
    page = "<!-- file: a.txt -->\n```text\nhello\n```\n```console\n$ cat a.txt\n{}```\n"
    assert refreshed(saved(page.format(""), "page.md")) == page.format("hello\n")


def anchors_of(page):
    """The names that GitHub gives to a page's headings."""
    headings = re.findall(r"^#+ (.+)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links_of(page):
    for target in re.findall(r"\]\((?!https?:)([^) ]+)\)", page.read_text("utf-8")):
        path, _, anchor = target.partition("#")
        yield (page.parent / path).resolve() if path else page, anchor


def test_links_lead_to_a_file_and_a_heading():
    broken = [
        f"{page.name}: {path.name}#{anchor}"
        for page in PAGES
        for path, anchor in links_of(page)
        if not path.exists() or (anchor and anchor not in anchors_of(path))
    ]
    assert broken == []


def test_the_readme_lists_every_page():
    assert {page.resolve() for page in PAGES[1:]} <= {path for path, _ in links_of(README)}


def test_the_code_names_only_pages_that_exist():
    sources = [*ROOT.glob("termgraph/**/*.py"), *ROOT.glob("mappings/*.toml")]
    named = {
        x for path in sources for x in re.findall(r"docs/[\w/-]+\.md", path.read_text("utf-8"))
    }
    assert named
    assert [name for name in named if not (ROOT / name).exists()] == []
