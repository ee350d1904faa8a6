"""The errors termgraph raises. Each message is meant to be shown to a user as it stands."""

from pathlib import Path


class TermgraphError(Exception):
    """The root of every error that termgraph raises on purpose."""

    def lines(self) -> list[str]:
        """The message, line by line. A line break in a user's text starts no new line."""
        return [str(self)]

    def _render_traceback_(self) -> list[str]:
        """IPython shows this in place of a traceback."""
        return [f"{type(self).__name__}: {self}"]


class InputError(TermgraphError):
    """A lexicon or mapping file cannot be read."""

    def __init__(self, file: Path, cause: str, line: int | None = None) -> None:
        super().__init__(file, cause, line)
        self.file = file
        self.cause = cause
        self.line = line

    def __str__(self) -> str:
        place = f", line {self.line}" if self.line else ""
        return f"{self.file}{place}: {self.cause}"


def unreadable(file: Path, error: OSError) -> InputError:
    """The error for a file that the operating system cannot open or read."""
    return InputError(file, f"cannot be read: {error.strerror}")


class QueryError(TermgraphError):
    """The engine rejected a query, or could not finish it."""


class EditError(TermgraphError):
    """A write was refused: it is unclear, or the lexicon's format could not keep all of it."""


class AmbiguousWordError(EditError):
    """An edit names a word that has several senses. The message lists them."""

    def __str__(self) -> str:
        return "\n".join(self.lines())

    def lines(self) -> list[str]:
        return [self.args[0], *(f"  {choice}" for choice in self.args[1:])]


class LimitError(EditError):
    """A lexicon is past one of the limits. In a load, this becomes an InputError."""

    def __init__(self, cause: str, line: int | None = None) -> None:
        super().__init__(cause)
        self.line = line


class StoreError(TermgraphError):
    """The store cannot do what was asked, or cannot be read or written."""


class DamagedIndexError(StoreError):
    """An engine has found that its index is damaged. Building that again mends it."""


class DamagedManifestError(StoreError):
    """A file that lists a revision's lexicons cannot be understood."""


class ServerError(TermgraphError):
    """Neo4j or a triple store cannot be reached, or cannot do what was asked."""
