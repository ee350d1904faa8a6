"""Asks Oxigraph's parser about a query's text, since it gives no syntax tree."""

import re
from collections.abc import Iterator

from pyoxigraph import QuerySolutions, Store

from termgraph.rdf.vocabulary import PREFIXES

PROLOGUE = r"(?:\s|#.*|prefix\s*[^\s:]*:\s*<[^>]*>|base\s*<[^>]*>|version\s*\S[\w.-]*\S)*+"
_GAP = r"(?:\s|#.*)*+"
_IRI = r"<[^>]*>|[\w.-]*:(?:[\w.:%-]|\\.)*"
_FROM = re.compile(rf"(?i)from{_GAP}(?P<named>named(?![\w.-]*:))?{_GAP}(?P<iri>{_IRI}){_GAP}")


def syntax_error(query: str, base: str) -> str | None:
    """The query's syntax error, if any. Oxigraph cannot only parse, so this runs it on nothing."""
    try:
        Store().query(query, base_iri=base, prefixes=PREFIXES)
    except SyntaxError as error:
        return str(error)
    return None


def misspelled(keyword: str, query: str, count: int = 0) -> str:
    """The query with the last letter of each `keyword` changed, or of the first `count`."""

    def letter(c: str) -> str:
        return rf"(?:{c}|\\u0{{2,6}}(?:{ord(c):x}|{ord(c.upper()):x}))"

    pattern = f"({''.join(map(letter, keyword[:-1]))}){letter(keyword[-1])}"
    return re.sub(pattern, r"\1q", query, count=count, flags=re.IGNORECASE)


def parses_without(keyword: str, query: str, base: str) -> bool:
    """Whether the query still parses with a keyword misspelled, and so does not use it.

    Oxigraph needs no space around a keyword, so only its own parser can tell where one is.
    Misspelling a word does no harm in a string, an IRI, a name or a comment.
    """
    changed = misspelled(keyword, query)
    return changed == query or syntax_error(changed, base) is None


def with_each_graph_once(query: str, base: str) -> str:
    """Drop each `FROM` and `FROM NAMED` that repeats one, since Oxigraph would double its rows."""
    clauses = list(_dataset_clauses(query, base))
    if len(clauses) < 2:
        return query
    graphs = _resolved([clause["iri"] for clause in clauses], query, base)
    distinct = {(bool(x["named"]), graph): x[0] for x, graph in zip(clauses, graphs, strict=True)}
    kept = "".join(f"{clause}\n" for clause in distinct.values())
    return query[: clauses[0].start()] + kept + query[clauses[-1].end() :]


def _dataset_clauses(query: str, base: str) -> Iterator[re.Match[str]]:
    """The clauses stand together, so only the first has to be told from a comment or a name."""
    starts = (word.start() for word in re.finditer("(?i)from", query))
    candidates = filter(None, (_FROM.match(query, start) for start in starts))
    clause = next((x for x in candidates if _is_clause(query, x.start(), base)), None)
    while clause:
        yield clause
        clause = _FROM.match(query, clause.end())


def _is_clause(query: str, start: int, base: str) -> bool:
    """Whether a `FROM` cannot be misspelled, and another may stand before it."""
    before, rest = query[:start], query[start:]
    is_needed = syntax_error(before + misspelled("from", rest, 1), base) is not None
    return is_needed and syntax_error(f"{before}FROM <> {rest}", base) is None


def _resolved(iris: list[str], query: str, base: str) -> list[object]:
    """What prefixed names and relative IRIs stand for in a query."""
    prologue = re.findall(f"(?i)^{PROLOGUE}", query)[0]
    rows = " ".join(f"({at} {iri})" for at, iri in enumerate(iris))
    asked = f"{prologue} SELECT ?iri {{ VALUES (?at ?iri) {{ {rows} }} }} ORDER BY ?at"
    solutions = Store().query(asked, base_iri=base, prefixes=PREFIXES)
    assert isinstance(solutions, QuerySolutions)
    return [solution["iri"] for solution in solutions]
