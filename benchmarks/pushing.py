"""Times a push to a throwaway Neo4j, beside a bare load. docs/performance.md has the method."""

import os
import subprocess
import tempfile
from pathlib import Path
from time import perf_counter

import neo4j
import servers
from measuring import COMMAND, WORK, write_files

import termgraph
from termgraph.remote.neo4j.push import SCHEMA
from termgraph.remote.neo4j.push_state import BATCH
from termgraph.runtime.progress import Progress
from termgraph.schema.graph import EDGE_TYPES, LABELS
from termgraph.storage.repository import Repository
from termgraph.tables.graph import ENDS, Graph, rows_of
from termgraph.tables.ownership import with_entry_properties
from termgraph.tables.split_edges import by_labels

PASSWORD = "only-for-this-benchmark"


def push(store: Path, name: str) -> tuple[float, float]:
    """Seconds for the whole command, and its peak memory in MB."""
    start = perf_counter()
    command = [*COMMAND, "neo4j", "push", name, "--store", store]
    _, status, usage = os.wait4(subprocess.Popen(command, stdout=subprocess.DEVNULL).pid, 0)
    assert status == 0
    return perf_counter() - start, usage.ru_maxrss * 1024 / 1e6


def bare_load(driver: neo4j.Driver, graph: Graph) -> float:
    """The same rows and indexes, with no checks. Only the sending is timed."""
    name = graph.lexicon["name"]
    loads = [(f"CREATE (n:{label}) SET n = row", graph[label]) for label in LABELS]
    for type_ in EDGE_TYPES:
        for source, target, edges in by_labels(graph, type_, graph[type_]):
            fields = "".join(f", {c}: row.{c}" for c in edges.column_names if c not in ENDS)
            query = f"""MATCH (a:{source} {{lexicon: $name, id: row.from_id}})
                        MATCH (b:{target} {{lexicon: $name, id: row.to_id}})
                        CREATE (a)-[:{type_} {{lexicon: $name{fields}}}]->(b)"""
            loads.append((query, edges))
    for statement in SCHEMA:
        driver.execute_query(statement)
    seconds = 0.0
    for query, table in loads:
        for at in range(0, len(table), BATCH):
            rows = rows_of(table.slice(at, BATCH))
            start = perf_counter()
            driver.execute_query(f"UNWIND $rows AS row {query}", rows=rows, name=name)
            seconds += perf_counter() - start
    return seconds


def stored(store: Path) -> Graph:
    folder = Repository(store, Progress())
    with folder.reading() as revision:
        [lexicon] = revision.lexicons
        graph = folder.read(lexicon)
    return graph.replacing({"Sense": with_entry_properties(graph)})


def main() -> None:
    write_files("wordnet.olif", "tenth.olif")
    port = servers.free_port()
    uri = f"neo4j://127.0.0.1:{port}"
    os.environ |= {"NEO4J_URI": uri, "NEO4J_PASSWORD": PASSWORD, "NEO4J_USERNAME": "neo4j"}
    os.environ.pop("NEO4J_DATABASE", None)
    with tempfile.TemporaryDirectory(dir=WORK) as name:
        folder = Path(name)
        for lexicon, file in (("warm", "tenth"), ("tenth", "tenth"), ("whole", "wordnet")):
            load = ["load", WORK / f"{file}.olif", "--name", lexicon, "--store", folder / lexicon]
            subprocess.run([*COMMAND, *load], check=True, stdout=subprocess.DEVNULL)
        with servers.neo4j(port, PASSWORD):
            push(folder / "warm", "warm")
            tenth, _ = push(folder / "tenth", "tenth")
            whole, peak = push(folder / "whole", "whole")
        with (
            servers.neo4j(port, PASSWORD),
            neo4j.GraphDatabase.driver(uri, auth=("neo4j", PASSWORD)) as driver,
        ):
            *_, bare = (bare_load(driver, stored(folder / x)) for x in ("warm", "tenth", "whole"))
        small, large = (termgraph.open(folder / x).list()[0]["senses"] for x in ("tenth", "whole"))
    print(f"Push: {whole:.0f} s and {peak:.0f} MB; {whole / bare:.2f} times the bare {bare:.0f} s")
    print(
        f"A tenth: {tenth:.1f} s. {large / small:.1f} times the senses, "
        f"{whole / tenth:.1f} the time"
    )


if __name__ == "__main__":
    main()
