"""Writes LIFT 0.13 from a lexicon of another format."""

from collections import defaultdict
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from termgraph.convert.source import Node, Source, Term
from termgraph.formats.base import FormatContext
from termgraph.formats.xml.building import element, records_here, write_document

_DOMAINS = "semantic-domain"
_VARIANTS = ("variant", "abbreviation", "inflection", "designation")
# Traits that FieldWorks has no field for, but keeps.
_PROPERTIES = ("gender", "number", "sem_type", "geog_usage", "entry_formation", "community")


def adapt(ctx: FormatContext, source: Source) -> None:
    root = element("lift", _header(source), records_here(), version="0.13", producer="termgraph")
    write_document(ctx.path, root, _Converter(ctx, source).entries())


def _header(source: Source) -> Element | None:
    """Subject fields and tags become semantic domains, which LIFT tools know what to do with."""
    domains: dict[str, str | None] = {}
    for category in source.nodes.values():
        if source.is_subject(category) and (name := source.category_name(category)) not in domains:
            parents = source.ends("SUBCATEGORY_OF", category)[:1]
            names = [source.take_category(category, p, "SUBCATEGORY_OF") for p in parents]
            domains[name] = next(iter(names), None)
    found = (element("range-element", id=name, parent=parent) for name, parent in domains.items())
    return (
        element("header", element("ranges", element("range", *found, id=_DOMAINS)))
        if domains
        else None
    )


def _form(text: str, lang: str | None, name: str = "form") -> Element:
    return element(name, element("text", text), lang=lang or "und")


class _Converter:
    def __init__(self, ctx: FormatContext, source: Source) -> None:
        self._ctx, self._source = ctx, source
        self._stubs: dict[Term, None] = {}

    def entries(self) -> Iterator[Element]:
        entries = defaultdict(list)
        for term in self._source.terms:
            entries[term.entry].append(term)
        for terms in entries.values():
            yield self._entry(terms)
            self._ctx.advance(len(terms))
        # A LIFT relation cannot name a word that has no entry.
        for stub in list(self._stubs):
            yield self._entry([stub])

    def _entry(self, terms: list[Term]) -> Element:
        source, first = self._source, terms[0]
        content = [element("lexical-unit", _form(first.headword, first.lang))]
        for name, kinds in (("pronunciation", ("pronunciation",)), ("variant", _VARIANTS)):
            for node in dict.fromkeys(n for term in terms for n in term.written("Form", *kinds)):
                text, lang = source.text(node)
                kind = node.row["kind"]
                trait = element("trait", name="variant-type", value=kind) if kind != name else None
                content.append(element(name, _form(text, lang or first.lang), trait))
        return element("entry", *content, *map(self._sense, terms), id=first.entry.row["id"])

    def _sense(self, term: Term) -> Element:
        source, mapping = self._source, self._ctx.mapping
        term.take()
        pos = source.value(term, "pos", mapping, is_open=True)
        glosses = {}
        for equivalent in source.equivalents(term):
            source.take_equivalent(equivalent)
            glosses[equivalent.word, equivalent.lang] = _form(
                equivalent.word, equivalent.locale, "gloss"
            )
        traits: list[tuple[str, str | None]] = [("status", source.status(term, mapping))]
        traits += [(_DOMAINS, source.take_category(*pair)) for pair in source.categories(term)]
        traits += [(name.replace("_", "-"), term.sense.take(name)) for name in _PROPERTIES]
        return element(
            "sense",
            element("grammatical-info", value=pos) if pos else None,
            *glosses.values(),
            self._multitext("definition", term.written("Text", "definition"), None),
            *self._relations(term),
            *(
                self._multitext("note", term.written("Text", kind), type_)
                for kind, type_ in (("note", None), ("usage", "usage"), ("etymology", "etymology"))
            ),
            *(element("example", _form(*source.text(n))) for n in term.written("Text", "example")),
            *(element("trait", name=name, value=value) for name, value in traits if value),
            id=term.id,
        )

    def _multitext(self, name: str, nodes: list[Node], type_: str | None) -> Element | None:
        """LIFT allows one form for each language, so several texts become the lines of one."""
        lines = defaultdict(list)
        for text, lang in map(self._source.text, nodes):
            lines[lang or "und"].append(text)
        forms = (_form("\n".join(texts), lang) for lang, texts in lines.items())
        return element(name, *forms, type=type_) if lines else None

    def _relations(self, term: Term) -> Iterator[Element]:
        source, mapping = self._source, self._ctx.mapping
        found = [(source.link_type(x, mapping, is_open=True), x.target) for x in source.links(term)]
        synonym = mapping.written["relations"]["synonym"]
        found += ((synonym, mate) for mate in source.synonyms(term))
        for type_, target in dict.fromkeys(found):
            if target.is_stub:
                self._stubs[target] = None
            yield element("relation", type=type_, ref=target.id)
