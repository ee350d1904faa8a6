"""Makes wordnets of a lexicon in another format: one for each language.

No link leads from one wordnet into another, since the package wn cannot load such a file.
"""

from collections import defaultdict
from dataclasses import dataclass, field

from termgraph.convert.conversion import Conversion
from termgraph.convert.kept_ids import KeptIds
from termgraph.formats.termbase.adapter import valid_tag
from termgraph.formats.wn_lmf.grammar import ILI, OTHER_FORM
from termgraph.formats.wn_lmf.header import UNKNOWN_POS, required_fields
from termgraph.formats.wn_lmf.ids import NAME, id_from
from termgraph.model.nodes import Entry, Node, Relation, Sense, Text
from termgraph.schema.mapping import INVERSE, rank
from termgraph.text.normalize import casefold_key

_FORMS = (OTHER_FORM, "variant", "inflection", "abbreviation", "designation")
# The parts of speech that WN-LMF has only a wider name for. All the rest are `x`, for other.
_WIDER = {
    **dict.fromkeys(("properNoun", "commonNoun"), "n"),
    **dict.fromkeys(("preposition", "postposition", "circumposition"), "p"),
    **dict.fromkeys(("coordinatingConjunction", "subordinatingConjunction"), "c"),
}


@dataclass(eq=False)
class _Synset:
    """The terms of one meaning in one language."""

    meaning: Node
    """Their concept, or else the only term."""
    lang: str
    terms: list[Sense] = field(default_factory=list)

    @property
    def id(self) -> str:
        return f"{self.meaning.id} {self.lang}"


def adapt(conversion: Conversion) -> None:
    _Adapter(conversion).add_all()


class _Adapter:
    def __init__(self, conversion: Conversion) -> None:
        self._conversion, self._target = conversion, conversion.target
        self._kept, self._made = KeptIds(conversion, NAME.fullmatch), set[str]()
        self._meanings: defaultdict[Node, dict[str, _Synset]] = defaultdict(dict)
        self._synset_of: dict[Sense, _Synset] = {}
        for term in conversion.source.terms:
            meaning, lang = term.concept or term, valid_tag(term.lang)
            synset = self._meanings[meaning].setdefault(lang, _Synset(meaning, lang))
            synset.terms.append(term)
            self._synset_of[term] = synset
        self._wordnets: dict[str, str] = {}
        self._entries: dict[tuple[Entry, str], str] = {}

    def add_all(self) -> None:
        letters = {term: self._pos(term) for term in self._synset_of}
        senses = {term: self._add_sense(term, pos) for term, pos in letters.items()}
        for synsets in self._meanings.values():
            for synset in synsets.values():
                members = sorted(synset.terms, key=lambda term: rank(term.term_status))
                pos, *others = {letters[term] for term in members}
                self._add_synset(synset, None if others else pos, [senses[x] for x in members])
        for term in senses:
            for relation in term.relations():
                self._add_relation(term, relation)

    def _wordnet(self, lang: str) -> str:
        """Return the id of a language's wordnet, which is added when it is first needed."""
        if lang not in self._wordnets:
            source, target = self._conversion.source.lexicon, self._target
            name = self._wordnets[lang] = self._new_id(source.get("name"), lang)
            wordnet = target.add("Scheme", target.lexicon["id"], name=name, lang=lang)
            label = self._conversion.mark_used(source, "title") or source.get("name")
            for attribute, value in required_fields(label).items():
                target.add("Trait", wordnet, name=attribute, value=value)
        return self._wordnets[lang]

    def _new_id(self, *parts: str) -> str:
        wanted = id_from(*parts)
        id_, number = self._kept.new(wanted), 1
        while id_ in self._made:
            id_ = self._kept.new(f"{wanted}-{(number := number + 1)}")
        self._made.add(id_)
        return id_

    def _pos(self, term: Sense) -> str:
        standard = term.part_of_speech
        other = _WIDER.get(standard, "x") if standard else UNKNOWN_POS
        return self._conversion.value(term, "pos", is_open=False) or other

    def _add_entry(self, term: Sense, pos: str) -> str:
        """An entry whose senses differ in their part of speech becomes several."""
        entry, lang = term.entry, self._synset_of[term].lang
        if term.lang not in (None, lang):
            self._conversion.note_lost(
                "invalid language tag", f"{term.lang!r} in {term.headword!r}"
            )
        lemma, wordnet = self._conversion.headword(term), self._wordnet(lang)
        if (entry, pos) not in self._entries:
            own = self._target.is_new("entry", entry.id) and self._kept.own(entry)
            self._entries[entry, pos] = self._target.add(
                "Entry",
                source_id=own or self._new_id(wordnet, lemma, pos),
                lemma=lemma,
                pos=pos,
                wordnet=wordnet,
            )
            self._target.is_new(self._entries[entry, pos], OTHER_FORM, lemma)
        return self._entries[entry, pos]

    def _add_sense(self, term: Sense, pos: str) -> str:
        """Add a sense with its entry and its forms, and return the id that the file has for it."""
        conversion, synset = self._conversion, self._synset_of[term]
        entry = self._add_entry(term, pos)
        forms = [(x.kind, conversion.text_in(x, term.lang)) for x in term.forms("pronunciation")]
        for form in (x for x in term.forms(*_FORMS) if x.lang in (None, term.lang)):
            conversion.mark_used(form, "value", "lang", *["kind"] * (form.kind == OTHER_FORM))
            forms.append((OTHER_FORM, form.value))
        for kind, value in (x for x in forms if self._target.is_new(entry, *x)):
            self._target.add("Form", entry, kind=kind, value=value)

        own = self._kept.own(term) or self._kept.own(term, "record_id")
        id_ = own or self._new_id(self._wordnet(synset.lang), term.headword, pos, "sense")
        subject = "; ".join(dict.fromkeys(conversion.subjects(term))) or None
        status = conversion.status(term)
        self._target.add("Sense", entry, id=term.id, source_id=id_, subject=subject, status=status)
        self._target.connect("DENOTES", term.id, synset.id)
        if notes := [conversion.text_in(x, term.lang) for x in term.texts("note")]:
            self._target.add("Text", term.id, kind="note", value="\n".join(notes))
        return id_

    def _add_synset(self, synset: _Synset, pos: str | None, members: list[str]) -> None:
        conversion, meaning, wordnet = self._conversion, synset.meaning, self._wordnet(synset.lang)
        is_concept, [first, *others] = meaning.label == "Concept", self._meanings[meaning].values()
        conversion.mark_used(meaning)
        has_ili = is_concept and ILI.fullmatch(meaning.get("universal_id") or "")
        own = is_concept and synset is first and self._kept.own(meaning)
        self._target.add(
            "Concept",
            id=synset.id,
            source_id=own or self._new_id(wordnet, synset.terms[0].headword, "synset"),
            universal_id=conversion.mark_used(meaning, "universal_id") if has_ili else None,
            pos=pos,
            members=" ".join(members),
            wordnet=wordnet,
        )
        if others and not has_ili:
            shared = conversion.mark_used(meaning, "source_id") or meaning.id
            self._target.add("Trait", synset.id, name="dc:identifier", value=shared)
            if synset is first:
                example = f"{first.terms[0].headword!r}; its synsets share only a dc:identifier"
                conversion.note_lost("link between the languages of a concept with no ILI", example)
        for term in synset.terms:
            for text in term.texts("definition", "gloss", "example"):
                is_own = text.kind == "example" and text.owner in (term, term.entry)
                self._add_text(term.id if is_own else synset.id, text, synset.lang)

    def _add_text(self, owner: str, text: Text, usual_lang: str) -> None:
        """A gloss becomes a definition in its own language."""
        value, lang = self._conversion.text(text), text.lang and valid_tag(text.lang)
        kind = "example" if text.kind == "example" else "definition"
        lang = None if lang == usual_lang else lang
        if self._target.is_new(owner, kind, value, lang):
            self._target.add("Text", owner, kind=kind, value=value, lang=lang or None)

    def _add_relation(self, term: Sense, relation: Relation) -> None:
        """Add a relation between senses if WN-LMF allows that, and else between synsets."""
        ours, theirs = self._synset_of[term], self._synset_of.get(relation.target)
        if not theirs:
            return
        is_of_concept = relation.node.owner is ours.meaning and ours.meaning is not term
        sources, targets = (self._meanings[x.meaning] for x in (ours, theirs))
        langs = [x for x in (sources if is_of_concept else [ours.lang]) if x in targets]
        if not langs or not (is_of_concept or ours.lang == theirs.lang):
            return
        is_between_senses = relation.role in ("antonym", "related") and not is_of_concept
        if ours is theirs and not is_between_senses and relation.role != "synonym":
            return
        type_, subtype = self._type(relation)
        if is_between_senses and type_ in self._conversion.mapping.values["SenseRelation"]:
            pairs = [(term.id, relation.target.id)]
        elif type_ in self._conversion.mapping.values["SynsetRelation"]:
            pairs = [(sources[x].id, targets[x].id) for x in langs if ours is not theirs]
        else:
            pairs, type_, subtype = [(ours.id, theirs.id)], "other", type_
        names = self._conversion.mapping.written["relations"]
        for start, end in pairs:
            self._relate(start, end, type_, subtype)
            # The tools of a wordnet's users do not work out the reverse of a relation.
            if relation.role != "related":
                self._relate(end, start, names[INVERSE[relation.role]], None)

    def _type(self, relation: Relation) -> tuple[str, str | None]:
        """Use a relation, and return its `relType`. If that is `other`, also its `dc:type`."""
        conversion = self._conversion
        type_ = casefold_key(conversion.relation_type(relation, is_open=False))
        if "type" in conversion.used[relation.node] or not relation.type:
            return type_, None
        conversion.mark_used(relation.node, "type", "name")
        return "other", relation.type

    def _relate(self, start: str, end: str, type_: str, subtype: str | None) -> None:
        if self._target.is_new(start, end, type_, subtype):
            id_ = self._target.add("RELATES", from_id=start, to_id=end, type=type_)
            if subtype:
                self._target.add("Trait", id_, name="dc:type", value=subtype)
