"""Progress bars for long work, on a terminal or in a notebook."""

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager

Advance = Callable[[float], None]
_SECONDS_BETWEEN_UPDATES = 0.4


def ignore(_amount: float) -> None:
    """Do nothing, in place of a bar that is not shown."""


def counted(chunks: Iterable[bytes], advance: Advance) -> Iterator[bytes]:
    """Yield the chunks, and move a bar on by the size of each."""
    for chunk in chunks:
        yield chunk
        advance(len(chunk))


class Progress:
    def __init__(self, *, wanted: bool | None = False) -> None:
        """Show bars if they are `wanted`. None means only in a notebook."""
        self._wanted = wanted

    @contextmanager
    def step(self, description: str, total: int | None = None) -> Iterator[Advance]:
        """Show one bar, which the yielded function moves on. It vanishes when the step ends."""
        printable = "".join(c if c.isprintable() else " " for c in description)
        if self._wanted is not False and _is_in_a_notebook():
            yield from _in_notebook(printable, total)
        elif self._wanted and sys.stderr and sys.stderr.isatty():
            yield from _on_terminal(printable, total)
        else:
            yield ignore


def _is_in_a_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return hasattr(ipython and ipython.get_ipython(), "kernel")


def _on_terminal(description: str, total: int | None) -> Iterator[Advance]:
    from rich import progress
    from rich.console import Console

    console = Console(stderr=True)
    with progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TimeElapsedColumn(),
        console=console,
        transient=True,
        # On Windows, rich moves the cursor through standard output, and else cannot erase a bar.
        disable=console.legacy_windows and not sys.stdout.isatty(),
    ) as bar:
        task = bar.add_task(description, total=total)
        yield lambda amount: bar.advance(task, amount)


def _in_notebook(description: str, total: int | None) -> Iterator[Advance]:
    """Draw a bar as plain HTML, which needs no widgets. A quick step shows nothing."""
    from contextvars import copy_context
    from html import escape
    from threading import Event, Thread

    from IPython.display import DisplayHandle

    done, ended = 0.0, Event()

    def advance(amount: float) -> None:
        nonlocal done
        done += amount

    def draw() -> None:
        handle, is_shown = DisplayHandle(), False
        while not ended.wait(_SECONDS_BETWEEN_UPDATES):
            value = f' value="{done}" max="{total}"' if total else ""
            bar = f"<label>{escape(description)} <progress{value}></progress></label>"
            (handle.update if is_shown else handle.display)({"text/html": bar}, raw=True)
            is_shown = True
        if is_shown:
            handle.update({"text/html": ""}, raw=True)

    # The context says which cell the output belongs to.
    painter = Thread(target=copy_context().run, args=(draw,), daemon=True)
    painter.start()
    try:
        yield advance
    finally:
        ended.set()
        painter.join()
