"""What `query` does to the rows of some of the library's queries, the same for every engine."""

from collections import defaultdict
from collections.abc import Callable

from termgraph.indexes.words.index import WordIndex
from termgraph.output.rows import Rows
from termgraph.search.hierarchy_rows import links_to_the_meeting_point, ranked_ancestors
from termgraph.search.match import spelled
from termgraph.search.replacements import use_instead
from termgraph.text.normalize import normalize_space

_COVERAGE = ("lexicon", "subject", "lang", "covered", "total", "percent")
_ALL_LANGUAGES = "*"


def finished(name: str, rows: Rows, index: Callable[[], WordIndex]) -> Rows:
    match name:
        case "ancestors" | "common-ancestor":
            return ranked_ancestors(rows)
        case "path":
            return links_to_the_meeting_point(rows)
        case "coverage":
            return _with_totals(rows)
        case "deprecated-terms":
            return _with_replacements(rows, index())
    return rows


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
