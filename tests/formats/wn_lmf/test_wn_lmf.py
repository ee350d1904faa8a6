"""Reading and writing WN-LMF, and what a wordnet means."""

import pytest
from support import WEATHER, assert_same, corpus, parse, pick, read, rewrite, saved
from wordnets import relation, synset, wn_lmf, word, wordnet

from termgraph import InputError
from termgraph.formats.xml import parser
from termgraph.tables.graph import rows_of

EXTENSION = """<LexiconExtension id="more" label="x" language="en" email="" license="" version="1">
<Extends id="base" version="1"/><Requires ref="other" version="2" url="http://example.org"/>
<ExternalLexicalEntry id="base-cat">
  <ExternalLemma><Tag category="penn">NN</Tag></ExternalLemma>
  <ExternalForm id="base-cats"><Pronunciation notation="ipa">kæts</Pronunciation></ExternalForm>
  <ExternalSense id="base-cat-1"><Example>A cat sat.</Example></ExternalSense>
  <Sense id="cat-9" synset="new"><SenseRelation relType="also" target="base-cat-1"/></Sense>
</ExternalLexicalEntry>
<Synset id="new" ili="" partOfSpeech="n">
  <SynsetRelation relType="hypernym" target="base-1"/>
</Synset>
<ExternalSynset id="base-1"><Definition language="de">ein Tier</Definition></ExternalSynset>
<SyntacticBehaviour id="frame" subcategorizationFrame="Somebody ----s" senses="cat-9"/>
</LexiconExtension>"""
UNUSUAL = {
    "an extension": wn_lmf(EXTENSION),
    "no wordnet": wn_lmf(),
    "an empty wordnet": wn_lmf(wordnet(), wordnet(word("a", "s"), synset("s"), lang="de")),
    "mixed records": wn_lmf(wordnet(synset("s"), word("a", "s"), "<!--x-->", word("b", "t"))),
    "two versions of a wordnet": wn_lmf(wordnet(word("a")), wordnet(word("b"), synset("s"))),
    "missing values": wn_lmf(
        wordnet("<LexicalEntry><Sense><SenseRelation/></Sense></LexicalEntry><Synset/>")
    ),
    "odd ilis": wn_lmf(wordnet(*(synset(f"s{n}", ili=x) for n, x in enumerate(("in", "-", " "))))),
    "unknown content": wn_lmf(
        wordnet(word("a", more='<Lemma writtenForm="b"/><x note="n">y</x>'), "<y/>", synset("s"))
    ),
    "markup": wn_lmf(wordnet(synset("s", '<Example note="">a <b>c</b><!--d--></Example>'))),
}


@pytest.mark.parametrize("name", UNUSUAL)
def test_an_unusual_file_comes_back(name, tmp_path):
    file = saved(UNUSUAL[name])
    assert_same(file, rewrite(file, tmp_path / "out.xml"))


@pytest.mark.parametrize("file", corpus("wn-lmf/*"))
def test_a_public_file_comes_back(file, store):
    [row] = store.load(file, name="x")
    assert row["concepts"] == len(parse(file).findall(".//Synset"))
    store.export("x", "out.xml")
    assert_same(file, "out.xml")


def test_each_entry_has_the_language_of_its_wordnet_across_excerpts(monkeypatch, tmp_path):
    monkeypatch.setattr(parser, "PART_SIZE", 1000)
    langs = ("en", "de", "sv")
    entries = {lang: [word(f"{lang}{n}") for n in range(1000)] for lang in langs}
    file = saved(wn_lmf(*(wordnet(*entries[x], synset(x), lang=x) for x in langs)))
    found = {(x["lemma"][:2], x["lang"], x["wordnet"]) for x in rows_of(read(file)[0]["Entry"])}
    assert found == {(lang, lang, f"wn-{lang}") for lang in langs}
    assert_same(file, rewrite(file, tmp_path / "out.xml"))


def test_the_lmf_of_iso_is_not_taken_for_a_wordnet():
    lexicon = '<Lexicon><feat att="language" val="en"/></Lexicon>'
    with pytest.raises(InputError, match="unknown format"):
        read(saved(f"<LexicalResource>{lexicon}</LexicalResource>"))


def test_only_an_id_in_the_index_is_an_ili():
    ilis = ("i90287", "in", "", "None")
    graph, _ = read(saved(wn_lmf(wordnet(*(synset(f"s{x}", ili=x) for x in ilis)))))
    assert graph.column("Concept", "universal_id").to_pylist() == ["i90287", None, None, None]


def test_what_a_file_only_names_is_a_stub(store):
    rows = store.load(
        saved(wn_lmf(wordnet(word("a", "s", "t"), synset("s", relation("also", "u")))))
    )
    assert pick(rows, "senses", "concepts") == [(2, 1)]
    assert [(x.kind, x.count) for x in rows.warnings] == [
        ("a link names an unknown id, so its target is only a placeholder (stub)", 2)
    ]
    assert pick(store.check(), "code") == ["dangling-reference"] * 2


def test_an_extension_has_no_faults_and_defines_only_its_own(store):
    rows = store.load(saved(wn_lmf(EXTENSION)))
    assert (pick(rows, "entries", "senses", "concepts"), rows.warnings) == ([(0, 1, 1)], ())
    assert list(store.check()) == []


@pytest.mark.parametrize(
    ("edge_type", "forward", "backward"),
    [
        ("BROADER", "hypernym", "hyponym"),
        ("INSTANCE_OF", "instance_hypernym", "instance_hyponym"),
        ("PART_OF", "holonym", "meronym"),
        *(
            ("PART_OF", f"holo_{kind}", f"mero_{kind}")
            for kind in ("part", "member", "substance", "portion", "location")
        ),
    ],
)
def test_a_relation_has_its_direction(edge_type, forward, backward):
    synsets = synset("a", relation(forward, "b")), synset("b", relation(backward, "a"))
    graph, warnings = read(saved(wn_lmf(wordnet(*synsets))))
    edges = pick(rows_of(graph[edge_type]), "from_id", "to_id")
    assert (edges, warnings) == ([("x.concept.a", "x.concept.b")], [])


def test_every_standard_relation_is_known():
    mapping = read(WEATHER)[0].mapping
    standard = {*mapping.values["SynsetRelation"], *mapping.values["SenseRelation"]}
    assert standard == mapping.relations.keys()


@pytest.mark.parametrize("members", ["b1 a1", "b a"])
def test_a_synset_is_named_by_its_first_member(members):
    english = wordnet(
        word("a", "s"), word("b", "s"), synset("s", attributes=f' members="{members}"')
    )
    graph, _ = read(saved(wn_lmf(wordnet(word("c", "s"), lang="de"), english)))
    assert pick(rows_of(graph["Concept"]), "lemma", "lang") == [("b", "en")]


def test_the_answers_are_those_of_the_author(store):
    store.load(WEATHER)
    [rain] = store.lookup("rains", pos="noun")
    assert (rain["headword"], rain["pos"]) == ("rain", "n")
    assert all(x in repr(rain) for x in ("falls from clouds in drops", "all night", "rainfall"))
    assert pick(store.translate("rainfall", to="de"), "lemma") == ["Regen"]
    assert pick(store.tree("Regen", up=True), "lemma") == ["Regen", "Niederschlag"]
    assert "raindrop" in pick(store.tree("rain", parts=True), "lemma")


def test_a_sense_has_the_subject_of_its_synset():
    about = synset("s", attributes=' dc:subject="botany"')
    graph, _ = read(saved(wn_lmf(wordnet(word("a", "s", pos="s"), about))))
    assert pick(rows_of(graph["Sense"]), "subject", "part_of_speech") == [("botany", "adjective")]


FAULTS = [
    ("duplicate-id", word("s", "s")),
    ("duplicate-id", synset("t", ili="i1") + synset("u", ili="i1")),
    ("invalid-value", word("a", "s", pos="noun")),
    ("invalid-value", synset("1")),
    ("invalid-value", synset("t", relation("pertainym", "s"))),
    ("unlisted-value", synset("t", ili="90287")),
    ("missing-value", synset("t", ili="in")),
    ("missing-value", word("a", more='<Sense id="a1"/>')),
    ("missing-value", '<LexicalEntry id="a"><Lemma partOfSpeech="n"/></LexicalEntry>'),
    ("dangling-reference", synset("t", attributes=' members="gone"')),
    ("unknown-content", synset("t", attributes=' colour="red"')),
    ("hierarchy-cycle", synset("t", relation("hypernym", "t"))),
]


@pytest.mark.parametrize(("code", "content"), FAULTS)
def test_check_finds_a_fault(store, code, content):
    store.load(saved(wn_lmf(wordnet(content, synset("s")))))
    assert pick(store.check(), "code") == [code]
