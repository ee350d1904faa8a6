"""The graph has the values that lxml reads, however often a shape repeats and wherever it is cut.

Each document has a few shapes of record. Each shape comes hundreds of times, with other values.
"""

import os
from collections import Counter
from pathlib import Path
from random import Random

import pytest
from lxml import etree
from support import assert_same, read, rewrite, saved

from termgraph.formats.common import decoding
from termgraph.formats.xml import parser
from termgraph.tables.graph import rows_of

REPEATS = 200
SEEDS = range(int(os.environ.get("TERMGRAPH_EXAMPLES", "25")) // 25)
DOCTYPE = '<!DOCTYPE x [<!ENTITY co "Acme &amp; Co"><!ENTITY in "&co; \'s"><!-- ]> <a> -->]>'
# As they are written. In a template, `@` is an attribute's value and `$` a text.
ANYWHERE = [*"ab7é𝔸ቃ=/>", " ", "\ue0000", "&amp;", "&lt;", "&quot;", "&#13;", "&#x9;", "&amp;lt;"]
IN_TEXT = [*ANYWHERE, *"\"'\n\t", "<![CDATA[<a>&amp;]]>"]
INLINE = [
    "$",
    "$",
    "<hi>$</hi>",
    "$<hi n=@>$<hi>$</hi></hi>$",
    '$<!--<&"-->$',
    "<?p <a>?>$",
    "$&in;",
]
FORMATS = {
    "lift": (
        '<lift version="0.13">%s</lift>',
        "<entry guid=@><lexical-unit><form lang='x'><text>%</text></form></lexical-unit><sense>{}"
        "</sense></entry>",
        [
            "<gloss lang=@><text>%</text></gloss>",
            "<note><form lang=@><text>%</text></form> <form lang = @ ><text>%</text></form></note>",
            "<trait name=@\tvalue=@/>",
            "<odd>a$</odd>",
        ],
    ),
    "tbx": (
        "<martif><text><body>%s</body></text></martif>",
        "<termEntry><langSet xml:lang='x'><tig><term>%</term>{}</tig></langSet></termEntry>",
        [
            "<descrip type='definition' xml:lang=@>%</descrip>",
            "<descripGrp><descrip type='context' xml:lang=@>%</descrip></descripGrp>",
            "<admin type=@>$</admin>",
            "<odd>a$</odd>",
        ],
    ),
    "olif": (
        "<olif><body>%s</body></olif>",
        "<entry><mono><keyDC><canForm>%</canForm></keyDC><generalDC>{}</generalDC></mono></entry>",
        ["<note xml:lang=@>%</note>", "<example xml:lang=@>%</example>", "<odd>a$</odd>"],
    ),
    "glossxml": (
        "<Lexicon Language='x'>%s</Lexicon>",
        "<Entry><Term>%</Term>{}</Entry>",
        ["<Definition>%</Definition>", "<Etymology>%</Etymology>", "<odd>a$</odd>"],
    ),
}
LEMMAS = "//lexical-unit//text | //term | //canForm | //Term"
TEXTS = "//sense//text | //descrip | //generalDC/*[@xml:lang] | //Definition | //Etymology"


def document(format_, random):
    frame, record, parts = FORMATS[format_]

    def shape():
        gap = random.choice(["", "\n", "\n  ", "&#13;\n"])
        inner = [*parts, *random.choices([*parts, "<!-- <entry> -->"], k=2)]
        text = gap + record.format(gap.join(random.sample(inner, len(inner))))
        return "".join(random.choice(INLINE) if sign == "%" else sign for sign in text)

    def filled(sign):
        if sign == "@":
            quote, value = random.choice("\"'"), random.choices([*ANYWHERE, "&co;"], k=3)
            return f"{quote}v{''.join(value)}{quote}"
        return "".join(random.choices(IN_TEXT, k=random.randint(0, 3))) if sign == "$" else sign

    shapes = [shape() for _ in range(3)] * REPEATS
    random.shuffle(shapes)
    return DOCTYPE + frame % "".join(map(filled, "".join(shapes)))


def text_of(element):
    return element.xpath("string()")


def content(element):
    """All within an element, in one form for equal XML."""
    inner = (etree.tostring(child, encoding="unicode") for child in element)
    return (element.text or "") + "".join(inner)


@pytest.mark.seeded
@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("format_", FORMATS)
def test_generated_documents(format_, seed, monkeypatch):
    random = Random(f"{format_} {seed}")
    file = saved(document(format_, random))
    monkeypatch.setattr(decoding, "_CHUNK", random.randint(2_000, 9_000))
    monkeypatch.setattr(parser, "PART_SIZE", 20_000)
    graph, root = read(file)[0], etree.parse(file)

    def rows(label, *columns):
        return [tuple(map(x.get, columns)) for x in rows_of(graph.select(label, "id", *columns))]

    lemmas = dict(rows("Entry", "id", "lemma"))
    entry_of = {edge["to_id"]: edge["from_id"] for edge in rows_of(graph["HAS_SENSE"])}
    assert [lemmas[entry_of[x]] for (x,) in rows("Sense", "id")] == [
        *map(text_of, root.xpath(LEMMAS))
    ]

    texts = rows("Text", "value", "lang", "line", "markup")
    for (value, lang, line, markup), element in zip(texts, root.xpath(TEXTS), strict=True):
        holder = element.getparent() if element.tag == "text" else element
        assert (value, line) == (text_of(element), holder.sourceline)
        assert lang == (holder.xpath("string(@lang | @xml:lang)") or "x")
        if markup is None:
            assert len(element) == 0
        else:
            assert content(etree.fromstring(f"{DOCTYPE}<x>{markup}</x>")) == content(element)

    traits = [(x.get("name"), x.get("value")) for x in root.iter("trait")]
    traits += [(x.get("type"), text_of(x)) for x in root.iter("admin")]
    assert rows("Trait", "name", "value") == traits
    extras = Counter(value for name, value in rows("Extra", "name", "value") if name == "odd")
    assert extras == Counter(map(text_of, root.iter("odd")))
    assert_same(file, rewrite(file, Path("out.xml")))
