"""Works out which texts serve as glosses or as forms, and sets apart texts that run together."""

import re
from collections.abc import Iterator
from functools import partial

import pyarrow as pa
import pyarrow.compute as pc
from lxml import etree

from termgraph.tables.columns import blank_to_null, col, looked_up, mapped, mask_of
from termgraph.tables.graph import Graph, concatenate, excluding, is_in, joined, rows_of
from termgraph.tables.ownership import with_entry_properties
from termgraph.text.glosses import short_equivalents
from termgraph.text.languages import is_audio, primary_language
from termgraph.text.normalize import normalize_space
from termgraph.text.xml_parsing import XmlError, local_name, parse_content

_INLINE = {
    *("span", "hi", "foreign", "bpt", "ept", "ph", "it", "sc", "ec", "mrk"),
    *("a", "b", "i", "u", "em", "strong", "sub", "sup", "code", "font"),
}
_BLOCKS = {"p", "br", "div", "li", "tr", "td"}


def with_text_uses(graph: Graph) -> Graph:
    """Adds a text's `serves_as` and `readable`."""
    texts = graph.select("Text", "id", "kind", "type", "lang", "value", "markup")
    uses = dict.fromkeys(_definitions_as_glosses(graph, texts), "gloss")
    uses |= dict.fromkeys(_inflections(graph, texts), "inflection")
    recordings = mapped(texts["lang"], lambda lang: "recording" if is_audio(lang) else None)
    return graph.with_columns(
        "Text",
        serves_as=pc.coalesce(recordings, looked_up(texts["id"], uses)),
        readable=mapped(texts["markup"], _set_apart),
    )


def _with_owners(graph: Graph, texts: pa.Table) -> pa.Table:
    """The texts of entries and senses, with `owner`, `language` and the owner's `own_language`."""
    texts = texts.filter(pc.is_valid(blank_to_null(texts["value"])))
    senses = Graph({"Sense": with_entry_properties(graph, ("lang",))})
    words = [graph.select("Entry", "id", "lang"), senses.select("Sense", "id", "lang")]
    texts = joined(texts, "id", graph["HAS_TEXT"], "to_id", {"from_id": "owner"})
    texts = joined(texts, "owner", concatenate(words), "id", {"lang": "own_lang"})
    texts = texts.append_column("language", mapped(texts["lang"], primary_language))
    return texts.append_column("own_language", mapped(col(texts, "own_lang"), primary_language))


def _definitions_as_glosses(graph: Graph, texts: pa.Table) -> Iterator[str]:
    """The short definitions in another language, of senses with no other translation into it."""
    definitions = texts.filter(is_in(texts["kind"], ["definition"]))
    langs = (*definitions["lang"].unique(), *graph.column("Entry", "lang").unique())
    if not len(definitions) or len({primary_language(lang.as_py()) for lang in langs}) == 1:
        return
    found = _with_owners(graph, texts.filter(is_in(texts["kind"], ["definition", "gloss"])))
    found = found.filter(pc.field("language") != pc.field("own_language"))
    glosses = found.filter(pc.field("kind") == "gloss").select(["owner", "language"])
    found = found.join(glosses, ["owner", "language"], join_type="left anti")
    translated = concatenate([graph[name] for name in ("HAS_TRANSFER", "DENOTES")])["from_id"]
    for row in rows_of(excluding(found, "owner", translated)):
        if short_equivalents(row["value"]):
            yield row["id"]


def _inflections(graph: Graph, texts: pa.Table) -> list[str]:
    """The ids of inflected forms. Authors also write `=`, `0` or a remark in these fields."""
    fields = texts.filter(mask_of(texts["type"], partial(graph.mapping.is_field_of, "inflections")))
    if not len(fields):
        return []
    fields = _with_owners(graph, fields.filter(pc.match_substring_regex(fields["value"], r"\pL")))
    return list(fields.filter(pc.field("language") == pc.field("own_language"))["id"].to_pylist())


def _set_apart(markup: str) -> str | None:
    """The text of markup that wraps other elements. None if it has only inline ones."""
    if {name.lower() for name in re.findall(r"<(?:[\w.-]+:)?([\w.-]+)", markup)} <= _INLINE:
        return None
    try:
        return normalize_space(_text_of(parse_content(markup))) or None
    except XmlError:
        return None


def _text_of(element: etree._Element) -> str:
    """An element's text. A typed element after the first text is a remark, such as its source."""
    found = element.text or ""
    is_mixed = any(text and text.strip() for text in (found, *(child.tail for child in element)))
    for child in element:
        if isinstance(child.tag, str):
            name, type_, inner = local_name(child).lower(), child.get("type"), _text_of(child)
            if name in _INLINE or (is_mixed and name not in _BLOCKS):
                found += inner
            elif type_ and found.strip() and inner.strip():
                found += f" ({type_}: {inner.strip()}) "
            else:
                found += f" {inner} "
        found += child.tail or ""
    return found
