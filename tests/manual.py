"""The parts of the manual that come from the product. Run this file to rewrite them.

Those are the reference pages, the picture, and the output of the commands in each `console` block.
A page's commands run in order, in a new folder that holds the examples. Each must exit with 0, in
every part of a pipeline, unless it shows an error or a conflict; then it must not. A `git diff` may
exit with 1 if it shows a difference.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import termgraph
from termgraph.checks.codes import CODES
from termgraph.rdf.ontology import definitions
from termgraph.rdf.vocabulary import shortened
from termgraph.schema import graph
from termgraph.schema.types import PropertyKind

ROOT = Path(__file__).parent.parent
PAGES = [
    ROOT / "README.md",
    ROOT / "CONTRIBUTING.md",
    *sorted(page for page in ROOT.glob("docs/**/*.md") if page.parent.name != "faulty"),
]

_CONSOLE = re.compile(r"(?<=^```console\n).*?(?=^```)", re.DOTALL | re.MULTILINE)
_GENERATED = re.compile(r"(<!-- generated: (\w+) -->\n).*?(?=<!-- end -->)", re.DOTALL)
# A failure, wrong usage, a conflict, the heading of a check's errors, or a scan's fault.
_ERROR = re.compile(
    r"^(?:[Ee]rror: |! |error [\w-]+: [\d,]+ in |\S+:\d+:\d+: (?!term:))", re.MULTILINE
)


class WrongStatusError(Exception):
    """An example's exit status is not what its output leads a reader to expect."""


def _properties(properties):
    lines = ["| Property | Meaning |", "|---|---|"]
    for prop in properties:
        notes = [prop.type] * (prop.type != "string") + ["read-only"] * (
            prop.kind is PropertyKind.COMPUTED
        )
        notes += ["derived"] * (prop.kind is PropertyKind.DERIVED)
        note = f" ({', '.join(notes)})" if notes else ""
        lines.append(f"| `{prop.name}`{note} | {prop.doc} |")
    return "\n".join(lines) if properties else ""


def graph_model():
    common = [prop for prop in graph.COMMON if prop.kind is not PropertyKind.HIDDEN]
    parts = ["## Every node", _properties(common), "## Nodes"]
    for label in graph.LABELS.values():
        own = [prop for prop in label.visible if prop not in common]
        parts += f"### {label.name}", label.doc + " Derived." * label.derived, _properties(own)
    for title, derived in (("Stated edges", False), ("Derived edges", True)):
        lines = ["| Edge | From | To | Meaning |", "|---|---|---|---|"]
        for edge in (edge for edge in graph.EDGE_TYPES.values() if edge.derived == derived):
            ends = (", ".join(dict.fromkeys(end)) for end in zip(*edge.pairs, strict=True))
            lines.append(f"| `{edge.name}` | {' | '.join(ends)} | {edge.doc} |")
        parts += f"## {title}", "\n".join(lines)
    parts += "## Properties of RELATES", _properties(graph.EDGE_TYPES["RELATES"].visible)
    return "\n\n".join(filter(None, parts)) + "\n"


def ontology():
    lines = ["| Term | Meaning |", "|---|---|"]
    lines += (f"| `{shortened(name)}` | {doc} |" for name, (_, doc) in definitions().items())
    return "\n".join(lines) + "\n"


def codes():
    lines = ["| Code | Severity | Meaning |", "|---|---|---|"]
    lines += (
        f"| `{code}` | {severity} | {meaning} |" for code, (severity, meaning) in CODES.items()
    )
    return "\n".join(lines) + "\n"


def example_format():
    code = (ROOT / "docs/add-a-format/termgraph_wordlist/__init__.py").read_text("utf-8")
    return f"```python\n{code}```\n"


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
    environment |= {"GIT_CONFIG_GLOBAL": os.devnull}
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


def with_references(text):
    return _GENERATED.sub(lambda m: m[1] + globals()[m[2]](), text)


def refreshed(page):
    text = with_references(page.read_text("utf-8"))
    with tempfile.TemporaryDirectory() as folder:
        for name in ("examples", "docs/faulty"):
            shutil.copytree(ROOT / name, Path(folder, name))
        return _CONSOLE.sub(lambda m: "".join(c + _run(c, folder) for c in _commands(m[0])), text)


if __name__ == "__main__":
    draw_the_picture()
    for page in PAGES:
        page.write_text(refreshed(page), "utf-8")
