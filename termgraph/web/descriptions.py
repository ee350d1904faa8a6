"""Describes each node, the dataset, the service and the ontology, as RDF or as a page."""

from collections.abc import Iterator
from io import BytesIO
from urllib.parse import quote, urlsplit

import pyoxigraph
from pyoxigraph import Literal, NamedNode, RdfFormat
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from termgraph.indexes.sparql.index import Contents
from termgraph.rdf.ontology import ontology
from termgraph.rdf.serialize import write_triples
from termgraph.rdf.syntaxes import MEDIA_TYPES
from termgraph.rdf.vocabulary import PREFIXES, term
from termgraph.search.match import choose
from termgraph.web import pages
from termgraph.web.negotiation import accepted, negotiated
from termgraph.web.rendering import HTML, page
from termgraph.web.service import Service
from termgraph.web.triples import ID, sections

_TRIPLES = MEDIA_TYPES["ntriples"]
_SERVICE_DESCRIPTION = "http://www.w3.org/ns/sparql-service-description#"
# A node's own triples, and enough of its neighbours' to say what they are.
_DESCRIPTION = """
CONSTRUCT { ?s ?p ?o } WHERE {
  { NODE ?p ?o BIND (NODE AS ?s) }
  UNION { NODE ontolex:canonicalForm|tg:hasForm|tg:hasText|tg:relation ?s . ?s ?p ?o }
  UNION { NODE ontolex:sense ?s . ?s ?p ?o }
  UNION { ?s ontolex:sense NODE . ?s ?p ?o FILTER (?p = tg:lemma || ?o = NODE) }
  UNION { ?s vartrans:source NODE . ?s ?p ?o }
  UNION { ?s ontolex:isLexicalizedSenseOf|skos:broader NODE . ?s ?p ?o FILTER (?o = NODE) }
}"""
_RESULT_FORMATS = (
    *(f"SPARQL_Results_{name}" for name in ("JSON", "XML", "CSV", "TSV")),
    *("Turtle", "N-Triples", "JSON-LD", "RDF_XML"),
)


async def describe_node(request: Request) -> Response:
    """Describe a node. A proxy may pass on the base's whole path, or only what follows it."""
    service: Service = request.app.state.service
    is_for_people = _wanted(request)[:1] == [HTML]
    base = service.revision().base_iri if is_for_people else (await service.index()).contents.base
    folder, _, id_ = request.scope["raw_path"].decode("latin-1").rpartition("/")
    id_ = id_.replace("%7E", "~").replace("%7e", "~")
    if f"{folder}/" not in ("/", "/id/", quote(urlsplit(base).path, safe="/%")):
        raise HTTPException(404, f"there is nothing here; IRIs start with {base}")
    if not id_:
        return pages.home(request) if is_for_people else await describe_dataset(request)
    if is_for_people and (found := await run_in_threadpool(pages.node, request, id_)):
        return found
    query = _DESCRIPTION.replace("NODE", f"<{base}{id_}>")
    triples = (await service.answer(query, [_TRIPLES]))[1] if ID.fullmatch(id_) else b""
    if not triples and is_for_people:
        return await run_in_threadpool(pages.not_found, request, id_)
    if not triples:
        raise HTTPException(404, f"no lexicon in the store has the node {id_}")
    return await _respond(request, triples, id_, first=base + id_)


async def describe_dataset(request: Request) -> Response:
    contents = (await request.app.state.service.index()).contents
    turtle = "".join(_void(contents, _endpoint(request)))
    return await _respond(request, turtle, "Lexicons", first=contents.base)


async def describe_service(request: Request) -> Response:
    contents: Contents = (await request.app.state.service.index()).contents
    endpoint, dataset = _endpoint(request), f"<{contents.base}#dataset>"
    formats = ", ".join(f"<http://www.w3.org/ns/formats/{name}>" for name in _RESULT_FORMATS)
    lines = [
        f"{endpoint} a sd:Service ; sd:endpoint {endpoint} ; sd:resultFormat {formats} ;",
        "sd:supportedLanguage sd:SPARQL11Query ; sd:feature sd:UnionDefaultGraph ;",
        f"sd:defaultDataset {dataset} .",
        f"{dataset} a sd:Dataset ; sd:defaultGraph <{contents.base}> .",
        *(
            f"{dataset} sd:namedGraph <{g.iri}#graph> . "
            f"<{g.iri}#graph> a sd:NamedGraph ; sd:name <{g.iri}> ; sd:graph <{g.iri}> ."
            for g in contents.graphs
        ),
        *_void(contents, endpoint),
    ]
    return await _respond(request, "\n".join(lines), "SPARQL endpoint", first=endpoint.value)


async def describe_ontology(request: Request) -> Response:
    return await _respond(request, ontology(), "termgraph's ontology", first=PREFIXES["tg"])


def _endpoint(request: Request) -> NamedNode:
    try:
        return NamedNode(str(request.url_for("sparql")))
    except ValueError:
        raise HTTPException(400, "the Host header is not valid") from None


def _void(contents: Contents, endpoint: NamedNode) -> Iterator[str]:
    used = ("ontolex", "lime", "vartrans", "lexicog", "lexinfo", "skos", "tg")
    yield (
        f"<{contents.base}> a void:Dataset ; void:sparqlEndpoint {endpoint} ; "
        f"void:uriSpace {Literal(contents.base)} ; "
        f"void:triples {sum(graph.triples + graph.links for graph in contents.graphs)} ; "
        f"void:vocabulary {', '.join(term(f'{prefix}:') for prefix in used)} .\n"
    )
    for graph in contents.graphs:
        yield (
            f"<{contents.base}> void:subset <{graph.iri}> . <{graph.iri}> a void:Dataset ; "
            f"dct:title {Literal(graph.name)} ; void:triples {graph.triples + graph.links} ; "
            f"lime:lexicalEntries {graph.entries} .\n"
        )


def _wanted(request: Request) -> list[str]:
    """The media types that are wanted. A link cannot set `Accept`, so `?syntax=` overrides it."""
    if syntax := request.query_params.get("syntax"):
        return [MEDIA_TYPES[choose("syntax", syntax, MEDIA_TYPES)]]
    return accepted(request, (*MEDIA_TYPES.values(), HTML))


async def _respond(request: Request, turtle: bytes | str, title: str, first: str) -> Response:
    wanted = _wanted(request)
    if not wanted:
        raise HTTPException(406, f"this can be had as: {', '.join(MEDIA_TYPES.values())}, {HTML}")
    base = request.app.state.service.latest.contents.base

    def response() -> Response:
        prefixes = {**PREFIXES, "sd": _SERVICE_DESCRIPTION}
        declared = "".join(f"@prefix {name}: <{iri}> . " for name, iri in prefixes.items())
        text = declared.encode() + (turtle.encode() if isinstance(turtle, str) else turtle)
        quads = sorted(
            set(pyoxigraph.parse(text, RdfFormat.TURTLE)),
            key=lambda quad: (str(quad.subject) != f"<{first}>", str(quad)),
        )
        if wanted[0] == HTML:
            return page(request, "description.html", title=title, sections=sections(quads, base))
        output = BytesIO()
        write_triples(quads, wanted[0], output)
        return negotiated(wanted[0], output.getvalue())

    return await run_in_threadpool(response)
