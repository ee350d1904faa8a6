"""Splits Cypher into tokens."""

import re
from typing import Literal, NamedTuple, cast

Kind = Literal["word", "quoted", "string", "number", "parameter", "symbol", "end"]

_LETTER = r"[^\s\x00-\x2f:-@\[-^`{-\x7f‘’“”„«»]"
_QUOTED = r"(?:`[^`]*`)+"
_TOKEN = re.compile(
    rf"""(?P<space>\s+)
    |(?P<comment>//[^\r\n]*|/\*.*?\*/)
    |(?P<string>'(?:\\.|[^'\\])*+'|"(?:\\.|[^"\\])*+")
    |(?P<quoted>{_QUOTED})
    |(?P<parameter>\$(?:{_QUOTED}|{_LETTER}+))
    |(?P<number>(?:[0-9]*\.[0-9]+|[0-9]+)(?:[eE][-+]?[0-9]+)?)
    |(?P<word>{_LETTER}(?:{_LETTER}|\$)*)
    |(?P<symbol>\.\.|<>|<=|>=|=~|\+=|!=|:=|<<|>>|.)""",
    re.VERBOSE | re.DOTALL,
)
# The escapes that the embedded engine accepts. Neo4j keeps any other backslash as it is.
_ESCAPE = re.compile(r"""\\(?:[uU](?P<code>[0-9a-fA-F]{8}|[0-9a-fA-F]{4})|(?P<letter>.))""", re.S)
_ESCAPED = {"b": "\b", "f": "\f", "n": "\n", "r": "\r", "t": "\t", "\\": "\\", "'": "'", '"': '"'}
_BYTE = re.compile(r"\\[xX][0-9a-fA-F]{2}")


class Token(NamedTuple):
    kind: Kind
    text: str
    start: int
    end: int

    @property
    def key(self) -> str:
        """What a keyword or a symbol is compared by. A string or a quoted name is neither."""
        return self.text.upper() if self.kind in ("word", "symbol") else ""

    @property
    def name(self) -> str:
        """The name of a word or a parameter, without any backticks."""
        text = self.text[1:] if self.kind == "parameter" else self.text
        return text[1:-1].replace("``", "`") if text.startswith("`") else text


def tokenize(query: str) -> list[Token]:
    """All tokens but spaces and comments. A quote that is never closed is a symbol."""
    found = (x for x in _TOKEN.finditer(query) if x.lastgroup not in ("space", "comment"))
    return [Token(cast(Kind, x.lastgroup), x[0], *x.span()) for x in found]


def without_comments(query: str) -> str:
    """The query with spaces in place of its comments, so that every token keeps its place."""
    return _TOKEN.sub(lambda x: " " * len(x[0]) if x.lastgroup == "comment" else x[0], query)


def parameter_names(query: str) -> set[str]:
    return {token.name for token in tokenize(query) if token.kind == "parameter"}


def string_value(literal: str) -> str:
    """The text that a string literal stands for."""

    def unescaped(escape: re.Match[str]) -> str:
        if not (code := escape["code"]):
            return _ESCAPED.get(escape["letter"].lower(), escape[0])
        # Eight digits are one character only after a capital U.
        size = 8 if escape[0][1] == "U" and int(code, 16) < 0x110000 else 4
        return chr(int(code[:size], 16)) + code[size:]

    text = _ESCAPE.sub(unescaped, literal[1:-1])
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "surrogatepass")


def has_foreign_escapes(literal: str) -> bool:
    """Whether a literal has an escape that only Neo4j accepts, such as `\\d` or a surrogate."""
    return any(
        0xD800 <= int(escape["code"][:4], 16) <= 0xDFFF
        if escape["code"]
        else escape["letter"].lower() not in _ESCAPED and not _BYTE.match(literal, escape.start())
        for escape in _ESCAPE.finditer(literal)
    )


def string_literal(text: str) -> str:
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'"


def quoted_name(name: str) -> str:
    return "`" + name.replace("`", "``") + "`"
