"""What `diff` says of two versions in one format."""

import shutil
import unicodedata
from pathlib import Path

import pytest
from support import (
    OLIF,
    PUMPS,
    SWAHILI,
    TREES,
    concept,
    corpus,
    descrip,
    entry,
    form,
    gloss,
    lift,
    lift_entry,
    link,
    olif,
    pick,
    restriction,
    saved,
    tbx,
    term,
    transfer,
)
from versions import changed, diffed, told, warnings, with_ids

from termgraph import InputError, StoreError

ANIMALS = olif(
    entry("animal", id="a"),
    entry("horse", link("has-hyperonym", "a"), id="h"),
    entry("pony", link("has-hyperonym", "h") + transfer("Pony"), id="p"),
)
STAMP = (
    '<transacGrp><transac type="transactionType">modification</transac><date>{}</date></transacGrp>'
)


@pytest.mark.parametrize(
    ("edits", "expected"),
    [
        ((">horse<", ">steed<"), ("changed", "steed", "word", "horse", "steed")),
        (('CrTarget="h"', 'CrTarget="a"'), ("changed", "pony", "kind of", "horse", "animal")),
        ((">Pony<", ">Pferdchen<"), ("changed", "pony", "translation (de)", "Pony", "Pferdchen")),
        (("</body>", entry("mule") + "</body>"), ("added", "mule", None, None, None)),
        (('MonoUserId="a"', 'MonoUserId="a" x="1"'), ("changed", "animal", "@x", None, "1")),
    ],
)
def test_one_edit_is_one_row(store, edits, expected):
    assert told(diffed(store, ANIMALS, changed(ANIMALS, *edits))) == [expected]


def test_a_removed_word_has_all_its_fields_with_the_unknown_ones(store):
    more = transfer("Pony") + "<size><hands>14</hands></size>"
    (row,) = diffed(store, olif(entry("a"), entry("pony", more)), olif(entry("a")))
    fields = {x["field"]: x["value"] for x in row["fields"]}
    assert (row["change"], row["lemma"], row["lang"]) == ("removed", "pony", "en")
    assert fields.items() >= {"translation (de)": "Pony", "<size> > <hands>": "14"}.items()


def test_the_order_within_a_restriction_counts(store):
    a, b = (restriction("subj", "canForm", x) for x in "ab")
    old, new = (
        olif(entry("go", transfer("gehen", f"{x}<logOp>NOT</logOp>{y}")))
        for x, y in ((a, b), (b, a))
    )
    assert pick(diffed(store, old, new), "field") == ["translation (de) 'gehen' > restriction"]


def test_unicode_form_indentation_and_modification_dates_are_no_difference(store):
    old = tbx(concept(STAMP.format("2020-01-01") + descrip("definition", "Café\n  noir"), en="é"))
    new = changed(old, "2020", "2024", "\n  noir", "\n      noir")
    assert list(diffed(store, old, unicodedata.normalize("NFD", new))) == []


def test_a_status_is_told_in_plain_words(store):
    old, new = (tbx(concept(en=term("pump", x))) for x in (None, "deprecatedTerm-admn-sts"))
    assert told(diffed(store, old, new)) == [("changed", "pump", "status", None, "deprecated")]


def test_a_note_moved_from_a_concept_to_its_term(store):
    note = "<note>Rare.</note>"
    rows = diffed(store, tbx(concept(note, en="pump")), tbx(concept(en=term("pump", more=note))))
    assert pick(rows, "level", "old", "new") == [(None, None, "Rare."), ("concept", "Rare.", None)]


def test_ids_that_a_tool_has_given_anew_rename_nothing(store):
    words = [concept(en=x) for x in ("ash", "birch", "cedar")]
    rows = diffed(store, with_ids(*words), with_ids(concept(en="alder"), *words))
    assert [x for x in told(rows) if x[2] != "id"] == [("added", "alder", None, None, None)]


def test_the_ids_of_unrelated_files_mean_nothing(store):
    rows = diffed(store, with_ids(concept(en="ash")), with_ids(concept(en="valve")))
    assert pick(rows, "change", "lemma") == [("removed", "ash"), ("added", "valve")]


def test_a_guid_outweighs_the_id_and_the_word(store):
    old = changed(lift(lift_entry("aa")), "<entry ", '<entry guid="g" ')
    rows = diffed(store, old, changed(old, '"aa"', '"zz"', ">aa<", ">zz<"))
    assert pick(rows, "field", "old", "new") == [("id", "aa", "zz"), ("word", "aa", "zz")]


def test_a_sense_moved_between_entries(store):
    sense = f'<sense id="s">{gloss("river")}</sense>'
    old = lift(lift_entry("mto", more=sense), lift_entry("maji"))
    new = lift(lift_entry("mto"), lift_entry("maji", more=sense))
    assert told(diffed(store, old, new)) == [("changed", "maji", "moved", "mto", "maji")]


def test_homonyms_that_nothing_tells_apart_are_not_guessed(store):
    def bank(note):
        return (
            f"<entry><lexical-unit>{form('bank')}</lexical-unit><note>{form(note)}</note></entry>"
        )

    rows = diffed(store, lift(bank("river"), bank("money")), lift(bank("shore"), bank("loans")))
    assert sorted(pick(rows, "change")) == ["added", "added", "removed", "removed"]
    assert "unclear which homonym is which" in warnings(rows)


def test_a_ranges_file_by_itself(store):
    ranges = SWAHILI.with_suffix(".lift-ranges").read_text("utf-8")
    new = changed(ranges, '"Plants" parent="Living things"', '"Plants" parent="Travel"')
    assert pick(diffed(store, ranges, new), "lemma", "old", "new") == [
        (None, "Living things", "Travel")
    ]


def test_a_pml_file_with_its_schema_elsewhere(store):
    old = TREES.with_name("words.pml")
    new = saved(changed(old.read_text("utf-8"), ">dog<", ">cat<"), "words.pml")
    rows = store.diff(old, new, schema_path=TREES.parent)
    assert pick(rows, "lemma", "old", "new") == [("w2", "dog", "cat")]


def test_the_edits_since_loading_and_between_revisions(store):
    store.load(saved(ANIMALS))
    assert store.diff("x").summary == "There is no difference."
    store.change("pony", definition="A small horse.")
    store.remove("animal")
    assert pick(store.diff("x"), "change", "lemma") == [
        *(("removed", "animal"), ("changed", "horse"), ("changed", "pony"))
    ]
    assert pick(store.diff("x@1", "x@2"), "new") == ["A small horse."]


def test_what_cannot_be_compared(store):
    store.load(shutil.copy(OLIF, "."))
    with pytest.raises(StoreError, match=r"no file and no lexicon named 'olf'; .* 'olif'"):
        store.diff("olf")
    with pytest.raises(StoreError, match="revision 7 is not kept"):
        store.diff("olif@7", "olif")
    with pytest.raises(StoreError, match="is a file, and has no edits"):
        store.diff(PUMPS)
    with pytest.raises(InputError, match=r"x\.xml, line 1"):
        store.diff("olif", saved("<olif><body></olif>"))


def test_the_notebook_view_shows_text_as_text(store):
    page = diffed(store, ANIMALS, changed(ANIMALS, ">horse<", ">&lt;script><"))._repr_html_()
    assert "&lt;script&gt;" in page
    assert "<script>" not in page
    assert "renamed from" in page


@pytest.mark.parametrize(
    "path", corpus("lift/pylift/*.lift", "tbx/ltac-*/*VALID.tbx", "lrec/*/*", "pml/treex/*.gz")
)
def test_a_real_file_does_not_differ_from_its_export(store, path):
    store.load(path, name="x")
    store.export("x", out := Path(f"out{path.suffix}"))
    assert list(store.diff(path, out, schema_path=path.parent)) == []
