"""Finds where the nodes of an XML text start. It reads no name and no value."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from termgraph.tables.indices import Indices

OPEN, CLOSE, QUOTE, SLASH, AMPERSAND = b'<>"/&'
PREDEFINED = ("amp", "lt", "gt", "quot", "apos")
_QUOTED = rb""""[^"]*+"|'[^']*+'"""
_COMMENT, _INSTRUCTION = rb"<!--.*?-->", rb"<\?.*?\?>"
_SUBSET = rb"\[(?:%s|%s|%s|(?!<!--|<\?)[^\]\"'])*+]" % (_COMMENT, _INSTRUCTION, _QUOTED)
DOCTYPE = re.compile(rb"<!DOCTYPE(?:%s|%s|[^\[>\"'])*+>" % (_QUOTED, _SUBSET), re.DOTALL)
TAG = re.compile(rb"<(?:[^>\"']++|%s)*+>" % _QUOTED)
_NOT_A_TAG = re.compile(
    b"|".join([_COMMENT, _INSTRUCTION, rb"<!\[CDATA\[.*?]]>", DOCTYPE.pattern]), re.DOTALL
)
_MAY_END_LATER = re.compile(rb"<(?:!--|!\[CDATA\[|!DOCTYPE|\?\S)")
_DECLARATION = re.compile(
    rb"%s|%s|%s|(<!(?:ENTITY|ATTLIST)(?:%s|[^>])*+>)" % (_COMMENT, _INSTRUCTION, _QUOTED, _QUOTED),
    re.DOTALL,
)
_ENTITY = re.compile(rb"&(?!#|(?:%s);)([^\s&;<>]++);" % "|".join(PREDEFINED).encode())


class EntityUse(NamedTuple):
    name: str
    in_attribute: bool
    place: int


class Masked(NamedTuple):
    text: bytes
    """As long as the original. Each comment, instruction, DOCTYPE and entity reference has become
    an empty element, and CDATA plain text, so that every `<` starts a tag."""
    node_starts: Indices
    entities: list[EntityUse]


def places_of(text: bytes, sign: int) -> Indices:
    return np.flatnonzero(np.frombuffer(text, np.uint8) == sign)


def mask(text: bytes) -> Masked:
    tags, following = _tags(text)
    masked, end = bytearray(text), 0
    for start in tags[(following == ord("!")) | (following == ord("?"))].tolist():
        if start >= end and _MAY_END_LATER.match(text, start):
            found = _NOT_A_TAG.match(text, start)
            end = found.end() if found else len(text)
            masked[start:end] = _as_a_tag(found[0]) if found else b"<".ljust(end - start, b"_")
    entities = list(_mask_entities(masked))
    if end or entities:
        tags, following = _tags(text := bytes(masked))
    is_empty = np.frombuffer(text, np.uint8).take(tags + 2, mode="clip") == CLOSE
    return Masked(text, tags[(following != SLASH) | is_empty], entities)


def declarations(doctype: str) -> list[str]:
    """Return a DOCTYPE's declarations of entities and of attributes, as they are written."""
    return [found.decode() for found in _DECLARATION.findall(doctype.encode()) if found]


def entity_names(text: str) -> list[str]:
    """Return the name in each reference to an entity that is not predefined."""
    return [name.decode() for name in _ENTITY.findall(text.encode())]


def _tags(text: bytes) -> tuple[Indices, Indices]:
    """Return the place of each `<`, and the byte after it."""
    tags = places_of(text, OPEN)
    return tags, np.frombuffer(text, np.uint8).take(tags + 1, mode="clip")


def _mask_entities(masked: bytearray) -> Iterator[EntityUse]:
    searched = tag_end = 0
    for found in list(_ENTITY.finditer(masked)) if b"&" in masked else ():
        if (tag_start := masked.rfind(b"<", searched, found.start())) >= 0:
            tag_end = tag.end() if (tag := TAG.match(masked, tag_start)) else len(masked)
        searched = found.end()
        yield EntityUse(found[1].decode(), found.start() < tag_end, found.start())
        if found.start() >= tag_end:
            masked[found.start() : found.end()] = _as_a_tag(found[0])


def _as_a_tag(node: bytes) -> bytes:
    if node.startswith(b"<![CDATA["):
        return b"_" * len(node)
    if node.startswith(b"<!--"):
        # Its text becomes a value, so that all comments have one shape.
        return b'<!-"'.ljust(len(node) - 3, b"_") + b'"/>'
    return b"<".ljust(len(node) - 2, b"_") + b"/>"
