"""Hides from Oxigraph what it would normalise: capitals in language tags, and `xsd:string`.

Both are masked with a random word before Oxigraph sees them, and unmasked in all that it gives. So
it does no harm if the same characters are masked inside a literal.
"""

import re
from random import choices
from string import ascii_lowercase

_XSD = "http://www.w3.org/2001/XMLSchema#"
_TAG = re.compile(r"""(?:["']@|lang\s*=\s*["'])[a-z0-9_-]*[A-Z][A-Za-z0-9_-]*""")
_CAPITAL = re.compile("[A-Z]")


class Masks:
    def __init__(self) -> None:
        self.word = "".join(choices(ascii_lowercase, k=16))
        self._masked = re.compile(f"{self.word}([a-z0])")

    def mask(self, text: str) -> str:
        text = _TAG.sub(lambda tag: _CAPITAL.sub(self._mask_capital, tag[0]), text)
        return text.replace(_XSD, f"{_XSD[:-1]}{self.word}0#")

    def unmask(self, text: str) -> str:
        return self._masked.sub(_unmasked, text) if self.word in text else text

    def _mask_capital(self, capital: re.Match[str]) -> str:
        return self.word + capital[0].lower()


def _unmasked(found: re.Match[str]) -> str:
    return found[1].upper().rstrip("0")
