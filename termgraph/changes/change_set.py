"""What a user asks to change in one lexicon, whether by a query, in Neo4j or in RDF."""

from termgraph.schema.graph import TABLES
from termgraph.tables.diff import TableDiff
from termgraph.tables.graph import Row


class ChangeSet(dict[str, TableDiff]):
    """The rows to create, change and delete, by table. A table is added when it is first used."""

    def __missing__(self, name: str) -> TableDiff:
        return self.setdefault(name, TableDiff())


def differing(name: str, old: Row, new: Row) -> Row:
    """The visible properties that have changed, with their new values."""
    names = (prop.name for prop in TABLES[name].visible)
    return {prop: new.get(prop) for prop in names if old.get(prop) != new.get(prop)}
