"""The standard formats of a query's result."""

from typing import IO

from pyoxigraph import QueryResultsFormat, QueryTriples

from termgraph.engines.oxigraph.querying import Result
from termgraph.rdf import syntaxes
from termgraph.rdf.serializing import output_for, write_triples

TABLE_TYPES = {
    "json": "application/sparql-results+json",
    "xml": "application/sparql-results+xml",
    "csv": "text/csv",
    "tsv": "text/tab-separated-values",
}


def formats_for(result: Result) -> dict[str, str]:
    """The media type of each format that suits the query's form, the default first."""
    return syntaxes.MEDIA_TYPES if isinstance(result, QueryTriples) else TABLE_TYPES


def write_result(result: Result, media_type: str, output: IO[bytes]) -> None:
    if isinstance(result, QueryTriples):
        write_triples(result, media_type, output)
    else:
        result.serialize(
            output_for(media_type, output), QueryResultsFormat.from_media_type(media_type)
        )
