"""Progress bars for long work."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

Advance = Callable[[int], None]


def ignore(_amount: int) -> None:
    """Stands in for a bar that is not shown."""


class Progress:
    """Draws on standard error, and only when that is a terminal."""

    def __init__(self, *, wanted: bool = False) -> None:
        self._wanted = wanted

    @contextmanager
    def step(self, description: str, total: int | None = None) -> Iterator[Advance]:
        """Show one bar, which the yielded function moves on. It vanishes when the step ends."""
        if not (self._wanted and sys.stderr and sys.stderr.isatty()):
            yield ignore
            return

        from rich import progress
        from rich.console import Console

        with progress.Progress(
            progress.TextColumn("{task.description}", markup=False),
            progress.BarColumn(),
            progress.TaskProgressColumn(),
            progress.TimeElapsedColumn(),
            console=Console(stderr=True),
            transient=True,
        ) as bar:
            printable = "".join(c if c.isprintable() else " " for c in description)
            task = bar.add_task(printable, total=total)
            yield lambda amount: bar.advance(task, amount)
