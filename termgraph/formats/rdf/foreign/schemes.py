"""Puts a new concept in its concept scheme, and keeps the list of top concepts true."""

from termgraph.rdf.foreign.layout import FileLayout
from termgraph.rdf.foreign.names import TYPE, iri_of
from termgraph.tables.graph import ENDS, Row
from termgraph.tables.row_source import RowSource
from termgraph.tables.working_copy import WorkingCopy

IN_SCHEME, _TOP_OF, _HAS_TOP = "skos:inScheme", "skos:topConceptOf", "skos:hasTopConcept"
_HIERARCHY = (("from_id", "broader"), ("to_id", "narrower"))


def follow_schemes(edit: WorkingCopy) -> None:
    """Only what the file says of its other concepts is said of these."""
    new = {row["id"] for row in edit.created("Concept")}
    links = (x for pair in edit.changes["RELATES"].values() for x in pair if x)
    ids = new | {link[end] for link in links for end in ENDS}
    concepts = [x for x in edit.where("Concept", "id", ids) if not x["stub"] and "source_id" in x]
    schemes = _Schemes(edit)
    for concept in concepts:
        if concept["id"] in new:
            schemes.join(concept)
        is_top = not _broader(edit, concept["id"])
        has_moved = concept["id"] in new or is_top == bool(_broader(edit.base, concept["id"]))
        if has_moved and is_top:
            schemes.mark_as_top(concept)
        elif has_moved:
            schemes.unmark(concept)


def resources_of_class(edit: WorkingCopy, name: str) -> dict[str | None, str]:
    """Return the id of each Resource node of a class, by its IRI."""
    types = (
        x["id"] for x in edit.before.where("Trait", "target", [iri_of(name)]) if x["name"] == TYPE
    )
    owners = edit.where("Resource", "id", edit.ends("HAS_TRAIT", "to_id", types))
    return {resource.get("source_id"): resource["id"] for resource in owners}


def _broader(source: RowSource, concept: str) -> list[str]:
    links = (
        (x, end, type_)
        for end, type_ in _HIERARCHY
        for x in source.where("RELATES", end, [concept])
    )
    return [x[ENDS[end == "from_id"]] for x, end, type_ in links if x.get("type") == type_]


class _Schemes:
    def __init__(self, edit: WorkingCopy) -> None:
        self._edit, self._file = edit, FileLayout.of(edit.lexicon)
        self._tops = edit.before.where("Trait", "name", [_HAS_TOP])
        is_empty = "Concept" not in self._file.namespaces
        self._used = (IN_SCHEME, _HAS_TOP) if is_empty else self._file.names
        self._resources = resources_of_class(edit, "skos:ConceptScheme")

    def join(self, concept: Row) -> None:
        """A concept is in the schemes of the one above it, or else in the largest scheme."""
        if IN_SCHEME in self._used and not self._schemes_of([concept["id"]]):
            largest = self._file.largest_scheme
            usual = self._only_scheme() if largest is None else [largest]
            for scheme in self._schemes_of(_broader(self._edit, concept["id"])) or usual:
                self._add(concept["id"], IN_SCHEME, scheme)

    def mark_as_top(self, concept: Row) -> None:
        if self._top_marks(concept):
            return
        for scheme in (self._schemes_of([concept["id"]]) or self._only_scheme())[:1]:
            if _TOP_OF in self._used:
                self._add(concept["id"], _TOP_OF, scheme)
            if _HAS_TOP in self._used and scheme in self._resources:
                self._add(self._resources[scheme], _HAS_TOP, concept["source_id"])

    def unmark(self, concept: Row) -> None:
        marks = self._top_marks(concept)
        self._edit.delete(mark["id"] for mark in marks)
        # `topConceptOf` has also said which scheme the concept is in.
        for mark in () if self._schemes_of([concept["id"]]) else marks:
            if mark["name"] == _TOP_OF and IN_SCHEME in self._used:
                self._add(concept["id"], IN_SCHEME, mark.get("target"))

    def _top_marks(self, concept: Row) -> list[Row]:
        listed = (x for x in self._tops if x.get("target") == concept["source_id"])
        own = (x for x in self._traits([concept["id"]]) if x.get("name") == _TOP_OF)
        return [*own, *listed]

    def _only_scheme(self) -> list[str | None]:
        return list(self._resources) if len(self._resources) == 1 else []

    def _schemes_of(self, concepts: list[str]) -> list[str | None]:
        traits = (x for x in self._traits(concepts) if x.get("name") == IN_SCHEME)
        return list(dict.fromkeys(trait.get("target") for trait in traits))

    def _traits(self, owners: list[str]) -> list[Row]:
        return self._edit.where("Trait", "id", self._edit.ends("HAS_TRAIT", "from_id", owners))

    def _add(self, owner: str, name: str, target: str | None) -> None:
        if target is not None:
            self._edit.create("Trait", {"name": name, "target": target}, ("HAS_TRAIT", owner))
