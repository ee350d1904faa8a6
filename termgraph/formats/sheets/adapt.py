"""Makes a review sheet of a lexicon in another format."""

from pathlib import Path

from termgraph.convert.conversion import Conversion
from termgraph.formats.base import FormatContext
from termgraph.formats.sheets.cells import Worksheet
from termgraph.formats.sheets.layout import FileLayout
from termgraph.formats.sheets.reader import understood
from termgraph.formats.sheets.review import ReviewSheet
from termgraph.formats.sheets.to_graph import to_graph

# The mark of UTF-8, without which Excel shows accents wrongly, and a column for the ids.
EMPTY_DOCUMENT = "\ufeffID"


def adapt(conversion: Conversion) -> None:
    rows, lexicon = ReviewSheet(conversion).rows(), conversion.target.lexicon
    ctx = FormatContext(Path(lexicon["file"]), lexicon["name"], conversion.mapping)
    file = understood(ctx, [Worksheet("", rows, range(1, len(rows) + 1))], FileLayout([]))
    conversion.target.take(to_graph(ctx, file, lexicon["format"]))
