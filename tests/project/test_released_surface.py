"""All that the last release offered is still there. Anything may be added, if it is optional.

At a release, record its surface with:

    python tests/surface.py > tests/data/released-surface.json
"""

import json
import subprocess
import sys
from inspect import Parameter, signature

import pytest
from support import ROOT

RELEASED = json.loads((ROOT / "tests" / "data" / "released-surface.json").read_text("utf-8"))
BY_PLACE = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD, Parameter.VAR_POSITIONAL)
BY_NAME = (Parameter.POSITIONAL_OR_KEYWORD, Parameter.KEYWORD_ONLY)
VARIADIC = (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD)
REQUIRED = ", required"


def ways_to_call(text):
    """Each way to give an argument, by place, by name or by both, and its parameter."""
    parameters = signature(eval(f"lambda {text[1:-1]}: None")).parameters.values()
    ways = {}
    for at, parameter in enumerate(parameters):
        if parameter.kind in VARIADIC:
            ways[parameter.kind, at if parameter.kind in BY_PLACE else None] = parameter
            continue
        if parameter.kind in BY_PLACE:
            ways[at] = parameter
        if parameter.kind in BY_NAME:
            ways[parameter.name] = parameter
        if parameter.kind is Parameter.POSITIONAL_OR_KEYWORD:
            ways[at, parameter.name] = parameter
    return ways


def takes_every_call(old, new):
    before, after = ways_to_call(old), ways_to_call(new)
    kept = {after[way].name for way in before.keys() & after.keys()}
    added = (x for x in after.values() if x.name not in kept and x.kind not in VARIADIC)
    return all(
        way in after and x.default in (x.empty, after[way].default) for way, x in before.items()
    ) and all(x.default is not x.empty for x in added)


def breaks(released, current):
    """A sentence for each thing in one part of the surface that a user's script would trip on."""
    for name, old in released.items():
        if (new := current.get(name)) is None:
            yield f"{name} is gone"
        elif isinstance(old, list):
            yield from (f"{name} has lost {item}" for item in old if item not in new)
        elif old.startswith("(") and new.startswith("("):
            if not takes_every_call(old, new):
                yield f"{name}{old} has become {name}{new}"
        elif old != new and not (old.endswith(REQUIRED) and new.startswith(old[: -len(REQUIRED)])):
            yield f"{name} was {old!r}, and is {new!r}"
    for name, new in current.items():
        is_added = name not in released and name.partition(": ")[0] in released
        if is_added and str(new).endswith(REQUIRED):
            yield f"{name} is new, and required"


@pytest.mark.slow
def test_all_that_was_released_is_still_there():
    command = [sys.executable, ROOT / "tests" / "surface.py"]
    current = json.loads(subprocess.check_output(command, timeout=600))
    found = [f"{part}: {x}" for part, old in RELEASED.items() for x in breaks(old, current[part])]
    assert not found, "\n".join(found)


@pytest.mark.parametrize(
    ("old", "new", "is_kept"),
    [
        ("(a, *, b=1)", "(a, c=2, *, d=3, b=1)", True),
        ("(a, /, *, b)", "(c, b=1)", True),
        ("(a, b)", "(b, a)", False),
        ("(a)", "(b)", False),
        ("(a)", "(*, a)", False),
        ("(a=1)", "(a=2)", False),
        ("(a=1)", "(a)", False),
        ("(a)", "(a, *, b)", False),
        ("(*a)", "(b=1, *a)", False),
        ("(**a)", "()", False),
        (["a", "b"], ["c", "b", "a"], True),
        (["a", "b"], ["a", "c"], False),
        ("takes a value, required", "takes a value, default 1", True),
        ("takes a value", "takes a value, required", False),
        ("flag", "takes a value", False),
        ("warning", "error", False),
        ("attribute", None, False),
    ],
)
def test_what_counts_as_compatible(old, new, is_kept):
    assert (list(breaks({"x": old}, {"x": new})) == []) == is_kept


def test_only_a_new_command_may_have_a_new_required_option():
    added = {"old: --a": "flag", "old: --b": "flag, required", "new: --c": "flag, required"}
    found = breaks({"old": "command"}, {"old": "command", "new": "command", **added})
    assert list(found) == ["old: --b is new, and required"]
