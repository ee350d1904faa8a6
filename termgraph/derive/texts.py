"""Works out which texts serve as glosses or as forms, and sets apart texts that run together."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from xml.parsers import expat

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.tables.columns import blank_to_null, col, looked_up, mapped, mask_of
from termgraph.tables.graph import Graph, concatenate, excluding, is_in, joined, rows_of
from termgraph.tables.ownership import with_entry_properties
from termgraph.text.glosses import short_equivalents
from termgraph.text.languages import is_audio, primary_language
from termgraph.text.normalize import normalize_space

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


@dataclass
class _Element:
    name: str = ""
    type: str | None = None
    content: list["_Element | str"] = field(default_factory=list)


def _set_apart(markup: str) -> str | None:
    """The text of markup that wraps other elements. None if it has only inline ones."""
    if {name.lower() for name in re.findall(r"<(?:[\w.-]+:)?([\w.-]+)", markup)} <= _INLINE:
        return None
    open_elements = [_Element()]

    def start(name: str, attributes: dict[str, str]) -> None:
        element = _Element(name.rpartition(":")[2].lower(), attributes.get("type"))
        open_elements[-1].content.append(element)
        open_elements.append(element)

    parser = expat.ParserCreate()
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: open_elements.pop()
    parser.CharacterDataHandler = lambda data: open_elements[-1].content.append(data)
    try:
        parser.Parse(f"<text>{markup}</text>", True)
    except expat.ExpatError:
        return None
    return normalize_space(_text_of(open_elements[0])) or None


def _text_of(element: _Element) -> str:
    """An element's text. A typed element after the first text is a remark, such as its source."""
    is_mixed = any(isinstance(item, str) and item.strip() for item in element.content)
    found = ""
    for item in element.content:
        if isinstance(item, str):
            found += item
        elif item.name in _INLINE or (is_mixed and item.name not in _BLOCKS):
            found += _text_of(item)
        elif item.type and found.strip() and (inner := _text_of(item).strip()):
            found += f" ({item.type}: {inner}) "
        else:
            found += f" {_text_of(item)} "
    return found
