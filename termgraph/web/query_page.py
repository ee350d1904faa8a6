"""The page for writing SPARQL, with its results and their downloads."""

import re
from itertools import islice
from typing import Any

import pyoxigraph
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from termgraph.indexes.sparql.index import SparqlIndex
from termgraph.indexes.sparql.results import TABLE_TYPES
from termgraph.rdf.syntaxes import MEDIA_TYPES, SUFFIXES
from termgraph.search.match import choose
from termgraph.search.query_library import library
from termgraph.web.rendering import page
from termgraph.web.service import Service
from termgraph.web.triples import shown

_MOST_SHOWN = 200
_FORMATS = TABLE_TYPES | MEDIA_TYPES
_SUFFIXES = {name: suffix for suffix, name in SUFFIXES.items()}
_LINE = re.compile(r"at line (\d+), column (\d+)")
_START = """SELECT ?entry ?word WHERE {
  ?entry ontolex:canonicalForm/ontolex:writtenRep ?word
}
LIMIT 20"""


async def query(request: Request) -> Response:
    service: Service = request.app.state.service
    fields = request.query_params
    text, error, status, result = fields.get("query", "").replace("\r\n", "\n"), None, 200, None
    try:
        if text and "format" in fields:
            return await _download(service, text, choose("format", fields["format"], _FORMATS))
        if text:
            media_type, body = await service.answer(text, [_FORMATS["json"], _FORMATS["ntriples"]])
            result = await run_in_threadpool(_table, media_type, body, service.latest)
    except HTTPException as refusal:
        error, status = refusal.detail, refusal.status_code
    if "example" in fields and not text:
        text = library()[choose("query", fields["example"], library())].sparql
    values = {"text": text or _START, "error": error, "place": _place(text, error or "")}
    return page(request, "query.html", status, result=result, library=library().values(), **values)


async def _download(service: Service, text: str, name: str) -> Response:
    media_type, body = await service.answer(text, [_FORMATS[name]])
    suffix = _SUFFIXES.get(name, f".{name}")
    disposition = f'attachment; filename="result{suffix}"'
    return Response(body, media_type=media_type, headers={"Content-Disposition": disposition})


def _table(media_type: str, body: bytes, index: SparqlIndex) -> dict[str, Any]:
    if media_type == _FORMATS["ntriples"]:
        columns, formats = ["subject", "predicate", "object"], list(MEDIA_TYPES)
        rows: Any = (quad.triple for quad in pyoxigraph.parse(body, pyoxigraph.RdfFormat.N_TRIPLES))
    else:
        rows = pyoxigraph.parse_query_results(body, pyoxigraph.QueryResultsFormat.JSON)
        if isinstance(rows, pyoxigraph.QueryBoolean):
            columns, formats = ["ask"], ["json", "xml"]
            rows = iter([[pyoxigraph.Literal(bool(rows))]])
        else:
            columns, formats = [variable.value for variable in rows.variables], list(TABLE_TYPES)
    first = []
    for row in islice(rows, _MOST_SHOWN):
        cells = (None if term is None else shown(term, index) for term in row)
        first.append(dict(zip(columns, cells, strict=True)))
    count = len(first) + sum(1 for _ in rows)
    return {"columns": columns, "rows": first, "count": count, "formats": formats}


def _place(text: str, error: str) -> tuple[str, str] | None:
    """The line that an error names, cut at its column."""
    if not (found := _LINE.search(error)):
        return None
    line = "".join(text.split("\n")[int(found[1]) - 1 :][:1])
    return line[: int(found[2]) - 1], line[int(found[2]) - 1 :]
