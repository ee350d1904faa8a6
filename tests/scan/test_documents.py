"""What `scan` reads of each format, and the places that it gives.

In each document, `whitelist` must be reported, and `Whitelist` stands where it must not be.
"""

import gzip
import re
from pathlib import Path

import pytest
from support import MARKUP, concept, pick, saved, tbx
from termbases import LISTS, bad, good, store_of

from termgraph import InputError, QueryError

MARKDOWN = """\
---
title: Whitelist
lang: en
---
# A whitelist #

Öffne &amp; \\* `Whitelist` *whitelist* [whitelist](Whitelist "Whitelist") [whitelist][Whitelist]
  <https://example.org/Whitelist> ![a whitelist](Whitelist.png) <code>Whitelist</code> whitelist

> - a\twhitelist `` Whitelist
>   Whitelist `` whitelist <!-- Whitelist -->

    Whitelist

```Whitelist
Whitelist
```

| whitelist | a \\| whitelist |
|---|---|
| `Whitelist` | whitelist |

1. Item

   <div title="Whitelist">
   a whitelist <span lang="qaa">Whitelist</span></div>

[Whitelist]: https://example.org/ "Whitelist"
"""
HTML = """\
<!DOCTYPE html><html lang="en-GB"><head><title>whitelist</title>
<style>.Whitelist {}</style><script>let a = "<p>Whitelist</p>"</script></head>
<body class="Whitelist"><!-- Whitelist --><p lang="qaa">Whitelist<p>😀 &ouml;&#246;&nbsp;whitelist
<a href="?a&Whitelist">whitelist</a> & <kbd>Whitelist</kbd><br>whitelist
<pre><b>Whitelist</b></pre><p lang="{{ lang }}">a <i lang="qaa">Whitelist</i> whitelist</p></span>
<ul><li>whitelist<li>white</li><li>list</li></ul>
"""
PO = r"""# Whitelist
msgid ""
msgstr "Language: en_GB.UTF-8@euro\nX-Source-Language: qaa\nX-Comment: Whitelist\n"

#: Whitelist.c:1
#, fuzzy
#| msgid "Whitelist"
msgctxt "Whitelist"
msgid "Whitelist"
msgstr ""
"\"ö\"\twhitelist\n"
"<a href=\"Whitelist\">whitelist</a> <code>Whitelist</code> %(Whitelist)s"

msgid "one"
msgid_plural "many"
msgstr[0] "whitelist"
msgstr[1] ""
msgstr[2] "a\\ whitelist"

#~ msgid "old"
#~ msgstr "Whitelist"
"""
XLIFF_1 = """\
<?xml version="1.0"?>
<x:xliff xmlns:x="urn:oasis:names:tc:xliff:document:1.2" version="1.2">
<x:file source-language="qaa" target-language="en"><x:body>
<x:trans-unit id="1"><x:source>Whitelist</x:source><x:note>Whitelist</x:note>
<x:target>😀 &amp; <x:g id="1">whitelist</x:g><x:ph id="2">Whitelist</x:ph>whitelist
<x:bpt id="3">Whitelist</x:bpt><![CDATA[<b>whitelist</b>]]></x:target>
<x:alt-trans><x:target>Whitelist</x:target></x:alt-trans></x:trans-unit>
<x:group translate="no"><x:trans-unit><x:source>a</x:source><x:target>Whitelist</x:target>
</x:trans-unit></x:group>
<x:trans-unit><x:source>Whitelist</x:source><x:target state="new">Whitelist</x:target>
</x:trans-unit></x:body></x:file>
<x:file source-language="en" target-language="qaa"><x:body>
<x:trans-unit><x:source>a</x:source><x:target>Whitelist</x:target></x:trans-unit>
<x:trans-unit><x:source>a</x:source><x:target xml:lang="en">whitelist</x:target></x:trans-unit>
</x:body></x:file></x:xliff>
"""
XLIFF_2 = """\
<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="qaa" trgLang="en">
<file id="f"><unit id="1"><notes><note>Whitelist</note></notes>
<matches><match><source>a</source><target>Whitelist</target></match></matches>
<originalData><data id="d">Whitelist</data></originalData>
<segment><source>Whitelist</source><target><pc id="1">whitelist</pc><ph id="2"/></target></segment>
<ignorable><source> </source><target>Whitelist</target></ignorable>
<segment><source>a</source><target><sc id="3"/>a <mrk id="m">whitelist</mrk></target></segment>
</unit></file></xliff>
"""
TMX = """\
<!DOCTYPE tmx SYSTEM "tmx14.dtd">
<tmx version="1.4"><header srclang="qaa"/><body>
<tu><note>Whitelist</note><tuv xml:lang="qaa"><seg>Whitelist</seg></tuv>
<tuv xml:lang="EN-US"><seg>a&nbsp;<hi>whitelist</hi> <ph>Whitelist</ph></seg></tuv>
<tuv lang="en-GB"><prop type="x">Whitelist</prop><seg>whitelist</seg></tuv></tu>
<tu srclang="en"><tuv xml:lang="qaa"><seg>a</seg></tuv><tuv xml:lang="en"><seg>Whitelist</seg></tuv>
</tu></body></tmx>
"""
DOCUMENTS = {
    "a.txt": "\n  whitelist\n \n\n😀\twhitelist\nhttps://example.org/Whitelist whitelist",
    "a.md": MARKDOWN,
    "a.html": HTML,
    "a.po": PO,
    "a.xlf": XLIFF_1,
    "a.xliff": XLIFF_2,
    "a.tmx": TMX,
}
SAVED_AS = {
    "utf-8": lambda text: text.encode(),
    "windows": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "packed": lambda text: gzip.compress(text.encode()),
}


@pytest.fixture(scope="module")
def terms(tmp_path_factory):
    disk = concept(en=good("drive") + bad("hard disk"), qaa="diski", qab="disque")
    with store_of(tmp_path_factory.mktemp("terms"), LISTS, disk) as store:
        yield store


def places(text):
    lines = enumerate(text.split("\n"), 1)
    return [(n, x.start() + 1) for n, line in lines for x in re.finditer("whitelist", line)]


@pytest.mark.parametrize("saved_as", SAVED_AS)
@pytest.mark.parametrize("name", DOCUMENTS)
def test_the_text_is_read_without_its_code_and_markup(terms, name, saved_as):
    file = saved(SAVED_AS[saved_as](DOCUMENTS[name]), name)
    rows = terms.scan(file, lang="en" if name == "a.txt" else None)
    rows = [row for row in rows if row["code"] == "deprecated-term"]
    assert pick(rows, "line", "column") == places(DOCUMENTS[name])
    assert set(pick(rows, "text", "file")) == {("whitelist", str(file))}


@pytest.mark.parametrize("name", [name for name in DOCUMENTS if name != "a.md"])
def test_without_a_suffix_the_content_tells_the_format(terms, name):
    rows = terms.scan(text=DOCUMENTS[name], lang="en")
    assert pick(rows, "line", "column") == places(DOCUMENTS[name])


@pytest.mark.parametrize(
    ("format", "text", "count"),
    [
        ("markdown", "> A **hard**\n> _disk_", 1),
        ("markdown", "A hard `x` disk\n\n- hard\n- disk", 0),
        ("html", "<p>A <b>h</b>ard<br>\n<a href=x>disk</a>", 1),
        ("markdown", "Set <var> or <pre>.\n\nA hard disk", 1),
        ("markdown", '!!! note\n\n    A hard disk\n\n=== "Tab"\n\n    A hard disk', 2),
        ("markdown", "---\n\ntitle: hard disk\nlanguage: python\n---\nA hard disk", 1),
        ("html", "<a>Home</a><a>hard disk</a><del>hard disk</del><ins>drive</ins>", 2),
        ("html", "<td>hard</td><td>disk</td> hard <img> disk", 0),
        ("po", 'msgid "a"\nmsgstr "{n, plural, one {whitelist} other {# {whitelist}}}"', 1),
        ("po", 'msgid "a"\nmsgstr "A\\\\nhard\\\\ndisk"', 1),
        ("po", 'msgid "a"\nmsgstr "A ha"\n"rd <b>disk</b>"', 1),
    ],
)
def test_markup_hides_no_term_and_makes_none(terms, format, text, count):
    assert len(terms.scan(text=text, format=format, lang="en", to="en")) == count


def missing(store, text, **options):
    return pick(store.scan(text=text, **options), "text", "line", "suggestion")


def test_each_plural_form_is_checked_and_reported_once(terms):
    po = 'msgid "A drive"\nmsgid_plural "%d drives"\nmsgstr[0] "diski"\n'
    options = {"lang": "en", "to": "qaa"}
    assert missing(terms, po, **options) == []
    assert missing(terms, po + 'msgstr[1] "diski"\nmsgstr[2] ""', **options) == []
    more = 'msgstr[1] "diski"\nmsgstr[2] "x"\nmsgstr[3] "y"'
    assert missing(terms, po + more, **options) == [("drives", 2, "diski")]


def test_the_sentences_of_a_segmented_unit_are_checked_one_by_one(terms):
    def side(*texts):
        return "\n".join(f'<mrk mtype="seg" mid="{n}">{x}</mrk>' for n, x in enumerate(texts))

    unit = f"<source>x</source><seg-source>{side('drive', 'drive', 'drive')}</seg-source>"
    unit += f"<target>{side('diski', '', 'x')}</target>"
    text = f"<xliff><file><body><trans-unit>{unit}</trans-unit></body></file></xliff>"
    assert missing(terms, text, lang="en", to="qaa") == [("drive", 3, "diski")]


@pytest.mark.parametrize("mark", ['translate="no"', 'mtype="protected"'])
def test_protected_words_ask_for_no_translation(terms, mark):
    sides = f"<source>A <mrk {mark}>drive</mrk></source><target>Ni <mrk>drive</mrk></target>"
    assert missing(terms, f"<xliff><segment>{sides}</segment></xliff>", lang="en", to="qaa") == []


def test_a_warning_says_that_a_file_overrules_an_option_or_has_nothing_to_check(terms):
    header = 'msgid ""\nmsgstr "Language: qab\\n"\n\nmsgid "drive"\nmsgstr '
    overruled = terms.scan(text=header + '"disque"', lang="en", to="qaa")
    assert (overruled, "--to is ignored" in str(overruled.warnings)) == ([], True)
    assert "has no translation" in str(terms.scan(text=header + '""', lang="en").warnings)


def test_the_region_that_is_given_stands_in_for_one_that_has_no_words(store):
    store.load(saved(tbx(concept(en_GB=bad("lorry")))))
    page = '<html lang="en-US">A lorry'
    assert "the languages are: en-GB" in str(store.scan(text=page).warnings)
    assert pick(store.scan(text=page, lang="en-GB"), "text") == ["lorry"]


def test_every_language_of_a_memory_is_checked_unless_one_is_named(terms):
    variants = (f'<tuv xml:lang="{x}"><seg>drive</seg></tuv>' for x in ("qaa", "en", "qab"))
    text = f'<tmx><header srclang="*all*"/><body><tu>{"".join(variants)}</tu></body></tmx>'
    assert pick(terms.scan(text=text, lang="en"), "target_lang") == ["qaa", "qab"]
    assert missing(terms, text, lang="en", to="qab") == [("drive", 1, "disque")]
    assert "no translation into 'fr'" in str(terms.scan(text=text, lang="en", to="fr").warnings)


def test_a_po_file_that_names_no_source_language_is_english_with_a_warning(terms):
    rows = terms.scan(text='msgid "drive"\nmsgstr "x"', to="qaa")
    assert pick(rows, "lang", "suggestion") == [("en", "diski")]
    assert "taken to be English" in str(rows.warnings)


def test_an_encoding_is_declared_or_given(terms):
    po = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=ISO-8859-1\\n"\n\n'
    file = saved(f'{po}msgid "a"\nmsgstr "ö whitelist"'.encode("latin-1"), "a.po")
    assert pick(terms.scan(file, to="en"), "before") == ["ö "]
    file = saved("€ whitelist".encode("cp1252"), "a.txt")
    assert pick(terms.scan(file, lang="en", encoding="windows-1252"), "before") == ["€ "]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.txt", b"a\n\xf6", "line 2: the byte 0xF6 is not valid utf-8.*--encoding"),
        ("a.txt", "word", "the language of the text is not known; give it with --lang"),
        ("a.docx", b"PK\x03\x04", "cannot read this kind of file"),
        ("a.pdf", b"%PDF-1.7", "cannot read this kind of file"),
        ("a.bin", b"\x01\x02\x00\x00", "cannot read this kind of file"),
        ("a.xml", "<book/>", "neither XLIFF nor TMX.*--format html"),
        ("a.po", 'msgid "a"\nmsgstr "b"', "language of the translation is not known.*--to"),
        ("a.po", 'msgid "a"\nnonsense', "line 2: ill-formed PO"),
        ("a.po", 'msgid "a"\nmsgstr "b" c"', "line 2: ill-formed PO: unescaped double quote"),
        ("a.po", 'msgid "a"\nmsgstr "b', "line 2: ill-formed PO: a string is not within"),
        ("a.po", '\nmsgid "a"', "line 2: the file is cut short"),
        ("a.xlf", "<xliff>\n<file>\n", "cut short: it ends inside <file>, opened on line 2"),
        ("a.xlf", "<xliff>\n<a></b></xliff>", "line 2: ill-formed XML at column 6: mismatched"),
        ("a.xlf", "<tmx/>", "the root element is <tmx>, and not <xliff>"),
        ("a.xlf", "<xliff>" + "<g>" * 200, "nested more than 100 deep"),
        ("a.tmx", '<tmx><tu srclang="en">\n<tuv/></tu></tmx>', "line 2: this <tuv> has no"),
    ],
)
def test_a_file_that_cannot_be_read(terms, name, content, message):
    saved(content, name)
    with pytest.raises(InputError, match=f"^{name}.*{message}"):
        terms.scan(name)


def test_the_other_files_are_still_scanned(terms):
    saved(XLIFF_1[:-20], "cut.xlf"), saved("whitelist", "good.txt"), saved("", "empty.po")
    Path("folder").mkdir()
    rows = terms.scan("cut.xlf", "lost.md", "folder", "empty.po", "good.txt", lang="en")
    assert pick(rows, "file") == ["good.txt"]
    assert [str(error.file) for error in rows.errors] == ["cut.xlf", "lost.md", "folder"]
    assert {"cut.xlf", "lost.md", "folder"} <= {notice.file for notice in rows.warnings}


@pytest.mark.parametrize(
    ("files", "options"),
    [
        ((), {}),
        (("a.txt",), {"text": "a"}),
        (("a.txt",), {"translation": "a"}),
        ((), {"text": "a", "translation": "b", "lang": "en"}),
        ((), {"text": "a", "lang": "en", "format": "docx"}),
    ],
)
def test_arguments_that_do_not_fit_together(terms, files, options):
    with pytest.raises(QueryError):
        terms.scan(*files, **options)


def test_a_notebook_shows_the_text_with_its_terms_marked(terms):
    html = terms.scan(text=f"A drive {MARKUP} and whitelists", lang="en")._repr_html_()
    marks = re.findall(r'<mark class="([\w-]+)"[^>]*>(.*?)</mark>', html)
    assert marks == [("term", "drive"), ("deprecated-term", "whitelists")]
    assert "&lt;script&gt;" in html
    assert "<script" not in html
    assert "use &#39;allowlist&#39;" in html


def test_a_notebook_shows_only_the_start_and_the_faults_of_a_long_text(terms):
    html = terms.scan(text="A drive.\n\n" * 2000 + "A whitelist.", lang="en")._repr_html_()
    assert html.count('<mark class="term"') < 1000
    assert html.count('<mark class="deprecated-term"') == 1
    assert "Only a part of the text is shown" in html
