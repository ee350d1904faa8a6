"""The parts of the manual that come from the product. Run this file to rewrite them.

Those are the reference pages, the picture, and the output of the commands in each `console` block.
A page's commands run in order, in a new folder that holds the examples. Each must exit with 0, in
every part of a pipeline, unless it shows an error or a conflict; then it must not. A `git diff` may
exit with 1 if it shows a difference. A block after `<!-- file: NAME -->` is saved in that folder.

With the paths of pages as arguments, only those pages are rewritten.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from references import with_references

import termgraph

ROOT = Path(__file__).parent.parent
PAGES = [
    ROOT / "README.md",
    ROOT / "CONTRIBUTING.md",
    *sorted(page for page in ROOT.glob("docs/**/*.md") if page.parent.name != "faulty"),
]

_CONSOLE = re.compile(r"(?<=^```console\n).*?(?=^```)", re.DOTALL | re.MULTILINE)
_FILE = re.compile(r"^<!-- file: (\S+) -->\n```\w*\n(.*?)^```", re.DOTALL | re.MULTILINE)
_FILE_OR_CONSOLE = re.compile(f"{_FILE.pattern}|{_CONSOLE.pattern}", re.DOTALL | re.MULTILINE)
_GIT_USER = {
    f"GIT_{role}_{field}": value
    for role in ("AUTHOR", "COMMITTER")
    for field, value in (("NAME", "manual"), ("EMAIL", "manual@example.org"))
}
# A failure, wrong usage, a conflict, the heading of a check's errors, or a scan's fault.
_ERROR = re.compile(
    r"^(?:[Ee]rror: |! |error [\w-]+: [\d,]+ in |\S+:\d+:\d+: (?!term:))", re.MULTILINE
)


class WrongStatusError(Exception):
    """An example's exit status is not what its output leads a reader to expect."""


def draw_the_picture():
    with tempfile.TemporaryDirectory() as folder, termgraph.open(folder) as store:
        store.load(ROOT / "examples" / "olif.xml")
        picture = store.neighbourhood("eat")._repr_svg_()
        (ROOT / "docs/pictures/eat.svg").write_text(picture, "utf-8")


def _commands(block):
    """A command goes on for as long as one of its quotes is open."""
    command = ""
    for line in block.splitlines(keepends=True):
        if command or line.startswith("$ "):
            command += line
            try:
                shlex.split(command)
            except ValueError:
                continue
            yield command
            command = ""


def commands_of(page):
    """The commands in a page's `console` blocks, without their prompts."""
    blocks = _CONSOLE.findall(page.read_text("utf-8"))
    return [command[2:].strip() for block in blocks for command in _commands(block)]


def _run(command, folder):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = {**os.environ, "PATH": path, "TERMGRAPH_STORE": "", "COLUMNS": "100"}
    environment |= {"GIT_CONFIG_GLOBAL": os.devnull, **_GIT_USER}
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "encoding": "utf-8"}
    shell = ["bash", "-e", "-o", "pipefail", "-c", command[2:]]
    done = subprocess.run(shell, cwd=folder, env=environment, **options)
    shows_a_difference = command.startswith("$ git diff ") and "\n@@ " in done.stdout
    if not shows_a_difference and bool(done.returncode) != bool(_ERROR.search(done.stdout)):
        shown = "no error" if done.returncode else "an error"
        raise WrongStatusError(
            f"{command}exits with {done.returncode}, but shows {shown}:\n{done.stdout}"
        )
    return done.stdout


def _followed(block, folder):
    """Save a file or run the commands, as a reader would. Return the block as it must read."""
    name, content = block.groups()
    if name is None:
        return "".join(command + _run(command, folder) for command in _commands(block[0]))
    Path(folder, name).write_text(content, "utf-8")
    return block[0]


def refreshed(page):
    text = with_references(page.read_text("utf-8"))
    with tempfile.TemporaryDirectory() as folder:
        for name in ("examples", "docs/faulty"):
            shutil.copytree(ROOT / name, Path(folder, name))
        return _FILE_OR_CONSOLE.sub(lambda block: _followed(block, folder), text)


if __name__ == "__main__":
    draw_the_picture()
    for page in list(map(Path, sys.argv[1:])) or PAGES:
        page.write_text(refreshed(page), "utf-8")
