"""What a dictionary means: its headwords, articles, glosses, domains and parts of speech."""

import pytest
from support import (
    MEANING,
    corpus,
    form,
    gloss,
    lift,
    lift_entry,
    parse,
    pick,
    run,
    saved,
)

from termgraph.text.glosses import equivalents

ONTOLEX = "PREFIX ontolex: <http://www.w3.org/ns/lemon/ontolex#>"


def printed(store, *command):
    return run(*command, "--store", store.path).stdout


def test_senses_are_numbered_within_their_homographs(store):
    store.load(MEANING / "article.lift")
    assert pick(store.lookup("tumb"), "headword", "lemma", "homograph", "sense_number") == [
        ("katumba", "tumb", "1", "1"),
        ("katumba", "tumb", "1", "1.1"),
        ("katumba", "tumb", "1", "2"),
        ("tumb", "tumb", "2", "1"),
    ]


def test_an_article_has_all_that_its_entry_says_once(store):
    store.load(MEANING / "article.lift")
    in_terminal, in_html = printed(store, "lookup", "tumb"), store.lookup("tumb")._repr_html_()
    for text in (
        *("entry note", "Dialectal Variant", "complex forms", "Compound", "tumb wele", "7/8"),
        *("drum.png", "tumba.wav", "HL", "tombo", "skin", "Oldish"),
    ):
        assert (in_terminal.count(text), in_html.count(text)) == (1, 1), text
    assert "variants: dumb [Dialectal Variant]" in in_terminal
    assert "reversal: belly" in in_terminal


def test_an_article_leaves_out_what_fieldworks_writes_empty_or_twice(store):
    source = f'<note type="reference">{form("Wordlist")}</note>'
    house = f"{gloss('house')}<definition>{form('house')}</definition>"
    house += f'<example source="Wordlist">{source}</example><relation type="syn" ref="yumba2"/>'
    more = '<variant><trait name="morph-type" value="stem"/></variant>'
    more += f'<field type="Plural">{form("mayumba", "qaa")}</field>'
    store.load(saved(lift(lift_entry("yumba", house, gloss("home"), more=more))))
    assert printed(store, "lookup", "yumba").splitlines() == [
        "yumba (qaa)  [x]",
        "  Plural: mayumba",
        "  1. house (en)",
        "     reference: Wordlist",
        "     synonyms: yumba [sense 2]",
        "  2. home (en)",
        "     synonyms: yumba",
    ]


def test_the_headword_is_the_same_everywhere(store):
    store.load(MEANING / "convert.lift")
    assert pick(store.translate("drum"), "headword", "lemma") == [("katumba", "tumb")]
    assert pick(store.translate("katumba"), "headword") == ["drum", "tambour"]
    assert pick(store.tree("4.2.3 Music"), "headword") == ["4.2.3 Music", "katumba"]
    assert pick(store.cypher("MATCH (s:Sense) RETURN s.headword AS h"), "h") == ["katumba"]
    canonical = f"{ONTOLEX} SELECT ?w {{ ?e ontolex:canonicalForm/ontolex:writtenRep ?w }}"
    assert pick(store.sparql(canonical), "w") == ["katumba"]


def test_an_edit_of_the_citation_form_changes_the_headword(store):
    store.load(MEANING / "convert.lift")
    store.cypher("MATCH (f:Form {kind: 'citation'}) SET f.value = 'matumba'", write=True)
    assert pick(store.lookup("drum"), "headword") == ["matumba"]


def test_a_recording_is_never_a_headword(store):
    def entry(word):
        forms = form(f"{word}.wav", "qaa-Zxxx-x-audio") + form(word, "qaa")
        return f'<entry id="{word}"><lexical-unit>{forms}</lexical-unit><sense/></entry>'

    # So many entries of one shape are read by a template.
    words = [f"word{n:02}" for n in range(60)]
    store.load(saved(lift(*map(entry, words))))
    rows = store.lookup("word", prefix=True)
    assert pick(rows, "headword") == pick(rows, "lemma") == words
    assert pick(rows[-1]["media"], "value") == ["word59.wav"]


def test_a_mapping_chooses_the_writing_system_of_headwords(store):
    forms = form("jæe", "qaa-fonipa") + form("yxe", "qaa")
    spoken = f"<entry><lexical-unit>{forms}</lexical-unit><sense>{gloss('aunt')}</sense></entry>"
    file = saved(lift(spoken, lift_entry("lxe")))
    [warning] = store.load(file).warnings
    assert 'headword = ["qaa"]' in warning.example
    assert pick(store.lookup("aunt"), "headword") == ["jæe"]
    mapping = saved('[writing-systems]\nheadword = ["qaa"]\n', "own.toml")
    assert store.load(file, mapping=mapping, replace=True).warnings == ()
    assert pick(store.lookup("aunt"), "headword", "lemma") == [("yxe", "jæe")]


def test_a_gloss_is_found_however_it_is_written(store):
    store.load(MEANING / "gloss.lift")
    run_ = {"kelo", "gano", "hiru", "jopa"}
    for typed, expected in {
        "run": run_,
        "to run": run_,
        "go across": {"felu"},
        "older brother": {"mabe"},
        "sorcerer": {"bimo"},
        "wicked": {"daku"},
        "canoe": {"lumi"},
        "mipesa": {"pesa"},
        "brother": set(),
        "wades": set(),
    }.items():
        assert set(pick(store.lookup(typed), "lemma")) == expected, typed
    assert store.lookup("run")[0]["lemma"] == "kelo"


def test_full_text_finds_whole_words(store):
    store.load(MEANING / "gloss.lift")
    for typed, expected in {"wades": ["pesa"], "ardea": ["pesa"], "wade": []}.items():
        assert pick(store.lookup(typed, full_text=True), "lemma") == expected


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("drum; tambour", ["drum", "tambour"]),
        ("go.across", ["go across"]),
        ("cut (wood, meat), chop", ["cut (wood, meat)", "chop"]),
        ("1,000", ["1,000"]),
        ("U.S.A.", ["U.S.A."]),
        ("PST.PFV", ["PST.PFV"]),
    ],
)
def test_the_translations_in_a_gloss(written, expected):
    assert equivalents(written) == expected


def test_tones_and_apostrophes_are_ignored_but_vowel_signs_are_not(store):
    store.load(MEANING / "script.lift", saved(lift(lift_entry("le"))))
    for typed, expected in {
        "le": ["le", "le³³"],
        "le³³": ["le³³", "le"],
        "ka": ["ka˥˩"],
        "sa": ["ꜜsá"],
        "na'o": ["naꞌo"],
        "ma’a": ["maʼa"],
        "कल": ["कल"],
        "กิน": ["กิน"],
    }.items():
        assert pick(store.lookup(typed), "lemma") == expected, typed


def test_a_headword_is_printed_once_for_senses_with_one_gloss(store):
    store.load(saved(lift(lift_entry("gaciil", gloss("cut"), gloss("cut")))))
    assert len(store.translate("cut")) == 2
    assert printed(store, "translate", "cut").count("gaciil") == 1


def test_a_variant_has_the_translations_of_its_main_entry(store):
    store.load(MEANING / "article.lift")
    rows = store.translate("dumb")
    assert pick(rows, "headword")[:2] == ["drum", "drumbeat"]
    assert "katumba" in rows.warnings[0].example


@pytest.mark.parametrize("engine", ["cypher", "sparql"])
def test_a_domain_is_found_by_its_number(store, engine):
    assert store.load(MEANING / "old-domains.lift").warnings == ()
    words = store.query("domain-words", domain="1.5 Plant", engine=engine)
    assert sorted(pick(words, "lemma")) == ["bimo", "daku"]
    assert pick(store.tree("Tree"), "headword") == ["1.5.1 Tree", "daku"]


def test_a_part_of_speech_is_known_by_its_labels(store):
    store.load(MEANING / "convert.lift")
    for name in ("noun", "Nome"):
        assert pick(store.lookup("drum", pos=name), "pos", "part_of_speech") == [("Nome", "noun")]
    assert store.lookup("drum", pos="verb") == []


def test_a_conversion_invents_nothing(store):
    store.load(MEANING / "convert.lift")
    store.export("convert", "out.tbx", format="tbx")
    written = parse("out.tbx")
    assert written.xpath("//*[@type='subjectField']/text()") == ["4.2.3 Music"]
    assert written.xpath("//*[local-name()='term']/text()") == ["katumba", "drum", "tambour"]
    store.export("convert", "out.xml", format="olif")
    written = parse("out.xml")
    assert written.findtext(".//mono//ptOfSpeech") == "noun"
    assert written.find("header/contentInfo") is not None


@pytest.mark.parametrize("file", corpus("lift/thecombine/Sena.lift"))
def test_sena_has_words_and_not_roots(store, file):
    store.load(file)
    assert "nyumba" in pick(store.translate("house", to="seh"), "headword")
    assert "nyumba" in pick(store.lookup("house", pos="noun"), "headword")
    differing = "MATCH (e:Entry) WHERE e.headword <> e.lemma RETURN count(*) AS n"
    assert pick(store.cypher(differing), "n") == [860]
    for target in ("olif", "tbx", "lrec"):
        store.export("Sena", target, format=target)
        store.load(target)
    assert "error" not in pick(store.check(), "severity")
    assert len(parse("tbx").xpath("//*[@type='subjectField']")) == 2871 - 2690
