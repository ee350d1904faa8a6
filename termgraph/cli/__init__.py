"""The command line: a thin layer over the store object."""

import io
import sys

from termgraph.cli import care, lexicons, neo4j, publishing, queries, questions
from termgraph.cli.app import app
from termgraph.cli.output import printable
from termgraph.errors import TermgraphError

for command in (
    *(lexicons.load, lexicons.list_, lexicons.drop, lexicons.export),
    *(questions.lookup, questions.translate, questions.tree),
    *(queries.query, queries.cypher, queries.sparql),
    *(care.check, care.log, care.undo),
    *(publishing.base, publishing.serve, publishing.publish),
):
    app.command(command.__name__.rstrip("_"))(command)
app.add_typer(neo4j.commands, name="neo4j")


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A terminal shows what it can. A file or a pipe gets UTF-8, whatever the locale.
        encoding = None if sys.stdout.isatty() else "utf-8"
        sys.stdout.reconfigure(encoding=encoding, errors="backslashreplace")
    try:
        app(prog_name="termgraph")
    except TermgraphError as error:
        print(f"error: {printable(str(error))}", file=sys.stderr)
        sys.exit(1)
