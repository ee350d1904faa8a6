"""Decides what a merge does with each difference: it takes theirs, keeps ours, or is a conflict."""

from collections.abc import Iterator

from termgraph.compare.comparison import Comparison
from termgraph.compare.differences import Difference, own_parts
from termgraph.compare.facts import BOOKKEEPING, GUIDS, is_id_attribute
from termgraph.compare.parts import BASE, OURS, PLACE, TARGET, THEIRS, Part
from termgraph.compare.signs import name_of, words_of
from termgraph.merge.deletions import deleted_words
from termgraph.merge.mentions import Needs
from termgraph.runtime.notices import Notices

# The parts of a header that say what the words mean. The others describe the file.
_DEFINITIONS = ("Scheme", "FieldDefinition", "Construct", "Resource")
_REMOVED_BUT_CHANGED = {
    OURS: "we changed it, and they removed it",
    THEIRS: "we removed it, and they changed it",
}


class Plan:
    """With `prefers_theirs`, each conflict is taken too. Otherwise ours stays."""

    def __init__(self, comparison: Comparison, notices: Notices, *, prefers_theirs: bool) -> None:
        self.comparison = comparison
        self.conflicts: dict[Difference, str] = {}
        """Each with its reason."""
        self.cut: dict[Part, Part] = {}
        """The links and mentions that have to go, each with the thing that the result lacks."""
        self._taken: set[Difference] = set()
        self._prefers_theirs, self._notices = prefers_theirs, notices
        self._undeleted = set() if comparison.has_base else deleted_words(comparison, notices)
        # The difference by which each part comes or goes, and that of each fact.
        self._holders: dict[tuple[Part, str | None], Difference] = {}
        for difference in comparison.differences:
            if difference.old and difference.new:
                self._holders |= {
                    (x, difference.fact): difference for x in (difference.old, difference.new)
                }
                self._decide_fact(difference, difference.old, difference.new)
            else:
                self._holders |= {(x, None): difference for x in own_parts(difference.part)}
                self._decide_part(difference)
        if self._taken:
            needs = [Needs(comparison.versions[side]) for side in (OURS, THEIRS)]
            while self._keep_links_whole(*needs):
                pass
        self._leave_out_known_forms()
        self._warn_of_homonyms()

    @property
    def taken(self) -> list[Difference]:
        return [x for x in self.comparison.differences if x in self._taken]

    def _decide_fact(self, difference: Difference, ours: Part, theirs: Part) -> None:
        fact, base = difference.fact or "", ours.on(BASE)
        before = base.facts.get(fact) if base else None
        if theirs.facts.get(fact) == before:
            return
        is_of_their_file = fact in BOOKKEEPING and fact not in GUIDS
        if not self.comparison.has_base and (is_of_their_file or self._is_about_the_file(theirs)):
            return
        if ours.facts.get(fact) == before:
            self._taken.add(difference)
        elif fact not in BOOKKEEPING:
            verb = "moved" if fact == PLACE else "changed"
            self._conflict(difference, f"both sides {verb} it" if base else "the two sides differ")

    def _decide_part(self, difference: Difference) -> None:
        part = difference.part
        if part.on(BASE):
            # One side has removed it, and the side that still has it may have changed it.
            if _is_changed(part):
                self._conflict(difference, _REMOVED_BUT_CHANGED[part.side])
            elif part.side == OURS:
                self._taken.add(difference)
        elif part.side == THEIRS and part not in self._undeleted:
            if fitting := self.comparison.matching.ambiguous.get(part):
                places = ", ".join(map(_place_of, fitting))
                self._conflict(
                    difference,
                    f"it is unclear whether their word is the same as one of ours: {places}",
                )
            elif self.comparison.has_base or not self._is_about_the_file(part):
                self._taken.add(difference)

    def _is_about_the_file(self, part: Part) -> bool:
        """Whether a part belongs to a header that is not ours, and that a merge leaves behind."""
        if part.root.label != "Lexicon":
            return False
        if part.label == "Scheme" and not (part.children or part.on(OURS)):
            return True
        if any(x.label in _DEFINITIONS for x in part.lineage()):
            return False
        # A TBX term may name the person or the source that has such an id.
        if not part.on(OURS) and any(is_id_attribute(x) for x in part.walk() if x is not part):
            return False
        kind = "the two headers differ, and our header is kept"
        if kind not in self._notices:
            self._notices.add(kind, "`termgraph diff` shows the differences")
        return True

    def _conflict(self, difference: Difference, reason: str) -> None:
        self.conflicts.setdefault(difference, reason)
        (self._taken.add if self._prefers_theirs else self._taken.discard)(difference)

    def _keep_links_whole(self, our_needs: Needs, their_needs: Needs) -> bool:
        """Make a conflict of each removal that a link stands against. Says if the plan changed."""
        before = len(self._taken)
        self.cut.clear()
        for difference in self.taken:
            for part, thing in self._brought_in(difference, their_needs):
                holder = self._holders.get((thing, None))
                if holder and holder not in self._taken:
                    if thing.on(BASE):
                        self._conflict(holder, f"we removed it, and {_link(part, 'their')}")
                    if holder not in self._taken:
                        self.cut[part] = thing
        for part in self.comparison.versions[OURS].walk():
            if not self._is_taken(part):
                self._guard_ours(part, our_needs)
        return len(self._taken) != before

    def _guard_ours(self, part: Part, needs: Needs) -> None:
        """Look at what a part needs that stays in our lexicon."""
        theirs, move = part.on(THEIRS), self._holders.get((part, PLACE))
        is_staying = move and (move not in self._taken or theirs in self.cut)
        if move and is_staying and part.parent and self._is_taken(part.parent):
            self._conflict(self._holders[part.parent, None], _REMOVED_BUT_CHANGED[OURS])
            self._taken.update([move] * self._prefers_theirs)
        # If their side has the same link, then it dangles there, and may do so here.
        if (
            self._is_taken(part, TARGET)
            or self._is_taken(part, "value")
            or _are_equal(part, theirs)
        ):
            return
        for thing in filter(self._is_taken, needs.of(part)):
            holder = self._holders[thing, None]
            self._conflict(holder, f"they removed it, and {_link(part, 'our')}")
            if holder in self._taken:
                self.cut[part] = thing

    def _brought_in(self, difference: Difference, needs: Needs) -> Iterator[tuple[Part, Part]]:
        """Yield each of their parts that a difference brings, with a thing that the part needs."""
        if not (new := difference.new):
            return
        if new.parent and difference.fact in (None, PLACE):
            yield new, new.parent
        if difference.fact in (None, TARGET, "value", "target"):
            for part in [new] if difference.fact else own_parts(new):
                yield from ((part, thing) for thing in needs.of(part))

    def _is_taken(self, part: Part, fact: str | None = None) -> bool:
        return self._holders.get((part, fact)) in self._taken

    def _leave_out_known_forms(self) -> None:
        """Their LREC file may have the same forms as ours, for a lexeme that only we have."""
        added = (x for x in self.taken if not x.old and x.part.slot == ("Entry", "stub"))
        if stubs := list(added):
            kept = (x for x in self.comparison.versions[OURS].walk() if not self._is_taken(x))
            known = {(_text(x), _text(form)) for x in kept for form in x.children}
            for stub in stubs:
                if all((_text(stub.part), _text(form)) in known for form in stub.part.children):
                    self._taken.discard(stub)

    def _warn_of_homonyms(self) -> None:
        for part in self.comparison.matching.kept_apart:
            if self._is_taken(part):
                kind = (
                    "their word is added as a homonym, "
                    "since it seems to differ in meaning from our word"
                )
                self._notices.add(kind, ", ".join(sorted(x for _, x in words_of(part))))


def _place_of(part: Part) -> str:
    """Say where a user finds a part: by the id that its file gives it, and by its line."""
    id_, line = part.row.get("source_id"), part.row.get("line")
    if not line:
        return str(id_ or part.row["id"])
    return f"line {line} (id {id_})" if id_ else f"line {line}"


def _is_changed(top: Part) -> bool:
    """Whether a side has added to a part or altered it. To take from it agrees with its removal."""
    for part in own_parts(top):
        base = part.on(BASE)
        if not base or not _are_equal(part, base):
            return True
        for child in part.children:
            if not (was := child.on(BASE)) or (was.parent and was.parent is not base):
                return True
    return False


def _are_equal(part: Part, other: Part | None) -> bool:
    if other is None:
        return False
    names = (part.facts.keys() | other.facts.keys()) - BOOKKEEPING
    return all(part.facts.get(name) == other.facts.get(name) for name in names)


def _text(part: Part) -> str | None:
    return part.row.get("lemma") or part.row.get("value")


def _link(part: Part, whose: str) -> str:
    source = next((name for x in part.lineage() if x.label != "Trait" and (name := name_of(x))), "")
    return f"{whose} {source!r} still needs it" if source else f"{whose} side still needs it"
