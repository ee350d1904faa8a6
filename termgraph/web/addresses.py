"""Where the server's pages are for its clients, who may reach it through a reverse proxy."""

import re
from collections.abc import Collection
from ipaddress import ip_address
from urllib.parse import quote, unquote, urlencode, urlsplit

from starlette.requests import Request
from starlette.types import ASGIApp, Receive, Scope, Send

from termgraph.errors import TermgraphError
from termgraph.rdf.iris import DEFAULT_BASE

STATIC = "/static"
_FOLDERS = re.compile(r"(?:/(?!\.\.?(?:/|$))[\w.~-]+)*")


def checked_root_path(given: str) -> str:
    """Return a root path as a link has it: empty, or with a slash before it and none after."""
    folders = unquote(given).strip("/")
    path = folders and f"/{folders}"
    if not _FOLDERS.fullmatch(path):
        raise TermgraphError(f"{given!r} cannot be the root path: give only a path, such as /terms")
    if path == STATIC:
        raise TermgraphError(f"{given!r} cannot be the root path: the server has its files there")
    return quote(path)


class WithoutRootPath:
    """Takes the root path off each request that still has it, so a proxy may strip it or not."""

    def __init__(self, app: ASGIApp, root_path: str, routes: Collection[str]) -> None:
        self._app = app
        self._root = unquote(root_path)
        self._routes = routes

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        path = scope.get("path", "")
        # Under the root path `/search`, a proxy that strips it sends `/search` for the search page.
        if self._root and f"{path}/".startswith(f"{self._root}/") and path not in self._routes:
            rest = scope["raw_path"].split(b"/")[self._root.count("/") + 1 :]
            paths = {"path": path[len(self._root) :] or "/", "raw_path": b"/" + b"/".join(rest)}
            scope = {**scope, **paths}
        await self._app(scope, receive, send)


def address(request: Request, path: str, /, **fields: object) -> str:
    """The link to one of the server's routes, with those of the fields that have a value."""
    given = {name: value for name, value in fields.items() if value not in (None, "")}
    return _root_path(request) + path + (f"?{urlencode(given)}" if given else "")


def node_address(request: Request, id_: str) -> str:
    """The link to a node: the path of its IRI, put under the root path if it is not there."""
    if "folder" not in request.scope["state"]:
        root, folder = _root_path(request), folder_of(request.app.state.service.base())
        request.state.folder = folder if folder.startswith(f"{root}/") else root + folder
    return f"{request.state.folder}{quote(id_)}"


def folder_of(base: str) -> str:
    """The path of a base, as a request has it. Two slashes at its start would name a host."""
    return "/" + quote(urlsplit(base).path, safe="/%").lstrip("/")


def public_address(request: Request, path: str) -> str:
    """The whole address of a route, as clients must ask for it. Raises ValueError."""
    base, asked = request.app.state.service.base(), request.url
    published = urlsplit(base)
    # A proxy may pass on the host without its port and scheme, or name the server in its place.
    is_published = asked.hostname == published.hostname and asked.port in (None, published.port)
    is_replaced = _root_path(request) and _is_the_server_itself(request)
    origin = published if base != DEFAULT_BASE and (is_published or is_replaced) else asked
    return f"{origin.scheme}://{origin.netloc}{address(request, path)}"


def is_loopback(host: str) -> bool:
    try:
        return host == "localhost" or ip_address(host).is_loopback
    except ValueError:
        return False


def _is_the_server_itself(request: Request) -> bool:
    (host, port), asked = request.scope["server"], request.url
    return asked.port == port and (asked.hostname == host or is_loopback(asked.hostname or ""))


def _root_path(request: Request) -> str:
    return str(request.app.state.service.settings.root_path)
