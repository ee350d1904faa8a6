"""Decides which parts of two or three versions of a lexicon are the same thing.

Things come first, so that links can then be compared by their targets. Among siblings the surer
signs come first: ids, equal content, words, similar texts, and at last being the only one left.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from termgraph.compare.facts import THINGS, holds_one_value
from termgraph.compare.links import identify_targets
from termgraph.compare.pairing import Pair, pairs_in_order, unique_pairs
from termgraph.compare.parts import BASE, OURS, PLACE, TARGET, THEIRS, Match, Part
from termgraph.compare.resemblance import (
    are_alike,
    have_near_words,
    mean_other_things,
    namesake_score,
    similarity_scores,
)
from termgraph.compare.signs import (
    digest_of,
    file_id_of,
    guid_of,
    is_synset,
    key_of,
    name_of,
    words_of,
)
from termgraph.compare.version import Version
from termgraph.identity.similarity import mutually_best
from termgraph.text.normalize import casefold_key

_MOVABLE = ("Sense", "Construct")


class Kinship(NamedTuple):
    """How two versions stand to each other."""

    old: int
    new: int
    is_later: bool
    """Whether the new one may be the old one with edits, so that a word may have been renamed."""
    has_same_ids: bool = True


class Matching:
    """Matches the parts of the versions when it is made."""

    def __init__(self, versions: Sequence[Version], *, is_later: bool, is_same_file: bool) -> None:
        """Three versions are always those of one file. For two, the ids may show that too."""
        self.ambiguous: dict[Part, list[Part]] = {}
        """The parts of THEIRS that fit several of OURS equally well, each with those."""
        self.kept_apart: list[Part] = []
        """The parts of THEIRS that have a word of OURS, but seem to mean something else."""
        self._versions, self._digests = versions, dict[Part, int]()
        self._mapping = versions[OURS].graph.mapping
        self._renumbered: set[tuple[Kinship, str]] = set()
        self._by_base: list[Kinship] = []
        if len(versions) > BASE:
            self._by_base = [Kinship(BASE, side, is_later=True) for side in (OURS, THEIRS)]
        is_same_file = is_same_file or bool(self._by_base) or self._ids_agree()
        self.sides = Kinship(OURS, THEIRS, is_later and not self._by_base, is_same_file)
        self._match_things()
        self._match_the_rest()

    def _ids_agree(self) -> bool:
        """Whether most ids that both sides have are those of the same records."""
        # All that a PML file has is within its one record.
        ours, theirs = (
            [*x.roots, *(y for y in x.walk() if y.label == "Construct")] for x in self._versions
        )
        pairs = {pair for key in (guid_of, file_id_of) for pair in unique_pairs(ours, theirs, key)}
        agreeing = sum(
            bool(guid_of(a) and guid_of(a) == guid_of(b)) or are_alike(a, b) for a, b in pairs
        )
        return 2 * agreeing + self._versions[OURS].shared_records > len(pairs)

    def _match_things(self) -> None:
        for part in self._all_parts():
            if part.target:
                part.facts[TARGET] = name_of(part.target)
        roots = [version.roots for version in self._versions]
        self._match_siblings(roots)
        for kinship in (*self._by_base, self.sides):
            old, new = (self._movable(side) for side in (kinship.old, kinship.new))
            self._by_ids(kinship, *self._unmatched(kinship, old, new), is_anywhere=True)
        self._match_children(lambda part: part.label in THINGS)

    def _match_the_rest(self) -> None:
        identify_targets(self._versions)
        self._digests.clear()
        self._match_children(lambda part: part.label not in THINGS)
        for part in self._all_parts():
            if part.parent and part.label in _MOVABLE:
                part.facts[PLACE] = part.parent.match

    def _all_parts(self) -> Iterator[Part]:
        return (part for version in self._versions for part in version.walk())

    def _movable(self, side: int) -> list[Part]:
        version = self._versions[side]
        found = [x for x in version.walk() if x.parent and x.label in _MOVABLE]
        repeated = version.repeated_ids if found else ()
        return [x for x in found if x.row.get("source_id") not in repeated]

    def _match_children(self, is_wanted: Callable[[Part], bool]) -> None:
        """Match the children of each match, from the top down. A match may gain a side later."""
        done: dict[Match, int] = {}
        is_unfinished = True
        while is_unfinished:
            is_unfinished = False
            for match in (part.match for part in self._all_parts() if part.children):
                if 1 < (sides := 3 - match.parts.count(None)) != done.get(match):
                    done[match], is_unfinished = sides, True
                    children = (x.children if x else () for x in match.parts)
                    self._match_siblings([list(filter(is_wanted, x)) for x in children])

    def _match_siblings(self, siblings: Sequence[list[Part]]) -> None:
        def run(kinships: Iterable[Kinship], *steps: Callable[..., None]) -> None:
            for step, kinship in product(steps, kinships):
                old, new = self._unmatched(kinship, siblings[kinship.old], siblings[kinship.new])
                if old and new:
                    step(kinship, old, new)

        if sum(map(bool, siblings)) < 2:
            return
        first = self._by_base or [self.sides]
        run(first, self._by_guid, self._by_content_and_id, self._by_ids, self._by_content)
        if self._by_base:
            # Both sides may have made the same change, which neither shares with the base.
            ours = [x for x in siblings[OURS] if not x.on(THEIRS)]
            theirs = [x for x in siblings[THEIRS] if not x.on(OURS)]
            self._by_content(self.sides, ours, theirs)
        run(first, self._by_key, self._by_words)
        if self._by_base:
            run([self.sides], self._by_guid, self._by_ids, self._by_key, self._by_words)
        self._by_similarity(first, siblings)
        self._by_elimination(first, siblings)
        if self._by_base:
            self._by_elimination([self.sides], siblings)

    def _unmatched(
        self, kinship: Kinship, old: list[Part], new: list[Part]
    ) -> tuple[list[Part], list[Part]]:
        """Those that the other version lacks so far. The sides compare only their additions."""
        a, b = kinship.old, kinship.new
        return (
            [x for x in old if not x.on(b) and (a == BASE or not x.on(BASE))],
            [x for x in new if not x.on(a) and not x.on(BASE)],
        )

    def _join(self, kinship: Kinship, old: Part, new: Part) -> None:
        if not _have_other_guids(kinship, old, new):
            old.join(new)

    def _by_guid(self, _kinship: Kinship, old: list[Part], new: list[Part]) -> None:
        for a, b in unique_pairs(old, new, guid_of):
            a.join(b)

    def _by_content_and_id(self, kinship: Kinship, old: list[Part], new: list[Part]) -> None:
        for a, b in pairs_in_order(old, new, lambda x: (self._digest(x), file_id_of(x))):
            self._join(kinship, a, b)

    def _by_content(self, kinship: Kinship, old: list[Part], new: list[Part]) -> None:
        for a, b in pairs_in_order(old, new, self._digest):
            self._join(kinship, a, b)

    def _by_key(self, kinship: Kinship, old: list[Part], new: list[Part]) -> None:
        for a, b in pairs_in_order(old, new, lambda x: (key := key_of(x)) and (x.slot, key)):
            self._join(kinship, a, b)

    def _by_ids(
        self, kinship: Kinship, old: list[Part], new: list[Part], *, is_anywhere: bool = False
    ) -> None:
        """Match by the file's ids, unless the words show that a tool has given them anew."""
        if is_anywhere:
            self._by_guid(kinship, old, new)
        if not kinship.has_same_ids or not (pairs := unique_pairs(old, new, file_id_of)):
            return
        changed = [(a, b) for a, b in pairs if self._digest(a) != self._digest(b)]
        for a, b in unique_pairs(
            [a for a, _ in changed] + _others(old, pairs), [b for _, b in changed], self._digest
        ):
            # An earlier merge may have given one of their parts a free id.
            if not (file_id_of(a) or "").startswith(f"{file_id_of(b)}_"):
                self._renumbered.add((kinship, a.label))
            self._join(kinship, a, b)
        words = [{word for x in side for word in words_of(x)} for side in (old, new)]
        for a, b in pairs:
            is_renumbered = (kinship, a.label) in self._renumbered
            own, other = words_of(a), words_of(b)
            if is_renumbered and (own or other):
                is_same = bool(own & other)
            elif kinship.is_later:
                is_same = not (own & words[1] or other & words[0] or is_renumbered)
                is_same = is_same or are_alike(a, b)
            else:
                is_same = are_alike(a, b) or have_near_words(a, b)
                is_same = is_same or not (own or other or is_anywhere)
            # In PML an id is also a value, which a merge could not replace with a free one.
            if is_same or (a.label == "Construct" and not is_renumbered):
                self._join(kinship, a, b)

    def _by_words(self, kinship: Kinship, old: list[Part], new: list[Part]) -> None:
        """Match words with their namesakes. Of homonyms, only those that other texts tell apart."""
        holders = defaultdict(list)
        for part in old:
            for word in self._names(kinship, part):
                holders[word].append(part)
        scores: dict[Pair, float] = {}
        for b in new:
            namesakes = (a for word in self._names(kinship, b) for a in holders[word])
            found = dict.fromkeys(a for a in namesakes if a.slot == b.slot)
            fitting = [a for a in found if not _have_other_guids(kinship, a, b)]
            fitting = [a for a in fitting if kinship.is_later or not mean_other_things(a, b)]
            scores |= {(a, b): namesake_score(a, b, is_later=kinship.is_later) for a in fitting}
            if found and not fitting and words_of(b) and kinship == self.sides:
                self.kept_apart.append(b)
        while pairs := mutually_best(scores):
            taken = {part for pair in pairs for part in pair}
            scores = {pair: x for pair, x in scores.items() if taken.isdisjoint(pair)}
            for a, b in pairs:
                a.join(b)
        for a, b in scores if kinship == self.sides else ():
            if a not in (fitting := self.ambiguous.setdefault(b, [])):
                fitting.append(a)

    def _names(self, kinship: Kinship, part: Part) -> Iterable[Hashable]:
        """A sense that has no word of its own is a namesake of the others of its entry."""
        if part.label == "Sense" and "lemma" not in part.row and not kinship.is_later:
            return [part.slot]
        # In versions of one wordnet, a synset with another id is another meaning of its word.
        return () if is_synset(part) and kinship.has_same_ids else words_of(part)

    def _by_similarity(self, kinships: list[Kinship], siblings: Sequence[list[Part]]) -> None:
        best: dict[Pair, float] = {}
        for kinship in (x for x in kinships if x.is_later):
            old, new = self._unmatched(kinship, siblings[kinship.old], siblings[kinship.new])
            found = similarity_scores(old, new) if old and new else ()
            scores = {pair: x for pair, x in found if not self._have_other_ids(kinship, *pair)}
            pairs = mutually_best(scores)
            best |= {pair: x for pair, x in scores.items() if pair in pairs}
        for a, b in sorted(best, key=lambda pair: -best[pair]):
            a.join(b)

    def _by_elimination(self, kinships: list[Kinship], siblings: Sequence[list[Part]]) -> None:
        """Match the only part that each version has left in a slot."""
        replaced: list[Pair] = []
        for kinship in kinships:
            old, new = self._unmatched(kinship, siblings[kinship.old], siblings[kinship.new])
            for a, b in unique_pairs(old, new, lambda part: part.slot):
                sides = (siblings[kinship.old], siblings[kinship.new])
                is_alone = all(sum(x.slot == a.slot for x in side) == 1 for side in sides)
                if is_alone and (holds_one_value(a, self._mapping) or a.label == "File"):
                    if kinship.is_later or holds_one_value(b, self._mapping) or a.label == "File":
                        a.join(b)
                elif kinship.is_later and self._may_replace(kinship, a, b):
                    replaced.append((a, b))
        # If the other side has removed the old part, the new one is better taken for an addition.
        counts = Counter(a for a, _ in replaced)
        for a, b in replaced:
            if a.side != BASE or counts[a] > 1 or a.on(OURS) or a.on(THEIRS):
                a.join(b)

    def _may_replace(self, kinship: Kinship, old: Part, new: Part) -> bool:
        if not old.parent or self._have_other_ids(kinship, old, new):
            return False
        role = self._versions[old.side].roles.get(casefold_key(old.row.get("type") or ""))
        # A word moves from one broader word to another, but its kinds only come and go.
        is_one_of_many = old.label == "Relation" and role in ("narrower", "part", "instance")
        return not is_one_of_many and old.label not in ("Scheme", "Category", "FieldDefinition")

    def _have_other_ids(self, kinship: Kinship, old: Part, new: Part) -> bool:
        if _have_other_guids(kinship, old, new):
            return True
        ids = (file_id_of(old), file_id_of(new))
        is_telling = kinship.has_same_ids and (kinship, old.label) not in self._renumbered
        return is_telling and all(ids) and ids[0] != ids[1]

    def _digest(self, part: Part) -> int:
        return digest_of(part, self._digests)


def _others(old: list[Part], pairs: list[Pair]) -> list[Part]:
    paired = {a for a, _ in pairs}
    return [part for part in old if part not in paired]


def _have_other_guids(kinship: Kinship, old: Part, new: Part) -> bool:
    if is_synset(old) and file_id_of(old) == file_id_of(new):
        return False
    guids = (guid_of(old), guid_of(new)) if kinship.has_same_ids else (None, None)
    return all(guids) and guids[0] != guids[1]
