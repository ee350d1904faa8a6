"""Makes an LREC lexicon of one in another format."""

import textwrap
from collections import Counter, defaultdict
from graphlib import CycleError, TopologicalSorter

from termgraph.convert.conversion import Conversion
from termgraph.model.nodes import Category, Concept, Sense
from termgraph.tables import spelling
from termgraph.tables.graph import Row
from termgraph.text.languages import is_same_language, primary_language
from termgraph.text.normalize import casefold_key, normalize_space

EMPTY_DOCUMENT = "Title : Untitled\n"
_WRAPPER = textwrap.TextWrapper(
    72, subsequent_indent="    ", break_long_words=False, break_on_hyphens=False
)
# The fields that are no traits. The kind of each is its name.
_LABELS = {"Gloss": "Text", "Note": "Text", "Pronunciation": "Form"}
_Fields = list[tuple[str, str | None]]


def adapt(conversion: Conversion) -> None:
    lexicon, terms = conversion.source.lexicon, conversion.source.terms
    # Glosses are in the document's one language, so that is the commonest among translations.
    langs = _count_translations(conversion)
    audience = max(langs, key=langs.__getitem__, default=lexicon.get("admin_lang"))
    if is_same_language(lexicon.get("admin_lang"), audience):
        conversion.mark_used(lexicon, "admin_lang")
    conversion.target.lexicon |= folded(
        title=("Title", conversion.mark_used(lexicon, "title") or lexicon.get("name")),
        creator=("Author", conversion.mark_used(lexicon, "creator")),
        admin_lang=("Language", audience),
    )
    _add_groups(conversion)
    lexemes = defaultdict(list)
    for term in terms:
        lexemes[normalize_space(term.headword)].append(term)
    # Homographs must be one lexeme, and only those in one language can be.
    for homographs in lexemes.values():
        _add_lexeme(conversion, [x for x in homographs if x.lang == homographs[0].lang], audience)


def _count_translations(conversion: Conversion) -> Counter[str | None]:
    """Count the translations in each language, in the order in which the languages first come.

    A concept gives one for each pair of its terms, so those are counted without being listed.
    """
    counts: Counter[str | None] = Counter()
    sources: defaultdict[Concept | None, Counter[str]] = defaultdict(Counter)
    for term in conversion.source.terms:
        langs, lang = sources[term.concept], primary_language(term.lang)
        # Between them, two terms in different languages have all of a concept as translations.
        may_add_language = lang not in langs and len(langs) < 2
        langs[lang] += 1
        for x in conversion.translations(term, by_concept=may_add_language):
            counts[x.lang] += x.node is not term.concept
    for concept, langs in sources.items():
        total = langs.total()
        for target in conversion.equivalents(concept).terms if concept else ():
            counts[target.lang] += total - langs[primary_language(target.lang)]
    return +counts


def folded(**fields: tuple[str, str | None]) -> Row:
    """Make properties of fields' names and values. A long value is spelled on several lines."""
    row: Row = {}
    spelled = {}
    for prop, (name, value) in fields.items():
        row[prop] = " ".join((value or "").split()) or None
        first, *rest = _WRAPPER.wrap(f"{name} : {row[prop]}")
        # A line with a colon between spaces would start a new field.
        if rest and " : " in first and not any(" :" in line for line in rest):
            spelled[prop] = ("\n".join((first.partition(" : ")[2], *rest)), row[prop])
    return row | {"spelling": spelling.encode(spelled)}


def _add_fields(conversion: Conversion, owner: str, fields: _Fields) -> None:
    for name, value in dict.fromkeys(fields):
        if value and value.strip():
            label = _LABELS.get(name, "Trait")
            what = {"name": name} if label == "Trait" else {"kind": name.lower()}
            conversion.target.add(label, owner, **what, **folded(value=(name, value)))


def _add_groups(conversion: Conversion) -> None:
    """A category with others below it is a group, which must come after its subgroups."""
    below: defaultdict[Category, list[Category]] = defaultdict(list)
    named = {casefold_key(x.get("name")): x for x in conversion.source.subjects}
    for category in named.values():
        if (parent := category.parent) and named.get(
            casefold_key(parent.get("name") or "")
        ) is parent:
            below[parent].append(category)
    try:
        groups = [node for node in TopologicalSorter(below).static_order() if node in below]
    except CycleError:
        return
    # Words have tags and not groups, so a group that has words is also a tag within itself.
    # No subgroup may have the name of a tag.
    tagged = {category for term in conversion.source.terms for _, category in term.subjects}
    renamed = tagged.intersection(member for members in below.values() for member in members)

    def group_name(category: Category) -> str:
        return conversion.category(category) + " (group)" * (category in renamed)

    for group in groups:
        fields: _Fields = []
        for x in below[group]:
            conversion.membership(x, group)
            fields.append(
                ("Subgroup", group_name(x)) if x in below else ("Tag", conversion.category(x))
            )
        id_ = conversion.target.add("Category", **folded(name=("Group", group_name(group))))
        _add_fields(conversion, id_, [*fields, ("Tag", group.name if group in tagged else None)])


def _add_lexeme(conversion: Conversion, terms: list[Sense], audience: str | None) -> None:
    target, lang, lemma = conversion.target, terms[0].lang, " ".join(terms[0].headword.split())
    href = conversion.base_iri + terms[0].entry.id
    entry = target.add(
        "Entry", href=href, **folded(lemma=("Lexeme", lemma), lang=("Language", lang or "und"))
    )
    sounds = [form for term in terms for form in term.forms("pronunciation")]
    fields: _Fields = [("Pronunciation", conversion.text_in(form, lang)) for form in sounds[:1]]
    for term in terms:
        conversion.headword(term)
        glosses = conversion.translations_into(term, audience)
        fields += (("Gloss", conversion.translation(x)) for x in glosses)
        _note_other_translations(conversion, term, audience, lemma)
        tags = (*conversion.subjects(term), conversion.mark_used(term, "pos"))
        fields += (("Tagged", tag) for tag in (*tags, conversion.status(term)))
        for text in term.texts("definition", "note", "usage"):
            heading = "" if text.kind == "note" else f"{text.get('kind').title()}: "
            fields.append(("Note", heading + conversion.text_in(text, audience)))
        _note_synonyms(conversion, term, lemma)
    if len(terms) > 1:
        conversion.note_lost("the division of an entry into senses", repr(lemma))
    _add_fields(conversion, entry, fields)
    for name, kinds in (("Inflected", ("inflection",)), ("Alternate", ("variant", "abbreviation"))):
        forms = (conversion.text_in(form, lang) for term in terms for form in term.forms(*kinds))
        for form in dict.fromkeys(" ".join(form.split()) for form in forms):
            target.add("Form", entry, kind=kinds[0], **folded(value=(name, form)))


def _note_other_translations(
    conversion: Conversion, term: Sense, audience: str | None, lemma: str
) -> None:
    terms = conversion.equivalents(term.concept) if term.concept else None
    if terms and (first := terms.first_outside(term.lang, audience)):
        count = terms.count_outside(term.lang, audience)
        conversion.note_lost(
            "translation that shares the word's concept", f"{first.headword!r} in {lemma!r}", count
        )


def _note_synonyms(conversion: Conversion, term: Sense, lemma: str) -> None:
    terms = term.concept.by_language.within(term.lang) if term.concept else []
    if first := next((x for x in terms if x is not term), None):
        example = f"{first.headword!r} in {lemma!r}"
        conversion.note_lost("synonym that shares the word's concept", example, len(terms) - 1)
