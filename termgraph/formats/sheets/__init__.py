"""Glossaries in CSV, TSV and XLSX. See docs/reference/formats/spreadsheets.md."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from termgraph.formats.base import Format, LoadOption
from termgraph.formats.common.findings import Finding, duplicate_ids
from termgraph.formats.sheets import adapt, delimited, description, editor, reader, writer
from termgraph.formats.sheets.header import parse_columns
from termgraph.formats.sheets.layout import FAMILY, FileLayout
from termgraph.formats.sheets.part import fit_to_part
from termgraph.formats.termbase.validate import concept_faults
from termgraph.tables.graph import Graph


def _yes_or_no(text: str) -> bool:
    if text.lower() not in ("yes", "no", "true", "false"):
        raise ValueError("it must be yes or no")
    return text.lower() in ("yes", "true")


def _is_one_table(graph: Graph) -> bool:
    return graph.lexicon["format"] == "csv" or len(FileLayout.of(graph.lexicon).sheets) == 1


def _validate(graph: Graph) -> Iterator[Finding]:
    # Each worksheet may number its rows from 1.
    if _is_one_table(graph):
        yield from duplicate_ids(
            graph.select("Concept", "id", "line", "source_id"), "source_id", "id"
        )
    yield from concept_faults(graph)


def _how_it_was_read(graph: Graph) -> tuple[str | None, dict[str, list[Any]]]:
    layout = FileLayout.of(graph.lexicon)
    encoding = layout.dialect.encoding
    return None if encoding.lower().startswith("utf") else encoding, {reader.EARLIER: [layout]}


_CSV = Format(
    name="csv",
    title="CSV",
    suffixes=delimited.SUFFIXES,
    detect=delimited.is_delimited,
    read=partial(reader.read, "csv"),
    write=writer.write_csv,
    options=(
        LoadOption(
            "columns",
            "LIST",
            "What a sheet's columns hold: en,de,note, or source=en,target=de.",
            parse_columns,
        ),
        LoadOption(
            "continued_rows",
            "yes|no",
            "Whether a sheet's row with no first term belongs to the concept above.",
            _yes_or_no,
        ),
    ),
    validate=_validate,
    record_label="Concept",
    complete_edit=editor.complete_edit,
    editor=editor.SheetEditor,
    adapt=adapt.adapt,
    empty_document=adapt.EMPTY_DOCUMENT,
    family=FAMILY,
    has_room_for=_is_one_table,
    describe=description.describe,
    not_kept=description.not_kept,
    how_it_was_read=_how_it_was_read,
    fit_to_part=fit_to_part,
    records_are_independent=True,
    needs_whole_concepts=True,
    has_shared_keys=False,
)
FORMATS = [
    _CSV,
    replace(
        _CSV,
        name="xlsx",
        title="XLSX",
        suffixes=(".xlsx",),
        detect=lambda head: head.is_workbook,
        read=partial(reader.read, "xlsx"),
        write=writer.write_workbook,
        has_room_for=lambda _: True,
    ),
]
