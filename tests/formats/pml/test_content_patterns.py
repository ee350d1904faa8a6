"""PML's content patterns, against regular expressions and a second reading of their grammar."""

import re
from itertools import product

from documents import made_of
from hypothesis import given
from hypothesis import strategies as st

from termgraph.formats.pml.patterns import Pattern

PIECES = ["a", "#TEXT", "#", "(", ")", ",", "|", "*", "+", "?", " "]
patterns = st.recursive(
    st.builds("{}{}".format, st.sampled_from("abc"), st.sampled_from(["", "?", "*", "+"])),
    lambda inner: st.builds(
        lambda parts, sign, times: f"({sign.join(parts)}){times}",
        st.lists(inner, min_size=1, max_size=3),
        st.sampled_from([", ", " | "]),
        st.sampled_from(["", "?", "*", "+"]),
    ),
    max_leaves=5,
)


@given(patterns, st.lists(made_of("abc", most=5), min_size=10, max_size=10))
def test_a_content_pattern_matches_what_its_regular_expression_does(pattern, texts):
    expression = re.compile(re.sub("[, ]", "", pattern))
    assert [Pattern(pattern).mismatch(x) is None for x in texts] == [
        bool(expression.fullmatch(x)) for x in texts
    ]


def is_in_the_grammar(text):
    """A name or a bracket takes at most one of ?, * and +, and a bracket holds one kind of sign.

    The innermost brackets are replaced by a name, until there are none.
    """
    rest = "(" + re.sub("#TEXT|[abc]+", "x", text).replace(" ", "") + ")"
    item, count = "x[?*+]?", 1
    while count:
        rest, count = re.subn(rf"\({item}((,{item})*|(\|{item})*)\)", "x", rest)
    return rest == "x"


def is_accepted(text):
    try:
        Pattern(text)
    except ValueError:
        return False
    return True


def test_a_short_pattern_is_a_value_error_just_if_it_is_bad():
    texts = ["".join(pieces) for size in range(5) for pieces in product(PIECES, repeat=size)]
    texts += map("".join, product("a(),|*", repeat=5))
    assert [text for text in texts if is_accepted(text) != is_in_the_grammar(text)] == []


@given(patterns)
def test_a_pattern_with_one_slip_is_a_value_error_just_if_it_is_bad(pattern):
    assert (is_accepted(pattern), is_in_the_grammar(pattern)) == (True, True)
    slips = product(range(len(pattern)), ["", *PIECES], (0, 1))
    texts = [pattern[:at] + piece + pattern[at + dropped :] for at, piece, dropped in slips]
    assert [text for text in texts if is_accepted(text) != is_in_the_grammar(text)] == []


def test_a_pattern_that_would_hang_a_backtracker():
    assert Pattern("((a*)*, (a | a)*)*, b").mismatch("a" * 5000) == (5000, ["a", "b"])
