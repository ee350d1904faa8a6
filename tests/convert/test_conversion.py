"""What a conversion carries over, and what it reports as lost."""

import os
from pathlib import Path

import pytest
from lxml import etree
from support import (
    GLOSSARY,
    LATIN,
    OLIF,
    PUMPS,
    SWAHILI,
    corpus,
    entry,
    keys,
    link,
    olif,
    parse,
    pick,
    read,
    run,
    saved,
    transfer,
)

import termgraph
from termgraph import StoreError
from termgraph.api.export.convert import convert
from termgraph.formats.base import FormatContext
from termgraph.formats.registry import all_formats

EXAMPLES = {"olif": OLIF, "lift": SWAHILI, "tbx": PUMPS, "glossxml": GLOSSARY, "lrec": LATIN}
CONVERSIONS = [(source, target) for source in EXAMPLES for target in EXAMPLES if source != target]
SCHEMAS = {"lift": "lift/schemas/lift-0.13.rng", "tbx": "tbx/schemas-v3/TBXcoreStructV03.rng"}
# A word of each example, and a translation that every format has a place for.
TRANSLATIONS = {
    "olif": ("horse", "Pferd"),
    "lift": ("simba", "lion"),
    "tbx": ("impeller", "Laufrad"),
    "glossxml": ("sheet", "Schot"),
    "lrec": ("nauta", "sailor"),
}


def converted(file, target, name="out"):
    graph, losses = convert(read(file)[0], all_formats()[target], "urn:x:")
    all_formats()[target].write(FormatContext.of(graph, Path(name)), graph)
    return [notice.kind.removeprefix("not carried over: ") for notice in losses]


@pytest.fixture(scope="module")
def conversions(tmp_path_factory):
    """A store of each example in each other format, named as in `olif-tbx`."""
    folder = tmp_path_factory.mktemp("conversions")
    for source, target in CONVERSIONS:
        converted(EXAMPLES[source], target, folder / f"{source}-{target}")
    with termgraph.open(folder / "store") as store:
        store.load(*folder.glob("*-*"))
        yield store


@pytest.mark.xdist_group("conversions")
class TestConversion:
    @pytest.mark.parametrize(("source", "target"), CONVERSIONS)
    def test_a_translation_carries_over(self, conversions, source, target):
        word, translation = TRANSLATIONS[source]
        rows = conversions.translate(word, lexicon=f"{source}-{target}")
        assert translation in pick(rows, "lemma")

    @pytest.mark.parametrize(
        ("lexicon", "chain"),
        [
            *((f"olif-{to}", ["pony", "horse", "animal"]) for to in ("lift", "tbx")),
            *((f"tbx-{to}", ["centrifugal pump", "pump", "machine"]) for to in ("lift", "olif")),
            *((f"lift-{to}", ["simba", "mnyama"]) for to in ("olif", "tbx")),
        ],
    )
    def test_a_hierarchy_carries_over(self, conversions, lexicon, chain):
        assert pick(conversions.tree(chain[0], up=True, lexicon=lexicon), "lemma") == chain

    def test_a_deprecated_term_is_never_an_ordinary_translation(self, conversions):
        rows = [row for row in conversions.translate("Pumpe") if row["lemma"] == "fluid mover"]
        assert set(pick(rows, "deprecated")) == {True}


@pytest.mark.corpus
@pytest.mark.parametrize("target", SCHEMAS)
@pytest.mark.parametrize(
    "file", [*EXAMPLES.values(), *corpus("tbx/tbx2rdf/*", "lrec/*/jsv*11*", "lift/*/apalai.lift")]
)
def test_a_conversion_is_valid(file, target):
    if not os.environ.get("TERMGRAPH_CORPUS"):
        pytest.skip("TERMGRAPH_CORPUS, which has the schemas, is not set")
    converted(file, target)
    schema = Path(os.environ["TERMGRAPH_CORPUS"], SCHEMAS[target])
    etree.RelaxNG(file=str(schema)).assertValid(parse("out"))


def test_what_no_converter_knows_of_is_reported():
    odd = "<monoDC><monoSyn><synFrame>x</synFrame></monoSyn></monoDC>"
    losses = converted(saved(olif(entry("a", "<!-- why -->", mono=odd))), "tbx")
    assert losses == [
        "the semantic reading of a sense",
        "the syntactic frame of a sense",
        "comment",
    ]


def test_only_an_exact_transfer_becomes_a_concept(store):
    words = (
        entry("lake", transfer("See")),
        entry("sea", transfer("See") + transfer("Teich", more="<equival>partial</equival>")),
        entry("See", lang="de"),
    )
    assert "transfer" in converted(saved(olif(*words)), "tbx")
    store.load("out")
    assert pick(store.translate("sea"), "lemma") == ["See"]
    assert store.query("synonyms", word="lake") == []


def test_strict_writes_only_if_nothing_is_lost(store):
    store.load(OLIF, saved("<Lexicon><Entry Language='en'><Term>a</Term></Entry></Lexicon>"))
    done = run("export", "olif", "-o", "out", "--format", "lift", "--strict", "--store", store.path)
    assert (done.returncode, "restriction" in done.stderr, Path("out").exists()) == (1, True, False)
    assert store.export("x", "out", format="lift", strict=True).warnings == ()


@pytest.mark.parametrize(
    ("file", "target", "path", "kept"),
    [
        (OLIF, "lift", "//sense/@id", "pony"),
        (OLIF, "tbx", "//*[local-name() = 'termSec']/@id", "pony"),
        (OLIF, "tbx", "//*[local-name() = 'conceptEntry']/@id", "c-bicycle"),
        (SWAHILI, "olif", "//mono/@MonoUserId", "simba-1"),
        (SWAHILI, "olif", "//entry/@LemmaUserId", "simba"),
        (PUMPS, "olif", "//entry/@ConceptUserId", "impeller"),
    ],
)
def test_an_id_is_kept_and_is_no_loss(file, target, path, kept):
    assert "the ID of a sense" not in converted(file, target)
    assert kept in parse("out").xpath(path)


def test_an_id_that_the_target_cannot_keep_is_replaced_and_reported(store):
    ids = ["t2", "1 is no XML name", "same", "same", "café"]
    words = (entry(f"w{n}", link("synonym", ids[1]), id=id_) for n, id_ in enumerate(ids))
    store.load(saved(olif(*words)))
    losses = {x.kind: x.count for x in store.export("x", "out", format="tbx").warnings}
    assert losses["not carried over: the ID of a sense"] == 2
    assert parse("out").xpath("//*[local-name() = 'termSec']/@id") == [
        "t2",
        "t2_",
        "same",
        "t4",
        "café",
    ]
    assert set(parse("out").xpath("//@target")) == {"t2_"}


def test_antonyms_and_languages_are_written_as_the_first_release_wrote_them():
    converted(SWAHILI, "tbx")
    assert {etree.QName(x).localname for x in parse("out").xpath("//*[@type='antonymTerm']")} == {
        "ref"
    }
    converted(SWAHILI, "olif")
    assert set(parse("out").xpath("//example/@xml:lang")) == {"sw"}


def test_an_id_with_no_place_in_the_target_is_a_loss():
    assert "the ID of a sense" in converted(OLIF, "glossxml")
    assert "the ID of an entry" in converted(SWAHILI, "tbx")


def test_two_stubs_of_one_word_become_one_lift_entry():
    links = (
        f"<crossRefer>{keys('b', reading=n)}<crLinkType>synonym</crLinkType></crossRefer>"
        for n in "12"
    )
    converted(saved(olif(entry("a", "".join(links)))), "lift")
    assert [len(x.findall("sense")) for x in parse("out").findall("entry")] == [1, 2]


def test_a_character_that_xml_cannot_hold_stops_the_conversion(store):
    store.load(saved("Title : t\n%%\nLexeme : a\x01b\n", "x.lrec"))
    with pytest.raises(
        StoreError, match="XML cannot hold the character U\\+0001, which comes after 'a'"
    ):
        store.export("x", "out", format="lift")
    assert not Path("out").exists()


def test_a_suffix_alone_converts_nothing_and_says_so(store, tmp_path):
    store.load(OLIF)
    [warning] = store.export("olif", tmp_path / "terms.TBX").warnings
    assert "is written as olif; to convert, give --format tbx" in str(warning)
    assert (tmp_path / "terms.TBX").read_bytes() == OLIF.read_bytes()
    assert not store.export("olif", tmp_path / "terms.olif").warnings


@pytest.mark.parametrize(
    ("output", "format_", "is_misleading"),
    [
        ("x.tbx", "olif", True),
        ("x.lift.gz", None, True),
        ("x.ttl", "jsonld", True),
        ("x.xml", "turtle", True),
        ("x.pml", None, True),
        ("x.csv", "olif", True),
        ("x.xls", None, True),
        ("x.ttl", "ntriples", False),
        ("x.xml", "rdfxml", False),
        ("x.2026-01", None, False),
    ],
)
def test_a_suffix_that_names_another_format(examples, output, format_, is_misleading):
    warnings = [x.kind for x in examples.export("olif", output, format=format_).warnings]
    assert warnings == ["the file's suffix names another format"] * is_misleading


def test_an_export_is_not_standard_output(store):
    store.load(OLIF)
    with pytest.raises(StoreError, match="standard output"):
        store.export("olif", "-")
