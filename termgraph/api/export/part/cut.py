"""Makes the graph of a part."""

import pyarrow.compute as pc

from termgraph.api.export.part.ids import union
from termgraph.api.export.part.links import (
    dangling_stubs,
    warn_of_cut_edges,
    without_lost_mentions,
    without_lost_names,
)
from termgraph.api.export.part.prune import with_dependants, without, without_unused
from termgraph.api.export.part.selection import NO_STATUS, Selection
from termgraph.api.export.part.words import left_out
from termgraph.derive import derive
from termgraph.formats.registry import format_of
from termgraph.runtime.notices import Notices
from termgraph.tables.columns import col
from termgraph.tables.graph import Graph, joined, rows_of
from termgraph.tables.ownership import with_entry_properties
from termgraph.text.wording import quoted


def part_of(whole: Graph, selection: Selection, notices: Notices) -> Graph:
    """The part of a lexicon, with its derived meaning. Raises StoreError if it would be empty."""
    unwanted, foreign = left_out(whole, selection, notices)
    stated = whole.stated()
    gone = with_dependants(stated, unwanted)
    if len(stubs := dangling_stubs(stated, gone)):
        gone = with_dependants(stated, union(unwanted, stubs))
    warn_of_cut_edges(whole, gone, foreign, notices)
    part = without_unused(without(stated, gone))
    part = format_of(whole).fit_to_part(without_lost_mentions(whole, part, notices))
    part = derive(without_lost_names(whole, part, notices), Notices())
    _warn_of_statuses(whole, part, notices)
    return part


def _warn_of_statuses(whole: Graph, part: Graph, notices: Notices) -> None:
    """A bilingual glossary's status is for the translations, and one may now be the first term."""
    senses = with_entry_properties(part, ("headword",))
    senses = joined(senses, "id", whole["Sense"], "id", {"term_status": "earlier"})
    now, earlier = (pc.fill_null(col(senses, x), NO_STATUS) for x in ("term_status", "earlier"))
    if len(changed := senses.filter(pc.not_equal(now, earlier))):
        [sense] = rows_of(changed[:1])
        earlier_status = sense.get("earlier", "unmarked")
        example = f"{quoted(sense.get('headword'))} is {earlier_status} in the whole lexicon"
        notices.add(
            "a term's status is not kept, since it depends on something that is left out",
            example,
            count=len(changed),
        )
