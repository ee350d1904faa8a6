"""What a store says of itself when it is published."""

import unicodedata
from dataclasses import dataclass, replace

from termgraph.errors import StoreError

# Control characters, and the bytes of an argument that is not UTF-8. RDF/XML can hold neither.
_UNWRITABLE = ("Cc", "Cs")


@dataclass(frozen=True)
class Dataset:
    title: str | None = None
    license: str | None = None
    publisher: str | None = None

    def changed(self, fields: dict[str, str]) -> "Dataset":
        """Return a copy with these fields. An empty text removes its field."""
        texts = {name: text.strip() for name, text in fields.items()}
        for name, text in texts.items():
            if any(unicodedata.category(character) in _UNWRITABLE for character in text):
                raise StoreError(f"{text!r} cannot be the {name}: give one line of plain text")
        return replace(self, **{name: text or None for name, text in texts.items()})
