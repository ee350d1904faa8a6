"""The manual says what the product does."""

import re

import pytest
from manual import PAGES, refreshed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page_is_current(page):
    assert page.read_text("utf-8") == refreshed(page), "run `make docs`, and read the difference"


def test_links_lead_somewhere():
    links = [
        page.parent / target
        for page in PAGES
        for target in re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text("utf-8"))
    ]
    assert {link.resolve() for link in links} >= {page.resolve() for page in PAGES[1:]}
    assert [link for link in links if not link.exists()] == []
