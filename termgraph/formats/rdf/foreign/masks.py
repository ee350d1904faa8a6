"""Hides from Oxigraph what it would normalise or refuse: language tags, and `xsd:string`.

They are masked with a random word before Oxigraph sees them, and unmasked in all that it gives. So
it does no harm if the same characters are masked inside a literal.
"""

import re
from random import choices
from string import ascii_lowercase

_XSD = "http://www.w3.org/2001/XMLSchema#"
_TAG_WITH_A_CAPITAL = re.compile(r"""(["']@|lang\s*=\s*["'])([a-z0-9_-]*[A-Z][A-Za-z0-9_-]*)""")
_NOT_A_SMALL_LETTER = re.compile("[^a-z]")
# A tag may start only with letters, so a character's code is written with letters for digits.
_DIGITS, _LETTERS = "0123456789abcdef", ascii_lowercase[:16]
_TO_LETTERS, _TO_DIGITS = str.maketrans(_DIGITS, _LETTERS), str.maketrans(_LETTERS, _DIGITS)


class Masks:
    def __init__(self) -> None:
        self._word = "".join(choices(ascii_lowercase, k=16))
        self._masked = re.compile(f"{self._word}([a-p]*)z")

    @property
    def blank_node(self) -> str:
        """The start of a label that no text has by chance. It is `_:n` when it is unmasked."""
        return f"_:{self._word}zn"

    def in_file(self, text: str) -> str:
        # Only a literal that Oxigraph has made of `parseType="Literal"` then has this datatype.
        text = text.replace("XMLLiteral", f"XML{self._word}zLiteral")
        return self.in_iri(_TAG_WITH_A_CAPITAL.sub(lambda x: x[1] + self.tag(x[2]), text))

    def in_iri(self, text: str) -> str:
        return text.replace(_XSD, f"{_XSD[:-1]}{self._word}z#")

    def tag(self, tag: str) -> str:
        return _NOT_A_SMALL_LETTER.sub(self._character, tag)

    def unmask(self, text: str) -> str:
        return self._masked.sub(_unmasked, text) if self._word in text else text

    def _character(self, found: re.Match[str]) -> str:
        return f"{self._word}{f'{ord(found[0]):x}'.translate(_TO_LETTERS)}z"


def _unmasked(found: re.Match[str]) -> str:
    return found[1] and chr(int(found[1].translate(_TO_DIGITS), 16))
