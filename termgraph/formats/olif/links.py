"""Resolves cross-references and transfers to the senses that they name, or else to stubs."""

from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.formats.olif.grammar import IDS, KEYS, NAMES
from termgraph.formats.olif.targets import Keys, Target, Targets
from termgraph.formats.olif.values import is_true
from termgraph.runtime.notices import Notices
from termgraph.tables import spelling
from termgraph.tables.columns import any_given, col, empty_to_null, mapped
from termgraph.tables.graph import Row, rows_of, strings, with_column, without_columns
from termgraph.tables.stubs import UNKNOWN_ID
from termgraph.text.normalize import casefold_key, normalize_space

_Spelling = dict[str, tuple[str | None, Any]]
_NAMING = (
    *NAMES,
    "ref",
    "xml_lang",
    "default",
    "source",
    "line",
    "keep_target",
    "keep_target_entry",
)
_STUB = pa.schema(
    {
        **dict.fromkeys((*NAMES, "keep_id", "keep_entry"), pa.string()),
        "line": pa.int64(),
        "stub": pa.bool_(),
    }
)


class Links:
    def __init__(self, senses: pa.Table, notices: Notices) -> None:
        self._senses = senses
        self._notices = notices
        self._targets = Targets(senses, notices)
        self._stubs: dict[Keys, Target] = {}
        self._stub_rows: list[Row] = []
        self._note_repeated_ids()

    def resolved(self, label: str, links: pa.Table) -> pa.Table:
        """The links with a `target`: a row of the senses, to which `stubs` are to be appended."""
        user_ids = strings(col(self._senses, "source_id"))
        targets = pc.index_in(empty_to_null(col(links, "ref")), value_set=user_ids, skip_nulls=True)
        spellings = pa.nulls(len(links), pa.string())

        # Links that give a user ID and no more are done. The others go one by one.
        others = strings(pc.or_(pc.is_null(targets), any_given(links, (*NAMES, "default"))))
        naming = links.select([name for name in _NAMING if name in links.schema.names])
        batches = (pa.table(batch) for batch in naming.filter(others).to_batches(10_000))
        found = [self._resolve(label, link) for batch in batches for link in rows_of(batch)]
        if found:
            rows, spelled = zip(*found, strict=True)
            targets = pc.replace_with_mask(targets, others, pa.array(rows, targets.type))
            spellings = pc.replace_with_mask(spellings, others, pa.array(spelled, pa.string()))

        links = without_columns(links, *NAMES)
        if label == "Transfer":
            flags = mapped(col(links, "default"), lambda flag: "yes" if is_true(flag) else None)
            links = with_column(links, "is_default", pc.is_valid(flags))
        return with_column(with_column(links, "target", targets), "spelling", spellings)

    def stubs(self) -> pa.Table:
        return pa.Table.from_pylist(self._stub_rows, _STUB)

    def _resolve(self, label: str, link: Row) -> tuple[int, str | None]:
        ref = link.get("ref")
        given = {name: link[name] for name in NAMES if link.get(name) is not None}
        target = (ref and self._targets.by_id(ref)) or self._find(label, link, given)
        spelled = self._spelled_names(given, target, link["line"])
        if ref is not None and ref != target.source_id:
            meant = (x for x in target.ids if x and normalize_space(x) == normalize_space(ref))
            spelled["ref"] = (ref, next(meant, None))
        if (flag := link.get("default")) is not None:
            spelled["default"] = (flag, is_true(flag))
        return target.row, spelling.encode(spelled)

    def _spelled_names(self, given: Row, target: Target, line: int) -> _Spelling:
        """Where a link's keys and IDs are not its target's, letter for letter."""
        names = [*KEYS, *given] if given.keys() & KEYS else given
        pairs = {name: (given.get(name), getattr(target, name)) for name in names}
        spelled = {name: (own, meant) for name, (own, meant) in pairs.items() if own != meant}
        if any(a and b and casefold_key(a) != casefold_key(b) for a, b in spelled.values()):
            lemma = repr(given.get("lemma"))
            self._notices.add(
                "a link's ID and keys disagree, so the link follows the ID", lemma, line
            )
        return spelled

    def _find(self, label: str, link: Row, given: Row) -> Target:
        """The target of a link that has no ID, or an unknown one: a sense, or else a stub."""
        line, ref = link["line"], link.get("ref")
        names = {**given, "source_id": ref}
        found = None
        if "lemma" in given:
            if link.get("xml_lang"):
                names.setdefault("lang", link["xml_lang"])
            if label == "Relation":
                names.setdefault("lang", self._targets.all[link["source"]].lang)
            found = self._targets.by_keys(tuple(map(names.get, KEYS)), line)
        elif key_id := given.get("key_id") or given.get("key_universal_id"):
            found = self._targets.by_id(key_id)
        if found:
            return found

        if "lemma" not in given:
            self._notices.add(UNKNOWN_ID, repr(ref or ""), line)
        identity = tuple(map(names.get, NAMES))
        if identity not in self._stubs or not any(identity):
            self._stubs[identity] = Target(len(self._senses) + len(self._stub_rows), *identity)
            keep = {"keep_id": link.get("keep_target"), "keep_entry": link.get("keep_target_entry")}
            self._stub_rows.append({**names, **keep, "stub": True, "line": line})
        return self._stubs[identity]

    def _note_repeated_ids(self) -> None:
        for name in IDS:
            ids = empty_to_null(col(self._senses, name))
            if pc.count_distinct(ids).as_py() == len(ids) - ids.null_count:
                continue
            seen = set()
            for id_, line in zip(ids.to_pylist(), self._senses["line"].to_pylist(), strict=True):
                if id_ and id_ in seen:
                    self._notices.add(
                        "an ID is repeated, so links go to the first entry that has it",
                        repr(id_),
                        line,
                    )
                seen.add(id_)
