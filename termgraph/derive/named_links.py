"""Resolves the TBX relations that name their target by a term, and give no `target`."""

from collections import defaultdict
from zlib import crc32

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.runtime.notices import Notices
from termgraph.schema.mapping import BETWEEN_TERMS
from termgraph.tables.columns import Column, blank_to_null, col, mapped, mask_of
from termgraph.tables.graph import (
    ENDS,
    Graph,
    Row,
    concatenate,
    is_in,
    joined,
    rows_of,
    table_of,
    with_column,
)
from termgraph.tables.ownership import with_entry_properties
from termgraph.text.languages import is_same_language
from termgraph.text.normalize import casefold_key, normalize_space

_FIRST_PLACE = 1 << 29


def naming_traits(graph: Graph) -> pa.Table:
    """The traits of concepts and terms that are named as relations, each with its `owner`."""
    traits = graph.select("Trait", "id", "line", "name", "value", "lang", "target")
    traits = traits if "Section" in graph.tables else traits[:0]
    is_relation = mask_of(traits["name"], lambda x: casefold_key(x) in graph.mapping.relations)
    traits = traits.filter(is_relation).filter(pc.field("target").is_null())
    traits = traits.filter(pc.is_valid(blank_to_null(traits["value"])))
    traits = joined(traits, "id", graph["HAS_TRAIT"], "to_id", {"from_id": "owner"})
    return traits.filter(is_in(traits["owner"], graph.nodes(labels=("Concept", "Sense"))["id"]))


def named_links(graph: Graph, notices: Notices) -> pa.Table:
    """The `NAMES` edges. A term that no concept has, or that several have, gives none."""
    traits = rows_of(naming_traits(graph))
    if not traits:
        return table_of("NAMES", [])
    targets, edges = _Targets(graph, traits), []
    for trait in traits:
        role = graph.mapping.relations[casefold_key(trait["name"])]
        found = targets.of(trait, is_between_terms=role in BETWEEN_TERMS)
        if len(found) == 1:
            edges.append({"from_id": trait["id"], "to_id": found[0]})
        elif role != "related":
            kind = (
                f"a relation names a term of {'several concepts' if found else 'no other concept'}"
            )
            example = repr(normalize_space(trait["value"]))
            notices.add(f"{kind}, so it links to nothing", example, trait.get("line"))
    return table_of("NAMES", edges)


def all_relations(graph: Graph) -> pa.Table:
    """The `id`, ends, `type`, `line` and `position` of each relation, also of those by name."""
    stated = graph.select("RELATES", "id", *ENDS, "type", "line", "position")
    if "NAMES" not in graph.tables:
        return stated
    named = graph["NAMES"].rename_columns({"from_id": "id"})
    named = joined(named, "id", graph["HAS_TRAIT"], "to_id", {"from_id": "from_id"})
    traits = graph.select("Trait", "id", "name", "line", "position")
    own = {"name": "type", "line": "line", "position": "position"}
    named = joined(named, "id", traits, "id", own)
    if named["position"].null_count:
        named = with_column(named, "position", pc.coalesce(named["position"], _places(named)))
    return concatenate([stated, named])


def _places(named: pa.Table) -> Column:
    """A link inside a text has no position. This gives it one that depends on no other link."""
    digests = pc.replace_substring_regex(named["id"], r"^.*\.", "")
    keys = pc.binary_join_element_wise(named["type"], digests, " ").to_pylist()
    places = (_FIRST_PLACE + crc32(key.encode()) % _FIRST_PLACE for key in keys)
    return pa.array(places, named["position"].type)


class _Targets:
    def __init__(self, graph: Graph, traits: list[Row]) -> None:
        senses = with_entry_properties(graph, ("headword", "lang"))
        senses = joined(senses, "id", graph["DENOTES"], "from_id", {"to_id": "concept"})
        owners = senses.filter(is_in(senses["id"], (trait["owner"] for trait in traits)))
        self._owners = {sense["id"]: sense for sense in rows_of(owners)}
        self._main_language = graph.lexicon.get("admin_lang")
        names = {casefold_key(trait["value"]) for trait in traits}
        self._terms: defaultdict[str, list[Row]] = defaultdict(list)
        is_named = is_in(mapped(col(senses, "headword"), casefold_key), names)
        for sense in rows_of(senses.filter(is_named)):
            self._terms[casefold_key(sense["headword"])].append(sense)
        source_ids = (normalize_space(trait["value"]) for trait in traits)
        concepts = graph.where("Concept", "source_id", source_ids)
        self._by_id = {x["source_id"]: x["id"] for x in reversed(concepts) if not x["stub"]}

    def of(self, trait: Row, *, is_between_terms: bool) -> list[str]:
        """The concepts or terms that fit best: by language, and then by exact spelling."""
        owner, name = self._owners.get(trait["owner"]), normalize_space(trait["value"])
        lang = trait.get("lang") or (owner.get("lang") if owner else self._main_language)
        end = "id" if owner and is_between_terms else "concept"
        own = (owner or {}).get(end, trait["owner"])
        terms = [term for term in self._terms.get(casefold_key(name), ()) if term[end] != own]
        terms = [term for term in terms if is_same_language(term.get("lang"), lang)] or terms
        terms = [term for term in terms if normalize_space(term["headword"]) == name] or terms
        if owner:
            terms = [term for term in terms if term["concept"] == owner["concept"]] or terms
        by_id = [self._by_id[name]] if self._by_id.get(name, own) != own else []
        return list(dict.fromkeys(term[end] for term in terms)) or by_id
