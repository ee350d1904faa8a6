"""The engines start on a Windows that has nothing but Python."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from support import IS_WINE, run


@pytest.mark.skipif(not IS_WINE, reason="this computer may have the libraries")
@pytest.mark.parametrize("module", ["ladybug._lbug", "pyoxigraph"])
def test_an_engine_cannot_start_here_by_itself(module):
    done = subprocess.run([sys.executable, "-c", f"import ssl, {module}"], capture_output=True)
    assert b"DLL load failed" in done.stderr


@pytest.mark.parametrize(("language", "query"), [("cypher", "RETURN 1"), ("sparql", "ASK {}")])
def test_an_engine_starts_and_a_damaged_copy_is_replaced(language, query):
    home = Path("José").absolute()
    environment = {**os.environ, "LOCALAPPDATA": str(home)}
    assert run(language, query, env=environment).returncode == 0
    for copy in home.rglob("*.dll"):
        copy.write_bytes(b"cut short")
    assert run(language, query, env=environment).returncode == 0


def test_commands_that_start_together_share_the_copies():
    environment = {**os.environ, "LOCALAPPDATA": str(Path.cwd())}
    command = [sys.executable, "-m", "termgraph", "cypher", "RETURN 1"]
    processes = [subprocess.Popen(command, env=environment) for _ in range(3)]
    assert [process.wait() for process in processes] == [0, 0, 0]
