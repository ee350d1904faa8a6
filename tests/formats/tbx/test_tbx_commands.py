"""What `add`, `change` and `remove` write in TBX, and what they refuse."""

from operator import methodcaller as command

import pytest
from support import (
    MEANING,
    assert_edit,
    assert_refused,
    concept,
    descrip,
    parse,
    pick,
    saved,
    tbx,
    term,
)


def named(id_, text):
    return text.replace("<termEntry>", f'<termEntry id="{id_}">')


def relation(type_, target):
    return f'<descrip type="{type_}" target="{target}">{target}</descrip>'


def section(lang, content):
    return f'<langSet xml:lang="{lang}">{content}</langSet>'


UP = relation("broaderConceptGeneric", "machine")
DOWN = relation("subordinateConceptGeneric", "pump")
PUMP, MOVER, PUMPE = term("pump", "preferred"), term("mover"), term("Pumpe")
TOOL = named("tool", concept(descrip("definition", "It helps."), en="tool"))
DOCUMENT = tbx(
    named("machine", concept(DOWN, en="machine")),
    named("pump", concept(UP, en=PUMP + MOVER, de_DE=PUMPE)),
    TOOL,
)

EDITS = {
    "a synonym is another term of the concept": (
        command("add", "lifter", lang="en", synonym_of="pump"),
        *(MOVER, MOVER + term("lifter")),
    ),
    "a translation is a term in another section": (
        command("change", "tool", translation={"de": "Werkzeug"}),
        *(
            section("en", term("tool")),
            section("en", term("tool")) + section("de-DE", term("Werkzeug")),
        ),
    ),
    "a translation replaces the terms of the file's one German": (
        command("change", "pump", translation={"de": "Heber"}),
        *("Pumpe", "Heber"),
    ),
    "a status is spelled as the file spells the others": (
        command("change", "mover", status="deprecated"),
        *(MOVER, term("mover", "deprecated")),
    ),
    "a part of speech is a note on the term": (
        command("change", "mover", pos="noun"),
        *(MOVER, term("mover", more='<termNote type="partOfSpeech">noun</termNote>')),
    ),
    "a subject is the concept's": (
        command("change", "mover", subject="hydraulics"),
        *(UP, UP + descrip("subjectField", "hydraulics")),
    ),
    "a new definition is that of the language": (
        command("change", "Pumpe", definition="Sie pumpt."),
        *(PUMPE, descrip("definition", "Sie pumpt.") + PUMPE),
    ),
    "a definition is replaced where the file has it": (
        command("change", "tool", definition="It works."),
        *("It helps.", "It works."),
    ),
    "a move takes the reciprocal link along": (
        command("change", "pump", kind_of="tool"),
        *(DOWN, "", UP, relation("broaderConceptGeneric", "tool")),
        *("It helps.</descrip>", f"It helps.</descrip>{DOWN}"),
    ),
    "a rename reaches the links that show the term": (
        command("change", "machine", rename="engine"),
        *(">machine<", ">engine<"),
    ),
    "a removal leaves the concept its other terms": (command("remove", "mover"), MOVER, ""),
    "a section goes with its last term": (command("remove", "Pumpe"), section("de-DE", PUMPE), ""),
    "a concept goes with its last term": (command("remove", "tool"), TOOL, ""),
    "a term moves to its synonym's concept": (
        command("change", "mover", synonym_of="tool"),
        *(MOVER, "", term("tool"), term("tool") + MOVER),
    ),
}
REFUSALS = {
    "already a term of the same concept": command("add", "mover", lang="en", synonym_of="pump"),
    "cannot be above its own synonym": command("change", "mover", kind_of="pump"),
    "is itself in en": command("change", "mover", translation={"en": "pump"}),
}


@pytest.mark.parametrize("case", EDITS)
def test_edit(store, case):
    assert_edit(store, DOCUMENT, *EDITS[case])


@pytest.mark.parametrize("message", REFUSALS)
def test_refusal(store, message):
    assert_refused(store, DOCUMENT, REFUSALS[message], message)


def test_a_removal_says_what_stays_and_what_goes(store):
    store.load(saved(DOCUMENT))
    assert pick(store.remove("mover"), "new") == [None, "pump (en), Pumpe (de-DE)"]
    assert pick(store.remove("tool"), "old") == [None, "the definition 'It helps.'"]


def test_a_concept_that_loses_its_last_term_to_a_synonym_is_merged(store):
    def link(target):
        return f'<descrip type="broaderConceptPartitive" target="{target}">blower</descrip>'

    air, hint = descrip("subjectField", "air"), '<note>No <hi target="{}">blower</hi>.</note>'
    blower = named("blower", concept(air + relation("crossReference", "tool"), en="blower"))
    vane = named("vane", concept(link("blower") + hint.format("blower"), en="vane"))
    rows = assert_edit(
        store,
        tbx(named("fan", concept(en="fan")), blower, vane, TOOL),
        command("change", "blower", synonym_of="fan"),
        *(blower, "", 'target="blower"', 'target="fan"', term("fan"), term("fan") + term("blower")),
        *('id="fan">', f'id="fan">{relation("crossReference", "tool")}{air}'),
    )
    assert pick(rows, "new")[1:] == [
        "the subjectField 'air'",
        "the link crossReference to 'tool'",
        "the link broaderConceptPartitive from 'vane'",
    ]


def test_a_link_that_gives_only_the_term_follows_a_merge(store):
    vane = concept(descrip("broaderConceptGeneric", "blower"), en="vane")
    store.load(saved(tbx(concept(en="fan"), concept(en="blower"), vane)))
    store.change("blower", synonym_of="fan")
    assert "vane" in pick(store.tree("fan"), "lemma")


def test_nothing_goes_on_pointing_to_a_removed_concept(store):
    see = '<ref type="crossReference" target="tool">tool</ref>'
    note = '<note>A <hi target="tool">tool</hi>, <hi target="fan">this</hi> target="tool"</note>'
    document = tbx(TOOL, named("fan", concept(note, en=see + term("fan"))))
    rows = assert_edit(
        store, document, command("remove", "tool"), TOOL, "", see, "", '<hi target="tool"', "<hi"
    )
    assert sum("the link to it in" in (x or "") for x in pick(rows, "old")) == 2


HINT = '<note>A <hi target="tool">tool</hi>, or <hi target="t1">this</hi>.</note>'
MENTIONED = tbx(
    TOOL.replace("<term>", '<term id="t1">'),
    named("fan", concept(HINT, en="fan")),
    named("pump", concept(en="pump")),
)


def test_a_target_follows_an_id_that_a_query_changes(store):
    term = "(s:Sense {record_id: 't1'})-[:DENOTES]->(c:Concept)"
    query = f"MATCH {term} SET s.record_id = 't1x', c.source_id = 'toolx'"
    rows = assert_edit(store, MENTIONED, query, '"tool"', '"toolx"', '"t1"', '"t1x"')
    assert rows.warnings == ()


def test_a_query_that_deletes_a_concept_removes_the_targets_that_name_it(store):
    query = "MATCH (e:Entry {lemma: 'tool'})-[:HAS_SENSE]->()-[:DENOTES]->(c) DETACH DELETE e, c"
    gone = (TOOL.replace("<term>", '<term id="t1">'), "", ' target="tool"', "", ' target="t1"', "")
    warnings = [str(x) for x in assert_edit(store, MENTIONED, query, *gone).warnings]
    assert (
        "a link to a deleted id is removed too: it was in the note 'A tool, or this.'" in warnings
    )


def test_a_new_term_is_written_as_the_file_writes_the_others(store):
    def nested(word):
        return f"<ntig><termGrp><term>{word}</term></termGrp></ntig>"

    store.load(saved(tbx(concept(en_us=nested("fold"), de_de=nested("Falz")))))
    store.add("Knick", lang="de", synonym_of="Falz")
    store.add("sheet", lang="en", translation={"de-DE": "Bogen", "fr": "feuille"})
    store.export("x", "out.tbx")
    root = parse("out.tbx")
    assert root.xpath("//ntig//term/text()") == [
        "fold",
        "Falz",
        "Knick",
        "sheet",
        "Bogen",
        "feuille",
    ]
    assert root.xpath("//langSet/@xml:lang") == ["en-us", "de-de", "en-us", "de-de", "fr"]


def test_a_status_stays_in_the_vendors_own_field(store):
    good, bad = (descrip("Status", x) for x in ("Preferred", "Forbidden"))
    document = tbx(concept(en=term("a", more=good) + term("b", more=bad) + term("c", "admitted")))
    assert_edit(store, document, command("change", "a", status="deprecated"), good, bad)


def test_what_an_edit_leaves_doubtful_or_takes_along_is_said(store):
    source = '<admin type="source">a handbook</admin>'
    defined = f"<descripGrp>{descrip('definition', 'Old.')}{source}</descripGrp>"
    store.load(saved(tbx(concept(defined, en="fan", de=term("Fächer", "admitted")), TOOL)))
    assert "a handbook" in str(store.change("fan", definition="New.").warnings)
    assert "homonym" in str(store.add("outil", lang="fr", translation={"en": "tool"}).warnings)
    replaced = pick(store.change("fan", translation={"de": "Lüfter"}), "old")
    assert replaced == ["Fächer", "the administrativeStatus 'admitted' of 'Fächer'"]


def test_a_concepts_id_serves_for_what_is_the_concepts(store):
    subject = command("change", "x.concept.pump", subject="hydraulics")
    assert_edit(store, DOCUMENT, subject, UP, UP + descrip("subjectField", "hydraulics"))


def test_a_translation_fills_the_place_that_weblate_has_left(store):
    document = (MEANING / "weblate-forbidden.tbx").read_text("utf-8")
    fill = command("change", "Nolpbox", translation={"de": "Nolpkiste"})
    assert_edit(store, document, fill, "<term></term>", "<term>Nolpkiste</term>")


def test_a_file_in_the_dct_style_gets_elements(store):
    namespace = "http://www.tbxinfo.net/ns/min"
    terms = '<langSec xml:lang="en"><termSec><term>pump</term></termSec></langSec>'
    document = f"""<tbx type="TBX-Min" style="dct" xmlns="urn:iso:std:iso:30042:ed-2"
        xmlns:min="{namespace}"><text><body><conceptEntry id="a">{terms}</conceptEntry>
        </body></text></tbx>"""
    pos = "</term><min:partOfSpeech>noun</min:partOfSpeech>"
    assert_edit(store, document, command("change", "pump", pos="noun"), "</term>", pos)
    assert pick(store.lookup("pump"), "pos") == ["noun"]


def test_each_new_concept_gets_an_id_of_its_own(store):
    store.create("new")
    with store.transaction():
        store.add("pump", lang="en")
        store.add("valve", lang="en", part_of="pump")
    store.add("seal", lang="en")
    store.export("new", "out.tbx")
    ids = parse("out.tbx").xpath("//*[local-name() = 'conceptEntry']/@id")
    assert (len(set(ids)), parse("out.tbx").xpath("//@target")) == (3, ids[:1])
