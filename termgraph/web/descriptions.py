"""Describes each node, the dataset, the service and the ontology, as RDF or as a page."""

from io import BytesIO

import pyoxigraph
from pyoxigraph import NamedNode, RdfFormat
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from termgraph.rdf.ontology import ontology
from termgraph.rdf.serialize import write_triples
from termgraph.rdf.syntaxes import MEDIA_TYPES
from termgraph.rdf.vocabulary import PREFIXES
from termgraph.search.match import choose
from termgraph.web import pages
from termgraph.web.addresses import folder_of, public_address
from termgraph.web.negotiation import accepted, negotiated
from termgraph.web.rendering import HTML, page
from termgraph.web.service import Service
from termgraph.web.triples import ID, sections
from termgraph.web.void import service_description, void

_TRIPLES = MEDIA_TYPES["ntriples"]
_SERVICE_DESCRIPTION = "http://www.w3.org/ns/sparql-service-description#"
# A node's own triples, and enough of its neighbours' to say what they are.
_DESCRIPTION = """
PREFIX skosxl: <http://www.w3.org/2008/05/skos-xl#>
CONSTRUCT { ?s ?p ?o } WHERE {
  { NODE ?p ?o BIND (NODE AS ?s) }
  UNION { NODE ontolex:canonicalForm|tg:hasForm|tg:hasText|tg:relation ?s . ?s ?p ?o }
  UNION { NODE ontolex:otherForm|ontolex:lexicalForm ?s . ?s ?p ?o }
  UNION { NODE skosxl:prefLabel|skosxl:altLabel|skosxl:hiddenLabel ?s . ?s ?p ?o }
  UNION { NODE ontolex:sense ?s . ?s ?p ?o }
  UNION { ?s ontolex:sense NODE . ?s ?p ?o FILTER (?p = tg:lemma || ?o = NODE) }
  UNION { ?s vartrans:source|^tg:deniedTransfer NODE . ?s ?p ?o }
  UNION { ?s ontolex:isLexicalizedSenseOf|skos:broader NODE . ?s ?p ?o FILTER (?o = NODE) }
}"""


async def describe_node(request: Request) -> Response:
    """Describe a node. A proxy may pass on the base's whole path, or only its end."""
    service: Service = request.app.state.service
    is_for_people = _wanted(request)[:1] == [HTML]
    base = service.base()
    folder, _, id_ = request.scope["raw_path"].decode("latin-1").rpartition("/")
    id_ = id_.replace("%7E", "~").replace("%7e", "~")
    if folder != "/id" and not folder_of(base).endswith(f"{folder}/"):
        raise HTTPException(404, f"there is nothing here; IRIs start with {base}")
    if not id_:
        return pages.home(request) if is_for_people else await describe_dataset(request)
    if is_for_people and (found := await run_in_threadpool(pages.node, request, id_)):
        return found
    iri = (await service.index()).iri_of(id_)
    query = _DESCRIPTION.replace("NODE", f"<{iri}>")
    triples = (await service.answer(query, [_TRIPLES]))[1] if ID.fullmatch(id_) else b""
    if not triples and is_for_people:
        return await run_in_threadpool(pages.not_found, request, id_)
    if not triples:
        raise HTTPException(404, f"no lexicon in the store has the node {id_}")
    return await _respond(request, triples, id_, first=iri)


async def describe_dataset(request: Request) -> Response:
    service: Service = request.app.state.service
    contents = (await service.index()).contents
    lines = void(contents, service.revision().dataset, _endpoint(request))
    return await _respond(request, "\n".join(lines), "Lexicons", first=contents.base)


async def describe_service(request: Request) -> Response:
    service: Service = request.app.state.service
    contents, endpoint = (await service.index()).contents, _endpoint(request)
    lines = service_description(contents, service.revision().dataset, endpoint)
    return await _respond(request, "\n".join(lines), "SPARQL endpoint", first=endpoint.value)


async def describe_ontology(request: Request) -> Response:
    return await _respond(request, ontology(), "termgraph's ontology", first=PREFIXES["tg"])


def _endpoint(request: Request) -> NamedNode:
    try:
        return NamedNode(public_address(request, "/sparql"))
    except ValueError:
        raise HTTPException(400, "the Host header is not valid") from None


def _wanted(request: Request) -> list[str]:
    """The media types that are wanted. A link cannot set `Accept`, so `?syntax=` overrides it."""
    if syntax := request.query_params.get("syntax"):
        return [MEDIA_TYPES[choose("syntax", syntax, MEDIA_TYPES)]]
    return accepted(request, (*MEDIA_TYPES.values(), HTML))


async def _respond(request: Request, turtle: bytes | str, title: str, first: str) -> Response:
    wanted = _wanted(request)
    if not wanted:
        raise HTTPException(
            406, f"this page is available as: {', '.join(MEDIA_TYPES.values())}, {HTML}"
        )
    index = request.app.state.service.latest

    def response() -> Response:
        prefixes = {**PREFIXES, "sd": _SERVICE_DESCRIPTION}
        declared = "".join(f"@prefix {name}: <{iri}> . " for name, iri in prefixes.items())
        text = declared.encode() + (turtle.encode() if isinstance(turtle, str) else turtle)
        quads = sorted(
            set(pyoxigraph.parse(text, RdfFormat.TURTLE)),
            key=lambda quad: (str(quad.subject) != f"<{first}>", str(quad)),
        )
        if wanted[0] == HTML:
            return page(request, "description.html", title=title, sections=sections(quads, index))
        output = BytesIO()
        write_triples(quads, wanted[0], output)
        return negotiated(wanted[0], output.getvalue())

    return await run_in_threadpool(response)
