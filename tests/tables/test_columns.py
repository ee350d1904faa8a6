"""What is done to a whole column gives what is done to each of its texts."""

import pyarrow as pa
from hypothesis import given
from hypothesis import strategies as st

from termgraph.tables.columns import groups, normalize_spaces, search_keys
from termgraph.tables.graph import strings
from termgraph.tables.text_hashes import hash_of, hashes_of
from termgraph.text.normalize import normalize_space, search_key


@given(st.lists(st.text("aZ9 .-=*'\t\né\u0301ß", max_size=6)))
def test_keys_of_a_column_are_those_of_its_texts(texts):
    assert normalize_spaces(strings(texts)).to_pylist() == list(map(normalize_space, texts))
    assert search_keys(strings(texts)).to_pylist() == list(map(search_key, texts))


@given(st.lists(st.text(max_size=30), min_size=1))
def test_hashes_of_a_long_column_are_those_of_its_texts(texts):
    column = pa.array(texts * 300)[1:]
    assert hashes_of(column).tolist() == list(map(hash_of, column.to_pylist()))


@given(st.lists(st.tuples(st.sampled_from([None, "", "a"]), st.sampled_from([None, 0, 1]))))
def test_equal_rows_are_grouped_in_the_order_they_come(rows):
    texts = pa.chunked_array([[text] for text, _ in rows], pa.string())
    numbers, firsts = groups(texts, pa.array([number for _, number in rows], pa.int64()))
    distinct = list(dict.fromkeys(rows))
    assert numbers.to_pylist() == [distinct.index(row) for row in rows]
    assert firsts.to_pylist() == [rows.index(row) for row in distinct]
