"""Describes each node of a lexicon by what it can be recognised by, in one table.

    id, label
    parent     the id of the node within whose element it stands; null for a record
    entry      for a sense, the id of its entry, if that has no element of its own
    text       the word or the text by which a person would tell it from its siblings
    slot       a hash of what it is, such as "a gloss in English"
    name       a hash of its slot, its text and its keys
    content    a hash of all that it and its descendants say, but for ids, dates and comments
    has_words  whether it or any of its descendants is a word or a text
    guid       a hash of its globally unique id, unless the file repeats that
    file_id    a hash of the id that the file gives it, likewise
    numbering  a hash of all its ids and numbers

The rows are in the order of the file. A `RELATES` edge has a row too, since it has an id.
"""

from collections.abc import Iterable, Iterator

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.identity.hashing import ZERO, hashed, mixed, without_repeats
from termgraph.schema.graph import LABELS, OWNING_EDGE_TYPES, TABLES
from termgraph.tables.columns import NULL, Column, arange, col, empty_to_null, index_in
from termgraph.tables.graph import (
    ENDS,
    Graph,
    concatenate,
    excluding,
    is_in,
    joined,
    strings,
    with_column,
)
from termgraph.tables.ownership import entries_of_senses
from termgraph.text.normalize import normalize_space

WORDED = ("Entry", "Sense", "Form", "Text", "Category", "Construct")
_SLOT = ("kind", "type", "lang", "name", "scheme", "about")
_KEYS = ("pos", "subject", "reading")
_NUMBERING = (
    *("guid", "universal_id", "key_universal_id", "source_id", "key_id", "record_id"),
    *("ordinal", "reading"),
)
_NOT_CONTENT = (*_NUMBERING, "stub", "group_id", "markup", "created", "modified", "updater")
_TEXTS = ("lemma", "value", "target_name", "href", "name")
_UUID = r"(?i)[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}"


def outline(graph: Graph, only: pa.Array | None = None) -> pa.Table:
    """Describe all the nodes, or only those with some ids."""
    graph = _with_context(graph.stated())
    parents = _parents(graph)
    names = [name for name in (*LABELS, "RELATES") if name in graph.tables and name != "Relation"]
    if only is not None:
        needed = _at_or_below(only, parents)
        names = [x for x in names if pc.any(is_in(graph[x]["id"], needed)).as_py()] or ["Lexicon"]
    nodes = concatenate([_described(name, graph[name]) for name in names])
    nodes = nodes.sort_by("position").drop_columns("position").combine_chunks()
    nodes = _with_descendants(joined(nodes, "id", parents, "to_id", {"from_id": "parent"}))
    return nodes if only is None else nodes.filter(is_in(nodes["id"], only))


def levels(parents: pa.Array) -> Iterator[pa.Array]:
    """The rows of the records, then those of their children, and so on.

    `parents` has the row of each node's parent.
    """
    rows, is_next = arange(len(parents)), pc.is_null(parents)
    while len(level := rows.filter(is_next)):
        yield level
        is_next = pc.fill_null(is_next.take(parents), False)


def _with_context(graph: Graph) -> Graph:
    """The graph with the words that other nodes hold for a sense, an entry or a link.

    In OLIF and TBX an entry only gathers senses, so its word is each sense's own.
    """
    entries = graph["Entry"].filter(pc.is_null(graph.column("Entry", "position")))
    owned = graph["HAS_SENSE"].filter(is_in(graph["HAS_SENSE"]["from_id"], entries["id"]))
    senses = joined(graph["Sense"], "id", owned, "to_id", {"from_id": "entry"})
    senses = joined(senses, "entry", entries, "id", {"lemma": "lemma", "lang": "lang"})
    names = _names(graph)
    relations, targets = (
        joined(graph[name], "to_id", names, "id", {"name": "target_name"})
        for name in ("RELATES", "TARGET")
    )
    transfers = joined(graph["Transfer"], "id", targets, "from_id", {"target_name": "target_name"})
    entries = joined(graph["Entry"], "id", senses, "entry", {"pos": "pos"})
    tables = {"Entry": entries, "Sense": senses, "RELATES": relations, "Transfer": transfers}
    return graph.replacing(tables)


def _names(graph: Graph) -> pa.Table:
    """What a link's target is called: its word, or else the file's id for it."""
    words = graph.nodes("lemma", "source_id", labels=("Entry", "Sense", "Concept"))
    words = joined(words, "id", entries_of_senses(graph), "to_id", {"from_id": "entry"})
    of_entry = words["lemma"].take(index_in(words["entry"], words["id"]))
    name = pc.coalesce(words["lemma"], of_entry, words["source_id"])
    return pa.table({"id": words["id"], "name": name})


def _parents(graph: Graph) -> pa.Table:
    """Edges from parent to child. A category is known by its name, wherever it is defined."""
    entries = graph["Entry"]["id"].filter(pc.is_valid(graph.column("Entry", "position")))
    owning = (x for x in OWNING_EDGE_TYPES if x not in ("HAS_SENSE", "HAS_CATEGORY"))
    senses = graph.select("HAS_SENSE", *ENDS).filter(is_in(graph["HAS_SENSE"]["from_id"], entries))
    terms = graph.select("IN_SECTION", "to_id", "from_id").rename_columns(ENDS)
    relations = graph.select("RELATES", "from_id", "id").rename_columns(ENDS)
    return concatenate([senses, terms, relations, *(graph.select(x, *ENDS) for x in owning)])


def _at_or_below(ids: pa.Array, parents: pa.Table) -> pa.Array:
    found = [ids]
    while len(below := parents["to_id"].filter(is_in(parents["from_id"], found[-1]))):
        found.append(strings(below))
        parents = excluding(parents, "to_id", below)
    return pa.concat_arrays(found)


def _described(label: str, nodes: pa.Table) -> pa.Table:
    content = {*TABLES[label].stated_names, *_SLOT, *_TEXTS, "pos"} - {*_NOT_CONTENT}
    hashes = {
        name: hashed(nodes[name].cast(pa.string()), name, normalize_space)
        for name in {*content, *_NUMBERING} & {*nodes.schema.names}
    }
    labels = pa.repeat(label, len(nodes))
    nothing, of_label = pa.nulls(len(nodes), pa.uint64()), hashed(labels)

    def hash_of(names: Iterable[str]) -> Column:
        """A sum, so that a column which is absent counts as one that is null throughout."""
        total = of_label
        for name in hashes.keys() & names:
            total = pc.add(total, pc.fill_null(hashes[name], ZERO))
        return total

    texts = empty_to_null(pc.coalesce(*(col(nodes, name) for name in _TEXTS)))
    file_id = empty_to_null(col(nodes, "source_id"))
    of_file_id = pc.add(of_label, hashes.get("source_id", nothing))
    is_uuid = pc.match_substring_regex(file_id, _UUID)
    guids = (empty_to_null(col(nodes, name)) for name in ("guid", "universal_id"))
    guid = pc.coalesce(*guids, pc.if_else(is_uuid, file_id, NULL))
    return pa.table(
        {
            "id": nodes["id"],
            "label": labels,
            "position": col(nodes, "position").cast(pa.int64()),
            "entry": col(nodes, "entry"),
            "text": texts,
            "slot": hash_of(_SLOT),
            "name": pc.if_else(pc.is_valid(texts), hash_of((*_SLOT, *_TEXTS, *_KEYS)), nothing),
            "content": hash_of(content),
            "has_words": pc.and_(pc.is_valid(texts), label in WORDED),
            "guid": without_repeats(hashed(pc.utf8_lower(guid), label)),
            "file_id": without_repeats(pc.if_else(pc.is_valid(file_id), of_file_id, nothing)),
            "numbering": hash_of(_NUMBERING),
            "is_aside": is_in(col(nodes, "kind"), ("comment", "instruction")),
        }
    )


def _with_descendants(nodes: pa.Table) -> pa.Table:
    """Add each level to the one above it. The order of siblings does not count."""
    parents, rows = strings(index_in(nodes["parent"], nodes["id"])), arange(len(nodes))
    content, has_words = nodes["content"], nodes["has_words"]
    for level in reversed(list(levels(parents))[1:]):
        level = level.filter(pc.invert(nodes["is_aside"].take(level)))
        children = {
            "parent": parents.take(level),
            "content": mixed(content.take(level)),
            "has_words": has_words.take(level),
        }
        totals = pa.table(children).group_by("parent")
        totals = totals.aggregate([("content", "sum"), ("has_words", "any")])
        places = index_in(rows, totals["parent"])
        content = pc.add(content, pc.fill_null(totals["content_sum"].take(places), ZERO))
        has_words = pc.or_(has_words, pc.fill_null(totals["has_words_any"].take(places), False))
    nodes = with_column(with_column(nodes, "content", content), "has_words", has_words)
    return nodes.drop_columns("is_aside")
