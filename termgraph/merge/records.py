"""Carries a plan out on our records, where both sides have one format."""

from termgraph.compare.differences import Difference, own_parts
from termgraph.compare.parts import BASE, OURS, PLACE, TARGET, THEIRS, Part, Role
from termgraph.compare.signs import file_id_of, name_of
from termgraph.errors import EditError
from termgraph.merge.change_set import change_set_of
from termgraph.merge.dates import take_later_dates
from termgraph.merge.deletions import new_records, outdated_records
from termgraph.merge.ids import follow_names, give_free_ids
from termgraph.merge.plan import Plan
from termgraph.merge.trees import Trees
from termgraph.runtime.notices import Notices
from termgraph.tables.change_set import ChangeSet
from termgraph.tables.mentions import retargeted
from termgraph.tables.row_source import RowSource


def merged_records(plan: Plan, source: RowSource, notices: Notices) -> ChangeSet:
    """Return the changes to our lexicon, whose rows `source` has. This alters the plan's parts."""
    comparison, taken = plan.comparison, plan.taken
    trees = Trees(comparison)
    old_rows = {part: part.row for part in comparison.versions[OURS].walk()}
    additions = [(x.new, set(own_parts(x.new))) for x in taken if x.new and not x.old]
    for theirs, own in additions:
        _add(trees, theirs, own)
    for difference in taken:
        _change(trees, difference, plan)
    for difference in taken:
        if difference.old and not difference.new:
            trees.remove(difference.old)
    _cut_links(trees, plan, notices)
    _remove_emptied(trees)
    trees.drop_removed_roots()
    for record in list(outdated_records(comparison)):
        trees.remove(record)
    for record in list(new_records(comparison)):
        trees.add(record, None)
    _follow_dangling_links(trees)
    take_later_dates(trees, has_base=comparison.has_base)
    give_free_ids(trees, comparison, notices)
    follow_names(trees, comparison, old_rows)
    _warn_of_comments(plan, notices)
    return change_set_of(trees, source)


def _add(trees: Trees, theirs: Part, own: set[Part]) -> None:
    parent = theirs.parent and theirs.parent.on(OURS)
    if parent or not theirs.parent:
        trees.add(theirs, parent, own.__contains__)


def _change(trees: Trees, difference: Difference, plan: Plan) -> None:
    ours, theirs, fact = difference.old, difference.new, difference.fact
    if not (ours and theirs and fact) or theirs in plan.cut:
        return
    if fact != PLACE:
        trees.take_fact(ours, theirs, fact)
    elif parent := theirs.parent and theirs.parent.on(OURS):
        if ours in parent.lineage():
            raise EditError(
                f"in {name_of(ours)!r}, each side has moved a part into the other one; "
                "undo one of these moves, and merge again"
            )
        trees.move(ours, theirs, parent)


def _cut_links(trees: Trees, plan: Plan, notices: Notices) -> None:
    for part, thing in plan.cut.items():
        ours = part.on(OURS)
        is_new_here = ours and (part is ours or trees.is_copy(ours))
        if not (ours and is_new_here and trees.has(ours)):
            continue
        if "markup" in ours.row and not ours.target:
            trees.update(
                ours, markup=retargeted(ours.row["markup"], {file_id_of(thing) or "": None})
            )
        elif ours.label in ("Form", "Category"):
            trees.retarget(ours, None)
        else:
            trees.remove(ours)
        notices.add(
            "a link is left out, since its target is not in the merged lexicon",
            repr(name_of(thing)),
        )


def _remove_emptied(trees: Trees) -> None:
    """Each side may have removed one of a TBX section's two terms, or of a text's two forms."""
    for part in reversed(list(trees.changed_parts())):
        needed = {"Concept": "Section", "Section": "Sense"}.get(part.label)
        theirs = part.on(THEIRS)
        if theirs and theirs.children and not trees.is_copy(part):
            if needed and any(x.label == needed for x in theirs.children):
                is_empty = not any(x.label == needed for x in part.children)
            else:
                is_empty = part.role is Role.MULTITEXT and not (part.children or part.target)
            if is_empty and any(x.parent is part for x in trees.removed):
                trees.remove(part)


def _follow_dangling_links(trees: Trees) -> None:
    """A link that their side has left dangling, and that we have not changed, dangles here too."""
    for link in (x for root in trees.roots for x in root.walk() if x.target):
        target, theirs, base = link.target, link.on(THEIRS), link.on(BASE)
        if not (target and target.side == OURS and theirs and theirs.target):
            continue
        was_whole = base and base.target and not base.target.is_stub
        is_same = link.facts.get(TARGET) == theirs.facts.get(TARGET)
        renamed = target.on(THEIRS)
        is_elsewhere = theirs.target.is_stub or (
            renamed and name_of(renamed) != name_of(theirs.target)
        )
        if is_same and (not trees.has(target) or (renamed and was_whole and is_elsewhere)):
            trees.retarget(link, theirs.target)


def _warn_of_comments(plan: Plan, notices: Notices) -> None:
    def comments(side: int) -> list[Part]:
        roots = plan.comparison.versions[side].roots
        return [x for root in roots for x in root.everything() if x.row.get("kind") == "comment"]

    sides = (OURS, BASE) if plan.comparison.has_base else (OURS,)
    known = {x.row.get("value") for side in sides for x in comments(side)}
    for comment in (x for x in comments(THEIRS) if x.row.get("value") not in known):
        text = repr(" ".join((comment.row.get("value") or "").split())[:60])
        notices.add("a comment of the other side is not merged", text, comment.row.get("line"))
