"""Conversions to and from MultiTerm XML, and what they report as lost."""

import pytest
from mtf import entry, field, link, mtf, section, term
from support import MULTITERM, OLIF, assert_same, concept, parse, pick, saved, tbx
from support import term as tbx_term


def losses(store, source, format_):
    """Convert to the file `out`."""
    store.load(source, name="x")
    warnings = store.export("x", "out", format=format_).warnings
    return {x.kind.removeprefix("not carried over: "): x.count for x in warnings}


def test_links_that_become_relations_are_no_loss(store):
    see = field("See", f"{link('hose')}, {link('seal')}")
    picture = field("Graphic", "p.png").replace("Grp>", 'Grp multimedia="4">', 1)
    pump = entry(1, picture + field("Note", f"A {link('hose')}."), en=term("pump", see))
    hose = entry(2, field("Broader term", link("seal")), en="hose")
    assert losses(store, saved(mtf(pump, hose, entry(3, en="seal"))), "tbx") == {}
    refs = parse("out").iterfind(".//*[@target]")
    assert [(x.getparent().get("id"), x.get("type"), x.get("target")) for x in refs] == [
        ("c1", "crossReference", "c2"),
        ("c1", "xGraphic", "p.png"),
        ("t1", "See", "t2"),
        ("t1", "See", "t3"),
        ("c2", "broaderConceptGeneric", "c3"),
    ]


@pytest.mark.slow
def test_links_that_lead_nowhere_are_one_kind_of_loss(store):
    source = field("Source", f"{link('Smith', index='Source_Code')}, p. 4")
    more = field("Definition", f"A {link('fan')}.") + field("See", f"{link('a')}, {link('b')}")
    document = saved(mtf(entry(1, en=term("pump", source + more))))
    assert losses(store, document, "tbx") == {"link inside a text": 2, "field 'See'": 1}


@pytest.mark.slow
def test_a_hierarchy_is_kept(store):
    lost = losses(store, OLIF, "multiterm")
    assert store.load("out", name="y").warnings == ()
    query = (
        "MATCH (a {lexicon: $name})-[:BROADER]->(b) WHERE a.lang = 'en' AND b.lang = 'en' "
        "RETURN DISTINCT a.lemma AS a, b.lemma AS b"
    )
    before, after = ({*pick(store.cypher(query, {"name": x}), "a", "b")} for x in "xy")
    assert before & after
    assert len(before - after) <= lost.get("link to a term that several concepts have", 0)


@pytest.mark.slow
def test_a_link_names_its_target_by_a_term_that_no_other_concept_has(store):
    def kind_of(target):
        return f'<descrip type="broaderConceptGeneric" target="{target}">bank</descrip>'

    banks = (concept(en="bank", de="Ufer"), concept(en="bank"))
    banks = (x.replace(">", f' id="b{n}">', 1) for n, x in enumerate(banks))
    document = tbx(*banks, concept(kind_of("b0"), en="levee"), concept(kind_of("b1"), en="lender"))
    lost = losses(store, saved(document), "multiterm")
    assert lost["link to a term that several concepts have"] == 1
    assert [x.get("Tlink") for x in parse("out").iter("xref")] == ["German:Ufer"]


@pytest.mark.slow
def test_a_text_never_takes_another_language_unreported(store):
    definition = '<descrip type="definition" xml:lang="{}">{}</descrip>'.format
    pumpe = tbx_term("Pumpe", more='<note xml:lang="en">Common.</note>')
    german = definition("de", "Sie fördert.") + definition("fr", "Elle pompe.") + pumpe
    document = tbx(concept("<note>Checked.</note>", de=german))
    document = document.replace("<martif>", '<martif xml:lang="en">')
    lost = losses(store, saved(document), "multiterm")
    assert (lost["the language of a definition"], lost["the language of a note"]) == (1, 1)
    content = field("Definition", "Sie fördert.") + term("Pumpe", field("Note", "Common."))
    shared = field("Definition", "Elle pompe.") + field("Note", "Checked.")
    expected = mtf(entry(1, shared + section("de", content, "German")))
    assert_same(saved(expected, "expected"), "out")


@pytest.mark.slow
def test_the_example_comes_back_from_tbx_with_its_meaning(store):
    assert losses(store, MULTITERM, "tbx") == {}
    store.load("out", name="y")
    store.export("y", "back.xml", format="multiterm")
    store.load("back.xml")
    for word in ("disc brake", "disk brake", "Bremse"):
        [before], [after] = (store.lookup(word, lexicon=name) for name in ("x", "back"))
        for name, keys in (("relations", ("type", "lemma")), ("media", ("value",))):
            assert sorted(pick(after[name], *keys)) == sorted(pick(before[name], *keys))
        for name in ("term_status", "pos", "subject", "definitions", "examples", "notes"):
            assert after[name] == before[name]


@pytest.mark.slow
def test_a_transaction_is_written_only_with_its_date(store):
    def made(date):
        parts = '<transac type="transactionType">origination</transac>'
        parts += '<transacNote type="responsibility">editor</transacNote>'
        return f"<transacGrp>{parts}{date and f'<date>{date}</date>'}</transacGrp>"

    dates = ("2020-01-02", "2020-01-02 09:30:00", "")
    concepts = (concept(made(date), en=f"word {n}") for n, date in enumerate(dates))
    assert losses(store, saved(tbx(*concepts)), "multiterm")["trait 'responsibility'"] == 1
    written = [x.findtext("date") for x in parse("out").iter("transacGrp")]
    assert written == ["2020-01-02T00:00:00", "2020-01-02T09:30:00"]
