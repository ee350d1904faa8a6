"""Turns a template into a response, and an error into a page or a line of text."""

import logging
from typing import Any
from urllib.parse import quote, urlencode, urlsplit

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse, PlainTextResponse, Response

from termgraph.errors import QueryError
from termgraph.output.html import style_sheet, templates
from termgraph.web.negotiation import accepted

HTML = "text/html"
_log = logging.getLogger("uvicorn.error")


def address(path: str, **fields: object) -> str:
    given = {name: value for name, value in fields.items() if value not in (None, "")}
    return f"{path}?{urlencode(given)}" if given else path


def node_address(request: Request, id_: str) -> str:
    """The path of the node's own IRI."""
    if "folder" not in request.scope["state"]:
        base = request.app.state.service.revision().base_iri
        # Two slashes at the start would name another host.
        request.state.folder = "/" + urlsplit(base).path.lstrip("/")
    return f"{request.state.folder}{quote(id_)}"


def page(request: Request, template: str, status: int = 200, /, **values: Any) -> Response:
    shared = {"href": lambda id_: node_address(request, id_), "address": address, "typed": ""}
    found = templates(__package__).get_template(template)
    text = found.render(shared | values, path=request.url.path)
    return HTMLResponse(text, status, headers={"Vary": "Accept"})


def shared_style(_request: Request) -> Response:
    return Response(style_sheet(), media_type="text/css")


def failure(request: Request, error: Exception) -> Response:
    if isinstance(error, HTTPException):
        status, message, headers = error.status_code, error.detail, error.headers
    elif isinstance(error, QueryError):
        status, message, headers = 400, str(error), None
    else:
        _log.error("%s", error)
        status, message, headers = 500, "the store cannot be read; the server's log says why", None
    if status < 500 and accepted(request, ("text/plain", HTML))[:1] == [HTML]:
        return page(request, "failure.html", status, message=message, code=status, similar=())
    return PlainTextResponse(message, status, headers)
