"""Hides the code that stands within running text: addresses, variables, tags and access keys."""

import re

from termgraph.scan.documents.html import FORMATTING, INLINE_CODE
from termgraph.scan.documents.passages import Passage, Segment
from termgraph.text.tokens import IGNORED, NO_WORD

# Each repetition is bounded or cannot start again within itself, so no text takes quadratic time.
_CODE = re.compile(
    r"""(?<![\w+.@-])(?:[a-zA-Z][a-zA-Z0-9+.-]*+://|www\.|[\w+.-]++@(?=\w))[!#-&(-;=?-~]*
    | (?<![^\s(\["'])(?:--[a-zA-Z]|(?:~|\.\.?)?/[\w.-]++/|[A-Z]:\\)[\w./\\-]*
    | \{\{[^{}]{0,200}\}\} | \{%[^{}]{0,200}%\}
    | \{\s*+\w++\s*+,\s*+(?:plural|select|selectordinal)\s*+,
    | [$%\#]?\{[a-zA-Z0-9_.]*+(?:[:!,][^{}]{0,40})?\}
    | %(?:\(\w++\)|\d++\$)?[-+\#0]?[\d.*]{0,5}(?:ll?|z)?[a-zA-Z@](?<!\d%[a-zA-Z])
    | \$[a-zA-Z_]\w*""",
    re.VERBOSE,
)
_MAY_HAVE_CODE = re.compile(r"[/\\@{%$]|--|www\.").search
_MARKUP = re.compile(
    rf"""(?P<code> <({"|".join(sorted(INLINE_CODE))})\b[^<>]*+>[^<]*+</\2> | ``?[^`']++``? )
    | (?P<formatting> </?(?:{"|".join(sorted(FORMATTING))})\b(?!-)[^<>]*+> | &shy; | (?<=&)amp; )
    | (?P<space> &nbsp; | <br\ ?/?> )
    | </?[a-zA-Z][\w:.-]*+(?:\s[^<>=]*+=[^<>]*+)?\ ?/?> | &(?!amp;)\#?\w++;""",
    re.VERBOSE,
)
_MAY_HAVE_MARKUP = re.compile("[<&`]").search
_REPLACEMENTS: dict[str | None, str] = {"formatting": IGNORED, "space": " "}
# A word in which `&`, `_` or `~` marks the letter that a menu underlines. `AT&T` is none.
_ACCESS_KEY = re.compile(
    r"(?<![\w&~])(?![A-Z]++&[A-Z]++\b)([^\W_]*+)[&_~]([^\W\d_][^\W_]*+)(?![\w&~])"
)
_MAY_HAVE_ACCESS_KEY = re.compile("[&_~]").search
# The strings of Android and iOS keep these escapes in XLIFF.
_ESCAPED_SPACE = re.compile(r"\\[nt]")
# A branch of an ICU message looks like a placeholder if it has only one word.
_ICU_CHOICE = re.compile(r",\s*+(?:plural|select|selectordinal)\s*+,")
_ICU_BRANCH = re.compile(r"(?<!\w)((?:zero|one|two|few|many|other|=\d++) ?)\{(\w++)\}")


def without_code(segment: Segment) -> Segment:
    if segment.targets is None:
        return Segment(_searching(segment.source, _hide_code(segment.source.searched)))
    source, targets = segment.source, segment.targets
    translations = " ".join(target.text for target in targets)
    return Segment(_message(source, translations), [_message(x, source.text) for x in targets])


def _message(passage: Passage, other_side: str) -> Passage:
    """One side of a translation, which may be a program's message with the markup of its screen."""
    text = passage.searched
    if _MAY_HAVE_MARKUP(text):
        text = _MARKUP.sub(lambda x: _REPLACEMENTS.get(x.lastgroup, NO_WORD) * len(x[0]), text)
    if "{" in text and _ICU_CHOICE.search(text):
        text = _ICU_BRANCH.sub(rf"\1{NO_WORD}\2{NO_WORD}", text)
    text = _hide_code(text)
    text = _ESCAPED_SPACE.sub("  ", text) if "\\" in text else text
    keys = list(_ACCESS_KEY.finditer(text)) if _MAY_HAVE_ACCESS_KEY(text) else []
    # A name such as `file_name` is the same on both sides.
    if len(keys) == 1 and (not keys[0][1] or keys[0][0] not in other_side):
        text = text[: keys[0].end(1)] + IGNORED + text[keys[0].start(2) :]
    return _searching(passage, text)


def _searching(passage: Passage, text: str) -> Passage:
    return passage if text is passage.searched else passage._replace(searched=text)


def _hide_code(text: str) -> str:
    return _CODE.sub(lambda found: NO_WORD * len(found[0]), text) if _MAY_HAVE_CODE(text) else text
