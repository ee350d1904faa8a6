"""Long lines on a narrow terminal."""

import io

import pytest

from termgraph.output.terminal.printing import print_text
from termgraph.output.terminal.wrapping import wrapped


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("  it fits  exactly", ["  it fits  exactly"]),
        ("  note: a house that is very old", ["  note: a house that", "    is very old"]),
        (
            "to go back, run `termgraph undo --to 2`",
            ["to go back, run", "  `termgraph undo --to 2`"],
        ),
        ("应用程序 软件应用程序 应用", ["应用程序", "  软件应用程序 应用"]),
        ("a-word-that-is-longer-than-a-line", ["a-word-that-is-longer-than-a-line"]),
    ],
)
def test_a_line_is_broken_between_words(line, expected):
    assert wrapped(line, 20).split("\n") == expected


@pytest.mark.parametrize(("is_terminal", "lines"), [(True, 2), (False, 1)])
def test_only_a_terminal_gets_broken_lines(monkeypatch, is_terminal, lines):
    monkeypatch.setenv("COLUMNS", "20")
    stream = io.StringIO()
    stream.isatty = lambda: is_terminal
    print_text("a house that is very old", stream)
    assert len(stream.getvalue().splitlines()) == lines
