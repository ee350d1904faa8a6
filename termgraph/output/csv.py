"""Keeps text from becoming a formula when a CSV file is opened in a spreadsheet."""

import re

_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")


def escape_formula(text: str) -> str:
    """Put an apostrophe before text such as `=SUM(A1)` or `-ing`."""
    return f"'{text}" if _FORMULA.match(text) else text
