"""The rows and the sentence that tell of a merge."""

from collections.abc import Iterable

from termgraph.compare.differences import Difference
from termgraph.compare.report import Report
from termgraph.merge.plan import Plan
from termgraph.output.differences import COLUMNS
from termgraph.output.rows import Rows
from termgraph.runtime.notices import Notices
from termgraph.search.match import choose


def checked_side(prefer: str | None) -> str | None:
    return None if prefer is None else choose("side to prefer", prefer, ("ours", "theirs"))


def rows_of_merge(plan: Plan, changes: Iterable[Difference], *, with_conflicts: bool) -> Rows:
    """Call this before the plan is carried out, which alters its parts."""
    (report := Report(plan.comparison.versions)).add(changes)
    for difference, reason in plan.conflicts.items() if with_conflicts else ():
        report.add_conflict(difference, reason)
    return Rows(COLUMNS, report.values(), view="differences")


def conflicts_in_words(count: int) -> str:
    return "There is 1 conflict" if count == 1 else f"There are {count:,} conflicts"


def refusal_for_conflicts(count: int) -> str:
    return (
        f"{conflicts_in_words(count)}, so nothing was changed. Edit one side so that the two "
        "agree, or choose a side with --prefer ours or --prefer theirs."
    )


def settled_for(side: str) -> str:
    return f"a conflict is settled in favour of {side}"


def warn_of_settled(plan: Plan, prefer: str, notices: Notices) -> None:
    if plan.conflicts:
        first = rows_of_merge(plan, (), with_conflicts=True)[0]
        word = repr(first["headword"]) if first["headword"] else "a word with no headword"
        name = "the header" if first["lemma"] is None else word
        place = ", ".join(filter(None, (name, first["field"])))
        notices.add(settled_for(prefer), f"{place}: {first['reason']}", count=len(plan.conflicts))
