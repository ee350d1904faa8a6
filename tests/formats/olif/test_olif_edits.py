"""An edit of an OLIF lexicon shows in its export, with no other change, or is refused."""

import pytest
from support import (
    assert_edit,
    assert_refused,
    column,
    entry,
    keys,
    link,
    olif,
    restriction,
    saved,
    transfer,
)

from termgraph import EditError

HUMAN = restriction("subj", "semType", "anim-hum")
PLURAL = restriction("dobj", "number", "pl")
EITHER = f"{HUMAN}<logOp>OR</logOp>{PLURAL}"
ESSEN = transfer("essen", EITHER, pos="verb")
DEFINED = "<monoDC><monoSem><definition>A pet.</definition></monoSem></monoDC>"
BY_KEYS = f"<crossRefer>{keys('animal', None)}<crLinkType>has-hyperonym</crLinkType></crossRefer>"
DOG_LINK = link("has-hyponym", "dog")
ANIMAL = entry("animal", DOG_LINK, id="animal")
DOG = entry("dog", BY_KEYS, mono=DEFINED, id="dog", attributes=' ConceptUserId="c1"')
CAT = entry("cat", link("synonym", "puss"))
EAT = entry("eat", ESSEN, pos="verb")
DOCUMENT = olif(ANIMAL, DOG, CAT, EAT)
END = "\n</body>"


def sense(word, variable="s"):
    return f"(:Entry {{lemma: '{word}'}})-[:HAS_SENSE]->({variable}:Sense)"


def cross_reference(word, type_):
    return f"<crossRefer>{keys(word)}<crLinkType>{type_}</crLinkType></crossRefer>"


EDITS = {
    "a lemma, and the links that name it": (
        "MATCH (e:Entry {lemma: 'animal'}) SET e.lemma = 'R&D <beast>'",
        *(">animal<", ">R&amp;D &lt;beast&gt;<"),
    ),
    "an id, and the links that name it": (
        f"MATCH {sense('dog')} SET s.source_id = 'hound'",
        *('"dog"', '"hound"'),
    ),
    "a stub's id": ("MATCH (s:Sense {source_id: 'puss'}) SET s.source_id = 'x'", '"puss"', '"x"'),
    "a stub's lemma": ("MATCH (e:Entry {lemma: 'essen'}) SET e.lemma = 'x'", ">essen<", ">x<"),
    "a language": (
        "MATCH (e:Entry {lemma: 'dog'}) SET e.lang = 'en-GB'",
        *(keys("dog"), keys("dog", "en-GB"), keys("animal", None), keys("animal")),
    ),
    "every language": ("MATCH (e:Entry {lang: 'en'}) SET e.lang = 'en-GB'", ">en<", ">en-GB<"),
    "a lemma that another entry has": (
        "MATCH (e:Entry {lemma: 'cat'}) SET e.lemma = 'dog'",
        *(">cat<", ">dog<"),
    ),
    "new data categories, in their groups and order": (
        f"MATCH {sense('dog')} SET s.sem_type = 'anim', s.gender = 'm', s.status = 'ver'",
        "<monoSem>",
        "<monoAdmin><adminStatus>ver</adminStatus></monoAdmin>"
        "<monoMorph><gender>m</gender></monoMorph><monoSem>",
        *("</monoSem>", "<semType>anim</semType></monoSem>"),
    ),
    "a text deleted, with the groups that it leaves empty": (
        "MATCH (t:Text) DETACH DELETE t",
        *(DEFINED, ""),
    ),
    "a new note": (
        f"MATCH {sense('cat')} CREATE (s)-[:HAS_TEXT]->(:Text {{kind: 'note', value: 'Hm'}})",
        *(keys("cat"), keys("cat") + "<generalDC><note>Hm</note></generalDC>"),
    ),
    "a text moved to another sense": (
        f"MATCH ()-[old:HAS_TEXT]->(t), {sense('cat')} DELETE old CREATE (s)-[:HAS_TEXT]->(t)",
        *(DEFINED, "", keys("cat"), keys("cat") + DEFINED),
    ),
    "a new entry": (
        "CREATE (:Entry {lemma: 'fox', lang: 'en'})-[:HAS_SENSE]->(:Sense {pos: 'noun'})",
        *(END, entry("fox") + END),
    ),
    "a new entry with no sense": (
        "CREATE (:Entry {lemma: 'fox', lang: 'en'})",
        *(END, entry("fox", pos="other") + END),
    ),
    "a further sense": (
        "MATCH (e:Entry {lemma: 'cat'}) CREATE (e)-[:HAS_SENSE]->(:Sense)",
        *(END, entry("cat", reading="2") + END),
    ),
    "a further sense under a second Entry": (
        "CREATE (:Entry {lemma: 'cat', lang: 'en'})-[:HAS_SENSE]->(:Sense {pos: 'noun', "
        "reading: '7'})",
        *(END, entry("cat", reading="7") + END),
    ),
    "the entry that a stub stood for": (
        "CREATE (:Entry {lemma: 'essen', lang: 'de'})-[:HAS_SENSE]->(:Sense {pos: 'verb'})",
        *(END, entry("essen", lang="de", pos="verb") + END),
    ),
    "a stub made an entry": (
        f"MATCH {sense('essen')} SET s.stub = false",
        *(END, entry("essen", lang="de", pos="verb") + END),
    ),
    "a new cross-reference": (
        f"MATCH {sense('cat')}, {sense('dog', 't')} CREATE (s)-[:RELATES {{type: 'antonym'}}]->(t)",
        *(link("synonym", "puss"), link("synonym", "puss") + cross_reference("dog", "antonym")),
    ),
    "a cross-reference's type": (
        "MATCH ()-[r:RELATES {type: 'synonym'}]->() SET r.type = 'near-synonym'",
        *(">synonym<", ">near-synonym<"),
    ),
    "a cross-reference deleted": (
        "MATCH ()-[r:RELATES {type: 'synonym'}]->() DELETE r",
        *(link("synonym", "puss"), ""),
    ),
    "a note on a cross-reference": (
        "MATCH ()-[r:RELATES {type: 'synonym'}]->() "
        "CREATE (:Relation {id: r.id})-[:HAS_TEXT]->(:Text {kind: 'note', value: 'Hm'})",
        *("synonym</crLinkType>", "synonym</crLinkType><generalDC><note>Hm</note></generalDC>"),
    ),
    "an entry deleted, and the links to it": (
        "MATCH (e:Entry {lemma: 'dog'}) DETACH DELETE e",
        *(DOG, "", DOG_LINK, ""),
    ),
    "a sense deleted": (f"MATCH {sense('eat')} DETACH DELETE s", EAT, ""),
    "a transfer's target deleted": (f"MATCH {sense('essen')} DETACH DELETE s", ESSEN, ""),
    "a transfer to an entry": (
        f"MATCH {sense('dog')}, {sense('cat', 't')} "
        "CREATE (s)-[:HAS_TRANSFER]->(:Transfer {equivalence: 'full'})-[:TARGET]->(t)",
        *(BY_KEYS, BY_KEYS + transfer("cat", more="<equival>full</equival>", lang="en")),
    ),
    "a transfer to a word that the file lacks": (
        f"MATCH {sense('dog')} CREATE (s)-[:HAS_TRANSFER]->(:Transfer)-[:TARGET]->"
        "(:Sense {stub: true, pos: 'noun', subject: 'general', reading: '1'})"
        "<-[:HAS_SENSE]-(:Entry {lemma: 'Hund', lang: 'de'})",
        *(BY_KEYS, BY_KEYS + transfer("Hund")),
    ),
    "a transfer given another target": (
        f"MATCH (t:Transfer)-[old:TARGET]->(), {sense('cat')} DELETE old CREATE (t)-[:TARGET]->(s)",
        *(keys("essen", "de", "verb"), keys("cat")),
    ),
    "a default transfer": (
        "MATCH (t:Transfer) SET t.is_default = true",
        *("<transfer>", '<transfer TrDefault="yes">'),
    ),
    "a test's value": (
        "MATCH (c:Condition {value: 'anim-hum'}) SET c.value = 'anim'",
        *("anim-hum", "anim"),
    ),
    "a restriction deleted, with its operator": (
        "MATCH (r:Condition)-[:HAS_CONDITION]->({value: 'subj'}) DETACH DELETE r",
        *(EITHER, PLURAL),
    ),
    "a restriction added, with an operator": (
        "MATCH (s:Condition {kind: 'statement'}) "
        "CREATE (s)-[:HAS_CONDITION]->(r:Condition {kind: 'restriction'}), "
        "(r)-[:HAS_CONDITION]->(:Condition {kind: 'context', value: 'head'}), "
        "(r)-[:HAS_CONDITION]->(:Condition {kind: 'test', category: 'mood', value: 'imper'})",
        *(EITHER, EITHER + "<logOp>AND</logOp>" + restriction("head", "mood", "imper")),
    ),
    "a structural change": (
        "MATCH (t:Transfer) CREATE (t)-[:HAS_CHANGE]->(:Change {type: 'assign-case', value: 'd'})",
        "</transfer>",
        "<structChangeStmt><structChange><changeType>assign-case</changeType>"
        "<changeValue>d</changeValue></structChange></structChangeStmt></transfer>",
    ),
    "a concept shared": (
        f"MATCH (c:Concept), {sense('cat')} CREATE (s)-[:DENOTES]->(c)",
        *("<entry><mono>" + keys("cat"), '<entry ConceptUserId="c1"><mono>' + keys("cat")),
    ),
    "a concept deleted": ("MATCH (c:Concept) DETACH DELETE c", ' ConceptUserId="c1"', ""),
    "a subject renamed": ("MATCH (c:Category) SET c.name = 'zoo'", ">general<", ">zoo<"),
    "a subject changed": (
        f"MATCH {sense('cat')} SET s.subject = 'zoo'",
        *(keys("cat"), keys("cat", subject="zoo")),
    ),
    "a header where there was none": (
        "MATCH (l:Lexicon) SET l.creator = 'me'",
        *("<body>", '<header CreaId="me"/><body>'),
    ),
    "a comment": (
        f"MATCH {sense('eat')} CREATE (s)-[:HAS_EXTRA]->(:Extra {{kind: 'comment', value: 'ok'}})",
        *(ESSEN, ESSEN + "<!--ok-->"),
    ),
}


@pytest.mark.parametrize("name", EDITS)
@pytest.mark.slow_after(8)
def test_kept(store, name):
    assert_edit(store, DOCUMENT, *EDITS[name])


REFUSALS = {
    f"MATCH {sense('cat')}, {sense('dog', 't')} CREATE (s)-[:BROADER]->(t)": "derived from RELATES",
    "MATCH (a:Sense)-[:BROADER]->(b:Sense) CREATE (a)-[:BROADER]->(b)": "derived from RELATES",
    "MATCH ()-[r:BROADER]->() DELETE r": "derived from RELATES",
    "MATCH ()-[r:TRANSLATES_TO]->() DELETE r": "derived from a Transfer",
    "MATCH (t:Test) SET t.value = 'x'": "derived from a transfer's Condition",
    "MATCH (c:Clause) DETACH DELETE c": "derived from a transfer's Condition",
    "MATCH (s:Sense) SET s.line = 1": "Sense.line is worked out",
    "MATCH (s:Sense) SET s.lexicon = 'y'": "Sense.lexicon is worked out",
    "MATCH (n) SET n.pos = 'noun'": "has no property pos",
    "MATCH (s:Sense) SET s.lemma = 'x'": "set it on the Entry",
    "MATCH (e:Entry) SET e.guid = 'g'": "OLIF cannot keep guid = 'g' on Entry",
    "MATCH (s:Sense {source_id: 'puss'}) SET s.gender = 'f'": "OLIF cannot keep gender",
    "MATCH (t:Text) SET t.kind = 'gloss'": "whose kind is 'gloss'; it can be: definition",
    "MATCH (t:Text) SET t.value = 'a\x0cb'": r"U\+000C",
    "MATCH (e:Entry {lemma: 'cat'}) SET e.markup = '<b>cat</b>'": "cannot keep markup",
    "CREATE (:Text {kind: 'note', value: 'x'})": "Text with no owner",
    "CREATE (:Concept {source_id: 'alone'})": "no place for this Concept 'alone'",
    "CREATE (:Sense {stub: true, source_id: 'alone'})": "no place for this Sense",
    "CREATE (:Category {name: 'alone'})": "no place for this Category",
    "CREATE (:Entry {id: 'x.sense.dog', lemma: 'x'})": "cannot be a new id",
    "CREATE (:Entry {lemma: 'x', position: 1})": "position is worked out",
    "CREATE (:Entry {lemma: 'x', lexicon: 'other'})": "needs a lexicon",
    "CREATE (:Entry {lang: 'en'})": "needs a value for lemma",
    "MATCH ()-[r:HAS_TEXT]->() DELETE r": "Text with no owner",
    f"MATCH (t:Text), {sense('cat')} CREATE (s)-[:HAS_TEXT]->(t)": "two owners",
    "MATCH (s:Sense)-[:HAS_TEXT]->(t) CREATE (s)-[:HAS_TEXT]->(t)": "use MERGE",
    "MATCH ()-[r:TARGET]->() DELETE r": "needs a TARGET",
    f"MATCH {sense('dog')} CREATE (s)-[:DENOTES]->(:Concept)": "only one DENOTES",
    f"MATCH {sense('dog')} CREATE (s)-[:HAS_SUBSENSE]->(:Sense)": "no place for a Sense",
    f"MATCH {sense('dog')} CREATE (s)-[:HAS_MEDIA]->(:Media)": "no place for a Media",
    "MATCH (e:Entry {lemma: 'cat'}) CREATE (e)-[:HAS_TEXT]->(:Text {kind: 'note', value: 'x'})": (
        "no place for this Text"
    ),
    f"MATCH {sense('cat')} CREATE (s)-[:RELATES]->(s)": "needs a value for type",
    "MATCH (e:Entry {lemma: 'cat'}) CREATE (e)-[:RELATES {type: 'synonym'}]->(e)": "no place",
    f"MATCH {sense('animal')} SET s.source_id = 'dog'": "would lead elsewhere",
    f"MATCH {sense('cat')} CREATE (s)-[:HAS_EXTRA]->(:Extra {{kind: 'comment', value: '--'}})": (
        "could not be read again"
    ),
    "MATCH (l:Lexicon) DETACH DELETE l": "use load and drop",
    "CREATE NODE TABLE Mine(id STRING PRIMARY KEY)": "graph model is fixed",
    "MATCH (t:Text) SET t.value = 'x'; ALTER TABLE Text ADD mine STRING": "graph model is fixed",
}


@pytest.mark.parametrize("query", REFUSALS)
@pytest.mark.slow_after(6)
def test_refused(store, query):
    assert_refused(store, DOCUMENT, query, REFUSALS[query])


def test_derived_edges_follow_and_ids_and_lines_stay(store):
    store.load(saved(DOCUMENT))
    places = "MATCH (n) WHERE n.line IS NOT NULL RETURN n.id, n.line ORDER BY n.id"
    before = store.cypher(places)
    store.cypher("MATCH (e:Entry {lemma: 'cat'}) SET e.lemma = $new", {"new": "x'\\"}, write=True)
    store.cypher(
        "MATCH ()-[r:RELATES {type: 'synonym'}]->() SET r.type = 'has-hyponym'", write=True
    )
    assert store.cypher(places) == before
    broader = "MATCH ({source_id: 'puss'})-[:BROADER]->()<-[:HAS_SENSE]-(e) RETURN e.lemma"
    assert column(store.cypher(broader)) == ["x'\\"]
    assert store.cypher("MATCH ()-[r:SYNONYM]->() RETURN r") == []


def test_what_goes_with_a_deletion_is_reported(store):
    store.load(saved(DOCUMENT))
    rows = store.cypher("MATCH (e:Entry {lemma: 'dog'}) DETACH DELETE e", write=True)
    assert [str(warning) for warning in rows.warnings] == [
        "Sense deleted too: 1 that could not exist without what you deleted",
        "Text deleted too: 1 that could not exist without what you deleted",
        "RELATES deleted too: 2 that could not exist without what you deleted",
    ]


def test_several_lexicons(store):
    store.load(saved(DOCUMENT, "a.xml"), saved(olif(entry("fox")), "b.xml"))
    with pytest.raises(EditError, match="needs a lexicon; set its property lexicon to one of"):
        store.cypher("CREATE (:Entry {lemma: 'owl'})", write=True)
    join = f"MATCH {sense('fox')}, {sense('dog', 't')} CREATE (s)-[:RELATES {{type: 'x'}}]->(t)"
    with pytest.raises(EditError, match="cannot join the lexicons"):
        store.cypher(join, write=True)
    store.cypher("CREATE (:Entry {lemma: 'owl', lexicon: 'b'})", write=True)
    assert [(row["senses"], row["edited"]) for row in store.list()] == [(4, False), (2, True)]
