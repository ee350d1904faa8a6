"""Gives each new SKOS label its kind, and keeps one preferred label for each language."""

from collections import Counter, defaultdict
from collections.abc import Container

from termgraph.errors import EditError
from termgraph.formats.rdf.foreign.concepts import LABEL_KINDS
from termgraph.rdf.foreign.layout import SELF, decode, has_variable
from termgraph.rdf.foreign.patterns import is_label
from termgraph.tables.graph import Row
from termgraph.tables.working_copy import WorkingCopy
from termgraph.text.wording import quoted

_PREFERRED, _ALTERNATIVE, _ = LABEL_KINDS


def complete_labels(edit: WorkingCopy) -> None:
    changed = edit.changed("Sense")
    chosen = {new["id"] for old, new in changed if old.get("status") != new.get("status")}
    chosen |= {row["id"] for row in edit.created("Sense") if row.get("status")}
    moved = {edge["from_id"] for name in ("DENOTES", "IN_SECTION") for edge in edit.created(name)}
    renamed = edit.ends("HAS_SENSE", "from_id", edit.changes["Entry"])
    for concept in sorted(set(edit.ends("DENOTES", "from_id", {*chosen, *moved, *renamed}))):
        for labels in _by_language(edit, concept):
            if any(label["id"] in chosen | moved for label in labels):
                _keep_one_preferred(edit, labels, chosen, moved)
            _refuse_repeats(labels)


def _by_language(edit: WorkingCopy, concept: str) -> list[list[Row]]:
    """A concept's labels, each with the `lemma` of its entry."""
    found: defaultdict[str, list[Row]] = defaultdict(list)
    for sense in edit.where("Sense", "id", edit.ends("DENOTES", "to_id", [concept])):
        if edit.lexicon["format"] == "skos" or is_label(decode(sense.get("layout"))):
            for entry in edit.where("Entry", "id", edit.ends("HAS_SENSE", "to_id", [sense["id"]])):
                found[entry.get("lang", "").lower()].append(sense | {"lemma": entry.get("lemma")})
    return list(found.values())


def _keep_one_preferred(
    edit: WorkingCopy, labels: list[Row], chosen: Container[str], moved: Container[str]
) -> None:
    """The user's choice wins, then the label that was preferred here, then one that is new."""
    claims = [x for x in labels if x.get("status", _PREFERRED) == _PREFERRED]
    claims.sort(key=lambda x: ("status" not in x, x["id"] not in chosen, x["id"] in moved))
    for place, label in enumerate(claims):
        label["status"] = _ALTERNATIVE if place else _PREFERRED
        edit.update("Sense", label["id"], status=label["status"])


def _refuse_repeats(labels: list[Row]) -> None:
    """Two equal labels would be one triple. In SKOS-XL, each is a resource of its own."""
    plain = (x for x in labels if not has_variable(decode(x.get("layout")), SELF))
    for (word, kind), count in Counter((x["lemma"], x.get("status")) for x in plain).items():
        if count > 1 and kind:
            raise EditError(f"the concept would have the {kind} {quoted(word)} twice")
