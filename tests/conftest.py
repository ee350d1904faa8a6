import os
import shutil
import sys
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

import termgraph

pytest.register_assert_rewrite("support")
collect_ignore = [] if sys.platform == "win32" else ["windows"]

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=int(os.environ.get("TERMGRAPH_EXAMPLES", "25")),
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.data_too_large],
)
settings.load_profile("seeded")


_MARKERS = {
    "java": "servers",
    "nginx": "servers",
    "chromium": "browser",
    "powershell": "powershell",
}


_CASES = Counter()


def pytest_configure(config):
    config.addinivalue_line("markers", "slow_after(n): all but the first n cases are slow")


def pytest_itemcollected(item):
    if quick := item.get_closest_marker("slow_after"):
        _CASES[item.function] += 1
        if _CASES[item.function] > quick.args[0]:
            item.add_marker("slow")
    for fixture, marker in _MARKERS.items():
        if fixture in item.fixturenames:
            item.add_marker(marker)


@pytest.fixture(autouse=True)
def _no_ambient_store(monkeypatch, tmp_path):
    monkeypatch.delenv("TERMGRAPH_STORE", raising=False)
    monkeypatch.chdir(tmp_path)


@pytest.fixture(autouse=True)
def _subprocesses_lack_pandas(monkeypatch):
    """A plain install has none. Arrow imports it if it can, in a third of a command's time."""
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).with_name("without_pandas")), os.pathsep)


@pytest.fixture
def store(tmp_path):
    with termgraph.open(tmp_path / "store") as opened:
        yield opened


def _cannot_run(reason):
    """CI sets TERMGRAPH_SERVERS, so that no test skips for want of a program."""
    (pytest.fail if os.environ.get("TERMGRAPH_SERVERS") else pytest.skip)(reason)


@pytest.fixture(scope="session")
def java():
    from servers import missing_tools

    if missing := " and ".join(missing_tools()):
        _cannot_run(f"starting the server needs {missing}")


@pytest.fixture(scope="session")
def nginx():
    if not shutil.which("nginx"):
        _cannot_run("the reverse proxy needs nginx")


@pytest.fixture(scope="session")
def chromium():
    names = ("chromium", "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None) or _cannot_run("needs Chromium")


@pytest.fixture(scope="session")
def powershell():
    return shutil.which("pwsh") or _cannot_run("needs PowerShell 7")


@pytest.fixture(scope="session")
def examples(tmp_path_factory):
    """A store of the examples, for tests that only read."""
    from support import OLIF, SWAHILI

    with termgraph.open(tmp_path_factory.mktemp("examples")) as opened:
        opened.load(OLIF, SWAHILI)
        yield opened
