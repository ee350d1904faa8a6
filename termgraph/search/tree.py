"""A hierarchy from a word or a category, breadth first so that each node has its least depth."""

import json
from collections import Counter
from collections.abc import Iterator
from operator import attrgetter
from typing import Any

from termgraph.errors import QueryError
from termgraph.indexes.words.index import IndexedNode, WordIndex
from termgraph.output.rows import Rows
from termgraph.runtime.notices import Notices
from termgraph.search.concept_names import has_named_concepts, shown_in
from termgraph.search.match import Match, closest, find, in_scope, is_word, note_no_match

_COLUMNS = (
    *("lemma", "depth", "lang", "lexicon", "kind", "meaning", "id", "parents", "more"),
    *("headword", "homograph", "term_status"),
)
# The fields that describe a node in a tree.
_SHOWN = ("lemma", "lang", "lexicon", "kind", "meaning", "headword", "homograph", "term_status")
_fields = attrgetter(*("label" if name == "headword" else name for name in _SHOWN), "id")
# A node is shown by the name that the hierarchy has for it in the root's language, if it has one.
_STEPS = """
SELECT origin, {place}, n,
    tag = ?3 AND kind != 'concept' AND headword IS NOT NULL AND term_status IS NOT 'deprecated',
    {shown}, nodes.id
FROM json_each(?1) AS origins
CROSS JOIN steps ON walk = ?2 AND origin = origins.value CROSS JOIN nodes USING (n)
ORDER BY headword IS NULL, tag != ?3, substr(tag, 1, 2) != substr(?3, 1, 2),
    origins.key, concept IS NOT NULL AND term_status IS 'deprecated',
    concept IS NULL OR term_status IS NOT 'preferred', names_concept IS NULL, stub, n
"""


def tree(
    index: WordIndex,
    word: str,
    *,
    up: bool,
    parts: bool,
    categories: bool,
    depth: int | None,
    lang: str | None,
    lexicon: str | None,
) -> Rows:
    if parts and categories:
        raise QueryError("a tree can show parts or categories, but not both")
    if depth is not None and depth < 0:
        raise QueryError("the depth cannot be negative")
    notices = Notices()
    is_in_scope = in_scope(index, lang, lexicon, notices)

    def wanted(match: Match) -> bool:
        return (is_word(match) or (match.kind == "category" and not parts)) and is_in_scope(match)

    matches = [match for match in find(index, word) if wanted(match)]
    words = closest(filter(is_word, matches))
    named = closest(match for match in matches if not is_word(match))
    roots = (named or words) if categories else (words or named)
    if not roots:
        note_no_match(index, word, wanted, notices)
        return Rows(_COLUMNS, [], notices)

    hierarchy = "parts" if parts else "categories" if categories or not words else "kinds"
    rows = tree_from(index, [match.node for match in roots], hierarchy, up=up, depth=depth)
    if named and hierarchy == "kinds":
        notices.add(f"{word!r} is also a category", "add --categories to see the category")
    rows.warnings = (*notices, *rows.warnings)
    return rows


def tree_from(
    index: WordIndex, roots: list[IndexedNode], hierarchy: str, *, up: bool, depth: int | None
) -> Rows:
    """Walk from these roots through a `hierarchy`, which is `kinds`, `parts` or `categories`."""
    walk, notices = _Walk(index, hierarchy, up, roots), Notices()
    walk.grow(depth)
    walk.note_limits(notices)
    return Rows(_COLUMNS, walk.rows(), notices, view="tree")


class _Walk:
    def __init__(
        self, index: WordIndex, hierarchy: str, up: bool, roots: list[IndexedNode]
    ) -> None:
        self._index = index
        self._name = f"{hierarchy} {'up' if up else 'down'}"
        self._place = "n" if hierarchy == "categories" else "hierarchy_group"
        # The language that each place is shown in, which is that of the root it is under.
        self._tags: dict[int, str] = {}
        self._shown: dict[int, tuple[Any, ...]] = {}
        for root in sorted(roots, key=lambda root: root.stub):
            place = getattr(root, self._place)
            self._shown.setdefault(place, _fields(root))
            first = root if has_named_concepts(index, root.lexicon) else roots[0]
            self._tags.setdefault(place, first.tag)
        self._roots = list(self._shown)
        self._children: dict[int, list[int]] = {}
        self._parents: dict[int, list[int]] = {root: [] for root in self._roots}
        self._beyond: dict[int, set[int]] = {}
        self._has_shortcuts = False

    def grow(self, most_depth: int | None) -> None:
        shown, children, parents = self._shown, self._children, self._parents
        level, depth = self._roots, 0
        while level:
            steps, level = self._steps_from(level), []
            for step in steps:
                origin, place = step[0], step[1]
                if place in shown:
                    if origin not in parents[place]:
                        parents[place].append(origin)
                        self._has_shortcuts = True
                elif depth == most_depth:
                    self._beyond.setdefault(origin, set()).add(place)
                else:
                    tag = self._tags[place] = self._tags[origin]
                    shown[place], parents[place] = self._named(step[2:], tag), [origin]
                    children.setdefault(origin, []).append(place)
                    level.append(place)
            depth += 1

    def _steps_from(self, level: list[int]) -> list[Any]:
        statement, steps = _STEPS.format(place=self._place, shown=", ".join(_SHOWN)), []
        for tag in dict.fromkeys(map(self._tags.get, level)):
            origins = json.dumps([place for place in level if self._tags[place] == tag])
            steps += self._index.rows(statement, origins, self._name, tag)
        return steps

    def _named(self, target: tuple[Any, ...], tag: str) -> tuple[Any, ...]:
        """The fields of a step's target. Another concept of its meaning may have a better term."""
        number, is_good, fields = target[0], target[1], target[2:]
        if is_good or self._place == "n":
            return fields
        [node] = self._index.where("n = ?", number)
        return _fields(shown_in(self._index, node, tag))

    def note_limits(self, notices: Notices) -> None:
        if self._beyond:
            count = len(set().union(*self._beyond.values()))
            example = f"{count:,} more at the next level"
            notices.add("the hierarchy goes on past this depth", example)
        if self._has_shortcuts and (looped := self._on_a_cycle()) is not None:
            notices.add("the hierarchy has a cycle", f"through {self._shown[looped][5]!r}")

    def _on_a_cycle(self) -> int | None:
        """Find a node on a cycle, by stripping away the nodes that lead nowhere."""
        leading = Counter(parent for parents in self._parents.values() for parent in parents)
        ends = [place for place in self._parents if place not in leading]
        while ends:
            for parent in self._parents[ends.pop()]:
                leading[parent] -= 1
                if not leading[parent]:
                    ends.append(parent)
        onward = {p: place for place in +leading for p in self._parents[place]}
        place, seen = next(iter(onward), None), set()
        while place is not None and place not in seen:
            seen.add(place)
            place = onward[place]
        return place

    def rows(self) -> Iterator[tuple[Any, ...]]:
        """Yield the rows. Each node follows its first parent, as the lines of a tree do."""
        shown, children, parents, beyond = self._shown, self._children, self._parents, self._beyond
        pending = [(root, 0) for root in reversed(self._linked_roots())]
        while pending:
            place, depth = pending.pop()
            lemma, lang, lexicon, kind, meaning, *printed, id_ = shown[place]
            above = [shown[parent][-1] for parent in parents[place]]
            more = len(beyond[place]) if place in beyond else 0
            yield lemma, depth, lang, lexicon, kind, meaning, id_, above, more, *printed
            if place in children:
                pending += [(child, depth + 1) for child in reversed(children[place])]

    def _linked_roots(self) -> list[int]:
        """The roots that are in this hierarchy, or else the first. The others would say nothing."""
        if len(self._roots) == 1:
            return self._roots
        leading = {parent for parents in self._parents.values() for parent in parents}
        linked = [r for r in self._roots if r in leading or r in self._beyond or self._parents[r]]
        return linked or self._roots[:1]
