"""Makes a TBX 3 lexicon, in the DCA style, of one in another format."""

from collections import defaultdict
from dataclasses import dataclass, field

from lxml import etree

from termgraph.convert.conversion import Conversion
from termgraph.convert.kept_ids import KeptIds
from termgraph.model.nodes import Node, Sense, Text
from termgraph.rdf.terms import language_tag

# TBX-Basic has no relations between concepts, so this is a dialect of its own.
EMPTY_DOCUMENT = """\
<tbx type="TBX-Termgraph" style="dca" xml:lang="en" xmlns="urn:iso:std:iso:30042:ed-2">
  <tbxHeader>
    <fileDesc>
      <titleStmt>
        <title/>
      </titleStmt>
      <sourceDesc>
        <p>Made with termgraph</p>
      </sourceDesc>
    </fileDesc>
  </tbxHeader>
  <text>
    <body>
    </body>
  </text>
</tbx>"""
_BETWEEN_TERMS = ("synonym", "antonym", "related")
# The layout of a relation between terms, whatever element its type would have by itself.
_REF = "(ref @type=type @target=target $value )"
_TERM_NOTES = {"pos": "partOfSpeech", "gender": "grammaticalGender", "number": "grammaticalNumber"}
_FORMS = {"abbreviation": "abbreviation", "variant": "variant", "designation": "variant"}


@dataclass(eq=False)
class _Concept:
    id: str
    terms: list[Sense] = field(default_factory=list)
    words: list[tuple[str, str | None]] = field(default_factory=list)
    """Translations that have no entry of their own here."""
    sections: dict[str, str] = field(default_factory=dict)
    """The id of the section for each language tag."""
    relations: set[tuple[str, str]] = field(default_factory=set)


def adapt(conversion: Conversion) -> None:
    lexicon, target = conversion.source.lexicon, conversion.target
    target.lexicon["title"] = conversion.mark_used(lexicon, "title") or None
    target.lexicon["admin_lang"] = _tag(conversion.mark_used(lexicon, "admin_lang") or "en")
    [description] = (row for row in target.header if row["name"] == "p")
    description["value"] = f"Converted from {lexicon.get('file')} by termgraph"
    _Adapter(conversion).add_concepts()


def _tag(lang: str | None) -> str:
    valid = language_tag(lang or "")
    return lang if lang and lang.lower() == valid else valid


def _is_xml_name(id_: str) -> bool:
    try:
        return etree.QName(id_).localname == id_
    except ValueError:
        return False


class _Adapter:
    def __init__(self, conversion: Conversion) -> None:
        self._conversion, self._target = conversion, conversion.target
        self._ids = KeptIds(conversion, _is_xml_name)
        self._numbers = {term: at for at, term in enumerate(conversion.source.terms, 1)}
        self._concepts: dict[Node, _Concept] = {}
        self._concept_of: dict[Sense, _Concept] = {}
        for term in self._numbers:
            new = _Concept(f"c{len(self._concepts) + 1}")
            self._concept_of[term] = self._concepts.setdefault(term.concept or term, new)
            self._concept_of[term].terms.append(term)
        for term in self._numbers:
            self._join_translations(term)

    def _join_translations(self, term: Sense) -> None:
        """Only an exact translation names the same concept. One that is already another's term
        is repeated, since to merge the two would make synonyms of all that it translates."""
        ours = self._concept_of[term]
        for x in (x for x in self._conversion.translations(term, by_concept=False) if x.is_exact):
            word, other = self._conversion.translation(x), x.target
            if (theirs := self._concept_of.get(other) if other else None) is ours:
                continue
            if other and theirs and not (theirs.words or len(theirs.terms) > 1 or other.concept):
                ours.terms.append(theirs.terms.pop())
                self._concept_of[other] = ours
            else:
                ours.words.append((word, x.lang))

    def add_concepts(self) -> None:
        for node, concept in self._concepts.items():
            if concept.terms:
                self._add_concept(concept, node if node.label == "Concept" else None)

    def _add_concept(self, concept: _Concept, original: Node | None) -> None:
        conversion, target = self._conversion, self._target
        if original:
            conversion.mark_used(original)
        source_id = (original and self._ids.own(original)) or self._ids.new(concept.id)
        target.add("Concept", id=concept.id, source_id=source_id)
        for name in dict.fromkeys(x for term in concept.terms for x in conversion.subjects(term)):
            target.add("Trait", concept.id, name="subjectField", value=name)
        definitions = defaultdict[str, dict[tuple[str, str | None], Text]](dict)
        for term in concept.terms:
            definitions[_tag(term.lang)] |= {
                (conversion.text(x), x.lang): x for x in term.texts("definition")
            }
            self._add_term(concept, term)
        for tag, texts in definitions.items():
            self._add_texts(concept.sections[tag], "definition", list(texts.values()), tag)
        named = {(term.headword, term.lang) for term in concept.terms}
        for lemma, lang in dict.fromkeys(x for x in concept.words if x not in named):
            self._add_word(concept, lemma, _tag(lang))

    def _add_word(self, concept: _Concept, lemma: str, tag: str, **properties: str | None) -> str:
        target = self._target
        if tag not in concept.sections:
            concept.sections[tag] = target.add("Section", concept.id, lang=tag)
        sense = target.add("Sense", target.add("Entry", lemma=lemma, lang=tag), **properties)
        target.connect("DENOTES", sense, concept.id)
        target.connect("IN_SECTION", sense, concept.sections[tag])
        return sense

    def _add_term(self, concept: _Concept, term: Sense) -> None:
        """Add a term, and then its other forms as terms of their own."""
        conversion, target, tag = self._conversion, self._target, _tag(term.lang)
        if term.lang not in (None, tag):
            conversion.note_lost("invalid language tag", f"{term.lang!r} in {term.headword!r}")
        id_ = self._ids.own(term) or self._ids.own(term, "record_id")
        id_ = id_ or self._ids.new(f"t{self._numbers[term]}")
        inner = self._ids.own(term, "record_id") if term.get("record_id") != id_ else None
        headword = conversion.headword(term)
        self._add_word(concept, headword, tag, id=term.id, source_id=id_, record_id=inner)
        notes = [(name, conversion.value(term, x, is_open=True)) for x, name in _TERM_NOTES.items()]
        notes += [("administrativeStatus", conversion.status(term))]
        notes += [("geographicalUsage", conversion.mark_used(term, "geog_usage"))]
        notes += (
            ("pronunciation", conversion.text_in(x, term.lang)) for x in term.forms("pronunciation")
        )
        for name, value in notes:
            if value:
                target.add("Trait", term.id, name=name, value=value)
        for x in term.texts("usage"):
            target.add("Text", term.id, kind="usage", value=conversion.text_in(x, term.lang))
        self._add_texts(term.id, "example", term.texts("example"), tag)
        self._add_texts(term.id, "note", term.texts("note"), None)
        self._add_relations(concept, term)
        for form in term.forms(*_FORMS):
            if form.get("lang") in (None, term.lang):
                sense = self._add_word(concept, conversion.text(form), tag)
                target.add("Trait", sense, name="termType", value=_FORMS[form.get("kind")])

    def _add_texts(self, owner: str, kind: str, texts: list[Text], implied: str | None) -> None:
        for text in texts:
            lang = _tag(text.lang) if text.lang and _tag(text.lang) != implied else None
            self._target.add("Text", owner, kind=kind, value=self._conversion.text(text), lang=lang)

    def _add_relations(self, concept: _Concept, term: Sense) -> None:
        named = self._conversion.mapping.written["relations"]
        for relation in (x for x in term.relations() if x.target in self._concept_of):
            type_, other = self._conversion.relation_type(relation, is_open=False), relation.target
            if relation.role in _BETWEEN_TERMS or relation.role not in named:
                self._target.relate(
                    term.id, other.id, type=type_, value=other.headword, layout=_REF
                )
            elif (type_, to_id := self._concept_of[other].id) not in concept.relations:
                concept.relations.add((type_, to_id))
                self._target.relate(concept.id, to_id, type=type_, value=other.headword)
