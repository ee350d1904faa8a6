"""Makes the terms of a termbase, each with the properties that its traits give it."""

from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from termgraph.formats.common.implied_nodes import with_implied
from termgraph.formats.xml.records import Records
from termgraph.formats.xml.to_graph import NodeMaker
from termgraph.schema.mapping import FormatMapping
from termgraph.tables.columns import Column, arange, col, empty_to_null, index_in, is_given, mapped
from termgraph.tables.graph import Graph, joined, strings, without_columns
from termgraph.tables.indices import NONE, Indices, equal_numbers, or_null
from termgraph.text.normalize import casefold_key, split_names


class Said(NamedTuple):
    """The traits that give senses a property, such as `pos`."""

    owners: Indices
    properties: pa.Array
    values: pa.Array


def said_by(owners: Indices, keys: Column, values: Column, mapping: FormatMapping) -> Said:
    """Pick out the traits that give a property. `keys` has the `casefold_key` of each name."""
    properties = strings(mapped(keys, mapping.properties.get))
    is_said = is_given(properties)
    values = strings(empty_to_null(mapped(values.filter(is_said), str.strip)))
    has_value = is_given(values)
    return Said(
        owners[is_said][has_value], properties.drop_null().filter(has_value), values.drop_null()
    )


def section_languages(records: Records, numbers: Indices, admin_lang: str | None) -> Column:
    """Return the language of the section that each record is in, else that of the file."""
    while (is_lower := ~records.has_label(numbers, "Section", "Concept")).any():
        numbers = np.where(is_lower, records.parent[numbers], numbers)
    is_in_a_section = records.has_label(numbers, "Section")
    rows = or_null(np.where(is_in_a_section, records.row[numbers], NONE))
    langs = col(records.of("Section")[1], "lang").take(rows)
    return pc.if_else(is_in_a_section, langs, pa.scalar(admin_lang, pa.string()))


def add_terms(nodes: NodeMaker, said: Said) -> None:
    """Add each Sense record, with its entry, its subjects, and edges to its section and concept."""
    records = nodes.records
    senses, table = records.of("Sense")
    sections = records.parent[senses]
    concepts = records.parent[sections]
    rows, said = _inherited(said, np.stack([senses, sections, concepts], axis=1))

    firsts = {}
    for name in sorted(pc.unique(said.properties).to_pylist()):
        is_about = np.asarray(pc.equal(said.properties, name))
        firsts[name] = said.values.filter(is_about).take(
            index_in(arange(len(senses)), pa.array(rows[is_about]))
        )
    table = with_implied(table, **firsts)
    nodes.add("Sense", senses, without_columns(table, "lemma"))
    nodes.connect("DENOTES", senses, concepts)
    nodes.connect("IN_SECTION", senses, sections)

    langs = col(records.of("Section")[1], "lang").take(records.row[sections])
    words = pa.table({"lemma": col(table, "lemma"), "lang": langs})
    nodes.add_entries(senses, words, mapped(pc.fill_null(col(table, "pos"), ""), casefold_key))
    is_subject = np.asarray(pc.equal(said.properties, "subject"))
    nodes.add_subjects(senses[rows[is_subject]], said.values.filter(is_subject), split_names)


def with_lemmas(graph: Graph) -> Graph:
    """Give each sense the `lemma` that a writer needs, and the id of its `entry`."""
    senses = joined(graph["Sense"], "id", graph["HAS_SENSE"], "to_id", {"from_id": "entry"})
    senses = joined(senses, "entry", graph["Entry"], "id", {"lemma": "lemma"})
    return graph.replacing({"Sense": senses})


def _inherited(said: Said, owners: Indices) -> tuple[Indices, Said]:
    """Return what is said of each row of owners, in their order, and for each item its row."""
    cells, items = equal_numbers(owners.ravel(), said.owners)
    rows = cells // owners.shape[1]
    return rows, Said(said.owners[items], said.properties.take(items), said.values.take(items))
