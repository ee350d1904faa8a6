"""Reads SKOS or OntoLex into a graph. Each triple is taken by a node, and so is written again."""

from collections import Counter, defaultdict
from dataclasses import replace

from termgraph.errors import InputError
from termgraph.formats.base import FormatContext
from termgraph.formats.common.file_head import FileHead
from termgraph.formats.common.implied_nodes import imply
from termgraph.formats.common.to_graph import lexicon_properties
from termgraph.formats.rdf.detection import syntax_of
from termgraph.formats.rdf.foreign.carried_ids import CarriedIds
from termgraph.formats.rdf.foreign.concepts import add_concept, add_labels, concepts_in
from termgraph.formats.rdf.foreign.document import Document
from termgraph.formats.rdf.foreign.entries import EntryReader, entries_in
from termgraph.formats.rdf.foreign.fields import WITH_TEXTS, FieldReader
from termgraph.formats.rdf.foreign.habits import note_habits
from termgraph.formats.rdf.foreign.links import LinkReader
from termgraph.formats.rdf.foreign.nodes import Node, Nodes
from termgraph.formats.rdf.foreign.parser import parse
from termgraph.rdf.foreign.layout import FileLayout
from termgraph.rdf.foreign.names import TYPE, name_of
from termgraph.rdf.foreign.terms import Literal, is_blank
from termgraph.schema.mapping import mapping_for
from termgraph.tables.graph import Graph
from termgraph.text.languages import primary_language

_LEXICONS = {"lime:Lexicon", "ontolex:Lexicon"}


def read(ctx: FormatContext) -> Graph:
    """Read a file as OntoLex if it has lexical entries, and otherwise as SKOS."""
    carried = CarriedIds.in_context(ctx)
    document, layout = parse(ctx, carried.syntax or syntax_of(FileHead(ctx.path)) or "turtle")
    entries = entries_in(document)
    concepts = concepts_in(document, mapping_for("skos", ctx.mapping.overlay))
    classes = set() if entries or concepts else set().union(*map(document.classes, document.about))
    is_lexicon = bool(entries) or not classes.isdisjoint(_LEXICONS)
    format_name = carried.format or ("ontolex" if is_lexicon else "skos")
    if not (is_lexicon or concepts or "skos:ConceptScheme" in classes or carried.format):
        raise InputError(ctx.path, "the file holds no SKOS concept and no OntoLex entry")
    ctx = replace(ctx, mapping=mapping_for(format_name, ctx.mapping.overlay))
    graph = _Reader(ctx, document, format_name).read(layout, entries, concepts)
    ctx.advance(ctx.path.stat().st_size / 2)
    return graph


class _Reader:
    def __init__(self, ctx: FormatContext, document: Document, format_name: str) -> None:
        self._ctx, self._document, self._format = ctx, document, format_name
        self._nodes = Nodes(ctx, document)
        self._entries, self._fields = EntryReader(self._nodes), FieldReader(self._nodes)

    def read(self, layout: FileLayout, entries: set[str], concepts: set[str]) -> Graph:
        nodes, document = self._nodes, self._document
        row = lexicon_properties(self._ctx, self._format)
        imply(row, admin_lang=nodes.carried.main_language or _main_language(document))
        lexicon = nodes.add_record("Lexicon", None, row, self._format)
        for term in (x for x in document.about if x in entries and self._format == "ontolex"):
            self._entries.add_entry(term)
        self._entries.add_senses()
        self._add_concepts(concepts)
        LinkReader(nodes, self._entries.sense_of_word).add_links()
        for term, node in list(nodes.by_term.items()):
            if node.label in WITH_TEXTS:
                self._fields.add_texts(node, term)
        self._add_traits()
        self._fields.add_resources(lexicon)
        self._fields.add_collections(row.get("admin_lang"))
        self._give_properties()
        nodes.complete_rows()
        note_habits(layout, nodes.all, self._format == "skos")
        classes = {name_of(x[2]) for x in document.having(TYPE) if isinstance(x[2], str)}
        layout.names = sorted({*document.predicates, *classes})
        layout.has_shared_parts = nodes.has_shared_parts
        row["layout"] = layout.encoded()
        return nodes.finish()

    def _add_concepts(self, declared: set[str]) -> None:
        """A concept's labels are its terms, in each language in which it has no senses."""
        nodes, entries = self._nodes, self._entries
        named = dict.fromkeys((*entries.named_concepts(), *sorted(entries.shared_references())))
        # In an excerpt, the triples that show a resource to be a concept may be missing.
        named |= dict.fromkeys(nodes.carried.concepts)
        terms = (*(x for x in self._document.about if x in declared or x in named), *named)
        concepts = {x: add_concept(nodes, x) for x in terms if x not in nodes.by_term}
        entries.join_concepts(concepts)
        languages: defaultdict[Node, set[str]] = defaultdict(set)
        for sense, concept in entries.concepts.items():
            languages[concept].add(primary_language(sense.record.row.get("lang")))
        for concept in concepts.values():
            if not languages[concept]:
                concept.row["stub"] = concept.term not in self._document.about
            has_sections = self._format == "skos"
            senses = add_labels(nodes, concept, languages[concept], has_sections=has_sections)
            entries.concepts |= dict.fromkeys(senses, concept)

    def _add_traits(self) -> None:
        nodes, document, forms = self._nodes, self._document, self._entries.forms
        # A form is no node, so it must not be taken for a blank node that is only part of a trait.
        for form, count in Counter(forms.values()).items():
            nodes.has_shared_parts |= count > 1 or form in nodes.by_term
            if document.mentions[form] > 1 or form in nodes.by_term:
                document.named(form)
        # What is said of a shared part goes to a Resource, which outlives each of its sharers.
        for term, node in list(nodes.by_term.items()):
            was_shared = node.owner and nodes.kept_id("Resource", term)
            if not (term in nodes.shared_parts or was_shared):
                self._fields.add_traits(node, term)
        for entry, form in forms.items():
            self._fields.add_traits(entry, form, "form")
            entry.row["form_id"] = document.labels.get(form) if is_blank(form) else form

    def _give_properties(self) -> None:
        """Give each sense what its own traits, its entry's and its concept's say of it."""
        said, entries = self._fields.properties, self._entries
        for entry in (x for x in list(said) if x.label == "Entry" and not entries.senses[x]):
            entries.sense_of_word(entry)
        for sense in (x for x in self._nodes.all if x.label == "Sense" and said):
            holders = dict.fromkeys(filter(None, (sense, sense.owner, entries.concepts.get(sense))))
            self._give(sense, [x for holder in holders if holder in said for x in said[holder]])

    def _give(self, sense: Node, properties: list[tuple[str, str]]) -> None:
        imply(sense.row, **dict(reversed(properties)))
        self._nodes.implied.add_subjects(sense.id, [y for x, y in properties if x == "subject"])


def _main_language(document: Document) -> str | None:
    """The commonest language of the preferred labels. If several are as common, English."""
    labels = document.having("skos:prefLabel", "skosxl:literalForm", "ontolex:writtenRep")
    counts = Counter(x[2].lang for x in labels if isinstance(x[2], Literal) and x[2].lang)
    return max(counts, key=lambda lang: (counts[lang], lang == "en"), default=None)
