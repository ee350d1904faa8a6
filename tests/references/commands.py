"""The command reference, from the same texts that `--help` shows."""

from functools import cache

import typer

from termgraph.cli import _register
from termgraph.cli.app import app
from termgraph.cli.help import PURPOSES

# The page explains these once, at its top.
_SHARED = ("--store", "--json", "--csv", "--help")


@cache
def commands():
    _register([])
    known, parts = typer.main.get_command(app).commands, []
    for purpose, names in PURPOSES.items():
        parts.append(f"## {purpose}")
        for name in names:
            parts += _sections(name, known[name])
    return "\n\n".join(parts) + "\n"


def _sections(name, command):
    yield f"### {name}"
    yield command.help
    if hasattr(command, "commands"):
        for own_name, own in command.commands.items():
            yield from _sections(f"{name} {own_name}", own)
        return
    parameters = [x for x in command.params if x.opts[0] not in _SHARED]
    needed = (_head(x) for x in parameters if x.required or x.param_type_name == "argument")
    yield f"```text\n{' '.join(('termgraph', name, *needed))}\n```"
    if parameters:
        rows = (f"| `{_in_a_cell(_head(x))}` | {_meaning(x)} |" for x in parameters)
        yield "\n".join(("| Argument or option | Meaning |", "|---|---|", *rows))


def _head(parameter):
    if parameter.param_type_name == "argument":
        return parameter.metavar
    return " ".join(filter(None, (min(parameter.opts, key=len), parameter.metavar)))


def _meaning(parameter):
    text = _in_a_cell(parameter.help)
    if parameter.param_type_name == "option" and len(parameter.opts) > 1:
        text += f" The long form is `{max(parameter.opts, key=len)}`."
    return text + f" The default is `{parameter.default}`." * bool(parameter.default)


def _in_a_cell(text):
    return text.replace("|", "\\|")
