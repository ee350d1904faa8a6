"""The columns of each result, as the product gives them. columns.toml says what each means."""

import tempfile
import tomllib
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import NamedTuple

from support import OLIF

import termgraph
from termgraph.api import remote
from termgraph.search.query_library import library


class Result(NamedTuple):
    title: str
    commands: list[str]
    methods: list[str]
    columns: dict[str, str]

    @property
    def anchor(self):
        return self.title.lower().replace(" ", "-")


@cache
def _described():
    tables = tomllib.loads(Path(__file__).with_name("columns.toml").read_text("utf-8"))
    return [Result(title, **table) for title, table in tables.items()]


def result_of(method):
    return next((x for x in _described() if method in x.methods), None)


@contextmanager
def _example_store():
    with tempfile.TemporaryDirectory() as folder, termgraph.open(Path(folder, "store")) as store:
        store.load(OLIF)
        yield store


def _real_columns():
    """Call each method. The two that need a server have their columns as constants."""
    with _example_store() as store:
        copy = store.path.with_name("copy.xml")
        rows = {
            **{x: getattr(store, x)() for x in ("list", "log", "check", "dataset", "query")},
            **{x: getattr(store, x)("eat") for x in ("lookup", "translate", "tree")},
            "neighbourhood": store.neighbourhood("eat"),
            "scan": store.scan(text="eat", lang="en"),
            "export": store.export("olif", copy),
            "load": store.load(copy),
            "drop": store.drop("copy"),
            "create": store.create("new"),
            "undo": store.undo(),
            "add": store.add("foal", lang="en"),
            "change": store.change("foal", note="young"),
            "remove": store.remove("foal"),
            "diff": store.diff("olif"),
            "merge": store.merge("olif", copy),
            "merge_files": termgraph.merge_files(OLIF, copy, OLIF),
        }
    columns = {method: result.columns for method, result in rows.items()}
    remote_columns = {"publish": remote.PUBLISH_COLUMNS, "neo4j_push": remote.PUSH_COLUMNS}
    return columns | remote_columns | {"neo4j_pull": columns["list"]}


@cache
def results():
    """Raises ValueError unless columns.toml describes exactly the columns that there are."""
    real, parts = _real_columns(), []
    for result in _described():
        described = {name for names in result.columns for name in names.split()}
        for method in result.methods:
            if differing := described ^ set(real[method]):
                raise ValueError(f"columns.toml and `{method}` differ in {sorted(differing)}")
        rows = (f"| {_listed(x.split())} | {meaning} |" for x, meaning in result.columns.items())
        commands = f"Commands: {_listed(result.commands)}. " * bool(result.commands)
        parts += f"## {result.title}", f"{commands}Python: {_listed(result.methods)}."
        parts.append("\n".join(("| Column | Meaning |", "|---|---|", *rows)))
    return "\n\n".join(parts) + "\n"


@cache
def query_library():
    lines = ["| Query | What it gives | Columns |", "|---|---|---|"]
    values = {"category": "semType", "to": "de"}
    with _example_store() as store:
        for name, query in library().items():
            needed = {x.name: values.get(x.name, "dog") for x in query.parameters if not x.optional}
            usage = (f"[{x.name}=]" if x.optional else f"{x.name}=" for x in query.parameters)
            columns = ", ".join(store.query(name, engine="sparql", **needed).columns)
            lines.append(f"| `{' '.join((name, *usage))}` | {query.purpose} | {columns} |")
    return "\n".join(lines) + "\n"


def _listed(names):
    return ", ".join(f"`{name}`" for name in names)
