"""Works out which links lead between a main entry and its variants or complex forms."""

from collections.abc import Mapping

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.schema.mapping import FormatMapping
from termgraph.tables.columns import NULL, looked_up, mapped, mask_of
from termgraph.tables.graph import Graph, is_in, joined, rows_of
from termgraph.text.normalize import casefold_key, normalize_space


def with_formations(
    relations: pa.Table, graph: Graph, mappings: Mapping[str, FormatMapping]
) -> pa.Table:
    """Adds to each relation what its target is to its source, as `formation`.

    `subtype` is the file's own name for that, such as "Dialectal Variant" or "Compound".
    """
    by_type = pa.nulls(len(relations), pa.string())
    by_trait: dict[str, str] = {}
    subtypes: dict[str, list[str]] = {}
    for lexicon, mapping in mappings.items():
        named = mapped(mapped(relations["type"], casefold_key), mapping.formations.get)
        if named.null_count < len(named):
            nodes = graph.nodes("lexicon", labels=("Entry", "Sense"))
            own = nodes["id"].filter(pc.equal(nodes["lexicon"], lexicon))
            is_own = is_in(relations["from_id"], own)
            by_type = pc.coalesce(by_type, pc.if_else(is_own, named, NULL))
        for trait in rows_of(_traits(graph, lexicon, mapping)):
            by_trait.setdefault(trait["relation"], mapping.formations[casefold_key(trait["name"])])
            if subtype := normalize_space(trait.get("value") or ""):
                subtypes.setdefault(trait["relation"], []).append(subtype)
    ids, names = relations["id"], {id_: ", ".join(found) for id_, found in subtypes.items()}
    relations = relations.append_column("formation", pc.coalesce(looked_up(ids, by_trait), by_type))
    return relations.append_column("subtype", looked_up(ids, names))


def _traits(graph: Graph, lexicon: str, mapping: FormatMapping) -> pa.Table:
    """The traits that name a formation. `graph.mapping` will not do: there are several lexicons."""
    traits = graph.select("Trait", "id", "lexicon", "name", "value")
    is_formation = mask_of(traits["name"], lambda name: casefold_key(name) in mapping.formations)
    traits = traits.filter(pc.and_(is_formation, pc.equal(traits["lexicon"], lexicon)))
    return joined(traits, "id", graph["HAS_TRAIT"], "to_id", {"from_id": "relation"})
