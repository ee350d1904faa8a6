"""Connects to the Neo4j that the environment names, and puts its errors into words."""

import logging
import os
from collections.abc import Iterator
from contextlib import contextmanager
from urllib.parse import urlsplit

import neo4j
from neo4j.exceptions import AuthError, DriverError, Neo4jError

from termgraph.errors import ServerError

# Else Python prints the driver's log of each retry to standard error.
logging.getLogger("neo4j").addHandler(logging.NullHandler())


def address() -> str:
    uri = os.environ.get("NEO4J_URI", "").strip()
    if not uri:
        raise ServerError("set NEO4J_URI to the server's address, such as neo4j://localhost:7687")
    if "@" in uri:
        raise ServerError("NEO4J_URI must hold no credentials; set NEO4J_USERNAME, NEO4J_PASSWORD")
    try:
        parts = urlsplit(uri)
        scheme, _ = parts.scheme, parts.port
    except ValueError as error:
        raise ServerError(f"NEO4J_URI, {uri!r}, is not valid: {error}") from None
    if scheme.partition("+")[0] not in ("neo4j", "bolt"):
        raise ServerError(
            f"NEO4J_URI, {uri!r}, is not valid: it must start with neo4j:// or bolt://, as in "
            "neo4j://localhost:7687; an http address is that of Neo4j's web pages"
        )
    return uri


@contextmanager
def connected(*, write: bool) -> Iterator[neo4j.Session]:
    """Yield a session. Raises ServerError for whatever the driver or the server raises."""
    uri, user = address(), os.environ.get("NEO4J_USERNAME") or "neo4j"
    password = os.environ.get("NEO4J_PASSWORD")
    try:
        with _driver(uri, (user, password) if password else None) as driver:
            database = os.environ.get("NEO4J_DATABASE") or None
            mode = neo4j.WRITE_ACCESS if write else neo4j.READ_ACCESS
            with driver.session(database=database, default_access_mode=mode) as session:
                _probe(session)
                yield session
    except AuthError:
        hint = "check NEO4J_USERNAME and NEO4J_PASSWORD" if password else "set NEO4J_PASSWORD"
        raise ServerError(f"Neo4j at {uri} refused the user {user!r}; {hint}") from None
    except Neo4jError as error:
        raise ServerError(f"Neo4j at {uri} says: {error.message}") from None
    except (DriverError, OSError) as error:
        cause = str(error).partition("\n")[0]
        raise ServerError(f"Neo4j at {uri} cannot be reached: {cause}") from None


def _probe(session: neo4j.Session) -> None:
    """Run a query that is not retried, so that a wrong address is told at once."""
    try:
        session.run("RETURN 1").consume()
    except ValueError as error:
        # The driver raises this for some host names that cannot be resolved.
        raise OSError(str(error)) from None


def _driver(uri: str, auth: tuple[str, str] | None) -> neo4j.Driver:
    try:
        quiet = neo4j.NotificationMinimumSeverity.OFF
        return neo4j.GraphDatabase.driver(uri, auth=auth, notifications_min_severity=quiet)
    except (ValueError, DriverError) as error:
        raise ServerError(f"NEO4J_URI, {uri!r}, is not valid: {error}") from None
