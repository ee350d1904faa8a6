"""Arranges the concepts, terms and fields of a sheet as records, each under what it is about."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from termgraph.formats.common.implied_nodes import with_implied
from termgraph.formats.sheets.headings import TEXTS
from termgraph.formats.termbase.adapter import CONCEPT, LANGUAGE
from termgraph.formats.xml.records import Records
from termgraph.tables.columns import NULL, col, groups, selected
from termgraph.tables.graph import concatenate, strings, with_column
from termgraph.tables.indices import NONE, Indices, Mask, indices, offsets


def records_of(
    concepts: pa.Table, terms: pa.Table, fields: pa.Table, lexicon: pa.Table, extras: pa.Table
) -> Records:
    """Number the concepts first, then the sections, terms and fields, and last the lexicon's own.

    A term or a field has its `concept`, and a `place` and a `part` that order it within that.
    """
    order = _in_file_order(terms)
    terms, fields = terms.take(order), fields.take(_in_file_order(fields))
    is_of_language, is_text = _has(fields, "level", LANGUAGE), _has(fields, "use", TEXTS)
    sections, section_of = _sections([terms, fields.filter(is_of_language)])
    tables = (concepts, sections, terms, fields, lexicon, extras)
    starts = offsets(indices(list(map(len, tables))))
    _, first_section, first_term, _, first_own, *_ = starts

    own_terms = first_term + np.append(order.argsort(), 0)[indices(fields["term"])]
    owners = np.where(_has(fields, "level", CONCEPT), fields["concept"], own_terms)
    owners[is_of_language] = first_section + section_of[len(terms) :]
    holders = np.concatenate(
        [indices(sections["concept"]), first_section + section_of[: len(terms)], owners]
    )
    sections, terms, fields = _with_positions([sections, terms, fields], holders)

    numbers = np.split(np.arange(starts[-1]), starts[1:-1])
    parts = {
        "Concept": (concepts, numbers[0]),
        "Section": (sections, numbers[1]),
        "Sense": (terms, numbers[2]),
        "Text": (_texts(fields.filter(is_text)), numbers[3][is_text]),
        "Trait": (_traits(fields.filter(~is_text)), numbers[3][~is_text]),
        "Lexicon": (lexicon, numbers[4]),
        **({"Extra": (extras, numbers[5])} if len(extras) else {}),
    }
    above = [np.full(len(concepts), NONE), holders, indices([NONE] + [first_own] * len(extras))]
    return Records(
        {label: _with_shared_layouts(table) for label, (table, _) in parts.items()},
        {label: own for label, (_, own) in parts.items()},
        np.concatenate(above),
    )


def _texts(fields: pa.Table) -> pa.Table:
    texts = fields.rename_columns({"name": "kind", "lang": "implied"})
    return with_implied(texts, lang=texts["implied"])


def _traits(fields: pa.Table) -> pa.Table:
    """Only a concept's trait needs a language of its own."""
    return with_column(
        fields, "lang", pc.if_else(_has(fields, "level", CONCEPT), fields["lang"], NULL)
    )


def _has(table: pa.Table, name: str, value: str) -> Mask:
    return np.asarray(pc.equal(table[name], value), bool)


def _in_file_order(values: pa.Table) -> Indices:
    return np.lexsort([indices(values[name]) for name in ("part", "place", "concept")])


def _sections(children: list[pa.Table]) -> tuple[pa.Table, Indices]:
    """Make a section for each language of each concept. Returns also the section of each child."""
    table = concatenate([selected(x, "concept", "lang", "place", "part", "line") for x in children])
    numbers, firsts = groups(table["concept"], table["lang"])
    return table.take(firsts), indices(numbers)


def _with_positions(tables: list[pa.Table], parents: Indices) -> list[pa.Table]:
    """Give each record its place among its parent's children."""
    keys = [np.concatenate([indices(x[name]) for x in tables]) for name in ("part", "place")]
    order = np.lexsort([*keys, parents])
    positions = np.empty(len(parents), np.int64)
    positions[order] = np.arange(len(order)) - parents[order].searchsorted(parents[order])
    parts = np.split(positions, np.cumsum(list(map(len, tables)))[:-1])
    return [with_column(x, "position", pa.array(y)) for x, y in zip(tables, parts, strict=True)]


def _with_shared_layouts(table: pa.Table) -> pa.Table:
    return with_column(table, "layout", pc.dictionary_encode(strings(col(table, "layout"))))
