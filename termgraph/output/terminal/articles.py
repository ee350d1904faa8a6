"""Prints dictionary articles in a terminal."""

from collections.abc import Iterable, Iterator

from termgraph.output import articles as layout
from termgraph.output.articles import ArticleLine
from termgraph.output.phrases import NO_TEXT, Row, remarks_on, status_mark, tagged_word
from termgraph.output.rows import Rows
from termgraph.output.terminal.printing import print_line
from termgraph.output.terminal.streams import drawn


def print_articles(rows: Rows) -> None:
    for at, (head, senses, forms, facts) in enumerate(layout.articles(rows)):
        lang = head["locale"] or head["lang"]
        print(end="\n" * bool(at))
        print_line(0, tagged_word(head), f"[{head['lexicon']}]", "" if senses else _status(head))
        for line in _fact_lines(forms, lang):
            print_line(2, line)
        for sense in senses:
            number = sense["sense_number"] or "-"
            indent = 2 + 3 * number.count(".")
            details = (f"{name} {value}" for name, value in layout.data_categories(sense).items())
            labels = (sense["pos"], *layout.sense_labels(sense), status_mark(sense), *details)
            number += "." * number.isdecimal()
            lines = _sense_lines(sense, lang)
            print_line(indent, f"{number} {', '.join(filter(None, labels)) or next(lines, '')}")
            for line in lines:
                print_line(indent + len(number) + 1, line)
        for line in _fact_lines(facts, lang):
            print_line(2, line)


def _status(entry: Row) -> str:
    better = entry["use_instead"] and f"use instead: {entry['use_instead']}"
    return ", ".join(filter(None, (status_mark(entry), better)))


def _sense_lines(sense: Row, lang: str | None) -> Iterator[str]:
    if sense["use_instead"]:
        yield f"use instead: {sense['use_instead']}"
    if sense["glosses"]:
        yield _texts(sense["glosses"], lang)
    yield from (_texts([definition], lang) for definition in layout.definitions(sense))
    for example in sense["examples"]:
        sides = (_text(example, lang).strip() or NO_TEXT, _texts(example["translations"], lang))
        yield f"example: {' = '.join(filter(None, sides))} {_details(example, lang)}"
    yield from _fact_lines(layout.sense_facts(sense), lang)
    for translation in sense["translations"]:
        condition = translation["restriction"] and f"if {translation['restriction']}"
        parts = (drawn("→ ") + tagged_word(translation), *remarks_on(translation), condition)
        yield ", ".join(filter(None, parts))


def _fact_lines(facts: Iterable[ArticleLine], lang: str | None) -> Iterator[str]:
    for heading, texts, words in facts:
        # A category's name or a phrase may have commas of its own.
        names = [_remarked(word, lang) for word in words]
        separator = "; " if any("," in name for name in names) else ", "
        yield f"{heading}: {_texts(texts, lang)}{separator.join(names)}"


def _remarked(word: Row, lang: str | None) -> str:
    remarks = ", ".join(remarks_on(word))
    return tagged_word(word, lang) + (f" [{remarks}]" if remarks else "")


def _texts(items: Iterable[Row], lang: str | None) -> str:
    return "; ".join(f"{_text(item, lang)} {_details(item, lang)}".strip() for item in items)


def _text(item: Row, lang: str | None) -> str:
    is_tagged = item["value"].strip() and item["lang"] not in (None, "", lang)
    return f"{item['value']} ({item['lang']})" if is_tagged else str(item["value"])


def _details(item: Row, lang: str | None) -> str:
    details = [f"{layout.heading_of(x)}: {_texts([x], lang)}" for x in item.get("details", ())]
    if layout.shows_source(item):
        details.append(f"{layout.source_heading(item)}: {item['source']}")
    return f"[{'; '.join(details)}]" if details else ""
