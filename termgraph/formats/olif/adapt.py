"""Makes an OLIF lexicon of one in another format."""

from collections import Counter
from functools import cache

from termgraph.convert.conversion import Conversion
from termgraph.convert.kept_ids import KeptIds
from termgraph.formats.olif.keys import UNKNOWN_KEYS
from termgraph.model.nodes import Concept, Entry, Sense
from termgraph.tables.graph import Row
from termgraph.text.languages import is_same_language, normalize_language
from termgraph.text.normalize import casefold_key, normalize_space

EMPTY_DOCUMENT = """<olif OlifVersion="2.1">
  <header>
    <contentInfo/>
  </header>
  <body>
  </body>
</olif>"""
# The layouts of links that name their target by its ID, and not by its keys.
_RELATION_BY_ID, _TRANSFER_BY_ID = "(crossRefer @CrTarget=ref )", "(transfer @TrTarget=ref )"
# A text that has a layout, even an empty one, states its language though its entry has the same.
_WITH_LANG = "( )"


def adapt(conversion: Conversion) -> None:
    source, target = conversion.source, conversion.target
    target.lexicon["producer"] = "termgraph"
    target.lexicon["admin_lang"] = conversion.mark_used(source.lexicon, "admin_lang")
    sense_ids, record_ids, lemma_ids, concept_ids = (KeptIds(conversion) for _ in range(4))
    readings: Counter[tuple[str, str]] = Counter()

    @cache
    def entry_id(entry: Entry) -> str:
        lang, lemma_id = entry.lang or "und", lemma_ids.own(entry)
        return target.add("Entry", lemma=entry.headword, lang=lang, source_id=lemma_id)

    @cache
    def concept_id(concept: Concept) -> str:
        for each in concept.alike:
            conversion.mark_used(each)
        return target.add("Concept", source_id=concept_ids.required(concept))

    for term in source.terms:
        word = normalize_space(conversion.headword(term)), casefold_key(term.lang or "und")
        readings[word] += 1
        target.add(
            "Sense",
            entry_id(term.entry),
            id=term.id,
            source_id=sense_ids.required(term),
            record_id=record_ids.own(term, "record_id"),
            pos=conversion.value(term, "pos", is_open=False) or UNKNOWN_KEYS["pos"],
            subject=next(conversion.subjects(term), UNKNOWN_KEYS["subject"]),
            reading=str(readings[word]),
            **_data_categories(conversion, term),
        )
        if term.concept:
            target.connect("DENOTES", term.id, concept_id(term.concept.alike[0]))
        _add_links(conversion, term)


def _data_categories(conversion: Conversion, term: Sense) -> Row:
    """Add those that are texts or forms, and return those that are properties."""
    properties, mapping = {}, conversion.mapping
    for name, category in mapping.data_categories.items():
        label, key = category.label, category.target
        if label != "Sense":
            for x in term.texts(key) if label == "Text" else term.forms(key):
                conversion.target.add(
                    label,
                    term.id,
                    kind=key,
                    value=conversion.text(x),
                    lang=x.lang,
                    layout=_WITH_LANG,
                )
        elif key == "status":
            properties[key] = conversion.status(term)
        elif (value := term.get(key)) and key in ("gender", "number"):
            properties[key] = conversion.value(term, key, is_open=False)
        elif value and value in mapping.values.get(name, [value]):
            properties[key] = conversion.mark_used(term, key)
    return properties


def _add_links(conversion: Conversion, term: Sense) -> None:
    """A cross-reference must stay in its language, and a transfer must leave it."""

    def named(
        other: Sense | None, word: str, lang: str | None, by_id: str
    ) -> tuple[str, str | None]:
        if other and not other.is_stub:
            return other.id, by_id
        return target.stub(word, lang or "und", **UNKNOWN_KEYS), None

    target, lang, written = conversion.target, term.lang or "und", set()
    for relation in term.relations():
        if is_same_language((other := relation.target).lang or "und", lang):
            to_id, layout = named(other, other.headword, other.lang, _RELATION_BY_ID)
            type_ = conversion.relation_type(relation, is_open=False)
            target.relate(term.id, to_id, type=type_, layout=layout)
    for x in conversion.translations(term, by_concept=False):
        is_foreign = normalize_language(x.lang) != normalize_language(lang)
        if is_foreign and (key := (conversion.translation(x), x.lang, x.target)) not in written:
            written.add(key)
            to_id, layout = named(x.target, x.word, x.lang, _TRANSFER_BY_ID)
            degree = None if x.is_exact else "partial"
            target.connect(
                "TARGET", target.add("Transfer", term.id, equivalence=degree, layout=layout), to_id
            )
