"""How `scan` holds a translation to the termbase."""

from xml.sax.saxutils import escape

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import (
    OLIF,
    concept,
    entry,
    form,
    gloss,
    lift,
    lift_entry,
    olif,
    op,
    pick,
    restriction,
    saved,
    slow,
    tbx,
    term,
    transfer,
)
from termbases import DO_NOT_TRANSLATE, FILE, bad, good, pos, store_of, subject

import termgraph

MISSING, DEPRECATED = "missing-translation", "deprecated-term"


@pytest.fixture(scope="module")
def terms(tmp_path_factory):
    with store_of(
        tmp_path_factory.mktemp("terms"),
        FILE,
        concept(en="file system", de="Dateisystem", fr="système de fichiers"),
        concept(en="hard disk", de="feste Platte", fr="disque dur", ja="ハードディスク"),
        concept(en="book", de="Buch", ko="책"),
        concept(en="language", de="Sprache"),
        concept(en="wheel", de="Rad"),
        concept(en="log on", de="anmelden"),
        concept(en="save", ja="保存する", ko="저장하다"),
        concept(en="cache", cs="mezipaměť"),
        concept(en="update", de=term("aktualisieren", more=pos("verb"))),
        concept(en=term("pass", more=pos("noun")), de="Durchlauf"),
        concept(en="remove", de="entfernen (eine Datei)"),
        concept(en="desktop", de="Arbeitsfläche, Schreibtisch"),
        concept(en="processor", de="CPU"),
        concept(DO_NOT_TRANSLATE, en="Glimbox"),
        concept(DO_NOT_TRANSLATE, en="pod", de="pod"),
        concept(subject("money"), en="bank", de=good("Bank") + bad("Kasse")),
        concept(subject("rivers"), en="bank", de="Ufer"),
        concept(en="plugin", de="Plug-in"),
        concept(en="lock", de="sperren"),
        concept(en="enable", de=term("aktivieren", more=pos("verb"))),
        concept(en="size", de="Größe", el="μέγεθος", hi="फ़ाइल"),
        concept(en="register", de="sich registrieren", pl="zalogować się"),
        concept(en="folder", de="Ordner / Verzeichnis"),
        concept(en="server", fi="palvelin"),
        concept(en="R&amp;D", de="F&amp;E"),
        concept(en="translation", pl="tłumaczenie", he="תרגום"),
        concept(en="project", ta="திட்டம்"),
        concept(en="till", de="Kasse"),
        concept(en="crane", de="Kran"),
        concept(en="crane", fr="grue"),
        concept(en="lift", de_DE="Aufzug", de_CH="Lift"),
    ) as store:
        yield store


def findings(store, source, target, lang="en", to="de", **options):
    rows = store.scan(text=source, translation=target, lang=lang, to=to, **options)
    return pick(rows, "code", "text", "suggestion")


@pytest.mark.parametrize(
    ("source", "target", "to"),
    [
        ("Open files", "Dateien öffnen", "de"),
        ("File name", "Name der Protokolldateien", "de"),
        ("A file", " ", "de"),
        ("On hard disks", "Auf festen, alten Platten", "de"),
        ("Book shelf", "Bücherregal", "de"),
        ("Choice of language", "Sprachauswahl", "de"),
        ("Two wheels", "Zwei Vorderräder", "de"),
        ("Log on now", "Melden Sie sich jetzt an", "de"),
        ("Updating", "Aktualisierung", "de"),
        ("It passed", "Bestanden", "de"),
        ("Remove it", "Entfernt es", "de"),
        ("The desktop", "Der Schreibtisch", "de"),
        ("Two processors", "Zwei CPUs", "de"),
        ("Run get-file", "Starte get-file", "de"),
        ("Glimbox files", "Glimbox-Dateien", "de"),
        ("A pod", "Ein Pod", "de"),
        ("The bank", "Das Ufer", "de"),
        ("The crane", "Der Kranich oder der Reiher", "de"),
        ("The crane", "Der Vogel", "de"),
        ("The till", "Die Kasse", "de"),
        ("The bank's cashier", "Die Kasse der Bank", "de"),
        ("The lift", "Der Lift", "de"),
        ("Plugins", "Die Plug-ins", "de"),
        ("Size", "Grösse", "de"),
        ("Register", "Registrieren Sie sich", "de"),
        ("A folder", "Ein Ordner", "de"),
        ("R&D and Q&A", "F&E", "de"),
        ("Run Glimbox", "<code>Glimbox</code> starten", "de"),
        ("Run Glimbox", "وGlimbox", "fo"),
        ("&File", "Da&tei", "de"),
        ("_File", "Date_i", "de"),
        ("A <b>hard</b> disk: %(file)s", "Eine feste <i>Platte</i>: %(file)s", "de"),
        ("Set file_name and <file>", "Setze file_name und <Name>", "de"),
        ("Save to the hard disk", "ハードディスクドライブに保存します", "ja"),
        ("Save the book in Glimbox", "책을 Glimbox에 저장합니다", "ko"),
        *slow(
            ("Hard disks and file systems", "Disques très durs et systèmes des fichiers", "fr"),
            ("SIZE", "ΜΕΓΕΘΟΣ", "el"),
            ("Size", "फाइल", "hi"),
            ("Register", "Musisz się zalogować", "pl"),
            ("The server", "Testivälityspalvelimen", "fi"),
            ("Translations", "Pliki tłumaczeń", "pl"),
            ("Translations", "התרגומים", "he"),
            ("Projects", "திட்டங்கள்", "ta"),
            ("In the cache", "V mezipaměti", "cs"),
        ),
    ],
)
def test_a_right_translation_passes(terms, source, target, to):
    assert findings(terms, source, target, to=to) == []


@pytest.mark.parametrize(
    ("source", "target", "options", "expected"),
    [
        ("A file, a file", "Ein Dokument", {}, [(MISSING, "file", "Datei")]),
        ("Files ", "Daten ", {}, [(MISSING, "Files", "Datei")]),
        ("A file", "Ein File", {}, [(DEPRECATED, "File", "Datei")]),
        ("A thing", "Zwei Files", {}, [(DEPRECATED, "Files", "Datei")]),
        ("A file system", "Eine Datei", {}, [(MISSING, "file system", "Dateisystem")]),
        ("A hard disk", "Die Platte ist fest", {}, [(MISSING, "hard disk", "feste Platte")]),
        ("A wheel", "Gerade ein Grad", {}, [(MISSING, "wheel", "Rad")]),
        ("Eine Datei", "A profile", {"lang": "de", "to": "en"}, [(MISSING, "Datei", "file")]),
        ("A processor", "Eine cpu", {}, [(MISSING, "processor", "CPU")]),
        ("Two passes", "Zwei Gänge", {}, [(MISSING, "passes", "Durchlauf")]),
        ("Enable", "Deaktivieren", {}, [(MISSING, "Enable", "aktivieren")]),
        ("Lock", "Entsperren", {}, [(MISSING, "Lock", "sperren")]),
        ("Our R&D", "Unser Team", {}, [(MISSING, "R&D", "F&E")]),
        ("Our R&amp;D", "Unser Team", {}, [(MISSING, "R&amp;D", "F&E")]),
        ("&File", "&Ablage", {}, [(MISSING, "File", "Datei")]),
        ("A file", "Ein {Datei}", {}, [(MISSING, "file", "Datei")]),
        ("Use Glimbox", "Nutze glimbox", {}, [(MISSING, "Glimbox", "Glimbox")]),
        ("Use Glimbox", "Nutze Glimboxen", {}, [(MISSING, "Glimbox", "Glimbox")]),
        ("Use Glimbox", "Notaðu Glimkassa", {"to": "fo"}, [(MISSING, "Glimbox", "Glimbox")]),
        ("The bank", "Das Ufer", {"subject": "money"}, [(MISSING, "bank", "Bank")]),
        ("The bank", "Die Kasse", {}, [(DEPRECATED, "Kasse", "Bank")]),
        ("The lift", "Der Aufzug", {"to": "de-CH"}, [(MISSING, "lift", "Lift")]),
    ],
)
def test_a_wrong_translation_is_reported(terms, source, target, options, expected):
    assert findings(terms, source, target, **options) == expected


ODD = (
    "-",
    "&",
    "(",
    "(a)",
    ".",
    " / ",
    ", ",
    "'",
    "\u200b",
    "\u0301",
    "\u0640",
    "다",
    "る",
    "ß",
    "%s",
)


@pytest.fixture(scope="module")
def odd_terms(tmp_path_factory):
    words = [escape(sign + word) for sign in ODD for word in ("", "file")]
    concepts = (concept(en=word, de=other) for word in words for other in (word, words[-1]))
    with store_of(tmp_path_factory.mktemp("odd"), FILE, *concepts) as store:
        yield store


@given(st.lists(st.sampled_from((*ODD, " ", "\n", "file", "<b>")), max_size=8).map("".join))
def test_odd_signs_in_terms_and_texts_hide_no_fault(odd_terms, signs):
    rows = odd_terms.scan(text=f"{signs} ; Datei", translation=f"x{signs} ", lang="de", to="en")
    assert "file" in signs or "Datei" in pick(rows, "text")


def test_a_deprecated_term_in_a_source_is_not_the_translators_fault(terms):
    assert findings(terms, "Ein File", "A file", lang="de", to="en") == []


def test_a_lexicon_that_lacks_the_language_does_not_silence_another(store):
    french = saved(tbx(concept(en="file", fr="lime")), "french.tbx")
    store.load(saved(tbx(FILE), "german.tbx"), french)
    assert findings(store, "A file", "Ein Dokument") == [(MISSING, "file", "Datei")]


@pytest.fixture(scope="module")
def idioms(tmp_path_factory):
    folder = tmp_path_factory.mktemp("idioms")
    river = restriction("string", None, "river")
    others = olif(
        entry("place", transfer("Ort")),
        entry("bank", transfer("Ufer", river) + transfer("Bank", op("NOT") + river)),
        entry("stattfinden", transfer("take place", lang="en"), lang="de"),
        entry("river", transfer("Fluss")),
        entry("kick", transfer("sterben", restriction("string", None, "kick the bucket"))),
        entry("snack", transfer("Imbiss") + transfer("Snack", more="<equival>none</equival>")),
    )
    with termgraph.open(folder / "store") as store:
        store.load(OLIF, saved(others, folder / "others.xml"))
        yield store


@pytest.mark.parametrize(
    ("source", "target", "expected"),
    [
        ("It takes place.", "Es findet statt.", []),
        ("It Took Place.", "Es hat stattgefunden.", []),
        ("It takes place.", "Es nimmt Platz.", [("takes", "stattfinden")]),
        ("Take it.", "Nimm es.", []),
        ("Take it. It takes place.", "Greif es. Es findet statt.", [("Take", "nehmen")]),
        ("Take it to the place.", "Es findet statt.", [("Take", "nehmen"), ("place", "Ort")]),
        ("The bank of a river", "Das Ufer eines Flusses", []),
        ("The bank of a river", "Die Bank am Bach", [("bank", "Ufer"), ("river", "Fluss")]),
        ("The bank", "Das Ufer", [("bank", "Bank")]),
        ("Kick it.", "Tritt es.", []),
        ("Kick it.", "Es soll sterben.", [("Kick", None)]),
        ("They eat.", "Sie fressen.", []),
        ("They eat.", "Sie speisen.", [("eat", "essen")]),
        ("A snack", "Ein Snack", [("snack", "Imbiss")]),
    ],
)
def test_string_tests_are_evaluated_on_the_source(idioms, source, target, expected):
    assert findings(idioms, source, target) == [(MISSING, *pair) for pair in expected]


def test_a_finding_says_why_a_transfer_does_not_fit(idioms):
    [row] = idioms.scan(text="Take it.", translation="Es findet statt.", lang="en", to="de")
    assert """'stattfinden' does not fit, since the text lacks "take place\"""" in row["message"]
    assert (row["target"], row["target_lang"]) == ("Es findet statt.", "de")


def test_a_dictionarys_glosses_and_variants_count(store):
    plural = f'<field type="Plural">{form("viti", "qaa")}</field>'
    variant = '<trait name="variant-type" value="Dialect"/>'
    variant = f'<relation type="_component-lexeme" ref="kiti">{variant}</relation>'
    entries = lift_entry("kiti", gloss("chair"), more=plural), lift_entry("shiti", more=variant)
    citation = f"<citation>{form('kufamba', 'qaa')}</citation>"
    store.load(saved(lift(*entries, lift_entry("-famba", gloss("to walk"), more=citation))))
    for target in ("Viti", "Shiti"):
        assert findings(store, "Chairs", target, to="qaa") == []
        assert findings(store, target, "A stool", lang="qaa", to="en") == [
            (MISSING, target, "chair")
        ]
    assert findings(store, "kufamba", "He walked", lang="qaa", to="en") == []
    assert findings(store, "He walks", "Asafamba", to="qaa") == []
    assert findings(store, "Chairs", "Meza", to="qaa") == [(MISSING, "Chairs", "kiti")]
