"""Chooses among media types by the Accept header."""

from collections.abc import Iterable
from functools import lru_cache

import mimeparse
from starlette.requests import Request
from starlette.responses import Response

# What clients ask for when they mean a standard type.
_ALIASES = {
    "application/sparql-results+json": ("application/json",),
    "application/sparql-results+xml": ("application/xml", "text/xml"),
    "application/ld+json": ("application/json",),
    "application/rdf+xml": ("application/xml", "text/xml"),
    "application/n-triples": ("text/plain",),
    "text/turtle": ("application/x-turtle", "text/n3"),
}


def accepted(request: Request, offered: Iterable[str]) -> list[str]:
    """The offered types that the client takes, the most wanted first; among equals, as offered."""
    header = ",".join(request.headers.getlist("accept")).strip(" ,") or "*/*"
    return list(_ranked(header, tuple(offered)))


@lru_cache(maxsize=256)
def _ranked(header: str, offered: tuple[str, ...]) -> tuple[str, ...]:
    ranges = []
    for part in header.lower().split(","):
        try:
            type_, subtype, parameters = mimeparse.parse_media_range(part)
        except ValueError:
            continue
        ranges.append((type_, subtype, {"q": parameters["q"]}))
    named = {f"{type_}/{subtype}": float(parameters["q"]) for type_, subtype, parameters in ranges}

    def preference(media_type: str) -> tuple[float, int]:
        if media_type in named:
            return named[media_type], 2
        if aliases := [named[name] for name in _ALIASES.get(media_type, ()) if name in named]:
            return max(aliases), 1
        return mimeparse.quality_parsed(media_type, ranges), 0

    wanted = (media_type for media_type in offered if preference(media_type)[0] > 0)
    return tuple(sorted(wanted, key=preference, reverse=True))


def negotiated(media_type: str, body: bytes | str) -> Response:
    return Response(body, media_type=media_type, headers={"Vary": "Accept"})
