"""Breaks a long line between its words, which a terminal would not do."""

import re

# A command in backticks stays on one line, so that it can be copied.
_WORD = re.compile(r"(?:`[^`]*`|[^ ])+ *")
_HANGING_INDENT = 2


def wrapped(line: str, width: int) -> str:
    """Return a line as lines of `width` cells, of which the later ones are indented further.

    A word that is longer than a line, as a path or a Chinese sentence may be, is not broken.
    """
    if len(line) * (1 if line.isascii() else 2) <= width:
        return line
    from rich.cells import cell_len

    indent = len(line) - len(line.lstrip(" "))
    first, *words = _WORD.findall(line) or [""]
    lines = [" " * indent + first]
    for word in words:
        if cell_len(lines[-1] + word.rstrip(" ")) > width:
            lines.append(" " * (indent + _HANGING_INDENT))
        lines[-1] += word
    return "\n".join(text.rstrip(" ") for text in lines)
