"""Says in a user's words why lxml has refused a file."""

import re

from lxml import etree

from termgraph.errors import InputError
from termgraph.formats.xml.error_hints import error_hint
from termgraph.formats.xml.source import Source
from termgraph.runtime.limits import TOO_AMPLIFIED, TOO_DEEP
from termgraph.text.xml_parsing import UNKNOWN_FAULT, XmlError

_Errors = etree.ErrorTypes
_BARE_SIGN = "a character that is not allowed here (a bare & or <, or a missing quote?)"
_CAUSES: dict[int, str] = {
    _Errors.ERR_NAME_REQUIRED: _BARE_SIGN,
    _Errors.ERR_ENTITYREF_SEMICOL_MISSING: _BARE_SIGN,
    _Errors.ERR_LT_IN_ATTRIBUTE: _BARE_SIGN,
    _Errors.ERR_ATTRIBUTE_WITHOUT_VALUE: _BARE_SIGN,
    _Errors.ERR_SPACE_REQUIRED: _BARE_SIGN,
    _Errors.ERR_GT_REQUIRED: "a tag does not end with >",
    _Errors.ERR_DOCUMENT_EMPTY: "the root element should start here",
    _Errors.ERR_DOCUMENT_END: "there is more text after the end of the root element",
}
_ENDS_EARLY = (_Errors.ERR_TAG_NOT_FINISHED, _Errors.ERR_DOCUMENT_END, _Errors.ERR_DOCUMENT_EMPTY)
_LIMITS = {
    "amplification": TOO_AMPLIFIED,
    "depth in document": TOO_DEEP,
    "entity reference loop": "an entity holds itself",
}
_UNCLOSED = {
    b"<!--": "comment",
    b"<![CDATA[": "CDATA section",
    b"<!DOCTYPE": "DOCTYPE",
    b"<?": "processing instruction",
}
# How libxml2 names an open element.
_ELEMENT = re.compile(r"(\S+) line (\d+)")


def syntax_error(error: XmlError, source: Source) -> InputError:
    message, line = str(error), error.line
    for words, cause in _LIMITS.items():
        if words in message:
            # Within an entity, libxml2 counts the lines of that entity.
            first_entity = min(source.entities.values(), default=0)
            return InputError(source.path, cause, max(line, first_entity))
    if hint := error_hint(source.path, line):
        cause = hint
    elif error.code == UNKNOWN_FAULT:
        cause = "ill-formed XML on this line, or after it"
    elif error.code == _Errors.ERR_TAG_NAME_MISMATCH and (found := _ELEMENT.search(message)):
        cause = f"ill-formed XML: the end tag does not match <{found[1]}> of line {found[2]}"
    else:
        cause = f"ill-formed XML at column {error.column}: {_CAUSES.get(error.code, message)}"
    return InputError(source.path, cause, line)


def error_at_the_end(error: XmlError, source: Source, *, has_root: bool) -> InputError:
    """Explain an error that only the end of the file has shown."""
    if error.code not in _ENDS_EARLY:
        return syntax_error(error, source)
    for start, name in _UNCLOSED.items():
        if source.rest.startswith(start):
            cause = f"the file is cut short: it ends inside a {name} that starts on this line"
            return InputError(
                source.path, error_hint(source.path, source.line) or cause, source.line
            )
    place = "inside its root element" if has_root else "before its root element"
    if found := _ELEMENT.search(str(error)):
        place = f"inside <{found[1]}>, opened on line {found[2]}"
    last_line = source.line + source.rest.count(b"\n")
    return InputError(source.path, f"the file is cut short: it ends {place}", last_line)
