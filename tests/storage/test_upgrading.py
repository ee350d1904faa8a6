"""A store of the first release gives today's answers, though its files are not loaded again.

Commit 3b8551b wrote tests/data/store-1-misread from files of tests/data/meaning, and
tests/data/store-1-xml from those of misread_xml.py. Never change them.
"""

import shutil
from pathlib import Path

import pytest
from misread_xml import FILES
from support import MEANING, ROOT, assert_same, pick, saved

import termgraph

WORDS = {
    "article.lift": "drum",
    "audio-first.lift": "fish",
    "old-domains.lift": "palm",
    "subjects.tbx": "clonk",
    "weblate-explanation.tbx": "wodget",
    "weblate-forbidden.tbx": "nolp",
    "two-restrictions.xml": "twil",
}


@pytest.fixture
def old():
    with termgraph.open(shutil.copytree(ROOT / "tests/data/store-1-misread", "old")) as opened:
        yield opened


@pytest.mark.slow
def test_the_answers_are_those_of_a_new_load(old, store):
    manifest = (old.path / "termgraph.json").read_bytes()
    store.load(*(MEANING / name for name in WORDS))
    for word in WORDS.values():
        assert old.lookup(word) == store.lookup(word) != []
        assert old.translate(word) == store.translate(word) != []
    senses = """MATCH (s:Sense) WHERE s.lexicon <> 'xml-lang'
        RETURN s.id, s.headword, s.term_status, s.part_of_speech ORDER BY s.id"""
    assert old.cypher(senses) == store.cypher(senses)
    words = old.query("domain-words", domain="1.5 Plant", engine="sparql")
    assert sorted(pick(words, "lemma")) == ["bimo", "daku"]
    assert pick(old.translate("florp", to="de"), "lemma") == ["Florpel"]
    assert (old.path / "termgraph.json").read_bytes() == manifest


def test_the_files_come_back_after_an_edit_and_its_undoing(old):
    old.cypher("MATCH (e:Entry {lemma: 'sabu'}) SET e.lemma = 'samaki'", write=True)
    assert pick(old.lookup("fish"), "headword") == ["samaki"]
    old.undo()
    assert pick(old.lookup("fish"), "headword") == ["sabu"]
    for file in (MEANING / name for name in (*WORDS, "xml-lang.xml")):
        old.export(file.stem, file.name)
        assert_same(file, file.name)


@pytest.mark.slow
def test_misread_xml_is_mended(store):
    store.load(*(saved(text, name) for name, text in FILES.items()))
    texts = "MATCH (t:Text) RETURN t.id, t.lang, t.value, t.markup ORDER BY t.id"
    entries = "MATCH (e:Entry) RETURN e.id, e.lemma, e.line ORDER BY e.id"
    with termgraph.open(shutil.copytree(ROOT / "tests/data/store-1-xml", "old")) as old:
        assert old.cypher(texts) == store.cypher(texts)
        assert old.cypher(entries) == store.cypher(entries)
        old.export("terms", "terms.nt")
        assert "%EE%80%80" not in Path("terms.nt").read_text("utf-8")
        for name in FILES:
            old.export(Path(name).stem, "out.xml")
            assert_same(name, "out.xml")
