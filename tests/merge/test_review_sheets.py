"""A review sheet goes out, is edited in a spreadsheet, and is merged back."""

import re
import shutil
from pathlib import Path

import openpyxl
import pytest
from sheets import cells, save_rows
from support import (
    GLOSSARY,
    LATIN,
    MULTITERM,
    OLIF,
    PUMPS,
    SWAHILI,
    assert_same,
    concept,
    corpus,
    descrip,
    entry,
    form,
    gloss,
    lift,
    lift_entry,
    olif,
    pick,
    restriction,
    saved,
    slow,
    tbx,
    term,
    transfer,
)

from termgraph import EditError

HIDDEN = "<transacGrp><transac type='transactionType'>origination</transac></transacGrp>"
TERMBASE = tbx(
    concept(
        descrip("subjectField", "locks") + descrip("definition", "Opens a lock."),
        en=term("key", "preferredTerm-admn-sts", HIDDEN)
        + term("opener", more="<note>Rare.</note>"),
        de=term("Schlüssel", more="<note>One.</note><note>Two.</note>"),
    ),
    concept(en="lock", de="Schloss"),
    concept(en="door", de="Tür"),
)
EXAMPLE = (
    f"<example>{form('mbwa mkali', 'qaa')}<translation>{form('A bad dog')}</translation></example>"
)
DICTIONARY = lift(
    lift_entry("mbwa", gloss("dog") + EXAMPLE, gloss("rascal")),
    lift_entry("paka", gloss("cat")),
    lift_entry("tu"),
)


class Review:
    """A lexicon, and its review sheet as a list of rows to edit."""

    def __init__(self, store, document, name="review.xlsx", **part):
        self.store, self.path = store, Path(name)
        self.source = document if isinstance(document, Path) else saved(document)
        store.load(self.source, name="x")
        store.export("x", self.path, **part)
        self.header, *rows = cells(self.path)
        self.rows = [dict(zip(self.header, row, strict=True)) for row in rows]

    def row(self, cell):
        return next(row for row in self.rows if cell in row.values())

    def save(self):
        header = list(dict.fromkeys(heading for row in self.rows for heading in row))
        save_rows(self.path, [header, *([row.get(x, "") for x in header] for row in self.rows)])

    def merge(self, **options):
        self.save()
        return self.store.merge("x", self.path, **options)

    def exported(self):
        self.store.export("x", "out.xml")
        return Path("out.xml").read_text("utf-8")

    def assert_replaced(self, *replacements):
        text = self.source.read_text("utf-8")
        for old, new in zip(replacements[::2], replacements[1::2], strict=True):
            assert old in text
            text = text.replace(old, new)
        self.exported()
        assert_same(saved(text, "expected.xml"), "out.xml")

    def now(self, *headings):
        self.store.export("x", "now.xlsx")
        header, *rows = cells("now.xlsx")
        return [tuple(row[header.index(x)] for x in headings) for row in rows]


def test_a_workbook_is_ready_for_a_reviewer(store):
    review = Review(store, TERMBASE)
    assert review.header == [
        *("ID", "Term [en]", "Status [en]", "Note [en]", "Term [de]", "Status [de]", "Note [de]"),
        *("Concept definition", "Subject"),
    ]
    first, second = ([*row.values()] for row in review.rows[:2])
    assert first[1:] == [
        *("key", "preferred", "", "Schlüssel", "", "One.\nTwo.", "Opens a lock.", "locks")
    ]
    assert second[:4] == [f"{first[0]} (2)", "opener", "", "Rare."]
    page = openpyxl.load_workbook(review.path).active
    assert (page.freeze_panes, page.column_dimensions["H"].width > 18) == ("A2", True)


@pytest.mark.parametrize("name", ["review.xlsx", "review.csv"])
def test_only_the_changed_cells_change(name, store):
    review = Review(store, TERMBASE, name)
    review.row("key").update({"Term [en]": "latchkey", "Note [de]": "One.\nThree."})
    review.row("latchkey").update({"Concept definition": "Opens.", "Subject": "tools"})
    review.row("opener")["Note [en]"] = ""
    review.rows.reverse()
    assert list(store.diff("x", (review.save(), review.path)[1])) == list(
        review.merge(dry_run=True)
    )
    assert len(review.merge()) == 5
    review.assert_replaced(
        *(">key<", ">latchkey<", "Two.", "Three.", "Opens a lock.", "Opens."),
        *(">locks<", ">tools<", "<note>Rare.</note>", ""),
    )
    assert (list(review.merge()), len(store.log())) == ([], 2)


def test_terms_and_concepts_are_added_and_removed(store):
    review = Review(store, TERMBASE)
    review.rows.remove(review.row("door"))
    review.row("opener").update({"Term [en]": "", "Term [de]": "Taste", "Status [de]": "forbidden"})
    review.row("lock").update({"Term [de]": "Schloss|Riegel", "Term [fr]": "serrure"})
    review.rows.append({"Term [en]": "bolt", "Term [de]": "Bolzen", "Subject": "tools"})
    review.merge()
    assert review.now("Term [en]", "Term [de]", "Status [de]", "Term [fr]", "Subject") == [
        ("key", "Schlüssel", "", "", "locks"),
        ("", "Taste", "deprecated", "", ""),
        ("lock", "Schloss", "", "serrure", ""),
        ("", "Riegel", "", "", ""),
        ("bolt", "Bolzen", "", "", "tools"),
    ]
    assert list(review.merge()) == []


def test_terms_that_change_places_keep_what_the_sheet_does_not_show(store):
    review = Review(store, TERMBASE)
    first, second = review.rows[:2]
    for heading in ("Term [en]", "Status [en]", "Note [en]"):
        first[heading], second[heading] = second[heading], first[heading]
    assert list(review.merge()) == []


def test_a_renamed_homonym_keeps_its_place(store):
    review = Review(store, tbx(concept(en=term("key") + term("clue")), concept(en="key")))
    review.rows[0]["Term [en]"] = "hint"
    review.merge()
    assert review.now("Term [en]") == [("hint",), ("clue",), ("key",)]


def test_edits_since_the_export_are_kept_or_conflict(store):
    review = Review(store, TERMBASE)
    store.change("Schloss", rename="Riegel")
    store.change("Tür", rename="Pforte")
    store.add("hinge", lang="en")
    review.row("lock").update({"Term [en]": "padlock"})
    review.row("door").update({"Term [de]": "Tor"})
    [conflict] = review.merge()
    assert pick([conflict], "change", "old", "new", "base") == [
        ("conflict", "Pforte", "Tor", "Tür")
    ]
    assert "padlock" not in review.exported()
    review.merge(prefer="theirs")
    assert review.now("Term [en]", "Term [de]")[2:] == [
        *(("padlock", "Riegel"), ("door", "Tor"), ("hinge", ""))
    ]


@pytest.mark.parametrize("side", ["we removed it", "they removed it"])
def test_a_removal_conflicts_with_a_change(side, store):
    review = Review(store, TERMBASE)
    if side.startswith("we"):
        store.remove("Tür")
        review.row("door")["Note [de]"] = "Keep."
    else:
        store.change("Tür", note="Keep.")
        review.rows.remove(review.row("door"))
    assert all(side in reason for reason in pick(review.merge(), "reason"))
    review.merge(prefer="theirs" if side.startswith("we") else "ours")
    assert ("Tür", "Keep.") in review.now("Term [de]", "Note [de]")


def test_what_the_sheet_does_not_show_is_not_lost(store):
    review = Review(store, TERMBASE)
    row = {"ID": review.row("lock")["ID"], "Term [de]": "Riegel", "My remarks": "Better."}
    review.rows = [row]
    kinds = [warning.kind for warning in review.merge().warnings]
    assert [kind[:22] for kind in kinds] == ["a column is not merged", "most rows of the expor"]
    review.assert_replaced("Schloss", "Riegel")


@pytest.mark.parametrize("name", ["review.xlsx", "review.csv"])
def test_a_part_is_merged_as_a_part(name, store):
    review = Review(store, TERMBASE, name, lang="de", subject="locks")
    store.export("x", "whole.csv")
    review.row("Schlüssel")["Term [de]"] = "Taste"
    review.merge()
    review.assert_replaced("Schlüssel", "Taste")


def test_with_no_copy_of_the_export_a_sheet_only_fills_in(store):
    review = Review(store, TERMBASE)
    shutil.copyfile(review.path, "sent.xlsx")
    shutil.rmtree(store.path / "sheets")
    review.row("lock").update({"Term [en]": "bolt", "Note [de]": "New."})
    review.row("key")["Subject"] = ""
    assert pick(review.merge(dry_run=True), "change", "new") == [
        ("conflict", "bolt"),
        ("changed", "New."),
    ]
    assert pick(review.merge(base="sent.xlsx"), "new") == [None, "bolt", "New."]


def test_an_extract_of_a_concept_changes_only_its_own_row(store):
    review = Review(store, TERMBASE)
    review.rows = [review.row("opener") | {"Note [en]": "Common."}]
    review.merge()
    review.assert_replaced("Rare.", "Common.")


def test_a_translation_fills_the_term_that_was_left_empty(store):
    review = Review(store, tbx(concept(en="key", de=term("")), concept(en="lock")))
    review.row("key")["Term [de]"] = "Taste"
    review.merge()
    review.assert_replaced("<term></term>", "<term>Taste</term>")


@pytest.mark.parametrize("name", ["review.xlsx", "review.csv"])
def test_the_sheet_of_another_lexicon_overwrites_nothing(name, store):
    Review(store, TERMBASE, name)
    store.load(saved(tbx(*(concept(en=x) for x in "abc")), "other.tbx"))
    store.export("other", "other.csv")
    assert set(pick(store.merge("other", name), "change")) == {"conflict"}


def test_words_that_were_added_in_the_store_can_be_reviewed(store):
    store.create("x")
    store.add("key", lang="en")
    store.export("x", "review.csv")
    header, row = cells("review.csv")
    save_rows("review.csv", [header, [row[0], "lock", *row[2:]]])
    assert pick(store.merge("x", "review.csv"), "old", "new") == [("key", "lock")]


def test_a_dictionary_has_a_row_for_each_sense(store):
    review = Review(store, DICTIONARY)
    assert [(x["Word [qaa]"], x["Gloss [en]"]) for x in review.rows] == [
        *(("mbwa", "dog"), ("mbwa", "rascal"), ("paka", "cat"), ("tu", ""))
    ]
    review.row("dog").update({"Example [qaa]": "mbwa mpole", "Part of speech": "Noun"})
    review.row("cat").update({"Word [qaa]": "nyau", "Gloss [fr]": "chat"})
    review.row("tu")["Gloss [en]"] = "only"
    review.rows.remove(review.row("rascal"))
    review.rows += [{"Word [qaa]": "mbwa", "Gloss [en]": "hound"}, {"Word [qaa]": "simba"}]
    review.merge()
    assert set(review.now("Word [qaa]", "Gloss [en]", "Gloss [fr]", "Part of speech")) == {
        *(("mbwa", "dog", "", "Noun"), ("mbwa", "hound", "", ""), ("nyau", "cat", "chat", "")),
        *(("tu", "only", "", ""), ("simba", "", "", "")),
    }
    text = review.exported()
    assert (text.count("<entry "), "mbwa mpole" in text, "A bad dog" in text) == (4, True, True)


def test_a_subject_stays_in_its_own_range(store):
    traits = "<trait name='domain-type' value='law'/><trait name='domain-type' value='art'/>"
    review = Review(store, lift(lift_entry("haki", gloss("right") + traits)))
    review.row("haki")["Subject"] = "ethics; art"
    review.merge()
    assert re.findall('<trait name="(.*?)" value="(.*?)"', review.exported()) == [
        *(("domain-type", "ethics"), ("domain-type", "art"))
    ]


def test_a_changed_translation_keeps_its_restriction(store):
    restricted = transfer("fressen", restriction("subj", "semType", "anim"))
    review = Review(store, olif(entry("eat", restricted + transfer("essen")), entry("drink")))
    review.row("eat")["Translation [de]"] = "äsen\nessen"
    review.merge()
    assert "semType" in review.exported()
    assert review.now("Translation [de]")[0] == ("äsen\nessen",)


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (
            lambda x: x.row("dog").update(Status="good"),
            "row 2, the column 'Status': 'good' is not a status",
        ),
        (lambda x: x.rows.append(x.row("cat")), "row 4 and row 6 have the same ID"),
        (lambda x: x.row("cat").update({"Word [qaa]": "a|b"}), "row 4, .* is several words"),
        (
            lambda x: [x.row(y).update({"Word [qaa]": y}) for y in ("dog", "rascal")],
            "row 3, .* another row renames the same entry",
        ),
    ],
)
def test_a_cell_that_cannot_be_merged_is_named(edit, message, store):
    edit(review := Review(store, DICTIONARY))
    with pytest.raises(EditError, match=f"review.xlsx cannot be merged into 'x': .*{message}"):
        review.merge()
    assert len(store.log()) == 1


@pytest.mark.parametrize(
    "file",
    [
        *slow(OLIF, SWAHILI, PUMPS, GLOSSARY, LATIN, MULTITERM),
        *corpus("multiterm/cls.xml", "tbx/weblate*.tbx"),
    ],
)
def test_each_text_and_word_of_a_real_sheet_can_be_changed(file, store):
    review = Review(store, file)
    assert list(review.merge()) == []
    starts = ("Word", "Term", "Gloss", "Definition", "Note", "Example", "Concept", "Usage")
    headings = [x for x in review.header if x.startswith(starts) and "type" not in x]
    for row in review.rows:
        row |= {x: f"{row[x]}z" for x in headings if row[x]}
    review.merge()
    assert sorted(review.now(*headings)) == sorted(tuple(map(x.get, headings)) for x in review.rows)
