"""What a termbase means: its languages, term statuses, subjects and links by name."""

import pytest
from support import MEANING, concept, corpus, descrip, pick, run, saved, tbx, term

ENGINES = ("cypher", "sparql")


@pytest.mark.parametrize(
    ("file", "word", "to", "expected"),
    [
        ("wrong-region", "baulino", "pt-PT", ["bagageirinho"]),
        ("wrong-region", "baulino", "fr-FR", ["coffrette"]),
        ("wrong-region", "baulino", "de-DE", ["Kofferling"]),
        ("regions", "trunkle", "pt-BR", ["portamalinho", "malinho"]),
        ("regions", "trunkle", "pt", ["malinho", "bagageirinho", "portamalinho"]),
        ("regions", "trunkle", "zh-CN", ["箱甲"]),
        ("regions", "trunkle", "zh-TW", ["箱乙"]),
        ("regions", "hoodle", "zh-Hans", ["盖甲"]),
        ("regions", "hoodle", "zh", ["盖甲", "蓋乙"]),
        ("regions", "hoodle", "pt-BR", []),
        ("language-names", "bolu", "de", ["Bolung", "Mikung", "Tavung", "Sefung"]),
        ("language-names", "bolu", "German", ["Bolung", "Mikung", "Tavung", "Sefung"]),
    ],
)
def test_a_language_never_gives_another_region_or_script(store, file, word, to, expected):
    store.load(MEANING / f"{file}.tbx")
    assert pick(store.translate(word, to=to), "headword") == expected


def test_a_forbidden_term_is_last_and_flagged_however_a_tool_writes_it(store):
    loaded = store.load(MEANING / "status-vendors.tbx", MEANING / "weblate-forbidden.tbx")
    assert loaded.warnings == ()
    for word in ("flib", "grob", "hurp", "jarp", "klem", "lorp", "murb", "nolp"):
        rows = store.translate(word, to="de")
        assert pick(rows, "lemma", "deprecated") == [(f"Gut{word}", False), (f"Boes{word}", True)]
    assert pick(store.lookup("nolp"), "term_status") == [None, None]
    assert pick(store.lookup("Boesnolp"), "use_instead") == ["Gutnolp"]


def test_a_status_that_is_not_understood_gets_a_warning_until_it_is_mapped(store):
    file = saved(tbx(concept(en=term("a", "kielletty"))))
    [warning] = store.load(file).warnings
    assert "kielletty" in warning.example
    mapping = saved('[statuses]\nkielletty = "deprecated"\n', "own.toml")
    assert store.load(file, mapping=mapping, replace=True).warnings == ()
    assert pick(store.lookup("a"), "term_status", "status") == [("deprecated", "kielletty")]


def test_term_status_shows_wherever_a_term_does(store):
    store.load(MEANING / "deprecated-shown.tbx")
    german = [("Neuling", "preferred"), ("Okling", "admitted"), ("Altling", "deprecated")]
    english = [("newle", "preferred"), ("okle", "admitted"), ("grimle", "deprecated")]
    [row] = store.lookup("oldle")
    assert (row["term_status"], row["use_instead"]) == ("deprecated", "newle")
    assert pick(row["translations"], "lemma", "term_status") == german
    assert pick(row["relations"], "lemma", "term_status") == english
    assert pick(store.translate("oldle", to="de"), "lemma", "term_status") == german
    for engine in ENGINES:
        synonyms = store.query("synonyms", word="oldle", engine=engine)
        assert pick(synonyms, "lemma", "term_status") == english
    assert "Use instead: newle" in run("translate", "oldle", "--store", store.path).stdout
    assert "Use instead" in store.lookup("oldle")._repr_html_()


def test_an_edit_of_the_status_changes_the_term_status(store):
    store.load(MEANING / "deprecated-shown.tbx")
    store.cypher("MATCH (s:Sense {lemma: 'newle'}) SET s.status = 'obsolete'", write=True)
    assert pick(store.lookup("newle"), "term_status", "use_instead") == [("deprecated", "okle")]


@pytest.mark.parametrize("engine", ENGINES)
def test_only_a_term_that_needs_a_translation_is_untranslated(store, engine):
    store.load(MEANING / "empty-target.tbx", MEANING / "do-not-translate.tbx")
    rows = store.query("untranslated", to="de", engine=engine)
    assert sorted(pick(rows, "lemma")) == ["frimble", "plonk"]
    assert store.translate("frimble", to="de") == []


def test_a_name_translates_to_its_right_spelling_where_there_is_no_term(store):
    spellings = term("glimbox", "deprecated") + term("GLIMBOX", "deprecated") + term("Glimbox")
    store.load(saved(tbx(concept(descrip("Translation needed", "No"), en=spellings, ja="グリム"))))
    for word in ("Glimbox", "glimbox"):
        rows = store.translate(word, to="de")
        assert pick(rows, "headword", "lang", "via") == [("Glimbox", "de", "untranslatable")]
    assert pick(store.translate("Glimbox", to="ja"), "headword") == ["グリム"]
    assert pick(store.lookup("glimbox"), "headword") == ["glimbox", "Glimbox", "GLIMBOX"]


def test_a_subject_chooses_among_homonyms(store):
    store.load(MEANING / "subjects.tbx")
    assert pick(store.translate("bonk"), "lemma", "subject") == [
        ("Geldbonk", "finance"),
        ("Uferbonk", "geography"),
    ]
    assert pick(store.translate("bonk", subject="Finance"), "lemma") == ["Geldbonk"]
    assert pick(store.translate("clonk", subject="insurance"), "subjects") == [["law", "insurance"]]
    assert "  1. law, insurance\n" in run("lookup", "clonk", "--store", store.path).stdout


def test_a_pivot_crosses_files_but_not_subjects(store):
    def termbase(name, *subjects, **terms):
        fields = "".join(descrip("subjectField", subject) for subject in subjects)
        return saved(tbx(concept(fields, en="glim", **terms)), f"{name}.tbx")

    store.load(termbase("de", "law", de="Glimm"), termbase("fr", fr="glimette"))
    store.load(termbase("other", "art", fr="lueur"))
    rows = store.translate("Glimm", to="fr", pivot="en")
    assert pick(rows, "lemma", "indirect", "lexicon") == [("glimette", True, "fr")]
    assert store.translate("Glimm", to="fr", pivot="en", lexicon="fr") == []


def test_a_broader_concept_may_be_given_by_name(store):
    store.load(MEANING / "named-broader.tbx")
    assert pick(store.tree("vehicloid"), "headword") == ["vehicloid", "trikeloid"]
    for engine in ENGINES:
        above = store.query("ancestors", word="trikeloid", engine=engine)
        assert pick(above, "lemma") == ["vehicloid"]


def test_a_descrip_with_no_type_is_a_definition(store):
    store.load(MEANING / "weblate-explanation.tbx")
    assert pick(store.lookup("wodget")[0]["definitions"], "value") == ["A small round widget."]


@pytest.mark.parametrize("file", corpus("tbx/slicer/de.tbx"))
def test_a_glossary_that_is_mostly_still_to_be_translated(store, file):
    store.load(file)
    assert len(store.query("untranslated", lang="en", to="de")) == 139
    assert "error" not in pick(store.check(), "severity")
