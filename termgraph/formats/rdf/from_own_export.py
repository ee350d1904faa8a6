"""Turns the triples of an export back into the stated graph: `rdf.view` in reverse.

Only nodes that have `tg:lexicon` are taken, and only edges that the model allows between them.
"""

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.errors import EditError
from termgraph.rdf import vocabulary
from termgraph.rdf.terms import UNKNOWN_LANGUAGE, Triples, ids_in, language_tag, parsed
from termgraph.rdf.view import WRITTEN
from termgraph.rdf.vocabulary import LEMMA_SUFFIX, TYPE, own, term
from termgraph.schema.graph import EDGE_TYPES, FROM_ENTRY, LABELS, TABLES
from termgraph.schema.types import Property, PropertyKind
from termgraph.tables.columns import NULL, Column, col, groups, index_in, mapped
from termgraph.tables.graph import (
    ENDS,
    Graph,
    concatenate,
    distinct_rows,
    excluding,
    is_in,
    joined,
    strings,
    with_column,
)


def restore(triples: Triples) -> tuple[Graph, str]:
    """Rebuild an export's graph and base IRI. Raises EditError."""
    lexicons = triples[own("lexicon")]["o"].unique().to_pylist()
    if len(lexicons) > 1:
        raise EditError(
            f"the file holds {len(lexicons)} exported lexicons; give each a file of its own"
        )
    base = lexicons[0][1:].rpartition("/")[0] + "/"
    return _Restorer(triples, base).graph(), base


class _Restorer:
    def __init__(self, triples: Triples, base: str) -> None:
        self._triples = triples
        self._base = base
        types = triples[TYPE]
        types = types.filter(is_in(types["s"], triples[own("lexicon")]["s"]))
        self._types = types.append_column("id", ids_in(base, types["s"])).drop_null()

    def graph(self) -> Graph:
        labels = (name for name, x in LABELS.items() if not x.derived and name != "Relation")
        tables = {name: self._nodes(name, name) for name in labels}
        tables["Entry"] = self._with_lemmas(tables["Entry"])
        relations = self._nodes("RELATES", "Relation")
        ids = {name: table["id"] for name, table in tables.items()} | {"Relation": relations["id"]}

        for name, edge_type in EDGE_TYPES.items():
            if not edge_type.derived:
                edges = self._relations(relations) if name == "RELATES" else self._edges(name)
                for end, allowed in zip(ENDS, zip(*edge_type.pairs, strict=True), strict=True):
                    known = pa.concat_arrays([strings(ids[label]) for label in set(allowed)])
                    edges = edges.filter(is_in(edges[end], known))
                tables[name] = edges
        subsenses = is_in(tables["HAS_SENSE"]["to_id"], tables["HAS_SUBSENSE"]["to_id"])
        tables["HAS_SENSE"] = tables["HAS_SENSE"].filter(pc.invert(subsenses))
        return Graph({name: _finished(name, table) for name, table in tables.items()})

    def _nodes(self, name: str, label: str) -> pa.Table:
        classes = [vocabulary.classes_of(label)[0], vocabulary.DENIED.get(label, "")]
        nodes = self._types.filter(is_in(self._types["o"], classes)).select(["s", "id"])
        if label in vocabulary.DENIED:
            nodes = distinct_rows(nodes)
        tags = None
        for prop in TABLES[name].properties:
            pairs = self._triples[vocabulary.property_term(name, prop.name)]
            is_own = prop.name not in ("id", "lexicon") and prop not in FROM_ENTRY
            if len(pairs) and len(nodes) and is_own and prop.kind is not PropertyKind.DERIVED:
                values, found = parsed(_objects(nodes["s"], pairs))
                nodes = nodes.append_column(prop.name, _typed(values, prop))
                tags = found if prop.name == "value" else tags
        return _with_languages(nodes, tags) if name in WRITTEN and tags is not None else nodes

    def _with_lemmas(self, entries: pa.Table) -> pa.Table:
        """`tg:lemma` and `tg:lang` only tell the lemma among its form's spellings.

        That form is the canonical one, unless the entry has a citation form.
        """
        canonical = self._triples[term("ontolex:canonicalForm")]
        others = self._triples[term("ontolex:otherForm")]
        others = others.filter(pc.ends_with(others["o"], f"{LEMMA_SUFFIX}>"))
        canonical = excluding(canonical, "s", others["s"])
        canonical = concatenate([others, canonical])
        forms = self._triples[term("ontolex:writtenRep")]
        forms = joined(forms, "s", canonical, "o", {"s": "entry"})
        known = pa.table({c: col(entries, c) for c in ("s", "lemma", "lang")})
        forms = joined(forms, "entry", known, "s", {"lemma": "lemma", "lang": "lang"})
        values, tags = parsed(forms["o"])
        expected = pc.fill_null(mapped(forms["lang"], language_tag), UNKNOWN_LANGUAGE)
        forms = pa.table(
            {
                "entry": forms["entry"],
                "value": values,
                "tag": tags,
                "other_tag": pc.not_equal(tags, expected),
                "other_text": pc.not_equal(values, forms["lemma"]),
            }
        ).sort_by([("other_tag", "ascending"), ("other_text", "ascending")])
        entries = joined(entries, "s", forms, "entry", {"value": "lemma", "tag": "tag"})
        return _with_languages(entries, entries["tag"])

    def _ends(self, predicate: str, names: tuple[str, ...]) -> pa.Table:
        pairs = self._triples[predicate]
        return pa.table([pairs["s"], *(ids_in(self._base, pairs[x]) for x in "so")], ["s", *names])

    def _edges(self, name: str) -> pa.Table:
        predicate, is_reversed = vocabulary.edge_term(name)
        edges = self._ends(predicate, ENDS[::-1] if is_reversed else ENDS)
        if name in vocabulary.DENIED:
            denied = self._ends(vocabulary.DENIED[name], ENDS)
            edges = concatenate([edges, denied])
            edges = edges.take(groups(*edges.select(ENDS).columns)[1])
        spellings = self._triples[vocabulary.spelling_term(name)]
        spellings = with_column(spellings, "o", parsed(spellings["o"])[0])
        return joined(edges, "s", spellings, "s", {"o": "spelling"})

    def _relations(self, nodes: pa.Table) -> pa.Table:
        sources = self._ends(own("relation"), ("from_id", "id"))
        targets = self._ends(own("target"), ("id", "to_id"))
        nodes = joined(nodes, "id", sources, "id", {"from_id": "from_id"})
        return joined(nodes, "id", targets, "id", {"to_id": "to_id"})


def _objects(subjects: Column, pairs: pa.Table) -> Column:
    """The first object of each subject. Labels share predicates, so most pairs may be others'."""
    pairs = pairs.filter(is_in(pairs["s"], subjects)) if len(subjects) < len(pairs) else pairs
    return pairs["o"].take(index_in(subjects, pairs["s"]))


def _typed(values: Column, prop: Property) -> Column:
    if prop.type == "string":
        return values
    is_flag = prop.type == "boolean"
    valid = pc.match_substring_regex(values, "^(true|false|0|1)$" if is_flag else r"^-?\d{1,18}$")
    return pc.if_else(valid, values, NULL).cast(pa.bool_() if is_flag else pa.int64())


def _with_languages(nodes: pa.Table, tags: Column) -> pa.Table:
    """`tg:lang` is the tag as the file wrote it, unless the literal has been given another."""
    written = col(nodes, "lang")
    expected = pc.fill_null(mapped(written, language_tag), UNKNOWN_LANGUAGE)
    differs = pc.fill_null(pc.not_equal(mapped(tags, language_tag), expected), False)
    return with_column(nodes, "lang", pc.if_else(differs, tags, written))


def _finished(name: str, table: pa.Table) -> pa.Table:
    """With the model's columns alone, in an order that does not depend on the file's."""
    if name in LABELS:
        stub = table["stub"] if "stub" in table.schema.names else pa.nulls(len(table), pa.bool_())
        table = with_column(table, "stub", pc.fill_null(stub, False))
    known = [c for c in (*ENDS, *TABLES[name].by_name) if c in table.schema.names]
    table = table.select([c for c in known if table[c].null_count < len(table) or not len(table)])
    keys = (c for c in ("position", "id", *ENDS) if c in table.schema.names)
    return table.sort_by([(key, "ascending") for key in keys])
