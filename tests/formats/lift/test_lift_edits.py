"""An edit of a LIFT lexicon shows in its export, with no other change, or is refused."""

import pytest
from lxml import etree
from support import SWAHILI, assert_edit, assert_refused, assert_same, form, lift, parse, saved

from termgraph.formats.xml.markup import Markup

PART = '<relation type="Part" ref="door"><trait name="dialect" value="north"/></relation>'
DOMAIN = '<trait name="domain" value="Houses"/>'
GLOSS = '<gloss lang="en"><text>house</text></gloss>'
SPANNED = 'a <span lang="la">domus</span> to live in'
EXAMPLE = (
    f"<example>{form('Eine', 'de')}{form('aɪ̯nə', 'de-fonipa')}"
    f"<translation>{form('One')}</translation></example>"
)
DEFINITION = f"<definition>{form(SPANNED)}</definition>"
HOUSE = f'<sense id="house">{GLOSS}{DEFINITION}{PART}{EXAMPLE}{DOMAIN}</sense>'
DOOR = f'<entry id="Tür"><citation>{form("Tür", "de")}</citation><sense id="door"/></entry>'
HAUS = f"<lexical-unit>{form('Haus', 'de')}</lexical-unit>"
CATEGORIES = '<range-element id="Things"/><range-element id="Houses" parent="Things"/>'
HEADER = f'<header><ranges><range id="domain">{CATEGORIES}</range></ranges></header>'
DOCUMENT = lift(f'<entry id="Haus">{HAUS}{HOUSE}</entry>', DOOR, header=HEADER)
END = "\n</lift>"
OF_HOUSE = "MATCH (s:Sense {source_id: 'house'})"

EDITS = {
    "a lemma": ("MATCH (e:Entry {lemma: 'Haus'}) SET e.lemma = 'Heim'", ">Haus<", ">Heim<"),
    "a lemma that is a citation": (
        "MATCH (e:Entry {lemma: 'Tür'}) SET e.lemma = 'Tor'",
        *(">Tür<", ">Tor<"),
    ),
    "an id, and the refs to it": (
        "MATCH (s:Sense {source_id: 'door'}) SET s.source_id = 'gate'",
        *('"door"', '"gate"'),
    ),
    "text beside a span": (
        "MATCH (t:Text {kind: 'definition'}) SET t.value = 'a domus to dwell in'",
        *("live", "dwell"),
    ),
    "text over a span": (
        "MATCH (t:Text {kind: 'definition'}) SET t.value = 'x'",
        *(SPANNED, "x"),
    ),
    "markup": (
        "MATCH (t:Text {kind: 'gloss'}) SET t.markup = '<span class=\"b\">home</span>'",
        *(">house<", '><span class="b">home</span><'),
    ),
    "markup removed": (
        "MATCH (t:Text {kind: 'definition'}) SET t.markup = NULL",
        *(SPANNED, "a domus to live in"),
    ),
    "a part of speech": (
        f"{OF_HOUSE} SET s.pos = 'Noun'",
        *(GLOSS, '<grammatical-info value="Noun"/>' + GLOSS),
    ),
    "a new gloss": (
        f"{OF_HOUSE} CREATE (s)-[:HAS_TEXT]->(:Text {{kind: 'gloss', lang: 'fr', value: 'x'}})",
        *(GLOSS, GLOSS + '<gloss lang="fr"><text>x</text></gloss>'),
    ),
    "a definition in a further language": (
        f"{OF_HOUSE} CREATE (s)-[:HAS_TEXT]->"
        "(:Text {kind: 'definition', lang: 'fr', value: 'x'})",
        *("</definition>", form("x", "fr") + "</definition>"),
    ),
    "a further example, with its translation": (
        f"{OF_HOUSE} CREATE (s)-[:HAS_TEXT]->(:Text {{kind: 'example', lang: 'de', value: 'Zwei'}})"
        "-[:HAS_TEXT]->(:Text {kind: 'translation', lang: 'en', value: 'Two'})",
        EXAMPLE,
        f"{EXAMPLE}<example>{form('Zwei', 'de')}<translation>{form('Two')}</translation></example>",
    ),
    "one of two parallel forms deleted": (
        "MATCH (t:Text {value: 'Eine'}) DETACH DELETE t",
        *(form("Eine", "de"), ""),
    ),
    "both deleted": ("MATCH (t:Text {kind: 'example'}) DETACH DELETE t", EXAMPLE, ""),
    "an example's source": (
        "MATCH (t:Text {value: 'Eine'}) SET t.source = 'tape'",
        *("<example>", '<example source="tape">'),
    ),
    "a headword in another script": (
        "MATCH (e:Entry {lemma: 'Haus'}) "
        "CREATE (e)-[:HAS_FORM]->(:Form {kind: 'lexical-unit', lang: 'de-Latf', value: 'Hauſ'})",
        *("</lexical-unit>", form("Hauſ", "de-Latf") + "</lexical-unit>"),
    ),
    "a variant": (
        "MATCH (e:Entry {lemma: 'Haus'}) "
        "CREATE (e)-[:HAS_FORM]->(:Form {kind: 'variant', lang: 'de', value: 'Hus'})",
        *(HAUS, f"{HAUS}<variant>{form('Hus', 'de')}</variant>"),
    ),
    "a field": (
        f"{OF_HOUSE} CREATE (s)-[:HAS_TEXT]->"
        "(:Text {kind: 'field', type: 'root', lang: 'en', value: 'x'})",
        *(DOMAIN, f'<field type="root">{form("x")}</field>{DOMAIN}'),
    ),
    "a new entry, with the user's own ids and dates": (
        "CREATE (:Entry {lemma: 'Dach', lang: 'de', source_id: 'a', guid: 'b', "
        "created: '2020-01-01', modified: '2021-01-01'})-[:HAS_SENSE]->(:Sense {source_id: 'c'})"
        "-[:HAS_TEXT]->(:Text {kind: 'gloss', lang: 'en', value: 'house'})",
        END,
        '<entry id="a" guid="b" dateCreated="2020-01-01" dateModified="2021-01-01">'
        f'<lexical-unit>{form("Dach", "de")}</lexical-unit><sense id="c">{GLOSS}</sense></entry>'
        + END,
    ),
    "a subsense": (
        f"{OF_HOUSE} CREATE (s)-[:HAS_SUBSENSE]->(:Sense {{source_id: 'hut'}})",
        *(DOMAIN, '<subsense id="hut"/>' + DOMAIN),
    ),
    "a sense made a subsense": (
        f"{OF_HOUSE}, ()-[old:HAS_SENSE]->(d {{source_id: 'door'}}) "
        "DELETE old CREATE (s)-[:HAS_SUBSENSE]->(d)",
        *('<sense id="door"/>', "", DOMAIN, '<subsense id="door"/>' + DOMAIN),
    ),
    "a new relation": (
        f"{OF_HOUSE}, (e:Entry {{lemma: 'Tür'}}) CREATE (s)-[:RELATES {{type: 'Compare'}}]->(e)",
        *(PART, PART + '<relation type="Compare" ref="Tür"/>'),
    ),
    "a relation deleted, with its trait": ("MATCH ()-[r:RELATES]->() DELETE r", PART, ""),
    "a relation's trait deleted": (
        "MATCH (t:Trait {name: 'dialect'}) DETACH DELETE t",
        *(PART, '<relation type="Part" ref="door"/>'),
    ),
    "an entry deleted, and the relations to it": (
        "MATCH (e:Entry {lemma: 'Tür'}) DETACH DELETE e",
        *(DOOR, "", PART, ""),
    ),
    "an entry marked as deleted": (
        "MATCH (e:Entry {lemma: 'Tür'}) SET e.deleted = '2026-01-01'",
        *('<entry id="Tür"', '<entry id="Tür" dateDeleted="2026-01-01"'),
    ),
    "a sense put in a category": (
        "MATCH (s:Sense {source_id: 'door'}), (c:Category {name: 'Houses'}) "
        "CREATE (s)-[:IN_CATEGORY]->(c)",
        *('<sense id="door"/>', f'<sense id="door">{DOMAIN}</sense>'),
    ),
    "a sense taken out of one": ("MATCH ()-[r:IN_CATEGORY]->() DELETE r", DOMAIN, ""),
    "a trait's value": (
        "MATCH (t:Trait {name: 'domain'}) SET t.value = 'Things'",
        *('value="Houses"', 'value="Things"'),
    ),
    "categories renamed": (
        "MATCH (c:Category) SET c.name = upper(c.name)",
        *("Houses", "HOUSES", "Things", "THINGS"),
    ),
    "a new category": (
        "MATCH (p:Category {name: 'Houses'}) "
        "CREATE (:Category {scheme: 'domain', name: 'Huts'})-[:SUBCATEGORY_OF]->(p)",
        *(CATEGORIES, CATEGORIES + '<range-element id="Huts" parent="Houses"/>'),
    ),
    "a category in a new range": (
        "CREATE (:Category {scheme: 'dialect', name: 'north'})",
        *("</ranges>", '<range id="dialect"><range-element id="north"/></range></ranges>'),
    ),
    "a category deleted": (
        "MATCH (c:Category {name: 'Houses'}) DETACH DELETE c",
        *('<range-element id="Houses" parent="Things"/>', "", DOMAIN, ""),
    ),
    "a field definition": (
        "CREATE (:FieldDefinition {name: 'root'})",
        *("</header>", '<fields><field tag="root"/></fields></header>'),
    ),
    "a picture": (
        f"{OF_HOUSE} CREATE (s)-[:HAS_MEDIA]->(:Media {{kind: 'illustration', href: 'a.png'}})",
        *(DOMAIN, '<illustration href="a.png"/>' + DOMAIN),
    ),
}


@pytest.mark.parametrize("name", EDITS)
@pytest.mark.slow_after(8)
def test_kept(store, name):
    assert_edit(store, DOCUMENT, *EDITS[name])


REFUSALS = {
    f"{OF_HOUSE} SET s.gender = 'n'": "LIFT cannot keep gender = 'n' on Sense 'house'",
    f"{OF_HOUSE} SET s.stub = true": "LIFT cannot keep stub",
    "MATCH (e:Entry {lemma: 'Haus'}) SET e.stub = true": "LIFT has no place|LIFT cannot keep",
    f"{OF_HOUSE} CREATE (s)-[:DENOTES]->(:Concept {{source_id: 'c'}})": "no place for this Concept",
    f"{OF_HOUSE} CREATE (s)-[:HAS_TRANSFER]->(:Transfer)-[:TARGET]->(s)": "no place for a Transfer",
    f"{OF_HOUSE} CREATE (s)-[:HAS_TEXT]->(:Text {{value: 'x'}})": "whose kind is None; it can be",
    f"{OF_HOUSE} CREATE (s)-[:HAS_TRAIT]->(:Trait {{name: 'x'}})": "needs a value for value",
    f"{OF_HOUSE} SET s.source_id = 'door'": "would lead elsewhere",
    "MATCH (s:Sense {source_id: 'door'}) SET s.source_id = NULL": "would lead elsewhere",
    "MATCH (t:Text {kind: 'gloss'}) SET t.markup = '<span>'": "ill-formed",
    "MATCH (t:Text {kind: 'gloss'}) SET t.type = 'x'": "cannot keep type",
    "MATCH (t:Text {kind: 'example'}) SET t.source = t.lang": "cannot keep source",
    "MATCH (:Text {value: 'Eine'})-[r:HAS_TEXT]->() DELETE r": "cannot be deleted alone",
    "MATCH (c:Category) SET c.scheme = 'other'": "cannot keep scheme",
    "CREATE (:Category {name: 'x'})": "needs a scheme",
    f"{OF_HOUSE}, ()-[old:HAS_SENSE]->(s) DELETE old CREATE (s)-[:HAS_SUBSENSE]->(s)": "no place",
    f"{OF_HOUSE} CREATE (s)-[:HAS_EXTRA]->(:Extra {{kind: 'element', name: 'gloss'}})": "no place",
}


@pytest.mark.parametrize("query", REFUSALS)
@pytest.mark.slow_after(6)
def test_refused(store, query):
    assert_refused(store, DOCUMENT, query, REFUSALS[query])


def test_a_target_without_an_id_is_given_one(store):
    store.load(saved(lift('<entry id="a"/>', '<entry guid="b"/>')))
    query = (
        "MATCH (a:Entry), (b:Entry) WHERE a.line < b.line CREATE (a)-[:RELATES {type: 'x'}]->(b)"
    )
    rows = store.cypher(query, write=True)
    assert "not in the mapping" in str(rows.warnings[0])
    store.export("x", "out.lift")
    first, second = parse("out.lift")
    assert first[0].attrib["ref"] == second.attrib["id"]


@pytest.mark.parametrize(("version", "attribute"), [("0.10", "tag"), ("0.15", "name")])
def test_new_elements_are_those_of_the_files_version(store, version, attribute):
    query = "MATCH (e:Entry) CREATE (e)-[:HAS_TEXT]->(:Text {kind: 'field', type: 'f', value: 'x'})"
    field = f'<entry><field {attribute}="f">{form("x", "und")}</field></entry>'
    assert_edit(store, lift("<entry/>", version=version), query, "<entry/>", field)


def test_ranges_are_edited_in_their_own_file(store):
    store.load(SWAHILI)
    store.cypher("MATCH (c:Category {name: 'Travel'}) SET c.name = 'Trips'", write=True)
    for row in store.export("swahili", "out.lift"):
        original = SWAHILI if row["file"] == "out.lift" else SWAHILI.with_name(row["file"])
        expected = saved(original.read_text("utf-8").replace('"Travel"', '"Trips"'))
        assert_same(expected, row["file"])


def test_creating_and_then_deleting_restores_the_document(store):
    store.load(saved(DOCUMENT))
    [made] = store.cypher(
        f"{OF_HOUSE} CREATE (s)-[:HAS_TEXT]->(t:Text {{kind: 'note'}}) RETURN t.id AS id",
        write=True,
    )
    store.cypher("MATCH (t:Text {id: $id}) DETACH DELETE t", made, write=True)
    store.export("x", "out.lift")
    assert_same("x.xml", "out.lift")


@pytest.mark.parametrize(
    ("text", "markup"),
    [
        ("ab cd ef!", "ab <i>cd</i> ef!"),
        ("ab XY ef", "ab <i>XY</i> ef"),
        ("ab cXd ef", "ab <i>cXd</i> ef"),
        ("<ab cd ef", "&lt;ab <i>cd</i> ef"),
        ("a f", None),
        ("", ""),
    ],
)
def test_spans_stay_with_their_text(text, markup):
    fitted = Markup(None).fit("ab <i>cd</i> ef", text)
    assert "".join(etree.fromstring(f"<t>{fitted}</t>").itertext()) == text
    assert fitted == (text if markup is None else markup)
