"""Parses a file into a `Document`, with each IRI, language tag and literal as it is written."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache

import pyoxigraph

from termgraph.errors import InputError
from termgraph.formats.base import FormatContext
from termgraph.formats.rdf.foreign.document import Document
from termgraph.formats.rdf.foreign.masks import Masks
from termgraph.formats.rdf.source import parser_format, rdf_text, reporting_syntax
from termgraph.formats.rdf.streams import reading
from termgraph.rdf.foreign.layout import FileLayout
from termgraph.rdf.foreign.names import iri_of, name_of
from termgraph.rdf.foreign.terms import (
    Literal,
    Term,
    Triple,
    is_absolute,
    is_blank,
    is_valid,
    line_of,
)

_STRING, _XML = iri_of("xsd:string"), iri_of("rdf:XMLLiteral")
_START_TAG = re.compile(r"""<[^\s<>/](?:"[^"]*"|'[^']*'|[^<>"'])*>""")
_DECLARATION = re.compile(r"""\sxmlns(?::(?P<prefix>[^\s=]+))?=("[^"]*"|'[^']*')""")


def parse(ctx: FormatContext, syntax: str) -> tuple[Document, FileLayout]:
    parser = _Parser(ctx, syntax)
    with reporting_syntax(ctx.path, syntax, parser.masks.unmask):
        parser.run()
    return parser.document, parser.layout


class _Parser:
    def __init__(self, ctx: FormatContext, syntax: str) -> None:
        self.document, self.layout, self.masks = Document(), FileLayout(syntax), Masks()
        self._ctx = ctx
        self._iri = cache(self._checked_iri)
        self._unmasked = cache(self.masks.unmask)
        self._graphs: defaultdict[Triple, dict[str | None, None]] = defaultdict(dict)

    def run(self) -> None:
        syntax, add, resource = self.layout.syntax, self.document.add, self._resource
        quads = pyoxigraph.parse(reading(self._masked_text()), parser_format(syntax), lenient=True)
        for subject, predicate, object_, graph in quads:
            if syntax == "jsonld" and not is_absolute(key := self._iri(predicate.value)):
                kind = "the JSON-LD context does not define this key, so it gives no triple"
                self._ctx.notices.add(f"{kind} and is not kept", repr(key))
                continue
            is_literal = isinstance(object_, pyoxigraph.Literal)
            term = self._literal(object_) if is_literal else resource(object_)
            triple = resource(subject), name_of(self._iri(predicate.value)), term
            if not isinstance(graph, pyoxigraph.DefaultGraph):
                self._add_graph(triple, resource(graph))
            elif self._graphs:
                self._add_graph(triple, None)
            add(*triple)
        self.layout.prefixes = {x: self.masks.unmask(y) for x, y in quads.prefixes.items()}
        if self._graphs:
            self._note_graphs()

    def _masked_text(self) -> Iterator[bytes]:
        """A mask must see a whole tag, so each part ends at a blank."""
        ctx, syntax, rest = self._ctx, self.layout.syntax, ""
        # Parsing is half of the work, for the progress bar.
        for chunk in rdf_text(
            ctx.path, syntax, lambda size: ctx.advance(size / 2), self._note_comment
        ):
            text = rest + chunk
            end = max(map(text.rfind, "\n ")) + 1
            yield self.masks.in_file(text[:end]).encode()
            rest = text[end:]
        yield self.masks.in_file(rest).encode()

    def _note_comment(self) -> None:
        self.layout.has_comments = True

    def _resource(self, term: object) -> str:
        if isinstance(term, pyoxigraph.NamedNode):
            return self._iri(term.value)
        if isinstance(term, pyoxigraph.BlankNode):
            return f"_:{term.value}"
        cause = "it has a triple term of RDF 1.2 or RDF-star, which termgraph cannot keep"
        raise InputError(self._ctx.path, f"{cause}: {self.masks.unmask(str(term))[:200]}")

    def _checked_iri(self, masked: str) -> str:
        if not is_valid(iri := self.masks.unmask(masked)):
            self._ctx.notices.add("an IRI is not valid, and is kept as it is written", f"<{iri}>")
        return iri

    def _literal(self, literal: pyoxigraph.Literal) -> Term:
        value = self.masks.unmask(literal.value)
        if lang := literal.language:
            direction = literal.direction
            return Literal(value, self._unmasked(f"{lang}--{direction}" if direction else lang))
        # Where the file itself names one of these datatypes, that is masked.
        if (datatype := literal.datatype.value) == _XML:
            value = _without_added_namespaces(value)
        is_plain = datatype == _STRING or literal.language == ""
        return Literal(value, None, None if is_plain else self._iri(datatype))

    def _add_graph(self, triple: Triple, graph: str | None) -> None:
        if not self._graphs:
            earlier = self.document.about.items()
            triples = ((s, p, o) for s, said in earlier for p in said for o in said[p])
            self._graphs.update((x, {None: None}) for x in triples)
        self._graphs[triple][graph] = None

    def _note_graphs(self) -> None:
        """Keep the commonest graph, and only the exceptions to it."""
        layout, named = self.layout, self.document.named
        graphs = {x: [y and named(y) for y in names] for x, names in self._graphs.items()}
        [(layout.graph, _)] = Counter(names[0] for names in graphs.values()).most_common(1)
        homes: dict[str, str | None] = {}
        for (subject, predicate, object_), names in graphs.items():
            if subject not in homes:
                homes[subject] = names[0]
                if names[0] != layout.graph:
                    layout.subject_graphs[named(subject)] = names[0]
            if names != [homes[subject]]:
                object_ = named(str(object_)) if is_blank(object_) else object_
                layout.triple_graphs[line_of((named(subject), iri_of(predicate), object_))] = names
        if layout.syntax == "turtle":
            layout.syntax = "trig"


def _without_added_namespaces(markup: str) -> str:
    """Oxigraph gives an XML literal all the file's namespaces, even those that it has already."""

    def cleaned(tag: re.Match[str]) -> str:
        seen: set[str | None] = set()

        def if_needed(found: re.Match[str]) -> str:
            prefix = found["prefix"]
            is_used = not prefix or re.search(rf"[<\s]{re.escape(prefix)}:", markup)
            is_needed = is_used and prefix not in seen
            seen.add(prefix)
            return found[0] if is_needed else ""

        return _DECLARATION.sub(if_needed, tag[0])

    return _START_TAG.sub(cleaned, markup)
