"""Prints translations and trees for people."""

from collections import defaultdict
from collections.abc import Iterator

from termgraph.output import phrases
from termgraph.output.phrases import Row, shortened, tagged_word
from termgraph.output.rows import Rows
from termgraph.output.terminal.printing import print_line, printable
from termgraph.output.terminal.streams import drawn

_LONGEST_MEANING = 60


def print_translations(rows: Rows) -> None:
    for at, answers in enumerate(phrases.by_source(rows)):
        first = answers[0]
        print(end="\n" * bool(at))
        meaning = first["meaning"] if first["meaning"] != first["source"] else None
        labels = ", ".join(filter(None, (first["source_pos"], *phrases.source_labels(answers))))
        source = tagged_word(phrases.source_of(first))
        print_line(0, source, labels, meaning, f"[{first['source_lexicon']}]")
        if first["source_term_status"] == "deprecated":
            better = first["source_use_instead"]
            print_line(2, "This term is DEPRECATED.", better and f"Use instead: {better}")
        for answer in answers:
            marks = ", ".join((answer["status"], *phrases.marks_of(answer)))
            print_line(2, tagged_word(answer), marks)
            for line in _explanation(answer):
                print_line(6, line)


def _explanation(answer: Row) -> Iterator[str]:
    if answer["restriction"]:
        yield f"if: {answer['restriction']}"
        yield f"here: {answer['reason']}"
    if answer["needs"]:
        options = ("--text" if x == "text" else f"--context {x}=..." for x in answer["needs"])
        yield f"to decide: {' '.join(options)}"
    for change in answer["changes"]:
        yield f"then: {phrases.change_in_words(change)}"


def print_tree(rows: Rows) -> None:
    """Print a tree. A node is drawn under its first parent, and only named under the others."""
    nodes = list(rows)
    roots = [node for node in nodes if node["depth"] == 0]
    below: defaultdict[str, list[tuple[Row, bool]]] = defaultdict(list)
    for node in nodes:
        for at, parent in enumerate(node["parents"]):
            below[parent].append((node, at == 0 and node["depth"] > 0))

    for root in roots:
        short = shortened(root["meaning"], _LONGEST_MEANING)
        print(end="\n" * (root is not roots[0]))
        print_line(0, tagged_word(root), short, f"[{root['lexicon']}]", *_notes(root))
        pending = _branches(below[root["id"]], "")
        while pending:
            node, is_drawn, stem, is_last = pending.pop()
            label = " ".join(tagged_word(node, root["lang"]).split())
            gloss = node["meaning"] if root["kind"] == "category" != node["kind"] else None
            notes = (gloss and drawn("‘{}’").format(" ".join(gloss.split())), *_notes(node))
            parts = (label, *notes) if is_drawn else (label, "(drawn elsewhere)")
            branch = drawn(stem + ("└─ " if is_last else "├─ "))
            print(branch + printable(" ".join(filter(None, parts))))
            if is_drawn:
                pending += _branches(below[node["id"]], stem + ("   " if is_last else "│  "))


def _branches(children: list[tuple[Row, bool]], stem: str) -> list[tuple[Row, bool, str, bool]]:
    """The children with their stems, in reverse, for a stack."""
    return [(*child, stem, at == 0) for at, child in enumerate(reversed(children))]


def _notes(node: Row) -> tuple[str, str]:
    more = f"(+{node['more']:,} more)" if node["more"] else ""
    return "[DEPRECATED]" * (node["term_status"] == "deprecated"), more
