"""The store object. Heavy modules are imported by the methods that need them."""

import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache, cached_property, partial
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any, Self

from termgraph.api.collection import without_collection
from termgraph.api.indexes import Indexes, scratch_folder
from termgraph.errors import QueryError, StoreError
from termgraph.files import unique_name
from termgraph.notices import Notice, Notices
from termgraph.progress import Progress
from termgraph.questions.finding import choose
from termgraph.questions.index import WordIndex
from termgraph.questions.lookup import lookup
from termgraph.rdf import syntaxes
from termgraph.rows import Rows
from termgraph.store.folder import Folder
from termgraph.store.manifest import Revision, StoredLexicon

if TYPE_CHECKING:
    import rdflib

    from termgraph.api.sparql_indexes import SparqlIndexes
    from termgraph.store.draft import Draft

PathLike = str | os.PathLike[str]
_COUNTS = ("entries", "senses", "concepts", "relations", "transfers")


class Store:
    """A folder of lexicons. Get one from `termgraph.open`.

    Each method that writes is atomic: it commits one revision, or raises a `TermgraphError` and
    leaves the store as it was. Each method that reads sees the latest revision, whoever wrote it.
    """

    def __init__(self, path: PathLike | None = None, *, progress: bool = False) -> None:
        chosen = path or os.environ.get("TERMGRAPH_STORE") or ".termgraph"
        self.path = Path(chosen).expanduser().absolute()
        self._progress = Progress(wanted=progress)
        self._folder = Folder(self.path, self._progress)
        self._indexes = Indexes(self._folder, self._progress)
        self._folder.current()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"termgraph.open({str(self.path)!r})"

    def close(self) -> None:
        """Release the query engines' memory. The store can still be used afterwards."""
        self._indexes.close()
        if "_sparql" in vars(self):
            self._sparql.close()

    def load(
        self,
        *files: PathLike,
        name: str | None = None,
        replace: bool = False,
        mapping: PathLike | None = None,
        schema_path: PathLike | Iterable[PathLike] = (),
    ) -> Rows:
        """Load files, all or none, each as a lexicon named after it. Returns a row for each.

        Loading a file again replaces its lexicon. Another file of the same name, or a lexicon
        that has been edited since, needs `replace`. `mapping` is a TOML file of your own names.
        `schema_path` is the folder or folders of PML schemas that are not beside their instances.
        """
        from termgraph.api.loading import check_replaceable, name_files, read_file, source_of
        from termgraph.formats import detect
        from termgraph.mapping import read_overlay

        if not files:
            raise StoreError("no file was given to load")
        named = name_files([Path(file).expanduser() for file in files], name)
        overlay = None if mapping is None else read_overlay(Path(mapping).expanduser())
        if not replace:
            check_replaceable(self._folder.current(), named)
        notices = {name: Notices(str(path)) for name, path in named.items()}
        given = [schema_path] if isinstance(schema_path, str | os.PathLike) else schema_path
        folders = tuple(Path(folder).expanduser() for folder in given)
        formats = {name: detect(path) for name, path in named.items()}
        with without_collection():
            graphs = {
                n: read_file(named[n], n, overlay, notices[n], self._progress, folders)
                for n in named
            }
        with self._drafting() as draft:
            if not replace:
                check_replaceable(draft.base, named)
            loaded = [
                draft.put(graphs[n], format=formats[n], source=source_of(path), edited=False)
                for n, path in named.items()
            ]
            self._commit(draft, f"load {', '.join(named)}")
        return _summary(loaded, (notice for found in notices.values() for notice in found))

    def list(self) -> Rows:
        """A row for each lexicon, with its counts."""
        return _summary(self._folder.current().lexicons)

    def drop(self, name: str) -> Rows:
        """Remove a lexicon from the store. Returns its row."""
        self._folder.current().lexicon(name)
        with self._drafting() as draft:
            dropped = draft.drop(name)
            self._commit(draft, f"drop {name}")
        return _summary([dropped])

    def export(
        self, name: str, output: PathLike, *, format: str | None = None, strict: bool = False
    ) -> Rows:
        """Write a lexicon from the graph. Returns a row for each file: it, and its companions.

        By default, `format` is RDF if the output's suffix says so, and else as it was loaded.
        In another lexical format, the result's warnings say what is lost; with `strict`, any
        loss raises `StoreError` and nothing is written.
        """
        from termgraph.api.exporting import choose_format, export, export_converted, export_rdf

        revision, path, notices = self._folder.current(), Path(output).expanduser(), Notices()
        lexicon = revision.lexicon(name)
        with without_collection():
            graph = self._folder.read(lexicon)
            native = graph.lexicon["format"]
            format = choose_format(name, native, lexicon.format, format, path)
            if format == native:
                paths = export(graph, path, notices, self._progress)
            elif format in syntaxes.NAMES:
                paths = export_rdf(graph, path, format, revision.base, self._progress)
            else:
                paths = [path]
                notices = export_converted(
                    graph, path, format, revision.base, strict, self._progress
                )
        values = ((name, format, str(path)) for path in paths)
        return Rows(("name", "format", "file"), values, notices)

    def cypher(
        self,
        query: str,
        parameters: Mapping[str, Any] | None = None,
        *,
        write: bool = False,
        engine: str = "cypher",
    ) -> Rows:
        """Run a Cypher query, with a value in `parameters` for each `$name` in it.

        With `write`, its changes become a new revision. Raises `EditError`, and changes nothing,
        unless the next export would keep all of them. With the engine `neo4j`, the query runs on
        that server instead, and the store is not touched.
        """
        if choose("engine", engine, ("cypher", "neo4j")) == "neo4j":
            from termgraph.engines.neo4j.querying import run

            return run(query, parameters or {}, write=write)
        if write:
            return self._write(query, parameters or {})

        from termgraph.engines.ladybug.index import CypherIndex

        index = self._indexes.current(CypherIndex)
        return self._noting_emptiness(index.query(query, parameters or {}))

    def lookup(
        self,
        word: str,
        *,
        lang: str | None = None,
        lexicon: str | None = None,
        subject: str | None = None,
        pos: str | None = None,
        community: str | None = None,
        prefix: bool = False,
        contains: bool = False,
        fuzzy: bool = False,
    ) -> Rows:
        """A row for each sense that has `word` as its headword, another form or a gloss.

        Case, accents and Unicode form are ignored, and exact spellings come first. If nothing
        matches, the result's warnings suggest near misses.
        """
        if prefix + contains + fuzzy > 1:
            raise QueryError("choose one of prefix, contains and fuzzy")
        how = "prefix" if prefix else "contains" if contains else "fuzzy" if fuzzy else "whole"
        return lookup(
            self._words(),
            word,
            how,
            lang=lang,
            lexicon=lexicon,
            subject=subject,
            pos=pos,
            community=community,
        )

    def translate(
        self,
        word: str,
        *,
        from_: str | None = None,
        to: str | None = None,
        context: Mapping[str, str] | Iterable[str] = (),
        text: str | None = None,
        pivot: str | None = None,
        all: bool = False,
    ) -> Rows:
        """A word's translations, best first, each with its `status` and the reason for it.

        `context` holds facts such as `{"subj": "dog", "dobj.number": "pl"}`, and `text` is the
        sentence for string tests. `all` includes the translations that these exclude.
        """
        from termgraph.questions.translate import translate

        return translate(
            self._words(),
            word,
            from_=from_,
            to=to,
            context=context,
            text=text,
            pivot=pivot,
            with_excluded=all,
        )

    def tree(
        self,
        word: str,
        *,
        up: bool = False,
        parts: bool = False,
        categories: bool = False,
        depth: int | None = None,
        lang: str | None = None,
        lexicon: str | None = None,
    ) -> Rows:
        """The kinds of a word, or its parts, or a category's contents; with `up`, the reverse.

        Each node has one row, with its least `depth` and the ids of all its `parents`.
        """
        from termgraph.questions.tree import tree

        with without_collection():
            return tree(
                self._words(),
                word,
                up=up,
                parts=parts,
                categories=categories,
                depth=depth,
                lang=lang,
                lexicon=lexicon,
            )

    def query(
        self, name: str | None = None, /, *, engine: str = "cypher", **parameters: Any
    ) -> Rows:
        """Run a query of the library, on `cypher`, `sparql` or `neo4j`. With no name, list them."""
        from termgraph.questions.library import bind, catalogue, for_neo4j, for_sparql, query_named

        engine = choose("engine", engine, ("cypher", "sparql", "neo4j"))
        if name is None:
            if parameters:
                raise QueryError("parameters were given, but no query's name")
            return catalogue()
        query, notices = query_named(name, parameters), Notices()
        bound = bind(query, parameters, self._words, notices)
        if engine == "sparql":
            rows = self.sparql(query.sparql, for_sparql(query, bound))
        elif engine == "neo4j":
            from termgraph.engines.neo4j.querying import languages, run

            rows = run(query.neo4j, for_neo4j(query, parameters, bound, cache(languages)))
            # What the store lacks is no news if Neo4j has it.
            notices = Notices() if rows or not self._folder.current().lexicons else notices
        else:
            rows = self.cypher(query.cypher, bound)
        rows.warnings = tuple({n.kind: n for n in (*notices, *rows.warnings)}.values())
        return rows

    def sparql(self, query: str, parameters: Mapping[str, Any] | None = None) -> Rows:
        """Run a SPARQL query on the union of the lexicons. Common prefixes need no declaration.

        Each parameter, a value or a list, fills the query's `VALUES ?name { }`. ASK gives a row
        with `ask`, and CONSTRUCT and DESCRIBE give rows of `subject`, `predicate` and `object`.
        """
        from termgraph.engines.oxigraph.querying import run
        from termgraph.engines.oxigraph.values import rows_from, with_values

        result = run(self._sparql.current(), with_values(query, parameters or {}))
        return self._noting_emptiness(rows_from(result))

    def sparql_to(self, output: IO[bytes], query: str, *, format: str) -> None:
        """Write a query's result to a binary file, with its language tags and datatypes.

        `format` is an RDF syntax for CONSTRUCT and DESCRIBE; else `json`, `xml`, `csv` or `tsv`.
        """
        from termgraph.engines.oxigraph.querying import run
        from termgraph.engines.oxigraph.results import formats_for, write_result

        result = run(self._sparql.current(), query)
        formats = formats_for(result)
        write_result(result, formats[choose("format for this query", format, formats)], output)

    def to_rdflib(self) -> "rdflib.Graph":
        """All that SPARQL sees, as one graph in memory. Needs rdflib."""
        from termgraph.api.linked_data import to_rdflib

        revision = self._folder.current()
        return to_rdflib([self._folder.read(x) for x in revision.lexicons], revision.base)

    def base(self, iri: str | None = None) -> str:
        """The IRI that each node's id is added to. Given one, the store uses it from now on."""
        if iri is not None:
            from termgraph.api.linked_data import checked_base

            base = checked_base(iri)
            if base != self._folder.current().base:
                with self._drafting() as draft:
                    draft.base_iri = base
                    self._commit(draft, f"base {base}")
        return self._folder.current().base

    def serve(
        self,
        *,
        host: str = "127.0.0.1",
        port: int = 8000,
        timeout: float = 30,
        cors: bool = False,
        max_result: float = 64,
        allow_hosts: Iterable[str] = (),
    ) -> None:
        """Serve a read-only SPARQL endpoint, and each IRI, until interrupted.

        A query may take `timeout` seconds, and its result `max_result` megabytes. On loopback, or
        with `allow_hosts`, a request must name a loopback host, the base's, or one of those.
        """
        from termgraph.web.server import serve
        from termgraph.web.service import Settings

        serve(self._sparql, Settings(host, port, timeout, cors, max_result, tuple(allow_hosts)))

    def publish(self, name: str, url: str) -> Rows:
        """Replace a lexicon's named graph on a server of the SPARQL Graph Store Protocol.

        Credentials come from `TERMGRAPH_PUBLISH_USERNAME` and `_PASSWORD`, or `_TOKEN`.
        """
        from termgraph.api.remote import publish

        return publish(self._folder, name, url, self._progress)

    def neo4j_push(self, name: str) -> Rows:
        """Replace a lexicon in the Neo4j that `NEO4J_URI` names. This takes many transactions: if
        it is interrupted, a pull is refused until a push has finished."""
        from termgraph.api.remote import push

        return push(self._folder, name, self._progress)

    def neo4j_pull(self, name: str, *, replace: bool = False) -> Rows:
        """Bring a lexicon back from Neo4j. Raises `EditError` unless its format keeps the edits."""
        from termgraph.api.remote import pull

        def check(revision: Revision) -> None:
            if revision.find(name) and not replace:
                raise StoreError(f"the store has a lexicon named {name!r}; use --replace")

        check(self._folder.current())
        notices = Notices()
        graph, source = pull(name, notices, self._progress)
        with self._drafting() as draft:
            check(draft.base)
            pulled = draft.put(graph, format=graph.lexicon["format"], source=source, edited=False)
            self._commit(draft, f"pull {name}")
        return _summary([pulled], notices)

    @cached_property
    def _sparql(self) -> "SparqlIndexes":
        from termgraph.api.sparql_indexes import SparqlIndexes

        return SparqlIndexes(self._folder, self._progress)

    def _noting_emptiness(self, rows: Rows) -> Rows:
        if not self._folder.current().lexicons:
            rows.warnings += (Notice("the store is empty", f"load a file into {self.path}"),)
        return rows

    def _words(self) -> WordIndex:
        return self._indexes.current(WordIndex)

    def _write(self, query: str, parameters: Mapping[str, Any]) -> Rows:
        from termgraph.editing import edited_lexicons
        from termgraph.engines.ladybug.index import CypherIndex
        from termgraph.engines.ladybug.trial import try_write

        if not self._folder.current().lexicons:
            raise StoreError(f"the store {self.path} is empty; load a file before you edit it")
        notices = Notices()
        with (
            self._drafting() as draft,
            scratch_folder(self._folder.indexes / f"{unique_name()}-edit") as scratch,
            without_collection(),
        ):
            index = self._indexes.current(CypherIndex).path
            with self._progress.step("Running the query"):
                rows, after = try_write(index, scratch, query, parameters)
            lexicons = {stored.name: self._folder.read(stored) for stored in draft.base.lexicons}
            edited = edited_lexicons(lexicons, after, scratch, notices, self._progress)
            for name, graph in edited.items():
                old = draft.base.lexicon(name)
                draft.put(graph, format=old.format, source=old.source, edited=True)
            if edited:
                self._commit(draft, f"edit {', '.join(edited)}")
            else:
                notices.add("nothing was changed", "the query left the graph as it was")
        rows.warnings += tuple(notices)
        return rows

    @contextmanager
    def _drafting(self) -> Iterator["Draft"]:
        from termgraph.store.draft import Draft

        with self._folder.writing() as base:
            yield Draft(self._folder, base)

    def _commit(self, draft: "Draft", action: str) -> None:
        from termgraph.engines.ladybug.index import CypherIndex

        draft.commit(action, partial(self._indexes.build, CypherIndex))


def _summary(lexicons: Iterable[StoredLexicon], warnings: Iterable[Notice] = ()) -> Rows:
    values = (
        (x.name, x.format, *(x.counts.get(count, 0) for count in _COUNTS), x.edited)
        for x in lexicons
    )
    return Rows(("name", "format", *_COUNTS, "edited"), values, warnings)
