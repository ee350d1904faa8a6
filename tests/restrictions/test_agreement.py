"""The evaluator reads a restriction as written, and the library's query its normal form."""

import tempfile
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import entry, mono, olif, op, pick, saved, transfer

import termgraph

CONTEXTS = ("subj", "dobj", "head")
VALUES = {
    "semType": ("anim", "anim-hum", "anim-hum-func", "anim-ani", "cnc"),
    "number": ("sg", "pl"),
    "canForm": ("word", "It's"),
}


def sequences(items):
    operators = st.sampled_from(["", *map(op, ("AND", "OR", "OR", "NOT")), op("OR") + op("NOT")])
    rest = st.lists(st.tuples(operators, items).map("".join), max_size=1).map("".join)
    return st.tuples(items, rest).map("".join)


tests = st.sampled_from(
    [
        *(
            f"<testType>DATACAT</testType><testDC>{name}</testDC><testValue>{value}</testValue>"
            for name, values in VALUES.items()
            for value in values
        ),
        "<testType>STRING</testType><testValue>Hot water</testValue>",
    ]
).map("<test>{}</test>".format)
restrictions = st.builds(
    "<trRestrict><contextStmt>{}</contextStmt><testStmt>{}</testStmt></trRestrict>".format,
    sequences(st.sampled_from(CONTEXTS).map("<context>{}</context>".format)),
    sequences(tests),
)
facts = st.fixed_dictionaries(
    {},
    optional={
        f"{context}.{name}": st.sampled_from(values)
        for context in CONTEXTS
        for name, values in VALUES.items()
    },
)
situations = st.tuples(facts, st.sampled_from([None, "in hot water.", "hot waters"]))


@pytest.mark.slow
@settings(max_examples=8)
@given(
    st.lists(sequences(restrictions), min_size=25, max_size=25),
    st.lists(situations, min_size=8, max_size=8),
)
def test_the_evaluator_and_the_query_agree(statements, situations):
    transfers = "".join(transfer(f"t{n}", s) for n, s in enumerate(["", *statements]))
    document = olif(entry("word", transfers, mono=mono("monoSem", semType="anim-hum")))
    with tempfile.TemporaryDirectory() as folder, termgraph.open(folder) as store:
        store.load(saved(document, Path(folder, "x.xml")))
        for context, text in situations:
            evaluated = store.translate("word", context=context, text=text)
            given = {"word": "word", "context": context, "text": text}
            for engine in ("cypher", "sparql"):
                queried = store.query("transfers-in-context", engine=engine, **given)
                assert dict(pick(queried, "target", "status")) == dict(
                    pick(evaluated, "lemma", "status")
                )
