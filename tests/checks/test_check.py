"""Each fault is found once, on its line, and nothing else is."""

import json
import re

import pytest
from support import (
    GLOSSARY,
    LATIN,
    MEANING,
    OLIF,
    PUMPS,
    SWAHILI,
    TREES,
    change,
    concept,
    corpus,
    descrip,
    entry,
    form,
    hierarchy,
    keys,
    lift,
    link,
    mono,
    olif,
    op,
    pick,
    read,
    restriction,
    run,
    saved,
    statement,
    tbx,
    term,
    transfer,
)

from termgraph import QueryError
from termgraph.checks import findings
from termgraph.checks.codes import CODES

EITHER_CHANGE = op("OR").join([change("subj", "assign-case")] * 2)


def restricted(*parts):
    return olif(entry("a"), entry("b", transfer("c", "".join(parts))))


def subj(category, value):
    return restriction("subj", category, value)


def default(word, lang="de"):
    return transfer(word, lang=lang).replace("<transfer>", '<transfer TrDefault="yes">')


def word(id_, more="", text=None):
    return f'<entry id="{id_}"><lexical-unit>{text or form(id_)}</lexical-unit>{more}</entry>'


def ranges(elements, name="status"):
    return f'<header><ranges><range id="{name}">{elements}</range></ranges></header>'


def terms(*items):
    return tbx(concept(en="\n".join(term(text, "preferred", more) for text, more in items)))


def glossary(content):
    return f'<Lexicon Language="en">\n<Entry>{content}</Entry></Lexicon>'


def lrec(*records):
    return "\n%%\n".join(("Title : t", *records)) + "\n"


def pml(type_, content):
    namespace = "http://ufal.mff.cuni.cz/pdt/pml/"
    schema = f'<pml_schema xmlns="{namespace}schema/"><root name="d">{type_}</root></pml_schema>'
    return f'<d xmlns="{namespace}"><head><schema>{schema}</schema></head>\n{content}</d>'


def member(type_, attributes=""):
    return f'<structure><member name="m"{attributes}>{type_}</member></structure>'


def cdata(format_="any"):
    return f'<cdata format="{format_}"/>'


def sequence(pattern):
    elements = "".join(f'<element name="{name}">{cdata()}</element>' for name in "ab")
    return f'<sequence content_pattern="{pattern}">{elements}</sequence>'


NAMESAKES = '<range-element id="x" guid="1"/><range-element id="x" guid="2"/>'
LEXEME = "Lexeme : a\nAt : a.html"
WITH_ID = (
    f'<list><container><attribute name="id" role="#ID">{cdata("ID")}</attribute></container></list>'
)
CASES = {
    "a cycle": (hierarchy(("a", "b"), ("b", "c"), ("c", "a")), "hierarchy-cycle:2"),
    "a kind of itself": (hierarchy(("a", "a")), "hierarchy-cycle:2"),
    "a cycle of parts": (
        hierarchy(("a", "b"), ("b", "a"), type_="has-holonym"),
        "hierarchy-cycle:2",
    ),
    "a cycle through a synonym": (
        olif(
            entry("a", link("has-hyperonym", "b"), attributes=' ConceptUserId="1"'),
            entry("b", link("has-hyperonym", "c"), id="b"),
            entry("c", id="c", attributes=' ConceptUserId="1"'),
        ),
        "hierarchy-cycle:2",
    ),
    "a diamond": (hierarchy(("a", "b"), ("a", "c"), ("b", "d"), ("c", "d")), ""),
    "a short cut": (
        hierarchy(("b", "c"), ("c", "d"), ("a", "b"), ("a", "d")),
        "redundant-broader:5",
    ),
    "a link to no ID": (olif(entry("a"), entry("b", link("synonym", "x"))), "dangling-reference:3"),
    "a link to no keys": (
        olif(entry("a", f"<crossRefer>{keys('x')}<crLinkType>synonym</crLinkType></crossRefer>")),
        "undefined-target:2",
    ),
    "a link against itself": (
        olif(
            entry("a", id="a"), entry("b", link("synonym", "a").replace("><", f">{keys('x')}<", 1))
        ),
        "conflicting-reference:3",
    ),
    "opposites alike": (
        olif(entry("a", link("synonym", "b"), id="a"), entry("b", link("antonym", "a"), id="b")),
        "synonym-and-antonym:2",
    ),
    "no key": (
        olif(entry("a", lang=None), entry("b", reading=" ")),
        "missing-value:2 missing-value:3",
    ),
    "no key in a transfer": (olif(entry("a", transfer("b", lang=None))), "missing-value:2"),
    "the same keys": (olif(entry("a"), entry("A"), entry("a", pos="Noun")), "duplicate-entry:4"),
    "the same ID": (olif(entry("a", id="1"), entry("b", id="1")), "duplicate-id:3"),
    "odd values": (
        olif(entry("a", mono=mono("monoMorph", gender="x"), id="a"), entry("b", link("x", "a"))),
        "unlisted-value:2 unlisted-value:3",
    ),
    "a link abroad": (
        olif(entry("a", id="a", lang="de"), entry("b", link("synonym", "a"))),
        "cross-language-reference:3",
    ),
    "a transfer at home": (olif(entry("a", transfer("b", lang="EN"))), "same-language-transfer:2"),
    "a transfer to a region": (olif(entry("a", transfer("b", lang="en-GB"))), ""),
    "changes joined by OR": (
        olif(
            entry(
                "a",
                transfer(
                    "b",
                    more=f"<structChangeStmt>{EITHER_CHANGE}</structChangeStmt>",
                ),
            )
        ),
        "change-operator:2",
    ),
    "two defaults": (
        olif(entry("a", f"{default('b')}\n{default('c')}{default('d', 'fr')}")),
        "several-defaults:3",
    ),
    "A and not A": (restricted(statement("A NOT A")), "impossible-restriction:3"),
    "or something else": (restricted(statement("A NOT A OR B")), ""),
    "two numbers": (
        restricted(subj("number", "sg"), subj("number", "pl")),
        "impossible-restriction:3",
    ),
    "a human animal": (
        restricted(subj("semType", "anim-hum"), subj("semType", "anim-ani")),
        "impossible-restriction:3",
    ),
    "an animate human": (restricted(subj("semType", "anim-hum"), subj("semType", "anim")), ""),
    "a lifeless human": (
        restricted(subj("semType", "anim-hum"), op("NOT"), subj("semType", "anim")),
        "impossible-restriction:3",
    ),
    "a noun that is a verb": (
        restricted(restriction("head", "ptOfSpeech", "verb")),
        "impossible-restriction:3",
    ),
    "a loose operator": (restricted(statement("A OR")), "malformed-restriction:3"),
    "an unknown operator": (restricted(statement("A XOR B")), "malformed-restriction:3"),
    "a bad tag": (
        olif(entry("a"), entry("b", lang="english"), entry("c", lang="english")),
        "invalid-language:3",
    ),
    "an unknown element": (olif(entry("a", "<mine><too/></mine><!-- c -->")), "unknown-content:2"),
    "LIFT: an entry's id on a sense": (
        lift(word("a"), word("b", '<sense id="a"/>')),
        "duplicate-id:3",
    ),
    "LIFT: bad refs": (
        lift(word("a", '<variant ref="x"/>'), word("b", '<relation type="syn" ref=""/>')),
        "dangling-reference:2 dangling-reference:3",
    ),
    "LIFT: a ref to the deleted": (
        lift(
            '<entry id="a" dateDeleted="2020-01-01"/>', word("b", '<relation type="syn" ref="a"/>')
        ),
        "dangling-reference:3",
    ),
    "LIFT: a ref in another form": (
        lift(word("é"), word("b", '<relation type="syn" ref="e\u0301"/>')),
        "inexact-reference:3",
    ),
    "LIFT: a field": (lift(word("a", f'<field type="x">{form("y")}</field>')), "undefined-field:2"),
    "LIFT: no part of speech": (
        lift(word("a", "<sense><grammatical-info/></sense><sense/>")),
        "missing-value:2",
    ),
    "LIFT: none in a reversal": (
        lift(word("a", f"<sense><reversal>{form('b')}<grammatical-info/></reversal></sense>")),
        "missing-value:2",
    ),
    "LIFT: no text": (
        lift(
            word("a", text='<form lang="en"/>'),
            word("b", '<variant><form lang="en"/></variant>'),
            word("c", '<sense><gloss lang="en"/></sense>'),
        ),
        "missing-value:2 missing-value:3 missing-value:4",
    ),
    "LIFT: no forms": (lift('<entry id="a"><lexical-unit/><note/><variant/></entry>'), ""),
    "LIFT: no name": (lift(word("a", '<annotation value="x"/>')), "missing-value:2"),
    "LIFT: no ref": (lift(word("a", '<relation type="x"/>')), "dangling-reference:2"),
    "LIFT: two languages": (lift(word("a", text=form("a") + form("b", "fr"))), "mixed-languages:2"),
    "LIFT: two scripts": (lift(word("a", text=form("a") + form("b", "en-fonipa"))), ""),
    "LIFT: one script twice": (lift(word("a", text=form("a") + form("b"))), "repeated-language:2"),
    "LIFT: a long tag": (lift(word("a", text=form("a", "en-Latn"))), "invalid-language:2"),
    "LIFT: private use": (lift(word("\uf170"), word("\ue000")), "private-use:3"),
    "LIFT: a range": (
        lift(
            word("a", '<trait name="status" value="z"/>'),
            header=ranges('<range-element id="x"/>' * 2),
        ),
        "duplicate-category:1 unlisted-value:2",
    ),
    "LIFT: an unused name twice": (lift(header=ranges(NAMESAKES)), ""),
    "LIFT: a used name twice": (
        lift(word("a", '<trait name="status" value="x"/>'), header=ranges(NAMESAKES)),
        "duplicate-category:1",
    ),
    "LIFT: what FieldWorks always writes": ((MEANING / "flex-noise.lift").read_bytes(), ""),
    "LIFT: domains by number": ((MEANING / "old-domains.lift").read_bytes(), ""),
    "LIFT: a cycle in a range": (
        lift(header=ranges('<range-element id="x" parent="y"/><range-element id="y" parent="x"/>')),
        "hierarchy-cycle:1",
    ),
    "LIFT: no ranges file": (
        lift(header='<header><ranges><range id="x" href="x"/></ranges></header>'),
        "missing-file:1",
    ),
    "TBX: two preferred": (terms(("a", ""), ("b", "")), "several-preferred:3"),
    "TBX: and an abbreviation": (
        terms(("a", ""), ("b", '<termNote type="termType">acronym</termNote>')),
        "",
    ),
    "TBX: a term against itself": (
        tbx(concept(en=term("a", "preferred") + term("a", "deprecated"))),
        "conflicting-status:2",
    ),
    "TBX: a misspelt status": (tbx(concept(en=term("a", "prefered"))), "unlisted-value:2"),
    "TBX: a concept twice": (tbx(*[concept(en="a", de="b")] * 2), "duplicate-concept:3"),
    "TBX: homonyms": (
        tbx(*(concept(descrip("subjectField", x), en="a", de="b") for x in ("law", "art"))),
        "",
    ),
    "TBX: a language twice": (tbx(concept(en="a", de="b", DE="c")), "repeated-language:2"),
    "TBX: an unknown person": (
        tbx(concept('<transacNote type="responsibility" target="p1">x</transacNote>', en="a")),
        "dangling-reference:2",
    ),
    "TBX: an empty target": (tbx(concept(en="a", de="")), ""),
    "TBX: only empty terms": (tbx(concept(en="", de="")), "missing-value:2"),
    "TBX: an unknown broader term": (
        tbx(concept(descrip("broaderConceptGeneric", "b"), en="a")),
        "undefined-target:2",
    ),
    "GlossXML: no term": (glossary("<Definition>x</Definition>"), "missing-value:2"),
    "GlossXML: a late term": (
        glossary("<Definition>x</Definition><Term>a</Term>"),
        "wrong-order:2",
    ),
    "GlossXML: two terms": (glossary("<Term>a</Term>\n<Term>b</Term>"), "repeated-element:3"),
    "GlossXML: two etymologies": (
        glossary("<Term>a</Term>" + "\n<Etymology>x</Etymology>" * 2),
        "repeated-element:4",
    ),
    "GlossXML: attributes": (
        glossary('<Term>a</Term><Synonym Sense="Near">b</Synonym>\n<Translation>c</Translation>'),
        "invalid-value:2 missing-value:3",
    ),
    "LREC: no At": (lrec("Lexeme : a"), "missing-value:3"),
    "LREC: no metadata": (f"{LEXEME}\n", "missing-value:1"),
    "LREC: a lexeme twice": (lrec(LEXEME, LEXEME), "duplicate-entry:6"),
    "LREC: a field twice": (lrec(f"{LEXEME}\nAt : b.html"), "repeated-element:5"),
    "LREC: a blank line": (lrec(f"{LEXEME}\n"), "malformed-line:5"),
    "LREC: a late group": (lrec(LEXEME, "Group : g\nTag : t"), "wrong-order:6"),
    "LREC: an empty group": (lrec("Group : g"), "missing-value:3"),
    "LREC: a tag twice": (lrec("Group : g\nTag : t", "Group : h\nTag : T"), "duplicate-entry:7"),
    "LREC: an early form": (lrec("Inflected : b\nOf : a", LEXEME), "wrong-order:4"),
    "LREC: a form of nothing": (lrec(LEXEME, "Alternate : b\nFor : x"), "dangling-reference:7"),
    "LREC: a bad script": (
        lrec(LEXEME, "Alternate : b\nFor : a\nScript : Latin"),
        "invalid-value:8",
    ),
    "PML: a required member": (pml(member(cdata(), ' required="1"'), ""), "missing-value:1"),
    "PML: an unknown member": (pml(member(cdata()), "<n/>"), "not-in-schema:2"),
    "PML: a member twice": (pml(member(cdata()), "<m/>\n<m/>"), "repeated-element:3"),
    "PML: a format": (
        pml(member(f"<list>{cdata('byte')}</list>"), "<m><LM>-128</LM>\n<LM>128</LM></m>"),
        "invalid-value:3",
    ),
    "PML: a choice": (
        pml(member("<choice><value>a</value></choice>"), "<m>b</m>"),
        "invalid-value:2",
    ),
    "PML: a constant": (pml(member("<constant>a</constant>"), "<m>b</m>"), "invalid-value:2"),
    "PML: an id twice": (
        pml(member(WITH_ID), '<m><LM id="a"/>\n<LM id="a"/></m>'),
        "duplicate-id:3",
    ),
    "PML: a reference": (pml(member(cdata("PMLREF")), "<m>x</m>"), "dangling-reference:1"),
    "PML: in order": (pml(sequence("a, b*"), "<a/><b/><b/>"), ""),
    "PML: out of order": (pml(sequence("a, b*"), "<a/><b/>\n<a/>"), "content-pattern:3"),
    "PML: a bad pattern": (pml(sequence("a, b | a"), "<a/>"), "invalid-schema:1"),
}


@pytest.mark.parametrize("name", CASES)
def test_what_is_found(name):
    document, expected = CASES[name]
    found = [finding for *_, finding in findings([read(saved(document))[0]], [])]
    assert sorted(f"{finding.code}:{finding.line}" for finding in found) == expected.split()
    assert all("; " in finding.message for finding in found)


def test_every_code_has_a_case():
    """`missing-media` needs files beside the lexicon, and has its cases in test_archives.py.

    Those of `not-in-dialect` are with the tests of TBX, and those of SKOS with the tests of RDF.
    """
    of_skos = "overlapping-labels related-and-broader conflicting-matches conflicting-classes"
    cases = " ".join(
        ("missing-media", "not-in-dialect", of_skos, *(case for _, case in CASES.values()))
    )
    assert set(re.findall(r"[a-z-]+", cases)) == set(CODES)


def test_the_examples_are_clean(store):
    store.load(OLIF, SWAHILI, PUMPS, GLOSSARY, LATIN, TREES)
    assert store.check() == []


def test_a_link_may_lead_into_another_lexicon_and_close_a_cycle_there(store):
    def kind_of(lower, upper):
        to = f"<crossRefer>{keys(upper)}<crLinkType>has-hyperonym</crLinkType></crossRefer>"
        return saved(olif(entry(lower, to)), f"{lower}.xml")

    store.load(kind_of("a", "b"))
    assert pick(store.check(), "code") == ["undefined-target"]
    store.load(kind_of("b", "a"))
    assert pick(store.check("b"), "code", "lexicon", "file") == [("hierarchy-cycle", "b", "b.xml")]


def test_a_finding_names_the_companion_that_it_is_in(store):
    saved(
        '<lift-ranges><range id="r">\n<range-element id="x" parent="y"/></range></lift-ranges>',
        "x.lift-ranges",
    )
    store.load(saved(lift(), "x.lift"))
    assert pick(store.check(), "code", "file", "line") == [
        ("dangling-reference", "x.lift-ranges", 2)
    ]


def test_a_finding_names_the_headword(store):
    broken = f'<citation>{form("katumba")}</citation><relation type="syn" ref="x"/>'
    store.load(saved(lift(word("tumb", broken))))
    [finding] = store.check()
    assert finding["headword"] == "katumba"
    assert "katumba" in finding["message"]


def test_the_form_to_move_is_the_one_in_another_language(store):
    store.load(saved(lift(word("a"), word("b", text=form("foreign", "fr") + form("b")))))
    [finding] = store.check()
    assert "'foreign' is in fr" in finding["message"]


def test_an_edit_that_mends_a_fault_ends_its_finding(store):
    store.load(saved(olif(entry("a", pos="thing"), entry("b", pos="thing"))))
    store.cypher("MATCH (s:Sense {lemma: 'a'}) SET s.pos = 'noun'", write=True)
    assert pick(store.check(), "code", "line") == [("unlisted-value", 3)]


@pytest.mark.parametrize(
    ("file", "removed", "lack", "lines_up"),
    [
        (OLIF, "<testType>.*?</testType>", "<test> has no <testType>", 0),
        (OLIF, "<testValue>.*?</testValue>", "<test> has no <testValue>", 0),
        # The part of speech is a property of the sense, so the finding has the sense's line.
        (SWAHILI, '(?<=<grammatical-info) value=".*?"', "<grammatical-info> has no value", 1),
    ],
)
def test_load_and_check_both_name_a_missing_value(store, file, removed, lack, lines_up):
    loaded = store.load(saved(re.sub(removed, "", file.read_text("utf-8"), count=1)))
    [warning] = (
        notice for notice in loaded.warnings if notice.kind == "a required value is missing"
    )
    assert warning.example == lack
    assert ("missing-value", warning.line - lines_up) in pick(store.check(), "code", "line")


def test_an_edit_that_makes_a_fault_is_found(store):
    store.load(SWAHILI)
    store.change("mnyama", kind_of="simba")
    assert pick(store.check(), "code") == ["hierarchy-cycle"]


def test_the_command(store):
    store.load(saved(olif(*(entry(w, link("synonym", "x"), lang="e") for w in "abcde"))))
    done = run("check", "--store", store.path)
    assert (done.returncode, done.stdout.splitlines()[-1]) == (1, "5 errors, 1 warning")
    assert "and 2 more, which --all lists" in done.stdout
    done = run("check", "--ignore", "dangling-reference", "--json", "--store", store.path)
    assert (done.returncode, pick(json.loads(done.stdout), "severity")) == (0, ["warning"])
    with pytest.raises(QueryError, match="'nonsense' is not a known code"):
        store.check(ignore="nonsense")


@pytest.mark.parametrize(
    "file", corpus("lift/thecombine/Sena.lift", "pml/pdt20-sample/*.m.gz", "lrec/*/*.lrec")
)
def test_what_real_tools_write_has_no_errors(store, file):
    store.load(file, schema_path=[x for x in file.parent.parent.rglob("*") if x.is_dir()])
    assert "error" not in pick(store.check(), "severity")
