"""Tries termgraph out, or tests it, on any system. This needs nothing but Python.

Each task first installs what it needs into .venv, unless that is up to date.
"""

import argparse
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
# The markers of the tests that are not quick. pyproject.toml says what each means.
LEFT_OUT = "servers or browser or powershell or corpus or packages or slow"
# In pyproject.toml, each of these extras includes those before it.
NESTED_EXTRAS = ("nothing", "notebooks", "test", "dev")


def run(*command: object) -> None:
    if status := subprocess.call([str(part) for part in command], cwd=ROOT):
        sys.exit(status)


def installed(folder: Path, extra: str) -> Path:
    """Install termgraph and one of its extras into an environment, and return that one's Python."""
    python = folder / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
    mark = folder / f"with-{extra}"
    if not mark.exists() or mark.stat().st_mtime < (ROOT / "pyproject.toml").stat().st_mtime:
        print(f"Installing into {folder}. This may take a few minutes.", file=sys.stderr)
        if not any(python.parent.glob("pip*")):
            venv.create(folder, with_pip=True, symlinks=sys.platform != "win32")
        wanted = "." if extra == "nothing" else f".[{extra}]"
        run(python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-e", wanted)
        included = NESTED_EXTRAS[: NESTED_EXTRAS.index(extra)] if extra in NESTED_EXTRAS else ()
        for name in (*included, extra):
            (folder / f"with-{name}").touch()
    return python


def demo(folder: Path) -> None:
    termgraph = (installed(folder, "nothing"), "-m", "termgraph", "--store", "build/demo")
    run(*termgraph, "load", "--replace", "examples/olif.xml", "examples/swahili.lift")
    run(*termgraph, "translate", "eat", "--to", "de", "--context", "subj=dog", "--all")


def test(folder: Path, markers: str) -> None:
    python = installed(folder, "test")
    # Under PYTHONDONTWRITEBYTECODE, each command that a test runs would compile the package again.
    run(python, "-m", "compileall", "-q", "termgraph")
    run(python, "-m", "pytest", "-n", "auto", "-m", markers)


def main() -> None:
    selections = {
        "quick": f"not ({LEFT_OUT})",
        "all": "",
        "rest": LEFT_OUT,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--venv", type=Path, default=ROOT / ".venv", help="another environment")
    tasks = parser.add_subparsers(dest="task", required=True)
    tasks.add_parser("demo", help="load the examples, and show an answer")
    testing = tasks.add_parser("test", help="run the tests; by default, the quick ones")
    testing.add_argument("selection", nargs="?", choices=selections, default="quick")
    tasks.add_parser("install", help="only install an extra, such as dev").add_argument("extra")
    given = parser.parse_args()
    if given.task == "demo":
        demo(given.venv.absolute())
    elif given.task == "test":
        test(given.venv.absolute(), selections[given.selection])
    else:
        installed(given.venv.absolute(), given.extra)


if __name__ == "__main__":
    main()
