"""Finds what an edit has brought about, by comparing lexicons or excerpts before it and after."""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence

from termgraph.checks import findings
from termgraph.checks.codes import CODES
from termgraph.derive.cross_lexicon import same_as
from termgraph.derive.named_links import all_relations
from termgraph.derive.roles import relation_roles
from termgraph.formats.common.findings import Finding
from termgraph.runtime.notices import Notice
from termgraph.schema.mapping import INVERSE
from termgraph.tables.change_set import ChangeSet
from termgraph.tables.graph import Graph, is_in, rows_of
from termgraph.tables.ownership import with_entry_properties
from termgraph.text.normalize import casefold_key
from termgraph.text.wording import quoted, with_article

# A finding, after the name of its lexicon.
_Found = tuple[str, Finding]
# The signs that two findings are one. An edit can change a finding's words, its node or its count.
_SIGNS: tuple[Callable[[Finding], Hashable], ...] = (
    lambda x: (x.id, x.message),
    lambda x: x.id,
    lambda x: re.sub(r"^in '.*?', | \([\d,]+ times\)|on line \d+|elsewhere", "", x.message),
)
# Notices of one kind are counted together, so each finding that is shown needs words of its own.
_ORDINALS = ("", "second ", "third ", "fourth ", "further ")


def new_findings(before: Sequence[Graph], after: Sequence[Graph]) -> Iterator[Notice]:
    """Warn of each finding of `check` that only the later version has. Many alike are counted."""
    if not (new := [(name, x) for name, _, x in findings(after, [])]):
        return
    old = [(name, x) for name, _, x in findings(before, [])]
    for sign in _SIGNS:
        old, new = _unmatched(old, new, sign), _unmatched(new, old, sign)
    shown: Counter[tuple[str, str]] = Counter()
    for name, finding in new:
        ordinal = _ORDINALS[min(shown[name, finding.code], len(_ORDINALS) - 1)]
        shown[name, finding.code] += 1
        severity = "error" if CODES.get(finding.code, ("",))[0] == "error" else "warning"
        kind = f"`check` now has {with_article(ordinal + severity)} in {name!r}, {finding.code}"
        yield Notice(kind, finding.message)


def _unmatched(
    some: list[_Found], others: list[_Found], sign: Callable[[Finding], Hashable]
) -> list[_Found]:
    left = Counter((name, x.code, sign(x)) for name, x in others)
    found = []
    for name, finding in some:
        left[key := (name, finding.code, sign(finding))] -= 1
        if left[key] < 0:
            found.append((name, finding))
    return found


def cut_links(before: Sequence[Graph], after: Sequence[Graph]) -> Iterator[Notice]:
    """Warn of each stub that another lexicon has defined, and that none defines any more."""
    if len(before) < 2 or not len(links := same_as(old := Graph.union(before))):
        return
    new = Graph.union(after)
    still_linked = set(same_as(new)["from_id"].to_pylist())
    cut = {x["from_id"]: x["to_id"] for x in rows_of(links) if x["from_id"] not in still_linked}
    senses = with_entry_properties(old)
    words = {x["id"]: x for x in rows_of(senses.filter(is_in(senses["id"], [*cut, *cut.values()])))}
    for stub in (x for x in new.where("Sense", "id", cut) if x["stub"]):
        word = words[cut[stub["id"]]]
        kind = f"a link in {stub['lexicon']!r} no longer finds its word in {word['lexicon']!r}"
        remedy = f"change that link in {stub['lexicon']!r} too, or undo this edit"
        yield Notice(
            kind, f"it led to {quoted(word.get('headword'))} ({word.get('lang')}); {remedy}"
        )


def reciprocal_links(asked: ChangeSet, before: Graph, after: Graph) -> Iterator[Notice]:
    """Warn of each deleted relation that its target still states in the other direction."""
    if not (deleted := asked["RELATES"].deleted):
        return
    roles = relation_roles(after, after.mapping)

    def role(link: dict[str, str]) -> str:
        return roles.get(casefold_key(link.get("type") or ""), "related")

    links = all_relations(after)
    links = rows_of(links.filter(is_in(links["from_id"], (x["to_id"] for x in deleted))))
    stated = {
        (x["to_id"], x["from_id"], INVERSE[role(x)]): x for x in links if role(x) != "related"
    }
    kept = after.where("RELATES", "from_id", (x["from_id"] for x in deleted))
    for link in kept:
        stated.pop((link["from_id"], link["to_id"], role(link)), None)
    left = [
        x for link in deleted if (x := stated.get((link["from_id"], link["to_id"], role(link))))
    ]
    names = _names(before) if left else {}
    for link in left:
        source, target = (quoted(names.get(link[end])) for end in ("from_id", "to_id"))
        kind = "the deleted link is still stated from its other end"
        remedy = "delete that link too, or use `termgraph change`, which changes both links"
        yield Notice(kind, f"{source} has the link {link.get('type')} to {target}; {remedy}")


def _names(graph: Graph) -> dict[str, str | None]:
    graph = graph.replacing({"Sense": with_entry_properties(graph)})
    nodes = rows_of(graph.nodes("lemma", "source_id", labels=("Entry", "Sense", "Concept")))
    return {node["id"]: node.get("lemma") or node.get("source_id") for node in nodes}
