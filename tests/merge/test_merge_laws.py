"""What holds for any two sets of edits, on generated lexicons and on real files."""

from random import Random

import pytest
from hypothesis import settings
from random_edits import LEXICONS
from random_versions import edited, faults_in, marks_in, shuffled, unordered
from support import GLOSSARY, LATIN, OLIF, PUMPS, RARE, WEATHER, corpus, saved, slow
from versions import conflicts, merged

pytestmark = pytest.mark.seeded

SEEDS = range(max(1, settings().max_examples // 50))
SOURCES = [
    "lift",
    *slow("olif", "tbx", "glossxml", "lrec", OLIF, RARE, PUMPS, GLOSSARY, LATIN, WEATHER),
    *corpus("lift/languageforge/AllFLEx*.lift", "tbx/ltac-basic/*DCT*", "tbx/tbx2rdf/ibm*"),
]


class Versions:
    """A base, and two sides that have each edited it."""

    def __init__(self, source, seed):
        self.random = random = Random(seed)
        self.base = LEXICONS[source](random) if source in LEXICONS else _text_of(source)
        self.ours, self.theirs = (edited(self.base, random, x, 5) for x in ("our", "their"))


def _text_of(path):
    return path.read_text("utf-8-sig").replace("utf-16", "utf-8")


@pytest.fixture(params=SEEDS)
def seed(request):
    return request.param


@pytest.fixture(params=SOURCES, ids=lambda source: getattr(source, "name", source))
def versions(request, seed):
    return Versions(request.param, seed)


def test_a_lexicon_does_not_differ_from_its_shuffled_self(store, versions):
    other = shuffled(versions.base, versions.random)
    assert other != versions.base
    assert list(store.diff(saved(versions.base, "a"), saved(other, "b"))) == []


def test_merging_with_an_unchanged_side_gives_the_other_side(versions):
    base, theirs = versions.base, versions.theirs
    rows, result = merged(base, base, theirs)
    assert conflicts(rows) == []
    actual, expected = unordered(result), unordered(theirs)
    assert (actual - expected, expected - actual) == ({}, {})
    rows, result = merged(base, theirs, base)
    assert (list(rows), result) == ([], theirs)


def test_no_edit_is_lost_without_a_conflict(versions):
    base, ours, theirs = versions.base, versions.ours, versions.theirs
    rows, result = merged(base, ours, theirs)
    assert marks_in(ours) <= marks_in(result)
    assert marks_in(theirs) <= marks_in(result + repr(list(rows) * bool(conflicts(rows))))
    assert faults_in(result) <= faults_in(ours) | faults_in(theirs)
    result = merged(base, ours, theirs, "theirs")[1]
    assert marks_in(theirs) <= marks_in(result)
    assert faults_in(result) <= faults_in(ours) | faults_in(theirs)


def test_merging_twice_changes_nothing(versions):
    once = merged(versions.base, versions.ours, versions.theirs)[1]
    assert merged(versions.base, once, versions.theirs)[1] == once


def test_with_no_base_nothing_is_deleted_and_nothing_is_added_twice(versions):
    once = merged("", versions.ours, versions.theirs, "ours")[1]
    assert marks_in(versions.ours) <= marks_in(once)
    assert faults_in(once) <= faults_in(versions.ours) | faults_in(versions.theirs)
    assert merged("", once, versions.theirs, "ours")[1] == once
