"""An edit leaves the dates, ids and records by which FieldWorks and other tools know of it."""

from datetime import UTC, datetime
from pathlib import Path
from uuid import UUID

import pytest
from support import (
    assert_edit,
    entry,
    form,
    gloss,
    keys,
    lift,
    lift_entry,
    olif,
    parse,
    pick,
    read,
    saved,
)

from termgraph.changes.verified import verify_whole
from termgraph.runtime.notices import Notices
from termgraph.tables import modification
from termgraph.tables.change_set import ChangeSet
from termgraph.tables.graph import rows_of

NOW = "2026-03-04T05:06:07Z"
GUID = "00000000-0000-4000-8000-000000000001"
# Each date is that of one element, so that a test can say which of them change.
ENTRY, SENSE, NOTE, OTHER_SENSE, RELATION, REFERRER = (f"200{n}-01-01" for n in range(6))
FIRST = (
    f'<entry id="a" guid="{GUID}" dateCreated="1999-01-01" dateModified="{ENTRY}">'
    f"<lexical-unit>{form('a')}</lexical-unit>"
    f'<sense id="a1" dateModified="{SENSE}">{gloss("pot")}'
    f'<note dateModified="{NOTE}">{form("note")}{form("nota", "es")}</note></sense>'
    f'<sense id="a2" dateModified="{OTHER_SENSE}"/></entry>'
)
LINK = f'<relation type="Compare" ref="a2" dateModified="{RELATION}"/>'
DOCUMENT = lift(FIRST, f'<entry id="b" dateModified="{REFERRER}">{LINK}</entry>')


@pytest.fixture(autouse=True)
def _fixed_time(monkeypatch):
    monkeypatch.setattr(modification, "now", lambda: datetime(2026, 3, 4, 5, 6, 7, tzinfo=UTC))


def dated(*dates):
    return [text for date in dates for text in (date, NOW)]


EDITS = {
    "a gloss": (
        "MATCH (t:Text {value: 'pot'}) SET t.value = 'pan'",
        *(">pot<", ">pan<", *dated(SENSE, ENTRY)),
    ),
    "one form of a note": (
        "MATCH (t:Text {value: 'nota'}) SET t.value = 'x'",
        *(">nota<", ">x<", *dated(NOTE, SENSE, ENTRY)),
    ),
    "one form of a note deleted": (
        "MATCH (t:Text {value: 'note'}) DETACH DELETE t",
        *(form("note"), "", *dated(NOTE, SENSE, ENTRY)),
    ),
    "a form added to a note": (
        "MATCH (s:Sense {source_id: 'a1'}) "
        "CREATE (s)-[:HAS_TEXT]->(:Text {kind: 'note', lang: 'fr', value: 'x'})",
        *("</note>", form("x", "fr") + "</note>", *dated(NOTE, SENSE, ENTRY)),
    ),
    "an id that another entry names": (
        "MATCH (s:Sense {source_id: 'a2'}) SET s.source_id = 'x'",
        *('"a2"', '"x"', *dated(OTHER_SENSE, ENTRY, RELATION, REFERRER)),
    ),
    "a date that the user sets": (
        "MATCH (e:Entry {source_id: 'a'}) SET e.ordinal = '2', e.modified = '2010-01-01'",
        *(f'dateModified="{ENTRY}"', 'dateModified="2010-01-01" order="2"'),
    ),
    "an entry with no guid deleted": (
        "MATCH (e:Entry {source_id: 'b'}) DETACH DELETE e",
        *(f'<entry id="b" dateModified="{REFERRER}">{LINK}</entry>', ""),
    ),
}


@pytest.mark.parametrize("name", EDITS)
def test_what_changes_and_all_around_it_get_the_date(store, name):
    assert_edit(store, DOCUMENT, *EDITS[name])


def test_a_deleted_entry_leaves_a_record_which_can_be_deleted_too(store):
    query = "MATCH (e:Entry {source_id: 'a'}) DETACH DELETE e"
    dates = f'dateCreated="1999-01-01" dateModified="{NOW}" dateDeleted="{NOW}"'
    record = f'<entry id="a" guid="{GUID}" {dates}/>'
    assert_edit(store, DOCUMENT, query, FIRST, record, LINK, "", *dated(REFERRER))
    assert store.lookup("a") == []
    store.cypher(query, write=True)
    store.export("x", "out.lift")
    assert [element.get("id") for element in parse("out.lift")] == ["b"]


def test_the_warning_of_that_record_names_the_headword(store):
    cited = lift_entry("buzi", more=f"<citation>{form('mbuzi', 'qaa')}</citation>")
    store.load(saved(lift(cited.replace("<entry", f'<entry guid="{GUID}"'), lift_entry("nyumba"))))
    assert [warning.example for warning in store.remove("mbuzi").warnings] == ["'mbuzi'"]


def test_a_new_entry_gets_ids_and_dates_and_a_quick_second_edit_a_later_date(store):
    store.load(saved(DOCUMENT))
    new = "(:Entry {lemma: 'new word', lang: 'en'})-[:HAS_SENSE]->(:Sense)"
    query = f"MATCH (b:Entry {{source_id: 'b'}}) CREATE (b)-[:RELATES {{type: 'Compare'}}]->{new}"
    store.cypher(query, write=True)
    store.cypher("MATCH (e:Entry {lemma: 'new word'}) SET e.lemma = 'newer'", write=True)
    store.export("x", "out.lift")
    _, referrer, made = parse("out.lift")
    guid = str(UUID(made.get("guid")))
    dates = {"dateCreated": NOW, "dateModified": "2026-03-04T05:06:08Z"}
    assert made.attrib == {"id": f"new word_{guid}", "guid": guid, **dates}
    assert (referrer[1].get("ref"), UUID(made[1].get("id")).version) == (made.get("id"), 4)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("2001-02-03", "2026-03-04"),
        ("20010203", "20260304"),
        ("20010203T040506Z", "20260304T050607Z"),
        ("2001-02-03T04:05:06+01:00", NOW),
        ("3.2.2001", "04.03.2026"),
        ("last spring", "2026-03-04"),
    ],
)
def test_an_olif_date_keeps_its_form_and_none_is_added(old, new):
    date = f"<generalDC><modDate>{old}</modDate></generalDC>"
    unchanged = f"<transfer>{keys('x', 'de')}{date}</transfer>"
    entries = entry("a", unchanged, mono=date), entry("a", reading="2"), entry("b", mono=date)
    graph, changes = read(saved(olif(*entries)))[0], ChangeSet()
    [row] = graph.where("Entry", "lemma", ["a"])
    changes.record("Entry", row, row | {"lemma": "c"})
    after = verify_whole(graph, changes, Path("scratch"), Notices()).after
    assert pick(rows_of(after["Sense"])[:3], "modified") == [new, None, old]
    assert pick(rows_of(after["Transfer"]), "modified") == [old]
