"""Turns a template into a response, and an error into a page or a line of text."""

import logging
from functools import partial
from typing import Any

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse, PlainTextResponse, Response

from termgraph.errors import QueryError
from termgraph.output.html import style_sheet, templates
from termgraph.web.addresses import address, node_address
from termgraph.web.negotiation import accepted

HTML = "text/html"
_log = logging.getLogger("uvicorn.error")


def page(request: Request, template: str, status: int = 200, /, **values: Any) -> Response:
    shared = {
        "href": partial(node_address, request),
        "address": partial(address, request),
        "typed": "",
    }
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
