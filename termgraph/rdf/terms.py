"""Columns of RDF terms, each written as canonical N-Triples writes it."""

import json
import re
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

import pyarrow as pa
import pyarrow.compute as pc
from pyoxigraph import Literal

from termgraph.rdf.vocabulary import term
from termgraph.tables.columns import NULL, Column, empty_to_null, mapped
from termgraph.tables.graph import concatenate, distinct_rows, strings
from termgraph.text.languages import tag_of_name

UNKNOWN_LANGUAGE = "und"
_ESCAPED = r'[\x00-\x1f"\\\x7f\x{fffe}\x{ffff}]'
_LITERAL = r'^"(?P<value>.*)"(?:@(?P<tag>[^"]+)|\^\^<[^"]+>)?$'
_DATATYPES = {pa.bool_(): term("xsd:boolean"), pa.int64(): term("xsd:integer")}


class Statements(NamedTuple):
    """Triples of one predicate."""

    predicate: str
    pairs: pa.Table
    """The subjects `s` and the objects `o`."""

    def lines(self) -> Column:
        return _glued(self.pairs["s"], f" {self.predicate} ", self.pairs["o"], " .\n")


def statements(subjects: Column | str, predicate: str, objects: Column | str) -> Statements:
    """Pair subjects with objects, leaving out nulls. One side may be a single term."""
    size = len(objects if isinstance(subjects, str) else subjects)
    sides = (pa.repeat(x, size) if isinstance(x, str) else x for x in (subjects, objects))
    return Statements(predicate, pa.table(list(sides), names=["s", "o"]).drop_null())


def distinct(found: Statements) -> Statements:
    return found._replace(pairs=distinct_rows(found.pairs.select(["s", "o"])))


class Triples(dict[str, pa.Table]):
    """The pairs of each predicate."""

    @classmethod
    def of(cls, parts: Iterable[Statements]) -> "Triples":
        tables = defaultdict(list)
        for predicate, pairs in parts:
            if len(pairs):
                tables[predicate].append(pairs)
        return cls({predicate: concatenate(found) for predicate, found in tables.items()})

    def __missing__(self, _predicate: str) -> pa.Table:
        return pa.table({"s": strings([]), "o": strings([])})

    def without(self, other: "Triples") -> "Triples":
        return Triples.of(
            Statements(predicate, pairs.join(other[predicate], ["s", "o"], join_type="left anti"))
            for predicate, pairs in self.items()
        )


def _glued(*parts: Column | str) -> Column:
    """The parts end to end. Null where one is null."""
    return pc.binary_join_element_wise(*parts, "")


def as_bytes(lines: Column) -> bytes:
    whole = pa.ListArray.from_arrays([0, len(lines)], strings(lines))
    return bytes(pc.binary_join(whole, "")[0].as_buffer())


def iris(base: str, ids: Column, suffix: str = "") -> Column:
    return _glued(f"<{base}", ids, f"{suffix}>")


def ids_in(base: str, terms: Column) -> Column:
    """The id in each IRI. Null for a term that is not one of termgraph's under this base."""
    rest = pc.utf8_slice_codeunits(terms, len(base) + 1, -1)
    is_id = pc.match_substring_regex(rest, r"^[\w.~-]+$")
    return pc.if_else(pc.and_(pc.starts_with(terms, f"<{base}"), is_id), rest, NULL)


def literals(values: Column) -> Column:
    if values.type in _DATATYPES:
        return _glued('"', values.cast(pa.string()), f'"^^{_DATATYPES[values.type]}')
    values = strings(values.cast(pa.string()))
    odd = pc.fill_null(pc.match_substring_regex(values, _ESCAPED), False)
    escaped = mapped(values.filter(odd), lambda value: str(Literal(value)))
    return pc.replace_with_mask(_glued('"', values, '"'), odd, escaped)


def tagged(values: Column, langs: Column, fallback: str | None = None) -> Column:
    """Literals in their languages. With no language and no `fallback`, they are plain."""
    tags = pc.coalesce(mapped(langs, language_tag), pa.scalar(fallback, pa.string()))
    return _glued(literals(values), pc.fill_null(_glued("@", tags), ""))


def language_tag(lang: str) -> str:
    """The longest start of a tag that RDF allows, in lower case; else `und`.

    A language that is written in words gives its tag.
    """
    subtags = re.split("[-_]", tag_of_name(lang) or lang.strip())
    while subtags:
        try:
            return Literal("", language="-".join(subtags)).language or UNKNOWN_LANGUAGE
        except ValueError:
            subtags.pop()
    return UNKNOWN_LANGUAGE


def parsed(terms: Column) -> tuple[Column, Column]:
    """The text and the language tag of each literal. Null for other terms."""
    parts = pc.extract_regex(strings(terms), _LITERAL)
    values, tags = (pc.struct_field(parts, name) for name in ("value", "tag"))
    odd = pc.fill_null(pc.match_substring(values, "\\"), False)
    plain = mapped(values.filter(odd), lambda value: json.loads(f'"{value}"'))
    return pc.replace_with_mask(values, odd, plain), empty_to_null(tags)
