"""Prints articles, translations and trees for people."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from termgraph.cli.output import printable
from termgraph.display.phrases import (
    NAMELESS,
    Row,
    by_source,
    headwords,
    lists_of,
    marks_of,
    shortened,
)
from termgraph.rows import Rows

_LONGEST_MEANING = 60


def _print(indent: int, *parts: object) -> None:
    """One line, whatever line breaks the lexicon's text has."""
    print(" " * indent + printable("  ".join(" ".join(str(p).split()) for p in parts if p)))


def _word(item: Row, text: str = "lemma", own_lang: str | None = None) -> str:
    lang = item.get("lang")
    return (item[text] or NAMELESS) + (f" ({lang})" if lang and lang != own_lang else "")


def print_articles(rows: Rows) -> None:
    for at, (senses, shared) in enumerate(headwords(rows)):
        print(end="\n" * bool(at))
        _print(0, _word(senses[0]), f"[{senses[0]['lexicon']}]")
        for form in shared:
            _print(2, f"{form['kind']}: {_word(form, 'value', senses[0]['lang'])}")
        for number, sense in enumerate(senses, 1):
            marks = ("deprecated" * sense["deprecated"], "named, but not defined" * sense["stub"])
            details = (f"{name} {value}" for name, value in sense["data_categories"].items())
            heading = ", ".join(
                filter(None, (sense["pos"], sense["subject"], sense["community"], *marks, *details))
            )
            _print(2, f"{number}. {heading}")
            for line in _sense_lines(sense, shared):
                _print(5, line)


def _sense_lines(sense: Row, shown_forms: list[Row]) -> Iterator[str]:
    lang = sense["lang"]

    def texts(items: Iterable[Row]) -> str:
        return "; ".join(_word(item, "value", lang) for item in items)

    if sense["glosses"]:
        yield texts(sense["glosses"])
    yield from (texts([definition]) for definition in sense["definitions"])
    for example in sense["examples"]:
        yield "example: " + " = ".join(
            filter(None, (texts([example]), texts(example["translations"])))
        )
    for item in (*(form for form in sense["forms"] if form not in shown_forms), *sense["notes"]):
        yield f"{item['type'] or item['kind']}: {texts([item])}"

    for name, words in lists_of(sense).items():
        yield f"{name}: {', '.join(_word(word, own_lang=lang) for word in words)}"
    for translation in sense["translations"]:
        condition = translation["restriction"]
        yield f"→ {_word(translation)}" + (f", if {condition}" if condition else "")


def print_translations(rows: Rows) -> None:
    for at, answers in enumerate(by_source(rows)):
        first = answers[0]
        print(end="\n" * bool(at))
        source = _word({"lemma": first["source"], "lang": first["source_lang"]})
        meaning = first["meaning"] if first["meaning"] != first["source"] else None
        _print(0, source, first["source_pos"], meaning, f"[{first['source_lexicon']}]")
        for answer in answers:
            _print(2, _word(answer), ", ".join((answer["status"], *marks_of(answer))))
            for line in _explanation(answer):
                _print(6, line)


def _explanation(answer: Row) -> Iterator[str]:
    if answer["restriction"]:
        yield f"if: {answer['restriction']}"
        yield f"here: {answer['reason']}"
    if answer["needs"]:
        options = (
            "--text" if need == "text" else f"--context {need}=..." for need in answer["needs"]
        )
        yield f"to decide: {' '.join(options)}"
    for change in answer["changes"]:
        yield f"then: {change['description']}"


def print_tree(rows: Rows) -> None:
    """A node with several parents is drawn under the first, and named under the others."""
    nodes = list(rows)
    roots = [node for node in nodes if node["depth"] == 0]
    below: defaultdict[str, list[tuple[Row, bool]]] = defaultdict(list)
    for node in nodes:
        for at, parent in enumerate(node["parents"]):
            below[parent].append((node, at == 0 and node["depth"] > 0))

    for root in roots:
        short = shortened(root["meaning"], _LONGEST_MEANING)
        print(end="\n" * (root is not roots[0]))
        _print(0, _word(root), short, f"[{root['lexicon']}]", _more(root))
        pending = _branches(below[root["id"]], "")
        while pending:
            node, is_drawn, stem, is_last = pending.pop()
            label = " ".join(_word(node, own_lang=root["lang"]).split())
            gloss = node["meaning"] if root["kind"] == "category" != node["kind"] else None
            notes = (
                (gloss and f"‘{' '.join(gloss.split())}’", _more(node))
                if is_drawn
                else ("(drawn elsewhere)",)
            )
            print(
                stem
                + ("└─ " if is_last else "├─ ")
                + printable(" ".join(filter(None, (label, *notes))))
            )
            if is_drawn:
                pending += _branches(below[node["id"]], stem + ("   " if is_last else "│  "))


def _branches(children: list[tuple[Row, bool]], stem: str) -> list[tuple[Row, bool, str, bool]]:
    """In reverse, for a stack."""
    return [(node, drawn, stem, at == 0) for at, (node, drawn) in enumerate(reversed(children))]


def _more(node: Row) -> str:
    return f"(+{node['more']:,} more)" if node["more"] else ""
