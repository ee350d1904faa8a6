"""Every format by every example: through the store, through RDF, and into each other format."""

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
    TREES,
    assert_same,
    corpus,
    entry,
    olif,
    parse,
    pick,
    read,
    rewrite,
    run,
    saved,
    transfer,
)

import termgraph
from termgraph import StoreError
from termgraph.api.export.convert import convert
from termgraph.changes.apply import apply_and_verify
from termgraph.changes.from_query import no_changes
from termgraph.formats.registry import all_formats
from termgraph.runtime.notices import Notices
from termgraph.runtime.progress import Progress
from termgraph.tables.diff import keys_of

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


@pytest.mark.parametrize(("name", "file"), [*EXAMPLES.items(), ("pml", TREES)])
def test_an_example_comes_back_from_the_store_and_from_rdf(store, name, file):
    loaded = store.load(file, name="direct")
    assert (loaded[0]["format"], loaded.warnings) == (name, ())
    store.export("direct", "rdf.ttl")
    assert store.load("rdf.ttl").warnings == ()
    for lexicon in ("direct", "rdf"):
        Path(lexicon).mkdir()
        for path in pick(store.export(lexicon, f"{lexicon}/{file.name}", format=name), "file"):
            assert_same(file.with_name(Path(path).name), path)


@pytest.mark.parametrize("file", corpus("tbx/*/*.tbx", "tbx/*/*.xml", "lrec/*/*", "pml/*/*"))
def test_a_public_file_comes_back(file):
    assert_same(file, rewrite(file, Path(file.name)))


@pytest.mark.parametrize("file", [PUMPS, GLOSSARY, LATIN, TREES], ids=lambda f: f.name)
def test_an_edit_of_nothing_keeps_every_id(tmp_path, file):
    before = read(file)[0]
    after = apply_and_verify(before, no_changes(), tmp_path / "scratch", Notices())
    assert before.tables.keys() == after.tables.keys()
    for name in before.tables:
        keys = (sorted(keys_of(name, graph[name]).to_pylist()) for graph in (before, after))
        assert next(keys) == next(keys), name


def converted(file, target, name="out"):
    losses = convert(read(file)[0], all_formats()[target], Path(name), "urn:x:", Progress())
    return [notice.kind.removeprefix("not carried over: ") for notice in losses]


@pytest.fixture(scope="module")
def conversions(tmp_path_factory):
    """A store of each example in each other format, named as in `olif-tbx`."""
    folder = tmp_path_factory.mktemp("conversions")
    for source, target in CONVERSIONS:
        converted(EXAMPLES[source], target, folder / f"{source}-{target}")
    with termgraph.open(folder / "store") as store:
        store.warnings = store.load(*folder.glob("*-*")).warnings
        yield store


@pytest.mark.xdist_group("conversions")
class TestConversion:
    def test_what_is_written_loads_without_fault(self, conversions):
        assert conversions.warnings == ()

    def test_what_is_written_passes_check(self, conversions):
        errors = [row for row in conversions.check() if row["severity"] == "error"]
        assert pick(errors, "lexicon", "message") == []

    @pytest.mark.parametrize(("source", "target"), CONVERSIONS)
    def test_a_translation_carries_over(self, conversions, source, target):
        word, translation = TRANSLATIONS[source]
        rows = [*conversions.translate(word), *conversions.translate(translation)]
        found = {row["lemma"] for row in rows if row["source_lexicon"] == f"{source}-{target}"}
        assert found & {word, translation}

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


@pytest.mark.slow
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
    assert losses == ["reading of sense", "syn_frame of sense", "comment"]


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


def test_a_treebank_has_nothing_to_convert(store):
    store.load(TREES)
    with pytest.raises(StoreError, match="no entries to convert"):
        store.export("trees", "out", format="lift")


def test_a_suffix_alone_converts_nothing_and_says_so(store, tmp_path):
    store.load(OLIF)
    [warning] = store.export("olif", tmp_path / "terms.TBX").warnings
    assert "holds olif; to convert, give --format tbx" in str(warning)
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
        ("x.csv", None, True),
        ("x.ttl", "ntriples", False),
        ("x.xml", "rdfxml", False),
        ("x.2026-01", None, False),
    ],
)
def test_a_suffix_that_names_another_format(examples, output, format_, is_misleading):
    warnings = [x.kind for x in examples.export("olif", output, format=format_).warnings]
    assert warnings == ["the suffix names another format"] * is_misleading


def test_an_export_is_not_standard_output(store):
    store.load(OLIF)
    with pytest.raises(StoreError, match="standard output"):
        store.export("olif", "-")
