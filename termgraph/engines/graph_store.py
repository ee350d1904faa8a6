"""Sends a named graph to a server of the SPARQL 1.1 Graph Store Protocol."""

import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import httpx

from termgraph.errors import ServerError

_PREFIX = "TERMGRAPH_PUBLISH"
# A server may take long over a large graph after it has all of it.
_TIMEOUT = httpx.Timeout(3600, connect=15)


@dataclass(frozen=True)
class _Body:
    """Unlike a generator it can be sent again, as digest authentication may need."""

    chunks: Callable[[], Iterator[bytes]]

    def __iter__(self) -> Iterator[bytes]:
        return self.chunks()


def put(url: str, graph: str, triples: Callable[[], Iterator[bytes]]) -> None:
    """Replace `graph` with these N-Triples. No redirect is followed."""
    target = _checked(url).copy_set_param("graph", graph)
    token = os.environ.get(f"{_PREFIX}_TOKEN", "").strip()
    if not (token.isascii() and token.isprintable()):
        raise ServerError(f"{_PREFIX}_TOKEN holds characters that a header cannot")
    headers = {"Authorization": f"Bearer {token}"} if token else {}
    try:
        with httpx.Client(headers=headers, timeout=_TIMEOUT) as client:
            # A server that refuses a long upload just hangs up, so its reason is asked for first.
            answer = client.head(target)
            if auth := None if token else _authentication(answer):
                client.auth = auth
                answer = client.head(target)
            if not (answer.is_redirect or answer.status_code == httpx.codes.UNAUTHORIZED):
                kind = {"Content-Type": "application/n-triples"}
                answer = client.put(target, content=_Body(triples), headers=kind)
    except httpx.HTTPError as error:
        raise ServerError(f"{url} cannot be reached, or hung up: {error}") from None
    if not answer.is_success:
        raise ServerError(f"{url} answered {answer.status_code} {_explanation(answer)}")


def _checked(url: str) -> httpx.URL:
    try:
        parsed = httpx.URL(url)
    except httpx.InvalidURL as error:
        raise ServerError(f"the URL is not valid: {error}") from None
    if parsed.userinfo:
        raise ServerError(f"give credentials in {_PREFIX}_USERNAME and _PASSWORD, not in the URL")
    if parsed.scheme not in ("http", "https") or not parsed.host:
        raise ServerError(f"{url!r} is not an http or https URL")
    if "graph" in parsed.params or "default" in parsed.params:
        raise ServerError("give the URL without a graph; the graph is named by the lexicon's IRI")
    return parsed


def _authentication(challenge: httpx.Response) -> httpx.Auth | None:
    user, password = (os.environ.get(f"{_PREFIX}_{name}", "") for name in ("USERNAME", "PASSWORD"))
    wants_digest = challenge.headers.get("www-authenticate", "").lower().startswith("digest")
    return (httpx.DigestAuth if wants_digest else httpx.BasicAuth)(user, password) if user else None


def _explanation(answer: httpx.Response) -> str:
    if answer.is_redirect:
        return f"{answer.reason_phrase}; it has moved to {answer.headers.get('location')}"
    if answer.status_code in (httpx.codes.UNAUTHORIZED, httpx.codes.FORBIDDEN):
        return f"{answer.reason_phrase}; check {_PREFIX}_USERNAME and _PASSWORD, or _TOKEN"
    is_plain = answer.headers.get("content-type", "").startswith("text/plain")
    said = " ".join(answer.text.split())[:300]
    return f"{answer.reason_phrase}: {said}" if is_plain and said else answer.reason_phrase
