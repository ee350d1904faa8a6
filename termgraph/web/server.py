"""Puts the routes and their guards together, and runs them on uvicorn."""

import socket
import sys
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from math import inf
from urllib.parse import urlsplit

import uvicorn
from starlette.applications import Starlette
from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.middleware.cors import CORSMiddleware
from starlette.responses import PlainTextResponse
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from termgraph.api.session import Session
from termgraph.errors import TermgraphError
from termgraph.web import descriptions, pages, protocol, query_page, rendering, scan_page
from termgraph.web.addresses import STATIC, WithoutRootPath, is_loopback
from termgraph.web.request_bodies import MOST_REQUEST_BYTES
from termgraph.web.service import Service, Settings

_HEADERS = {
    "X-Content-Type-Options": "nosniff",
    "Content-Security-Policy": (
        "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self'; "
        "img-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
    ),
}


def serve(session: Session, settings: Settings) -> None:
    if not (0 < settings.timeout < 1e8 and 0 < settings.max_result < inf):
        raise TermgraphError("the time limit and the largest result must be numbers above 0")
    with _bound(settings) as listener:
        service = Service(session, settings)
        host, port = listener.getsockname()[:2]
        checks_host = is_loopback(host) or bool(settings.allow_hosts)
        app: ASGIApp = _Guard(_application(service), service, checks_host)
        if settings.cors:
            # Outermost, so that errors have its headers too.
            app = CORSMiddleware(app, ["*"], allow_methods=["GET", "POST"], allow_headers=["*"])
        config = uvicorn.Config(
            app,
            http="h11",
            ws="none",
            log_level="warning",
            server_header=False,
            timeout_graceful_shutdown=2,
            h11_max_incomplete_event_size=2 * MOST_REQUEST_BYTES,
        )
        listener.listen()
        name = f"[{host}]" if ":" in host else host
        home = f"http://{name}:{port}{settings.root_path}/"
        print(f"Serving {home}sparql", file=sys.stderr)
        print(f"Browse at {home}", file=sys.stderr)
        print("Press Ctrl+C to stop the server.", file=sys.stderr, flush=True)
        with suppress(KeyboardInterrupt):
            uvicorn.Server(config).run([listener])


def _bound(settings: Settings) -> socket.socket:
    """Bind the port before the index is built, so that a port that is taken is told at once."""
    family = socket.AF_INET6 if ":" in settings.host else socket.AF_INET
    # asyncio turns Nagle's delay off only on sockets that name their protocol.
    listener = socket.socket(family, socket.SOCK_STREAM, socket.IPPROTO_TCP)
    try:
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, sys.platform != "win32")
        listener.bind((settings.host or "127.0.0.1", settings.port))
    except (OSError, OverflowError, TypeError) as error:
        listener.close()
        cause = getattr(error, "strerror", None) or error
        place = f"{settings.host}, port {settings.port}"
        raise TermgraphError(f"cannot listen on {place}: {cause}") from None
    return listener


def _application(service: Service) -> ASGIApp:
    @asynccontextmanager
    async def lifespan(_app: Starlette) -> AsyncIterator[None]:
        yield
        await service.workers.close()

    routes: list[Route | Mount] = [
        Route("/sparql", protocol.endpoint, methods=["GET", "POST"]),
        Route("/.well-known/void", descriptions.describe_dataset),
        Route("/ontology", descriptions.describe_ontology),
        Route("/search", pages.search),
        Route("/suggest", pages.suggest),
        Route("/words", pages.words),
        Route("/hierarchy", pages.hierarchy),
        Route("/translate", pages.translation),
        Route("/scan", scan_page.scan, methods=["GET", "POST"]),
        Route("/query", query_page.query),
        Route(f"{STATIC}/views.css", rendering.shared_style),
        Mount(STATIC, StaticFiles(packages=[(__package__, "static")])),
        Route("/{path:path}", descriptions.describe_node),
    ]
    handlers = dict.fromkeys((HTTPException, TermgraphError), rendering.failure)
    app = Starlette(routes=routes, lifespan=lifespan, exception_handlers=handlers)
    app.state.service = service
    return WithoutRootPath(app, service.settings.root_path, {route.path for route in routes})


class _Guard:
    """Checks the Host header: else a site could point its own name at this server."""

    def __init__(self, app: ASGIApp, service: Service, checks_host: bool) -> None:
        self._app = app
        self._service = service
        self._checks_host = checks_host

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        app = self._app
        if scope["type"] == "http" and self._checks_host and not self._is_own(Headers(scope=scope)):
            app = PlainTextResponse(
                "the Host header names a host that --allow-host does not allow", 403
            )
        await app(scope, receive, with_headers)

    def _is_own(self, headers: Headers) -> bool:
        settings = self._service.settings
        try:
            host = urlsplit(f"//{headers.get('host', '')}").hostname or ""
        except ValueError:
            return False
        if is_loopback(host) or host in map(str.lower, (settings.host, *settings.allow_hosts)):
            return True
        return host == urlsplit(self._service.base()).hostname
