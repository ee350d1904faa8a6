"""Writes a new XML document, a record at a time. Converters have no layouts to follow."""

from collections.abc import Iterable
from pathlib import Path
from xml.etree.ElementTree import Element, indent, tostring

from termgraph.errors import StoreError
from termgraph.formats.xml.markup import NOT_IN_XML
from termgraph.runtime.files import text_output

_PLACE = "records-go-here"


def element(name: str, /, *content: Element | str | None, **attributes: str | None) -> Element:
    """None is left out, of content and of attributes. `xml_lang` is `xml:lang`."""
    given = {k.replace("xml_", "xml:"): v for k, v in attributes.items() if v is not None}
    made = Element(name, given)
    for item in content:
        if isinstance(item, str):
            made.text = item
        elif item is not None:
            made.append(item)
    return made


def records_here() -> Element:
    return Element(_PLACE)


def write_document(path: Path, root: Element, records: Iterable[Element]) -> None:
    """`root` has `records_here()` somewhere in it."""
    before, _, after = _text(root, 0).partition(f"<{_PLACE} />")
    head, _, lead = before.rpartition("\n")
    with text_output(path) as file:
        file.write(f'<?xml version="1.0" encoding="UTF-8"?>\n{head}')
        file.writelines(f"\n{lead}{_text(record, len(lead) // 2)}" for record in records)
        file.write(f"{after}\n")


def _text(record: Element, level: int) -> str:
    indent(record, level=level)
    text = tostring(record, encoding="unicode").replace("\r", "&#13;")
    if found := NOT_IN_XML.search(text):
        near = text[max(found.start() - 30, 0) : found.start()]
        raise StoreError(f"XML cannot hold U+{ord(found[0]):04X}, which comes after {near!r}")
    return text
