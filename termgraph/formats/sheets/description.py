"""Says how the columns of a sheet were understood, and what of a workbook is not kept."""

from termgraph.formats.sheets.cells import restored
from termgraph.formats.sheets.headings import IDS, LANGUAGES, TERMS, TEXTS
from termgraph.formats.sheets.layout import FileLayout, SheetLayout
from termgraph.formats.termbase.adapter import LANGUAGE, TERM
from termgraph.runtime.notices import Notice
from termgraph.tables.graph import Graph
from termgraph.text.normalize import casefold_key, normalize_space

_TERMS = {"": "terms", "abbreviation": "abbreviations", "deprecated": "deprecated terms"}
_MOST_LISTED = 60


def describe(graph: Graph) -> str:
    lines = []
    for sheet in (x for x in FileLayout.of(graph.lexicon).sheets if x.columns):
        name = f"the worksheet {sheet.name!r} of " * bool(sheet.name) + graph.lexicon["file"]
        lines.append(f"The columns of {name}{', which has no header,' * (not sheet.header)} hold:")
        count = len(sheet.columns)
        lines += (
            f"  {_name(sheet, at)}: {_meaning(graph, sheet, at)}"
            for at in range(min(count, _MOST_LISTED))
        )
        lines += [f"  There are {count - _MOST_LISTED:,} more columns."] * (count > _MOST_LISTED)
        lines += [
            "  A row with an empty first term continues the concept above."
        ] * sheet.is_continued
    return "\n".join([*lines, "If this is wrong, load the file again with --columns."])


def not_kept(graph: Graph) -> Notice | None:
    if not FileLayout.of(graph.lexicon).has_formatting:
        return None
    kind = f"the formatting of {graph.lexicon['file']} is not kept"
    return Notice(
        kind, "the text of the cells is kept, but not their colours, widths, links or comments"
    )


def _name(sheet: SheetLayout, at: int) -> str:
    cells = (sheet.header or [])[at : at + 1]
    return next((y for x in cells if (y := normalize_space(restored(x)))), f"column {at + 1}")


def _meaning(graph: Graph, sheet: SheetLayout, at: int) -> str:
    use, name, lang, level, term = sheet.columns[at]
    if use == TERMS:
        return f"{_TERMS[name]} in {lang or 'the language that the row gives'}"
    if use == IDS:
        return "the id of the concept"
    if use == LANGUAGES:
        what = "the language"
    elif use == TEXTS:
        what = f"the {name}{' note' * (name == 'usage')}"
    else:
        is_known = casefold_key(name) in (*graph.mapping.properties, *graph.mapping.relations)
        what = f"the {name.lower()}" if is_known else f"a field named {name!r}"
    if level == TERM and term is not None:
        return f"{what}, for the term in {_name(sheet, term)!r}"
    return f"{what}, for the terms in {lang}" if level == LANGUAGE else f"{what}, for the concept"
