"""An index applies an edit, and is never changed while somebody has it open."""

from random import Random

import pytest
from random_edits import LEXICONS
from support import PUMPS, column, pick, read, saved

import termgraph
from termgraph.indexes import row_files, rows
from termgraph.indexes.words.index import FILES
from termgraph.tables.graph import ENDS, SERIAL, rows_of
from termgraph.tables.mentions import MENTIONING, mentioned_ids
from termgraph.tables.names import NAMED, name_keys
from termgraph.tables.row_source import MENTION, NAME

ROTORS = "MATCH (e:Entry {lemma: 'rotor'}) RETURN count(*)"


def folders(store, kind):
    return set((store.path / "indexes" / kind).iterdir())


def test_an_index_that_nobody_has_open_is_not_copied(store):
    store.load(PUMPS)
    assert (store.lookup("rotor"), column(store.cypher(ROTORS))) == ([], [0])
    before = folders(store, "words"), folders(store, "cypher")
    store.change("impeller", rename="rotor")
    assert (len(store.lookup("rotor")), column(store.cypher(ROTORS))) == (1, [1])
    assert (folders(store, "words"), folders(store, "cypher")) == before


def test_an_index_that_is_open_keeps_its_answers(store):
    store.load(PUMPS)
    held, tables = store._words.current(), [name for file in FILES.values() for name in file]
    before = [held.rows(f"SELECT * FROM {name}") for name in tables]
    with termgraph.open(store.path) as other:
        other.change("impeller", rename="rotor")
        assert len(other.lookup("rotor")) == 1
    assert [held.rows(f"SELECT * FROM {name}") for name in tables] == before
    assert len(store.lookup("rotor")) == 1


@pytest.mark.parametrize("format_", LEXICONS)
def test_the_row_index_finds_what_a_scan_finds(tmp_path, monkeypatch, format_):
    monkeypatch.setattr(row_files, "_BATCH_ROWS", 4)
    monkeypatch.setattr(row_files, "_BLOCK_KEYS", 3)
    graph = read(saved(LEXICONS[format_](Random(1))))[0]
    row_files.write(tmp_path, graph)
    index = row_files.RowFiles(tmp_path, graph.numbered)
    for name, table in graph.tables.items():
        all_ = rows_of(table)
        keys = {x: [{row[x]} for row in all_] for x in ("id", *ENDS) if x in table.column_names}
        if name in NAMED:
            keys[NAME] = [name_keys(name, row, graph.mapping) for row in all_]
        if name in MENTIONING:
            keys[MENTION] = list(map(mentioned_ids, all_))
        for column_, of_rows in keys.items():
            for key in {"nothing"}.union(*of_rows):
                found = sorted(pick(index.where(name, column_, [key]), SERIAL))
                assert found == [at for at, own in enumerate(of_rows) if key in own]


@pytest.mark.parametrize("damage", [b"", b"x" * 5000, None])
@pytest.mark.parametrize("file", ["keys", "tables", "contents.json"])
@pytest.mark.slow_after(3)
def test_a_damaged_row_index_is_built_again(store, monkeypatch, file, damage):
    monkeypatch.setattr(rows, "_LEAST_ROWS", 0)
    store.load(PUMPS)
    [path] = store.path.glob(f"indexes/rows/*/{file}")
    path.unlink() if damage is None else path.write_bytes(damage)
    for old, new in (("impeller", "rotor"), ("rotor", "runner")):
        with termgraph.open(store.path) as again:
            again.change(old, rename=new)
            assert pick(again.translate(new), "lemma") == ["Laufrad"]
    assert len(folders(store, "rows")) == 1
    assert not path.parent.exists()
