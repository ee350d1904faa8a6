"""The triples of a file, to look through and to tick off."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import count

from termgraph.rdf.foreign.names import TYPE, current, name_of
from termgraph.rdf.foreign.terms import Literal, Term, Triple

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
        self._numbers = count(1)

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

    def untaken(self, subject: str) -> list[Triple]:
        said = self.about.get(subject, _NOTHING).items()
        return [(subject, p, o) for p, objects in said for o, taken in objects.items() if not taken]

    def named(self, resource: str) -> str:
        """Return an IRI as it is. A blank node gets a label, which is the same on each load."""
        if not resource.startswith("_:"):
            return resource
        if resource not in self.labels:
            unused = (f"_:b{x}" for x in self._numbers if not self._has(f"_:b{x}"))
            self.labels[resource] = next(unused) if _RANDOM_LABEL.fullmatch(resource) else resource
        return self.labels[resource]

    def _has(self, label: str) -> bool:
        return label in self.about or label in self.mentions
