"""gettext's PO files. polib checks one and reads its header, but keeps no string's column."""

import re
from collections.abc import Iterator

import polib

from termgraph.scan.documents.passages import Document, PassageBuilder, Place, Segment

_STRING_LINE = re.compile(r'\s*(msg[\w\[\]]+)?\s*"((?:[^"\\]|\\.)*)"\s*')
_ESCAPE = re.compile(r"(\\.)")
_FAULT = re.compile(r"\(line (\d+)\)(?:: (.*))?")
# Python ends a line at each of these, and gettext does not.
_NO_LINE_ENDS = re.compile("[\v\f\x1c-\x1e\x85\u2028\u2029]")
_LOCALE = re.compile(r"([^.@]*)[^@]*(?:@(.*))?")
_SCRIPTS = {"latin": "Latn", "cyrillic": "Cyrl", "devanagari": "Deva"}

_Entry = dict[str, PassageBuilder]


def read(document: Document) -> Iterator[Segment]:
    header = _checked_header(document)
    lang = _tag(header.get("x-source-language")) or document.lang
    if not lang:
        lang = "en"
        remedy = (
            "the file does not state their language; "
            "if they are in another language, give it with --lang"
        )
        document.notices.add("the source texts are taken to be English", remedy)
    stated = _tag(header.get("language"))
    for entry in _entries(document):
        for source, translations in _pairs(entry):
            targets = [
                x.take(document.target_language(stated)) for x in translations if not x.is_blank
            ]
            yield Segment(source.take(lang), targets)


def _checked_header(document: Document) -> dict[str, str]:
    try:
        # With a line break, polib cannot take the text for a file's name.
        parsed = polib.pofile(_NO_LINE_ENDS.sub(" ", document.text) + "\n", encoding="utf-8")
    except OSError as error:
        fault = _FAULT.search(str(error))
        cause = (fault and fault[2]) or "this line does not belong here"
        raise document.error(f"ill-formed PO: {cause}", int(fault[1]) if fault else None) from None
    return {name.strip().lower(): value for name, value in parsed.metadata.items()}


def _tag(locale: str | None) -> str | None:
    """The language tag of a locale such as `de_DE.UTF-8` or `sr_RS@latin`."""
    found = _LOCALE.match(locale or "")
    assert found
    language, *rest = found[1].strip().replace("_", "-").split("-")
    return "-".join(filter(None, (language, _SCRIPTS.get(found[2]), *rest))) or None


def _entries(document: Document) -> Iterator[_Entry]:
    """Yield the strings of each entry that is not obsolete, by their keywords."""
    entry: _Entry = {}
    string, last = PassageBuilder(document.name), 0
    for number, line in enumerate(document.text.split("\n"), 1):
        if line.lstrip()[:1] in ("", "#"):
            continue
        if not (found := _STRING_LINE.fullmatch(line)):
            raise document.error("ill-formed PO: a string is not within double quotes", number)
        if found[1] == "msgid":
            yield entry
            entry = {}
        if found[1] and found[1] != "msgctxt":
            string, last = entry.setdefault(found[1], PassageBuilder(document.name)), number
        elif found[1]:
            string = PassageBuilder(document.name)
        column = found.start(2) + 1
        for piece in filter(None, _ESCAPE.split(found[2])):
            string.add(polib.unescape(piece) if piece[0] == "\\" else piece, Place(number, column))
            column += len(piece)
    if entry and not any(keyword.startswith("msgstr") for keyword in entry):
        raise document.error("the file is cut short: its last entry has no msgstr", last)
    yield entry


def _pairs(entry: _Entry) -> Iterator[tuple[PassageBuilder, list[PassageBuilder]]]:
    """Each source with its translations. A language with one form translates the plural."""
    if "msgid" not in entry or entry["msgid"].is_blank:
        return
    forms = [string for keyword, string in entry.items() if keyword.startswith("msgstr")]
    if "msgid_plural" not in entry:
        yield entry["msgid"], forms
        return
    singulars = int(len(forms) > 1)
    yield entry["msgid"], forms[:singulars]
    yield entry["msgid_plural"], forms[singulars:]
