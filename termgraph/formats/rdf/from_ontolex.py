"""Makes changes to a lexicon out of standard triples that it does not account for.

Those are what someone has added to an export or altered in it.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import count

from termgraph.rdf import vocabulary
from termgraph.rdf.terms import UNKNOWN_LANGUAGE, Statements, Triples, parsed, statements
from termgraph.rdf.vocabulary import TYPE, shortened, term
from termgraph.schema.graph import FIRST_NEW_POSITION
from termgraph.tables.change_set import ChangeSet
from termgraph.tables.graph import Graph, Row, strings

# The role of each relation's object.
_ROLES = {
    "lexinfo:hypernym": "broader",
    "lexinfo:hyponym": "narrower",
    "lexinfo:partMeronym": "whole",
    "lexinfo:partHolonym": "part",
    "lexinfo:synonym": "synonym",
    "lexinfo:antonym": "antonym",
}
_DEFINITION, _VALUE = term("skos:definition"), term("rdf:value")
# A literal's text and language.
_Text = tuple[str, str | None]


class OntolexReader:
    def __init__(self, graph: Graph, base: str, extra: Triples, absent: Triples) -> None:
        """`extra` are the triples that only the file has, and `absent` those that it lacks."""
        self.changes = ChangeSet()
        self._graph = graph
        self._mapping = graph.mapping
        self._lexicon = graph.lexicon["name"]
        self._extra, self._absent = _Pairs(extra), _Pairs(absent)
        self._positions = count(FIRST_NEW_POSITION, 2)
        self._readings: Counter[object] = Counter()
        self._ids: dict[str, dict[str, str]] = {
            label: {f"<{base}{id_}>": id_ for id_ in graph[label]["id"].to_pylist()}
            if extra
            else {}
            for label in ("Entry", "Sense", "Concept", "Transfer")
        }
        self._entries()
        self._concepts()
        self._definitions()
        self._examples()
        self._relations()
        self._translations()

    def not_kept(self) -> Triples:
        return self._extra.untaken()

    def restored(self) -> Triples:
        return self._absent.untaken()

    def _create(self, label: str, source: str | None, **properties: str | None) -> str:
        position = next(self._positions)
        row = {"id": f"rdf-{position}", "lexicon": self._lexicon, "position": position}
        self.changes.record(label, None, row | {"stub": False} | properties)
        if source:
            self._ids.setdefault(label, {})[source] = str(row["id"])
            for class_ in vocabulary.classes_of(label):
                self._extra.take(TYPE, source, class_)
        return str(row["id"])

    def _connect(self, edge_type: str, from_id: str, to_id: str, **properties: object) -> None:
        self.changes.record(edge_type, None, {"from_id": from_id, "to_id": to_id, **properties})

    def _either_way(
        self, forward: str, backward: str
    ) -> Iterator[tuple[str, str, tuple[str, ...]]]:
        """Subject, object, and the triple that says so."""
        yield from ((s, o, (term(forward), s, o)) for s, o in self._extra.pairs(term(forward)))
        yield from ((o, s, (term(backward), s, o)) for s, o in self._extra.pairs(term(backward)))

    def _entries(self) -> None:
        extra, written = self._extra, term("ontolex:writtenRep")
        links = list(self._either_way("ontolex:sense", "ontolex:isSenseOf"))
        senses = defaultdict(list)
        for entry, sense, _ in links:
            senses[entry].append(sense)
        headwords: dict[str, object] = {}
        for entry, form in extra.pairs(term("ontolex:canonicalForm")):
            spellings = [o for o in extra.objects(written, form) if o in extra.texts]
            if spellings and entry not in self._ids["Entry"]:
                lemma, lang = headwords[entry] = extra.texts[spellings[0]]
                self._create("Entry", entry, lemma=lemma, lang=lang, source_id=_source_id(entry))
                extra.take(term("ontolex:canonicalForm"), entry, form)
                extra.take(written, form, spellings[0])
                extra.take(TYPE, form, term("ontolex:Form"))
        for entry in sorted(headwords.keys() | (senses.keys() & self._ids["Entry"].keys())):
            new = [s for s in dict.fromkeys(senses[entry]) if s not in self._ids["Sense"]]
            self._senses(entry, new or [""] * (entry in headwords), headwords.get(entry))
        for entry, sense, triple in links:
            if entry in self._ids["Entry"] and self._ids["Sense"].get(sense, "").startswith("rdf-"):
                extra.take(*triple)
        for lexicon, entry in extra.pairs(term("lime:entry")):
            if entry in headwords:
                extra.take(term("lime:entry"), lexicon, entry)

    def _senses(self, entry: str, senses: list[str], headword: object) -> None:
        features: dict[str, str] = {}
        is_olif = self._graph.lexicon["format"] == "olif"
        for name, predicate in vocabulary.FEATURES.items():
            values = self._extra.objects(predicate, entry)
            if len(values) == 1 and senses and (is_olif or name == "pos"):
                names = (k for k, v in vocabulary.VALUES[name].items() if v == values[0])
                features[name] = next(names, shortened(values[0]).removeprefix("lexinfo:"))
                self._extra.take(predicate, entry, values[0])
        for sense in senses:
            # OLIF tells homographs apart by their readings.
            self._readings[headword] += 1
            reading = str(self._readings[headword]) if is_olif and headword else None
            id_ = self._create(
                "Sense", sense, source_id=_source_id(sense), reading=reading, **features
            )
            self._connect("HAS_SENSE", self._ids["Entry"][entry], id_)

    def _concepts(self) -> None:
        denoted = dict.fromkeys(self._graph["DENOTES"]["from_id"].to_pylist(), "")
        links = self._either_way("ontolex:isLexicalizedSenseOf", "ontolex:lexicalizedSense")
        self._members: defaultdict[str, list[str]] = defaultdict(list)
        for sense, concept, triple in links:
            id_ = self._ids["Sense"].get(sense)
            if id_ and id_ not in denoted:
                if concept not in self._ids["Concept"]:
                    self._create("Concept", concept, universal_id=_source_id(concept))
                self._connect("DENOTES", id_, self._ids["Concept"][concept])
                denoted[id_] = concept
                self._members[concept].append(id_)
            if id_ and denoted[id_] == concept:
                self._extra.take(*triple)

    def _value(self, node: str) -> _Text | None:
        """A literal, or the `rdf:value` of a node."""
        for literal in (node, *self._extra.objects(_VALUE, node)):
            if literal in self._extra.texts:
                self._extra.take(_VALUE, node, literal)
                return self._extra.texts[literal]
        return None

    def _add_text(self, sense: str, kind: str, text: _Text) -> None:
        id_ = self._create("Text", None, kind=kind, value=text[0], lang=text[1])
        self._connect("HAS_TEXT", sense, id_)

    def _definitions(self) -> None:
        """And glosses and notes. One that has taken another's place is an edit of that one."""
        for key, predicate in vocabulary.LITERALS.items():
            label, _, kind = key.partition(".")
            for owner, node in self._extra.pairs(predicate) if label == "Sense" else ():
                id_ = self._ids["Sense"].get(owner)
                senses = [id_] if id_ else self._members.get(owner, [])
                if senses and (text := self._value(node)):
                    self._extra.take(predicate, owner, node)
                    if not (id_ and self._replace(owner, predicate, kind, text)):
                        for sense in senses:
                            self._add_text(sense, kind, text)

    def _replace(self, owner: str, predicate: str, kind: str, new: _Text) -> bool:
        for literal in self._absent.objects(predicate, owner):
            value, tag = self._absent.texts[literal]
            if tag == new[1] and self._absent.take(predicate, owner, literal):
                owned = self._graph.where("HAS_TEXT", "from_id", [self._ids["Sense"][owner]])
                texts = self._graph.where("Text", "id", (edge["to_id"] for edge in owned))
                old: Row = next(t for t in texts if t["kind"] == kind and value in _values(t))
                self.changes.record("Text", old, old | {"value": new[0]})
                return True
        return False

    def _examples(self) -> None:
        predicate = vocabulary.LINKS["example"]
        for sense, node in self._extra.pairs(predicate):
            if sense in self._ids["Sense"] and (text := self._value(node)):
                self._add_text(self._ids["Sense"][sense], "example", text)
                self._extra.take(predicate, sense, node)
                self._extra.take(TYPE, node, vocabulary.KINDS["example"])

    def _relations(self) -> None:
        senses = self._ids["Sense"]
        for name, role in _ROLES.items():
            type_ = self._mapping.written.get("relations", {}).get(role)
            for source, target in self._extra.pairs(term(name)):
                if type_ and source in senses and target in senses:
                    position = next(self._positions)
                    row = {"id": f"rdf-{position}", "type": type_, "position": position}
                    self._connect("RELATES", senses[source], senses[target], **row)
                    self._extra.take(term(name), source, target)

    def _translations(self) -> None:
        senses, extra = self._ids["Sense"], self._extra
        leaves, reaches = term("vartrans:source"), term("vartrans:target")
        for node, source in extra.pairs(leaves):
            targets = [target for target in extra.objects(reaches, node) if target in senses]
            is_translation = term("vartrans:Translation") in extra.objects(TYPE, node)
            is_new = node not in self._ids["Transfer"]
            if is_translation and is_new and source in senses and targets:
                id_ = self._create("Transfer", node)
                self._connect("HAS_TRANSFER", senses[source], id_)
                self._connect("TARGET", id_, senses[targets[0]])
                extra.take(leaves, node, source)
                extra.take(reaches, node, targets[0])


def _values(text: Row) -> tuple[str | None, str | None]:
    return text.get("value"), text.get("readable")


def _source_id(node: str) -> str | None:
    return node[1:-1] if node.startswith("<") else None


class _Pairs:
    """Triples to look through, and to tick off."""

    def __init__(self, triples: Triples) -> None:
        self._objects: dict[str, dict[str, list[str]]] = {}
        self._untaken: dict[str, set[tuple[str, str]]] = {}
        self.texts: dict[str, _Text] = {}
        for predicate, table in triples.items():
            columns = (table["s"], table["o"], *parsed(table["o"]))
            objects = self._objects[predicate] = {}
            untaken = self._untaken[predicate] = set()
            for s, o, value, tag in sorted(zip(*(c.to_pylist() for c in columns), strict=True)):
                objects.setdefault(s, []).append(o)
                untaken.add((s, o))
                if value is not None:
                    self.texts[o] = (value, None if tag == UNKNOWN_LANGUAGE else tag)

    def pairs(self, predicate: str) -> Iterator[tuple[str, str]]:
        return ((s, o) for s, objects in self._objects.get(predicate, {}).items() for o in objects)

    def objects(self, predicate: str, subject: str) -> list[str]:
        return self._objects.get(predicate, {}).get(subject, [])

    def take(self, predicate: str, subject: str, object_: str) -> bool:
        """Mark a triple as used, and tell whether it was still unused."""
        untaken = self._untaken.get(predicate, set())
        was_there = (subject, object_) in untaken
        untaken.discard((subject, object_))
        return was_there

    def untaken(self) -> Triples:
        def left(predicate: str) -> Statements:
            subjects, objects = zip(*sorted(self._untaken[predicate]), strict=True)
            return statements(strings(subjects), predicate, strings(objects))

        return Triples.of(left(predicate) for predicate, pairs in self._untaken.items() if pairs)
