import pytest
from support import PUMPS, assert_edit, assert_refused, column, pick, run, saved

DOCUMENT = PUMPS.read_text("utf-8")


def martif(*concepts):
    return (
        f'<martif type="TBX" xml:lang="en"><text><body>{"".join(concepts)}</body></text></martif>'
    )


def concept(id_, *sections, more=""):
    return f'<termEntry id="{id_}">{more}{"".join(sections)}</termEntry>'


def section(lang, term, more=""):
    return f'<langSet xml:lang="{lang}"><tig><term>{term}</term>{more}</tig></langSet>'


def test_terms_take_what_is_said_of_their_concept_and_section(store):
    store.load(PUMPS)
    [pump], [pumpe] = store.lookup("pump"), store.lookup("Pumpe")
    assert (pump["pos"], pump["subject"]) == ("noun", "hydraulics")
    assert pump["definitions"] == [{"lang": "en-GB", "value": "A machine that moves a fluid."}]
    assert (pumpe["definitions"], pumpe["data_categories"]) == ([], {"gender": "feminine"})
    assert pick(store.translate("Pumpe", to="en"), "lemma", "deprecated") == [
        ("pump", False),
        ("fluid mover", True),
    ]
    assert pick(store.tree("Maschine"), "lemma") == ["Maschine", "Pumpe", "Kreiselpumpe"]
    assert pick(store.query("ancestors", word="Kreiselpumpe"), "lemma") == ["pump", "machine"]
    broader = "SELECT ?id { [] tg:sourceId 'pump' ; skos:broader/tg:sourceId ?id }"
    assert column(store.sparql(broader)) == ["machine"]


def test_the_dct_style_and_ntig_say_the_same(store):
    dct = """<tbx style="dct" xmlns:m="urn:m"><text><body>
        <conceptEntry id="a"><langSec xml:lang="en">
        <descripGrp><m:definition>Wet.</m:definition><m:source>me</m:source></descripGrp>
        <termSec><term>water</term><m:partOfSpeech>NOUN</m:partOfSpeech>
        <m:administrativeStatus>Obsolete</m:administrativeStatus></termSec>
        </langSec></conceptEntry></body></text></tbx>"""
    ntig = """<langSet xml:lang="en"><ntig><termGrp><term>water</term>
        <termNoteGrp><termNote type="partOfSpeech">NOUN</termNote><note>sure</note></termNoteGrp>
        <termNote type="normativeAuthorization">notRecommended</termNote></termGrp>
        <descrip type="definition">Wet.</descrip></ntig></langSet>"""
    assert store.load(saved(dct, "dct"), saved(martif(concept("a", ntig)), "ntig")).warnings == ()
    said = ("NOUN", True, [{"lang": "en", "value": "Wet."}])
    assert pick(store.lookup("water"), "pos", "deprecated", "definitions") == [said, said]


def test_languages_go_by_tag_and_not_by_position(store):
    first = concept("a", section("en-US", "dog"), section("de", "Hund"))
    store.load(saved(martif(first, concept("b", section("de", "Katze"), section("en-US", "cat")))))
    assert pick(store.translate("Katze", to="en"), "lemma", "lang") == [("cat", "en-US")]


def test_a_hierarchy_goes_on_through_a_concept_that_is_only_named(store):
    link = '<descrip type="{}" target="gone"/>'.format
    lower = concept("a", section("en", "low"), more=link("broaderConceptGeneric"))
    upper = concept("b", section("en", "high"), more=link("subordinateConceptGeneric"))
    assert store.load(saved(martif(lower, upper)))[0]["concepts"] == 2
    high, between, low = store.tree("high")
    assert (high["lemma"], between["kind"], low["lemma"]) == ("high", "concept", "low")
    assert (between["parents"], low["parents"]) == ([high["id"]], [between["id"]])
    assert between["id"] == "x.concept.gone"
    named = store.cypher("MATCH (c:Concept {id: $id}) RETURN c.source_id, c.stub", between)
    assert column(named) == ["gone", True]
    assert pick(store.query("dangling"), "target") == ["gone", "gone"]
    assert "─ gone\n" in run("tree", "high", "--store", store.path).stdout
    assert ">gone</bdi>" in store.tree("high")._repr_html_()


@pytest.mark.parametrize(
    ("query", "replacements"),
    [
        ("MATCH (e:Entry {lemma: 'Laufrad'}) SET e.lemma = 'Rad'", (">Laufrad<", ">Rad<")),
        ("MATCH (s:Sense {lemma: 'Pumpe'}) SET s.gender = 'neuter'", (">feminine<", ">neuter<")),
        ("MATCH (t:Trait {value: 'feminine'}) SET t.value = 'neuter'", (">feminine<", ">neuter<")),
        (
            "MATCH (s:Sense {lemma: 'Laufrad'}) SET s.pos = 'noun'",
            ("Laufrad</term>", 'Laufrad</term><termNote type="partOfSpeech">noun</termNote>'),
        ),
        (
            "MATCH (s:Sense {lemma: 'Laufrad'}) "
            "CREATE (s)-[:HAS_TEXT]->(:Text {kind: 'example', value: 'Es dreht.'})",
            ("Laufrad</term>", 'Laufrad</term><descrip type="context">Es dreht.</descrip>'),
        ),
        (
            "MATCH (c:Concept {source_id: 'impeller'}) "
            "CREATE (:Entry {lemma: 'roue', lang: 'fr'})-[:HAS_SENSE]->(:Sense)-[:DENOTES]->(c)",
            (
                "impeller</term></termSec></langSec>",
                "impeller</term></termSec></langSec>"
                '<langSec xml:lang="fr"><termSec><term>roue</term></termSec></langSec>',
            ),
        ),
        (
            "MATCH (e:Entry {lemma: 'Laufrad'}) DETACH DELETE e",
            ('<langSec xml:lang="de"><termSec><term>Laufrad</term></termSec></langSec>', ""),
        ),
        (
            "MATCH (c:Concept {source_id: 'machine'}) SET c.source_id = 'm'",
            ('id="machine"', 'id="m"', 'target="machine"', 'target="m"'),
        ),
        (
            "MATCH (a:Concept {source_id: 'impeller'}), (b:Concept {source_id: 'pump'}) "
            "CREATE (a)-[:RELATES {type: 'broaderConceptPartitive'}]->(b)",
            ("<note>", '<descrip type="broaderConceptPartitive" target="pump"/><note>'),
        ),
    ],
)
def test_an_edit_changes_that_and_nothing_else(store, query, replacements):
    assert_edit(store, DOCUMENT, query, *replacements)


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("MATCH (s:Sense) SET s.tense = 'past'", "TBX cannot keep tense"),
        ("MATCH (c:Concept) SET c.lemma = 'x'", "worked out by termgraph"),
    ],
)
def test_what_has_no_place_is_refused(store, query, message):
    assert_refused(store, DOCUMENT, query, message)


def test_the_first_repeated_id_of_the_file_is_named(store):
    terms = (section("en", "a").replace("<tig>", f'<tig id="{id_}">') for id_ in "ttu")
    warnings = store.load(saved(martif("\n".join(map(concept, "abb", terms))))).warnings
    assert [(x.example, x.count) for x in warnings if "an id is repeated" in x.kind] == [("'t'", 2)]
