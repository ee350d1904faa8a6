"""Removes the links that would lead out of a part, and warns of them."""

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.api.export.part.ids import Ids, among, besides, owning_edges, union
from termgraph.api.export.part.prune import with_dependants, without
from termgraph.derive import derive
from termgraph.derive.named_links import naming_traits
from termgraph.formats.registry import format_of
from termgraph.runtime.notices import Notices
from termgraph.schema.graph import COMPONENT
from termgraph.tables.columns import casefold_keys, empty_to_null, mask_of
from termgraph.tables.graph import (
    ENDS,
    Graph,
    concatenate,
    excluding,
    is_in,
    joined,
    rows_of,
    strings,
)
from termgraph.tables.mentions import (
    MENTIONED,
    MENTIONING,
    mentioned_id_columns,
    mentioned_ids,
    retargeted,
)
from termgraph.tables.ownership import with_entry_properties
from termgraph.tables.stubs import undeclared_stubs
from termgraph.tables.working_copy import WorkingCopy
from termgraph.text.wording import quoted
from termgraph.text.xrefs import field_of

_LEFT_OUT = "a link is left out, since its target is not in the exported part"


def dangling_stubs(graph: Graph, gone: Ids) -> Ids:
    """The stubs that are only an id, which nothing in the part has. A stub with a word stays."""
    senses = Graph({"Sense": with_entry_properties(graph, ("lemma",))})
    rest = graph.nodes("stub", "source_id", "lemma", labels=("Entry", "Concept"))
    nodes = concatenate([rest, senses.nodes("stub", "source_id", "lemma", labels=["Sense"])])
    is_named_only = is_in(nodes["id"], undeclared_stubs(graph, ("Entry", "Sense", "Concept")))
    stubs = nodes.filter(pc.and_(is_named_only, pc.is_null(nodes["lemma"])))
    # A wordnet's sense cannot be without its synset.
    stubs = excluding(stubs, "id", graph["DENOTES"]["to_id"])
    # A match is meant to lead to another vocabulary.
    is_match = mask_of(
        graph.column("RELATES", "type"), lambda x: bool(graph.mapping.kind_of_match(x))
    )
    stubs = excluding(stubs, "id", graph["RELATES"]["to_id"].filter(is_match))
    # FieldWorks keeps the type of a complex form on a relation with an empty ref.
    components = graph["RELATES"]["to_id"].filter(
        is_in(graph.column("RELATES", "type"), [COMPONENT])
    )
    is_empty = pc.is_null(empty_to_null(stubs["source_id"]))
    stubs = stubs.filter(pc.invert(pc.and_(is_empty, is_in(stubs["id"], components))))
    # A TBX link may name a section, or something in the back matter.
    sections = excluding(graph.select("Section", "id", "source_id"), "id", gone)["source_id"]
    extras = excluding(graph.select("Extra", "id", "name", "value"), "id", gone)
    others = union(sections, extras["value"].filter(is_in(extras["name"], ["id", "xml:id"])))
    is_named = is_in(pc.ascii_ltrim(stubs["source_id"], "#"), others.drop_null())
    return strings(stubs["id"].filter(pc.invert(is_named)))


def warn_of_cut_edges(whole: Graph, gone: Ids, foreign: Ids, notices: Notices) -> None:
    """Of the relations, transfers and variants of what stays. `foreign` is in other languages."""
    owned = joined(whole["TARGET"], "from_id", whole["HAS_TRANSFER"], "to_id", {"from_id": "owner"})
    # Asking for some languages is asking for no translations into the others.
    transfers = excluding(owned, "to_id", foreign)
    variants = joined(
        whole["REFERS_TO"], "from_id", owning_edges(whole), "to_id", {"from_id": "owner"}
    )
    relations = whole["RELATES"].append_column("owner", whole["RELATES"]["from_id"])
    links = concatenate([x.select(["owner", "to_id"]) for x in (relations, transfers, variants)])
    links = excluding(links.filter(is_in(links["to_id"], gone)), "owner", gone)
    if len(links):
        ends = (_name(whole, links[end][0].as_py()) for end in ("owner", "to_id"))
        notices.add(_LEFT_OUT, "from {} to {}".format(*ends), count=len(links))


def without_lost_mentions(whole: Graph, part: Graph, notices: Notices) -> Graph:
    """Remove each `target` that names an id which the part has lost."""
    lost = besides(_own_ids(whole), _own_ids(part))
    edit, moves, traits = WorkingCopy(part), dict.fromkeys(lost.to_pylist()), []
    for label in MENTIONING if moves else ():
        table = part[label]
        ids = union(*(table["id"].filter(is_in(x, lost)) for x in mentioned_id_columns(table)))
        for row in part.where(label, "id", ids):
            notices.add(_LEFT_OUT, f"to {quoted(min(mentioned_ids(row) & moves.keys()))}")
            if (row.get("target") or "").lstrip("#") in moves:
                traits.append(row["id"])
            else:
                edit.update(label, row["id"], markup=retargeted(row["markup"], moves))
    return _without(edit.graph, strings(traits))


def without_lost_names(whole: Graph, part: Graph, notices: Notices) -> Graph:
    """Remove the links that give a term which is gone, or which now means something else."""
    traits = naming_traits(part)
    now = derive(part, Notices()) if len(traits) else part
    moved = whole["NAMES"].select(ENDS).join(now["NAMES"], list(ENDS), join_type="left anti")
    terms, kept_terms = (casefold_keys(x.column("Entry", "lemma")) for x in (whole, part))
    is_gone = is_in(casefold_keys(traits["value"]), besides(terms.drop_null(), kept_terms))
    lost = union(among(traits["id"], moved["from_id"]), traits["id"].filter(is_gone))

    # A link inside a text is a trait of the concept, which the text does not take along.
    unplaced = rows_of(part["Trait"].filter(pc.is_null(part.column("Trait", "position"))))
    fields = {x["id"]: field for x in unplaced if (field := field_of(x))}
    kept = part.find(fields.values())
    orphans = strings(id_ for id_, field in fields.items() if field not in kept)

    edit = WorkingCopy(part)
    for trait in part.where("Trait", "id", besides(lost, orphans)):
        notices.add(_LEFT_OUT, f"to {quoted(trait['value'])}")
        edit.remove("Trait", trait)
    format_of(whole).follow_links(edit)
    return _without(edit.graph, union(lost, orphans))


def _without(graph: Graph, ids: Ids) -> Graph:
    return without(graph, with_dependants(graph, ids)) if len(ids) else graph


def _own_ids(graph: Graph) -> Ids:
    nodes = graph.nodes("source_id", labels=MENTIONED)
    return union(nodes["source_id"], graph.column("Sense", "record_id")).drop_null()


def _name(graph: Graph, id_: str) -> str:
    """A node's word, or else the id that the file gives it."""
    rows: pa.Table = with_entry_properties(graph, ("headword",))
    found = rows_of(rows.filter(is_in(rows["id"], [id_]))) or [graph.find([id_])[id_][1]]
    names = (found[0].get(x) for x in ("headword", "lemma", "value", "source_id"))
    return quoted(next(filter(None, names), id_))
