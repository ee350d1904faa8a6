"""The rules of WN-LMF's DTD."""

from collections.abc import Iterable, Iterator

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.formats.common.findings import (
    Finding,
    duplicate_ids,
    findings_for,
    is_blank,
    repeats,
)
from termgraph.formats.wn_lmf.grammar import GRAMMAR, ILI_DEFINITION, WORDNET_FIELDS
from termgraph.formats.wn_lmf.ids import NAME, NAMING_SENSES
from termgraph.formats.xml.validate import missing, undefined
from termgraph.tables.columns import Column, mask_of
from termgraph.tables.graph import Graph, Row, concatenate, excluding, is_in, joined, strings
from termgraph.tables.stubs import undeclared_stubs
from termgraph.text.wording import on_line, quoted

_WITH_IDS = ("Entry", "Sense", "Concept", "Form", "Trait")
_REQUIRED = {
    ("Scheme", "name"): "the wordnet has no id",
    ("Scheme", "lang"): "the wordnet has no language",
    ("Entry", "source_id"): "<LexicalEntry> has no id",
    ("Entry", "pos"): "<Lemma> has no partOfSpeech",
    ("Sense", "source_id"): "<Sense> has no id",
    ("Concept", "source_id"): "<Synset> has no id",
    ("RELATES", "type"): "the relation has no relType",
}


def validate(graph: Graph) -> Iterator[Finding]:
    yield from undefined(graph, GRAMMAR, in_header=True)
    yield from missing(graph, _REQUIRED)
    yield from _wordnets(graph)
    yield from _ids(graph)
    yield from _entries(graph)
    yield from _synsets_of_senses(graph)
    yield from _ilis(graph)
    yield from _listed_values(graph)
    yield from _listed_ids(graph)


def _defined(graph: Graph, label: str, *columns: str) -> pa.Table:
    return graph.select(label, "id", "line", *columns).filter(
        pc.invert(graph.column(label, "stub"))
    )


def _wordnets(graph: Graph) -> Iterator[Finding]:
    traits = joined(
        graph["HAS_TRAIT"], "to_id", graph.select("Trait", "id", "name"), "id", {"name": "name"}
    )
    for name in WORDNET_FIELDS:
        owners = traits["from_id"].filter(is_in(traits["name"], [name]))
        lacking = excluding(_defined(graph, "Scheme"), "id", owners)
        yield from _found(lacking, "missing-value", f"the wordnet has no {name}; add it")


def _ids(graph: Graph) -> Iterator[Finding]:
    nodes = graph.nodes("source_id", "line", labels=_WITH_IDS)
    nodes = excluding(nodes, "id", undeclared_stubs(graph, ("Sense", "Concept")))
    wordnets = _defined(graph, "Scheme", "name").rename_columns({"name": "source_id"})
    nodes = concatenate([wordnets, nodes.filter(pc.is_valid(nodes["source_id"]))])
    yield from duplicate_ids(nodes, "source_id")
    is_bad = mask_of(nodes["source_id"], lambda id_: not NAME.fullmatch(id_))
    advice = "start it with a letter, and use only letters, digits, dots, hyphens and underscores"
    yield from _found(
        nodes.filter(is_bad),
        "invalid-value",
        f"the id {{source_id}} is not a valid XML name; {advice}",
    )


def _entries(graph: Graph) -> Iterator[Finding]:
    entries = _defined(graph, "Entry", "lemma")
    message = "the entry has no <Lemma> with a writtenForm; add it"
    yield from _found(entries.filter(is_blank(entries["lemma"])), "missing-value", message)


def _synsets_of_senses(graph: Graph) -> Iterator[Finding]:
    senses = _defined(graph, "Sense")
    lacking = excluding(senses, "id", graph["DENOTES"]["from_id"])
    yield from _found(lacking, "missing-value", "<Sense> has no synset; add it")
    edges = graph["DENOTES"]
    edges = edges.filter(is_in(edges["to_id"], undeclared_stubs(graph, ["Concept"])))
    edges = joined(edges, "from_id", senses, "id", {"id": "id", "line": "line"})
    edges = joined(edges, "to_id", graph["Concept"], "id", {"source_id": "synset"})
    message = "no synset has the id {synset}; correct it, or add the synset"
    yield from _found(edges, "dangling-reference", message)


def _ilis(graph: Graph) -> Iterator[Finding]:
    synsets = _defined(graph, "Concept", "ili", "universal_id", "wordnet")
    others = synsets.filter(pc.is_valid(synsets["ili"]))
    message = (
        "the ili {ili} is not an ILI, so it links to nothing; "
        "write an ILI such as i90287, write 'in' to propose a new ILI, or leave it empty"
    )
    yield from _found(excluding(others, "ili", ["in"]), "unlisted-value", message)
    texts = graph["Text"]["id"].filter(is_in(graph.column("Text", "kind"), [ILI_DEFINITION]))
    defined = graph["HAS_TEXT"]["from_id"].filter(is_in(graph["HAS_TEXT"]["to_id"], texts))
    proposed = excluding(others.filter(is_in(others["ili"], ["in"])), "id", defined)
    message = "the synset is proposed for the ILI, but has no <ILIDefinition>; add one"
    yield from _found(proposed, "missing-value", message)
    keys = pc.binary_join_element_wise(synsets["wordnet"], synsets["universal_id"], " ")
    yield from findings_for(
        repeats(synsets, keys),
        "duplicate-id",
        lambda row: (
            f"the same wordnet has the ILI {quoted(row['universal_id'])} also "
            f"{on_line(row.get('first'))}; merge the synsets, or correct one of the ILIs"
        ),
    )


def _listed_values(graph: Graph) -> Iterator[Finding]:
    values = graph.mapping.values
    letters = values["partOfSpeech"]
    nodes = graph.nodes("line", "pos", labels=("Entry", "Concept"))
    message = f"partOfSpeech cannot be {{pos}}; use one of {', '.join(letters)}"
    yield from _found(_unlisted(nodes, "pos", letters), "invalid-value", message)
    links = graph.select("RELATES", "id", "line", "type", "from_id")
    is_of_a_synset = is_in(links["from_id"], graph["Concept"]["id"])
    for name, mask in (
        ("SynsetRelation", is_of_a_synset),
        ("SenseRelation", pc.invert(is_of_a_synset)),
    ):
        message = f"<{name}> has no relType {{type}}; correct it, or use other with a dc:type"
        yield from _found(
            _unlisted(links.filter(mask), "type", values[name]), "invalid-value", message
        )


def _unlisted(rows: pa.Table, column: str, choices: Iterable[str]) -> pa.Table:
    return excluding(rows.filter(pc.is_valid(rows[column])), column, choices)


def _listed_ids(graph: Graph) -> Iterator[Finding]:
    """Find the ids in `members`, `senses`, `sourceSense` and `subcat` that nothing has."""
    traits = graph.select("Trait", "id", "line", "name", "value")
    synsets = graph.select("Concept", "id", "line", "members").rename_columns({"members": "value"})
    lists = concatenate(
        [
            traits.filter(is_in(traits["name"], (*NAMING_SENSES, "subcat"))),
            synsets.append_column("name", pa.repeat("members", len(synsets))),
        ]
    )
    ids: Column = pc.utf8_split_whitespace(strings(lists["value"]))
    named = lists.take(pc.list_parent_indices(ids)).append_column("named", ids.flatten())
    known = graph.nodes("source_id", labels=_WITH_IDS)["source_id"].drop_null()
    named = excluding(excluding(named, "named", known), "named", [""])
    message = "nothing has the id {named}, which {name} lists; correct it, or remove it"
    yield from _found(named, "dangling-reference", message)


def _found(rows: pa.Table, code: str, message: str) -> Iterator[Finding]:
    """Make a finding of each row. The message may have the row's columns in braces."""

    def filled(row: Row) -> str:
        return message.format_map({name: quoted(row.get(name)) for name in texts})

    texts = [field.name for field in rows.schema if field.type == pa.string()]
    return findings_for(rows, code, filled)
