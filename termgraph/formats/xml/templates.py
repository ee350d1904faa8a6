"""A short cut for records that differ from earlier ones only in their values.

Most records of a large file have one of a few shapes. Once a shape has come up often, its values
are replaced by numbered markers and the result is read in the ordinary way, which shows where each
value goes. From then on a regular expression reads records of that shape, several times faster.
It admits only values that XML takes literally; any other record is left to the parser.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from termgraph.formats.common.record import Record
from termgraph.tables.graph import Row

# Reads the text of one record. Returns None if it gives a warning, which a template would not.
Read = Callable[[str], Record | None]

SIGHTINGS = 25
_MOST_PER_KEY = 8
_LONGEST = 8_000
_MARK = "\ue000"
_UNSAFE = "<&\x00-\x1f"
_ATTRIBUTE = f'([^"{_UNSAFE}]*+)'
# A blank text is layout, not a value. Barring `>` bars `]]>`.
_TEXT = f"( *+[^ >{_UNSAFE}][^>{_UNSAFE}]*+)"
_VALUE = re.compile(r'(?<==")[^"]*(?=")|(?<=>) *[^<\s][^<]*')
# Starting at a plain character, it is three times as fast to find.
_ABOUT_A_VALUE = re.compile(r'="[^"]*|> *[^<\s][^<]*')


@dataclass(slots=True, eq=False)
class _Part:
    """One record of a template: its fields as read from line 1, and which of them are values."""

    label: str
    fields: Row
    values: list[tuple[str, int]]
    children: list["_Part"]

    def fill(self, line: int, values: Sequence[object]) -> Record:
        fields = self.fields.copy()
        for name, at in self.values:
            fields[name] = values[at]
        fields["line"] += line - 1
        children = [child.fill(line, values) for child in self.children] if self.children else []
        return Record(self.label, fields, children)


@dataclass(slots=True, eq=False)
class Template:
    pattern: re.Pattern[str]
    root: _Part
    lead: str
    """The blanks before the record."""
    line_ends: int


@dataclass(slots=True)
class Matches:
    """Records that follow each other, after the same blanks. `values` has those of them all."""

    templates: list[Template]
    lines: list[int]
    values: list[str]

    def __len__(self) -> int:
        return len(self.templates)

    def records(self) -> Iterator[Record]:
        stop = 0
        for template, line in zip(self.templates, self.lines, strict=True):
            start, stop = stop, stop + template.pattern.groups
            yield template.root.fill(line, self.values[start:stop])


class Templates:
    def __init__(self, read: Read, end_tag: str, telling_texts: Sequence[str] = ()) -> None:
        self._read = read
        self._end_tag = end_tag
        self._telling_texts = telling_texts
        self._known: defaultdict[int, list[Template]] = defaultdict(list)
        self._sightings: Counter[int] = Counter()

    def match(self, texts: list[str], start: int, line: int) -> tuple[Matches, int]:
        """See `ShortCut.read`."""
        found, lead = Matches([], [], []), None
        for text in islice(texts, start, None):
            if self._telling_texts and any(map(text.__contains__, self._telling_texts)):
                break
            known = self._known[text.count("<")]
            for template in known:
                if match := template.pattern.fullmatch(text):
                    break
            else:
                if not found and len(known) < _MOST_PER_KEY and len(text) < _LONGEST:
                    self._learn(text, known)
                break
            if template.lead != lead:
                if found:
                    break
                lead = template.lead
            found.templates.append(template)
            found.lines.append(line)
            found.values += match.groups()
            line += template.line_ends
        return found, line

    def _learn(self, text: str, known: list[Template]) -> None:
        shape = hash(_ABOUT_A_VALUE.sub("", text))
        self._sightings[shape] += 1
        if self._sightings[shape] != SIGHTINGS or any(sign in text for sign in ("<!", "<?", _MARK)):
            return
        *leading, last = _VALUE.split(text)
        marked = "".join(f"{part}{_MARK}{at}" for at, part in enumerate(leading)) + last
        if (record := self._read(marked + self._end_tag)) is None:
            return
        used: list[int] = []
        root = _part(record, used)
        if sorted(used) == list(range(len(leading))):
            holes = (re.escape(x) + (_TEXT if x.endswith(">") else _ATTRIBUTE) for x in leading)
            pattern = re.compile("".join(holes) + re.escape(last))
            known.append(Template(pattern, root, text[: text.index("<")], marked.count("\n")))


def _part(record: Record, used: list[int]) -> _Part:
    marks = {k: v for k, v in record.fields.items() if isinstance(v, str) and v[:1] == _MARK}
    values = [(name, int(mark[1:])) for name, mark in marks.items() if mark[1:].isdecimal()]
    used += (at for _, at in values)
    children = [_part(child, used) for child in record.children]
    return _Part(record.label, record.fields, values, children)
