"""Writes records as an XML document, by a grammar and each record's layout."""

from collections.abc import Iterable, Iterator
from math import inf
from pathlib import Path
from typing import Any, TextIO

from termgraph.errors import EditError
from termgraph.formats.base import FormatContext
from termgraph.formats.common.record import Record, WrittenRecords
from termgraph.formats.xml import layout as layouts
from termgraph.formats.xml.column_write import Serialised
from termgraph.formats.xml.fast_write import LayoutFormat
from termgraph.formats.xml.grammar import UNKNOWN, Binding
from termgraph.formats.xml.insert import (
    Extended,
    PlacedChildren,
    extend,
    missing_fields,
    name_within,
)
from termgraph.formats.xml.layout import ChildRef, ElementLayout, FieldRef, Layout, RecordSpan
from termgraph.formats.xml.markup import Markup, aside, attribute, escape
from termgraph.runtime.files import text_output
from termgraph.tables.spelling import is_implied

# Every row has these, and no file does, so a writer saves time by leaving them out.
UNWRITTEN = ("lexicon", "line")
# A streamed record that is in a wrapper has that one's id in this field. Its position counts there.
WRAPPER = "wrapper"
_FLUSH = 1_000
_MOST_SHAPES = 5_000


def write_lexicon(
    ctx: FormatContext, grammar: Binding, document: Record, records: Iterable[Record]
) -> None:
    """Write a lexicon's own file, and move the progress bar on with each of its records."""

    def counted() -> Iterator[Record]:
        for record in records:
            yield record
            ctx.advance(1)

    write_records(ctx.path, grammar, document, counted(), ctx.written_records())


def write_records(
    path: Path,
    grammar: Binding,
    document: Record,
    streamed: Iterable[Record] = (),
    trace: WrittenRecords | None = None,
) -> None:
    """Write a document. `streamed` records must come in the order of their positions."""
    with text_output(path) as file:
        _Writer(file, document, streamed, trace).write(grammar)


def _doctype_of(records: Iterable[Record]) -> str | None:
    extras = (record.fields for record in records if record.label == "Extra")
    return next((extra.get("value") for extra in extras if extra.get("kind") == "doctype"), None)


class _Writer:
    def __init__(
        self,
        file: TextIO,
        document: Record,
        streamed: Iterable[Record],
        trace: WrittenRecords | None,
    ) -> None:
        self._file = file
        self._document = document
        self._streamed = iter(streamed)
        self._waiting = next(self._streamed, None)
        self._within: str | None = None
        self._trace = trace
        self._markup = Markup(_doctype_of(document.children))
        self._layouts: dict[tuple[str, Binding], tuple[Layout, LayoutFormat | None]] = {}
        self._extended: dict[tuple[object, ...], Extended] = {}
        self._out: list[str] = []

    def write(self, grammar: Binding) -> None:
        document = self._document
        standalone = document.fields.get("standalone")
        extra = attribute("standalone", standalone) if standalone else ""
        self._out.append(f'<?xml version="1.0" encoding="UTF-8"{extra}?>')

        layout = layouts.parse(document.fields.get("layout") or "( )", grammar)
        for item in layout.root.items:
            item.lead = "\n"
        self._items(layout.root, document, self._place_around_records(document, layout, None))
        assert not self._waiting, "every streamed record has a place"
        self._out.append("\n")
        self._flush()
        if self._trace is not None:
            self._trace.append(document)

    def _wrapper(self, record: Record, binding: Binding, parent_name: str, lead: str) -> None:
        new = f"({name_within(parent_name, binding)} )"
        layout = layouts.parse(record.fields.get("layout") or new, binding)
        layout.root.lead, self._within = lead, record.fields["id"]
        placed = self._place_around_records(record, layout, self._within)
        self._element(layout.root, layout.root.name, lead, record, placed)

    def _place_around_records(
        self, record: Record, layout: Layout, wrapper: str | None
    ) -> PlacedChildren:
        """Give the document or a wrapper places for its children, and for all that it streams."""
        placed, unplaced = _match_children(record, layout)
        first = self._waiting_in(wrapper)
        extended = extend(layout, record, placed, unplaced, first_streamed=first)
        placed |= {slot: (x, own) for x, (slot, own) in zip(unplaced, extended.slots, strict=True)}
        if layout.runs:
            layout.runs[-1].stop = inf
        record.children = []
        return placed

    def _waiting_in(self, wrapper: str | None) -> Record | None:
        """The next streamed record, if it belongs in this wrapper."""
        record = self._waiting
        return record if record and record.fields.get(WRAPPER) == wrapper else None

    def _record(self, record: Record, binding: Binding, parent_name: str, lead: str) -> None:
        fields = record.fields
        if binding.is_wrapper:
            self._wrapper(record, binding, parent_name, lead)
            return
        if binding is UNKNOWN and fields.get("kind") != "element":
            self._out += lead, _extra(record)
            return

        tokens = fields.get("layout") or "( )"
        if (known := self._layouts.get((tokens, binding))) is None:
            layout = layouts.parse(tokens, binding)
            known = self._layouts[tokens, binding] = (layout, LayoutFormat.of(layout))
        layout, fast = known
        if fast and self._write_fast(record, fast, lead):
            return
        placed, unplaced = _match_children(record, layout)
        name = layout.root.name
        misnamed = name != binding.name and name.rpartition(":")[2] not in binding.names
        if binding is UNKNOWN:
            name = _name(record)
        elif misnamed:
            name = name_within(parent_name, binding)

        if unplaced or misnamed or missing_fields(record, layout):
            # New records come in few shapes, and each shape needs its places found only once.
            children = [(x.label, *map(x.fields.get, binding.placing_fields)) for x in unplaced]
            given = (x for x in binding.homes if fields.get(x) is not None)
            shape = (tokens, binding, name, misnamed, lead, *given, *children)
            if placed or (extended := self._extended.get(shape)) is None:
                layout = layouts.parse(tokens, binding)
                layout.root.name, layout.root.lead = name, lead
                extended = extend(layout, record, placed, unplaced, is_new=misnamed)
                if not placed and len(self._extended) < _MOST_SHAPES:
                    self._extended[shape] = extended
            layout = extended.layout
            fields |= extended.defaults
            for child, (slot, own) in zip(unplaced, extended.slots, strict=True):
                placed[slot] = (child, own)
        # From here on the children are those written, in the order in which they are read back.
        record.children = []
        self._element(layout.root, name, lead, record, placed)

    def _write_fast(self, record: Record, fast: LayoutFormat, lead: str) -> bool:
        """Write a record if it fills its layout exactly, and say whether it did."""
        children, contexts, out = record.children, fast.contexts, self._out
        if len(children) != len(contexts) or not (texts := fast.texts(record.fields)):
            return False
        if not children:
            out += lead, texts[0]
            return True
        placed: list[Any] = [None] * len(contexts)
        for child in children:
            at = child.fields.get("position")
            if at is None or not 0 <= at < len(contexts) or placed[at]:
                return False
            if not (binding := contexts[at].within.binding_for(child.label, child.fields)):
                return False
            placed[at] = (child, binding)
        out += lead, texts[0]
        for at, (child, binding) in enumerate(placed):
            children[at] = child
            self._record(child, binding, contexts[at].parent_name, contexts[at].lead)
            out.append(texts[at + 1])
        return True

    def _element(
        self, shape: ElementLayout, name: str, lead: str, record: Record, placed: PlacedChildren
    ) -> bool:
        """Write one element of a layout, and say whether any of the record is in it."""
        out, fields = self._out, record.fields
        used = False
        tag = f"{lead}<{name}"
        for item in shape.attributes:
            if isinstance(item, FieldRef):
                if (value := fields.get(item.field)) is not None:
                    tag += "" if value == item.default else attribute(item.name or "", value)
                    used = True
            elif isinstance(item, tuple):
                tag += attribute(*item)
            elif item.position in placed:
                extra = placed[item.position][0]
                record.children.append(extra)
                if not is_implied(extra.fields, "value"):
                    tag += attribute(_name(extra), extra.fields.get("value") or "")
                used = True

        text = ""
        if shape.text and (value := fields.get(shape.text.field)) is not None:
            markup = shape.text.markup or (shape.binding.markup and fields.get("markup"))
            text = self._markup.fit(markup, value) if markup else escape(value)
            used = True
        if not shape.items:
            text += shape.trail
            out.append(f"{tag}>{text}</{name}>" if text else f"{tag}/>")
            return used
        out.append(f"{tag}>{text}")
        used = self._items(shape, record, placed) or used
        out.append(f"{shape.trail}</{name}>")
        return used

    def _items(self, shape: ElementLayout, record: Record, placed: PlacedChildren) -> bool:
        used = False
        for item in shape.items:
            if isinstance(item, ElementLayout):
                mark = len(self._out)
                if self._element(item, item.name, item.lead, record, placed) or _stays(item):
                    used = True
                else:
                    del self._out[mark:]
            elif isinstance(item, ChildRef):
                if item.position in placed:
                    child, binding = placed[item.position]
                    record.children.append(child)
                    self._record(child, binding, shape.name, item.lead)
                    used = True
                elif shape.binding is UNKNOWN:
                    self._out.append(item.lead)
            else:
                self._run(item, shape)
                used = True
        return used

    def _run(self, run: RecordSpan, shape: ElementLayout) -> None:
        while (record := self._waiting_in(self._within)) and (
            run.stop == inf or record.fields["position"] < run.stop
        ):
            if isinstance(record, Serialised):
                self._out += run.lead, record.xml
            else:
                binding = shape.binding.binding_for(record.label, record.fields)
                assert binding, "a format streams only records that its grammar streams"
                self._record(record, binding, shape.name, run.lead)
            if self._trace is not None:
                self._trace.append(_ids_only(record))
            if len(self._out) > _FLUSH:
                self._flush()
            self._waiting = next(self._streamed, None)

    def _flush(self) -> None:
        self._file.write("".join(self._out))
        self._out.clear()


def _match_children(record: Record, layout: Layout) -> tuple[PlacedChildren, list[Record]]:
    """Match children to the slots that their positions name. The others need new places."""
    placed: PlacedChildren = {}
    unplaced = []
    for child in record.children:
        position = child.fields.get("position")
        binding = None
        if position is not None and position < len(layout.slots) and position not in placed:
            within = layout.slots[position]
            if child.label == "Extra":
                fits = (within is None) == (child.fields.get("kind") == "attribute")
                binding = UNKNOWN if fits else None
            elif within is not None:
                binding = within.binding_for(child.label, child.fields)
        if binding is None or position is None:
            unplaced.append(child)
        else:
            placed[position] = (child, binding)
    return placed, sorted(unplaced, key=lambda child: child.fields.get("position") or 0)


def _stays(shape: ElementLayout) -> bool:
    """An element that an edit has emptied goes, but one that the file had empty stays."""
    had_values = any(not isinstance(item, tuple) for item in shape.attributes)
    was_empty = not (had_values or shape.text or shape.items)
    return shape.binding.streams or shape.binding.is_root or was_empty


def _name(extra: Record) -> str:
    name: str | None = extra.fields.get("name")
    if not name:
        raise EditError(f"an Extra of kind {extra.fields['kind']!r} needs a name")
    return name


def _extra(extra: Record) -> str:
    kind, value = extra.fields.get("kind"), extra.fields.get("value")
    if kind == "text":
        return escape(value or "")
    if kind in ("comment", "doctype"):
        return aside(f"#{kind}", None, value)
    if kind in ("instruction", "entity"):
        return aside(f"#{kind}", _name(extra), value)
    kinds = "element, attribute, text, comment, instruction, entity, doctype"
    raise EditError(f"an Extra cannot be of kind {kind!r}; it can be: {kinds}")


def _ids_only(record: Record) -> Record:
    return Record(record.label, {}, [_ids_only(child) for child in record.children], record.ids)
