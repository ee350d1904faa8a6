"""Links the elements of LIFT ranges to their parents, and traits to the elements they name."""

from functools import cache

import numpy as np
import pyarrow.compute as pc

from termgraph.formats.lift.multitexts import Multitexts
from termgraph.formats.xml.to_graph import NodeMaker
from termgraph.runtime.notices import Notices
from termgraph.schema.mapping import FormatMapping
from termgraph.tables import spelling
from termgraph.tables.columns import col, empty_to_null, groups, is_given, mask_of, selected
from termgraph.tables.graph import Row, rows_of, strings, with_column
from termgraph.text.normalize import casefold_key, domain_code, normalize_space


class Categories:
    def __init__(self, nodes: NodeMaker, mapping: FormatMapping, notices: list[Notices]) -> None:
        """Name the ranges and their elements. `notices` has those of each file, in order."""
        self._nodes, self._mapping, self._notices = nodes, mapping, notices
        self._builder, self._ids = nodes.builder, nodes.ids
        # A file has few ranges, and thousands of elements in them.
        self._key, self._is_subject_range = cache(casefold_key), cache(mapping.is_subject_range)
        self._defined_schemes: set[str] = set()
        self._exact: dict[tuple[str, str], Row] = {}
        self._tidy: dict[tuple[str, str], Row] = {}
        self._numbered: dict[tuple[str, str | None], list[Row]] = {}

        records = nodes.records
        numbers, schemes = records.of("Scheme")
        names = strings(pc.fill_null(col(schemes, "name"), ""))
        self._schemes = {
            *mapping.ranges.get("categories", ()),
            *map(casefold_key, names.to_pylist()),
        }
        is_named = is_given(empty_to_null(names))
        nodes.name(numbers[is_named], "scheme", names.filter(is_named))

        numbers, table = records.of("Category")
        schemes = names.take(records.row[records.parent[numbers]])
        keys = pc.binary_join_element_wise(schemes, pc.fill_null(col(table, "name"), ""), "-")
        nodes.name(numbers, "category", keys)
        table = with_column(with_column(table, "scheme", schemes), "id", nodes.ids_of(numbers))
        self._table = with_column(table, "spelling", spelling.implied("scheme", schemes))

    def add(self, multitexts: Multitexts) -> None:
        """Add the ranges, their elements, and the edges to those."""
        records = self._nodes.records
        numbers = records.of("Category")[0]
        self._nodes.add_owned("Scheme", *records.of("Scheme"))
        self._nodes.add_owned("Category", numbers, self._table)
        rows = rows_of(selected(self._table, "id", "scheme", "name", "parent", "line"))
        for category in rows:
            self._define(category)
        files = np.searchsorted(records.of("File")[0], numbers).tolist()
        for category, file in zip(rows, files, strict=True):
            if category.get("parent") is not None:
                self._link_to_parent(category, self._notices[file])
        self._add_members(multitexts)

    def _define(self, category: Row) -> None:
        scheme, name = self._key(category["scheme"]), category.get("name")
        self._defined_schemes.add(scheme)
        if name is not None:
            self._exact.setdefault((scheme, name), category)
            self._tidy.setdefault((scheme, normalize_space(name)), category)
        if self._is_subject_range(scheme) and (code := domain_code(name)):
            self._numbered.setdefault((scheme, code), []).append(category)

    def _link_to_parent(self, category: Row, notices: Notices) -> None:
        parent = category["parent"]
        found = self._find(category["scheme"], parent, category["line"], notices)
        edge: Row = {"from_id": category["id"], "to_id": found["id"]}
        if found["name"] != parent:
            edge["spelling"] = spelling.encode({"parent": (parent, found["name"])})
        self._builder.add("SUBCATEGORY_OF", edge)

    def _add_members(self, multitexts: Multitexts) -> None:
        """Put each entry, sense and form in the categories that its traits name."""
        records = self._nodes.records
        numbers, traits = records.of("Trait")
        traits = selected(traits, "name", "value", "line")
        in_a_range = mask_of(
            traits["name"], lambda name: name and casefold_key(name) in self._schemes
        )
        is_member = np.asarray(in_a_range) & is_given(empty_to_null(traits["value"]))
        is_member &= records.has_label(
            multitexts.whole(records.parent[numbers]), "Entry", "Sense", "Form"
        )
        traits = traits.filter(is_member)
        distinct, firsts = groups(traits["name"], traits["value"])
        found = strings(
            self._find(trait["name"], trait["value"], trait["line"], self._notices[0])["id"]
            for trait in rows_of(traits.take(firsts))
        )
        owners, rows = multitexts.owners(numbers[is_member])
        self._nodes.add_memberships(owners, found.take(distinct).take(rows))

    def _find(self, scheme: str, name: str, line: int, notices: Notices) -> Row:
        if found := self._exact.get((self._key(scheme), name)):
            return found
        key = (self._key(scheme), normalize_space(name))
        found = self._tidy.get(key)
        # Older FieldWorks has 1.5.1 in the range and "1.5.1 Tree" in a trait.
        if found is None and len(alike := self._numbered.get((key[0], domain_code(name)), [])) == 1:
            found = alike[0]
        if found is None:
            if key[0] in self._defined_schemes and not self._mapping.is_range_of(
                "built-in", scheme
            ):
                notices.add(
                    "a value is not in its range (the list of allowed values), "
                    "and is kept as a stub",
                    f"{scheme} {name!r}",
                    line,
                )
            id_ = self._ids.named("category", f"{scheme}-{name}")
            found = {"id": id_, "scheme": scheme, "name": name, "stub": True, "line": line}
            self._tidy[key] = found
            self._builder.add("Category", found)
        return found
