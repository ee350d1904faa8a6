"""The query operation of the SPARQL 1.1 Protocol."""

from collections import defaultdict
from email.message import Message

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from termgraph.indexes.sparql.query import NO_UPDATES
from termgraph.indexes.sparql.results import TABLE_TYPES
from termgraph.rdf.syntaxes import MEDIA_TYPES
from termgraph.web import query_page
from termgraph.web.descriptions import describe_service
from termgraph.web.negotiation import accepted, negotiated
from termgraph.web.rendering import HTML
from termgraph.web.request_bodies import MOST_REQUEST_BYTES, body_of, form_fields, text_in
from termgraph.web.service import Service

_FORM, _QUERY = "application/x-www-form-urlencoded", "application/sparql-query"
_OFFERED = (*TABLE_TYPES.values(), *MEDIA_TYPES.values())
# rdflib sends this to mean that it names no graph.
_NO_GRAPH = "urn:x-rdflib:default"


async def endpoint(request: Request) -> Response:
    service: Service = request.app.state.service
    fields: defaultdict[str, list[str]] = defaultdict(list)
    for name, value in await _fields(request):
        fields[name].append(value)
    if "update" in fields:
        raise HTTPException(403, NO_UPDATES)
    if "query" not in fields and request.method != "POST":
        if accepted(request, (*MEDIA_TYPES.values(), HTML))[:1] == [HTML]:
            return await query_page.query(request)
        return await describe_service(request)
    if len(fields["query"]) != 1:
        raise HTTPException(400, f"a request has one query, and this has {len(fields['query'])}")
    default = [iri for iri in fields["default-graph-uri"] if iri not in ("", _NO_GRAPH)]
    named = list(filter(None, fields["named-graph-uri"]))
    wanted = accepted(request, _OFFERED)
    return negotiated(*await service.answer(fields["query"][0], wanted, default, named))


async def _fields(request: Request) -> list[tuple[str, str]]:
    in_url: bytes = request.scope["query_string"]
    if len(in_url) > MOST_REQUEST_BYTES:
        raise HTTPException(414, f"the request is over {MOST_REQUEST_BYTES:,} bytes")
    fields = form_fields(in_url)
    if request.method != "POST":
        return fields
    media_type = _media_type(request)
    body = await body_of(request)
    if media_type == _FORM:
        return fields + form_fields(body)
    return [*fields, ("query", text_in(body))]


def _media_type(request: Request) -> str:
    header = Message()
    header["content-type"] = request.headers.get("content-type", "")
    media_type = header.get_content_type()
    if media_type == "application/sparql-update":
        raise HTTPException(403, NO_UPDATES)
    if media_type not in (_FORM, _QUERY) or header.get_content_charset() not in (None, "utf-8"):
        raise HTTPException(415, f"post a query in UTF-8, as {_QUERY} or {_FORM}")
    return media_type
