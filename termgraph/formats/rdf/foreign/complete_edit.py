"""Completes a user's edit of SKOS or OntoLex, in the way that the file says the same things."""

from termgraph.errors import EditError
from termgraph.formats.rdf.foreign.edited_iris import follow_iris, give_iris
from termgraph.formats.rdf.foreign.edited_labels import complete_labels
from termgraph.formats.rdf.foreign.habits import follow_habits
from termgraph.formats.rdf.foreign.schemes import follow_schemes
from termgraph.formats.rdf.foreign.sense_fields import follow_properties
from termgraph.formats.termbase.complete_edit import complete_concepts
from termgraph.rdf.foreign.layout import FileLayout, is_implied_node
from termgraph.rdf.foreign.names import iri_of
from termgraph.rdf.foreign.patterns import predicate_of
from termgraph.rdf.foreign.terms import is_absolute, is_valid
from termgraph.tables.working_copy import WorkingCopy
from termgraph.text.wording import quoted

_TRANSITIVE = ("skos:broaderTransitive", "skos:narrowerTransitive")


def complete_skos(edit: WorkingCopy) -> None:
    complete_concepts(edit)
    _complete(edit)
    follow_schemes(edit)
    _warn_of_transitive_links(edit)


def complete_ontolex(edit: WorkingCopy) -> None:
    follow_properties(edit)
    _follow_symmetric_transfers(edit)
    _complete(edit)


def _complete(edit: WorkingCopy) -> None:
    _refuse_bad_names(edit)
    _detach_shared_texts(edit)
    follow_habits(edit)
    _refuse_unknown_relations(edit)
    complete_labels(edit)
    give_iris(edit)
    follow_iris(edit)


def _refuse_bad_names(edit: WorkingCopy) -> None:
    renamed = (new for old, new in edit.changed("Trait") if old.get("name") != new.get("name"))
    for trait in (*edit.created("Trait"), *renamed):
        if not (is_absolute(iri := iri_of(trait.get("name", ""))) and is_valid(iri)):
            raise EditError(
                f"in RDF, a Trait's name is a predicate, and {quoted(trait.get('name'))} is not a "
                "predicate; give an IRI, or a name such as skos:notation"
            )


def _refuse_unknown_relations(edit: WorkingCopy) -> None:
    """A relation's type is only a local name, so its vocabulary must be known."""
    for _, link in edit.changes["RELATES"].values():
        if link and "layout" not in link and not predicate_of(link.get("type"), edit.mapping):
            raise EditError(
                f"no vocabulary that termgraph knows has the relation {quoted(link.get('type'))}; "
                "choose a known relation, such as related"
            )


def _warn_of_transitive_links(edit: WorkingCopy) -> None:
    types = {x.get("type") for pair in edit.changes["RELATES"].values() for x in pair if x}
    if types.isdisjoint(("broader", "narrower")):
        return
    if stated := [x for x in FileLayout.of(edit.lexicon).names if x in _TRANSITIVE]:
        kind = "the hierarchy has changed, but the links that follow from it have not"
        edit.notices.add(kind, f"work out {stated[0]} again before you publish the file")


def _detach_shared_texts(edit: WorkingCopy) -> None:
    """A text that several words share, and that is changed for one, becomes that word's own."""
    for old, new in edit.changed("Text"):
        same = edit.graph.where("Text", "source_id", filter(None, [old.get("source_id")]))
        if old.get("value") != new.get("value") and old.get("value") in (x["value"] for x in same):
            edit.update("Text", new["id"], source_id=None)


def _follow_symmetric_transfers(edit: WorkingCopy) -> None:
    """One triple may give two transfers, one in each direction. They are deleted together."""
    before = edit.base
    for transfer in edit.deleted("Transfer"):
        sources = before.ends("HAS_TRANSFER", "to_id", [transfer["id"]])
        targets = before.ends("TARGET", "from_id", [transfer["id"]])
        back = set(before.ends("HAS_TRANSFER", "from_id", targets))
        for other in before.where(
            "Transfer", "id", back & {*before.ends("TARGET", "to_id", sources)}
        ):
            if is_implied_node(transfer) or is_implied_node(other):
                edit.delete([other["id"]])
