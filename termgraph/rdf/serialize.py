"""Writes triples through Oxigraph."""

import io
import re
from collections.abc import Iterable
from typing import IO, Any, cast

from pyoxigraph import Quad, RdfFormat, Triple, serialize

from termgraph.errors import QueryError
from termgraph.rdf.vocabulary import PREFIXES

# Only LREC can bring these into a store.
_NOT_IN_XML = re.compile(rb"[\x00-\x08\x0b\x0c\x0e-\x1f]")


class _KeepingReturns(io.RawIOBase):
    """Escapes the carriage returns that Oxigraph leaves bare, lest XML make them line feeds."""

    def __init__(self, output: IO[bytes]) -> None:
        self._output = output

    def write(self, data: Any) -> int:
        if found := _NOT_IN_XML.search(data):
            raise QueryError(
                f"XML cannot hold the character U+{found[0][0]:04X}; choose another format"
            )
        self._output.write(bytes(data).replace(b"\r", b"&#13;"))
        return len(data)


def output_for(media_type: str, output: IO[bytes]) -> IO[bytes]:
    return cast(IO[bytes], _KeepingReturns(output)) if media_type.endswith("+xml") else output


def write_triples(
    triples: Iterable[Triple] | Iterable[Quad], media_type: str, output: IO[bytes]
) -> None:
    format_ = RdfFormat.from_media_type(media_type)
    serialize(triples, output_for(media_type, output), format_, prefixes=PREFIXES)
