"""Sends a password to an HTTP server in the safest way that the server asks for."""

import re
from collections.abc import Generator
from urllib.request import parse_http_list

import httpx

from termgraph.errors import ServerError

_Flow = Generator[httpx.Request, httpx.Response, None]
# A challenge starts with the name of its scheme. A parameter starts with a name and `=`.
_SCHEME = re.compile(r"([\w.+-]+)(?:\s+[^\s=]|$)")
_REFUSALS = (httpx.codes.UNAUTHORIZED, httpx.codes.FORBIDDEN, httpx.codes.NOT_FOUND)


def challenges(answer: httpx.Response) -> dict[str, str]:
    """The first challenge of each scheme, by its name in lower case. A header may hold several."""
    found: list[tuple[str, list[str]]] = []
    for item in filter(None, parse_http_list(answer.headers.get("www-authenticate", ""))):
        if scheme := _SCHEME.match(item):
            found.append((scheme[1].lower(), [item]))
        elif found:
            found[-1][1].append(item)
    return {scheme: ", ".join(items) for scheme, items in reversed(found)}


class PasswordAuth(httpx.Auth):
    """Digest authentication if the server offers it, and basic authentication if it does not.

    Basic authentication shows the password to whoever can see the request, so it is never the first
    try. It is also used if the server refuses a PUT and names no scheme at all, as some do.
    """

    def __init__(self, user: str, password: str) -> None:
        self._digest = httpx.DigestAuth(user, password)
        self._basic = httpx.BasicAuth(user, password)
        self._uses_basic = False

    def auth_flow(self, request: httpx.Request) -> _Flow:
        digest = self._digest.auth_flow(request)
        answer = yield next(self._basic.auth_flow(request) if self._uses_basic else digest)
        if answer.status_code not in _REFUSALS:
            return
        offered = challenges(answer)
        if "digest" in offered and answer.status_code == httpx.codes.UNAUTHORIZED:
            if self._uses_basic:
                self._uses_basic = False
                next(digest)
            yield _answering(digest, answer, offered["digest"])
        elif "authorization" not in request.headers and _takes_basic(offered, answer):
            self._uses_basic = True
            yield next(self._basic.auth_flow(request))


def _takes_basic(offered: dict[str, str], answer: httpx.Response) -> bool:
    return "basic" in offered if offered else answer.request.method == "PUT"


def _answering(digest: _Flow, answer: httpx.Response, challenge: str) -> httpx.Request:
    # httpx finds a digest challenge only at the start of a header.
    answer.headers["www-authenticate"] = challenge
    try:
        return digest.send(answer)
    except (KeyError, ValueError, NotImplementedError, StopIteration):
        raise ServerError(
            f"{answer.url.host} asks for a kind of digest authentication that termgraph does not "
            f"have: {challenge}"
        ) from None
