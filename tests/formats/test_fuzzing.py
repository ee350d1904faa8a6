"""termgraph's own parsers, on generated input. TERMGRAPH_EXAMPLES sets how much."""

import re
import socket
from contextlib import suppress
from pathlib import Path

import pytest
from documents import documents
from hypothesis import given
from hypothesis import strategies as st
from support import entry, olif, read, rewrite, saved, statement, transfer

from termgraph import QueryError
from termgraph.checks import findings
from termgraph.formats.pml.atoms import has_format
from termgraph.formats.pml.patterns import Pattern
from termgraph.tables.columns import normalize_spaces, search_keys
from termgraph.tables.graph import rows_of, strings
from termgraph.text.normalize import normalize_space, search_key


def made_of(pieces, separator="", most=12):
    return st.lists(st.sampled_from(pieces), max_size=most).map(separator.join)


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


@given(documents)
def test_any_olif_or_lift_can_be_checked(document):
    found = findings([read(saved(document))[0]], [])
    assert all("; " in finding.message for *_, finding in found)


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


@given(made_of(["a", "#TEXT", "#", "(", ")", ",", "|", "*", "+", "?", " "]))
def test_a_bad_pattern_is_a_value_error(text):
    with suppress(ValueError):
        Pattern(text)
        assert text.count("(") == text.count(")")


def test_a_pattern_that_would_hang_a_backtracker():
    assert Pattern("((a*)*, (a | a)*)*, b").mismatch("a" * 5000) == (5000, ["a", "b"])


@pytest.mark.parametrize(
    ("name", "good", "bad"),
    [
        ("ID", "_d3p9.34-ž", "a:x"),
        ("PMLREF", "doc1#chap2", "a#b#c"),
        ("unsignedLong", " 18446744073709551615", "18446744073709551616"),
        ("positiveInteger", "9" * 5000, "-" + "9" * 5000),
        ("int", "-0", ""),
        ("double", "-1.E4", "1e"),
        ("date", "2024-02-29Z", "2024-04-31"),
        ("dateTime", "2024-01-01T24:00:00", "2024-01-01 10:00:00"),
        ("duration", "P1YT2.5S", "P1YT"),
        ("base64Binary", "YQ==", "YQ="),
    ],
    ids=lambda value: value[:20],
)
def test_formats(name, good, bad):
    assert (has_format(good, name), has_format(bad, name)) == (True, False)


sequences = st.recursive(
    made_of(["A", "B", "C", "AND", "OR", "NOT"], " ", 6),
    lambda inner: st.builds("{} ( {} ) {}".format, inner, inner, inner),
    max_leaves=4,
)


@given(sequences)
def test_a_logical_sequence_means_what_it_does_in_python_or_is_reported(words):
    graph = read(saved(olif(entry("a", transfer("b", statement(words))))))[0]
    codes = {finding.code for *_, finding in findings([graph], [])}
    python = re.sub(r"(?<=[ABC)]) (?=[ABC(]|not)", " and ", spelled(words))
    try:
        code = compile(python or "()", "", "eval")
    except SyntaxError:
        assert "malformed-restriction" in codes
        return
    if "( )" in python or not python:
        return
    tests = {row["id"]: row for row in rows_of(graph["Test"])}
    clauses = {edge["to_id"]: [] for edge in rows_of(graph["HOLDS_IF"])}
    for edge in rows_of(graph["REQUIRES"]):
        clauses[edge["from_id"]].append(tests[edge["to_id"]])
    for number in range(8):
        facts = {name: bool(number >> at & 1) for at, name in enumerate("ABC")}
        holds = any(all(facts[t["value"]] != t["negated"] for t in c) for c in clauses.values())
        assert holds == eval(code, facts)
    assert "malformed-restriction" not in codes


def spelled(words):
    return " ".join(word.lower() if len(word) > 1 else word for word in words.split())


def test_no_query_reaches_another_endpoint(examples):
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        url = f"http://127.0.0.1:{server.getsockname()[1]}/"
        keywords = [
            "SERVICE",
            "service",
            "SeRvIcE",
            "SERVICESILENT",
            "SERVICE SILENT",
            "\\u0053ERVICE",
        ]
        before = [
            "",
            " ",
            "#service\n",
            "?s ?p ?o",
            ".",
            "{}",
            "BIND('service' AS ?x)",
            'FILTER("""\n#""")',
            "?s ?p 1",
            "?s ?p true",
        ]

        @given(
            made_of(before, most=3),
            st.sampled_from(keywords),
            made_of([" ", "\n", "#'\n"], most=2),
            st.sampled_from([f"<{url}>", ":", ":x", "service:x", "?u"]),
            st.sampled_from(
                ["{}", "FILTER EXISTS {{ {} }}", "OPTIONAL{{{}}}", "{{SELECT*{{{}}}}}"]
            ),
        )
        def attempt(lead, keyword, gap, target, wrapper):
            body = wrapper.format(f"{lead}{keyword}{gap}{target}{{?a ?b ?c}}")
            query = f"PREFIX : <{url}> PREFIX service: <{url}> ASK {{ BIND(<{url}> AS ?u) {body} }}"
            with pytest.raises(QueryError):
                examples.sparql(query)
            with pytest.raises(BlockingIOError):
                server.accept()

        attempt()


@given(st.lists(st.text("aZ9 .-=*'\t\né\u0301ß", max_size=6)))
def test_keys_of_a_column_are_those_of_its_texts(texts):
    assert normalize_spaces(strings(texts)).to_pylist() == list(map(normalize_space, texts))
    assert search_keys(strings(texts)).to_pylist() == list(map(search_key, texts))
