"""Writes triples in one of RDF's syntaxes, with each term as it was written if the syntax can."""

import json
import re
from collections.abc import Container, Iterator
from functools import cache
from io import BytesIO

from pyoxigraph import RdfFormat, parse, serialize

from termgraph.errors import EditError, QueryError
from termgraph.formats.rdf.foreign.masks import Masks
from termgraph.formats.rdf.foreign.turtle import laid_out
from termgraph.formats.rdf.streams import reading
from termgraph.rdf.foreign.layout import FileLayout
from termgraph.rdf.foreign.names import PREFIXES, TYPE, iri_of, split
from termgraph.rdf.foreign.terms import (
    Literal,
    Term,
    Triple,
    delimitable,
    in_n_triples,
    is_absolute,
    is_blank,
    is_valid,
    line_of,
    published,
)
from termgraph.rdf.serialize import output_for
from termgraph.rdf.syntaxes import FILE_MEDIA_TYPES
from termgraph.rdf.terms import language_tag
from termgraph.runtime.notices import Notices

_WITH_GRAPHS = ("trig", "nquads", "jsonld")
_LINES = ("ntriples", "nquads")
# These have IRIs and language tags as strings, which may hold nearly anything.
_QUOTING = ("rdfxml", "jsonld")
_TAG = re.compile(r"[A-Za-z]+(-[A-Za-z0-9]+)*(--(ltr|rtl))?")
_QUOTED_TAG = re.compile(r'[^\x00-\x1f"<>&\\]+')


class Serializer:
    def __init__(self, syntax: str, layout: FileLayout, base: str, notices: Notices) -> None:
        """A relative IRI is resolved against `base` where the syntax allows none."""
        self._syntax, self._layout, self._base, self._notices = syntax, layout, base, notices
        self._masks = None if syntax in _LINES else Masks()
        self._anonymous: Container[str] = ()
        self._resource, self._tag = cache(self._written_resource), cache(self._written_tag)

    def chunks(self, triples: list[Triple], anonymous: Container[str]) -> Iterator[bytes]:
        """Turtle may leave out the `anonymous` labels, each of which is `_:n` and a number."""
        self._anonymous = anonymous
        lines = (line.encode() for line in self._lines(triples))
        if not self._masks:
            yield from lines
            return
        output, media_type = BytesIO(), FILE_MEDIA_TYPES[self._syntax]
        prefixes = {x: self._masks.in_iri(y) for x, y in self._prefixes(triples).items()}
        try:
            quads = parse(reading(lines), RdfFormat.N_QUADS, lenient=True)
            format_ = RdfFormat.from_media_type(media_type)
            serialize(quads, output_for(media_type, output), format_, prefixes=prefixes)
        except (QueryError, SyntaxError, OSError, ValueError) as error:
            cause = self._masks.unmask(str(error))
            raise EditError(f"it cannot be written as {self._syntax}: {cause}") from None
        text = output.getvalue().decode()
        if self._syntax == "turtle":
            text = laid_out(text, self._masks)
        elif self._syntax == "jsonld":
            text = json.dumps(json.loads(text), ensure_ascii=False, indent=1) + "\n"
        yield self._masks.unmask(text).encode()

    def _lines(self, triples: list[Triple]) -> Iterator[str]:
        for name, members in self._by_graph(triples).items():
            end = " .\n" if name is None else f" {self._resource(name)} .\n"
            yield from (" ".join(map(self._term, triple)) + end for triple in members)

    def _by_graph(self, triples: list[Triple]) -> dict[str | None, list[Triple]]:
        layout, found = self._layout, dict[str | None, list[Triple]]()
        if layout.has_named_graphs and self._syntax not in _WITH_GRAPHS:
            example = (
                f"{self._syntax} has no place for them; to keep them, export to a .trig or .nq file"
            )
            self._notices.add("the names of the graphs are left out", example)
        if not (layout.has_named_graphs and self._syntax in _WITH_GRAPHS):
            return {None: triples}
        for triple in triples:
            names = layout.triple_graphs.get(line_of(triple))
            for name in names or [layout.subject_graphs.get(triple[0], layout.graph)]:
                found.setdefault(name, []).append(triple)
        return found

    def _term(self, term: Term) -> str:
        if isinstance(term, str):
            return self._resource(term)
        text = in_n_triples(Literal(term.value))
        if term.lang:
            return f"{text}@{self._tag(term.lang)}"
        return f"{text}^^{self._resource(term.datatype)}" if term.datatype else text

    def _written_resource(self, term: str) -> str:
        if self._masks and term in self._anonymous:
            return term.replace("_:n", self._masks.blank_node)
        if not (self._masks or is_blank(term) or is_absolute(term)):
            term = published(term, self._base)
        if self._syntax not in _QUOTING and (encoded := delimitable(term)) != term:
            self._notices.add("an IRI is not valid, and is written with % codes", f"<{encoded}>")
            term = encoded
        return in_n_triples(self._masks.in_iri(term) if self._masks else term)

    def _written_tag(self, tag: str) -> str:
        if not (_QUOTED_TAG if self._syntax in _QUOTING else _TAG).fullmatch(tag):
            example = f"{tag!r} is written as {language_tag(tag)}"
            self._notices.add(f"{self._syntax} does not allow this language tag", example)
            return language_tag(tag)
        name, mark, direction = tag.partition("--")
        return self._masks.tag(name) + mark + direction if self._masks else tag

    def _prefixes(self, triples: list[Triple]) -> dict[str, str]:
        """The file's own prefixes, and those of the well-known vocabularies that it lacks."""
        own = {x: y for x, y in self._layout.prefixes.items() if is_absolute(y) and is_valid(y)}
        objects = (x[2] if isinstance(x[2], str) else x[2].datatype for x in triples)
        iris = {*(x[1] for x in triples), *filter(None, objects)}
        # Turtle has `a` for `rdf:type`.
        used = {split(iri)[0] for iri in iris - {iri_of(TYPE)}} - set(own.values())
        return {x: y for x, y in PREFIXES.items() if y in used and x not in own} | own
