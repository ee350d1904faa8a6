"""Numbers homographs and senses as a dictionary prints them."""

from collections import defaultdict
from itertools import count

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.derive.node_numbers import NodeNumbers
from termgraph.tables.columns import NULL, Column, arange, col, groups, index_in
from termgraph.tables.graph import rows_of, strings

# What `NodeNumbers` must have been given.
COLUMNS = ("headword", "lang", "lemma_kind", "ordinal")


def homographs(numbering: NodeNumbers) -> Column:
    """For each node, its LIFT entry's `order`; or else its place among entries of one headword."""
    nodes = numbering.nodes
    is_lift = pc.is_valid(col(nodes, "lemma_kind"))
    if not pc.any(is_lift).as_py():
        return pa.nulls(len(nodes), pa.string())
    given = pc.extract_regex(strings(col(nodes, "ordinal")), r"^\s*0*(?P<n>[1-9]\d{0,8})\s*$")
    given = pc.if_else(strings(is_lift), pc.struct_field(given, "n"), NULL)
    entries = pa.table({"n": numbering.numbers, "given": given, **_words(nodes)})
    entries = entries.filter(is_lift).filter(pc.field("headword").is_valid())
    words, _ = groups(*(entries[name] for name in _words(nodes)))
    sizes = pc.value_counts(words)
    shared = sizes.field("values").filter(pc.greater(sizes.field("counts"), 1))
    entries = entries.select(["n", "given"]).append_column("word", words)
    by_word = defaultdict(list)
    for entry in rows_of(entries.filter(pc.is_in(words, value_set=shared))):
        by_word[entry["word"]].append(entry)
    added: dict[int, str] = {}
    for group in by_word.values():
        taken = {entry.get("given") for entry in group}
        free = (number for number in map(str, count(1)) if number not in taken)
        added |= {entry["n"]: next(free) for entry in group if not entry.get("given")}
    at = index_in(numbering.numbers, pa.array(added, pa.int64()))
    return pc.coalesce(given, strings(added.values()).take(at)).take(numbering.entries)


def sense_numbers(numbering: NodeNumbers) -> Column:
    """For each sense, `2` or `2.1`.

    Outside LIFT, the senses of one word are numbered together, whatever their parts of speech,
    and an empty term has no number.
    """
    nodes = numbering.nodes
    is_sense = pc.and_not(pc.equal(nodes["label"], "Sense"), nodes["stub"])
    parents = numbering.across(numbering.edges("HAS_SUBSENSE"), "b", "a")
    is_lift = pc.is_valid(col(nodes, "lemma_kind")).take(numbering.entries)
    is_sense = pc.and_(is_sense, pc.or_(is_lift, pc.is_valid(col(nodes, "headword"))))
    # Negative, so that the senses of a word are never taken for the subsenses of its first sense.
    articles = pc.subtract(-1, pc.if_else(is_lift, numbering.entries, _first_of_same_word(nodes)))
    ordinals = col(nodes, "ordinal")
    is_number = pc.match_substring_regex(ordinals, r"^\d{1,9}$")
    ordinals = pc.if_else(is_number, ordinals, NULL).cast(pa.int64())
    order = [pc.coalesce(parents, articles), numbering.entries, ordinals, numbering.numbers]
    senses = pa.table(order, names=["group", "entry", "ordinal", "n"]).filter(is_sense)
    senses = senses.combine_chunks().sort_by([(name, "ascending") for name in senses.schema.names])
    ranks = pc.subtract(arange(len(senses), 1), index_in(senses["group"], senses["group"]))
    numbers = own = ranks.cast(pa.string()).take(index_in(numbering.numbers, senses["n"]))
    ancestors = parents
    while ancestors.null_count < len(ancestors):
        longer = pc.binary_join_element_wise(own.take(ancestors), numbers, ".")
        numbers, ancestors = pc.coalesce(longer, numbers), parents.take(ancestors)
    return numbers


def _first_of_same_word(nodes: pa.Table) -> Column:
    words, firsts = groups(*_words(nodes).values())
    return firsts.take(words).cast(pa.int64())


def _words(nodes: pa.Table) -> dict[str, Column]:
    return {name: col(nodes, name) for name in ("lexicon", "lang", "headword")}
