"""Links that lead nowhere, or get there only by luck."""

import re
from collections.abc import Iterator

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.derive.named_links import naming_traits
from termgraph.formats.common.findings import Finding, finding_at
from termgraph.schema.graph import COMPONENT
from termgraph.tables.columns import Column
from termgraph.tables.deleted import deleted_words
from termgraph.tables.graph import ENDS, Graph, Row, concatenate, excluding, is_in, joined, rows_of
from termgraph.tables.spelling import decode
from termgraph.tables.stubs import undeclared_stubs
from termgraph.text.normalize import casefold_key, normalize_space
from termgraph.text.wording import quoted

_NAMING = ("ref", "parent", "target", "lemma", "word")
_NAMESPACE = re.compile(r"^[A-Za-z][\w+.-]*:(?:.*[/#:])?")
# The edges that have no id and line of their own, each with the label of the node that states it.
_STATED_BY = {"TARGET": "Transfer", "REFERS_TO": "Form", "SUBCATEGORY_OF": "Category"}


def link_faults(graph: Graph, defined_elsewhere: Column) -> Iterator[Finding]:
    links, deleted = _links(graph), deleted_words(graph)
    links = excluding(links, "from_id", deleted)
    stubs = undeclared_stubs(graph, ("Entry", "Sense", "Concept", "Category"))
    absent = [*stubs.filter(pc.invert(is_in(stubs, defined_elsewhere))).to_pylist(), *deleted]
    dangling = rows_of(links.filter(is_in(links["to_id"], absent)))
    nodes = graph.find(link[end] for link in dangling for end in ENDS)
    is_olif = graph.lexicon["format"] == "olif"
    resources = set(graph.column("Resource", "source_id").to_pylist())
    for link in dangling:
        target = nodes[link["to_id"]][1]
        name = target.get("source_id") or target.get("name")
        if link["to_id"] in deleted:
            fault = f"{quoted(target.get('headword') or name)} is deleted"
            yield finding_at(link, "dangling-reference", f"{fault}; remove the link to it")
        elif (not name and link.get("type") == COMPONENT) or _leads_outside(link, nodes, graph):
            continue
        elif target.get("lemma") is None:
            fault = _missing(name, resources)
            yield finding_at(link, "dangling-reference", f"{fault}; correct the link, or remove it")
        elif is_olif and link["table"] == "RELATES":
            message = (
                f"no entry, or more than one, has the keys given for {quoted(target['lemma'])}"
            )
            yield finding_at(
                link, "undefined-target", f"{message}; correct the keys, or add the entry"
            )
    # FieldWorks itself writes a range's ids and parents in different Unicode forms.
    if "SIL.FLEx" in (graph.lexicon.get("producer") or ""):
        links = excluding(links, "table", ["SUBCATEGORY_OF"])
    for link in rows_of(links.filter(pc.field("spelling").is_valid())):
        spelled = decode(link["spelling"])
        for written, meant in (spelled[name] for name in _NAMING if name in spelled):
            if not (written and meant) or written == meant:
                continue
            if normalize_space(written) == normalize_space(meant):
                message = f"{written!a} matches {meant!a} only after Unicode or space normalisation"
                yield finding_at(
                    link, "inexact-reference", f"{message}; write both in the same way"
                )


def _missing(name: str | None, resources: set[str | None]) -> str:
    if not name:
        return "the link names no target"
    if name in resources:
        return f"{quoted(name)} is neither a word nor a concept"
    return f"nothing has the id {quoted(name)}"


def _leads_outside(link: Row, nodes: dict[str, tuple[str, Row]], graph: Graph) -> bool:
    """Whether a link is a match, or leads to an IRI that is not in its source's namespace."""
    if graph.mapping.kind_of_match(link.get("type")):
        return True
    source, target = (nodes[link[end]][1].get("universal_id") or "" for end in ENDS)
    own, other = map(_NAMESPACE.findall, (source, target))
    return bool(other) and own != other


def unresolved_names(graph: Graph) -> Iterator[Finding]:
    """Find the relations by name that have no target. A plain cross-reference needs none."""
    traits = naming_traits(graph)
    for trait in rows_of(excluding(traits, "id", graph["NAMES"]["from_id"])):
        if graph.mapping.relations[casefold_key(trait["name"])] != "related":
            message = f"{trait['name']} names {quoted(normalize_space(trait['value']))}"
            message += ", but no other concept has this term, or several have it"
            yield finding_at(
                trait,
                "undefined-target",
                f"{message}; correct the term, or add the concept",
            )


def _links(graph: Graph) -> pa.Table:
    """Every link, with the `id` and `line` of what states it."""
    relations = graph.select("RELATES", "id", "line", "type", "spelling", "from_id", "to_id")
    parts = {"RELATES": relations}
    for name, label in _STATED_BY.items():
        edges = graph.select(name, "from_id", "to_id", *(["spelling"] * (name != "TARGET")))
        own = ("id", "line", *(["spelling"] * (name == "TARGET")))
        edges = joined(edges, "from_id", graph.select(label, *own), "id", {x: x for x in own})
        parts[name] = edges.filter(pc.is_valid(edges["id"]))
    return concatenate([t.append_column("table", pa.repeat(x, len(t))) for x, t in parts.items()])
