import pytest
from support import entry, form, lift, mono, olif, pick, run, saved

from termgraph import QueryError


def test_an_article_has_what_a_dictionary_prints(examples):
    [row] = examples.lookup("horse")
    assert (row["lang"], row["lexicon"], row["pos"]) == ("en", "olif", "noun")
    assert row["data_categories"]["semType"] == "anim-ani"
    assert sorted(pick(row["relations"], "type", "lemma")) == [
        ("broader", "animal"),
        ("narrower", "pony"),
    ]
    assert pick(row["translations"], "lemma", "lang") == [("Pferd", "de")]


def test_exact_spellings_come_first(store):
    store.load(saved(olif(*map(entry, ("Resume", "résumé", "resume")))))
    assert pick(store.lookup("resume"), "lemma") == ["resume", "Resume", "résumé"]
    assert store.lookup("re\u0301sume\u0301")[0]["lemma"] == "résumé"


@pytest.mark.parametrize(
    ("stored", "typed"),
    [("Straße", "STRASSE"), ("ὁδός", "ΟΔΟΣ"), ("كَتَبَ", "كتب"), ("ｶﾒﾗ", "カメラ"), ("-ing", "ing")],
)
def test_any_script_is_folded(store, stored, typed):
    store.load(saved(olif(entry(stored), entry("other"))))
    assert pick(store.lookup(typed), "lemma") == [stored]


def test_variants_abbreviations_and_glosses_are_found(store, examples):
    assert pick(examples.lookup("wanyama"), "lemma", "matched_as") == [("mnyama", "variant")]
    assert pick(examples.lookup("lion"), "lemma", "matched_as") == [("simba", "gloss")]
    store.load(saved(olif(entry("kilometre", mono=mono("monoAdmin", abbrev="km")))))
    assert pick(store.lookup("KM"), "lemma", "matched_as") == [("kilometre", "abbreviation")]


def test_part_of_a_word_and_near_misses(examples):
    assert pick(examples.lookup("bicy", prefix=True), "lemma") == ["bicycle"]
    assert pick(examples.lookup("cycle", contains=True), "lemma") == ["bicycle", "electric bicycle"]
    assert pick(examples.lookup("bicylce", fuzzy=True), "lemma") == ["bicycle"]
    missed = examples.lookup("bicylce")
    assert (missed, missed.warnings[0].example) == ([], "did you mean 'bicycle'?")


def test_filters(examples):
    assert pick(examples.lookup("dog"), "lemma") == ["dog", "mbwa"]
    assert pick(examples.lookup("dog", lexicon="swahili"), "lemma") == ["mbwa"]
    assert pick(examples.lookup("dog", lang="sw"), "lemma") == ["mbwa"]
    assert pick(examples.lookup("dog", subject="domestic animals"), "lemma") == ["mbwa"]
    assert examples.lookup("dog", pos="verb") == []
    with pytest.raises(QueryError, match="the choices are: olif, swahili"):
        examples.lookup("dog", lexicon="nowhere")


def test_quotes_backslashes_and_wildcards_are_text(store):
    words = ("o'clock", 'say "hi"', "a\\b", "100%", "a_b")
    store.load(saved(olif(*map(entry, words))))
    for word in words:
        assert pick(store.lookup(word, contains=True), "lemma") == [word]
        for engine in ("cypher", "sparql"):
            assert pick(store.query("senses", word=word, engine=engine), "lemma") == [word]


def test_a_deleted_entry_is_in_no_answer(store):
    unit = f"<lexical-unit>{form('gone')}</lexical-unit><sense/>"
    store.load(saved(lift(f'<entry id="a" dateDeleted="2020-01-01">{unit}</entry>')))
    assert store.lookup("gone") == []


def test_answers_follow_edits(store):
    store.load(saved(olif(entry("colour"))))
    assert len(store.lookup("colour")) == 1
    store.cypher("MATCH (e:Entry) SET e.lemma = 'color'", write=True)
    assert (len(store.lookup("colour")), len(store.lookup("color"))) == (0, 1)


def test_no_match_is_a_success(examples):
    done = run("lookup", "zzzzzz", "--json", "--store", examples.path)
    assert (done.returncode, done.stdout) == (0, "[]\n")
    assert "no match for 'zzzzzz'" in done.stderr
