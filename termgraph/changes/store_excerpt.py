"""Excerpts of all the lexicons that an edit affects, as they were before it and as they are after.

What an index or a check finds in an excerpt is wrong at its edges, but it is wrong in the same way
before and after. So the difference between the two is the difference for the whole store.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import NamedTuple

from termgraph.changes.excerpt import Excerpt
from termgraph.changes.reach import NeedsWholeLexicon, cover
from termgraph.derive.cross_lexicon import defining_senses
from termgraph.formats.registry import all_formats
from termgraph.schema.graph import PATH_EDGES
from termgraph.tables.change_set import ChangeSet, key_of
from termgraph.tables.graph import ENDS, Graph, Row, rows_of, table_of
from termgraph.tables.names import name_key, name_keys
from termgraph.tables.overlay import Overlay
from termgraph.tables.row_source import NAME, RowSource

_HIERARCHIES = ("BROADER", "PART_OF")
# To add more than this share of a large termbase takes longer than to index it all.
_SHARE_OF_TERMS, _LEAST_TERMS = 0.05, 2_000
# The ids of some nodes, by the name of their lexicon.
_Nodes = dict[str, set[str]]
# Two nodes, each as the name of its lexicon and its id.
_Link = tuple[tuple[str, str], tuple[str, str]]
# Gives a lexicon by its name: as it was before the changes, or as it is after them.
_Version = Callable[[str], RowSource]


class Lexicon(NamedTuple):
    format: str
    open: Callable[[], RowSource]


def may_be_linked(*format_names: str) -> bool:
    """Whether `SAME_AS` can join lexicons of these formats."""
    formats = map(all_formats().get, format_names)
    return any(format_ is None or format_.has_shared_keys for format_ in formats)


class StoreExcerpt:
    def __init__(
        self,
        lexicons: Mapping[str, Lexicon],
        changes: Mapping[str, ChangeSet],
        excerpts: Mapping[str, Excerpt] | None = None,
    ) -> None:
        """`lexicons` are those before the changes, and any `excerpts` already cover theirs.

        Raises NeedsWholeLexicon.
        """
        self._lexicons, self._changes = lexicons, changes
        self._excerpts = dict(excerpts or {})
        self._edited = {x: Overlay(lexicons[x].open(), changes[x]) for x in changes}
        for name in changes.keys() - self._excerpts.keys():
            cover(self._excerpt(name), changes[name])
        # The nodes that `SAME_AS` or a shared concept joins to each node, before or after.
        self._joined: defaultdict[str, set[tuple[str, str]]] = defaultdict(set)
        # Those of them that more than a shared concept joins.
        self._linked: set[str] = set()
        self._searched: set[str] = set()
        if any(self._may_link(name) for name in changes):
            self._add_other_lexicons()

    def graphs(self) -> tuple[list[Graph], list[Graph]]:
        """The numbered graphs before the changes and after them, in the order of the store."""
        names = [name for name in self._lexicons if name in self._excerpts]
        before = {name: self._excerpts[name].graph() for name in names}
        after = {name: self._excerpts[name].graph(x) for name, x in self._changes.items()}
        return list(before.values()), list((before | after).values())

    def add_articles(self) -> None:
        """Add the words whose articles and trees show what has changed in another word."""
        for name, excerpt in self._excerpts.items():
            changes = self._changes.get(name, ChangeSet())
            if excerpt.format.record_label == "Entry":
                _add_places_of_entries(excerpt, changes)
            if excerpt.format.has_concept_records:
                _add_terms_of_concepts(excerpt, changes, excerpt.core & self._linked)

    def add_thesauri(self) -> None:
        """Add all that decides the labels of the changed concepts, and their places in schemes."""
        for name, changes in self._changes.items():
            _add_whole_concepts(self._excerpts[name], changes)
            _add_other_members(self._excerpts[name], changes)

    def add_hierarchies(self) -> None:
        """Add all that is above and below a new link, which may be a cycle or a short cut."""
        lower: _Nodes = defaultdict(set)
        upper: _Nodes = defaultdict(set)
        for name, changes in self._changes.items():
            for edge in (edge for x in _HIERARCHIES for edge in changes[x].created):
                lower[name].add(edge["from_id"])
                upper[name].update(edge[end] for end in ENDS)
            moved = {edge["from_id"] for edge in changes["DENOTES"].created}
            joined = self._excerpts[name].core & self._linked
            for nodes in (lower, upper):
                nodes[name] |= joined | (moved & self._excerpts[name].rows["Sense"].keys())
        self._walk(upper, "from_id", "to_id")
        self._walk(lower, "to_id", "from_id")

    def add_places(self) -> None:
        """Add the places that have changed, with their links and the places at the other ends.

        These decide the `HIERARCHY_EDGES` that an edit makes or removes.
        """
        changed = self._add_members({x: _words_that_may_move(y) for x, y in self._changes.items()})
        neighbours: _Nodes = defaultdict(set)
        for name, ids in changed.items():
            for edge_type in PATH_EDGES:
                edges = [x for end in ENDS for x in self._before(name).where(edge_type, end, ids)]
                self._excerpts[name].keep(edge_type, edges)
                neighbours[name].update(edge[end] for edge in edges for end in ENDS)
        self._add_members(neighbours)

    def _add_members(self, level: _Nodes) -> _Nodes:
        """Include all that shares a place with these nodes, before or after. Returns it all."""
        members: _Nodes = defaultdict(set)
        while any(level.values()):
            reached: _Nodes = defaultdict(set)
            for name, ids in level.items():
                members[name] |= ids
                self._excerpt(name).include(ids)
                for version in (self._before, self._after):
                    reached[name] |= _sharing_a_place(version(name), ids)
                if self._may_link(name):
                    self._search(name, ids - self._searched)
                for other, id_ in (x for own in ids for x in self._joined.get(own, ())):
                    reached[other].add(id_)
            level = {name: ids - members[name] for name, ids in reached.items()}
        return members

    def _walk(self, level: _Nodes, start: str, end: str) -> None:
        seen: set[str] = set()
        while any(level.values()):
            reached: _Nodes = defaultdict(set)
            for name, ids in level.items():
                seen |= ids
                source, excerpt = self._after(name), self._excerpt(name)
                for edge_type in _HIERARCHIES:
                    edges = source.where(edge_type, start, ids)
                    made = self._changes[name][edge_type] if name in self._changes else ()
                    excerpt.keep(edge_type, (x for x in edges if key_of(edge_type, x) not in made))
                    excerpt.include(edge[x] for edge in edges for x in ENDS)
                    reached[name].update(edge[end] for edge in edges)
                reached[name] |= _in_the_same_place(source, ids, excerpt.format.record_label)
            self._add_linked()
            for other, id_ in (x for ids in level.values() for y in ids for x in self._joined[y]):
                reached[other].add(id_)
            level = {name: ids - seen for name, ids in reached.items()}

    def _add_other_lexicons(self) -> None:
        """A word that is one with a changed word changes with it, and so do the links to it."""
        self._add_linked()
        pending = [(name, x) for name in self._changes for x in self._words(name, only_core=True)]
        reached: _Nodes = defaultdict(set)
        while pending:
            name, id_ = pending.pop()
            if id_ not in reached[name]:
                reached[name].add(id_)
                pending += self._joined[id_]
        if any(ids & self._linked for ids in reached.values()):
            for name, ids in reached.items():
                self._excerpt(name).watch(ids)
                self._excerpt(name).settle()
            self._add_linked()

    def _add_linked(self) -> None:
        """Include all that is one with a word of the excerpts, so that its place is known."""
        while new := {
            name: ids
            for name in list(self._excerpts)
            if self._may_link(name) and (ids := self._words(name) - self._searched)
        }:
            for name, ids in new.items():
                self._search(name, ids)

    def _search(self, name: str, ids: set[str]) -> None:
        self._searched |= ids
        for version in (self._before, self._after) if ids else ():
            self._join(name, ids, version)

    def _join(self, name: str, ids: set[str], version: _Version) -> None:
        links = [
            *self._defining_senses(name, ids, version),
            *self._with_same_universal_id(name, ids, version),
            *self._exact_matches(name, ids, version),
        ]
        self._linked.update(id_ for link in links for _, id_ in link)
        if self._excerpts[name].format.record_label != "Concept":
            edges = (edge for end in ENDS for edge in version(name).where("DENOTES", end, ids))
            links += [((name, edge["from_id"]), (name, edge["to_id"])) for edge in edges]
        for a, b in links:
            self._joined[a[1]].add(b)
            self._joined[b[1]].add(a)
        for lexicon in {x for link in links for x, _ in link}:
            self._excerpt(lexicon).include(y for link in links for x, y in link if x == lexicon)

    def _defining_senses(self, name: str, ids: set[str], version: _Version) -> Iterator[_Link]:
        own, mapping = _linking_rows(version(name), ids), version(name).mapping
        keys = {x for label in own for row in own[label] for x in name_keys(label, row, mapping)}
        for other in self._partners(name):
            source = version(other)
            if found := [x["id"] for y in ("Entry", "Sense") for x in source.where(y, NAME, keys)]:
                found += source.ends("HAS_SENSE", "from_id", found)
                theirs = _linking_rows(source, found)
                graph = Graph({x: table_of(x, own[x] + theirs[x]) for x in own})
                for edge in rows_of(defining_senses(graph)):
                    a, b = ((name if edge[x] in ids else other, edge[x]) for x in ENDS)
                    yield a, b

    def _with_same_universal_id(
        self, name: str, ids: set[str], version: _Version
    ) -> Iterator[_Link]:
        own = defaultdict(list)
        for concept in version(name).where("Concept", "id", ids):
            if key := concept.get("universal_id"):
                own[key].append(concept["id"])
        for other in (name, *self._partners(name)) if own else ():
            for concept in version(other).where("Concept", NAME, map(name_key, own)):
                for id_ in own.get(concept.get("universal_id"), ()):
                    if id_ != concept["id"]:
                        yield (name, id_), (other, concept["id"])

    def _exact_matches(self, name: str, ids: set[str], version: _Version) -> list[_Link]:
        """Find them, and keep those that were there before, since they decide `SAME_AS`."""
        source = version(name)
        if not source.mapping.matches:
            return []
        edges = (x for end in ENDS for x in source.where("RELATES", end, ids))
        found = [x for x in edges if source.mapping.is_exact_match(x.get("type"))]
        if version == self._before:
            self._excerpts[name].keep("RELATES", found)
        return [((name, x["from_id"]), (name, x["to_id"])) for x in found]

    def _may_link(self, name: str) -> bool:
        own = self._lexicons[name].format
        return bool(
            self._partners(name) or may_be_linked(own) or self._before(name).mapping.matches
        )

    def _words(self, name: str, *, only_core: bool = False) -> set[str]:
        excerpt, changes = self._excerpts[name], self._changes.get(name, ChangeSet())
        held = {id_ for label in ("Sense", "Concept") for id_ in excerpt.rows[label]}
        if excerpt.format.has_synsets:
            # An entry brings its other senses along, and through them lies half of a wordnet.
            held &= excerpt.core | self._joined.keys() | _ends_of_links(excerpt, changes)
        return {
            *(held & excerpt.core if only_core else held),
            *changes["Sense"],
            *changes["Concept"],
        }

    def _partners(self, name: str) -> list[str]:
        own, lexicons = self._lexicons[name].format, self._lexicons.items()
        return [x for x, other in lexicons if x != name and may_be_linked(own, other.format)]

    def _excerpt(self, name: str) -> Excerpt:
        if name not in self._excerpts:
            self._excerpts[name] = Excerpt(self._before(name))
        return self._excerpts[name]

    def _before(self, name: str) -> RowSource:
        return self._lexicons[name].open()

    def _after(self, name: str) -> RowSource:
        return self._edited.get(name) or self._before(name)


def _ends_of_links(excerpt: Excerpt, changes: ChangeSet) -> set[str]:
    names = ("RELATES", *_HIERARCHIES)
    kept = (edge for name in names for edge in excerpt.rows[name].values())
    changed = (edge for name in names for pair in changes[name].values() for edge in pair if edge)
    return {edge[end] for edge in (*kept, *changed) for end in ENDS}


def _moved_in_hierarchies(changes: ChangeSet) -> set[str]:
    edges = (old or new or {} for name in _HIERARCHIES for old, new in changes[name].values())
    return {edge[end] for edge in edges for end in ENDS}


def _add_terms_of_concepts(excerpt: Excerpt, changes: ChangeSet, linked: set[str]) -> None:
    """A concept's terms are shown with its definition, and stand for it in a hierarchy.

    The `linked` concepts share their places with others, so a change to those can move them.
    """
    source = excerpt.source
    owners = {(old or new or {})["from_id"] for old, new in changes["HAS_TEXT"].values()}
    owners.update(source.ends("HAS_TEXT", "to_id", changes["Text"]))
    # A term that moves to another concept takes its own links along.
    moved = {edge["from_id"] for edge in changes["DENOTES"].created} | linked
    edges = (x for name in _HIERARCHIES for end in ENDS for x in source.where(name, end, moved))
    owners.update(edge[end] for edge in edges for end in ENDS)
    terms = source.ends("DENOTES", "to_id", owners | _moved_in_hierarchies(changes))
    if len(terms) > max(_LEAST_TERMS, _SHARE_OF_TERMS * source.next_serial("Sense")):
        raise NeedsWholeLexicon
    excerpt.include(terms)


def _add_whole_concepts(excerpt: Excerpt, changes: ChangeSet) -> None:
    """A concept's labels depend on all its terms, and its place on all that is above those."""
    source = excerpt.source

    def ends(name: str, *sides: str) -> set[str]:
        return {x[side] for pair in changes[name].values() for x in pair if x for side in sides}

    changed = changes["Concept"].changed
    redefined = [new["id"] for old, new in changed if _scheme_of(old) != _scheme_of(new)]
    moved = {*ends("DENOTES", "from_id"), *redefined, *source.ends("DENOTES", "to_id", redefined)}
    words = {
        *changes["Concept"],
        *changes["Sense"],
        *source.ends("HAS_SENSE", "from_id", changes["Entry"]),
        *source.ends("HAS_SECTION", "to_id", changes["Section"]),
        *source.ends("BROADER", "to_id", moved),
        *ends("BROADER", "from_id"),
        *ends("DENOTES", *ENDS),
        *ends("HAS_SENSE", "to_id"),
        *ends("IN_SECTION", "from_id"),
    }
    concepts = {*source.find(words, ["Concept"]), *source.ends("DENOTES", "from_id", words)}
    lower = {*concepts, *moved, *source.ends("DENOTES", "to_id", concepts)}
    excerpt.keep("BROADER", edges := source.where("BROADER", "from_id", lower))
    linked = (*edges, *changes["BROADER"].created)
    excerpt.include([*lower, *(edge[end] for edge in linked for end in ENDS)])


def _add_other_members(excerpt: Excerpt, changes: ChangeSet) -> None:
    """A scheme that the file only implies comes with its first member, and goes with its last."""
    source = excerpt.source
    for label in ("Concept", "Category"):
        moves = [(_scheme_of(old), _scheme_of(new)) for old, new in changes[label].values()]
        for scheme in {x for old, new in moves if old != new for x in (old, new)} - {None}:
            others = (id_ for (id_,) in source.sample(label, "id") if id_ not in changes[label])
            members = (id_ for id_ in others if _scheme_of(source.get(label, id_)) == scheme)
            if not (member := next(members, None)):
                raise NeedsWholeLexicon
            excerpt.include([member])


def _scheme_of(member: Row | None) -> str | None:
    """The name of a member's scheme or wordnet, which may be empty. A stub is in no scheme."""
    if not member or member["stub"]:
        return None
    return member.get("scheme") or member.get("wordnet") or ""


def _add_places_of_entries(excerpt: Excerpt, changes: ChangeSet) -> None:
    """An entry that is itself in a hierarchy has the links of all its senses there too."""
    source = excerpt.source
    excerpt.watch(source.find(_moved_in_hierarchies(changes), ["Entry"]))
    excerpt.settle()
    entries = list(excerpt.rows["Entry"])
    for name in _HIERARCHIES:
        excerpt.keep(name, edges := [x for end in ENDS for x in source.where(name, end, entries)])
        excerpt.include(edge[end] for edge in edges for end in ENDS)


def _in_the_same_place(source: RowSource, ids: set[str], record_label: str) -> set[str]:
    """A concept is one place in a hierarchy with its terms, and an entry with its only sense."""
    found = {id_ for end in ENDS for id_ in source.ends("DENOTES", end, ids)}
    for entry in {*ids, *source.ends("HAS_SENSE", "to_id", ids)} if record_label == "Entry" else ():
        if len(senses := source.ends("HAS_SENSE", "from_id", [entry])) == 1:
            found.update((entry, *senses))
    return found


def _words_that_may_move(changes: ChangeSet) -> set[str]:
    """The words and concepts that may have another place, language or link after these changes."""
    names = ("HAS_SENSE", "HAS_SUBSENSE", "DENOTES", "RELATES", *PATH_EDGES)
    edges = (edge for name in names for pair in changes[name].values() for edge in pair if edge)
    nodes = (id_ for label in ("Entry", "Sense", "Concept") for id_ in changes[label])
    return {*nodes, *(edge[end] for edge in edges for end in ENDS)}


def _sharing_a_place(source: RowSource, ids: set[str]) -> set[str]:
    """The terms and concepts of these nodes, their senses, and their entries that have links."""
    found = {id_ for end in ENDS for id_ in source.ends("DENOTES", end, ids)}
    found.update(x for end in ENDS for x in source.ends("HAS_SUBSENSE", end, ids))
    found.update(source.ends("HAS_SENSE", "from_id", ids))
    entries = source.ends("HAS_SENSE", "to_id", ids)
    links = (
        (x, end) for name in PATH_EDGES for end in ENDS for x in source.where(name, end, entries)
    )
    return found | {link[end] for link, end in links}


def _linking_rows(source: RowSource, ids: Iterable[str]) -> dict[str, list[Row]]:
    """The rows that `defining_senses` needs for these senses."""
    wanted = set(ids)
    rows = {"Sense": source.where("Sense", "id", wanted)}
    rows["HAS_SENSE"] = source.where("HAS_SENSE", "to_id", wanted)
    return rows | {"Entry": source.where("Entry", "id", (x["from_id"] for x in rows["HAS_SENSE"]))}
