"""What a document's own DOCTYPE declares: entities, and default values of attributes."""

from functools import cached_property

from lxml import etree

from termgraph.formats.xml.delimiters import PREDEFINED, declarations, entity_names
from termgraph.text.xml_parsing import XmlError, parse_content

_XML_NAMESPACE = "{http://www.w3.org/XML/1998/namespace}"
_AS_IN_AN_ATTRIBUTE = str.maketrans("\n\t\r", "   ")


class Doctype:
    """A DOCTYPE as written, or an empty text. No DTD or entity outside it is ever read."""

    def __init__(self, text: str | None = None) -> None:
        self.text = text or ""
        self._expansions: dict[tuple[str, bool], str] = {}
        self._defaults: dict[str, dict[str, str]] = {}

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
        if element not in self.text or element.startswith("#"):
            return {}
        if element not in self._defaults:
            # lxml does not list the defaults, so it is given an empty element of this name.
            [empty] = parse_content(f"<{element}/>", self.text, with_defaults=True)
            self._defaults[element] = attributes_of(empty)
        return self._defaults[element]

    def entities_in_defaults(self) -> list[str]:
        lists = (x for x in declarations(self.text) if x.startswith("<!ATTLIST"))
        return entity_names("".join(lists))

    def _expanded(self, name: str, in_attribute: bool) -> str:
        if name in PREDEFINED or name.startswith("#"):
            return parse_content(f"&{name};").text or ""
        if not self.is_external(name):
            text = self._entities[name].translate(_AS_IN_AN_ATTRIBUTE if in_attribute else {})
            has_markup = "<" in text or "&" in text
            return self.plain_text(text, in_attribute=in_attribute) if has_markup else text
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
        """lxml lists parameter entities among the others, and one of each may have a name."""
        dtd = parse_content("", self.text).getroottree().docinfo.internalDTD
        next_is_parameter: dict[str, bool] = {}
        for declaration in declarations(self.text):
            if declaration.startswith("<!ENTITY"):
                _, first, second, *_ = declaration.split()
                next_is_parameter.setdefault(second if first == "%" else first, first == "%")
        entities = {}
        for entity in [] if dtd is None else dtd.entities():
            is_parameter = next_is_parameter.get(name := str(entity.name), False)
            next_is_parameter[name] = not is_parameter
            if not (is_parameter or entity.system_url):
                entities[name] = entity.content or ""
        return entities


def attributes_of(element: etree._Element) -> dict[str, str]:
    """Return the attributes that are in no namespace, or in that of `xml:lang`."""
    named = ((name.replace(_XML_NAMESPACE, "xml:"), value) for name, value in element.items())
    return {name: value for name, value in named if not name.startswith("{")}
