"""What can be checked of docker/ with no Docker engine."""

import json
import re
import subprocess
import sys
import tomllib

import pytest
import servers
import yaml
from support import ROOT

DOCKERFILE = (ROOT / "docker" / "Dockerfile").read_text("utf-8")


def test_the_build_gets_all_that_the_wheel_needs():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    wheel = settings["tool"]["hatch"]["build"]["targets"]["wheel"]
    needed = {"pyproject.toml", settings["project"]["readme"], *wheel["packages"]}
    copies = re.findall(r"^COPY (?!--)(.+) \S+$", DOCKERFILE, re.MULTILINE)
    ignored = (ROOT / "docker" / "Dockerfile.dockerignore").read_text("utf-8")
    allowed = set(re.findall(r"^!(.+)", ignored, re.MULTILINE))
    assert set(" ".join(copies).split()) == allowed == {*needed, *wheel["force-include"]}


@pytest.mark.slow
def test_the_health_check_passes_only_while_the_server_runs(examples):
    local = DOCKERFILE.replace("0.0.0.0", "127.0.0.1").replace(
        "8000", str(port := servers.free_port())
    )
    (_, *health), serve = map(json.loads, re.findall(r"CMD (\[.*\])", local))
    command = [
        sys.executable,
        "-m",
        "termgraph",
        *serve,
        f"--port={port}",
        "--store",
        examples.path,
    ]

    def is_healthy():
        return subprocess.run([sys.executable, *health], capture_output=True).returncode == 0

    with subprocess.Popen(command, stderr=subprocess.PIPE) as server:
        try:
            server.stderr.readline()
            assert is_healthy()
        finally:
            server.terminate()
    assert not is_healthy()


def test_ports_are_on_loopback_and_no_password_has_a_default():
    text = (ROOT / "docker" / "compose.yaml").read_text("utf-8")
    ports = [port for s in yaml.safe_load(text)["services"].values() for port in s["ports"]]
    assert {port.split(":")[0] for port in ports} == {"127.0.0.1"}
    assert set(re.findall(r"\$\{NEO4J_PASSWORD(..)", text)) == {":?"}
