"""Starts Ladybug, or says what this computer lacks for it."""

import sys
from functools import cache

from termgraph.errors import QueryError

# The same bounds as in pyproject.toml.
REQUIREMENT = "ladybug>=0.22,<0.23"
_OPENSSL = {
    "darwin": "run `brew install openssl@3`",
    "win32": "install Python 3.11.5 or later, which has it, and then install termgraph again",
}


def require_ladybug() -> None:
    """Raise QueryError unless Cypher can be run."""
    if fault := ladybug_fault():
        raise QueryError(f"{fault}. SPARQL, the query library and all else work without it")


@cache
def ladybug_fault() -> str | None:
    """Load Ladybug. If that fails, return the cause and the remedy."""
    try:
        if sys.platform == "win32":
            from termgraph.runtime.windows.libraries import supply_openssl

            supply_openssl()
        import ladybug

        # This is the first use of its compiled part.
        ladybug.Database.get_version()
    except ModuleNotFoundError:
        update = "it needs macOS 15 or later; there, " if sys.platform == "darwin" else ""
        remedy = f'{update}install termgraph again, or run `pip install "{REQUIREMENT}"` beside it'
        return f"Cypher needs Ladybug, which is not installed: {remedy}"
    except (ImportError, OSError, RuntimeError) as error:
        cause = " ".join(str(error).rpartition("failed to load: ")[2].split())
        remedy = _OPENSSL.get(sys.platform, "install your system's package of libssl.so.3")
        return f"Cypher needs Ladybug, which cannot start ({cause}). It needs OpenSSL 3: {remedy}"
    return None
