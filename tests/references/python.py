"""The Python reference, from the signatures and the docstrings of the public names."""

import inspect
import re
import textwrap

from surface import signature_of

import termgraph
from references.results import result_of

# The members of the lexicon's objects that are for users. The converters use further members.
_MEMBERS = {
    "Entry": ("headword", "lang", "senses", "lexicon", "texts", "get"),
    "Sense": (
        *("headword", "lang", "entry", "definitions", "concept", "synonyms"),
        *("translations", "relations", "lexicon", "texts", "get"),
    ),
    "Concept": ("terms", "best_term", "lexicon", "texts", "get"),
}


def python():
    parts = ["## Functions"]
    for name in ("open", "merge_files"):
        parts += _callable("termgraph", name, getattr(termgraph, name))
    for class_ in (termgraph.Store, termgraph.Rows):
        parts += f"## {class_.__name__}", inspect.getdoc(class_)
        for name, method in inspect.getmembers(class_, inspect.isfunction):
            if not name.startswith("_") and method.__module__.startswith("termgraph."):
                parts += _callable(class_.__name__.lower(), name, method)
    for name, members in _MEMBERS.items():
        parts += _object(getattr(termgraph, name), members)
    return "\n\n".join((*parts, "## Errors and warnings", _errors())) + "\n"


def _parameters(function):
    return re.sub(r"^\(self(, /(?=\)))?(, )?", "(", signature_of(inspect.unwrap(function)))


def _callable(owner, name, function):
    call = textwrap.fill(f"{owner}.{name}{_parameters(function)}", 96, subsequent_indent="    ")
    prose, mark, example = inspect.getdoc(function).partition(">>>")
    yield from (f"### {owner}.{name}", f"```text\n{call}\n```", prose.strip())
    if result := result_of(name):
        yield f"The columns of the result are under [{result.title}](results.md#{result.anchor})."
    if example:
        yield f"```pycon\n{mark}{example}\n```"


def _summary(member):
    return inspect.getdoc(member).partition("\n")[0]


def _object(class_, names):
    lines = ["| Member | Meaning |", "|---|---|"]
    for name in names:
        member = getattr(class_, name)
        call = _parameters(member) if inspect.isfunction(member) else ""
        lines.append(f"| `{name}{call}` | {_summary(member)} |")
    return f"## {class_.__name__}", inspect.getdoc(class_), "\n".join(lines)


def _errors():
    classes = (getattr(termgraph, name) for name in termgraph.__all__)
    errors = [x for x in classes if inspect.isclass(x) and issubclass(x, Exception)]
    lines = ["| Class | Is a kind of | Meaning |", "|---|---|---|"]
    for error in sorted(errors, key=lambda x: len(x.__mro__)):
        lines.append(f"| `{error.__name__}` | `{error.__base__.__name__}` | {_summary(error)} |")
    return "\n".join((*lines, f"| `Notice` | | {_summary(termgraph.Notice)} |"))
