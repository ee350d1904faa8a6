"""The texts, forms and details of each node, and the names that they make a word findable by."""

from collections.abc import Iterable, Iterator

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.derive.places import Places
from termgraph.graph.columns import (
    Column,
    counting,
    filled,
    folded_keys,
    mapped,
    places_in,
    text,
    tidied,
)
from termgraph.graph.keys import loose
from termgraph.graph.languages import standard
from termgraph.graph.model import LABELS
from termgraph.graph.schema import Role
from termgraph.graph.tables import Graph, among, concatenate, strings, with_column
from termgraph.mapping import Mapping

_COLUMNS = ("owner", "label", "kind", "type", "lang", "value")
_ORDER = ("owner", "is_inner", "position", "group_position", "row", "within")
# A node's own row has these, or they are of no use in an answer.
_NOT_DETAILS = ("source_id", "pos", "subject", "reading", "stub")
# Forms that say how a word sounds or where it is from, and are no spelling of it.
_NOT_NAMES = ("pronunciation", "etymology")
_HEADWORDS = ("lexical-unit", "citation")
_GLOSSES = ("gloss", "reversal")


def items(graph: Graph, places: Places, mappings: Iterable[Mapping]) -> pa.Table:
    """Each owner's, in the order of the file. An example is followed by its translations."""
    forms = _owned(graph, places, "HAS_FORM", "Form")
    texts = _said(_owned(graph, places, "HAS_TEXT", "Text"))
    examples = texts.filter(among(texts["kind"], ["example"]))
    translations = _within(graph, examples, "HAS_TEXT", "Text", "translation")
    variants = _within(graph, forms, "HAS_FORM", "Form", "variant")
    parts = [
        *(_said(forms), texts, _with(translations, "label", "Translation")),
        _with(variants, "is_inner", True),
        _tested_traits(graph, places, mappings),
        *_details(graph, places),
    ]
    found = concatenate([part for part in parts if len(part)] or [texts])
    keys = found.select([name for name in _ORDER if name in found.column_names]).combine_chunks()
    order = pc.sort_indices(keys, [(name, "ascending", "at_start") for name in keys.column_names])
    return pa.table({name: text(found, name) for name in _COLUMNS}).take(order)


def _rows(graph: Graph, label: str, ids: Column) -> pa.Table:
    names = ("id", "kind", "name", "type", "lang", "value", "position", "group_position")
    table = graph.select(label, *(name for name in names if name in LABELS[label].by_name))
    return _with(table.take(places_in(ids, table["id"])), "label", label)


def _owned(graph: Graph, places: Places, edge_type: str, label: str) -> pa.Table:
    edges = places.edges(edge_type)
    table = _rows(graph, label, graph[edge_type]["to_id"].take(edges["row"]))
    return with_column(with_column(table, "owner", edges["a"]), "row", edges["row"])


def _within(graph: Graph, parents: pa.Table, edge_type: str, label: str, kind: str) -> pa.Table:
    """The children of one kind that these items have, each in the place of its parent."""
    if not len(parents):
        return parents
    parents = parents.select(["id", "owner", "position", "group_position", "row"])
    found = parents.join(graph[edge_type], "id", "from_id", join_type="inner").sort_by("to_id")
    table = _rows(graph, label, found["to_id"])
    places = (pc.fill_null(table[name], 0) for name in ("position", "group_position"))
    table = with_column(table, "within", pc.add(pc.multiply(next(places), 1 << 20), next(places)))
    for name in parents.column_names[1:]:
        table = with_column(table, name, found[name])
    return _said(table.filter(among(table["kind"], [kind])))


def _said(table: pa.Table) -> pa.Table:
    values = table["value"]
    is_said = pc.and_not(pc.not_equal(values, ""), pc.utf8_is_space(values))
    return table if pc.all(is_said, skip_nulls=False).as_py() else table.filter(is_said)


def _with(table: pa.Table, name: str, value: object) -> pa.Table:
    return with_column(table, name, pa.repeat(value, len(table)))


def _tested_traits(graph: Graph, places: Places, mappings: Iterable[Mapping]) -> pa.Table:
    testable = {name for mapping in mappings for name in mapping.testable}
    traits = _owned(graph, places, "HAS_TRAIT", "Trait")
    names = mapped(traits["name"], lambda name: name if loose(name) in testable else None)
    return with_column(traits, "kind", names).filter(pc.is_valid(names))


def _details(graph: Graph, places: Places) -> Iterator[pa.Table]:
    senses = graph["Sense"]
    stated = (p.name for p in LABELS["Sense"].properties if p.role is Role.STATED)
    names = [name for name in stated if name in senses.column_names and name not in _NOT_DETAILS]
    owners = places_in(senses["id"], places.nodes["id"]) if names else None
    for position, name in enumerate(names):
        table = pa.table({"owner": owners, "value": filled(senses[name])}).drop_null()
        yield _with(_with(_with(table, "label", "Sense"), "kind", name), "position", position)


def first_meanings(all_items: pa.Table, owners: list[Column]) -> Column:
    """For each node, the row of the first definition that its owners have, or else of a gloss."""
    is_text = pc.equal(all_items["label"], "Text")
    found = [pa.nulls(len(owners[0]), pa.int64())]
    for kinds in (["definition"], _GLOSSES):
        is_wanted = pc.and_(is_text, among(all_items["kind"], kinds))
        if pc.any(is_wanted).as_py():
            holders = pc.if_else(is_wanted, all_items["owner"], None)
            # The first row of each node, by its number.
            rows = places_in(counting(len(owners[0])), holders)
            found += map(rows.take, owners)
    return pc.coalesce(*found)


def names(nodes: pa.Table, all_items: pa.Table) -> pa.Table:
    """Each text that a node is found by, with its `key`, `kind` and `lang`."""
    is_sense = pc.equal(nodes["kind"], "sense")
    has_senses = pc.is_in(nodes["n"], value_set=strings(nodes["entry"].filter(is_sense)))
    is_word = pc.or_(is_sense, pc.and_not(pc.equal(nodes["kind"], "entry"), has_senses))
    words = nodes.select(["n", "lemma", "lang", "entry", "section", "own_concept"]).filter(is_word)
    categories = nodes.select(["n", "lemma"]).filter(pc.equal(nodes["kind"], "category"))
    labels = all_items.filter(among(all_items["kind"], ["label", "abbrev"]))
    labels = labels.filter(pc.is_in(labels["owner"], value_set=strings(categories["n"])))
    found = concatenate(
        [
            _named(words["n"], words["lemma"], "headword", words["lang"]),
            _named(categories["n"], categories["lemma"], "category"),
            _named(labels["owner"], labels["value"], "category"),
            *_other_names(words, all_items),
        ]
    )
    found = with_column(found, "key", filled(folded_keys(found["value"])))
    found = found.filter(pc.is_valid(found["key"]))
    found = with_column(found, "tag", pc.fill_null(mapped(found["lang"], standard), ""))
    return with_column(found, "value", tidied(found["value"]))


def _other_names(words: pa.Table, all_items: pa.Table) -> Iterator[pa.Table]:
    is_form = pc.equal(all_items["label"], "Form")
    is_name = pc.if_else(
        is_form,
        pc.invert(among(all_items["kind"], _NOT_NAMES)),
        pc.and_(pc.equal(all_items["label"], "Text"), among(all_items["kind"], _GLOSSES)),
    )
    naming = all_items.filter(is_name)
    for owner in ("n", "entry", "section", "own_concept") if len(naming) else ():
        holders = pa.table({"owner": words[owner], "n": words["n"], "own_lang": words["lang"]})
        found = holders.join(naming, "owner", join_type="inner")
        forms = found.filter(pc.equal(found["label"], "Form"))
        kinds = pc.if_else(among(forms["kind"], _HEADWORDS), "headword", forms["kind"])
        langs = pc.coalesce(filled(forms["lang"]), forms["own_lang"])
        yield _named(forms["n"], forms["value"], kinds, langs)
        glosses = found.filter(pc.equal(found["label"], "Text"))
        yield _named(glosses["n"], glosses["value"], "gloss", glosses["lang"])
        several = pc.split_pattern_regex(strings(glosses["value"]), "[;,]")
        each = glosses.take(pc.list_parent_indices(several))
        yield _named(each["n"], several.flatten(), "gloss", each["lang"])


def _named(n: Column, values: Column, kind: str | Column, lang: Column | None = None) -> pa.Table:
    kinds = pa.repeat(kind, len(n)) if isinstance(kind, str) else kind
    langs = pa.nulls(len(n), pa.string()) if lang is None else lang
    return pa.table({"n": n, "value": values, "kind": kinds, "lang": langs})
