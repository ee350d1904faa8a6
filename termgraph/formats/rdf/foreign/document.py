"""The triples of a file, to look through and to tick off."""

import re
from collections import Counter, defaultdict
from collections.abc import Container, Iterator
from zlib import crc32

from termgraph.rdf.foreign.names import TYPE, current, name_of
from termgraph.rdf.foreign.terms import Literal, Term, Triple, is_blank

# The parser labels an anonymous blank node with a random number.
_RANDOM_LABEL = re.compile(r"_:[0-9a-f]{24,32}")
_NOTHING: dict[str, dict[Term, bool]] = {}


class Document:
    """A predicate here is a name, such as `lemon:sense`. It is asked for by its current name."""

    def __init__(self) -> None:
        self.about: dict[str, dict[str, dict[Term, bool]]] = {}
        """By subject, predicate and object: whether a node of the graph has taken the triple."""
        self.mentions: Counter[str] = Counter()
        """How many triples have each blank node as their object."""
        self.labels: dict[str, str] = {}
        """The blank nodes that the graph must know by a label, each with that label."""
        self._triples: defaultdict[str, list[Triple]] = defaultdict(list)
        self._names: defaultdict[str, list[str]] = defaultdict(list)
        self._repeats: Counter[str] = Counter()

    def add(self, subject: str, predicate: str, object_: Term) -> None:
        objects = self.about.setdefault(subject, {}).setdefault(predicate, {})
        if object_ not in objects:
            objects[object_] = False
            if predicate not in self._triples:
                self._names[current(predicate)].append(predicate)
            self._triples[predicate].append((subject, predicate, object_))
            if isinstance(object_, str) and object_.startswith("_:"):
                self.mentions[object_] += 1

    @property
    def predicates(self) -> list[str]:
        return list(self._triples)

    def having(self, *names: str) -> Iterator[Triple]:
        """Yield the triples that have some predicates."""
        return (
            x for name in names for own in self._names.get(name, ()) for x in self._triples[own]
        )

    def of(self, subject: str, *names: str) -> list[Triple]:
        """Return a subject's triples that have some predicates."""
        said = self.about.get(subject, _NOTHING)
        own = (x for name in names for x in self._names.get(name, ()) if x in said)
        return [(subject, predicate, object_) for predicate in own for object_ in said[predicate]]

    def literals(self, subject: str, *names: str) -> list[tuple[Triple, Literal]]:
        return [(x, x[2]) for x in self.of(subject, *names) if isinstance(x[2], Literal)]

    def resources(self, subject: str, *names: str) -> list[tuple[Triple, str]]:
        return [(x, x[2]) for x in self.of(subject, *names) if isinstance(x[2], str)]

    def by_object(self, *names: str) -> dict[Term, list[Triple]]:
        found: dict[Term, list[Triple]] = {}
        for triple in self.having(*names):
            found.setdefault(triple[2], []).append(triple)
        return found

    def classes(self, subject: str) -> set[str]:
        """Return the current names of a subject's classes."""
        types = self.about.get(subject, _NOTHING).get(TYPE, ())
        return {current(name_of(x)) for x in types if isinstance(x, str)}

    def take(self, triple: Triple) -> None:
        self.about[triple[0]][triple[1]][triple[2]] = True

    def is_taken(self, triple: Triple) -> bool:
        return self.about[triple[0]][triple[1]][triple[2]]

    def untaken(self, subject: str, among: Container[str] | None = None) -> list[Triple]:
        """Return a subject's triples that no node has, or only those with some predicates."""
        return [
            (subject, predicate, object_)
            for predicate, objects in self.about.get(subject, _NOTHING).items()
            if among is None or predicate in among
            for object_, is_taken in objects.items()
            if not is_taken
        ]

    def named(self, resource: str) -> str:
        """Return an IRI as it is. A blank node gets a label, which is the same on each load."""
        if not resource.startswith("_:"):
            return resource
        if resource not in self.labels:
            is_random = _RANDOM_LABEL.fullmatch(resource)
            self.labels[resource] = self._label_by_content(resource) if is_random else resource
        return self.labels[resource]

    def _label_by_content(self, node: str) -> str:
        """Make a label that other versions of the file give to the same node too."""
        said = self.about.get(node, _NOTHING).items()
        facts = sorted(repr((p, o)) for p, objects in said for o in objects if not is_blank(o))
        stem = f"_:b{crc32(''.join(facts).encode()):08x}"
        while True:
            self._repeats[stem] += 1
            label = stem if self._repeats[stem] == 1 else f"{stem}-{self._repeats[stem]}"
            if label not in self.about and label not in self.mentions:
                return label
