"""Reads GlossXML into the graph."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from termgraph.formats.base import FormatContext
from termgraph.formats.common.implied_nodes import ImpliedNodes, imply
from termgraph.formats.common.record import Record
from termgraph.formats.common.to_graph import Assembler, file_name
from termgraph.formats.glossxml.grammar import GRAMMAR
from termgraph.formats.xml.parser import root_element
from termgraph.formats.xml.reader import read_records
from termgraph.tables import spelling
from termgraph.tables.graph import Graph
from termgraph.text.normalize import casefold_key, normalize_space


class _Term(NamedTuple):
    sense: str
    lemma: str
    lang: str | None
    community: str | None


def read(ctx: FormatContext) -> Graph:
    defaults = {name.lower(): value for name, value in root_element(ctx.path)[1].items()}
    assembler = _Assembler(ctx, defaults)
    for record in read_records(ctx.path, GRAMMAR, ctx.notices, ctx.advance, ctx.written_records()):
        if record.label == "Sense":
            assembler.add_entry(record)
        else:
            assembler.add_lexicon(record, "glossxml")
    return assembler.finish()


class _Assembler(Assembler):
    def __init__(self, ctx: FormatContext, defaults: dict[str, str]) -> None:
        super().__init__(ctx)
        self._defaults = defaults
        self._implied = ImpliedNodes(self.builder, self.ids)
        self._terms: defaultdict[tuple[str, str], list[_Term]] = defaultdict(list)
        self._key = cache(casefold_key)
        self._current: _Term
        self._links: list[tuple[Record, _Term]] = []

    def add_entry(self, record: Record) -> None:
        fields, defaults = record.fields, self._defaults
        entry = {"lemma": fields.pop("lemma", None), "lang": fields.pop("lang", None)}
        imply(entry, lang=defaults.get("language"))
        parts = {child.fields.get("pos") for child in record.children if child.label == "Text"}
        parts -= {None, "Unclassified"}
        imply(fields, subject=defaults.get("subject"), pos=parts.pop() if len(parts) == 1 else None)
        if fields.keys().isdisjoint(("community", "community_url")):
            name, url = defaults.get("editcommunity"), defaults.get("editcommunityurl")
            place = file_name(self.ctx.path)
            imply(fields, community=name or (None if url else place), community_url=url)

        lemma, lang = entry["lemma"] or "", entry["lang"]
        id_ = self.ids.named("sense", lemma, record.ids.get("id"))
        self._current = _Term(id_, lemma, lang, fields.get("community"))
        self._terms[self._key(lemma), self._key(lang or "")].append(self._current)
        self._implied.add_entry(id_, entry, id_, record.ids.get("entry"))
        self._implied.add_subjects(id_, [fields.get("subject")])
        self.add_node(record, id_)

    def add_child(
        self, record: Record, parent: str, owner_label: str, owners: Sequence[str]
    ) -> None:
        if record.label == "Relation":
            self.start_relation(record, parent, owners[0])
        if record.label in ("Relation", "Transfer"):
            self._links.append((record, self._current))
            return
        if record.label == "Text":
            imply(record.fields, lang=self._current.lang)
        super().add_child(record, parent, owner_label, owners)

    def finish(self) -> Graph:
        for link, source in self._links:
            fields, is_relation = link.fields, link.label == "Relation"
            word = fields.pop("word")
            lang = source.lang if is_relation else fields.pop("word_lang", None)
            if found := self._named(word, lang, source):
                target = found.sense
                if (word, lang) != (found.lemma, found.lang):
                    written = {"word": (word, found.lemma), "word_lang": (lang, found.lang)}
                    fields["spelling"] = spelling.encode(written)
            else:
                keep = link.ids.get("target"), link.ids.get("target_entry")
                target = self._implied.stub(word, lang, *keep)
            if is_relation:
                self.builder.add("RELATES", fields | {"to_id": target})
            else:
                id_ = self.child_id(link, source.sense)
                self.add_owned(link, id_, "Sense", (source.sense,))
                self.builder.connect("TARGET", id_, target)
        return self.builder.finish()

    def _named(self, word: str, lang: str | None, source: _Term) -> _Term | None:
        """The one entry that a word means: by its spelling, and then by the source's community."""
        alike = self._terms.get((self._key(word), self._key(lang or "")), ())
        found = [term for term in alike if term is not source]
        if len(found) == 1:
            return found[0]
        found = [x for x in found if normalize_space(x.lemma) == normalize_space(word)] or found
        found = [term for term in found if term.community == source.community] or found
        return found[0] if len(found) == 1 else None
