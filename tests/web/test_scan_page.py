"""The limits of the page that scans a text. test_browser.py has what the page shows."""

from urllib.parse import urlencode

import pytest
from support import serving
from web_client import fetch


@pytest.fixture(scope="module")
def site(examples):
    with serving(examples, "--max-result", "0.1") as endpoint:
        yield endpoint.replace("sparql", "scan")


def post(address, **fields):
    response = fetch(address, urlencode({"lang": "en"} | fields).encode())
    return response.status, response.text


@pytest.mark.parametrize(
    ("fields", "status", "message"),
    [
        ({"text": "Two dogs"}, 200, ">dogs</a></mark>"),
        ({"text": "dog", "lang": ""}, 400, "choose the language of the text"),
        ({"text": "dog", "translation": "Hund"}, 400, "choose the language of the translation"),
        ({"text": "dog", "lang": "en-x-mine"}, 400, "is not a known language"),
        ({"text": "dog", "lexicon": "x"}, 400, "is not a known lexicon"),
        ({"text": b"\xff"}, 400, "not UTF-8"),
        ({"text": "a" * 50_001}, 413, "takes at most 50,000 characters"),
        ({"text": "a" * (1 << 20)}, 413, "the request is over"),
        ({"text": "dog " * 2000}, 422, "the result is over 0.1 MB"),
    ],
)
def test_a_text_is_scanned_or_refused(site, fields, status, message):
    answered, text = post(site, **fields)
    assert answered == status
    assert message in text


@pytest.mark.slow
def test_a_scan_stops_at_the_time_limit(examples):
    with serving(examples, "--timeout", "1e-9") as endpoint:
        status, text = post(endpoint.replace("sparql", "scan"), text="dog")
    assert status == 503
    assert "stopped at the time limit" in text
