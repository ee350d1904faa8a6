"""Asks a server that a test has started."""

import json
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import ProxyHandler, Request, build_opener


def fetch(url, data=None, headers=None, method=None, **fields):
    url += f"?{urlencode(fields, doseq=True)}" if fields else ""
    try:
        response = build_opener(ProxyHandler({})).open(
            Request(url, data, headers or {}, method=method)
        )
    except HTTPError as error:
        response = error
    with response:
        response.text = response.read().decode()
    return response


def values(response):
    rows = json.loads(response.text)["results"]["bindings"]
    return [cell["value"] for row in rows for cell in row.values()]
