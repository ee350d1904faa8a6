"""Writes LREC from a lexicon of another format."""

import textwrap
from collections import Counter, defaultdict
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter

from termgraph.convert.source import Node, Source, Term
from termgraph.formats.base import FormatContext
from termgraph.formats.lrec.fields import SEPARATOR
from termgraph.runtime.files import text_output
from termgraph.text.languages import is_same_language
from termgraph.text.normalize import casefold_key, normalize_space

Fields = list[tuple[str, str | None]]
_FOLDER = textwrap.TextWrapper(
    72, subsequent_indent="    ", break_long_words=False, break_on_hyphens=False
)


def adapt(ctx: FormatContext, source: Source) -> None:
    lexicon = source.lexicon
    # Glosses are in the document's one language, so that is the commonest among translations.
    langs = Counter(x.lang for term in source.terms for x in source.equivalents(term))
    audience = max(langs, key=langs.__getitem__, default=lexicon.row.get("admin_lang"))
    metadata: Fields = [
        ("Title", lexicon.take("title") or lexicon.row["name"]),
        ("Author", lexicon.take("creator")),
        ("Language", audience),
    ]
    if is_same_language(lexicon.row.get("admin_lang"), audience):
        lexicon.take("admin_lang")
    lexemes = defaultdict(list)
    for term in source.terms:
        lexemes[normalize_space(term.headword)].append(term)
    with text_output(ctx.path) as file:
        file.write(_record(metadata))
        file.writelines(f"{SEPARATOR}\n{_record(fields)}" for fields in _groups(source))
        for terms in lexemes.values():
            records = _lexeme(_tidied(terms[0].headword), terms, audience, source, ctx)
            file.writelines(f"{SEPARATOR}\n{_record(fields)}" for fields in records)
            ctx.advance(len(terms))


def _tidied(text: str) -> str:
    return " ".join(text.split())


def _record(fields: Fields) -> str:
    lines = []
    for name, value in dict.fromkeys(fields):
        if value and (line := f"{name} : {_tidied(value)}"):
            folded = _FOLDER.wrap(line)
            # A line with a colon between spaces would start a new field.
            is_safe = " : " in folded[0] and not any(" :" in rest for rest in folded[1:])
            lines += folded if is_safe else [line]
    return "".join(f"{line}\n" for line in lines)


def _groups(source: Source) -> Iterator[Fields]:
    """A category with others below it is a group, which must come after its subgroups."""
    below: defaultdict[Node, list[Node]] = defaultdict(list)
    named = {
        casefold_key(node.row["name"]): node
        for node in source.nodes.values()
        if source.is_subject(node)
    }
    for category in named.values():
        for parent in source.ends("SUBCATEGORY_OF", category)[:1]:
            if named.get(casefold_key(parent.row.get("name") or "")) is parent:
                below[parent].append(category)
    try:
        groups = [node for node in TopologicalSorter(below).static_order() if node in below]
    except CycleError:
        return
    # Words have tags and not groups, so a group that has words is also a tag within itself.
    # No subgroup may have the name of a tag.
    tagged = {category for term in source.terms for _, category in source.categories(term)}
    renamed = tagged.intersection(member for members in below.values() for member in members)

    def group_name(category: Node) -> str:
        return source.category_name(category) + " (group)" * (category in renamed)

    for group in groups:
        fields: Fields = [("Group", group_name(group))]
        for member in below[group]:
            source.take_category(member, group, "SUBCATEGORY_OF")
            if member in below:
                fields.append(("Subgroup", group_name(member)))
            else:
                fields.append(("Tag", source.category_name(member)))
        yield [*fields, ("Tag", source.category_name(group) if group in tagged else None)]


def _lexeme(
    lemma: str, terms: list[Term], audience: str | None, source: Source, ctx: FormatContext
) -> Iterator[Fields]:
    """Homographs must be one lexeme, and only those of its language can be."""
    lang = terms[0].lang
    terms = [term for term in terms if term.lang == lang]
    fields: Fields = [
        ("Lexeme", lemma),
        ("At", source.base + terms[0].entry.row["id"]),
        ("Language", lang or "und"),
    ]
    sounds = [node for term in terms for node in term.written("Form", "pronunciation")]
    fields += (("Pronunciation", source.text_in(node, lang)) for node in sounds[:1])
    for term in terms:
        term.take()
        for equivalent in source.equivalents(term):
            if is_same_language(equivalent.lang, audience):
                source.take_equivalent(equivalent)
                fields.append(("Gloss", equivalent.word))
            elif equivalent.node.label == "Concept":
                source.note_lost("translation by a concept", f"{equivalent.word!r} in {lemma!r}")
        fields += (("Tagged", source.take_category(*pair)) for pair in source.categories(term))
        fields += [("Tagged", term.sense.take("pos")), ("Tagged", source.status(term, ctx.mapping))]
        for node in term.written("Text", "definition", "note", "usage"):
            kind, text = node.row["kind"], source.text_in(node, audience)
            fields.append(("Note", text if kind == "note" else f"{kind.title()}: {text}"))
        for mate in source.mates(term):
            if is_same_language(mate.lang, lang):
                source.note_lost("synonym by a concept", f"{mate.headword!r} in {lemma!r}")
    if len(terms) > 1:
        source.note_lost("division into senses", repr(lemma))
    yield fields
    for kinds, name, link in (
        (("inflection",), "Inflected", "Of"),
        (("variant", "abbreviation"), "Alternate", "For"),
    ):
        forms = (
            source.text_in(node, lang) for term in terms for node in term.written("Form", *kinds)
        )
        for form in dict.fromkeys(map(_tidied, forms)):
            yield [(name, form), (link, lemma)]
