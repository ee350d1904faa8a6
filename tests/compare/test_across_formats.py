"""Two formats are compared and merged on what both can hold."""

from pathlib import Path

import pytest
from support import (
    GLOSSARY,
    LATIN,
    OLIF,
    PUMPS,
    SWAHILI,
    concept,
    corpus,
    descrip,
    entry,
    gloss,
    lift,
    lift_entry,
    mono,
    olif,
    pick,
    restriction,
    saved,
    slow,
    tbx,
    transfer,
)
from versions import changed, conflicts, diffed, told, warnings

FORMATS = ("olif", "lift", "tbx", "glossxml", "lrec")
RESTRICTED = transfer("Pumpe", restriction("head", "ptOfSpeech", "noun"))
PUMP = olif(entry("pump", RESTRICTED, mono=mono("monoSem", definition="It moves a fluid.")))


@pytest.mark.parametrize(
    "path",
    [
        *slow(PUMPS, OLIF, SWAHILI, GLOSSARY, LATIN),
        *corpus("lift/languageforge/tha-food.lift", "tbx/byu-basic/*.tbx"),
    ],
    ids=lambda path: path.name,
)
def test_a_lexicon_does_not_differ_from_its_conversions(store, path):
    store.load(path, name="x")
    for format_ in FORMATS:
        store.export("x", out := Path(f"out.{format_}"), format=format_)
        assert told(store.diff("x", out)) == told(store.diff(out, "x")) == []
        assert told(store.merge("x", out)) == []


def test_a_field_that_both_hold(store):
    other = tbx(concept(descrip("definition", "It lifts water."), en="pump", de="Pumpe"))
    rows = diffed(store, PUMP, changed(other, "<martif>", '<martif xml:lang="en">'))
    assert ("changed", "pump", "definition (en)", "It moves a fluid.", "It lifts water.") in told(
        rows
    )
    assert "Only the words and fields that both formats can hold" in rows.summary


def test_a_merge_adds_words_and_translations(store):
    store.load(saved(PUMP))
    words = (
        lift_entry(x, gloss(y, "fr"), lang="en") for x, y in (("pump", "pompe"), ("lid", "cap"))
    )
    rows = store.merge("x", saved(lift(*words), "new.lift"))
    assert pick(rows, "change", "lemma") == [("added", "lid"), ("changed", "pump")]
    assert sorted(pick(store.translate("pump"), "lemma")) == ["Pumpe", "pompe"]
    assert "only these fields are merged" in warnings(rows)
    assert list(store.merge("x", "new.lift")) == []


def test_what_the_other_format_cannot_hold_is_not_deleted(store):
    store.load(saved(PUMP))
    store.export("x", "sent.tbx", format="tbx")
    returned = saved(changed(Path("sent.tbx").read_text("utf-8"), "a fluid", "a gas"), "back.tbx")
    assert conflicts(store.merge("x", returned)) == [("pump", "the two sides differ")]
    assert pick(store.merge("x", returned, base="sent.tbx"), "new") == ["It moves a gas."]
    store.export("x", "out.xml")
    assert "<trRestrict>" in Path("out.xml").read_text("utf-8")
