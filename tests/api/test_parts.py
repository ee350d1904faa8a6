"""`export --lang`, `--subject` and `--status`."""

import shutil
import zipfile
from pathlib import Path

import pytest
from support import (
    GLOSSARY,
    LATIN,
    OLIF,
    PUMPS,
    SWAHILI,
    TREES,
    assert_same,
    concept,
    corpus,
    descrip,
    form,
    gloss,
    lift,
    lift_entry,
    parse,
    read,
    run,
    saved,
    tbx,
    term,
    zipped,
)

from termgraph.api.export.part.cut import part_of
from termgraph.api.export.part.languages import Languages
from termgraph.api.export.part.selection import Selection
from termgraph.api.export.part.subjects import subjects_in
from termgraph.errors import QueryError, StoreError
from termgraph.formats.base import FormatContext
from termgraph.formats.registry import format_of
from termgraph.runtime.notices import Notices

CUT = "a link is left out, since its target is not in the exported part"
DOMAIN = '<trait name="semantic-domain-ddp4" value="1.6 Animal"/>'


def cut(source, lang=(), subject=(), status=()):
    """Write a part of a file or of a document, with no store. Returns its file and its warnings."""
    source = source if isinstance(source, Path) else saved(source)
    notices, output = Notices(), Path(f"part{source.suffix}")
    graph = part_of(read(source)[0], Selection.of(lang, subject, status), notices)
    format_of(graph).write(FormatContext.of(graph, output), graph.stated())
    return output, {notice.kind: notice.count for notice in notices}


def assert_part(whole, expected, warnings=None, **selection):
    output, found = cut(whole, **selection)
    assert_same(saved(expected, "expected.xml"), output)
    assert found == (warnings or {})


def lemmas(graph):
    return [x["lemma"] for x in graph["Entry"].to_pylist() if not x["stub"]]


def texts(path, tag):
    return ["".join(x.itertext()).strip() for x in parse(path).iter(f"{{*}}{tag}")]


def with_id(id_, element):
    return element.replace(">", f' id="{id_}">', 1)


def test_a_termbase_keeps_the_sections_of_a_language_and_of_its_regions():
    note = descrip("definition", "It moves water.")
    whole = tbx(concept(note, en="pump", de="Pumpe", de_CH="Pumpi"), concept(en="valve"))
    assert_part(whole, tbx(concept(note, de="Pumpe", de_CH="Pumpi")), lang="German")
    assert_part(whole, tbx(concept(note, de="Pumpe")), lang="de-AT")


def test_a_concept_with_only_empty_terms_is_left_out():
    both = concept(en="pump", de="Pumpe"), concept(en="valve", de=term(""))
    assert_part(tbx(*both), tbx(concept(de="Pumpe")), lang="de")
    assert_part(tbx(*both), tbx(*both), lang=["de", "en"])


def test_a_subject_of_one_term_brings_its_concept():
    law = concept(en=term("suit", more=descrip("subjectField", "Law; trade")), de="Klage")
    assert_part(tbx(law, concept(en="suit", de="Anzug")), tbx(law), subject="law")


def test_a_status_keeps_terms_and_drops_the_sections_that_it_empties():
    good, bad = term("pump", "preferredTerm-admn-sts"), term("pomp", "deprecatedTerm-admn-sts")
    whole = tbx(concept(en=good + bad, de="Pumpe", fr=bad), concept(en=bad))
    assert_part(whole, tbx(concept(en=good)), status="Preferred")
    assert_part(whole, tbx(concept(en=good, de="Pumpe")), status=["preferred", "none"])
    assert_part(whole, tbx(concept(fr=bad)), status="deprecated", lang="fr")


def test_a_status_that_the_part_cannot_keep_is_told():
    flagged = concept(en="pump", de="Pumpe").replace(">", ' weblate-flags="forbidden">', 1)
    assert cut(tbx(flagged), lang="de")[1] == {
        "a term's status is not kept, since it depends on something that is left out": 1
    }


@pytest.mark.parametrize(
    ("link", "rest"),
    [
        ('<ref type="crossReference" target="b">valve</ref>', ""),
        ('<ref type="crossReference" target="nowhere">valve</ref>', ""),
        ('<xref type="xGraphic" target="#b">valve</xref>', ""),
        (descrip("broaderConceptGeneric", "valve"), ""),
        (descrip("broaderConceptGeneric", "machine"), ""),
        (
            descrip("definition", 'No <hi type="entailedTerm" target="b">valve</hi>.'),
            descrip("definition", 'No <hi type="entailedTerm">valve</hi>.'),
        ),
    ],
)
def test_each_kind_of_tbx_link_to_what_is_left_out_goes(link, rest):
    inner = '<ref type="crossReference" target="c">Maschine</ref>'
    valve = with_id("b", concept(en="valve"))
    whole = tbx(
        concept(link + inner, de="Pumpe"), valve, with_id("c", concept(en="machine", de="Maschine"))
    )
    expected = tbx(concept(rest + inner, de="Pumpe"), with_id("c", concept(de="Maschine")))
    assert_part(whole, expected, {CUT: 1}, lang="de")


def test_a_link_by_name_does_not_move_to_a_namesake():
    field = descrip("subjectField", "x")
    namesake = concept(field, en="Bank")
    whole = tbx(
        concept(field + descrip("broaderConceptGeneric", "bank"), en="branch"),
        concept(en="bank"),
        namesake,
    )
    assert_part(whole, tbx(concept(field, en="branch"), namesake), {CUT: 1}, subject="x")


def test_a_multiterm_link_in_a_text_becomes_its_words():
    def section(name, word, text=""):
        field = text and f'<descripGrp><descrip type="Definition">{text}</descrip></descripGrp>'
        language = f'<language type="{name}" lang="{name[:2].upper()}"/>'
        return f"<languageGrp>{language}{field}<termGrp><term>{word}</term></termGrp></languageGrp>"

    def mtf(*concepts):
        groups = (
            f"<conceptGrp><concept>{n}</concept>{x}</conceptGrp>" for n, x in enumerate(concepts)
        )
        return f"<mtf>{''.join(groups)}</mtf>"

    kept, lost = '<xref Tlink="English:pipe">pipe</xref>', '<xref Tlink="French:vanne">vanne</xref>'
    pump = section("English", "pump", f"On a {kept}, as a {lost} is.")
    pompe = section("French", "pompe", f"Voir {kept}.")
    pipe = section("English", "pipe")
    whole = mtf(pump + pompe, pipe, section("French", "vanne"))
    assert_part(whole, mtf(pump.replace(lost, "vanne"), pipe), {CUT: 1}, lang="en")
    part = part_of(read(saved(whole))[0], Selection(langs=("en",)), Notices())
    assert len(part["NAMES"]) == 1


def dog(*langs):
    translations = "".join(form(f"It barks ({x})", x) for x in langs)
    translation = translations and f"<translation>{translations}</translation>"
    example = f"<example>{form('Anabweka', 'sw')}{translation}</example>"
    return lift_entry("mbwa", "".join(gloss("dog", x) for x in langs) + example, lang="sw")


@pytest.mark.parametrize(
    ("lang", "kept"),
    [("fr", ["fr"]), (["sw", "en"], ["en"]), ("sw", []), (["fr", "en"], ["en", "fr"])],
)
def test_a_dictionary_keeps_its_headwords_and_the_wanted_glosses(lang, kept):
    assert_part(lift(dog("en", "fr")), lift(dog(*kept)), lang=lang)


def test_a_stray_headword_does_not_empty_a_dictionary():
    entries = [lift_entry(f"w{n}", gloss("x"), lang="sw") for n in range(12)]
    whole = lift(*entries, lift_entry("bus", gloss("bus"), lang="en"))
    assert_part(whole, whole, lang="en")


def test_any_form_of_a_headword_gives_its_language():
    both = lift_entry("a", "", lang="th").replace("</form>", "</form>" + form("b", "th-fonipa"), 1)
    assert_part(lift(both, lift_entry("c", "", lang="th")), lift(both), lang="th-fonipa")


def test_a_subject_keeps_senses_and_cuts_their_links_to_the_others():
    links = '<relation type="synonym" ref="a2"/><relation type="synonym" ref="b1"/>'
    variant, component = '<variant ref="b1"/>', '<relation type="_component-lexeme" ref=""/>'
    holder = f"<subsense>{DOMAIN}</subsense>"
    whole = lift(
        lift_entry("a", DOMAIN + links, gloss("other"), more=variant + component),
        lift_entry("b", gloss("other")),
        lift_entry("c", f"{holder}<subsense/>"),
        lift_entry("d", gloss("all"), more=DOMAIN),
        lift_entry("e", DOMAIN).replace(">", ' dateDeleted="2020-01-01">', 1),
    )
    expected = lift(
        lift_entry("a", DOMAIN, more=component),
        lift_entry("c", holder),
        lift_entry("d", gloss("all"), more=DOMAIN),
    )
    assert_part(whole, expected, {CUT: 3}, subject="1.6 animal")


@pytest.mark.parametrize("source", [SWAHILI, OLIF, GLOSSARY, LATIN])
def test_a_subject_means_what_it_does_to_lookup(store, source):
    store.load(source, name="x")
    whole = read(source)[0]
    names = subjects_in(whole)
    for subject in names:
        found = {x for x in lemmas(whole) if store.lookup(x, subject=subject.upper())}
        assert set(lemmas(read(cut(source, subject=subject.upper())[0])[0])) == found
    assert names


def test_translations_into_other_languages_go_without_a_warning():
    assert texts(cut(GLOSSARY, lang="de")[0], "Translation") == ["Schot", "Bogen"]
    output, warnings = cut(GLOSSARY, lang="en")
    assert (texts(output, "Translation"), texts(output, "Synonym"), warnings) == ([], ["line"], {})
    output, warnings = cut(OLIF, lang=["en", "fr"])
    assert (set(texts(output, "language")), warnings) == ({"en", "fr"}, {})


def test_a_value_that_finds_nothing_is_told():
    warnings = cut(PUMPS, lang=["de", "fi"], subject=["hydraulics", "law"])[1]
    assert {"no word is in 'fi'", "no word is in the subject 'law'"} < warnings.keys()


@pytest.mark.parametrize(
    ("source", "selection", "message"),
    [
        (PUMPS, {"lang": "fi"}, "its languages are: de, en-GB$"),
        (SWAHILI, {"lang": "fi"}, "its languages are: en, fr, sw$"),
        (PUMPS, {"subject": ""}, "its subjects are: hydraulics$"),
        (TREES, {"lang": "en"}, "the lexicon has no entries$"),
        (LATIN, {"status": "preferred"}, "its statuses are: none$"),
    ],
)
def test_an_empty_part_is_refused(source, selection, message):
    with pytest.raises(StoreError, match=message):
        cut(source, **selection)


def test_what_cannot_be_written_in_part_is_refused(store):
    source = Path(shutil.copy(PUMPS, "."))
    store.load(source, TREES)
    with pytest.raises(StoreError, match="a part of the lexicon must not replace it"):
        store.export("pumps", source, lang="de")
    assert source.read_bytes() == PUMPS.read_bytes()
    with pytest.raises(QueryError, match="preferred, admitted, deprecated, none"):
        store.export("pumps", "out.tbx", status="good")
    for output in ("out.pml", "out.ttl"):
        with pytest.raises(StoreError, match="PML cannot be written in part"):
            store.export("trees", output, lang="en")
    assert not list(Path().glob("out.*"))


def test_a_part_is_no_export_of_the_edits_and_a_merge_of_it_deletes_nothing(store):
    store.load(PUMPS)
    store.remove("machine")
    store.export("pumps", "out.tbx")
    store.export("pumps", "out.tbx", lang="de")
    with pytest.raises(StoreError, match="export the lexicon first"):
        store.load(PUMPS)
    with pytest.raises(StoreError, match="another file"):
        store.load("out.tbx", name="pumps")
    assert not store.merge("pumps", "out.tbx")


@pytest.mark.parametrize(
    ("output", "format"), [("x.ttl", None), ("x.zip", None), ("x.xml", "olif")]
)
def test_a_part_in_another_format(store, output, format):
    store.load(PUMPS)
    store.export("pumps", output, format=format, lang="de", subject="hydraulics")
    assert sorted(lemmas(read(Path(output))[0])) == ["Kreiselpumpe", "Pumpe"]


def test_an_archive_leaves_out_the_pictures_of_the_rest(store):
    entries = (
        lift_entry(x, f'{y}<illustration href="{x}.png"/>') for x, y in (("a", DOMAIN), ("b", ""))
    )
    others = {"pictures/a.png": "a", "pictures/b.png": "b", "README": "c"}
    store.load(zipped({"x.lift": lift(*entries), **others}))
    store.export("x", "out.zip", subject="1.6 Animal")
    with zipfile.ZipFile("out.zip") as archive:
        assert archive.namelist() == ["x.lift", "pictures/a.png", "README"]


def test_the_options_can_be_repeated(store):
    store.load(OLIF)
    options = ("--lang", "de", "--lang", "fr", "--status", "none", "--store", store.path)
    assert run("export", "olif", "-o", "out.xml", *options).returncode == 0
    assert set(texts("out.xml", "language")) == {"de", "fr"}


@pytest.mark.parametrize(
    "path",
    corpus(
        "multiterm/*.xml",
        "tbx/byu-basic/*.tbx",
        "tbx/slicer/*.tbx",
        "olif/*/*.xml",
        "lift/pylift/Flex*.lift",
    ),
)
def test_a_part_of_a_public_file_has_no_new_error(store, path):
    def errors(name):
        return {row["code"] for row in store.check(name) if row["severity"] == "error"}

    store.load(path, name="whole")
    allowed = errors("whole") - {"dangling-reference"}
    for lang in Languages(read(path)[0]).tags()[:2]:
        store.export("whole", f"part{path.suffix}", lang=lang)
        store.load(f"part{path.suffix}", name="part")
        assert errors("part") <= allowed
