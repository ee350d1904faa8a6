"""Takes out of a sheet's part the columns of other languages, and worksheets with no terms."""

from termgraph.formats.sheets.layout import FileLayout, SheetLayout
from termgraph.tables.graph import Graph, table_of


def fit_to_part(part: Graph) -> Graph:
    layout = FileLayout.of(part.lexicon)
    langs = {None, *part.column("Section", "lang").unique().to_pylist()}
    layout.sheets = [_only_in(sheet, langs) for sheet in layout.sheets if sheet.columns]
    lexicon = table_of("Lexicon", [part.lexicon | {"layout": layout.encoded()}])
    return part.replacing({"Lexicon": lexicon})


def _only_in(sheet: SheetLayout, langs: set[str | None]) -> SheetLayout:
    columns = sheet.columns
    order = [
        at
        for at, x in enumerate(columns)
        if (x if x.term is None else columns[x.term]).lang in langs or x.is_of_the_concept
    ]
    return sheet if len(order) in (0, len(columns)) else sheet.with_columns(columns, order)
