"""Phrases that several messages share."""


def quoted(text: str | None) -> str:
    text = text or ""
    return repr(text if len(text) <= 80 else f"{text[:80]}…")


def with_article(noun: str) -> str:
    return f"{'an' if noun.startswith(tuple('aeio')) else 'a'} {noun}"


def on_line(line: int | None) -> str:
    return f"on line {line}" if line else "elsewhere"


def times(count: int) -> str:
    return f" ({count:,} times)" if count > 1 else ""
