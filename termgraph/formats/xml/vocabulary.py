"""The distinct tags and blanks of one document, each with a number."""

from termgraph.formats.xml.source import Source
from termgraph.formats.xml.tags import (
    COMMENT,
    DOCTYPE,
    ENTITY,
    INSTRUCTION,
    Attribute,
    Tag,
    is_declaration,
)
from termgraph.tables.indices import NONE

# The kinds of text. Each blank text is a kind of its own, numbered after these.
NO_TEXT, WORDS = 0, 1


class Vocabulary:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.tags: list[Tag] = []
        self.blanks: list[str | None] = ["", None]
        """By the kind of a text."""
        self._tag_numbers: dict[str, int] = {}
        self._kinds = {"": NO_TEXT}

    def tag_number(self, text: str) -> int:
        """Number a tag as lxml writes it, with most of its values left out."""
        if text not in self._tag_numbers:
            self._tag_numbers[text] = len(self.tags)
            self.tags.append(_other_node(text) or self._start_tag(text))
        return self._tag_numbers[text]

    def kind_of(self, blanks: str) -> int:
        if blanks not in self._kinds:
            self._kinds[blanks] = len(self.blanks)
            self.blanks.append(blanks)
        return self._kinds[blanks]

    def _start_tag(self, text: str) -> Tag:
        name, _, rest = text[1:-1].removesuffix("/").partition(" ")
        parts = rest.split('"')
        attributes = {
            key.strip(" ="): Attribute(at, self.source.doctype.unescaped(value, in_attribute=True))
            for at, (key, value) in enumerate(zip(parts[:-1:2], parts[1::2], strict=True))
        }
        root, *as_written = self.source.root_names or [""]
        if name == root and all(map(is_declaration, set(attributes) ^ set(as_written))):
            attributes = {x: attributes[x] for x in as_written if x in attributes} | attributes
        declarations = tuple((key, x.value) for key, x in attributes.items() if is_declaration(key))
        return Tag(name, name.rpartition(":")[2], attributes, declarations)


def _other_node(text: str) -> Tag | None:
    if text.startswith("&"):
        return _tag(ENTITY, name=text[1:-1], value="")
    if text.startswith("<?"):
        target, _, value = text[2:-2].partition(" ")
        return _tag(INSTRUCTION, name=target, value=value)
    if text.startswith("<!"):
        return _tag(COMMENT) if text.startswith("<!--") else _tag(DOCTYPE, value=text)
    return None


def _tag(kind: str, **values: str) -> Tag:
    return Tag(kind, kind, {name: Attribute(NONE, value) for name, value in values.items()})
