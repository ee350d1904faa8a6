"""Output stays readable on a console, and in a pipe, whose code page is a legacy one."""

import json
import subprocess
import sys

import pytest
from support import entry, link, olif, pick, saved, words

WORD = "Ёж é 語"

# Runs a command in its own console, and prints what the screen and the pipe then hold.
IN_A_CONSOLE = """
import ctypes, json, msvcrt, os, subprocess, sys
from ctypes.wintypes import DWORD, HANDLE

page, target, *arguments = sys.argv[1:]
kernel = ctypes.WinDLL("kernel32")
assert kernel.SetConsoleOutputCP(int(page))
screen = os.open("CONOUT$", os.O_RDWR)
output = subprocess.PIPE if target == "pipe" else screen
done = subprocess.run([sys.executable, "-m", "termgraph", *arguments], stdout=output, stderr=screen)
text, handle = ctypes.create_unicode_buffer(2001), HANDLE(msvcrt.get_osfhandle(screen))
assert kernel.ReadConsoleOutputCharacterW(handle, text, 2000, 0, ctypes.byref(DWORD()))
print(json.dumps([" ".join(text.value.split()), (done.stdout or b"").decode()]))
"""


def in_a_console(page, target, store, *arguments):
    command = [sys.executable, "-c", IN_A_CONSOLE, str(page), target, *arguments]
    options = {"creationflags": subprocess.CREATE_NO_WINDOW, "stdin": subprocess.DEVNULL}
    return json.loads(subprocess.check_output([*command, "--store", store.path], **options))


@pytest.fixture
def terms(store):
    kinds = (entry(word, link("has-hyperonym", word[0])) for word in ("apple", f"b{WORD}"))
    store.load(saved(olif(entry("a", id="a"), entry("b", id="b"), *kinds)))
    return store


def test_a_console_shows_every_letter(terms):
    assert f"└─ b{WORD}" in in_a_console(437, "console", terms, "tree", "b")[0]


def test_a_pipe_gets_ascii_where_that_says_the_same(terms):
    assert in_a_console(437, "pipe", terms, "tree", "a") == ["", "a (en)  [x]\r\n`- apple\r\n"]
    screen, piped = in_a_console(437, "pipe", terms, "tree", "b", "--json")
    assert (screen, piped.isascii()) == ("", True)
    assert pick(json.loads(piped), "lemma") == ["b", f"b{WORD}"]


@pytest.mark.parametrize(("page", "is_warned"), [(437, True), (65001, False)])
def test_other_letters_are_utf8_and_the_user_is_told_how_to_read_them(terms, page, is_warned):
    screen, piped = in_a_console(page, "pipe", terms, "tree", "b", "--csv")
    assert (WORD in piped, "code page 437" in screen) == (True, is_warned)


def test_a_reader_that_stops_early_is_no_error(store):
    store.load(words(*(f"word {n}" for n in range(2000))))
    command = [sys.executable, "-m", "termgraph", "cypher", "MATCH (n) RETURN n", "--json"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*command, "--store", store.path], **pipes) as process:
        assert process.stdout.read(1) == b"["
        process.stdout.close()
        assert process.stderr.read() == b""
