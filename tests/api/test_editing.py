"""How a command finds its word and its lexicon, what it says, and what it warns of."""

import pytest
from support import (
    OLIF,
    PUMPS,
    SWAHILI,
    concept,
    entry,
    hierarchy,
    link,
    olif,
    pick,
    saved,
    tbx,
    transfer,
)

import termgraph
from termgraph import AmbiguousWordError, EditError, QueryError, StoreError


def said(rows):
    return "\n".join(map(str, rows.warnings))


@pytest.mark.parametrize("format_", ["tbx", "olif", "lift", "glossxml", "lrec"])
@pytest.mark.slow_after(2)
def test_a_lexicon_from_nothing(store, format_):
    store.create("new", format=format_)
    store.add("pump", lang="en", translation={"de": "Pumpe"})
    store.add("mistake", lang="en")
    store.remove("mistake")
    store.change("pump", rename='<a> & "b"')
    store.export("new", "out")
    store.load("out")
    assert not store.drop("new").warnings
    assert pick(store.translate('<a> & "b"', to="de"), "lemma") == ["Pumpe"]
    assert (pick(store.list(), "format"), store.lookup("mistake")) == ([format_], [])
    assert "error" not in pick(store.check(), "severity")


def test_a_lexicon_that_has_no_file_is_not_lost_in_silence(store):
    store.create("x")
    store.add("pump", lang="en")
    with pytest.raises(StoreError, match="has been edited"):
        store.load(saved(tbx(concept(en="valve"))))
    with pytest.raises(StoreError, match="named 'x' already"):
        store.create("x")
    assert "no exported file holds" in said(store.drop("x"))


def test_an_empty_store_says_how_to_start(store):
    with pytest.raises(StoreError, match="termgraph create NAME"):
        store.add("pump", lang="en")
    assert not store.path.exists()


def test_a_new_word_goes_to_the_one_lexicon_that_fits(store):
    store.load(OLIF, SWAHILI, PUMPS)
    assert store.add("paka mwitu", lang="sw")[0]["lexicon"] == "swahili"
    assert store.add("valve", lang="en-GB", part_of="pump")[0]["lexicon"] == "pumps"
    with pytest.raises(EditError, match="give --lexicon with one of: olif, pumps"):
        store.add("seal", lang="en")
    with pytest.raises(EditError, match="'pump' is in 'pumps', and a link in 'swahili' cannot"):
        store.change("mbwa", kind_of="pump")


def test_an_ambiguous_word_is_told_apart_by_language_lexicon_or_id(store):
    homonyms = tbx(concept(en="gift"), concept(de="gift"), concept(en="bank"), concept(en="bank"))
    store.load(saved(homonyms), saved(tbx(concept(en="gift")), "y.xml"))
    with pytest.raises(AmbiguousWordError, match="'gift' fits 2 senses"):
        store.remove("gift", lang="en")
    assert pick(store.remove("gift", lang="de"), "lang") == ["de"]
    assert pick(store.remove("gift", lexicon="y"), "lexicon") == ["y"]
    with pytest.raises(AmbiguousWordError) as refusal:
        store.change("bank", status="deprecated")
    ids = [line.split()[0] for line in refusal.value.lines()[1:]]
    store.change(ids[1], status="deprecated")
    assert pick(store.lookup("bank"), "id", "deprecated") == [(ids[0], False), (ids[1], True)]


@pytest.mark.parametrize(
    ("word", "fields", "message"),
    [
        ("Pump", {"note": "a"}, r"no word 'Pump'; did you mean 'pump' \(en-GB\)\?"),
        ("pmup", {"note": "a"}, "lookup --fuzzy"),
        ("pump", {}, "nothing was given to change"),
        ("pump", {"rename": " "}, "the new word is empty"),
        ("pump", {"note": "a\0"}, r"holds the character U\+0000"),
        ("pump", {"pos": 3}, "must be text"),
        ("pump", {"translation": ["Pumpe"]}, "as in de=Wort"),
        ("pump", {"note": "a", "kind_of": "nothing"}, "no word 'nothing'"),
        ("pump", {"status": "old"}, "preferred"),
    ],
)
def test_a_refusal_changes_nothing(store, word, fields, message):
    store.load(PUMPS)
    with pytest.raises((EditError, QueryError), match=message):
        store.change(word, **fields)
    assert len(store.log()) == len(list(store.path.glob("tables/*"))) == 1


def test_an_edit_that_changes_nothing_makes_no_revision(store):
    store.load(PUMPS)
    rows = store.change("pump", status="preferred", kind_of="machine", translation={"de": "Pumpe"})
    assert (rows, "nothing was changed" in said(rows), len(store.log())) == ([], True, 1)


def test_the_log_says_what_was_done_and_why(store):
    store.load(PUMPS)
    store.change("impeller", rename="rotor", message="House style")
    assert pick(store.log()[:1], "action", "summary", "message") == [
        ("edit pumps", "Renamed 'impeller' to 'rotor' in pumps.", "House style")
    ]
    store.undo()
    assert (len(store.lookup("impeller")), store.lookup("rotor")) == (1, [])


def test_a_cycle_is_warned_of_once(store):
    store.load(saved(hierarchy(*zip("abcdefg", "bcdefgh", strict=True))))
    assert "hierarchy-cycle" in said(store.change("h", kind_of="a"))
    assert said(store.change("d", note="A cycle that was there is not news.")) == ""


def test_many_new_findings_of_one_kind_are_listed_and_then_counted(store):
    store.load(saved(olif(*map(entry, "abcdefg"))))
    rows = store.cypher("MATCH (e:Entry) SET e.lemma = 'a'", write=True)
    kinds = [(x.kind.split(" in ")[0], x.count) for x in rows.warnings if "duplicate" in x.kind]
    assert [(kind.removeprefix("`check` now has "), count) for kind, count in kinds] == [
        ("an error", 1),
        ("a second error", 1),
        ("a third error", 1),
        ("a fourth error", 1),
        ("a further error", 2),
    ]


def test_a_duplicate_is_warned_of(store):
    store.load(saved(olif(entry("dog"), entry("hound"), entry("cat"))))
    assert "duplicate-entry" in said(store.change("hound", rename="dog"))
    assert "now has a homonym" in said(store.add("cat", lang="en"))


@pytest.mark.parametrize(
    "edit",
    [
        lambda store: store.change("Katze", lexicon="de", rename="Kater"),
        lambda store: store.remove("Katze", lexicon="de"),
        lambda store: store.cypher(
            "MATCH (s:Sense {lexicon: 'de'}) SET s.pos = 'verb'", write=True
        ),
    ],
)
def test_a_link_that_is_cut_in_another_lexicon_is_warned_of(store, edit):
    cat, katze = olif(entry("cat", transfer("Katze"))), olif(entry("Katze", lang="de"), entry("a"))
    store.load(saved(cat, "en.xml"), saved(katze, "de.xml"))
    assert "a link in 'en' no longer finds its word in 'de'" in said(edit(store))


def test_cypher_warns_of_the_reciprocal_link_that_it_leaves(store):
    dog, pug = link("has-hyponym", "pug"), link("has-hyperonym", "dog")
    store.load(saved(olif(entry("dog", dog, id="dog"), entry("pug", pug, id="pug"))))
    rows = store.cypher("MATCH ()-[r:RELATES {type: 'has-hyperonym'}]->() DELETE r", write=True)
    assert "'dog' has the link has-hyponym to 'pug'" in said(rows)
    assert said(store.cypher("MATCH ()-[r:RELATES]->() DELETE r", write=True)) == ""


@pytest.mark.parametrize("label", ["Sense", "Entry"])
def test_a_derived_translation_says_what_to_do_instead(store, label):
    store.load(saved(olif(entry("dog"), entry("Hund", lang="de"))))
    pair = f"MATCH (a:{label} {{lemma: 'dog'}}), (b:{label} {{lemma: 'Hund'}})"
    with pytest.raises((EditError, QueryError), match="--translation"):
        store.cypher(f"{pair} CREATE (a)-[:TRANSLATES_TO]->(b)", write=True)


def test_entries_and_concepts_are_typed_and_read_only(store):
    store.load(PUMPS, SWAHILI)
    german = [x.lemma for x in store.entries(lang="de")]
    assert german == ["Maschine", "Pumpe", "Kreiselpumpe", "Laufrad"]
    assert len(list(store.entries(lexicon="swahili"))) == 15
    [pump] = (x for x in store.concepts(lexicon="pumps", lang="en") if x.get("source_id") == "pump")
    assert [x.entry.lemma for x in pump.terms] == ["Pumpe", "fluid mover", "pump"]
    types = (termgraph.Concept, termgraph.Sense, termgraph.Entry)
    assert tuple(map(type, (pump, pump.terms[0], pump.terms[0].entry))) == types
    with pytest.raises(AttributeError):
        pump.terms[0].entry.lemma = "x"
    assert list(store.concepts(lang="fr")) == []


def test_a_loop_over_entries_may_edit_them(store):
    store.load(PUMPS)
    with store.transaction():
        for found in store.entries(lang="de"):
            store.change(found.id, rename=found.lemma.upper())
    assert [x.lemma for x in store.entries(lang="de")][:2] == ["MASCHINE", "PUMPE"]
