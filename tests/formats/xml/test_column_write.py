"""Writing TBX from whole columns gives what the ordinary writer gives."""

from pathlib import Path
from random import Random
from unittest.mock import patch

import pyarrow as pa
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import read, saved

from termgraph.errors import EditError
from termgraph.formats.base import FormatContext
from termgraph.formats.tbx.writer import write
from termgraph.formats.xml import column_write, writer
from termgraph.formats.xml.fast_write import LayoutFormat
from termgraph.tables.graph import with_column

VALUES = ["a", "c0", "é 𝔸", "100%s", "a &amp; &lt;b&gt;", "&quot;&#9;&#10;&#13;", " "]
ITEMS = [
    '<termNote type="partOfSpeech">{}</termNote>',
    '<descrip type="definition">{}</descrip>',
    '<descrip xml:lang="de" type="context" id="{}">{}</descrip>',
    '<admin type="{}">{}</admin>',
    '<ref type="crossReference" target="c0">{}</ref>',
    '<xref type="xGraphic" target="{}"/>',
    "<note>{}</note>",
    '<descripGrp> <descrip type="definition">{}</descrip><note>{}</note></descripGrp>',
]
RARE_ITEMS = [
    "<!-- c -->",
    "<odd>{}</odd>",
    "<note/>",
    "<note>a <hi>{}</hi></note>",
    '<note odd="{}">a</note>',
    '<m:definition xmlns:m="urn:m">{}</m:definition>',
]
TERMS = [
    "<tig><term>{}</term>{}</tig>",
    '<termSec>\n <term id="t">{}</term>{}\n</termSec>',
    "<ntig><termGrp><term>{}</term></termGrp>{}</ntig>",
]
EDITED = ["position", "layout", "value", "name", "type", "lang", "lemma", "source_id"]


def termbase(random):
    def some(make, least=0):
        return random.choice(["", "\n  "]).join(make() for _ in range(random.randint(least, 2)))

    def item():
        choices = RARE_ITEMS if random.random() < 0.04 else ITEMS
        return random.choice(choices).format(*random.choices(VALUES, k=2))

    def term():
        return random.choice(TERMS).format(random.choice(VALUES), some(item))

    def section():
        return f'<langSet xml:lang="en">{some(item)}{some(term, 1)}</langSet>'

    concepts = (f'<termEntry id="c{n}">{some(item)}{some(section)}</termEntry>' for n in range(8))
    return f"<martif><text><body>{''.join(concepts)}</body></text></martif>"


def with_changed_cell(graph, random):
    """The graph with one value emptied, removed or taken from another row, and nothing adjusted."""
    labels = ("Section", "Sense", "Entry", "Text", "Trait", "RELATES")
    columns = [(x, name) for x in labels for name in EDITED if name in graph[x].column_names]
    label, name = random.choice(columns or [("Concept", "source_id")])
    values = graph[label][name].to_pylist()
    others = [-1, 9] if name == "position" else [None] if name == "layout" else [None, ""]
    values[random.randrange(len(values))] = random.choice([random.choice(values), *others])
    column = pa.array(values, graph[label][name].type)
    return graph.replacing({label: with_column(graph[label], name, column)})


def written(graph):
    try:
        write(FormatContext.of(graph, Path("out.tbx")), graph.stated())
    except EditError as error:
        return str(error)
    return Path("out.tbx").read_bytes()


@settings(max_examples=settings().max_examples // 2)
@given(st.integers().map(Random), st.integers(0, 5), st.sampled_from([30, 10_000]))
@pytest.mark.slow
def test_generated_termbases(random, changes, nodes_per_batch):
    graph = read(saved(termbase(random)))[0]
    for _ in range(changes):
        graph = with_changed_cell(graph, random)
    with patch.object(column_write, "_NODES_PER_BATCH", nodes_per_batch):
        quick = written(graph)
    with patch.object(LayoutFormat, "of", return_value=None):
        assert quick == written(graph)


def with_terms(*terms):
    section = '<termEntry><langSet xml:lang="en"><tig><term>{}</term></tig></langSet></termEntry>'
    body = "".join(map(section.format, terms))
    return read(saved(f"<martif><text><body>{body}</body></text></martif>"))[0]


def test_only_a_concept_that_does_not_fill_its_layouts_is_made_into_records():
    graph = with_terms("a", "<hi>b</hi>", "c &amp; d")
    record = writer._Writer._record
    with patch.object(writer._Writer, "_record", autospec=True, side_effect=record) as spy:
        written(graph)
    assert [call.args[1].label for call in spy.call_args_list] == ["Concept", "Section", "Sense"]


@pytest.mark.parametrize("character", "\0\x0b\x1f\ufffe\uffff")
def test_a_character_that_xml_cannot_hold_is_refused(character):
    graph = with_terms("a").with_columns("Entry", lemma=pa.array([f"a{character}"]))
    assert written(graph).startswith(f"XML cannot hold the character U+{ord(character):04X}")
