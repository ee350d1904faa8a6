"""What is done to a whole column gives what is done to each of its texts."""

from hypothesis import given
from hypothesis import strategies as st

from termgraph.tables.columns import normalize_spaces, search_keys
from termgraph.tables.graph import strings
from termgraph.text.normalize import normalize_space, search_key


@given(st.lists(st.text("aZ9 .-=*'\t\né\u0301ß", max_size=6)))
def test_keys_of_a_column_are_those_of_its_texts(texts):
    assert normalize_spaces(strings(texts)).to_pylist() == list(map(normalize_space, texts))
    assert search_keys(strings(texts)).to_pylist() == list(map(search_key, texts))
