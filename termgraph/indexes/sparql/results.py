"""The standard formats of a query's result."""

import codecs
import csv
import re
from typing import IO

from pyoxigraph import Literal, NamedNode, QueryResultsFormat, QuerySolutions, QueryTriples

from termgraph.indexes.sparql.query import Result
from termgraph.output.csv import escape_formula
from termgraph.rdf import syntaxes
from termgraph.rdf.serialize import output_for, write_triples

TABLE_TYPES = {
    "json": "application/sparql-results+json",
    "xml": "application/sparql-results+xml",
    "csv": "text/csv",
    "tsv": "text/tab-separated-values",
}
_NUMBER = re.compile(r"[+-]?[0-9]*\.?[0-9]+(?:[eE][+-]?[0-9]+)?")


def formats_for(result: Result) -> dict[str, str]:
    """The media type of each format that suits the query's form, the default first."""
    return syntaxes.MEDIA_TYPES if isinstance(result, QueryTriples) else TABLE_TYPES


def write_result(result: Result, media_type: str, output: IO[bytes]) -> None:
    if isinstance(result, QueryTriples):
        write_triples(result, media_type, output)
    elif isinstance(result, QuerySolutions) and media_type == TABLE_TYPES["csv"]:
        _write_csv(result, output)
    else:
        format_ = QueryResultsFormat.from_media_type(media_type)
        result.serialize(output_for(media_type, output), format_)


def _write_csv(solutions: QuerySolutions, output: IO[bytes]) -> None:
    """The standard's CSV, except that no cell is a spreadsheet's formula."""
    writer = csv.writer(codecs.getwriter("utf-8")(output))
    writer.writerow(variable.value for variable in solutions.variables)
    writer.writerows(map(_cell, solution) for solution in solutions)


def _cell(term: object) -> str:
    if isinstance(term, Literal):
        is_text = term.language or term.datatype.value.endswith("#string")
        is_number = not is_text and _NUMBER.fullmatch(term.value)
        return term.value if is_number else escape_formula(term.value)
    return term.value if isinstance(term, NamedNode) else "" if term is None else str(term)
