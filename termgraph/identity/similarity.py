"""Pairs the nodes of two versions of a lexicon whose words are much the same."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from operator import itemgetter
from typing import TypeVar

import pyarrow as pa
import pyarrow.compute as pc
from rapidfuzz import fuzz

from termgraph.identity.hashing import mixed
from termgraph.identity.outline import WORDED
from termgraph.tables.columns import NULL, index_in
from termgraph.tables.graph import is_in, strings

_Node = TypeVar("_Node")
# The hashes of a node's texts, with their slots, and the texts themselves.
_Texts = dict[int, str]
# A text that more nodes have is no sign, and more siblings than this are not all compared.
MOST_CANDIDATES = 20
# Unrelated nodes of these labels share traits and links, so only their words and texts count.
_TOLD_BY_WORDS = ("Entry", "Sense", "Concept", "Section", "Form", "Text", "Category")
# Of 100. "bimo" and "bimu" reach it; "lid" and "lip" do not.
_NEAR_SPELLING = 75
_EXTENDED = 0.5


def similar_pairs(
    old: pa.Table, free: pa.Table, new: pa.Table, waiting: pa.Table
) -> tuple[pa.Array, pa.Array]:
    """Rows of `free` and of `waiting` nodes, in pairs. Each node of a pair is the other's best.

    `old` and `new` are the whole outlines. Only nodes with the same scope and slot are compared.
    """
    free, waiting = (
        x.select(["row", "scope"]).append_column("group", mixed(x["scope"], x["slot"])).drop_null()
        for x in (free, waiting)
    )
    free = free.filter(is_in(free["group"], waiting["group"]))
    waiting = waiting.filter(is_in(waiting["group"], free["group"]))
    before, after = _texts(old, free["row"]), _texts(new, waiting["row"])
    candidates = _candidates(free, before, waiting, after)
    scores = {(a, b): score for a, b in candidates if (score := likeness(before[a], after[b]))}
    pairs = sorted(mutually_best(scores))
    return pa.array([a for a, _ in pairs], pa.int64()), pa.array([b for _, b in pairs], pa.int64())


def _texts(nodes: pa.Table, rows: pa.ChunkedArray) -> defaultdict[int, _Texts]:
    """The words and texts of each of these nodes, and of its descendants."""
    found: defaultdict[int, _Texts] = defaultdict(dict)
    level, tops, is_below = nodes.take(rows), strings(rows), False
    while len(level):
        texts = level["text"]
        if is_below:
            is_strict = is_in(nodes["label"].take(tops), _TOLD_BY_WORDS)
            texts = pc.if_else(pc.and_not(is_strict, is_in(level["label"], WORDED)), NULL, texts)
        columns = (tops, level["name"], texts)
        for top, name, text in zip(*(column.to_pylist() for column in columns), strict=True):
            if text:
                found[top][name] = text
        places = pc.if_else(nodes["is_live"], index_in(nodes["up"], level["row"]), None)
        level, is_below = nodes.filter(pc.is_valid(places)), True
        tops = strings(tops.take(places.drop_null()))
    return found


def _candidates(
    free: pa.Table, before: dict[int, _Texts], waiting: pa.Table, after: dict[int, _Texts]
) -> Iterator[tuple[int, int]]:
    """Records that share a text, and the children of one parent."""
    holders = defaultdict(list)
    for row, sign in _signs(free, before):
        holders[sign].append(row)
    for row, sign in _signs(waiting, after):
        if len(holders.get(sign, ())) <= MOST_CANDIDATES:
            yield from ((other, row) for other in holders.get(sign, ()))


def _signs(nodes: pa.Table, texts: dict[int, _Texts]) -> Iterator[tuple[int, tuple[int, str]]]:
    for row, scope, group in zip(*(column.to_pylist() for column in nodes.columns), strict=True):
        yield from ((row, (group, text)) for text in texts[row].values())
        if scope >= 0:
            yield row, (group, "")


def likeness(old: _Texts, new: _Texts) -> float:
    """Score two nodes: above 0 if most texts of the shorter are the same, or the rest nearly so."""
    shared = old.keys() & new.keys()
    if not (old and new):
        return 0
    if 2 * len(shared) > min(len(old), len(new)):
        return 1 + len(shared) / len(old | new)
    a, b = (" ".join(sorted(x[key] for key in x.keys() - shared)).casefold() for x in (old, new))
    # "1 person" and "2 person" are spelled nearly alike, and differ wholly.
    if re.findall(r"\d+", a) != re.findall(r"\d+", b):
        return 0
    is_extended = {*a.split()} <= {*b.split()} or {*b.split()} <= {*a.split()}
    ratio = fuzz.ratio(a, b)
    # "cooking pot" and "pot lid" extend "pot" equally well, so neither of them is it.
    return ratio / 100 if ratio >= _NEAR_SPELLING else _EXTENDED * is_extended


def mutually_best(scores: Mapping[tuple[_Node, _Node], float]) -> set[tuple[_Node, _Node]]:
    """The pairs that are the best of both their nodes, with no other pair equally good."""
    return _best(scores, 0) & _best(scores, 1)


def _best(scores: Mapping[tuple[_Node, _Node], float], side: int) -> set[tuple[_Node, _Node]]:
    ranked = defaultdict(list)
    for pair, score in scores.items():
        ranked[pair[side]].append((score, pair))
    tops = (sorted(found, key=itemgetter(0), reverse=True)[:2] for found in ranked.values())
    return {top[0][1] for top in tops if len(top) == 1 or top[0][0] > top[1][0]}
