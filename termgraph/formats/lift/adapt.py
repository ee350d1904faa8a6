"""Makes a LIFT 0.13 lexicon of one in another format."""

from collections import defaultdict

from termgraph.convert.conversion import Conversion
from termgraph.convert.kept_ids import KeptIds
from termgraph.model.nodes import Category, Entry, Sense, Text

EMPTY_DOCUMENT = '<lift version="0.13" producer="termgraph">\n</lift>'
_DOMAINS = "semantic-domain"
_VARIANTS = ("variant", "abbreviation", "inflection", "designation", "form")
# Traits that FieldWorks has no field for, but keeps.
_PROPERTIES = ("gender", "number", "sem_type", "geog_usage", "entry_formation", "community")


def adapt(conversion: Conversion) -> None:
    _add_domains(conversion)
    ids, terms = KeptIds(conversion), conversion.source.terms
    # A LIFT relation cannot name a word that has no entry.
    stubs = dict.fromkeys(x.target for term in terms for x in term.relations() if x.target.is_stub)
    entries = defaultdict(list)
    for term in (*terms, *stubs):
        entries[term.entry].append(term)
    for entry, senses in entries.items():
        _add_entry(conversion, entry, senses, ids.required(entry))
        for term in senses:
            _add_sense(
                conversion, term, ids.own(term) or ids.own(term, "record_id") or ids.required(term)
            )


def _add_domains(conversion: Conversion) -> None:
    """Subject fields and tags become semantic domains, which LIFT tools know what to do with."""
    target, domains = conversion.target, dict[str, Category]()
    for category in conversion.source.subjects:
        domains.setdefault(conversion.category(category), category)
    scheme = target.add("Scheme", target.lexicon["id"], name=_DOMAINS) if domains else None
    for name, category in domains.items():
        target.add("Category", scheme, id=category.id, scheme=_DOMAINS, name=name)
        if category.parent and category.parent.name in domains:
            parent = domains[conversion.membership(category, category.parent)]
            target.connect("SUBCATEGORY_OF", category.id, parent.id)


def _add_entry(conversion: Conversion, entry: Entry, terms: list[Sense], source_id: str) -> None:
    target, lang = conversion.target, entry.lang or "und"
    target.add("Entry", id=entry.id, source_id=source_id, lemma=entry.headword, lang=lang)
    for kind, kinds in (("pronunciation", ("pronunciation",)), ("variant", _VARIANTS)):
        for x in dict.fromkeys(form for term in terms for form in term.forms(*kinds)):
            form = target.add(
                "Form", entry.id, kind=kind, value=conversion.text(x), lang=x.lang or lang
            )
            if x.kind != kind:
                target.add("Trait", form, name="variant-type", value=x.kind)


def _add_sense(conversion: Conversion, term: Sense, source_id: str) -> None:
    def add_text(kind: str, value: str, lang: str | None, type_: str | None = None) -> None:
        target.add("Text", term.id, kind=kind, type=type_, value=value, lang=lang or "und")

    def add_multitext(kind: str, texts: list[Text], type_: str | None = None) -> None:
        """Add texts as one element. LIFT allows one form a language, so they become lines."""
        lines = defaultdict(list)
        for text in texts:
            lines[text.lang or "und"].append(conversion.text(text))
        for lang, values in lines.items():
            add_text(kind, "\n".join(values), lang, type_)

    target = conversion.target
    conversion.headword(term)
    pos = conversion.value(term, "pos", is_open=True)
    target.add("Sense", term.entry.id, id=term.id, source_id=source_id, pos=pos)
    glosses = {(conversion.translation(x), x.lang): x for x in conversion.translations(term)}
    for gloss in glosses.values():
        add_text("gloss", gloss.word, gloss.locale)
    add_multitext("definition", term.texts("definition"))
    links = [(conversion.relation_type(x, is_open=True), x.target) for x in term.relations()]
    synonym = conversion.mapping.written["relations"]["synonym"]
    for type_, other in dict.fromkeys((*links, *((synonym, x) for x in conversion.synonyms(term)))):
        target.relate(term.id, other.id, type=type_)
    for kind in ("note", "usage", "etymology"):
        add_multitext("note", term.texts(kind), None if kind == "note" else kind)
    for example in term.texts("example"):
        add_text("example", conversion.text(example), example.lang)
    traits = [
        ("status", conversion.status(term)),
        *((_DOMAINS, x) for x in conversion.subjects(term)),
    ]
    traits += ((name.replace("_", "-"), conversion.mark_used(term, name)) for name in _PROPERTIES)
    for name, value in traits:
        if value:
            target.add("Trait", term.id, name=name, value=value)
