"""What a SKOS query looks for: labels, schemes, top concepts, and hierarchies in both directions.

The labels keep to SKOS's integrity conditions. Nothing here depends on the order of a table's rows,
which an edit does not keep.
"""

from collections.abc import Iterator
from urllib.parse import quote

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.rdf import vocabulary
from termgraph.rdf.terms import (
    UNKNOWN_LANGUAGE,
    Statements,
    distinct,
    iris,
    language_tag,
    literals,
    statements,
    tagged,
)
from termgraph.rdf.vocabulary import ALTERNATIVE, HIDDEN, PREFERRED, TYPE, term
from termgraph.schema.mapping import rank
from termgraph.tables.columns import (
    Column,
    blank_to_null,
    col,
    groups,
    index_in,
    looked_up,
    mapped,
    selected,
)
from termgraph.tables.graph import ENDS, Graph, concatenate, distinct_rows, excluding, is_in, joined
from termgraph.tables.ownership import entries_of_senses

# Where the scheme of a lexicon's concepts is, after the lexicon's IRI.
_CONCEPTS_SUFFIX = ".concepts"


def skos(graph: Graph, base: str) -> Iterator[Statements]:
    """Yield each triple once, and none that the view has for a node or an edge of the graph."""
    terms = _terms(graph)
    entries, concepts = (iris(base, terms[x]) for x in ("entry", "owner"))
    yield distinct(statements(entries, term("ontolex:evokes"), concepts))
    yield from _labels(base, _concept_labels(terms))
    yield from _labels(base, _category_labels(graph))

    between_concepts = _concept_hierarchy(graph)
    lower, upper = (iris(base, between_concepts[end]) for end in ENDS)
    yield statements(lower, term("skos:broader"), upper)
    hierarchy = concatenate([between_concepts, graph.select("SUBCATEGORY_OF", *ENDS)])
    lower, upper = (iris(base, hierarchy[end]) for end in ENDS)
    yield distinct(statements(upper, term("skos:narrower"), lower))
    yield from _schemes(graph, base, hierarchy)


def label_texts(graph: Graph, label: str) -> pa.Table:
    """The labels and abbreviations that a file gives to its categories or schemes, in its order.

    The columns are `owner`, `value`, `lang`, and the `predicate` that each asks for.
    """
    edges = graph["HAS_TEXT"].filter(is_in(graph["HAS_TEXT"]["from_id"], graph[label]["id"]))
    texts = graph["Text"].filter(is_in(graph["Text"]["id"], edges["to_id"]))
    texts = joined(texts, "id", edges, "to_id", {"from_id": "owner"})
    order = [x for x in ("position", "group_position", "id") if x in texts.schema.names]
    texts = texts.sort_by([(name, "ascending") for name in order])
    texts = texts.filter(pc.invert(is_in(col(texts, "serves_as"), ["recording"])))
    found = _candidates(
        texts["owner"],
        pc.coalesce(col(texts, "readable"), col(texts, "value")),
        col(texts, "lang"),
        mapped(col(texts, "kind"), vocabulary.LABELS.get),
    )
    return found.filter(pc.is_valid(found["predicate"]))


def _candidates(owners: Column, values: Column, langs: Column, predicates: Column) -> pa.Table:
    return pa.table({"owner": owners, "value": values, "lang": langs, "predicate": predicates})


def _labels(base: str, candidates: pa.Table) -> Iterator[Statements]:
    """Label each owner with its candidates, which come with the best first.

    A literal counts only where it first stands. Of the preferred labels that have one language tag,
    all but the first are alternative.
    """
    found = candidates.filter(pc.is_valid(blank_to_null(candidates["value"])))
    found = found.append_column("literal", tagged(found["value"], found["lang"]))
    found = found.take(groups(found["owner"], found["literal"])[1])
    tags = mapped(found["lang"], language_tag)
    numbers, firsts = groups(found["owner"], tags, found["predicate"])
    is_later = pc.not_equal(firsts.take(numbers), pa.arange(0, len(found)))
    is_outranked = pc.and_(is_later, pc.equal(found["predicate"], PREFERRED))
    predicates = pc.if_else(is_outranked, ALTERNATIVE, found["predicate"])
    for predicate in (PREFERRED, ALTERNATIVE, HIDDEN):
        labels = found.filter(pc.equal(predicates, predicate))
        yield statements(iris(base, labels["owner"]), predicate, labels["literal"])


def _terms(graph: Graph) -> pa.Table:
    """The senses that have a concept, the `owner`, with what decides their places as its labels."""
    terms = graph.select("DENOTES", *ENDS).rename_columns(["id", "owner"])
    for on, other, key, columns in (
        ("id", graph["Sense"], "id", {"term_status": "status", "position": "position"}),
        ("id", entries_of_senses(graph), "to_id", {"from_id": "entry"}),
        ("entry", graph["Entry"], "id", {x: x for x in ("headword", "lang", "locale", "deleted")}),
        ("id", graph["IN_SECTION"], "from_id", {"to_id": "section"}),
        ("section", graph["Section"], "id", {"position": "section_position"}),
        ("owner", graph["Concept"], "id", {"lemma": "shown_by", "lang": "shown_in"}),
    ):
        terms = joined(terms, on, other, key, columns)
    return terms.filter(pc.is_null(blank_to_null(col(terms, "deleted"))))


def _concept_labels(terms: pa.Table) -> pa.Table:
    """Status ranks the terms. Then comes the one that the concept is shown by, then file order."""
    statuses, words = col(terms, "status"), col(terms, "headword")
    in_its_language = pc.equal(col(terms, "lang"), col(terms, "shown_in"))
    is_shown = pc.and_(pc.equal(words, col(terms, "shown_by")), in_its_language)
    keys = {
        "rank": pc.fill_null(mapped(statuses, lambda x: str(rank(x))), str(rank(None))),
        "is_not_shown": pc.invert(pc.fill_null(is_shown, False)),
        **{name: col(terms, name) for name in ("section_position", "position", "headword")},
    }
    order = pc.sort_indices(pa.table(keys), [(name, "ascending") for name in keys])
    langs = pc.coalesce(col(terms, "locale"), col(terms, "lang"), UNKNOWN_LANGUAGE)
    predicates = pc.if_else(is_in(statuses, ["deprecated"]), HIDDEN, PREFERRED)
    return _candidates(terms["owner"], words, langs, predicates).take(order)


def _category_labels(graph: Graph) -> pa.Table:
    """A category or a scheme that has no label is called by its name, which is in no language."""
    texts = concatenate([label_texts(graph, label) for label in ("Category", "Scheme")])
    is_label = pc.equal(texts["predicate"], PREFERRED)
    labels = texts.filter(pc.and_(is_label, pc.is_valid(blank_to_null(texts["value"]))))
    others = excluding(graph.nodes("name", labels=("Category", "Scheme")), "id", labels["owner"])
    preferred = pa.repeat(PREFERRED, len(others))
    names = _candidates(others["id"], others["name"], col(others, "lang"), preferred)
    return concatenate([labels, names, texts.filter(pc.invert(is_label))])


def _concept_hierarchy(graph: Graph) -> pa.Table:
    """`BROADER` between concepts. A term stands for its concept, as it does in `tree`."""
    edges, denoted = graph.select("BROADER", *ENDS), graph["DENOTES"]
    lower, upper = (
        pc.coalesce(denoted["to_id"].take(index_in(words, denoted["from_id"])), words)
        for words in edges.columns
    )
    are_concepts = pc.and_(*(is_in(ids, graph["Concept"]["id"]) for ids in (lower, upper)))
    # A link between two terms of one concept says nothing of the concept.
    is_within = pc.and_(pc.equal(lower, upper), pc.not_equal(*edges.columns))
    pairs = pa.table([lower, upper], names=ENDS).filter(pc.and_not(are_concepts, is_within))
    return distinct_rows(pairs)


def _schemes(graph: Graph, base: str, hierarchy: pa.Table) -> Iterator[Statements]:
    """The schemes that the file only implies, and the top concepts of all schemes."""
    implied = _implied_members(graph)
    members, schemes = (iris(base, implied[x]) for x in ("id", "scheme"))
    yield statements(members, term("skos:inScheme"), schemes)
    new = excluding(implied.take(groups(implied["scheme"])[1]), "scheme", graph["Scheme"]["id"])
    yield statements(iris(base, new["scheme"]), TYPE, term("skos:ConceptScheme"))
    yield statements(iris(base, new["scheme"]), PREFERRED, literals(new["name"]))

    stated = graph.select("HAS_CATEGORY", "to_id", "from_id").rename_columns(["id", "scheme"])
    tops = _top_members(concatenate([stated, selected(implied, "id", "scheme")]), hierarchy)
    members, schemes = (iris(base, tops[x]) for x in ("id", "scheme"))
    yield statements(members, term("skos:topConceptOf"), schemes)
    yield statements(schemes, term("skos:hasTopConcept"), members)


def _implied_members(graph: Graph) -> pa.Table:
    """The concepts, and the categories that no range defines, with their `scheme` and its `name`.

    A synset is in its wordnet. A stub is in no scheme, since the file does not define it.
    """
    lexicon = graph.lexicon
    concepts = _defined(graph, "Concept")
    title = (lexicon.get("title") or "").strip() or lexicon["name"]
    categories = excluding(_defined(graph, "Category"), "id", graph["HAS_CATEGORY"]["to_id"])
    names = col(categories, "scheme")
    unstated = mapped(names, lambda name: f"{lexicon['id']}.{quote(name, safe='')}")
    wordnets = _schemes_named(graph, col(concepts, "wordnet"))
    of_concepts = {
        "id": concepts["id"],
        "scheme": pc.fill_null(wordnets, lexicon["id"] + _CONCEPTS_SUFFIX),
        "name": pa.repeat(title, len(concepts)),
    }
    of_categories = {
        "id": categories["id"],
        "scheme": pc.coalesce(_schemes_named(graph, names), unstated),
        "name": names,
    }
    return concatenate([pa.table(of_concepts), pa.table(of_categories)]).drop_null()


def _schemes_named(graph: Graph, names: Column) -> Column:
    """The id of the scheme that has each name. Null unless just one has it."""
    schemes = graph.select("Scheme", "id", "name").drop_null()
    ids = schemes.group_by("name").aggregate([("id", "list")]).to_pydict()
    found = dict(zip(ids["name"], ids["id_list"], strict=True))
    return looked_up(names, {name: x[0] for name, x in found.items() if len(x) == 1})


def _defined(graph: Graph, label: str) -> pa.Table:
    return graph[label].filter(pc.invert(graph.column(label, "stub")))


def _top_members(members: pa.Table, hierarchy: pa.Table) -> pa.Table:
    """The members that have nothing above them in their own scheme."""
    for end in ENDS:
        hierarchy = joined(hierarchy, end, members, "id", {"scheme": f"{end}_scheme"})
    is_within = pc.equal(hierarchy["from_id_scheme"], hierarchy["to_id_scheme"])
    return excluding(members, "id", hierarchy["from_id"].filter(is_within))
