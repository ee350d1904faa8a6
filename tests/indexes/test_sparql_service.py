"""SPARQL's SERVICE is refused, however it is spelled."""

import socket

import pytest
from documents import made_of
from hypothesis import given
from hypothesis import strategies as st

from termgraph import QueryError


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
