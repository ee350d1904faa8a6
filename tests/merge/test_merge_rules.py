"""What a merge of three versions, or of two, does with each kind of edit."""

import gzip
import shutil
from pathlib import Path

import pytest
from random_versions import faults_in, unordered
from support import (
    PUMPS,
    SWAHILI,
    TREES,
    concept,
    descrip,
    entry,
    form,
    gloss,
    lift,
    lift_entry,
    link,
    olif,
    pick,
    saved,
    tbx,
    term,
)
from versions import changed, conflicts, merged, warnings, with_ids

import termgraph

WORDS = lift(lift_entry("mto", gloss("river"), gloss("pillow")), lift_entry("maji", gloss("water")))
MAJI, PILLOW = lift_entry("maji", gloss("water")), f'<sense id="mto2">{gloss("pillow")}</sense>'
GONE = '<entry id="maji" dateDeleted="2026-01-01T00:00:00Z"/>'
TERMS = PUMPS.read_text("utf-8")


def assert_both_are_kept(base, ours, theirs):
    """Each side is given as pairs of old and new text. Which side is ours makes no difference."""
    expected = unordered(changed(base, *ours, *theirs))
    for a, b in ((ours, theirs), (theirs, ours)):
        rows, result = merged(base, changed(base, *a), changed(base, *b))
        assert (conflicts(rows), unordered(result)) == ([], expected)


def test_two_fields_of_one_sense():
    definition = f"<definition>{form('A stream.')}</definition>"
    assert_both_are_kept(WORDS, (">river<", ">brook<"), ('"mto1">', f'"mto1">{definition}'))


def test_a_change_is_listed_under_our_new_name_for_its_word():
    rows = merged(WORDS, changed(WORDS, ">maji<", ">mvua<"), changed(WORDS, "water", "rain"))[0]
    assert pick(rows, "lemma", "new") == [("mvua", "rain")]


def test_our_order_and_comments_stay():
    ours = lift(MAJI, "<!-- ours -->", lift_entry("mto", gloss("river"), gloss("pillow")))
    result = merged(WORDS, ours, changed(WORDS, "water", "rain"))[1]
    assert result.index("rain") < result.index("<!-- ours -->") < result.index("river")


def test_a_conflict_keeps_our_side_and_takes_their_other_changes():
    ours, theirs = (
        changed(WORDS, "river", "brook"),
        changed(WORDS, "river", "creek", "water", "rain"),
    )
    rows, result = merged(WORDS, ours, theirs)
    assert pick(rows, "change", "field", "old", "new", "base") == [
        ("conflict", "gloss (en)", "brook", "creek", "river")
    ]
    assert unordered(result) == unordered(changed(ours, "water", "rain"))
    assert unordered(merged(WORDS, ours, theirs, "theirs")[1]) == unordered(theirs)


@pytest.mark.parametrize("removal", ["", GONE])
def test_a_deletion_against_a_change_is_a_conflict(removal):
    without, edited = changed(WORDS, MAJI, removal), changed(WORDS, "water", "rain")
    rows, result = merged(WORDS, edited, without)
    assert (conflicts(rows), result) == ([("maji", "we changed it, and they removed it")], edited)
    assert pick(rows, "old", "new") == [("gloss (en): rain", None)]
    assert conflicts(merged(WORDS, without, edited)[0]) == [
        ("maji", "we removed it, and they changed it")
    ]
    assert unordered(merged(WORDS, edited, without, "theirs")[1]) == unordered(without)
    assert unordered(merged(WORDS, without, edited, "theirs")[1]) == unordered(edited)


def test_date_deleted_deletes_and_is_passed_on():
    assert_both_are_kept(WORDS, ("river", "brook"), (MAJI, GONE))


def test_with_no_base_date_deleted_only_warns():
    rows, result = merged("", WORDS, changed(WORDS, MAJI, GONE))
    assert result == WORDS
    assert "marks an entry as deleted" in warnings(rows)
    rows, result = merged("", changed(WORDS, MAJI, GONE), WORDS)
    assert "water" not in result
    assert "our side has deleted this entry" in warnings(rows)


def test_a_moved_sense_takes_the_other_sides_edit_with_it():
    move = (PILLOW, "", '<sense id="maji1">', f'{PILLOW}<sense id="maji1">')
    moved, edited = changed(WORDS, *move), changed(WORDS, "pillow", "cushion")
    for ours, theirs in ((moved, edited), (edited, moved)):
        result = merged(WORDS, ours, theirs)[1]
        assert result.count("mto2") == 1
        assert result.index("maji") < result.index("cushion") < result.index("water")


@pytest.mark.parametrize("prefer", [None, "ours", "theirs"])
@pytest.mark.parametrize("is_link_ours", [True, False])
def test_a_link_to_what_the_other_side_removed(prefer, is_link_ours):
    base = olif(entry("horse", id="h"), entry("pony", id="p"))
    linked = olif(entry("horse", id="h"), entry("pony", link("has-hyperonym", "h"), id="p"))
    sides = [olif(entry("pony", id="p")), linked]
    rows, result = merged(base, *sides[:: -1 if is_link_ours else 1], prefer)
    assert [lemma for lemma, _ in conflicts(rows)] == ["horse"] * (not prefer)
    assert ("horse" in result) == (is_link_ours != (prefer == "theirs"))
    assert faults_in(result) == set()


def test_two_new_concepts_with_one_id_get_two_ids():
    base, broader = (
        [concept(en="tree")],
        '<descrip type="broaderConceptGeneric" target="c2">x</descrip>',
    )
    ours = with_ids(*base, concept(en="oak"))
    theirs = with_ids(*base, concept(en="valve"), concept(broader, en="tap"))
    rows, result = merged(with_ids(*base), ours, theirs)
    assert faults_in(result) == set()
    assert result.index('id="c2_2"') < result.index("valve") < result.index('target="c2_2"')
    assert "'c2' by 'c2_2'" in warnings(rows)


@pytest.mark.parametrize(("ours", "theirs"), [("2021", "2022"), ("2022", "2021")])
def test_the_later_modification_date_stays(ours, theirs):
    base = changed(WORDS, 'id="mto"', 'id="mto" dateModified="2020-01-01T00:00:00Z"')
    sides = changed(base, "2020", ours, "river", "a"), changed(base, "2020", theirs, "pillow", "b")
    assert 'dateModified="2022-01-01T00:00:00Z"' in merged(base, *sides)[1]


def test_the_later_record_of_a_change_stays_in_tbx():
    stamp = '<transac type="transactionType">modification</transac><date>2020-01-01</date>'
    base = with_ids(concept(f"<transacGrp>{stamp}</transacGrp>", en="ash", de="Esche"))
    sides = changed(base, "2020", "2021", "ash", "oak"), changed(base, "2020", "2022", "Esche", "E")
    assert unordered(merged(base, *sides)[1]) == unordered(changed(sides[1], "ash", "oak"))


def test_the_header_markup_and_namespaces_of_tbx():
    note = '<x:seen xmlns:x="urn:x">yes</x:seen><term>Pumpe</term>'
    theirs = ("<title>Pumps", "<title>All pumps", "moves a fluid", "lifts a fluid")
    assert_both_are_kept(TERMS, ("<term>Pumpe</term>", note), theirs)


def test_an_older_version_of_tbx_is_written_in_ours():
    theirs = tbx(concept(descrip("subjectField", "hydraulics"), en_GB="pump", it="pompa"))
    result = merged("", TERMS, theirs)[1]
    assert "<term>pompa</term>" in result
    assert result.count("<conceptEntry") == TERMS.count("<conceptEntry")
    assert "<tig>" not in result


def test_with_no_base_a_merge_fills_in_and_deletes_nothing():
    ours = with_ids(concept(en="pump", de="Pumpe"), concept(en="lid", de="Deckel"))
    theirs = with_ids(concept(en="valve", fr="vanne"), concept(en="pump", fr="pompe"))
    rows, result = merged("", ours, theirs)
    assert pick(rows, "change", "lemma") == [("added", x) for x in ("pompe", "valve", "vanne")]
    assert result.index("Pumpe") < result.index("pompe") < result.index("Deckel")
    assert faults_in(result) == set()


def test_a_word_that_fits_two_homonyms_is_reported():
    ours = with_ids(concept(en="bank", de="Ufer"), concept(en="bank", de="Bank"))
    rows, result = merged("", ours, tbx(concept(en="bank", fr="rive")))
    assert (
        "bank",
        "it is unclear whether their word is the same as one of ours: "
        "line 2 (id c1), line 3 (id c2)",
    ) in conflicts(rows)
    assert result == ours


def test_a_conflict_about_an_empty_term_is_not_taken_for_the_header():
    ours = tbx(concept(en="cell"), concept(en="cell"))
    rows, _ = merged("", ours, tbx(concept(en="cell", fr="")), prefer="ours")
    assert "ours: a word with no headword: it is unclear" in warnings(rows)
    assert warnings(rows).endswith("one of ours: line 2, line 3")


def test_a_subject_tells_homonyms_apart():
    def bank(subject, **more):
        return concept(descrip("subjectField", subject), en=term("bank"), **more)

    ours = tbx(bank("rivers", de="Ufer"), bank("money", de="Geldhaus"))
    result = merged("", ours, tbx(bank("rivers", fr="rive")))[1]
    assert result.index("Ufer") < result.index("rive<") < result.index("money")


def test_a_ranges_file_by_itself():
    base, travel = (
        SWAHILI.with_suffix(".lift-ranges").read_text("utf-8"),
        '<range-element id="Travel">',
    )
    birds = f'<range-element id="Birds" parent="Animals"/>{travel}'
    assert_both_are_kept(base, ("Mimea", "Miti"), (travel, birds))


def test_a_pml_list_and_a_value():
    for name in ("trees_schema.xml", "words_schema.xml", "words.pml"):
        shutil.copy(TREES.with_name(name), name)
    last = '<LM ord="4"><w.rf>w#w4</w.rf></LM>'
    added = (last, f'{last}<LM ord="5"><w.rf>w#w3</w.rf></LM>')
    assert_both_are_kept(TREES.read_text("utf-8"), ("w#w1", "w#w4"), added)


def test_our_line_ends_and_packing_stay():
    base, theirs = saved(WORDS, "base"), saved(changed(WORDS, "water", "rain"), "theirs")
    ours = saved(gzip.compress(WORDS.replace("\n", "\r\n").encode()), "ours")
    termgraph.merge_files(base, ours, theirs)
    result = gzip.decompress(ours.read_bytes())
    assert b"rain" in result
    assert result.count(b"\n") == result.count(b"\r\n") > 0


@pytest.mark.parametrize("side", range(3))
def test_an_unreadable_side_changes_nothing(side):
    texts = [WORDS, changed(WORDS, "river", "brook"), changed(WORDS, "water", "rain")]
    texts[side] = texts[side][:-20]
    with pytest.raises(termgraph.InputError, match=("base", "ours", "theirs")[side]):
        merged(*texts)
    assert Path("ours").read_bytes().decode() == texts[1]
