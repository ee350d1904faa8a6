"""The pages that answer from the word index. Starlette runs each in a thread."""

import re
from collections.abc import Callable
from functools import wraps

from pyoxigraph import NamedNode
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import JSONResponse, Response

from termgraph.errors import QueryError
from termgraph.indexes.words.index import IndexedNode, WordIndex
from termgraph.output.picture import picture
from termgraph.search import browse
from termgraph.search.browse import HIERARCHIES
from termgraph.search.concept_names import best_term
from termgraph.search.full_text import find_in_texts
from termgraph.search.lookup import matched, senses
from termgraph.search.match import check_lexicon, choose, find, once_each
from termgraph.search.neighbourhood import around
from termgraph.search.sense_details import texts
from termgraph.search.translate import translate
from termgraph.search.tree import tree_from
from termgraph.text.languages import normalize_language
from termgraph.text.normalize import search_key
from termgraph.web.addresses import node_address
from termgraph.web.rendering import page
from termgraph.web.service import Service
from termgraph.web.void import iri_or_text

_PAGE, _MOST_SENSES, _MOST_SUGGESTIONS, _LONGEST_WORD = 100, 80, 12, 1000


def _with_index(answer: Callable[[Request, WordIndex], Response]) -> Callable[[Request], Response]:
    @wraps(answer)
    def route(request: Request) -> Response:
        service: Service = request.app.state.service
        return service.words.ask(lambda index: answer(request, index))

    return route


def _field(request: Request, name: str) -> str:
    return request.query_params.get(name, "").strip()


def _language(request: Request) -> str:
    """The standard tag of the language that concepts are to be shown in, if a link names one."""
    return normalize_language(lang) if (lang := _field(request, "lang")) else ""


def home(request: Request) -> Response:
    revision = request.app.state.service.revision()
    dataset = revision.dataset
    credits = {"Publisher": dataset.publisher, "Licence": dataset.license}
    stated = [(name, text, _is_web_address(text)) for name, text in credits.items() if text]
    return page(
        request, "home.html", lexicons=revision.lexicons, title=dataset.title, credits=stated
    )


def _is_web_address(text: str) -> bool:
    is_iri = isinstance(iri_or_text(text), NamedNode)
    return is_iri and text.lower().startswith(("http://", "https://"))


@_with_index
def suggest(request: Request, index: WordIndex) -> Response:
    found = browse.starting_with(index, _field(request, "q"), _MOST_SUGGESTIONS)
    return JSONResponse([word._asdict() for word in found])


@_with_index
def search(request: Request, index: WordIndex) -> Response:
    typed, is_fuzzy = _field(request, "q")[:_LONGEST_WORD], "similar" in request.query_params
    if not search_key(typed):
        return home(request)
    in_texts = find_in_texts(index, typed) if "texts" in request.query_params else []
    matches = once_each(find(index, typed, "fuzzy" if is_fuzzy else "whole") + in_texts)
    words = [match for match in matches if match.kind != "category"]
    longer = browse.starting_with(index, typed, 40) if matches else browse.nearest(index, typed, 40)
    return page(
        request,
        "search.html",
        typed=typed,
        is_fuzzy=is_fuzzy,
        is_full_text="texts" in request.query_params,
        rows=matched(index, words[:_MOST_SENSES]),
        count=len(words),
        categories=[match.node._asdict() for match in matches if match.kind == "category"],
        others=[word for word in longer if search_key(word.text) != search_key(typed)],
    )


@_with_index
def words(request: Request, index: WordIndex) -> Response:
    lexicon, start = request.query_params.get("lexicon", ""), _field(request, "from")
    check_lexicon(index, lexicon)
    found = browse.headwords_from(index, lexicon, start, 2 * _PAGE + 1)
    shown, rest = found[: 2 * _PAGE], found[2 * _PAGE :]
    return page(request, "words.html", lexicon=lexicon, start=start, words=shown, rest=rest)


def node(request: Request, id_: str) -> Response | None:
    """The page of a word, a concept or a category. None for any other node."""

    def answer(index: WordIndex) -> Response | None:
        found = browse.node_with_id(index, id_)
        if found is None or found.kind == "section":
            return None
        if found.kind == "category":
            return _level_page(request, index, "categories", found)
        return _word_page(request, index, found)

    service: Service = request.app.state.service
    return service.words.ask(answer)


def _word_page(request: Request, index: WordIndex, found: IndexedNode) -> Response:
    own = browse.senses_of(index, found)
    is_concept = found.kind == "concept"
    named = best_term(index, found, _language(request)) if is_concept else found
    roots = [named] if is_concept else own
    edges = around(index, roots)
    trees = [
        (hierarchy, up, rows)
        for hierarchy in HIERARCHIES[:2]
        for up in (True, False)
        if len(rows := tree_from(index, roots, hierarchy, up=up, depth=None if up else 1)) > 1
    ]
    entry = next(iter(index.where("n = ?", found.entry)), None)
    has_one_concept = len(own) == 1 and not is_concept
    return page(
        request,
        "concept.html" if is_concept else "entry.html",
        node=found,
        named=named,
        about=texts(index, found) if is_concept else None,
        rows=senses(index, own[:_MOST_SENSES]),
        count=len(own),
        entry=entry if entry and len(browse.senses_of(index, entry)) > 1 else None,
        concepts=index.where("n = ?", own[0].own_concept) if has_one_concept else (),
        picture=picture(edges, lambda id_: node_address(request, id_)) if edges else None,
        trees=trees,
    )


def not_found(request: Request, id_: str) -> Response:
    """The page for an unknown id. It offers words that start like the word in the id."""
    guess = re.split(r"[~_]", id_.split(".")[min(2, id_.count("."))])[0]
    similar = request.app.state.service.words.ask(lambda x: browse.nearest(x, guess, 12))
    message = f"no lexicon in the store has the node {id_}"
    return page(request, "failure.html", 404, message=message, code=404, similar=similar)


@_with_index
def hierarchy(request: Request, index: WordIndex) -> Response:
    id_, asked = _field(request, "node"), _field(request, "of")
    parent = browse.node_with_id(index, id_) if id_ else None
    if id_ and parent is None:
        return not_found(request, id_)
    used = (name for name in HIERARCHIES if browse.is_used(index, name, parent))
    name = choose("hierarchy", asked, HIERARCHIES) if asked else next(used, HIERARCHIES[0])
    return _level_page(request, index, name, parent)


def _level_page(
    request: Request, index: WordIndex, name: str, parent: IndexedNode | None
) -> Response:
    if not re.fullmatch("[0-9]{0,9}", start_field := _field(request, "start")):
        raise HTTPException(400, "start must be a number")
    start = int(start_field or 0)
    below = browse.level(index, name, parent, slice(start, start + _PAGE + 1), _language(request))
    above = tree_from(index, [parent], name, up=True, depth=None) if parent else ()
    first_branch = [row for at, row in enumerate(above) if row["depth"] == at]
    return page(
        request,
        "hierarchy.html",
        name=name,
        names=HIERARCHIES,
        lang=_field(request, "lang"),
        languages=index.vocabulary["languages"],
        node=parent,
        about=texts(index, parent) if parent and parent.kind == "category" else None,
        path_down=first_branch[:0:-1],
        below=below[:_PAGE],
        earlier=max(start - _PAGE, 0) if start else None,
        later=start + _PAGE if len(below) > _PAGE else None,
    )


@_with_index
def translation(request: Request, index: WordIndex) -> Response:
    names = ("word", "from", "to", "subject", "context", "text")
    fields = {name: _field(request, name) for name in names}
    facts = map(str.strip, re.split("[;\n]", fields["context"]))
    rows, error = None, None
    try:
        if fields["word"]:
            rows = translate(
                index,
                fields["word"][:_LONGEST_WORD],
                from_=fields["from"] or None,
                to=fields["to"] or None,
                context=[fact for fact in facts if fact],
                text=fields["text"] or None,
                pivot=None,
                with_excluded=True,
                subject=fields["subject"] or None,
            )
    except QueryError as refusal:
        error = str(refusal)
    values = {"fields": fields, "rows": rows, "error": error}
    languages = index.vocabulary["languages"]
    return page(request, "translate.html", 400 if error else 200, languages=languages, **values)
