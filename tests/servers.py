"""Throwaway servers on loopback: nginx; and Neo4j and Fuseki, which need Java 17 and Maven.

Run this file for a Neo4j in the foreground, on port 7687, with the password in NEO4J_PASSWORD.
"""

import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock

ARTIFACTS = {
    "neo4j": ["org.neo4j:neo4j:5.26.30"],
    "fuseki": [
        "org.apache.jena:jena-fuseki-main:5.6.0",
        "org.apache.logging.log4j:log4j-slf4j2-impl:2.25.2",
    ],
}
CACHE = Path(__file__).parent.parent / "build" / "servers"
_POM = """<project><modelVersion>4.0.0</modelVersion>
<groupId>termgraph</groupId><artifactId>server</artifactId><version>0</version>
<dependencies>{}</dependencies></project>"""
_DEPENDENCY = """<dependency>
<groupId>{}</groupId><artifactId>{}</artifactId><version>{}</version></dependency>"""
_NEO4J_SETTINGS = """
server.default_listen_address=127.0.0.1
server.default_advertised_address=127.0.0.1
server.bolt.enabled=true
server.bolt.listen_address=:{port}
server.bolt.advertised_address=:{port}
server.http.enabled=false
server.memory.pagecache.size=1g
db.tx_log.preallocate=false
db.tx_log.rotation.retention_policy=keep_none
dbms.usage_report.enabled=false
dbms.security.auth_minimum_password_length=1
"""
_NGINX_SETTINGS = """
daemon off; master_process off; pid nginx.pid; events {{}}
http {{
    access_log off;
    client_body_temp_path body; proxy_temp_path proxy;
    fastcgi_temp_path fastcgi; uwsgi_temp_path uwsgi; scgi_temp_path scgi;
    server {{ listen 127.0.0.1:{port}; location / {{ return 410; }} {location} }}
}}
"""


def missing_tools():
    return [tool for tool in ("java", "mvn") if not shutil.which(tool)]


def class_path(server):
    folder = CACHE / "-".join(ARTIFACTS[server][0].split(":")[1:])
    folder.mkdir(parents=True, exist_ok=True)
    listing = folder / "classpath"
    with FileLock(folder / "lock"):
        jars = listing.read_text().split(os.pathsep) if listing.exists() else []
        if not (jars and all(Path(jar).exists() for jar in jars)):
            needed = "".join(_DEPENDENCY.format(*name.split(":")) for name in ARTIFACTS[server])
            (folder / "pom.xml").write_text(_POM.format(needed))
            goal = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath"
            command = ["mvn", "-q", "-B", goal, f"-Dmdep.outputFile={listing}"]
            subprocess.run(command, cwd=folder, check=True)
    return listing.read_text()


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def _is_listening(port):
    with suppress(OSError), socket.create_connection(("127.0.0.1", port), 1):
        return True
    return False


@contextmanager
def _running(command, port, folder, **options):
    if _is_listening(port):
        raise RuntimeError(f"port {port} is in use")
    log = folder / "output.log"
    with log.open("w") as output:
        process = subprocess.Popen(command, cwd=folder, stdout=output, stderr=output, **options)
    try:
        deadline = time.monotonic() + 240
        while not _is_listening(port):
            if process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"the server did not start:\n{log.read_text()}")
            time.sleep(0.2)
        yield process
    finally:
        process.kill()
        process.wait()


@contextmanager
def neo4j(port, password):
    java = ["java", "-Xmx3g", "-XX:+UseParallelGC", "-cp", class_path("neo4j")]
    with tempfile.TemporaryDirectory() as name:
        home = Path(name)
        (home / "conf").mkdir()
        (home / "conf" / "neo4j.conf").write_text(_NEO4J_SETTINGS.format(port=port))
        admin = [*java, "org.neo4j.cli.AdminTool", "dbms", "set-initial-password", "--", password]
        places = {"NEO4J_HOME": name, "NEO4J_CONF": str(home / "conf")}
        subprocess.run(admin, env=os.environ | places, check=True, stdout=subprocess.DEVNULL)
        entry = "org.neo4j.server.CommunityEntryPoint"
        command = [*java, entry, f"--home-dir={home}", f"--config-dir={home / 'conf'}"]
        with _running(command, port, home) as process:
            yield process


@contextmanager
def fuseki(port, user, password, scheme):
    """An empty dataset at /terms, which only this user may reach."""
    with tempfile.TemporaryDirectory() as name:
        (Path(name) / "passwords").write_text(f"{user}: {password}\n")
        command = [
            *(
                "java",
                "-cp",
                class_path("fuseki"),
                "org.apache.jena.fuseki.main.cmds.FusekiMainCmd",
            ),
            *("--localhost", f"--port={port}", "--passwd=passwords", f"--auth={scheme}", "--mem"),
            "/terms",
        ]
        with _running(command, port, Path(name)) as process:
            yield process


@contextmanager
def reverse_proxy(port, location):
    """nginx with this `location` block. Any other path is gone, with the status 410."""
    with tempfile.TemporaryDirectory() as name:
        settings = Path(name) / "nginx.conf"
        settings.write_text(_NGINX_SETTINGS.format(port=port, location=location))
        command = ["nginx", "-p", name, "-c", str(settings), "-e", "stderr"]
        with _running(command, port, Path(name)) as process:
            yield process


if __name__ == "__main__":
    if missing_tools():
        sys.exit(f"this needs {' and '.join(missing_tools())}")
    if not os.environ.get("NEO4J_PASSWORD"):
        sys.exit("set NEO4J_PASSWORD to the password that the server is to have")
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt), neo4j(7687, os.environ["NEO4J_PASSWORD"]) as server:
        print("Neo4j is at neo4j://127.0.0.1:7687. Its data goes when it stops.", flush=True)
        server.wait()
