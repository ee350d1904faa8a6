"""Small operations on whole columns of text."""

from collections.abc import Callable, Mapping
from functools import reduce
from typing import TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from termgraph.tables.graph import has_column, strings
from termgraph.tables.indices import Mask
from termgraph.text.normalize import casefold_key, normalize_space, search_key

Column: TypeAlias = pa.Array | pa.ChunkedArray
NULL = pa.scalar(None, pa.string())
# Words in ASCII with one space between them, and with no sign at either end.
_PLAIN = r"^[0-9A-Za-z](?: ?[!-_a-~])*?(?: ?[0-9A-Za-z.])$"


def col(table: pa.Table, name: str) -> Column:
    """A column, which is all null if the table lacks it."""
    return table[name] if has_column(table, name) else pa.nulls(len(table), pa.string())


def selected(table: pa.Table, *names: str) -> pa.Table:
    """Some columns of a table. One that it lacks is all null."""
    return pa.table({name: col(table, name) for name in names})


def is_given(column: Column) -> Mask:
    return np.asarray(pc.is_valid(column))


def empty_to_null(column: Column) -> Column:
    """The column with null for each empty string."""
    return pc.if_else(pc.equal(column, ""), NULL, column)


def any_given(table: pa.Table, names: tuple[str, ...]) -> Column:
    """A mask of the rows that have a value in one of these columns."""
    masks = (pc.is_valid(table[name]) for name in names if has_column(table, name))
    return reduce(pc.or_, masks, pa.repeat(False, len(table)))


def hyphenated(table: pa.Table, names: tuple[str, ...]) -> Column:
    """The values that each row has in these columns, with hyphens between."""
    parts = (
        pc.binary_join_element_wise("-", empty_to_null(col(table, name)), "") for name in names
    )
    whole = pc.binary_join_element_wise(*parts, "", null_handling="replace")
    return pc.utf8_slice_codeunits(whole, 1)


def mapped(column: Column, function: Callable[[str], str | None]) -> Column:
    """`function` of each value, worked out once for each distinct one. Null stays null."""
    encoded = strings(pc.dictionary_encode(column))
    distinct = encoded.dictionary.to_pylist()
    return pa.array(map(function, distinct), pa.string(), size=len(distinct)).take(encoded.indices)


def mask_of(column: Column, test: Callable[[str], object]) -> Column:
    """A mask of the values that pass a test, which is made once for each distinct value."""
    passed = filter(test, pc.unique(column).drop_null().to_pylist())
    return pc.is_in(column, value_set=strings(passed))


def blank_to_null(column: Column) -> Column:
    """The column with null for each text that is empty, or only white space."""
    return pc.if_else(pc.or_(pc.equal(column, ""), pc.utf8_is_space(column)), NULL, column)


def looked_up(ids: Column, values: Mapping[str, object], type_: str = "string") -> Column:
    """The value for each id; null if there is none."""
    if not values:
        return pa.nulls(len(ids), type_)
    return pa.array(values.values(), type_).take(index_in(ids, strings(values)))


def normalize_spaces(column: Column) -> Column:
    """`normalize_space` of each value."""
    return _unless_plain(column, column, normalize_space)


def casefold_keys(column: Column) -> Column:
    """`casefold_key` of each value."""
    is_odd = pc.or_(
        pc.invert(pc.ascii_is_printable(column)),
        pc.or_(
            pc.match_substring(column, "  "),
            pc.or_(pc.starts_with(column, " "), pc.ends_with(column, " ")),
        ),
    )
    odd = mapped(pc.if_else(is_odd, column, NULL), casefold_key)
    return pc.coalesce(odd, pc.ascii_lower(column))


def search_keys(column: Column) -> Column:
    """`search_key` of each value."""
    return _unless_plain(column, pc.ascii_lower(column), search_key)


def _unless_plain(column: Column, if_plain: Column, function: Callable[[str], str]) -> Column:
    is_plain = pc.match_substring_regex(column, _PLAIN)
    return pc.if_else(is_plain, if_plain, mapped(pc.if_else(is_plain, NULL, column), function))


def index_in(values: Column, column: Column) -> Column:
    """The row at which each value first stands in a column; null if it does not."""
    if values.null_count == len(values):
        return pa.nulls(len(values), pa.int64())
    return pc.index_in(values, value_set=strings(column), skip_nulls=True).cast(pa.int64())


def arange(length: int, start: int = 0) -> pa.Array:
    return pa.arange(start, start + length)


def groups(*columns: Column) -> tuple[Column, Column]:
    """Number the distinct rows as they come. Returns each row's number, and the first rows."""
    numbers = pa.repeat(0, len(columns[0]))
    for column in columns:
        encoded = strings(pc.dictionary_encode(column))
        size = len(encoded.dictionary)
        keys = pc.add(pc.multiply(numbers, size + 1), encoded.indices.fill_null(size))
        numbers = pc.dictionary_encode(keys).indices.cast(pa.int64())
    return numbers, pc.index_in(pc.unique(numbers), value_set=numbers)
