"""The manual says what the product does."""

import re

import pytest
from manual import PAGES, WrongStatusError, refreshed, with_references
from support import saved, slow

ADVICE = "run `make docs`, and read the difference"
README, *OTHERS = (page for page in PAGES if "```console" in page.read_text("utf-8"))


@pytest.mark.parametrize("page", [README, *slow(*OTHERS)], ids=lambda page: page.name)
def test_a_page_is_current(page):
    assert page.read_text("utf-8") == refreshed(page), ADVICE


def test_the_reference_tables_are_current():
    texts = {page.name: page.read_text("utf-8") for page in PAGES}
    assert [name for name, text in texts.items() if text != with_references(text)] == [], ADVICE


@pytest.mark.parametrize(
    "command",
    [
        "false",
        "false | cat",
        "false; true",
        "diff missing examples/olif.xml",
        "echo 'error: it failed'",
        "echo 'error duplicate-id: 1 in x'",
    ],
)
def test_an_example_whose_status_belies_its_output_is_refused(command):
    with pytest.raises(WrongStatusError):
        refreshed(saved(f"```console\n$ {command}\n```\n", "page.md"))


def test_links_lead_somewhere():
    links = [
        page.parent / target
        for page in PAGES
        for target in re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text("utf-8"))
    ]
    assert {link.resolve() for link in links} >= {page.resolve() for page in PAGES[1:]}
    assert [link for link in links if not link.exists()] == []
