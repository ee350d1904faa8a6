"""The work of converting a concept grows no faster than the output, counted in function calls."""

import cProfile
from itertools import product
from pathlib import Path
from string import ascii_lowercase

import pytest
from support import read, saved

from termgraph.api.export.convert import convert
from termgraph.formats.base import FormatContext
from termgraph.formats.registry import all_formats

FORMATS = all_formats()
PRIVATE_TAGS = [f"q{a}{b}" for a, b in product("abcdefghijklmnopqrst", ascii_lowercase)]
DEPRECATED = '<termNote type="administrativeStatus">deprecatedTerm-admn-sts</termNote>'


def termbase(languages, terms, more=""):
    """Two concepts, each related to the other, with this many terms in each language."""

    def concept(id_, other):
        sections = (
            f'<langSet xml:lang="{lang}">'
            + "".join(f"<tig><term>{id_} {lang} {n}</term>{more}</tig>" for n in range(terms))
            + "</langSet>"
            for lang in PRIVATE_TAGS[:languages]
        )
        link = f'<descrip type="relatedConcept" target="{other}">{other}</descrip>'
        return f'<termEntry id="{id_}">{link}{"".join(sections)}</termEntry>'

    body = concept("a", "b") + concept("b", "a")
    return read(saved(f"<martif><text><body>{body}</body></text></martif>"))[0]


def calls_per_byte(graph, target):
    path = Path("out")
    with cProfile.Profile() as profile:
        converted = convert(graph, FORMATS[target], "urn:x:")[0].stated()
        FORMATS[target].write(FormatContext.of(converted, path), converted)
    return sum(entry.callcount for entry in profile.getstats()) / path.stat().st_size


def assert_linear(small, large, target):
    calls_per_byte(large, target)  # Imports and caches would count against the first.
    assert calls_per_byte(large, target) < 1.1 * calls_per_byte(small, target)


@pytest.mark.parametrize("target", ["olif", "lrec", "tbx"])
def test_many_terms_in_one_language(target):
    assert_linear(termbase(1, 60), termbase(1, 240), target)


@pytest.mark.parametrize("target", ["olif", "lrec", "tbx"])
def test_many_languages(target):
    assert_linear(termbase(60, 1), termbase(240, 1), target)


def test_many_terms_that_are_left_out_as_deprecated():
    assert_linear(termbase(2, 30, DEPRECATED), termbase(2, 120, DEPRECATED), "glossxml")


@pytest.mark.parametrize("target", ["lift", "glossxml"])
@pytest.mark.slow
def test_a_format_that_lists_each_term_under_every_other(target):
    assert_linear(termbase(2, 10), termbase(2, 40), target)


def test_lrec_counts_each_pair_of_terms_that_it_loses():
    losses = convert(termbase(4, 3), FORMATS["lrec"], "urn:x:")[1]
    found = {x.kind.partition(": ")[2]: (x.count, x.example) for x in losses}
    # The first term's first translation decides the tie between the languages.
    assert found["translation that shares the word's concept"] == (
        2 * (9 * 6 + 3 * 9),
        "'a qac 0' in 'a qaa 0'",
    )
    assert found["synonym that shares the word's concept"] == (2 * 12 * 2, "'a qaa 1' in 'a qaa 0'")
