"""The short cuts for repeated shapes give what the ordinary reader and writer give."""

import random
import re
import tempfile
from pathlib import Path
from unittest.mock import patch

import pytest
from documents import documents
from hypothesis import given, settings
from support import OLIF, SWAHILI, entry, link, olif, read, rewrite, saved

from termgraph import InputError
from termgraph.formats.common import decoding
from termgraph.formats.common.record import Record
from termgraph.formats.olif.grammar import grammar
from termgraph.formats.xml import templates
from termgraph.formats.xml.fast_write import LayoutFormat
from termgraph.formats.xml.reader import read_streamed
from termgraph.runtime.notices import Notices
from termgraph.schema.mapping import mapping_for
from termgraph.tables.graph import rows_of

# Past the first chunk of the file, which is always parsed in the ordinary way.
MANY = [entry(f"w{n}", link("has-hyperonym", f"m{n // 2}"), id=f"m{n}") for n in range(600)]


def outcome(file, sightings):
    with patch.object(templates, "SIGHTINGS", sightings), patch.object(decoding, "_CHUNK", 512):
        try:
            graph, warnings = read(file)
        except InputError as error:
            return str(error)
    tables = {
        name: [{k: v for k, v in row.items() if v is not None} for row in rows_of(table)]
        for name, table in graph.tables.items()
    }
    return tables, warnings


def assert_no_difference(file):
    assert outcome(file, sightings=1) == outcome(file, sightings=-1)


def test_the_short_cut_is_taken():
    items = read_streamed(saved(olif(*MANY)), grammar(mapping_for("olif")), Notices(), None, None)
    assert sum(len(item) for item in items if not isinstance(item, Record)) > 300


@pytest.mark.parametrize(
    "odd",
    [
        entry("a &amp; b", link("x", "m1"), id="m"),
        entry("two\nlines", link("x", "tab\there"), id="m"),
        entry(" ", link("", "m1"), id="m"),
        entry('"quoted" \ue0000', link("x", "a>b"), id="m"),
        f"<!-- {MANY[0]}{MANY[1]}{MANY[2]} -->",
        f"<entry/><![CDATA[{MANY[0]}{MANY[1]}{MANY[2]}]]>",
        f"<entry/><?pi {MANY[0]}{MANY[1]}{MANY[2]}?>",
        f"<other>{MANY[0]}{MANY[1]}{MANY[2]}</other>",
        entry("a & b", link("x", "m1"), id="m"),
        entry("a ]]> b", link("x", "m1"), id="m"),
        entry("\uffff", link("x", "m1"), id="m"),
        entry("\x01", link("x", "m1"), id="m"),
        "<entry>",
    ],
)
@pytest.mark.parametrize("between", ["\n", "\r\n", ""])
def test_a_record_that_only_looks_alike(odd, between):
    assert_no_difference(saved(olif(between.join([*MANY[:20], odd, *MANY[20:30]]))))


def with_varied_copies(text):
    """Each entry four times, with other values in the copies."""
    choose = random.Random(0).choice

    def vary(record):
        values = r'(?<==")[^"]*(?=")|(?<=>)[^<\s][^<]*(?=</)'
        return re.sub(values, lambda value: choose([value[0], "a", "b ", "é", ""]), record)

    pattern = r"<entry[ >](?:(?!CDATA).)*?</entry>"
    return re.sub(pattern, lambda m: m[0] * 2 + vary(m[0]) + vary(m[0]), text, flags=re.DOTALL)


@pytest.mark.parametrize("file", [OLIF, SWAHILI])
def test_the_examples(file):
    assert_no_difference(saved(with_varied_copies(file.read_text("utf-8"))))


@settings(max_examples=settings().max_examples // 2)
@given(documents)
def test_generated_documents(text):
    with tempfile.TemporaryDirectory() as folder:
        assert_no_difference(saved(with_varied_copies(text), f"{folder}/in.xml"))


@settings(max_examples=settings().max_examples // 2)
@given(documents)
def test_stencils_write_the_same_bytes(text):
    with tempfile.TemporaryDirectory() as folder:
        file = saved(text, f"{folder}/in.xml")
        quick = rewrite(file, Path(folder, "quick.xml")).read_bytes()
        with patch.object(LayoutFormat, "of", return_value=None):
            assert quick == rewrite(file, Path(folder, "plain.xml")).read_bytes()
