"""Finds the formats that other installed packages add to termgraph."""

import warnings
from functools import cache
from types import ModuleType


@cache
def format_plugins() -> list[ModuleType]:
    """Import the packages that have an entry point in the group `termgraph.formats`."""
    from importlib.metadata import entry_points

    packages = []
    for point in entry_points(group="termgraph.formats"):
        try:
            package = point.load()
            packages += [package] if all(format_.name for format_ in package.FORMATS) else []
        # A fault in someone else's package must not lock users out of their lexicons.
        except Exception as error:
            warnings.warn(f"the format plug-in {point.value} is left out: {error}", stacklevel=1)
    return packages
