"""Ids are published IRIs: when a file is loaded again, each id keeps its meaning."""

import re
from pathlib import Path
from random import Random

import pyarrow as pa
import pytest
from documents import documents
from hypothesis import given, settings
from lxml import etree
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
    entry,
    form,
    gloss,
    lift,
    mono,
    olif,
    parse,
    read,
    saved,
    tbx,
    term,
    transfer,
)

from termgraph.identity.across_reloads import with_earlier_ids
from termgraph.identity.outline import outline
from termgraph.tables.graph import rows_of
from termgraph.tables.ownership import with_entry_properties

GUID = "00000000-0000-4000-8000-00000000000"


def word(text, *senses, attributes=""):
    inner = (x if x.startswith("<sense") else sense(x) for x in senses)
    unit = f"<lexical-unit>{form(text, 'qaa')}</lexical-unit>"
    return f"<entry {attributes}>{unit}{''.join(inner)}</entry>"


def sense(text, id_=None, more=""):
    return f"<sense{f' id={id_!r}' if id_ else ''}>{gloss(text) if text else ''}{more}</sense>"


def meaning(lemma, definition, **others):
    return entry(lemma, mono=mono("monoSem", definition=definition), **others)


def numbered(*concepts):
    named = (x.replace("<termEntry", f'<termEntry id="c{n}"') for n, x in enumerate(concepts))
    return tbx(*named)


def senses_of(graph):
    """Each sense's id, by its first text, or else its word."""
    texts = {row["id"]: row["value"] for row in rows_of(graph["Text"])}
    first = {x["from_id"]: texts[x["to_id"]] for x in reversed(rows_of(graph["HAS_TEXT"]))}
    return {first.get(x["id"], x["lemma"]): x["id"] for x in rows_of(with_entry_properties(graph))}


def versions(*documents):
    graph, retired = read(saved(documents[0]))[0], None
    yield graph
    for document in documents[1:]:
        new = read(saved(document))[0]
        graph, retired = with_earlier_ids(new, outline(graph), retired, is_same_file=True)
        yield graph


PUMP, VALVE, HOSE = (concept(en=x, de=f"das {x}") for x in ("pump", "valve", "hose"))
# The file before and after, and the senses that stay the same under other words. A sense with the
# same words must keep its id, and any other must have a new one.
CHANGES = {
    "a sibling first": (lift(word("a", "pot", "lid")), lift(word("a", "pan", "pot", "lid")), {}),
    "a comment": (
        lift(word("a", "pot", "lid")),
        lift(word("a", "pot", "lid")).replace("<sense", "<!--x--><sense", 1),
        {},
    ),
    "another order": (lift(word("a", "pot", "lid")), lift(word("a", "lid", "pot")), {}),
    "one sense for another": (lift(word("a", "pot", "lid")), lift(word("a", "pan", "lid")), {}),
    "glosses refined, and a sibling": (
        lift(word("a", "pot", "colour")),
        lift(word("a", "pan", "color", "cooking pot")),
        {"cooking pot": "pot", "color": "colour"},
    ),
    "another number": (lift(word("a", "1 person", "x")), lift(word("a", "2 person", "x")), {}),
    "a gloss added, and a sibling": (
        lift(word("a", "pot", "lid")),
        lift(word("a", "pan", sense("pot", more=gloss("olla", "es")), "lid")),
        {},
    ),
    "the only sense reworded": (
        lift(word("a", "rock")),
        lift(word("a", "stone")),
        {"stone": "rock"},
    ),
    "a homograph first": (lift(word("a", "pot")), lift(word("a", "run"), word("a", "pot")), {}),
    "a lemma corrected": (lift(word("bimo", "pot")), lift(word("bimu", "pot")), {}),
    "another entry": (lift(word("a", "pot")), lift(word("b", "run")), {}),
    "all but the guid changed": (
        lift(word("a", "pot", attributes=f'id="a" guid="{GUID}1"')),
        lift(
            word("a", "run", attributes='id="a"'),
            word("b", "pan", attributes=f'id="b" guid="{GUID}1"'),
        ),
        {"pan": "pot"},
    ),
    "a sense moved and reworded": (
        lift(word("a", sense("pot", "s"), "lid"), word("b", "run")),
        lift(word("a", "lid"), word("b", "run", sense("vessel", "s"))),
        {"vessel": "pot"},
    ),
    "an empty sense filled, and another added": (
        lift(word("a", sense("", "s1"))),
        lift(word("a", sense("pot", "s1"), sense("", "s2"))),
        {"pot": "a", "a": None},
    ),
    "another sense, by its id": (
        lift(word("a", sense("pot", "s1"))),
        lift(word("a", sense("pots", "s2"))),
        {},
    ),
    "another Unicode form": (
        lift(word("é", "é", "x")),
        lift(word("e\u0301", "y", "e\u0301")),
        {"e\u0301": "é"},
    ),
    "an OLIF reading first": (
        olif(meaning("bank", "shore"), meaning("bank", "money", reading="2")),
        olif(
            meaning("bank", "tilt"),
            meaning("bank", "shore", reading="2"),
            meaning("bank", "money", reading="3"),
        ),
        {},
    ),
    "an OLIF definition rewritten": (
        olif(meaning("bank", "shore")),
        olif(meaning("bank", "to tilt", pos="verb"), meaning("bank", "edge of a river")),
        {"edge of a river": "shore"},
    ),
    "an OLIF stub defined": (
        olif(entry("cat", transfer("Katze"))),
        olif(entry("Katze", lang="de"), entry("cat", transfer("Katze"))),
        {},
    ),
    "a TBX concept first": (tbx(PUMP, VALVE), tbx(HOSE, PUMP, VALVE), {}),
    "a TBX term first": (
        tbx(PUMP),
        tbx(concept(fr="pompe", en=term("impeller") + term("pump"), de="das pump")),
        {},
    ),
    "TBX concepts renumbered, and all changed": (
        numbered(PUMP, VALVE),
        numbered(*(concept(en=x, de=f"das {x}", fr=f"le {x}") for x in ("hose", "pump", "valve"))),
        {},
    ),
    "senses renumbered, and all changed": (
        lift(word("a", sense("rock", "1"), sense("pot", "2"))),
        lift(word("a", sense("money", "1"), sense("rocks", "2"), sense("cooking pot", "3"))),
        {"rocks": "rock", "cooking pot": "pot"},
    ),
    "senses renumbered in another entry": (
        lift(word("a", sense("pot", "1")), word("b", sense("run", "3"), sense("go", "4"))),
        lift(
            word("a", sense("pan", "1"), sense("pot", "2")),
            word("b", sense("flee", "3"), sense("go", "4")),
        ),
        {"flee": "run"},
    ),
    "a sense copied, and the original extended": (
        lift(word("a", sense("pot", "1"))),
        lift(word("a", sense("pot", "2"), sense("olla", "1", more=gloss("pot")))),
        {"olla": "pot", "pot": None},
    ),
    "two senses that extend one": (
        lift(word("a", "pot")),
        lift(word("a", "pot lid", "cooking pot")),
        {},
    ),
    "a homograph with another guid": (
        lift(*(word(x, y, attributes=f'guid="{GUID}{n}"') for x, y, n in ("ab1", "cd2"))),
        lift(*(word(x, y, attributes=f'guid="{GUID}{n}"') for x, y, n in ("ax3", "cd4"))),
        {},
    ),
    "a TBX id that all concepts have": (
        tbx(PUMP, VALVE).replace("<termEntry", '<termEntry id="1"'),
        tbx(PUMP, HOSE).replace("<termEntry", '<termEntry id="1"'),
        {},
    ),
    "TBX concepts renumbered, and one changed": (
        numbered(PUMP, VALVE),
        numbered(HOSE, concept(descrip("definition", "x"), en="pump", de="das pump"), VALVE),
        {},
    ),
}


@pytest.mark.parametrize("name", CHANGES)
def test_each_sense_keeps_its_id_or_gets_a_new_one(name):
    *documents, reworded = CHANGES[name]
    before, after = map(senses_of, versions(*documents))
    earlier = {id_: text for text, id_ in before.items()}
    expected = {text: reworded.get(text, text if text in before else None) for text in after}
    assert {text: earlier.get(id_) for text, id_ in after.items()} == expected


def test_a_retired_id_goes_only_to_the_node_that_had_it():
    glosses = [("pot", "lid"), ("pot",), ("pot", "pan"), ("lid", "pot", "pan")]
    first, _, third, last = map(senses_of, versions(*(lift(word("a", *x)) for x in glosses)))
    assert third["pan"] not in first.values()
    assert last == first | third


def test_olif_entries_of_one_word_keep_their_ids():
    noun, verb = entry("run"), entry("run", pos="verb")

    def by_pos(graph):
        entries = {edge["to_id"]: edge["from_id"] for edge in rows_of(graph["HAS_SENSE"])}
        return {row["pos"]: entries[row["id"]] for row in rows_of(graph["Sense"])}

    before, after = map(by_pos, versions(olif(noun, verb), olif(verb, noun)))
    assert before == after


@pytest.mark.slow
@settings(max_examples=settings().max_examples // 4)
@given(documents, documents)
def test_ids_stay_unique_and_the_same_file_keeps_all_of_them(first, second):
    a, b, again = versions(first, second, first)
    for graph in (b, again):
        ids = outline(graph)["id"].to_pylist()
        assert len(set(ids)) == len(ids)
    [_, same] = versions(first, first)
    assert outline(same).equals(outline(a))


@pytest.mark.parametrize("file", [OLIF, SWAHILI])
def test_the_outline_of_one_node_is_its_row_of_the_whole(file):
    graph, _ = read(file)
    rows = outline(graph).to_pylist()
    for row in {row["label"]: row for row in rows}.values():
        assert outline(graph, pa.array([row["id"]])).to_pylist() == [row]


def test_the_store_remembers_ids_that_edits_and_undos_have_retired(store):
    def load(*glosses):
        store.load(saved(lift(word("a", *glosses))), replace=True)
        return {row["glosses"][0]["value"]: row["id"] for row in store.lookup("a")}

    first = load("pot", "lid")
    undone = load("pot", "lid", "cup")
    store.undo()
    store.cypher("MATCH (s:Sense)-->(:Text {value: 'lid'}) DETACH DELETE s", write=True)
    assert {*load("pot", "pan", "jug").values()} & {*undone.values()} == {first["pot"]}
    assert load("cup", "lid", "pot") == undone


@pytest.mark.parametrize(
    "example", [OLIF, SWAHILI, PUMPS, GLOSSARY, LATIN, TREES], ids=lambda x: x.name
)
@pytest.mark.slow_after(2)
def test_a_lexicon_with_earlier_ids_answers_and_exports_as_before(store, example):
    for file in filter(Path.is_file, example.parent.iterdir()):
        saved(file.read_bytes(), file.name)
    store.load(example.name, name="x")
    before = store._repo.read(store._repo.current().lexicon("x"))
    text = example.read_text("utf-8")
    commented = re.sub(r"(<[A-Za-z][^<>/]*>)(\s*<)", r"\1<!-- seen -->\2", text)
    changed = saved(
        text.replace("%%\n", "%%\n% seen\n") if example == LATIN else commented, example.name
    )
    store.load(changed, name="x")
    after = store._repo.read(store._repo.current().lexicon("x"))
    for name in before.tables.keys() - {"Extra", "HAS_EXTRA"}:
        columns = {"id", "from_id", "to_id", "group_id", "lemma"} & {*before[name].column_names}
        assert after.select(name, *columns) == before.select(name, *columns), name
    store.export("x", "out")
    assert_same(changed, "out")


RECORDS = "//*[local-name()='entry' or local-name()='termEntry' or local-name()='conceptEntry']"


@pytest.mark.parametrize("file", corpus("lift/*/*.lift", "tbx/*/*.tbx", "olif/*/*.xml"))
def test_public_files_shuffled_and_commented(file):
    """Each id must stand for the same word or text as before."""
    root, random = parse(file), Random(0)
    records = root.xpath(RECORDS)
    saved(etree.tostring(root.getroottree(), encoding="utf-8"))
    before = read(Path("x.xml"))[0]
    for record in random.sample(records, len(records)):
        record.getparent().append(record)
        record.insert(0, etree.Comment("seen"))
    new = read(saved(etree.tostring(root.getroottree(), encoding="utf-8")))[0]
    after, _ = with_earlier_ids(new, outline(before), None, is_same_file=True)
    meanings = [
        {row["id"]: row["name"] for row in outline(x).to_pylist() if row["label"] != "Extra"}
        for x in (before, after)
    ]
    assert meanings[0] == meanings[1]
