"""What a MultiTerm export means, and that it comes back as it was."""

import zipfile
from pathlib import Path

import pytest
from mtf import entry, field, link, mtf, section, stamp, term
from support import MULTITERM, ROOT, assert_same, corpus, pick, read, rewrite, saved, zipped

from termgraph.tables.graph import rows_of

MADE = stamp("origination", "2020-01-01")


def related(article):
    return pick(article["relations"], "type", "lemma")


def test_the_example_has_statuses_links_and_a_picture(store):
    assert store.load(MULTITERM).warnings == ()
    [article] = store.lookup("disc brake")
    assert (article["lang"], article["term_status"]) == ("en-GB", "preferred")
    assert pick(article["definitions"], "value") == ["A brake whose pads grip a rotor on the hub."]
    assert related(article) == [
        ("broader", "brake"),
        ("See also", "brake rotor"),
        ("synonym", "disk brake"),
    ]
    assert pick(article["media"], "kind", "value") == [("illustration", "disc-brake.png")]
    assert pick(article["traits"], "type", "value") == [
        ("Source", "Workshop manual"),
        ("link", "https://example.com/workshop-manual"),
    ]
    assert ("broader", "Bremse") in related(store.lookup("Scheibenbremse")[0])


def test_an_article_shows_neither_bookkeeping_nor_a_link_twice(store):
    see = field("See", f"{link('hose')}, {link('seal')}")
    texts = field("Definition", f"Like a {link('fan')}.", MADE) + field("Note", "Loud.", MADE)
    store.load(saved(mtf(entry(1, MADE, en=term("pump", MADE + texts + see)), entry(2, en="hose"))))
    [article] = store.lookup("pump")
    assert pick(article["traits"], "type", "value") == [("See", "seal")]
    assert related(article) == [("See", "hose")]
    assert pick(article["notes"], "value") == ["Loud."]
    assert not any("details" in note for note in article["notes"])


@pytest.mark.slow
def test_the_manuals_mapping_reads_a_termbases_own_fields(store):
    page = (ROOT / "docs/reference/formats/multiterm.md").read_text("utf-8")
    mapping = saved(page.partition("```toml\n")[2].partition("```")[0], "own.toml")
    own = field("Gehört zu", link("pump")) + field("Foto", "r.png")
    rotor = term("rotor", field("Freigabe", "gesperrt") + field("Begriffsbestimmung", "It turns."))
    store.load(saved(mtf(entry(1, en="pump"), entry(2, own, en=rotor))), mapping=mapping)
    [article] = store.lookup("rotor")
    assert (article["term_status"], related(article)) == ("deprecated", [("whole", "pump")])
    assert pick(article["definitions"] + article["media"], "value") == ["It turns.", "r.png"]


def targets(*entries):
    """The number of the entry that each link leads to."""
    graph = read(saved(mtf(*entries)))[0]
    numbers = {row["id"]: row["source_id"] for row in rows_of(graph["Concept"])}
    numbers |= {edge["from_id"]: numbers[edge["to_id"]] for edge in rows_of(graph["DENOTES"])}
    return sorted(numbers[edge["to_id"]] for edge in rows_of(graph["NAMES"]))


@pytest.mark.parametrize(
    ("linking", "expected"),
    [
        (field("Broader term", "gift"), ["1"]),
        (field("Broader term", link("Gift", index="Deutsch")), ["2"]),
        (field("Broader term", link("Gift", index="English")), ["1"]),
        (field("Broader term", link("gift", "gifts")), ["1"]),
        (field("Broader term", link("poison", index="Index 1")), ["2"]),
        (field("Broader term", f"{link('gift')}, {link('poison')}"), ["1", "2"]),
        (field("Note", f"No {link('gift', 'present')}, and no {link('gift')}."), ["1"]),
        (field("Note", "Old.", field("Remark", link("poison"))), ["2"]),
        (field("Source", link("poison", index="Source_Code")), []),
    ],
)
def test_a_link_leads_to_the_term_in_its_index(linking, expected):
    others = entry(1, en="gift"), entry(2, en="poison", de="Gift")
    assert targets(*others, entry(3, linking, en="bribe")) == expected


def test_a_language_without_a_code_is_known_by_its_name():
    sections = section("de-ch", "Velo") + section("it", "bici", "Italiano").replace(
        ' lang="IT"', ""
    )
    file = saved(mtf(entry(1, sections)))
    assert pick(rows_of(read(file)[0]["Entry"]), "lang") == ["de-CH", "it"]
    assert_same(file, rewrite(file, Path("out.xml")))


@pytest.mark.slow
def test_check_finds_what_multiterm_would_not_import(store):
    unnamed = entry(2, en="fan").replace(' type="English"', "")
    broken = entry(1, field("Broader term", link("machine")), en="hose")
    store.load(saved(mtf(entry(1, en="pump"), unnamed, broken)))
    assert sorted(pick(store.check(), "code", "line")) == [
        ("duplicate-id", 4),
        ("missing-value", 3),
        ("undefined-target", 4),
    ]


@pytest.mark.slow
@pytest.mark.parametrize("picture", ["disc-brake.png", "bikes/disc-brake.png"])
def test_an_archive_has_the_pictures(store, picture):
    Path("bikes").mkdir()
    saved(b"picture", picture)
    store.load(saved(MULTITERM.read_bytes(), "bikes.xml"))
    assert list(store.check()) == []
    store.export("bikes", "out.zip")
    store.load(zipped({"bikes.xml": MULTITERM.read_bytes(), picture: b"picture"}), name="z")
    store.export("z", "again.zip")
    for name in ("out.zip", "again.zip"):
        with zipfile.ZipFile(name) as archive:
            assert [archive.read(x) for x in archive.namelist() if ".png" in x] == [b"picture"]


@pytest.mark.parametrize("file", corpus("multiterm/*.xml"))
def test_a_public_export_comes_back_also_by_way_of_rdf(store, file):
    store.load(file, name="x")
    store.export("x", "rdf.ttl")
    store.load("rdf.ttl")
    for name in ("x", "rdf"):
        store.export(name, f"{name}.xml", format="multiterm")
        assert_same(file, f"{name}.xml")
    assert [row for row in store.check() if row["severity"] == "error"] == []
