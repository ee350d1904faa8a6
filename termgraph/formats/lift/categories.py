"""Links the elements of LIFT ranges to their parents, and traits to the elements they name."""

import pyarrow as pa

from termgraph.identity.new_ids import Ids
from termgraph.runtime.notices import Notices
from termgraph.schema.mapping import FormatMapping
from termgraph.tables import spelling
from termgraph.tables.builder import GraphBuilder
from termgraph.tables.columns import col
from termgraph.tables.graph import Row
from termgraph.text.normalize import casefold_key, domain_code, normalize_space


class Categories:
    def __init__(
        self, builder: GraphBuilder, ids: Ids, mapping: FormatMapping, notices: Notices
    ) -> None:
        self._mapping = mapping
        self._builder = builder
        self._ids = ids
        self._notices = notices
        self._schemes = set(mapping.ranges.get("categories", ()))
        self._defined_schemes: set[str] = set()
        self._exact: dict[tuple[str, str], Row] = {}
        self._tidy: dict[tuple[str, str], Row] = {}
        self._numbered: dict[tuple[str, str | None], list[Row]] = {}
        self._children: list[tuple[Row, str, Notices]] = []
        self._traits: dict[tuple[str, str], tuple[int, dict[str, None]]] = {}

    def declare(self, scheme: str) -> None:
        self._schemes.add(casefold_key(scheme))

    def define(self, category: Row, parent: str | None, notices: Notices) -> None:
        scheme, name = casefold_key(category["scheme"]), category.get("name")
        self._defined_schemes.add(scheme)
        if name is not None:
            self._exact.setdefault((scheme, name), category)
            self._tidy.setdefault((scheme, normalize_space(name)), category)
        if domain_code(name) and self._mapping.is_subject_range(scheme):
            self._numbered.setdefault((scheme, domain_code(name)), []).append(category)
        if parent is not None:
            self._children.append((category, parent, notices))

    def note_traits(self, traits: pa.Table) -> None:
        """Remember traits for `link`. Each has `name`, `value`, `line` and `from_id`."""
        columns = (col(traits, name).to_pylist() for name in ("name", "value", "line", "from_id"))
        for name, value, line, owner in zip(*columns, strict=True):
            if name and value:
                self._traits.setdefault((name, value), (line, {}))[1][owner] = None

    def link(self) -> None:
        for category, parent, notices in self._children:
            found = self._find(category["scheme"], parent, category["line"], notices)
            edge: Row = {"from_id": category["id"], "to_id": found["id"]}
            if found["name"] != parent:
                edge["spelling"] = spelling.encode({"parent": (parent, found["name"])})
            self._builder.add("SUBCATEGORY_OF", edge)

        members: dict[str, dict[str, None]] = {}
        for (name, value), (line, owners) in self._traits.items():
            if casefold_key(name) in self._schemes:
                found = self._find(name, value, line, self._notices)
                members.setdefault(found["id"], {}).update(owners)
        for category_id, owners in members.items():
            for owner in owners:
                self._builder.connect("IN_CATEGORY", owner, category_id)

    def _find(self, scheme: str, name: str, line: int, notices: Notices) -> Row:
        key = (casefold_key(scheme), normalize_space(name))
        found = self._exact.get((key[0], name)) or self._tidy.get(key)
        # Older FieldWorks has 1.5.1 in the range and "1.5.1 Tree" in a trait.
        if found is None and len(alike := self._numbered.get((key[0], domain_code(name)), [])) == 1:
            found = alike[0]
        if found is None:
            if key[0] in self._defined_schemes and not self._mapping.is_range_of(
                "built-in", scheme
            ):
                notices.add("value not in its range, kept as a stub", f"{scheme} {name!r}", line)
            id_ = self._ids.named("category", f"{scheme}-{name}")
            found = {"id": id_, "scheme": scheme, "name": name, "stub": True, "line": line}
            self._tidy[key] = found
            self._builder.add("Category", found)
        return found
