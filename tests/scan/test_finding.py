"""Which terms `scan` finds in a text, and which of them it reports."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import (
    concept,
    corpus,
    entry,
    form,
    gloss,
    lift,
    lift_entry,
    olif,
    pick,
    saved,
    slow,
    tbx,
    term,
)
from termbases import FILE, LISTS, bad, good, pos, store_of, subject

from termgraph import QueryError, StoreError

ENGLISH = (
    *("file system", "hard disk", "disk drive bay", "C", "C++", ".NET", "RAM", "VM", "saw"),
    *("symlink", "plug-in", "remove (a file)", "&amp;About", "settings", "café"),
)
OTHERS = {
    "de": ("feste Platte", "Kernelmodul", "schön"),
    "fr": ("unité centrale", "système de fichiers"),
    "ru": ("жёсткий диск", "настройки", "коммит"),
    "uk": ("об'єкт",),
    "es": ("cuenta",),
    "tr": ("ışık", "izin"),
    "ar": ("مِلَفّ",),
    "hi": ("किताब",),
    "zh": ("目录", "根目录", "USB 设备"),
    "ja": ("ログ", "設定"),
    "th": ("แฟ้ม",),
    "ko": ("서버",),
    "he": ("סרבר",),
    "qaa": ("ma", "ma'a", "-famba"),
}


@pytest.fixture(scope="module")
def terms(tmp_path_factory):
    with store_of(
        tmp_path_factory.mktemp("terms"),
        LISTS,
        FILE,
        *(concept(en=word) for word in ENGLISH),
        *(concept(**{lang: word}) for lang, words in OTHERS.items() for word in words),
        concept(en=term("Salt", more=pos("properNoun")), de=term("Macht", more=pos("noun"))),
        concept(en=good("YaST") + bad("Yast") + bad("yast")),
        concept(en=good("pod") + bad("Pod")),
        concept(en=good("index") + bad("indexes")),
        concept(subject("computing"), en=good("pointer") + bad("mouse")),
        concept(subject("zoology"), en="mouse"),
        concept(en="whitelist file"),
        concept(en_GB=good("lift") + bad("elevator"), en_US=good("elevator")),
    ) as store:
        yield store


@pytest.mark.parametrize(
    ("lang", "text", "expected"),
    [
        ("en", "The file systems of profiles and files.", ["file system", "file"]),
        ("en", "A hard\n   disk, a hard\n\ndisk, a hard. Disk", ["hard disk"]),
        ("en", "A hard disk drive bay", ["disk drive bay"]),
        ("en", "C++, C# and C, but not c or C++11's", ["C++", "C", "C++"]),
        ("en", "Use .NET. The end. NET", [".NET"]),
        ("en", "A ram has no RAM, and two VMs are no VMS.", ["RAM", "VM"]),
        ("en", "We see two saws.", ["saw"]),
        ("en", "The setting of the settings", ["settings"]),
        ("en", "Symlinks, symlinked, symlinkfs", ["symlink", "symlink"]),
        ("en", "A plug-\nin, a plug‑in, a plug in, a plug - in", ["plug-in", "plug-in"]),
        ("en", "About removing the FILE's name", ["&About", "remove (a file)", "file"]),
        ("en", "A ﬁle, a fi\xadle, a cafe\u0301 and a cafe", ["file", "file", "café"]),
        ("en", "Add salt to Salt. Salts", ["Salt"]),
        ("en", "Two files¹ and plug-ins", ["file", "plug-in"]),
        ("en", "file.txt os.file file_name --file /etc/file ~/a/file a@file.org", []),
        ("en", "https://example.org/?file %(file)s {file} ${file} $file {{ file }}", []),
        ("en", "A file/file (file) _file_ at 50%file.", ["file"] * 5),
        ("de", "Auf festen Platten, in Kernelmodulen", ["feste Platte", "Kernelmodul"]),
        ("de", "Er macht schon die Macht zum Dateinamen.", ["Macht"]),
        ("zh", "请打开根目录和目\n录，插入USB设备。", ["根目录", "目录", "USB 设备"]),
        ("ja", "プログラムのログを設定します", ["ログ", "設定"]),
        ("th", "เปิดแฟ้มนี้", ["แฟ้ม"]),
        ("qaa", "Ma’a ma maa ma⁵⁵ famba", ["ma'a", "ma", "-famba"]),
        ("ko", "서버를 서버에서 서버실", ["서버", "서버"]),
        *slow(
            ("fr", "L’unité centrale des systèmes de fichiers", list(OTHERS["fr"])),
            ("ru", "На жестком ди\u0301ске нет настроек и коммитов", list(OTHERS["ru"])),
            ("uk", "Немає об’єкта", ["об'єкт"]),
            ("es", "Dos cuentas, y cuentos", ["cuenta"]),
            ("tr", "IŞIK ve İzinler", ["ışık", "izin"]),
            ("ar", "افتح الملف", ["مِلَفّ"]),
            ("he", "הסרבר", ["סרבר"]),
            ("hi", "ये किताबें हैं", ["किताब"]),
        ),
    ],
)
def test_terms_are_found(terms, lang, text, expected):
    assert pick(terms.scan(text=text, lang=lang, all=True), "lemma") == expected


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("Two Whitelists", {}, [("Whitelists", "allowlist")]),
        ("A whitelist file", {}, []),
        ("Use YaST, not Yast or YAST.", {}, [("Yast", "YaST"), ("YAST", "YaST")]),
        ("Pods run. A Pod runs.", {}, [("Pod", "pod")]),
        ("Delete This Pod", {}, []),
        ("One index, two indexes", {}, [("indexes", "index")]),
        ("Two mice", {}, []),
        ("Two mice", {"subject": "zoology"}, []),
        ("Two mice", {"subject": "computing"}, [("mice", "pointer")]),
        ("A whitelist", {"subject": "zoology"}, [("whitelist", "allowlist")]),
        ("An elevator", {}, []),
        ("An elevator", {"lang": "en-US"}, []),
        ("An elevator", {"lang": "en_gb"}, [("elevator", "lift")]),
    ],
)
def test_a_term_is_reported_if_every_sense_that_fits_is_deprecated(terms, text, options, expected):
    rows = terms.scan(text=text, **{"lang": "en"} | options)
    assert pick(rows, "text", "suggestion") == expected
    assert rows.has_faults == bool(expected)


WORDS = ("whitelist", "Whitelists", "file", "Pod", "pod", "mice", "Yast", "indexes", ".", "\n", "a")


@given(st.lists(st.sampled_from(WORDS), max_size=8).map(" ".join))
def test_the_short_cut_past_faultless_passages_loses_no_finding(terms, passage):
    # The start of a text is analysed whole, since a notebook shows it.
    text = f"{'x ' * 3000}\n\n{passage}"
    everything = terms.scan(text=text, lang="en", all=True)
    assert terms.scan(text=text, lang="en") == [x for x in everything if x["code"] != "term"]


@given(st.text(st.sampled_from("a .\n\r\u200b\u2060\u0301\ud800'-+#目ﬁİ%{&_") | st.characters()))
def test_a_place_is_right_whatever_stands_before_it(terms, before):
    row = terms.scan(text=f"x{before} ; whitelist", lang="en", format="text")[-1]
    lines = f"x{before} ; ".replace("\r\n", "\n").replace("\r", "\n").split("\n")
    assert (row["line"], row["column"]) == (len(lines), len(lines[-1]) + 1)


def test_a_lexicon_can_be_chosen(store):
    store.load(saved(tbx(LISTS), "ours.tbx"), saved(tbx(concept(en="whitelist")), "theirs.tbx"))
    assert store.scan(text="whitelist", lang="en") == []
    assert pick(store.scan(text="whitelist", lang="en", lexicon="ours"), "lexicon") == ["ours"]
    with pytest.raises(QueryError, match="'our' is not a known lexicon"):
        store.scan(text="whitelist", lang="en", lexicon="our")


def test_a_language_without_a_lemmatiser_has_its_lexicons_forms(store):
    more = f"<variant>{form('kiti', 'qaa')}</variant>"
    more += f'<field type="Plural">{form("viti", "qaa")}</field>'
    store.load(saved(lift(lift_entry("cit", gloss("chair; to sit"), more=more))))
    rows = store.scan(text="Viti na kiti na citi", lang="qaa", all=True)
    assert pick(rows, "text", "lemma") == [("Viti", "cit"), ("kiti", "cit")]
    assert pick(map(vars, rows.warnings), "kind") == ["'qaa' is matched by exact forms only"]
    glosses = store.scan(text="He sat on chairs.", lang="en", all=True)
    assert (pick(glosses, "lemma"), glosses.warnings) == (["sit", "chair"], ())


def test_a_deprecated_synonym_within_an_olif_entry(store):
    synonym = "<monoDC><monoAdmin><depSynonym>bike</depSynonym></monoAdmin></monoDC>"
    store.load(saved(olif(entry("bicycle", mono=synonym))))
    rows = store.scan(text="Bicycles and bikes", lang="en")
    assert pick(rows, "text", "lemma", "suggestion") == [("bikes", "bike", "bicycle")]


def test_a_scan_follows_each_edit(store):
    def codes():
        return pick(store.scan(text="Files and hard disks", lang="en", all=True), "code", "lemma")

    store.load(saved(tbx(FILE)))
    assert codes() == [("term", "file")]
    store.add("hard disk", lang="en", status="deprecated")
    assert codes() == [("term", "file"), ("deprecated-term", "hard disk")]
    long_text = f"{'x ' * 3000}\n\nFiles and hard disks"
    assert pick(store.scan(text=long_text, lang="en"), "lemma") == ["hard disk"]
    store.remove("hard disk")
    assert codes() == [("term", "file")]
    store.undo()
    assert codes() == [("term", "file"), ("deprecated-term", "hard disk")]


def test_a_damaged_term_index_is_built_again(store):
    store.load(saved(tbx(LISTS)))
    assert len(store.scan(text="whitelist", lang="en")) == 1
    store.close()
    [file] = store.path.glob("indexes/terms-*/*/terms.sqlite")
    file.write_bytes(bytes(file.stat().st_size))
    assert len(store.scan(text="whitelist", lang="en")) == 1


def test_a_scan_does_not_pass_in_silence_for_want_of_terms(store, terms):
    with pytest.raises(StoreError, match="there is no store"):
        store.scan(text="whitelist", lang="en")
    assert "no word is in 'eo'" in str(terms.scan(text="dosiero", lang="eo").warnings[0])


@pytest.mark.parametrize("file", corpus("treebanks/*.conllu"))
def test_the_nouns_of_a_treebank_are_found(file, monkeypatch, pytestconfig):
    monkeypatch.syspath_prepend(pytestconfig.rootpath / "benchmarks")
    from scan_quality import Treebank

    treebank = Treebank(file)
    precision, recall = treebank.precision_and_recall(treebank.by_scan())
    assert precision >= 0.94
    assert recall >= 0.92
