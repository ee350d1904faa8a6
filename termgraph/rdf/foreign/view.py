"""The view of a SKOS or OntoLex lexicon: its publisher's triples, and what termgraph adds to them.

termgraph adds no triple whose predicate or class the file has itself. So a query in the file's own
terms gets the file's own answer, and the query library works too.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.rdf import vocabulary
from termgraph.rdf.foreign import FORMATS
from termgraph.rdf.foreign.layout import FileLayout
from termgraph.rdf.foreign.names import iri_of
from termgraph.rdf.foreign.terms import Literal, Term, in_n_triples, is_blank, published
from termgraph.rdf.foreign.triples import stated_nodes
from termgraph.rdf.terms import Statements, Triples, distinct, language_tag, literals, statements
from termgraph.rdf.vocabulary import LEMMA_SUFFIX, OWN_START, TYPE, own, term
from termgraph.tables.columns import index_in
from termgraph.tables.graph import Graph, excluding, is_in, rows_of, strings

ID = own("id")
# The publisher's triples say all that these do.
ONLY_STATED = ("Trait", "HAS_TRAIT", "Resource", "HAS_RESOURCE")
_WITH_IRIS = ("Entry", "Sense", "Concept", "Form", "Text", "Transfer")
# What the query library needs and the file leaves unsaid gets these in place of the file's terms.
_OWN_TERMS = {
    **{standard: own(name) for name, standard in vocabulary.SENSE_EDGES.items()},
    **dict.fromkeys(map(term, ("dct:title", "skos:notation")), own("name")),
    term("ontolex:sense"): own("has_sense"),
    term("dct:subject"): own("in_category"),
    term("vartrans:source"): own("transfer_source"),
    term("vartrans:target"): own("transfer_target"),
}
_SENSE = term("ontolex:LexicalSense")


class PublishersIris:
    """The publisher's IRIs of the nodes of any SKOS and OntoLex lexicons in a graph."""

    def __init__(self, graph: Graph, base: str, *, with_stubs: bool = False) -> None:
        """As a rule a stub keeps termgraph's IRI, since another lexicon may define its own."""
        self._base = base
        self._lexicons = {
            x["name"]: base + x["id"] for x in rows_of(graph["Lexicon"]) if x["format"] in FORMATS
        }
        self._blanks: dict[tuple[str, str], str] = {}
        iris = {id_: self._iri(name, iri, id_) for id_, name, iri in self._named(graph, with_stubs)}
        self._ids, self._iris = strings(iris), strings(map(in_n_triples, iris.values()))
        self._own = pc.binary_join_element_wise(f"<{base}", self._ids, ">", "")

    def iri(self, lexicon: str, resource: str) -> str:
        """Return an absolute and valid IRI for a resource, even for a blank node."""
        return self._iri(lexicon, resource, None)

    def renamed(self, part: Statements) -> Statements:
        """Put the publisher's IRIs in the place of termgraph's."""
        if not len(self._ids):
            return part
        ends = (part.pairs[end] for end in "so")
        s, o = (pc.coalesce(self._iris.take(index_in(x, self._own)), x) for x in ends)
        return statements(s, part.predicate, o)

    def ids(self) -> Statements:
        return statements(self._iris, ID, literals(self._ids))

    def _named(self, graph: Graph, with_stubs: bool) -> Iterator[tuple[str, str, str]]:
        """Yield the id, the lexicon and the resource of each node that has one."""
        if not self._lexicons:
            return
        nodes = graph.nodes("lexicon", "source_id", "stub", labels=_WITH_IRIS).drop_null()
        nodes = nodes if with_stubs else nodes.filter(pc.invert(nodes["stub"]))
        forms = graph.select("Entry", "id", "lexicon", "form_id").drop_null()
        for table, column, suffix in ((nodes, "source_id", ""), (forms, "form_id", LEMMA_SUFFIX)):
            for row in rows_of(table.filter(is_in(table["lexicon"], self._lexicons))):
                yield row["id"] + suffix, row["lexicon"], row[column]

    def _iri(self, lexicon: str, resource: str, id_: str | None) -> str:
        home = self._lexicons[lexicon]
        if not is_blank(resource):
            return published(resource, home)
        iri = self._base + id_ if id_ else published(f"#{resource}", home)
        return self._blanks.setdefault((lexicon, resource), iri)


def foreign_view(graph: Graph, base: str, usual: Iterable[Statements]) -> Iterator[Statements]:
    """Yield each triple once. `usual` is the view that a lexicon of another format would have."""
    iris = PublishersIris(graph, base)
    stated = _stated(graph, base, iris)
    used = {in_n_triples(iri_of(name)) for name in FileLayout.of(graph.lexicon).names}
    added = (
        x for part in usual if len(part.pairs) for x in _added(iris.renamed(part), stated, used)
    )
    labels = (x for x in _plain_labels(stated) if x.predicate not in used)
    parts = (*(Statements(*item) for item in stated.items()), *added, *labels, iris.ids())
    return (distinct(Statements(*item)) for item in Triples.of(parts).items())


def _stated(graph: Graph, base: str, iris: PublishersIris) -> Triples:
    lexicon, tag = graph.lexicon["name"], cache(language_tag)

    @cache
    def resource(iri: str) -> str:
        return in_n_triples(iris.iri(lexicon, iri))

    def written(object_: Term) -> str:
        if isinstance(object_, str):
            return resource(object_)
        value, lang, datatype = object_
        datatype = datatype and resource(datatype)[1:-1]
        return in_n_triples(Literal(value, lang and tag(lang), datatype))

    pairs: defaultdict[str, list[str]] = defaultdict(list)
    for node in stated_nodes(graph, lambda id_: base + id_):
        for subject, predicate, object_ in node.triples:
            pairs[resource(predicate)] += resource(subject), written(object_)
    return Triples(
        {x: pa.table({"s": strings(y[::2]), "o": strings(y[1::2])}) for x, y in pairs.items()}
    )


def _plain_labels(stated: Triples) -> Iterator[Statements]:
    """Yield the SKOS label that each SKOS-XL label implies."""
    forms = stated[f"<{iri_of('skosxl:literalForm')}>"]
    for kind in ("prefLabel", "altLabel", "hiddenLabel"):
        links = stated[f"<{iri_of(f'skosxl:{kind}')}>"]
        texts = forms["o"].take(index_in(links["o"], forms["s"]))
        yield statements(links["s"], term(f"skos:{kind}"), texts)


def _added(part: Statements, stated: Triples, used: set[str]) -> Iterator[Statements]:
    predicate, pairs = part
    if predicate == TYPE:
        yield Statements(TYPE, excluding(pairs, "o", used))
        senses = pairs.filter(is_in(pairs["o"], used & {_SENSE}))
        yield statements(_unsaid(Statements(TYPE, senses), stated)["s"], TYPE, term("tg:Sense"))
    elif predicate not in used or predicate.startswith(OWN_START):
        yield part
    elif predicate == term("rdf:value"):
        # Only `tg:hasText` leads to a text that is no resource in the file.
        yield Statements(predicate, excluding(pairs, "s", stated[predicate]["s"].unique()))
    elif predicate in _OWN_TERMS:
        yield Statements(_OWN_TERMS[predicate], _unsaid(part, stated))


def _unsaid(part: Statements, stated: Triples) -> pa.Table:
    return Triples.of([part]).without(stated)[part.predicate]
