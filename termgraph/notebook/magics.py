"""The cell magics of a notebook."""

from argparse import Namespace
from typing import Any

from IPython.core.magic import Magics, cell_magic, magics_class
from IPython.core.magic_arguments import argument, magic_arguments, parse_argstring

from termgraph.api.store import Store
from termgraph.dialect.lexer import parameter_names
from termgraph.errors import TermgraphError
from termgraph.output.rows import Rows

_store_option = argument(
    "-s",
    "--store",
    help="A variable that holds a store, or a folder. Default: the notebook's only store.",
)
_out_option = argument("-o", "--out", metavar="NAME", help="A variable to put the rows in.")


def register(shell: Any) -> None:
    shell.register_magics(_Queries)


@magics_class
class _Queries(Magics):
    shell: Any

    @magic_arguments()
    @_store_option
    @_out_option
    @argument("--write", action="store_true", help="Let it edit the graph, as a new revision.")
    @argument("--engine", default="cypher", help="cypher, the embedded one, or neo4j.")
    @argument("--untrusted", action="store_true", help="Keep it from files and extensions.")
    @cell_magic
    def cypher(self, line: str, cell: str) -> Rows:
        """Run the cell as Cypher. `$name` is the notebook's variable of that name."""
        options, variables = parse_argstring(self.cypher, line), self.shell.user_ns
        given = {x: variables[x] for x in parameter_names(cell) if x in variables}
        flags = {name: getattr(options, name) for name in ("write", "engine", "untrusted")}
        rows = self._store(options).cypher(cell, given, **flags)
        return self._kept(rows, options)

    @magic_arguments()
    @_store_option
    @_out_option
    @cell_magic
    def sparql(self, line: str, cell: str) -> Rows:
        """Run the cell as SPARQL."""
        options = parse_argstring(self.sparql, line)
        return self._kept(self._store(options).sparql(cell), options)

    def _store(self, options: Namespace) -> Store:
        variables = self.shell.user_ns.items()
        stores = {k: v for k, v in variables if isinstance(v, Store) and not k.startswith("_")}
        if options.store:
            return stores.get(options.store) or Store(options.store.strip("\"'"))
        if len({store.path for store in stores.values()}) > 1:
            raise TermgraphError(f"say which store with --store: {', '.join(stores)}")
        return next(iter(stores.values()), None) or Store()

    def _kept(self, rows: Rows, options: Namespace) -> Rows:
        if options.out:
            self.shell.user_ns[options.out] = rows
        return rows
