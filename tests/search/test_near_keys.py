from hypothesis import given
from hypothesis import strategies as st
from rapidfuzz.distance import OSA

from termgraph.search.near_keys import near_keys


def slips_of(word):
    for at in range(len(word) + 1):
        before, after = word[:at], word[at:]
        yield from (before + "x" + after, before + after[1:], before + "x" + after[1:])
        yield before + after[1:2] + after[:1] + after[2:]


@given(st.integers(1, 14), st.integers(1, 2))
def test_every_key_with_so_few_slips_is_found(length, most):
    key = "abcdefghijklmn"[:length]
    keys = sorted({"x" * length, *(x for once in slips_of(key) for x in slips_of(once))} - {""})
    lists = ["\n".join(keys[start : start + 7]) for start in range(0, len(keys), 7)]
    slips = {other: OSA.distance(key, other) for other in keys}
    assert near_keys(key, lists, most) == {x: count for x, count in slips.items() if count <= most}
