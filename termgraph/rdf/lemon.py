"""What consumers of OntoLex-Lemon and LexInfo look for, beyond a triple for each fact."""

from collections import Counter
from collections.abc import Iterator

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.rdf import vocabulary
from termgraph.rdf.terms import (
    UNKNOWN_LANGUAGE,
    Statements,
    Triples,
    distinct,
    iris,
    language_tag,
    literals,
    statements,
    tagged,
)
from termgraph.rdf.vocabulary import LEMMA_SUFFIX, TYPE, term
from termgraph.tables.columns import Column, col, empty_to_null, mapped
from termgraph.tables.deleted import deleted_words
from termgraph.tables.graph import ENDS, Graph, concatenate, is_in, joined, strings, with_column
from termgraph.tables.ownership import entries_of_senses
from termgraph.text.normalize import casefold_key


class Lemon:
    def __init__(self, graph: Graph, base: str) -> None:
        self._graph = graph
        self._base = base
        self._senses = entries_of_senses(graph)
        self._headwords = _headwords(graph)

    def statements(self) -> Iterator[Statements]:
        groups = self._lexicon, self._written, self._features, self.term_statuses, self._relations
        for group in groups:
            for predicate, pairs in Triples.of(group()).items():
                yield distinct(Statements(predicate, pairs))

    def _iris(self, ids: Column, suffix: str = "") -> Column:
        return iris(self._base, ids, suffix)

    def _lexicon(self) -> Iterator[Statements]:
        graph = self._graph
        lexicon = self._base + graph.lexicon["id"]
        deleted = self._iris(strings(deleted_words(graph)))
        yield statements(deleted, term("owl:deprecated"), f'"true"^^{term("xsd:boolean")}')
        yield statements(f"<{lexicon}>", term("lime:entry"), self._iris(_live(graph)["id"]))
        yield from lexicon_totals(lexicon, entries_by_language(graph))
        is_subsense = is_in(self._senses["to_id"], graph["HAS_SUBSENSE"]["to_id"])
        entry, subsense = (self._iris(self._senses[end].filter(is_subsense)) for end in ENDS)
        yield statements(entry, term("ontolex:sense"), subsense)

    def _written(self) -> Iterator[Statements]:
        words = self._headwords
        entries, forms = self._iris(words["id"]), self._iris(words["id"], LEMMA_SUFFIX)
        yield statements(entries, term("ontolex:canonicalForm"), self._iris(words["canonical"]))
        others = pc.if_else(pc.is_valid(words["form"]), forms, None)
        yield statements(entries, term("ontolex:otherForm"), others)
        yield statements(forms, TYPE, term("ontolex:Form"))
        lemmas = tagged(words["lemma"], words["lang"], UNKNOWN_LANGUAGE)
        yield statements(forms, term("ontolex:writtenRep"), lemmas)

        for label in ("Text", "Form"):
            nodes = self._graph.select(label, "id", "kind", "lang", "value")
            values = pc.coalesce(col(self._graph[label], "readable"), nodes["value"])
            is_apart = is_in(self._graph.column(label, "serves_as"), ["headword", "recording"])
            nodes = with_column(nodes, "value", values)
            nodes = nodes.filter(pc.and_not(pc.is_valid(values), is_apart))
            edges = self._graph[f"HAS_{label.upper()}"]
            columns = {name: name for name in nodes.schema.names}
            owned = joined(edges, "to_id", nodes, "id", columns)
            yield from self._literals(owned)
            yield from self._links(owned, from_entry=label == "Form")

    def _literals(self, owned: pa.Table) -> Iterator[Statements]:
        for key, predicate in vocabulary.LITERALS.items():
            label, _, kind = key.partition(".")
            is_entry = label == "Entry"
            owners = self._headwords if is_entry else self._graph[label]
            found = owned.filter(pc.field("kind") == kind)
            found = found.filter(is_in(found["from_id"], owners["id"]))
            if label == "Section":
                concepts = self._graph["HAS_SECTION"]
                found = joined(found, "from_id", concepts, "to_id", {"from_id": "from_id"})
            values = tagged(found["value"], found["lang"], UNKNOWN_LANGUAGE if is_entry else None)
            if is_entry:
                form = "canonical" if kind == "pronunciation" else "lemma_form"
                found = joined(found, "from_id", self._headwords, "id", {form: "from_id"})
            yield statements(self._iris(found["from_id"]), predicate, values)

    def _links(self, owned: pa.Table, *, from_entry: bool) -> Iterator[Statements]:
        owners = self._senses.select(["to_id", "from_id" if from_entry else "to_id"])
        owners = owners.rename_columns(["owner", "subject"])
        if from_entry:
            entries = self._graph["Entry"]["id"]
            owners = concatenate([owners, pa.table({"owner": entries, "subject": entries})])
        for kind, predicate in vocabulary.LINKS.items():
            found = owned.filter(pc.field("kind") == kind)
            found = joined(found, "from_id", owners, "owner", {"subject": "subject"})
            yield statements(self._iris(found["subject"]), predicate, self._iris(found["id"]))
            if kind in vocabulary.KINDS:
                yield statements(self._iris(found["id"]), TYPE, vocabulary.KINDS[kind])

    def _features(self) -> Iterator[Statements]:
        senses = joined(self._graph["Sense"], "id", self._senses, "to_id", {"from_id": "entry"})
        entries = self._iris(senses["entry"])
        for name, predicate in vocabulary.FEATURES.items():
            own = self._graph.mapping.rdf.get(name, {})
            values = _looked_up(col(senses, name), vocabulary.VALUES[name], own)
            if name == "pos":
                standard = mapped(col(senses, "part_of_speech"), lambda x: term(f"lexinfo:{x}"))
                values = pc.coalesce(_looked_up(col(senses, name), {}, own), standard, values)
            yield statements(entries, predicate, values)

    def term_statuses(self) -> Iterator[Statements]:
        senses = self._graph.select("Sense", "id", "term_status", "superseded")
        senses = senses.filter(pc.is_valid(senses["term_status"]))
        is_superseded = pc.is_valid(senses["superseded"])
        statuses = pc.if_else(is_superseded, "superseded", senses["term_status"])
        values = mapped(statuses, vocabulary.TERM_STATUSES.get)
        yield statements(self._iris(senses["id"]), term("lexinfo:normativeAuthorization"), values)

    def _relations(self) -> Iterator[Statements]:
        links = self._graph.select("RELATES", *ENDS, "type")
        links = links.filter(pc.and_(*(is_in(links[e], self._graph["Sense"]["id"]) for e in ENDS)))
        own = self._graph.mapping.rdf.get("relations", {})
        predicates = strings(_looked_up(links["type"], vocabulary.RELATIONS, own))
        for predicate in predicates.unique().drop_null().to_pylist():
            source, target = links.filter(pc.equal(predicates, predicate)).select(ENDS).columns
            yield statements(self._iris(source), predicate, self._iris(target))


def entries_by_language(graph: Graph) -> Counter[str]:
    """Count a lexicon's entries by their language tags. Those with none have the empty tag."""
    tags = pc.fill_null(mapped(_live(graph)["lang"], language_tag), "")
    return Counter({x["values"]: x["counts"] for x in tags.value_counts().to_pylist()})


def lexicon_totals(iri: str, languages: Counter[str]) -> Iterator[Statements]:
    """The triples that depend on all of a lexicon's entries."""
    yield statements(f"<{iri}>", term("lime:language"), literals(strings(filter(None, languages))))
    total = pa.array([languages.total()])
    yield statements(f"<{iri}>", term("lime:lexicalEntries"), literals(total))


def _live(graph: Graph) -> pa.Table:
    entries = graph.select("Entry", "id", "lang", "stub", "deleted")
    is_deleted = pc.is_valid(empty_to_null(entries["deleted"]))
    return entries.filter(pc.invert(pc.or_(is_deleted, entries["stub"])))


def _headwords(graph: Graph) -> pa.Table:
    """The entries that have a lemma, each with the ids of its `lemma_form` and `canonical` form.

    If the headword is another form than the lemma, `form` has that form's id.
    """
    words = graph.select("Entry", "id", "lemma", "lang")
    forms = graph["Form"]["id"].filter(is_in(graph.column("Form", "serves_as"), ["headword"]))
    edges = graph["HAS_FORM"].filter(is_in(graph["HAS_FORM"]["to_id"], forms))
    words = joined(words, "id", edges, "from_id", {"to_id": "form"})
    words = words.filter(pc.is_valid(words["lemma"]))
    lemma_forms = pc.binary_join_element_wise(words["id"], LEMMA_SUFFIX, "")
    words = words.append_column("lemma_form", lemma_forms)
    return words.append_column("canonical", pc.coalesce(words["form"], lemma_forms))


def _looked_up(names: Column, built_in: dict[str, str], users: dict[str, str]) -> Column:
    terms = {casefold_key(name): found for name, found in built_in.items()}
    terms |= {name: term(iri) for name, iri in users.items()}
    return mapped(names, lambda name: terms.get(casefold_key(name)))
