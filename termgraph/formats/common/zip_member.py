"""A member of a zip archive, described well enough to be written again."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True, kw_only=True)
class Member:
    name: str
    """Its path, as the archive spells it."""
    role: Literal["lexicon", "companion", "attachment", "folder"]
    """The lexicon and its companions are written from the graph. An attachment is kept as it is."""
    size: int = 0
    packed_size: int = 0
    digest: str = ""
    time: tuple[int, ...] = ()
    is_utf8: bool = True
    """If not, the name's encoding is unknown, and `name` is its bytes read as code page 437."""
    system: int = 0
    attributes: int = 0

    @property
    def is_attachment(self) -> bool:
        return self.role == "attachment"

    @property
    def is_highly_compressed(self) -> bool:
        return self.size > max(20 * self.packed_size, 1 << 20)
