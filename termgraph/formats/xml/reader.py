"""Reads an XML document into records, by a grammar."""

from collections.abc import Iterator
from contextlib import closing
from functools import cached_property, partial
from itertools import count
from pathlib import Path
from typing import cast

from termgraph.errors import InputError
from termgraph.formats.common.decoding import text_chunks
from termgraph.formats.common.record import Record, WrittenRecords
from termgraph.formats.xml import layout
from termgraph.formats.xml.grammar import UNKNOWN, Binding
from termgraph.formats.xml.layout import ATTRIBUTE_SLOT, CLOSE, SLOT
from termgraph.formats.xml.markup import Markup, serialise
from termgraph.formats.xml.parser import BLANKS, ENTITY, READ, Content, Element, Parser, ShortCut
from termgraph.formats.xml.templates import Matches, Templates
from termgraph.runtime.limits import DEEPEST, TOO_DEEP
from termgraph.runtime.notices import Notices
from termgraph.runtime.progress import Advance

# Stands in the tree for streamed records that have been handed on. Its attribute is their token.
_STREAMED = "#streamed"
_ONE_STREAMED: Element = (_STREAMED, {"token": "#"}, 0, [])


def read_records(
    path: Path,
    grammar: Binding,
    notices: Notices,
    advance: Advance | None = None,
    trace: WrittenRecords | None = None,
) -> Iterator[Record]:
    """Yield each streamed record as it is parsed, and last the record of the document itself."""
    yield from _filled(read_streamed(path, grammar, notices, advance, trace))


def read_streamed(
    path: Path,
    grammar: Binding,
    notices: Notices,
    advance: Advance | None,
    trace: WrittenRecords | None,
) -> Iterator[Record | Matches]:
    """As `read_records`, but records that match templates may come as those matches."""
    with closing(Parser(path, text_chunks(path, advance))) as parser:
        items = _Reader(parser, notices).records(grammar)
        if not trace:
            yield from items
            return
        written = iter(trace)
        for record in _filled(items):
            if source := next(written, None):
                record.adopt_ids(source)
            yield record


def _filled(items: Iterator[Record | Matches]) -> Iterator[Record]:
    positions = count()
    for item in items:
        if isinstance(item, Record):
            next(positions)
            yield item
            continue
        for record in item.records():
            record.fields["position"] = next(positions)
            yield record


class _Reader:
    def __init__(self, parser: Parser, notices: Notices) -> None:
        self._parser = parser
        self._notices = notices
        self._blanks: dict[str, str] = {}
        self._layouts: dict[str, str] = {}
        self._streamed = 0

    def records(self, grammar: Binding) -> Iterator[Record | Matches]:
        document: Element = ("", {}, 1, self._parser.document)
        yield from self._stream(document, grammar)
        record = self._record(document, grammar, 0, 0)
        record.fields["layout"] = layout.with_runs(record.fields["layout"])
        record.fields["standalone"] = self._parser.standalone
        yield record

    def _stream(self, element: Element, binding: Binding) -> Iterator[Record | Matches]:
        name, _, _, content = element
        for at, item in self._parser.items(content):
            if isinstance(item, str):
                continue
            if item[0] == READ:
                matches = cast(Matches, item[3])
                token = layout.run_token(len(matches), matches.templates[0].lead)
                content[at] = (_STREAMED, {"token": token}, 0, [])
                self._streamed += len(matches)
                yield matches
            elif (child := binding.child(item[0], name)) and child.streamed:
                self._offer_short_cut(content, item[0], child)
                self._parser.finish(item[3])
                content[at] = _ONE_STREAMED
                self._streamed += 1
                yield self._record(item, child, self._streamed - 1, 0)
            elif child and child.label is None and child.streams:
                yield from self._stream(item, child)

    def _offer_short_cut(self, content: Content, name: str, binding: Binding) -> None:
        if self._parser.short_cut is None:
            read = partial(self._lone_record, name, binding)
            templates = Templates(read, f"</{name}>", binding.telling_texts)
            self._parser.short_cut = ShortCut(content, f"</{name}>", templates.match)

    def _lone_record(self, name: str, binding: Binding, text: str) -> Record | None:
        """The record of a text that is one element of this name, and gives no warning."""
        parser, notices = Parser(self._parser.path, (chunk for chunk in [text])), Notices()
        try:
            parser.finish(parser.document)
            record = _Reader(parser, notices)._record(parser.root(), binding, 0, 0)
        except InputError:
            return None
        return None if any(notices) or parser.root()[0] != name else record

    def _record(self, element: Element, binding: Binding, position: int, depth: int) -> Record:
        if depth > DEEPEST:
            raise self._too_deep(element)
        if binding.variant and binding.variant[0](element):
            binding = binding.variant[1]
        fields = {"position": position, "line": element[2], **binding.implied}
        record = Record(binding.label or "", fields, [])
        tokens = ["(" if binding is UNKNOWN else "(" + element[0]]
        self._element(element, binding, record, tokens, depth)

        text = " ".join(tokens)
        fields["layout"] = self._layouts.setdefault(text, text)
        return record

    def _element(
        self, element: Element, binding: Binding, record: Record, tokens: list[str], depth: int
    ) -> None:
        """Move an element's values into `record`, and describe what is left in `tokens`."""
        name, attributes, line, content = element
        fields = record.fields
        for attribute, value in attributes.items():
            bound = binding.attributes.get(attribute)
            if bound and bound not in fields:
                fields[bound] = value
                tokens.append(f"@{attribute}={bound}")
            else:
                self._unusual_attribute(attribute, element, binding, record, tokens)

        text = binding.text
        if binding is UNKNOWN and not (len(content) == 1 and isinstance(content[0], str)):
            text = None
        elif binding.bare_text and _is_bare(element, binding) and binding.bare_text not in fields:
            text = binding.bare_text
        if text:
            self._text(element, text, binding, record, tokens)
        else:
            self._children(element, binding, record, tokens, depth)
        tokens.append(CLOSE)

        for bound in binding.required:
            if bound not in fields:
                lack = f"<{name}> has no {binding.spelling_of(bound)}"
                self._notices.add("required value missing", lack, line)

    def _children(
        self, element: Element, binding: Binding, record: Record, tokens: list[str], depth: int
    ) -> None:
        fields, children = record.fields, record.children
        proper, blanks = binding.proper, self._blanks
        for item in element[3]:
            if isinstance(item, str):
                tokens.append(blanks.get(item) or self._loose_text(item, element, binding, record))
                continue
            name, attributes, _, content = item
            child = proper.get(name) or self._unusual_child(item, element, binding)
            if child is not None and child.label is None:
                bound = child.text
                # Most elements are a name around a string, so those take a short cut.
                if (
                    bound
                    and not attributes
                    and len(content) == 1
                    and isinstance(value := content[0], str)
                    and bound not in fields
                ):
                    fields[bound] = value
                    tokens.append(f"({name} ${bound} )")
                    continue
                is_passed_over = child.is_passed_over and child.is_passed_over(item)
                if not is_passed_over and fields.keys().isdisjoint(child.claims):
                    tokens.append("(" + name)
                    self._element(item, child, record, tokens, depth)
                    continue
                child = child.repeat
                if child is None:
                    self._notices.add("element repeated", f"<{name}> in <{element[0]}>", item[2])
            if child is not None:
                children.append(self._record(item, child, len(children), depth + 1))
            elif name == _STREAMED:
                tokens.append(attributes["token"])
                continue
            else:
                children.append(self._extra(item, len(children), depth + 1))
            tokens.append(SLOT)

    def _text(
        self, element: Element, bound: str, binding: Binding, record: Record, tokens: list[str]
    ) -> None:
        content = element[3]
        if not content or (len(content) == 1 and isinstance(content[0], str)):
            record.fields[bound] = content[0] if content else ""
            tokens.append("$" + bound)
            return
        try:
            self._check_inline(content, 0)
            markup = serialise(content)
            record.fields[bound] = self._markup.plain(markup)
        except ValueError as error:
            raise InputError(self._parser.path, str(error), element[2]) from None
        if binding.markup:
            record.fields["markup"] = markup
        tokens.append(layout.text_token(bound, None if binding.markup else markup))

    def _check_inline(self, content: Content, depth: int) -> None:
        for item in content:
            if isinstance(item, str):
                continue
            if depth > DEEPEST:
                raise self._too_deep(item)
            if item[0] == ENTITY:
                self._note_entity(item)
            self._check_inline(item[3], depth + 1)

    def _unusual_attribute(
        self, name: str, element: Element, binding: Binding, record: Record, tokens: list[str]
    ) -> None:
        owner, attributes, line, _ = element
        value = attributes[name]
        bound = binding.field_for(name, attributes)
        if bound and bound not in record.fields:
            record.fields[bound] = value
            tokens.append(f"@{name}={bound}")
        elif name.partition(":")[0] == "xmlns":
            tokens.append(layout.namespace_token(name, value))
        else:
            is_known = name.startswith(("xml:", "xsi:")) or name in binding.tools_attributes
            if binding is not UNKNOWN and not is_known:
                self._notices.add("unknown attribute, kept as Extra", f"{name} on <{owner}>", line)
            record.children.append(_leaf("attribute", name, value, len(record.children), line))
            tokens.append(ATTRIBUTE_SLOT)

    def _unusual_child(self, item: Element, parent: Element, binding: Binding) -> Binding | None:
        name, _, line, _ = item
        if name[0] == "#" or binding is UNKNOWN:
            return None
        child = binding.child(name, parent[0])
        if child is None and not binding.is_open:
            self._notices.add("unknown element, kept as Extra", f"<{name}> in <{parent[0]}>", line)
        elif child is not None and child.name not in binding.proper:
            self._notices.add("element out of place", f"<{name}> in <{parent[0]}>", line)
        return child

    def _loose_text(self, text: str, parent: Element, binding: Binding, record: Record) -> str:
        """The token for text between elements."""
        if not text.strip(BLANKS):
            return self._blanks.setdefault(text, layout.blanks_token(text))
        name, _, line, _ = parent
        if binding is not UNKNOWN:
            self._notices.add("stray text, kept as Extra", f"in <{name}>", line)
        record.children.append(_leaf("text", None, text, len(record.children), line))
        return SLOT

    def _extra(self, item: Element, position: int, depth: int) -> Record:
        name, attributes, line, content = item
        if name == ENTITY:
            self._notices.add("entity among elements, not read", f"&{attributes['name']};", line)
        if name[0] == "#":
            value = "".join(map(str, content))
            return _leaf(name[1:], attributes.get("name"), value, position, line)
        record = self._record(item, UNKNOWN, position, depth)
        record.fields["name"] = name
        return record

    def _note_entity(self, entity: Element) -> None:
        reference = f"&{entity[1]['name']};"
        if self._markup.is_external(reference):
            self._notices.add("external entity, not fetched", reference, entity[2])

    def _too_deep(self, element: Element) -> InputError:
        return InputError(self._parser.path, TOO_DEEP, element[2])

    @cached_property
    def _markup(self) -> Markup:
        return Markup(self._parser.doctype)


def _leaf(kind: str, name: str | None, value: str, position: int, line: int) -> Record:
    fields = {"kind": kind, "name": name, "value": value, "position": position, "line": line}
    return Record("Extra", fields, [])


def _is_bare(element: Element, binding: Binding) -> bool:
    """Whether an element holds text, perhaps with markup, and none of its proper children."""
    has_text = False
    for item in element[3]:
        if isinstance(item, str):
            has_text = has_text or bool(item.strip(BLANKS))
        elif item[0] in binding.by_name or binding.child(item[0], element[0]):
            return False
    return has_text
