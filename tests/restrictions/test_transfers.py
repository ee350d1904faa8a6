"""What an OLIF transfer means: its string tests, alternatives, regions and equivalence."""

import pytest
from support import MEANING, pick, run

OTTER = {"context": {"dobj": "otter"}, "text": "by the lamp they snarp the otter"}


@pytest.mark.parametrize(
    ("file", "word", "given", "expected"),
    [
        ("string-test", "snarp", {"context": {"dobj": "lamp"}}, [("schnarpen", "applies")]),
        ("string-test", "snarp", OTTER, []),
        ("string-test", "snarp", {"text": "the lamp"}, [("schnarpen", "possible")]),
        *(
            ("two-restrictions", "twil", {"context": {"subj.semType": x}}, [("zwillen", "applies")])
            for x in ("anim-hum", "cnc")
        ),
        ("two-restrictions", "twil", {"context": {"subj.semType": "abs"}}, []),
        ("plural-and-region", "fit", {"context": {"subj": "trews"}}, [("passen", "applies")]),
        ("plural-and-region", "wheelie", {"to": "de-CH"}, [("Veloli", "unrestricted")]),
        ("xml-lang", "florp", {"to": "de"}, [("Florpel", "unrestricted")]),
        ("xml-lang", "blank", {"to": "de"}, []),
    ],
)
@pytest.mark.slow_after(3)
def test_translate_and_the_queries_agree_with_the_author(store, file, word, given, expected):
    store.load(MEANING / f"{file}.xml")
    assert pick(store.translate(word, **given), "lemma", "status") == expected
    for engine in ("cypher", "sparql"):
        rows = store.query("transfers-in-context", word=word, engine=engine, **given)
        assert pick(rows, "target", "status") == expected


def test_a_change_goes_with_its_own_restriction(store):
    store.load(MEANING / "two-restrictions.xml")
    contexts = ({"subj.semType": "anim-hum"}, {"subj.semType": "cnc"}, {})
    first, second, undecided = (store.translate("twil", context=x)[0]["changes"] for x in contexts)
    assert (len(first), len(second)) == (1, 1)
    assert first != second
    assert pick(undecided, "description") == pick(first + second, "description")
    assert all(pick(undecided, "condition"))


def test_a_word_that_is_no_equivalent_is_last_and_marked(store):
    store.load(MEANING / "no-equivalence.xml")
    assert pick(store.translate("zorp"), "lemma", "equivalence")[-1] == ("Zorpel", "none")
    for command in ("translate", "lookup"):
        assert "NOT A TRANSLATION" in run(command, "zorp", "--store", store.path).stdout
    assert 'class="label excluded">equivalence' in store.lookup("zorp")._repr_html_()


def test_wrapped_text_does_not_run_together(store):
    store.load(MEANING / "xml-lang.xml")
    [definition] = store.lookup("florp")[0]["definitions"]
    assert definition["value"] == "A soft toy. (source: Toy Handbook)"
