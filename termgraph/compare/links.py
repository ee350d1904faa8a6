"""Says what each link leads to, in a way that can be compared between versions."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence

from termgraph.compare.facts import FILE_IDS, GUIDS, comparable
from termgraph.compare.parts import TARGET, Part
from termgraph.compare.signs import file_id_of
from termgraph.compare.version import Version

_KEYS = ("lemma", "lang", "pos", "subject", "reading")


def identify_targets(versions: Sequence[Version]) -> None:
    """Give each link the fact `TARGET`, once the things of the versions are matched.

    A link that dangles in one version is the same as the link that another version has to a thing
    of that name.
    """
    links = [part for version in versions for part in version.walk() if part.target]
    named: defaultdict[Hashable, list[Part]] = defaultdict(list)
    if any(link.target and link.target.is_stub for link in links):
        for thing in (x for version in versions for x in (*version.walk(), *version.targets)):
            for name in _names(thing) if thing.label != "Relation" else ():
                named[name].append(thing)
    repeated = {id_ for version in versions for id_ in version.repeated_ids} if links else ()
    for link in links:
        target = link.target
        assert target
        if target.row.get("source_id") in repeated:
            link.facts[TARGET] = by_repeated_id(target)
        else:
            link.facts[TARGET] = _meant_by(target, named) if target.is_stub else target.match
    _unite_links_by_words(links)


def _unite_links_by_words(links: list[Part]) -> None:
    """A link that names a word stays the same, even if a version has another homonym for it."""
    first: dict[Hashable, Part] = {}
    for link in links:
        target, owner = link.target, link.parent
        if owner and target and target.label == "Sense" and not file_id_of(target):
            # Only OLIF has readings, and only there does a link give more than the word.
            keys = _KEYS if "reading" in target.row else _KEYS[:1]
            place = (owner.match, link.slot, *map(target.row.get, keys))
            if target.row.get("lemma"):
                link.facts[TARGET] = first.setdefault(place, link).facts[TARGET]


def by_repeated_id(target: Part) -> Hashable:
    """Where several things have one id, only their order says which a link means. The id counts."""
    return target.row.get("source_id"), "repeated"


def _meant_by(stub: Part, named: dict[Hashable, list[Part]]) -> Hashable:
    given = {name: comparable(stub.row[name]) for name in _KEYS if stub.row.get(name)}
    names = list(_names(stub))
    fitting = {
        thing.match
        for thing in (named[names[0]] if names else ())
        if thing.side != stub.side and not thing.is_stub
        if all(comparable(thing.row.get(name) or "") == value for name, value in given.items())
    }
    return fitting.pop() if len(fitting) == 1 else (*names, *given.items(), "stub")


def _names(thing: Part) -> Iterator[Hashable]:
    """What a link can call a thing."""
    row = thing.row
    if thing.label == "Category":
        yield row.get("scheme"), comparable(row.get("name") or "")
    elif thing.label in ("Entry", "Sense", "Concept"):
        yield from (comparable(row[name]) for name in (*FILE_IDS, *GUIDS[1:]) if row.get(name))
        if thing.label == "Sense" and "lemma" in row:
            yield comparable(row["lemma"]), None
