"""Sends a named graph to a server of the SPARQL 1.1 Graph Store Protocol."""

import os
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from email.utils import parsedate_to_datetime
from functools import partial

import httpx
from socksio import SOCKSError

from termgraph.errors import ServerError
from termgraph.remote.http_auth import PasswordAuth, challenges
from termgraph.runtime.progress import Progress, counted

_PREFIX = "TERMGRAPH_PUBLISH"
# A server may take long over a large graph after it has all of it.
_TIMEOUT = httpx.Timeout(3600, connect=15)
_BUSY = (httpx.codes.SERVICE_UNAVAILABLE, httpx.codes.TOO_MANY_REQUESTS)
# Seconds before each further try, unless the server says how long to wait.
_PAUSES = (1, 2, 4)
_LONGEST_PAUSE = 60


@dataclass(frozen=True)
class _Body:
    """A request's body. Unlike a generator it can be sent again, after a challenge or a pause."""

    chunks: Callable[[], Iterator[bytes]]
    size: int
    progress: Progress

    def __iter__(self) -> Iterator[bytes]:
        with self.progress.step("Publishing", self.size) as advance:
            yield from counted(self.chunks(), advance)


def put(url: str, graph: str, triples: Callable[[], Iterator[bytes]], progress: Progress) -> None:
    """Replace `graph` with these N-Triples. No redirect is followed."""
    target = _checked(url).copy_set_param("graph", graph)
    try:
        with _client() as client:
            # A server that refuses a long upload may just hang up, so it is asked first.
            answer = client.head(target)
            if not (answer.is_redirect or _is_challenge(answer)):
                body = _Body(triples, sum(map(len, triples())), progress)
                headers = {"Content-Type": "application/n-triples"}
                # Many servers and proxies refuse a body whose length they are not told.
                headers["Content-Length"] = str(body.size)
                send = partial(client.put, target, content=body, headers=headers)
                answer = _retried_while_busy(send, progress)
    except (httpx.HTTPError, SOCKSError) as error:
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


def _client() -> httpx.Client:
    """A client with the credentials, the proxy and the certificates that the environment names."""
    user, password, token = (
        os.environ.get(f"{_PREFIX}_{name}", "") for name in ("USERNAME", "PASSWORD", "TOKEN")
    )
    if not ((token := token.strip()).isascii() and token.isprintable()):
        raise ServerError(f"{_PREFIX}_TOKEN holds characters that an HTTP header cannot hold")
    headers = {"Authorization": f"Bearer {token}"} if token else {}
    auth = PasswordAuth(user, password) if user and not token else None
    try:
        return httpx.Client(headers=headers, auth=auth, timeout=_TIMEOUT)
    except (ValueError, httpx.InvalidURL) as error:
        raise ServerError(
            f"the proxy in HTTP_PROXY, HTTPS_PROXY or ALL_PROXY cannot be used: {error}; "
            "its address must start with http://, https:// or socks5://"
        ) from None
    except OSError as error:
        names = ("SSL_CERT_FILE", "SSL_CERT_DIR", "SSLKEYLOGFILE")
        given = ", ".join(f"{x} is {os.environ[x]}" for x in names if os.environ.get(x))
        cause = error.strerror or error
        raise ServerError(f"the certificates cannot be read: {cause}; {given}") from None


def _is_challenge(answer: httpx.Response) -> bool:
    return answer.status_code == httpx.codes.UNAUTHORIZED and bool(challenges(answer))


def _retried_while_busy(send: Callable[[], httpx.Response], progress: Progress) -> httpx.Response:
    """Send a PUT, and again while the server is busy. That is safe: it replaces the whole graph."""
    answer = send()
    for usual in _PAUSES:
        if answer.status_code not in _BUSY or (pause := _pause(answer, usual)) > _LONGEST_PAUSE:
            break
        with progress.step("Waiting for the server, which is busy"):
            time.sleep(pause)
        answer = send()
    return answer


def _pause(answer: httpx.Response, usual: float) -> float:
    """The seconds that `Retry-After` asks for. It holds a number or a date."""
    asked = answer.headers.get("retry-after", "").strip()
    with suppress(ValueError):
        if asked.isdecimal():
            return int(asked)
        return max(parsedate_to_datetime(asked).timestamp() - time.time(), 0)
    return usual


def _explanation(answer: httpx.Response) -> str:
    if answer.is_redirect:
        return f"{answer.reason_phrase}; it has moved to {answer.headers.get('location')}"
    reason = ": ".join(filter(None, (answer.reason_phrase, _said(answer))))
    return "; ".join(filter(None, (reason, _advice(answer))))


def _said(answer: httpx.Response) -> str:
    """The start of the answer's body, if that is plain text or JSON."""
    kind = answer.headers.get("content-type", "").partition(";")[0].strip().lower()
    is_readable = kind == "text/plain" or kind.endswith("json")
    return " ".join(answer.text.split())[:300] if is_readable else ""


def _advice(answer: httpx.Response) -> str:
    offered = challenges(answer).keys()
    if offered and offered.isdisjoint(("basic", "digest", "bearer")):
        schemes = " or ".join(sorted(offered))
        return f"it asks for {schemes} authentication, and termgraph has basic, digest and bearer"
    if answer.status_code in (httpx.codes.UNAUTHORIZED, httpx.codes.FORBIDDEN):
        return f"check {_PREFIX}_USERNAME and _PASSWORD, or _TOKEN"
    if answer.status_code in _BUSY:
        return "the server is busy, so try again later"
    return ""
