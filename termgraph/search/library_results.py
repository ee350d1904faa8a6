"""What `query` does to the rows of some of the library's queries, the same for every engine."""

import json
from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import Any

from termgraph.indexes.words.index import WordIndex
from termgraph.output.rows import Rows
from termgraph.search.concept_names import best_term
from termgraph.search.hierarchy_rows import links_to_the_meeting_point, ranked_ancestors
from termgraph.search.match import spelled
from termgraph.search.replacements import use_instead
from termgraph.text.languages import normalize_language
from termgraph.text.normalize import normalize_space

_COVERAGE = ("lexicon", "subject", "lang", "covered", "total", "percent")
_ALL_LANGUAGES = "*"
_ID_OF = {"headword": "id", "above_headword": "above_id"}


def finished(
    name: str, rows: Rows, bound: Mapping[str, Any], index: Callable[[], WordIndex]
) -> Rows:
    """A query's result, given its rows and the values of its parameters."""
    words = bound.get("word") or bound.get("first") or []
    match name:
        case "ancestors" | "common-ancestor":
            return _in_the_language_of(words, ranked_ancestors(rows), index())
        case "descendants" | "parts":
            return _in_the_language_of(words, rows, index())
        case "path":
            return _in_the_language_of(words, links_to_the_meeting_point(rows), index())
        case "coverage":
            return _with_totals(rows)
        case "deprecated-terms":
            return _with_replacements(rows, index())
    return rows


def _in_the_language_of(words: list[str], rows: Rows, index: WordIndex) -> Rows:
    """Give each concept the headword that `tree` shows it by, in the language that was asked in."""
    senses = [x.node for word in words for x in spelled(index, word) if x.kind == "headword"]
    tags = list(dict.fromkeys(sense.tag for sense in senses))
    foreign = (row for row in rows if normalize_language(row.get("lang")) not in tags)
    ids = [row[column] for row in foreign for column in _ID_OF.values() if column in row]
    if not (tags and ids):
        return rows
    wanted = "kind = 'concept' AND id IN (SELECT value FROM json_each(?))"
    names = {
        x.id: best_term(index, x, tags[0]).headword for x in index.where(wanted, json.dumps(ids))
    }

    def shown(row: dict[str, Any], column: str) -> Any:
        return (column in _ID_OF and names.get(row[_ID_OF[column]])) or row[column]

    return Rows(rows.columns, ([shown(row, column) for column in rows.columns] for row in rows))


def _with_totals(counts: Rows) -> Rows:
    """A row for each of a lexicon's languages in each subject, also where nothing is covered."""
    covered = {(x["lexicon"], x["subject"], x["lang"]): x["covered"] for x in counts}
    languages = defaultdict(set)
    for lexicon, _, lang in covered:
        languages[lexicon].add(lang)
    totals = [(x, y, total) for (x, y, lang), total in covered.items() if lang == _ALL_LANGUAGES]
    rows = (
        (lexicon, subject, lang, count, total, 100 * count // total)
        for lexicon, subject, total in sorted(totals, key=lambda x: (x[0], x[1] is None, x[1]))
        for lang in sorted(languages[lexicon] - {_ALL_LANGUAGES})
        for count in [covered.get((lexicon, subject, lang), 0)]
    )
    return Rows(_COVERAGE, rows)


def _with_replacements(terms: Rows, index: WordIndex) -> Rows:
    """Give each term the replacement that `lookup` gives. Neo4j may have terms that it lacks."""
    headwords = {normalize_space(row["headword"]) for row in terms}
    senses = {match.node.id: match.node for word in headwords for match in spelled(index, word)}
    rows = (
        row | {"use_instead": use_instead(index, senses[row["id"]])} if row["id"] in senses else row
        for row in terms
    )
    return Rows(terms.columns, (tuple(row.values()) for row in rows))
