"""Keys for matching text. Stored text itself is never normalised."""

import unicodedata


def tidy(text: str) -> str:
    """The same key for texts that differ only in white space or Unicode form."""
    return unicodedata.normalize("NFC", " ".join(text.split()))


def loose(text: str) -> str:
    """The same key for names that differ only in case, white space or Unicode form."""
    return tidy(text.casefold())
