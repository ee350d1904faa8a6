"""A short cut for records that differ from earlier ones only in their values.

Most records of a large file have one of a few shapes. Once a shape has come up often, its values
are replaced by numbered markers and the result is read in the ordinary way, which shows where each
value goes. From then on a regular expression reads records of that shape, several times faster.
It admits only values that XML takes literally; any other record is left to the parser.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass

from termgraph.formats.xml.record import Record
from termgraph.graph.tables import Row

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


@dataclass(slots=True, eq=False)
class Part:
    """One record of a template: its fields as read from line 1, and which of them are values."""

    label: str
    fields: Row
    values: list[tuple[str, int]]
    children: list["Part"]

    def fill(self, line: int, values: tuple[str, ...]) -> Record:
        fields = self.fields.copy()
        for name, at in self.values:
            fields[name] = values[at]
        fields["line"] += line - 1
        children = [child.fill(line, values) for child in self.children] if self.children else []
        return Record(self.label, fields, children)


# A record as its template, the line on which it starts, and its values.
Match = tuple[Part, int, tuple[str, ...]]


class Templates:
    def __init__(self, read: Read) -> None:
        self._read = read
        self._known: defaultdict[int, list[tuple[re.Pattern[str], Part]]] = defaultdict(list)
        self._sightings: Counter[int] = Counter()

    def match(self, text: str, line: int) -> Match | None:
        # XML bars these too. In the patterns, they would take far longer to compile.
        if "\ufffe" in text or "\uffff" in text:
            return None
        known = self._known[text.count("<")]
        for pattern, template in known:
            if match := pattern.fullmatch(text):
                return template, line, match.groups()
        if len(known) < _MOST_PER_KEY and len(text) < _LONGEST:
            self._learn(text, known)
        return None

    def _learn(self, text: str, known: list[tuple[re.Pattern[str], Part]]) -> None:
        fixed = _VALUE.split(text)
        shape = hash(tuple(fixed))
        self._sightings[shape] += 1
        if self._sightings[shape] != SIGHTINGS or any(sign in text for sign in ("<!", "<?", _MARK)):
            return
        *leading, last = fixed
        marked = "".join(f"{part}{_MARK}{at}" for at, part in enumerate(leading)) + last
        if (record := self._read(marked)) is None:
            return
        used: list[int] = []
        root = _part(record, used)
        if sorted(used) == list(range(len(leading))):
            holes = (re.escape(x) + (_TEXT if x.endswith(">") else _ATTRIBUTE) for x in leading)
            known.append((re.compile("".join(holes) + re.escape(last)), root))


def _part(record: Record, used: list[int]) -> Part:
    marks = {k: v for k, v in record.fields.items() if isinstance(v, str) and v[:1] == _MARK}
    values = [(name, int(mark[1:])) for name, mark in marks.items() if mark[1:].isdecimal()]
    used += (at for _, at in values)
    children = [_part(child, used) for child in record.children]
    return Part(record.label, record.fields, values, children)
