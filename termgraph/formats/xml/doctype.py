"""What a document's own DOCTYPE declares: entities, and default values of attributes."""

import re
from functools import cached_property

from lxml import etree

from termgraph.text.xml_parsing import XmlError, parse_content

PREDEFINED = ("amp", "lt", "gt", "quot", "apos")
_ATTRIBUTE_LIST = re.compile(r"<!ATTLIST\s+([^\W\d][\w:.-]*)\s")
_XML_NAMESPACE = "{http://www.w3.org/XML/1998/namespace}"
_AS_IN_AN_ATTRIBUTE = str.maketrans("\n\t\r", "   ")


class Doctype:
    """A DOCTYPE as written, or an empty text. No DTD or entity outside it is ever read."""

    def __init__(self, text: str | None = None) -> None:
        self.text = text or ""
        self._expansions: dict[tuple[str, bool], str] = {}

    def plain_text(self, markup: str, *, in_attribute: bool = False) -> str:
        """Return the text of some markup, with entities expanded. Raises ValueError."""
        try:
            content = parse_content(markup, self.text)
        except XmlError as error:
            raise ValueError(f"{markup[:200]} is ill-formed: {error}") from None
        return self._text_in(content, in_attribute)

    def expand(self, name: str, *, in_attribute: bool = False) -> str:
        """Return what `&name;` stands for. An entity of another file stays as it is written."""
        if (name, in_attribute) not in self._expansions:
            self._expansions[name, in_attribute] = self._expanded(name, in_attribute)
        return self._expansions[name, in_attribute]

    def unescaped(self, value: str, *, in_attribute: bool) -> str:
        """Expand the references in a value that lxml has written."""
        text, *references = value.split("&")
        parts = (reference.partition(";") for reference in references)
        return text + "".join(self.expand(x, in_attribute=in_attribute) + y for x, _, y in parts)

    def is_external(self, name: str) -> bool:
        return name not in self._entities

    def defaults(self, element: str) -> dict[str, str]:
        """Return the attributes that an element of this name has unless it gives them itself."""
        return self._defaults.get(element, {})

    def _expanded(self, name: str, in_attribute: bool) -> str:
        if name in PREDEFINED or name.startswith("#"):
            return parse_content(f"&{name};").text or ""
        if not self.is_external(name):
            text = self.plain_text(self._entities[name], in_attribute=in_attribute)
            return text.translate(_AS_IN_AN_ATTRIBUTE) if in_attribute else text
        if in_attribute:
            cause = f"an attribute uses the entity &{name}; which the file does not declare"
            raise ValueError(f"{cause} (no DTD is read)")
        return f"&{name};"

    def _text_in(self, element: etree._Element, in_attribute: bool) -> str:
        parts = [element.text or ""]
        for child in element:
            if isinstance(child, etree._Entity):
                parts.append(self.expand(child.name, in_attribute=in_attribute))
            elif isinstance(child.tag, str):
                parts.append(self._text_in(child, in_attribute))
            parts.append(child.tail or "")
        return "".join(parts)

    @cached_property
    def _entities(self) -> dict[str, str]:
        dtd = parse_content("", self.text).getroottree().docinfo.internalDTD
        declared = [] if dtd is None else dtd.entities()
        return {str(x.name): x.content or "" for x in declared if not x.system_url}

    @cached_property
    def _defaults(self) -> dict[str, dict[str, str]]:
        """lxml does not list these, so it is given one empty element of each declared name."""
        if not (names := list(dict.fromkeys(_ATTRIBUTE_LIST.findall(self.text)))):
            return {}
        empty = parse_content("".join(f"<{x}/>" for x in names), self.text, with_defaults=True)
        return dict(zip(names, map(attributes_of, empty), strict=True))


def attributes_of(element: etree._Element) -> dict[str, str]:
    """Return the attributes that are in no namespace, or in that of `xml:lang`."""
    named = ((name.replace(_XML_NAMESPACE, "xml:"), value) for name, value in element.items())
    return {name: value for name, value in named if not name.startswith("{")}
