"""Lays out Oxigraph's Turtle as people write it: in paragraphs, and with `[ ]` for blank nodes."""

import re
from collections import Counter
from collections.abc import Iterator

from termgraph.formats.rdf.foreign.masks import Masks

_INDENT = "    "
# Oxigraph starts a subject's triples at the margin, and never breaks a line inside a literal.
_STATEMENT = re.compile(r"^(?!\t)", re.MULTILINE)
_OBJECT_OR_COMMA = re.compile(r'"(?:[^"\\]|\\.)*"|<[^>]*>| , ')
_MOST_DEPTH, _LONGEST_LINE = 10, 100


def laid_out(turtle: str, masks: Masks) -> str:
    """Nest each blank node that has a masked label, if it has one mention or none."""
    statements = [x.rstrip("\n") for x in _STATEMENT.split(turtle) if x]
    prefixes = [x for x in statements if x.startswith("@prefix")]
    paragraphs = _Nesting(statements[len(prefixes) :], masks).paragraphs()
    return "\n\n".join(filter(None, ("\n".join(sorted(prefixes)), *paragraphs))) + "\n"


class _Nesting:
    def __init__(self, statements: list[str], masks: Masks) -> None:
        self._label, self._unmask = re.compile(rf"{masks.blank_node}\d+"), masks.unmask
        self._subjects = [statement.removesuffix(" .").split(" ", 1) for statement in statements]
        self._bodies = {x: body for x, body in self._subjects if self._label.fullmatch(x)}
        self._mentions = Counter(x for _, body in self._subjects for x in self._label.findall(body))
        self._placed: set[str] = set()

    def paragraphs(self) -> Iterator[str]:
        """A node that is mentioned once comes last, if nothing has taken it in: in a cycle."""
        for subject, body in sorted(self._subjects, key=lambda x: self._mentions[x[0]] == 1):
            if subject not in self._bodies or subject not in self._placed:
                self._placed.add(subject)
                is_unmentioned = subject in self._bodies and not self._mentions[subject]
                yield f"{'[]' if is_unmentioned else subject} {self._nested(body, 1)} ."

    def _nested(self, body: str, depth: int) -> str:
        def bracketed(found: re.Match[str]) -> str:
            label = found[0]
            if self._mentions[label] > 1 or label in self._placed or depth > _MOST_DEPTH:
                return label
            self._placed.add(label)
            inner = self._nested(self._bodies.get(label, ""), depth + 1)
            if "\n" not in inner:
                return f"[ {inner} ]" if inner else "[]"
            return f"[\n{_INDENT * (depth + 1)}{inner}\n{_INDENT * depth}]"

        lines = (self._with_commas(line, depth) for line in body.split("\n\t"))
        return self._label.sub(bracketed, f"\n{_INDENT * depth}".join(lines))

    def _with_commas(self, line: str, depth: int) -> str:
        """A long list of objects gets a line for each, so that a new object is one changed line."""
        if " , " not in line:
            return line
        is_long = len(self._unmask(line)) > _LONGEST_LINE
        comma = f",\n{_INDENT * (depth + 1)}" if is_long else ", "
        return _OBJECT_OR_COMMA.sub(lambda found: comma if found[0] == " , " else found[0], line)
