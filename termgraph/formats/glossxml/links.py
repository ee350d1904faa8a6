"""Resolves the words of relations and translations to the entries that they name, or to stubs."""

from collections import defaultdict
from functools import cache
from typing import NamedTuple

import pyarrow as pa

from termgraph.formats.xml.to_graph import NodeMaker
from termgraph.tables import spelling
from termgraph.tables.graph import Row, rows_of, strings, with_column
from termgraph.text.normalize import casefold_key, normalize_space


class _Term(NamedTuple):
    sense: str
    lemma: str
    lang: str | None
    community: str | None


def add_links(nodes: NodeMaker, words: pa.Table) -> None:
    """Add the relations and transfers. `words` has each sense's lemma, language and community."""
    records = nodes.records
    targets = _Targets(nodes, words)
    links = {
        number: row
        for label in ("Relation", "Transfer")
        for number, row in zip(
            records.of(label)[0].tolist(), rows_of(records.of(label)[1]), strict=True
        )
    }
    found = {number: targets.resolve(number, links[number]) for number in sorted(links)}
    for label in ("Relation", "Transfer"):
        numbers, table = records.of(label)
        ids = strings(found[number][0] for number in numbers.tolist())
        table = with_column(table, "spelling", strings(found[x][1] for x in numbers.tolist()))
        if label == "Relation":
            nodes.add_relations(numbers, table, records.parent[numbers], ids)
        else:
            nodes.add_owned(label, numbers, table)
            nodes.builder.connect_all("TARGET", nodes.ids_of(numbers), ids)


class _Targets:
    def __init__(self, nodes: NodeMaker, words: pa.Table) -> None:
        self._nodes, self._key = nodes, cache(casefold_key)
        ids = nodes.ids_of(nodes.records.of("Sense")[0]).to_pylist()
        self._terms = [
            _Term(id_, word.get("lemma") or "", word.get("lang"), word.get("community"))
            for id_, word in zip(ids, rows_of(words) or [{}] * len(ids), strict=True)
        ]
        self._alike: defaultdict[tuple[str, str], list[_Term]] = defaultdict(list)
        for term in self._terms:
            self._alike[self._key(term.lemma), self._key(term.lang or "")].append(term)

    def resolve(self, number: int, link: Row) -> tuple[str, str | None]:
        """Return the sense that a link leads to, and the link's spelling."""
        records = self._nodes.records
        source, word = self._terms[records.row[records.parent[number]]], link["word"]
        lang = source.lang if "type" in link else link.get("word_lang")
        if not (found := self._named(word, lang, source)):
            kept = (records.kept_id(number, role) for role in ("target", "target_entry"))
            return self._nodes.implied.stub(word, lang, *kept), None
        if (word, lang) == (found.lemma, found.lang):
            return found.sense, None
        return found.sense, spelling.encode(
            {"word": (word, found.lemma), "word_lang": (lang, found.lang)}
        )

    def _named(self, word: str, lang: str | None, source: _Term) -> _Term | None:
        """The one entry that a word means: by its spelling, and then by the source's community."""
        alike = self._alike.get((self._key(word), self._key(lang or "")), ())
        found = [term for term in alike if term is not source]
        if len(found) == 1:
            return found[0]
        found = [x for x in found if normalize_space(x.lemma) == normalize_space(word)] or found
        found = [term for term in found if term.community == source.community] or found
        return found[0] if len(found) == 1 else None
