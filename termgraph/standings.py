"""Which senses are preferred, admitted or deprecated, by their status or by a trait."""

from termgraph.graph.keys import loose
from termgraph.graph.tables import Graph, among, joined, rows_of
from termgraph.mapping import Mapping


def standings(graph: Graph, lexicon: str, mapping: Mapping) -> dict[str, str]:
    """By the sense's id. A trait of an entry goes for its senses."""
    senses = graph.select("Sense", "id", "lexicon", "status")
    senses = senses.filter(among(senses["lexicon"], [lexicon]))
    names = {mark.partition("=")[0] for mark in mapping.statuses}
    traits = graph.select("Trait", "id", "lexicon", "name", "value")
    used = [
        name for name in traits["name"].unique().drop_null().to_pylist() if loose(name) in names
    ]
    traits = traits.filter(among(traits["name"], used))
    traits = traits.filter(among(traits["lexicon"], [lexicon]))
    traits = joined(traits, "id", graph["HAS_TRAIT"], "to_id", {"from_id": "owner"})
    marks = [(row["owner"], f"{row['name']}={row.get('value')}") for row in rows_of(traits)]
    marks += ((row["id"], row["status"]) for row in rows_of(senses.drop_null()))
    found = {
        id_: mapping.statuses[key]
        for id_, mark in marks
        if (key := loose(mark)) in mapping.statuses
    }
    return {
        e["to_id"]: found[e["from_id"]] for e in graph.where("HAS_SENSE", "from_id", found)
    } | found
