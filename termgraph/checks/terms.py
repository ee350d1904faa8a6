"""Default transfers that are given twice, and language tags that no tool will know."""

from collections.abc import Iterator

import pyarrow.compute as pc
from langcodes import tag_is_valid

from termgraph.formats.common.findings import Finding, finding_at, first_of_each, repeats
from termgraph.tables.columns import mapped
from termgraph.tables.graph import Graph, concatenate, is_in, joined, rows_of
from termgraph.text.languages import conventional, normalize_language
from termgraph.text.wording import on_line, quoted


def several_defaults(graph: Graph) -> Iterator[Finding]:
    is_default = graph.column("Transfer", "is_default")
    transfers = graph.select("Transfer", "id", "line").filter(is_default)
    transfers = joined(transfers, "id", graph["HAS_TRANSFER"], "to_id", {"from_id": "source"})
    transfers = joined(transfers, "id", graph["TARGET"], "from_id", {"to_id": "target"})
    words = graph.select("Sense", "id", "lemma", "lang")
    transfers = joined(transfers, "target", words, "id", {"lemma": "lemma", "lang": "lang"})
    langs = mapped(transfers["lang"], normalize_language)
    keys = pc.binary_join_element_wise(transfers["source"], langs, " ")
    for row in rows_of(repeats(transfers, keys)):
        message = f"{quoted(row.get('lemma'))} is a default transfer to {row['lang']}"
        message += f", and so is the transfer {on_line(row.get('first'))}"
        yield finding_at(row, "several-defaults", f"{message}; remove TrDefault from one of them")


def language_faults(graph: Graph) -> Iterator[Finding]:
    tagged = graph.nodes("lang", "line", labels=("Entry", "Sense", "Section", "Form", "Text"))
    own = graph.select("Lexicon", "id", "admin_lang", "line").rename_columns({"admin_lang": "lang"})
    tagged = concatenate([tagged, own])
    bad = [tag for tag in tagged["lang"].unique().drop_null().to_pylist() if not _is_valid(tag)]
    for row in first_of_each(tagged.filter(is_in(tagged["lang"], bad)).sort_by("line"), "lang"):
        message = (
            f"{quoted(row['lang'])} is not a valid language tag (only its first use is listed)"
        )
        remedy = "use a tag such as de or pt-BR, or qaa-x-NAME for a language that has no tag"
        if _is_valid(tag := conventional(row["lang"])):
            remedy = f"it is read as {tag}, so write that"
        yield finding_at(row, "invalid-language", f"{message}; {remedy}")


def _is_valid(tag: str) -> bool:
    return "_" not in tag and tag.isascii() and tag_is_valid(tag.strip())
