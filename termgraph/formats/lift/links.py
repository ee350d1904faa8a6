"""Resolves refs to the entries and senses that they name, or else to stubs."""

from collections import defaultdict
from functools import cached_property
from itertools import chain, count
from operator import itemgetter

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.runtime.notices import Notices
from termgraph.schema.graph import COMPONENT
from termgraph.tables import spelling
from termgraph.tables.columns import NULL, arange, col, index_in
from termgraph.tables.graph import Row, concatenate, is_in, rows_of, strings, with_column
from termgraph.text.normalize import normalize_space

_WORDS = ("Entry", "Sense")
_STUB = pa.schema(
    {"n": pa.int64(), "line": pa.int64(), "stub": pa.bool_()}
    | dict.fromkeys(("source_id", "keep_id"), pa.string())
)


def resolve(tables: dict[str, pa.Table], notices: Notices) -> None:
    """Give each link a `to_n`, and add the stubs to the entries and senses."""
    if "Entry" not in tables:
        return
    links = _Links(tables, notices)
    tables |= links.resolved({x: tables[x] for x in ("RELATES", "REFERS_TO") if x in tables})
    for label, rows in links.stubs.items():
        stubs = pa.Table.from_pylist(rows, _STUB)
        # After an edit, a ref may miss a node that is still there, and which keeps its own id.
        for words in (tables[x] for x in _WORDS if x in tables):
            is_taken = is_in(stubs["keep_id"], col(words, "keep_id"))
            stubs = with_column(stubs, "keep_id", pc.if_else(is_taken, NULL, stubs["keep_id"]))
        tables[label] = concatenate([tables[label], stubs])


class _Links:
    def __init__(self, tables: dict[str, pa.Table], notices: Notices) -> None:
        self.stubs: defaultdict[str, list[Row]] = defaultdict(list)
        self._notices = notices
        self._stub_numbers: dict[str | int, int] = {}
        self._numbers = count(sum(map(len, tables.values())))
        words = (tables[label] for label in _WORDS if label in tables)
        parts = [x.select(["n", "line"]).append_column("id", col(x, "source_id")) for x in words]
        named = concatenate(parts).filter(pc.field("id") != "")
        self._named = named.combine_chunks().sort_by("n")
        self._note_repeated_ids()

    def resolved(self, tables: dict[str, pa.Table]) -> dict[str, pa.Table]:
        """Find each link's target: by whole columns if its ref is exact, else one by one."""
        numbers, ids = self._named["n"], self._named["id"]
        exact = {x: strings(numbers.take(index_in(col(t, "ref"), ids))) for x, t in tables.items()}
        others = {x: rows_of(table.filter(pc.is_null(exact[x]))) for x, table in tables.items()}
        for link in sorted(chain(*others.values()), key=itemgetter("n")):
            link["to_n"], link["spelling"] = self._resolve(link)
        for name, targets in exact.items():
            for column, known in (
                ("to_n", targets),
                ("spelling", pa.nulls(len(targets), "string")),
            ):
                found = pa.array([link[column] for link in others[name]], known.type)
                values = pc.replace_with_mask(known, pc.is_null(targets), found)
                tables[name] = with_column(tables[name], column, values)
        return tables

    def _resolve(self, link: Row) -> tuple[int, str | None]:
        ref, line = link.get("ref"), link["line"]
        if ref and (found := self._by_tidy_id.get(normalize_space(ref))):
            self._notices.add("ref matches an id only after normalisation", repr(ref), line)
            return found[0], spelling.encode({"ref": (ref, found[1])})
        kind = "ref to an unknown id, kept as a stub" if ref else "empty ref"
        if ref or link.get("type") != COMPONENT:
            self._notices.add(kind, repr(ref or ""), line)
        # Empty refs name nothing, so only the forms of one variant share a target.
        key = ref or link["group_n" if "group_n" in link else "n"]
        if key not in self._stub_numbers:
            self._stub_numbers[key] = n = next(self._numbers)
            stub = {"n": n, "source_id": ref, "line": line, "keep_id": link.get("keep_target")}
            label = "Sense" if link["from_label"] == "Sense" else "Entry"
            self.stubs[label].append(stub | {"stub": True})
        return self._stub_numbers[key], None

    @cached_property
    def _by_tidy_id(self) -> dict[str, tuple[int, str]]:
        pairs = zip(*(self._named[name].to_pylist()[::-1] for name in ("n", "id")), strict=True)
        return {normalize_space(source_id): (n, source_id) for n, source_id in pairs}

    def _note_repeated_ids(self) -> None:
        ids = self._named["id"]
        if len(ids) > pc.count_distinct(ids).as_py():
            again = self._named.filter(pc.not_equal(index_in(ids, ids), arange(len(ids))))
            example, line = repr(again["id"][0].as_py()), again["line"][0].as_py()
            self._notices.add("id repeated, refs go to the first", example, line, len(again))
