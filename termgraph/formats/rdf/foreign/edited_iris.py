"""Gives new resources their IRIs, and follows those that an edit has changed or removed."""

import re
from itertools import chain, count

from termgraph.errors import EditError
from termgraph.formats.rdf.foreign.lists import FIRST, close_gaps
from termgraph.formats.rdf.foreign.nodes import universal_id
from termgraph.rdf.foreign.layout import SELF, FileLayout, decode, has_variable
from termgraph.rdf.foreign.terms import is_blank, is_valid
from termgraph.tables.graph import Row
from termgraph.tables.working_copy import WorkingCopy
from termgraph.text.wording import quoted

_WORDS = ("Concept", "Entry", "Sense")
_RESOURCES = (*_WORDS, "Form", "Text", "Transfer", "RELATES", "Resource")
_NOT_IN_A_NAME = re.compile(r"\W+")
_LONGEST_NAME = 60


def give_iris(edit: WorkingCopy) -> None:
    """A new IRI is made of a word, in the namespace that the file has for such resources."""
    new = [(x, row) for x in _WORDS for row in edit.created(x) if _needs_iri(edit, x, row)]
    taken = set(_iris(edit, *_RESOURCES)) if new else set()
    taken.update(edit.graph.column("Trait", "target").to_pylist() if new else ())
    for label, row in new:
        stem = _namespace(edit, label) + _name(edit, label, row)
        numbered = (f"{stem}-{number}" for number in count(1 if label == "Sense" else 2))
        iri = next(x for x in chain([stem] * (label != "Sense"), numbered) if x not in taken)
        taken.add(iri)
        edit.update(label, row["id"], source_id=iri)


def follow_iris(edit: WorkingCopy) -> None:
    """The triples that point to a resource get its new IRI, or are deleted along with it."""
    moves: dict[str, str | None] = {}
    for label in _RESOURCES:
        for old, new in list(edit.changes[label].values()):
            was, now = (row.get("source_id") if row else None for row in (old, new))
            if was != now and now is not None and new:
                _check(now)
                if label in ("Concept", "Sense"):
                    edit.update(label, new["id"], universal_id=universal_id(now))
            if was != now and was is not None and old and not old.get("stub"):
                moves[was] = now
    for iri in _iris(edit, *_RESOURCES) if moves else ():
        moves.pop(iri, None)
    for trait in edit.graph.where("Trait", "target", moves):
        if target := moves[trait["target"]]:
            edit.update("Trait", trait["id"], target=target)
        else:
            example = f"{trait['name']} <{trait['target']}>"
            edit.notices.add("a triple is deleted too, since its object is gone", example)
            edit.delete([trait["id"]])
    if any(trait.get("name") == FIRST for trait in edit.deleted("Trait")):
        close_gaps(edit)
    owners = {edge["from_id"] for edge in edit.deleted("HAS_TRAIT")}
    resources = (row["id"] for row in edit.where("Resource", "id", owners))
    edit.delete(x for x in list(resources) if not edit.where("HAS_TRAIT", "from_id", [x]))


def _check(iri: str) -> None:
    if not (is_blank(iri) or is_valid(iri)):
        raise EditError(f"in RDF, a source_id is an IRI, and {quoted(iri)} is not an IRI")


def _needs_iri(edit: WorkingCopy, label: str, row: Row) -> bool:
    """A plain label, and the entry that labels share, are no resources."""
    if "source_id" in row or row["stub"]:
        return False
    if "layout" in row:
        return has_variable(decode(row["layout"]), SELF)
    return label == "Concept" or edit.lexicon["format"] == "ontolex"


def _iris(edit: WorkingCopy, *labels: str) -> list[str]:
    columns = (edit.graph.column(label, "source_id") for label in labels)
    return [iri for column in columns for iri in column.drop_null().to_pylist()]


def _namespace(edit: WorkingCopy, label: str) -> str:
    namespaces = FileLayout.of(edit.lexicon).namespaces
    usual = next(filter(None, map(namespaces.get, (label, *_WORDS, "Resource"))), "#")
    return usual if is_valid(usual) else "#"


def _name(edit: WorkingCopy, label: str, row: Row) -> str:
    senses = edit.ends("DENOTES", "to_id", [row["id"]]) if label == "Concept" else [row["id"]]
    entries = (
        [row]
        if label == "Entry"
        else edit.where("Entry", "id", edit.ends("HAS_SENSE", "to_id", senses[:1]))
    )
    word = next((entry.get("lemma", "") for entry in entries), "")
    if label == "Concept" and edit.lexicon["format"] == "ontolex":
        word += " concept"
    name = _NOT_IN_A_NAME.sub("-", word)[:_LONGEST_NAME].strip("-")
    return name if name and is_valid(name) else label.lower()
