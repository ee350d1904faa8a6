"""RDF terms and triples, as a page shows them."""

import re
from collections import defaultdict
from collections.abc import Iterable
from itertools import starmap
from typing import Any

from pyoxigraph import Literal, NamedNode, Quad

from termgraph.indexes.sparql.index import SparqlIndex
from termgraph.rdf.vocabulary import shortened

ID = re.compile(r"[A-Za-z0-9_.~-]+")
_MOST_SHOWN = 200


def shown(term: object, index: SparqlIndex) -> dict[str, str | None]:
    """A term as a page shows it. Only the IRIs of the store's nodes get an `id`, and so a link."""
    if isinstance(term, Literal):
        return {"text": term.value, "lang": term.language, "id": None}
    if not isinstance(term, NamedNode):
        return {"text": str(term), "lang": None, "id": None}
    if id_ := index.id_of(term.value):
        return {"text": shortened(term.value), "lang": None, "id": id_}
    base = index.contents.base
    if term.value.startswith(base) and ID.fullmatch(id_ := term.value[len(base) :]):
        return {"text": id_, "lang": None, "id": id_}
    return {"text": shortened(term.value), "lang": None, "id": None}


def sections(quads: Iterable[Quad], index: SparqlIndex) -> list[Any]:
    """Each subject, with each predicate, its first objects, and their number."""
    grouped: defaultdict[object, defaultdict[object, list[object]]]
    grouped = defaultdict(lambda: defaultdict(list))
    for quad in quads:
        grouped[quad.subject][quad.predicate].append(quad.object)

    def line(predicate: object, objects: list[object]) -> tuple[Any, ...]:
        first = [shown(term, index) for term in objects[:_MOST_SHOWN]]
        return shown(predicate, index), first, len(objects)

    return [(shown(x, index), list(starmap(line, rows.items()))) for x, rows in grouped.items()]
