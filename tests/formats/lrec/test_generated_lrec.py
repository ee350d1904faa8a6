"""LREC's parser, on generated lines."""

from pathlib import Path

from documents import made_of
from hypothesis import given
from hypothesis import strategies as st
from support import read, rewrite, saved

from termgraph.checks import findings

NAMES = "Lexeme At Of For Inflected Alternate Group Subgroup Tag Tagged Note Title Gloss lexeme X"
lrec_lines = st.one_of(
    st.sampled_from(
        ["%%", "%%", "%%", "%% ", "% a : b", "", " ", "    more", "Note :", " : ", "a:b"]
    ),
    st.builds(
        "{} : {}".format,
        st.sampled_from(NAMES.split()),
        made_of(["a", "b", " ", " : ", "é"], most=3),
    ),
)


@given(st.lists(lrec_lines, max_size=20))
def test_any_lrec_comes_back_and_can_be_checked(lines):
    text = "".join(f"{line}\n" for line in ("Title : t", *lines))
    assert rewrite(saved(text), Path("out")).read_text("utf-8") == text
    found = findings([read(Path("out"))[0]], [])
    assert all(1 <= (finding.line or 1) <= len(lines) + 1 for *_, finding in found)
