"""TBX-Basic as other tools import it, and the check of a file that declares a dialect."""

from random import Random

import pytest
from lxml import etree
from mtf import random_termbase
from random_edits import LEXICONS
from support import (
    GLOSSARY,
    LATIN,
    MEANING,
    MULTITERM,
    OLIF,
    PUMPS,
    RARE,
    SWAHILI,
    concept,
    corpus,
    descrip,
    parse,
    pick,
    saved,
    slow,
    tbx,
    term,
)
from translate.storage.tbx import tbxfile

PAIRS = {
    PUMPS: ("pump", "Pumpe"),
    MULTITERM: ("disc brake", "Scheibenbremse"),
    OLIF: ("dog", "Hund"),
    SWAHILI: ("mbwa", "dog"),
    GLOSSARY: ("sheet", "Schot"),
    LATIN: ("nauta", "sailor"),
}


def converted(store, source):
    """Write the file `out.tbx`, and return the kinds of loss."""
    store.load(source, name="x", replace=True)
    warnings = store.export("x", "out.tbx", format="tbx-basic").warnings
    return [x.kind.removeprefix("not carried over: ") for x in warnings]


def pairs():
    return [(unit.source, unit.target) for unit in tbxfile.parsefile("out.tbx").units]


def errors(store, lexicon):
    return [x for x in store.check() if (x["severity"], x["lexicon"]) == ("error", lexicon)]


@pytest.mark.parametrize("file", [PUMPS, *slow(*list(PAIRS)[1:])], ids=lambda file: file.name)
def test_the_translate_toolkit_reads_it(store, file):
    converted(store, file)
    assert PAIRS[file] in pairs()
    assert len(pairs()) == len(parse("out.tbx").findall(".//termEntry"))


@pytest.mark.slow
def test_the_main_language_and_the_best_terms_come_first(store):
    german = term("Förderer", "deprecated") + term("Pumpe", "preferred")
    document = tbx(concept(de=german, en=term("mover", "admitted") + term("pump", "preferred")))
    converted(store, saved(document.replace("<martif>", '<martif xml:lang="en">')))
    assert pairs() == [("pump", "Pumpe")]


@pytest.mark.slow
def test_what_the_dialect_lacks_is_reported(store):
    own = '<termNote type="register">slang</termNote><termNote type="partOfSpeech">idiom</termNote>'
    broader = '<descrip type="broaderConceptGeneric" target="m">machine</descrip>'
    machine = concept(en="machine").replace(">", ' id="m">', 1)
    lost = converted(store, saved(tbx(machine, concept(broader, en=term("pump", more=own)))))
    assert {"trait 'register'", "trait 'partOfSpeech'", "the type of a relation"} <= set(lost)
    assert [x.attrib for x in parse("out.tbx").iter("ref")] == [
        {"type": "crossReference", "target": "m"}
    ]
    store.load("out.tbx")
    assert errors(store, "out") == []


def assert_valid(schemas):
    tree = parse("out.tbx")
    etree.DTD(schemas / "TBXBasiccoreStructV02.dtd").assertValid(tree)
    etree.RelaxNG(file=schemas / "TBXBasicRNGV02.rng").assertValid(tree)


@pytest.fixture(params=corpus("tbx/schemas-2008/TBXBasicRNGV02.rng"))
def schemas(request):
    return request.param.parent


PUBLIC = ("tbx/ltac-basic/*", "tbx/tbx2rdf/*", "tbx/byu-basic/*", "tbx/weblate/*", "multiterm/*")


@pytest.mark.parametrize(
    "file",
    [
        *(pytest.param(x, id=x.name) for x in (*PAIRS, RARE, MEANING / "status-vendors.tbx")),
        *corpus(*PUBLIC, "tbx/slicer/*", "lift/languageforge/AllFLEx*.lift"),
    ],
)
def test_it_is_valid_and_keeps_to_its_dialect(store, schemas, file):
    converted(store, file)
    assert_valid(schemas)
    assert len(pairs()) == store.load("out.tbx")[0]["concepts"]
    assert errors(store, "out") == []


@pytest.mark.parametrize("make", [*LEXICONS.values(), random_termbase], ids=lambda x: x.__name__)
def test_a_generated_lexicon_gives_a_valid_file(store, schemas, make):
    for seed in range(3):
        converted(store, saved(make(Random(seed))))
        assert_valid(schemas)


def declaring(dialect, *concepts):
    return tbx(*concepts).replace("<martif>", f'<martif type="{dialect}">')


def note(type_, value):
    return f'<termNote type="{type_}">{value}</termNote>'


FAULTY = (
    concept(descrip("definition", "It turns."), en="rotor"),
    concept(en=term("pump", more=note("register", "slang"))),
    concept(en=term("hose", more=note("register", "slang") + descrip("subjectField", "water"))),
    concept(en=term("seal", more=note("partOfSpeech", "Noun"))),
)
IN_BOTH = [("not-in-dialect", 3), ("not-in-dialect", 4), ("invalid-value", 5)]


@pytest.mark.parametrize(
    ("dialect", "expected"),
    [
        ("TBX-Basic", IN_BOTH),
        *slow(("tbx-min", [("not-in-dialect", 2), *IN_BOTH]), ("TBX-Default", []), ("TBX", [])),
    ],
)
def test_check_holds_a_file_to_the_dialect_that_it_declares(store, dialect, expected):
    store.load(saved(declaring(dialect, *FAULTY)))
    assert sorted(pick(errors(store, "x"), "code", "line"), key=lambda x: x[1]) == expected


@pytest.mark.slow
def test_an_edit_that_leaves_the_dialect_gets_a_warning(store):
    store.load(saved(declaring("TBX-Basic", concept(en="pump"), concept(en="machine"))))
    [warning] = store.change("pump", kind_of="machine").warnings
    assert "not-in-dialect" in warning.kind


@pytest.mark.parametrize(
    "file", corpus("tbx/ltac-test-files/basic_*", "tbx/ltac-basic/*", "tbx/ltac-min/*")
)
def test_the_dialects_own_samples(store, file):
    store.load(file, name="x")
    assert len(errors(store, "x")) == (5 if file.name == "basic_bad.tbx" else 0)
