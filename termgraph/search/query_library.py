"""The query library: `queries/cypher/NAME.cypher`, each with its purpose and parameters on top.

// What the query is for.
//
// $name (type): What the parameter is.
// $other (type, optional): Left out, it is an empty string or list; or all language tags.

`queries/sparql/NAME.rq` gives the same rows, and has a `VALUES` block for each parameter.
`library_results` finishes the rows of some queries.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

from termgraph.errors import QueryError
from termgraph.indexes.words.index import WordIndex
from termgraph.output.rows import Rows
from termgraph.runtime.notices import Notices
from termgraph.schema.mapping import data_folder, mapping_for
from termgraph.search.languages import tags_for
from termgraph.search.match import Match, choose, closest, find, note_no_match, unknown
from termgraph.text.languages import normalize_languages
from termgraph.text.normalize import normalize_space, spaced_words

_PARAMETER = re.compile(r"// \$(\w+) \(([a-z ]+)(, optional)?\): (.+)")


@dataclass(frozen=True)
class Parameter:
    name: str
    type: str
    optional: bool
    doc: str


@dataclass(frozen=True)
class Query:
    name: str
    purpose: str
    parameters: tuple[Parameter, ...]
    cypher: str

    @property
    def neo4j(self) -> str:
        """The query for Neo4j. Only one that the dialects cannot share has a file of its own."""
        path = data_folder("queries") / "cypher" / "neo4j" / f"{self.name}.cypher"
        return path.read_text("utf-8") if path.exists() else self.cypher

    @property
    def sparql(self) -> str:
        return (data_folder("queries") / "sparql" / f"{self.name}.rq").read_text("utf-8")


@cache
def library() -> dict[str, Query]:
    queries = {}
    for path in sorted((data_folder("queries") / "cypher").glob("*.cypher"), key=lambda p: p.stem):
        text = path.read_text("utf-8")
        found = _PARAMETER.findall(text)
        parameters = tuple(Parameter(name, type_, bool(x), doc) for name, type_, x, doc in found)
        queries[path.stem] = Query(path.stem, text.partition("\n")[0][3:], parameters, text)
    return queries


def catalogue() -> Rows:
    def usage(query: Query) -> list[str]:
        return [f"[{p.name}]" if p.optional else p.name for p in query.parameters]

    rows = ((query.name, usage(query), query.purpose) for query in library().values())
    return Rows(("name", "parameters", "description"), rows)


def query_named(name: str, given: Mapping[str, Any]) -> Query:
    if name not in library():
        raise unknown("query", name, library())
    query = library()[name]
    names = [parameter.name for parameter in query.parameters]
    for key in given:
        if key not in names:
            raise unknown(f"parameter of {name}", key, names)
    for parameter in query.parameters:
        if not parameter.optional and parameter.name not in given:
            raise QueryError(f"{name} needs {parameter.name}=...: {parameter.doc}")
    return query


def bind(
    query: Query, given: Mapping[str, Any], index: Callable[[], WordIndex], notices: Notices
) -> dict[str, Any]:
    """Turn what a user typed into what the store has: its spellings, its language tags."""
    bound = {}
    for parameter in query.parameters:
        value = given.get(parameter.name)
        if parameter.type == "facts":
            bound[parameter.name] = _facts(index(), value or (), notices)
            continue
        if isinstance(value, list):
            raise QueryError(f"{parameter.name} can be given only once")
        text = None if value is None else str(value)
        bound[parameter.name] = _BINDERS[parameter.type](index(), text, notices)
    return bound


def for_neo4j(
    query: Query, given: Mapping[str, Any], bound: Mapping[str, Any], tags: Callable[[], list[str]]
) -> dict[str, Any]:
    """The parameters for Neo4j, which may have words and language `tags` that the store has not."""
    found = dict(bound)
    for parameter in query.parameters:
        value = given.get(parameter.name)
        if parameter.type == "language tags":
            languages = {tag: normalize_languages(tag) for tag in tags()}
            found[parameter.name] = _written_tags(languages, value, Notices())
        elif parameter.type in ("spellings", "category names") and value is not None:
            found[parameter.name] = sorted({*bound[parameter.name], str(value)})
    return found


def for_sparql(query: Query, bound: Mapping[str, Any]) -> dict[str, Any]:
    """The parameters for SPARQL. What is left out is `UNDEF`, as empty `VALUES` give no rows."""
    left_out = (p.name for p in query.parameters if p.type in ("facts", "spellings"))
    return {**bound, **{name: None for name in left_out if not bound[name]}}


def _facts(index: WordIndex, context: Any, notices: Notices) -> list[str]:
    from termgraph.search.context import UserContext

    facts = UserContext(index, context, notices).facts(None, mapping_for("olif"))
    return [f"{'.'.join(name)}={value}" for name, fact in facts.items() for value in fact.values]


def _spellings(kind: str, index: WordIndex, word: str | None, notices: Notices) -> list[str]:
    def wanted(match: Match) -> bool:
        return match.kind == kind

    if word is None:
        return []
    matches = closest(filter(wanted, find(index, word)))
    if not matches:
        note_no_match(index, word, wanted, notices)
    return sorted({_as_stored(match) or word for match in matches}) or [word]


def _as_stored(match: Match) -> str | None:
    """The lemma if that was typed, since other words may share a root; else the headword."""
    node = match.node
    is_lemma = match.kind == "category" or normalize_space(node.lemma or "") == match.name
    return node.lemma if is_lemma else node.headword


def _languages(index: WordIndex, lang: str | None, notices: Notices) -> list[str]:
    return _written_tags(index.vocabulary["languages"], lang, notices)


def _written_tags(languages: dict[str, str], lang: str | None, notices: Notices) -> list[str]:
    tags = tags_for(lang, languages, notices)
    if tags is None:
        return [*languages, ""]
    return [written for written, tag in languages.items() if tag in tags]


def _data_category(index: WordIndex, name: str | None, _notices: Notices) -> str:
    choices = [*mapping_for("olif").testable.values(), *index.vocabulary["categories"], "string"]
    return choose("data category", name or "", choices)


def _ranges(index: WordIndex, name: str | None, _notices: Notices) -> list[str]:
    """A range's name in lower case; or else those of all the ranges whose elements are subjects."""
    if name is not None:
        return [name.lower()]
    sources = [("lift", None), ("lrec", None), *index.vocabulary["lexicons"].values()]
    return sorted({x for source in sources for x in mapping_for(*source).subject_ranges})


_BINDERS: dict[str, Callable[[WordIndex, str | None, Notices], Any]] = {
    "spellings": partial(_spellings, "headword"),
    "category names": partial(_spellings, "category"),
    "language tags": _languages,
    "range names": _ranges,
    "data category": _data_category,
    "sentence": lambda _index, text, _notices: "" if text is None else spaced_words(text),
    "text": lambda _index, text, _notices: text or "",
}
