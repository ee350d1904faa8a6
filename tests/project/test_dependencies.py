"""The package declares what it imports, and installs with no compiler on Windows and on Macs."""

import ast
import os
import subprocess
import sys
import tomllib
from importlib.metadata import packages_distributions

import pytest
from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet
from packaging.utils import canonicalize_name
from support import ROOT

from termgraph.indexes.cypher.engine import REQUIREMENT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
DEPENDENCIES = {x.name: x for x in map(Requirement, PROJECT["dependencies"])}
PYTHONS = list(SpecifierSet(PROJECT["requires-python"]).filter(f"3.{n}" for n in range(30)))
# Each is imported only by a feature that is used from it, or that says how to install it.
OPTIONAL = {"pandas", "IPython"}


def imported_by(file):
    for node in ast.walk(ast.parse(file.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (name.name for name in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module


def test_all_that_is_imported_is_declared_and_nothing_else():
    files = (ROOT / "termgraph").rglob("*.py")
    modules = {name.partition(".")[0] for file in files for name in imported_by(file)}
    modules -= {"termgraph", *OPTIONAL, *sys.stdlib_module_names}
    providers = packages_distributions() | {"ladybug": ["ladybug"]}
    used = {canonicalize_name(name) for module in modules for name in providers[module]}
    # The driver finds its faster codec by itself.
    assert used | {"neo4j-rust-ext"} == DEPENDENCIES.keys()


def mac(version):
    darwin = {12: 21, 13: 22, 14: 23, 15: 24, 26: 25}[version]
    return {"sys_platform": "darwin", "platform_release": f"{darwin}.6.0"}


WINDOWS = {"sys_platform": "win32", "platform_release": "11"}
LINUX = {"sys_platform": "linux", "platform_release": "6.1.21.0-18-amd64"}


def test_only_a_mac_that_has_no_wheel_goes_without_ladybug():
    ladybug = DEPENDENCIES["ladybug"]
    assert [x for x in (12, 13, 14, 15, 26) if ladybug.marker.evaluate(mac(x))] == [15, 26]
    assert all(map(ladybug.marker.evaluate, (WINDOWS, LINUX)))
    assert Requirement(REQUIREMENT).specifier == ladybug.specifier


def test_the_makefile_tests_the_newest_python():
    assert f"\nNEWEST := {PYTHONS[-1]}\n" in (ROOT / "Makefile").read_text("utf-8")


@pytest.mark.packages
@pytest.mark.parametrize("python", [PYTHONS[0], PYTHONS[-1]])
@pytest.mark.parametrize(
    ("platform", "macos"),
    [
        ("x86_64-pc-windows-msvc", None),
        *((f"{cpu}-apple-darwin", x) for cpu in ("x86_64", "aarch64") for x in (12, 14, 15)),
    ],
)
def test_each_version_that_pip_would_choose_has_a_wheel(platform, macos, python):
    # uv does not know another system's release, so Ladybug's marker is evaluated here.
    system = mac(macos) if macos else WINDOWS
    wanted = [x for x in DEPENDENCIES.values() if not x.marker or x.marker.evaluate(system)]

    def resolved(*options):
        command = [sys.executable, "-m", "uv", "--system-certs", "pip", "compile", "-", *options]
        command += "--python-platform", platform, "--python-version", python, "--no-header"
        done = subprocess.run(
            [*command, "--no-annotate", "--python", sys.executable],
            input="\n".join(f"{x.name}{x.specifier}" for x in wanted),
            env={**os.environ, "MACOSX_DEPLOYMENT_TARGET": f"{macos or 15}.0"},
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, done.stderr
        return done.stdout.split()

    assert resolved("--only-binary", ":all:") == resolved()
