"""What edits and merges write in MultiTerm XML, and what they refuse."""

from operator import methodcaller as command
from random import Random

import pytest
from changes.test_random_edits import assert_answers_as_if_built_anew, cypher, run, words
from hypothesis import settings
from mtf import entry, field, link, mtf, random_termbase, section, stamp, term
from support import assert_edit, assert_refused, assert_same, parse, pick, saved, slow
from versions import changed, conflicts, diffed, merged, told

from termgraph.changes import verified

BROADER = field("Broader term", link("machine"))
DEFINITION = field("Definition", f"It has a {link('rotor')} inside.")
MADE = stamp("origination", "2020-01-01")
SEE = field("See", f"{link('rotor')}, {link('hose')}", MADE)
PUMP = term("pump", field("StatusTerm", "preferred") + SEE)
HOSE = entry(7, en="hose")
ROTOR = entry(3, en="rotor", de="Läufer")
MACHINE = entry(1, en="machine", de="Maschine")
DOCUMENT = mtf(MACHINE, entry(2, BROADER, en=DEFINITION + PUMP, de="Pumpe"), ROTOR, HOSE)
IN_GERMAN = link("Läufer", "rotor", "Deutsch")

EDITS = {
    "a new concept has the next number, and the termbase's name for its language": (
        command("add", "Ventil", lang="de", status="preferred", kind_of="Maschine"),
        HOSE,
        HOSE
        + entry(
            8,
            field("Broader term", link("Maschine", index="Deutsch")),
            de=term("Ventil", field("StatusTerm", "preferred")),
        ),
    ),
    "a new language gets a code in capitals and a name": (
        command("change", "hose", translation={"fr-ch": "tuyau"}),
        section("en", "hose"),
        section("en", "hose") + section("fr-CH", "tuyau", "French (Switzerland)"),
    ),
    "a new definition is in the language's section": (
        command("change", "hose", definition="A tube.", note="Soft.", pos="noun"),
        term("hose"),
        field("Definition", "A tube.")
        + term("hose", field("Part of Speech", "noun") + field("Note", "Soft.")),
    ),
    "a new definition replaces the links of the old one": (
        command("change", "pump", definition="It moves water."),
        *(DEFINITION, field("Definition", "It moves water.")),
    ),
    "a rename reaches the links in sentences and in lists": (
        command("change", "rotor", rename="R&D <wheel>"),
        *(link("rotor"), link("R&amp;D &lt;wheel&gt;")),
        *(term("rotor"), term("R&amp;D &lt;wheel&gt;")),
    ),
    "a rename reaches a field that is one link": (
        command("change", "machine", rename="engine"),
        *(link("machine"), link("engine"), term("machine"), term("engine")),
    ),
    "a link to a concept passes to another of its terms, in that term's index": (
        command("remove", "machine"),
        *(section("en", "machine"), "", link("machine"), link("Maschine", index="Deutsch")),
    ),
    "a sentence keeps its words when the term that it links to goes": (
        command("remove", "rotor"),
        *(section("en", "rotor"), "", f"{link('rotor')}, ", "", link("rotor"), IN_GERMAN),
    ),
    "a removed term leaves a list": (
        command("remove", "hose"),
        *(HOSE, "", f", {link('hose')}", ""),
    ),
    "another broader term": (
        command("change", "pump", kind_of="hose"),
        *(BROADER, field("Broader term", link("hose"))),
    ),
    "no broader term": (command("change", "pump", kind_of=""), BROADER, ""),
    "Cypher moves a link": (
        "MATCH (t:Trait {name: 'Broader term'}) SET t.value = 'hose'",
        *(link("machine"), link("hose")),
    ),
    "Cypher deletes a link in a sentence": (
        "MATCH (t:Trait {name: 'See also'}) DETACH DELETE t",
        *(DEFINITION, field("Definition", "It has a rotor inside.")),
    ),
    "Cypher deletes every link of a list": (
        "MATCH (t:Trait {name: 'See'}) DETACH DELETE t",
        *(SEE, ""),
    ),
    "Cypher deletes a text with its links": (
        "MATCH (t:Text {kind: 'definition'}) DETACH DELETE t",
        *(DEFINITION, ""),
    ),
    "Cypher changes a section's language": (
        "MATCH (:Sense {lemma: 'hose'})-[:IN_SECTION]->(s) SET s.lang = 'de'",
        *(section("en", "hose"), section("de", "hose")),
    ),
    "Cypher adds a picture": (
        "MATCH (c:Concept {source_id: '7'}) "
        "CREATE (c)-[:HAS_MEDIA]->(:Media {kind: 'illustration', href: 'h.png'})",
        *(HOSE, entry(7, field("Graphic", "h.png"), en="hose")),
    ),
}
QUICK = ("a sentence keeps its words when the term that it links to goes",)


@pytest.mark.parametrize("name", [*QUICK, *slow(*(x for x in EDITS if x not in QUICK))])
def test_an_edit(store, name):
    assert_edit(store, DOCUMENT, *EDITS[name])


@pytest.mark.slow
@pytest.mark.parametrize("kept", ["machine", "hose", "rotor"])
def test_a_list_of_broader_terms_is_replaced_by_one(store, kept):
    several = field("Broader term", f"{link('machine')}; {link('hose')}")
    edit, document = command("change", "pump", kind_of=kept), changed(DOCUMENT, BROADER, several)
    assert_edit(store, document, edit, several, field("Broader term", link(kept)))


@pytest.mark.slow
def test_a_concept_from_cypher_gets_a_number(store):
    store.load(saved(DOCUMENT))
    store.cypher("CREATE (:Entry {lemma: 'valve', lang: 'en'})", write=True)
    store.export("x", "out.xml")
    assert 7 < int(parse("out.xml")[-1].findtext("concept")) < 2**31


@pytest.mark.slow
def test_links_follow_a_removal_and_a_rename_in_one_transaction(store):
    def edit(store):
        with store.transaction():
            store.remove("machine")
            store.change("Maschine", rename="Gerät")

    shown = field("Note", f"A {link('machine')}.")
    document = changed(DOCUMENT, BROADER, BROADER + shown)
    replacements = (section("en", "machine"), "", "Maschine", "Gerät")
    replacements += f"A {link('machine')}", f"A {link('Gerät', 'machine', 'Deutsch')}"
    replacements += link("machine"), link("Gerät", index="Deutsch")
    assert_edit(store, document, edit, *replacements)


@pytest.mark.slow
def test_an_article_follows_an_edit_of_one_of_its_links(store):
    store.load(saved(DOCUMENT))
    before = pick(store.lookup("pump")[0]["relations"], "type", "lemma")
    store.remove("hose")
    after = pick(store.lookup("pump")[0]["relations"], "type", "lemma")
    assert sorted(before) == sorted([*after, ("See", "hose")])


def link_to_a_homonym(store):
    store.change("rotor", kind_of=store.lookup("Pumpe")[0]["id"])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (
            command("change", "hose", note="Weich.", text_lang="de"),
            "a text that is not in the language of its term",
        ),
        (link_to_a_homonym, "a link to 'Pumpe', which several concepts have"),
        (
            "MATCH (a:Concept {source_id: '7'}), (b:Concept {source_id: '1'}) "
            "CREATE (a)-[:RELATES {type: 'See'}]->(b)",
            "a relation is a field that names a term",
        ),
    ],
)
def test_a_refusal(store, edit, message):
    assert_refused(store, changed(DOCUMENT, "Maschine", "Pumpe"), edit, message)


@pytest.mark.slow
@pytest.mark.seeded
@pytest.mark.parametrize("seed", range(1, 1 + max(1, settings().max_examples // 50)))
def test_a_run_of_edits_leaves_what_the_export_gives(store, seed):
    random = Random(seed)
    run(store, [random_termbase(random)], random, 14, [words], [cypher])
    assert len(store.log()) > 1


@pytest.mark.slow
def test_a_changed_link_is_one_difference(store):
    rows = diffed(store, DOCUMENT, changed(DOCUMENT, f"a {link('rotor')}", f"a {link('hose')}"))
    assert [row[0] for row in told(rows)] == ["changed"]


def lines(text):
    return sorted(line for line in text.splitlines() if not line.startswith("<?xml"))


def test_a_merge_renumbers_their_new_concept_and_keeps_links():
    valve, seal = entry(8, en="valve"), entry(8, BROADER + DEFINITION, en="seal")
    ours = changed(DOCUMENT, HOSE, f"{HOSE}\n{valve}")
    rows, result = merged(DOCUMENT, ours, changed(DOCUMENT, HOSE, f"{HOSE}\n{seal}"))
    assert conflicts(rows) == []
    assert lines(result) == lines(ours + "\n" + changed(seal, ">8<", ">9<"))


@pytest.mark.slow
@pytest.mark.parametrize(
    "theirs",
    [
        (DEFINITION, ""),
        (SEE, ""),
        (f"{link('rotor')}, ", ""),
        (f"a {link('rotor')}", "a rotor"),
        (f"a {link('rotor')}", f"a {link('hose')}"),
        (BROADER, field("Broader term", link("hose"))),
        (BROADER, field("Broader term", "hose")),
        (BROADER, field("Broader term", f"{link('machine')}, {link('hose')}")),
        (f"\n{HOSE}", "", f", {link('hose')}", ""),
        (f"\n{HOSE}", ""),
        (term("rotor"), term("wheel"), link("rotor"), link("wheel")),
        (term("hose"), term("hose", stamp("modification", "2021-01-01") + field("Note", "Soft."))),
    ],
)
def test_a_merge_takes_their_change_of_links(theirs):
    ours = changed(DOCUMENT, "Pumpe", "Förderpumpe")
    rows, result = merged(DOCUMENT, ours, changed(DOCUMENT, *theirs))
    assert (conflicts(rows), lines(result)) == ([], lines(changed(ours, *theirs)))


@pytest.mark.slow
def test_a_part_has_no_link_to_what_it_leaves_out(store):
    def entries(see):
        pump = entry(1, subject, en=term("pump", field("See", see, MADE)))
        return pump, entry(2, subject, en="hose")

    subject, see = field("Subject", "water"), f"{link('fan')}, {link('hose')}, {link('duct')}"
    store.load(saved(mtf(*entries(see), entry(3, en="fan"), entry(4, en="duct"))))
    for name in ("part.xml", "part.ttl"):
        store.export("x", name, subject="water")
    store.export("x", "part.tbx", subject="water", format="tbx")
    store.load("part.ttl")
    store.export("part", "again.xml", format="multiterm")
    for name in ("part.xml", "again.xml"):
        assert_same(saved(mtf(*entries(link("hose"))), "expected.xml"), name)
    assert [x.text for x in parse("part.tbx").iter("{*}ref")] == ["hose"]


@pytest.mark.slow
def test_an_edit_does_not_spread_along_the_links_of_other_concepts(store, monkeypatch):
    def linked(n):
        return entry(n, en=field("Definition", f"After {link(f'w{n - 1}')}.") + term(f"w{n}"))

    store.load(saved(mtf(*map(linked, range(1, 41)))))
    sizes, read_back = [], verified.written_and_read

    def counting(edit, *arguments):
        sizes.append(len(edit.graph["Concept"]))
        return read_back(edit, *arguments)

    monkeypatch.setattr(verified, "written_and_read", counting)
    store.change("w20", rename="new")
    assert 0 < max(sizes) < 10


@pytest.mark.slow
def test_a_term_takes_its_narrower_terms_to_another_concept(store):
    machine = term("machine", field("Narrower term", link("pump"))) + term("apparatus")
    pump = term("pump", field("Status", "deprecated")) + term("mover", field("Status", "preferred"))
    store.load(saved(mtf(entry(1, en=machine), entry(2, en=pump, de="Pumpe"), entry(3, en="tool"))))
    store.lookup("tool")
    store.change("machine", synonym_of="tool")
    assert_answers_as_if_built_anew(store, words)
