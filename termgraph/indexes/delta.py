"""Finds out whether an index is only a few values behind a revision, as after a small edit."""

from collections import defaultdict
from contextlib import suppress

from termgraph.derive.cross_lexicon import LINKING_TABLES, same_as
from termgraph.errors import StoreError
from termgraph.schema.graph import FROM_ENTRY
from termgraph.storage.lexicon_reader import LexiconReader
from termgraph.storage.manifest import Revision, StoredLexicon
from termgraph.storage.repository import Repository
from termgraph.tables.diff import changed_values
from termgraph.tables.graph import Graph, Row, is_in, rows_of
from termgraph.tables.ownership import entries_of_senses

# In one table. Values are set one by one, so for many it is quicker to build anew.
_MOST_NODES = 500
# By label and id.
Values = dict[str, dict[str, Row]]


def changed_since(repo: Repository, held: list[str], revision: Revision) -> Values | None:
    """The values that differ from the `held` folders of tables. None if more than values differ."""
    if len(held) != len(revision.lexicons):
        return None
    kept = {x.folder: x for past in repo.history().values() for x in past.lexicons}
    # If an old table is damaged, the index is built from the new ones.
    with suppress(StoreError):
        if set(held) <= kept.keys():
            return _values(repo, [kept[name] for name in held], list(revision.lexicons))
    return None


def _values(
    repo: Repository, olds: list[StoredLexicon], news: list[StoredLexicon]
) -> Values | None:
    values: defaultdict[str, dict[str, Row]] = defaultdict(dict)
    for old, new in zip(olds, news, strict=True):
        if (old.name, old.tables, old.counts) != (new.name, new.tables, new.counts):
            return None
        # An index holds the upgraded tables, which are not the stored ones.
        if old != new and not (old.is_current and new.is_current):
            return None
        for name in (x for x in new.tables if _may_differ(old, new, x)):
            before, after = (repo.read(x, [name]) for x in (old, new))
            if (found := changed_values(name, before, after, _MOST_NODES)) is None:
                return None
            _merge(values[name], found)
            if name == "Entry":
                senses = repo.read(new, ("HAS_SENSE", "HAS_SUBSENSE"))
                _merge(values["Sense"], _repeated(senses, found))
    if len(news) > 1 and values.keys() & LINKING_TABLES:
        reader = LexiconReader(repo)
        graphs = (Graph.union([reader.read(x, LINKING_TABLES) for x in xs]) for xs in (olds, news))
        if not same_as(next(graphs)).equals(same_as(next(graphs))):
            return None
    return values


def _merge(rows: dict[str, Row], more: dict[str, Row]) -> None:
    for id_, row in more.items():
        rows.setdefault(id_, {}).update(row)


def _may_differ(old: StoredLexicon, new: StoredLexicon, table: str) -> bool:
    return not old.checksums or old.checksums[table] != new.checksums.get(table)


def _repeated(graph: Graph, entries: dict[str, Row]) -> dict[str, Row]:
    """What senses repeat of these entries' new values."""
    edges, names = entries_of_senses(graph), [prop.name for prop in FROM_ENTRY]
    senses = {
        edge["to_id"]: {k: v for k, v in entries[edge["from_id"]].items() if k in names}
        for edge in rows_of(edges.filter(is_in(edges["from_id"], entries)))
    }
    return {id_: row for id_, row in senses.items() if row}
