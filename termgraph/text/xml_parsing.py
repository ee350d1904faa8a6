"""lxml's parser, set up so that it fetches nothing and passes over no fault.

lxml's wheels for Windows have libxml2 2.11. Comments say where that differs from later versions.
"""

import re
from collections.abc import Iterator
from contextlib import suppress

from lxml import etree

_Errors = etree.ErrorTypes
# These break a rule of namespaces or of ids, and not one of XML. lxml keeps all that they say.
_HARMLESS = {
    *(_Errors.NS_ERR_UNDEFINED_NAMESPACE, _Errors.NS_ERR_QNAME, _Errors.NS_ERR_COLON),
    *(_Errors.WAR_NS_URI, _Errors.WAR_UNDECLARED_ENTITY),
}
# The code of a fault that libxml2 has not described.
UNKNOWN_FAULT = -1
_VALIDATION = (etree.ErrorDomains.VALID, etree.ErrorDomains.DTD)
_START, _END = b"<?termgraph-start?>", b"<?termgraph-end?>"
_ENCODING = re.compile(rb"""(?<=\s)encoding\s*=\s*(["'])[A-Za-z][\w.-]*\1""")


class XmlError(ValueError):
    """A fault in a document, as libxml2 reports it."""

    def __init__(self, message: str, code: int, line: int, column: int) -> None:
        super().__init__(message)
        self.code, self.line, self.column = code, line, column


class _EmptyFiles(etree.Resolver):
    """Answers each request for a DTD or an entity with an empty text."""

    def resolve(self, url: str, public_id: str | None, context: object) -> object:  # type: ignore[override]
        return self.resolve_string("", context)


class PushParser:
    """Builds the tree of a UTF-8 document from its parts. Entities stay unexpanded.

    An instruction of termgraph's own stands on each side of the document. The first leads to the
    tree while it grows, at no cost for each element. The second shows that the root has ended.
    """

    def __init__(self, declaration: bytes = b"", *, with_defaults: bool = False) -> None:
        self._parser = etree.XMLPullParser(
            events=["pi"],
            encoding="utf-8",
            resolve_entities=False,
            no_network=True,
            huge_tree=True,
            attribute_defaults=with_defaults,
        )
        self._parser.resolvers.add(_EmptyFiles())
        self._start: etree._Element | None = None
        self._start_line = 0
        # The text is decoded already. libxml2 2.11 would decode it again, as the declaration says.
        self.feed(_ENCODING.sub(lambda x: re.sub(rb"\S", b" ", x[0]), declaration) + _START)
        self._start_line = declaration.count(b"\n") + 1

    def feed(self, text: bytes) -> None:
        try:
            self._parser.feed(text)
            has_stopped = False
        except etree.XMLSyntaxError:
            has_stopped = True
        for _, instruction in self._parser.read_events():
            self._start = instruction if self._start is None else self._start
        self._raise_first_fault()
        # libxml2 logs only so many errors, so harmless ones may have hidden the fatal one.
        if has_stopped:
            elements = () if (root := self.root()) is None else root.iter(etree.Element)
            line = max((element.sourceline or 1 for element in elements), default=1)
            raise XmlError("a fault that is not described", UNKNOWN_FAULT, line, 0)

    def top_nodes(self) -> Iterator[etree._Element]:
        """Yield the root, and the comments and instructions around it."""
        return iter(()) if self._start is None else self._start.itersiblings()

    def root(self) -> etree._Element | None:
        return next((node for node in self.top_nodes() if isinstance(node.tag, str)), None)

    def finish(self) -> etree._Element:
        """End the document, and return its root. Its last top node is then termgraph's own."""
        self.feed(_END)
        root, last = self.root(), [*self.top_nodes()][-1:]
        has_ended = root is not None and last[0] is not root and etree.tostring(last[0]) == _END
        if root is not None and not has_ended:
            self._name_the_open_element()
        with suppress(etree.XMLSyntaxError):
            self._parser.close()
        self._raise_first_fault()
        if root is None or not has_ended:
            raise XmlError("the document does not end properly", _Errors.ERR_DOCUMENT_END, 0, 0)
        return root

    def _name_the_open_element(self) -> None:
        """Provoke an error that names it. libxml2 2.11 does not, at the end of a file."""
        try:
            self.feed(b"</termgraph-end>")
        except XmlError as error:
            raise XmlError(str(error), _Errors.ERR_TAG_NOT_FINISHED, error.line, 0) from None

    def _raise_first_fault(self) -> None:
        for error in self._parser.feed_error_log.filter_from_errors():
            is_harmless = error.type in _HARMLESS or error.domain in _VALIDATION
            if error.level == etree.ErrorLevels.FATAL or not is_harmless:
                column = max(error.column - len(_START) * (error.line == self._start_line), 1)
                raise XmlError(error.message.partition("\n")[0], error.type, error.line, column)


def parse_content(
    content: str, doctype: str = "", *, with_defaults: bool = False
) -> etree._Element:
    """Parse what could stand inside an element, and return such an element. Raises XmlError."""
    parser = PushParser(with_defaults=with_defaults)
    parser.feed(f"{doctype}<content>{content}</content>".encode())
    return parser.finish()


def local_name(element: etree._Element) -> str:
    """Return an element's name without its namespace, or a prefix that is not declared."""
    return str(element.tag).rpartition("}")[2].rpartition(":")[2]
