"""The store object. Heavy modules are imported by the methods that need them."""

import os
from collections.abc import Iterable, Mapping
from functools import partial
from typing import IO, TYPE_CHECKING, Any, Self

from termgraph.api import history
from termgraph.api.comparing import Comparing
from termgraph.api.editing import Editing
from termgraph.api.session import Session
from termgraph.errors import QueryError
from termgraph.output.rows import Rows
from termgraph.runtime.file_names import PathLike, with_home
from termgraph.runtime.gc import gc_paused
from termgraph.runtime.progress import Progress
from termgraph.search.lookup import lookup
from termgraph.search.match import choose

if TYPE_CHECKING:
    import rdflib

    from termgraph.output.scan_result import ScanResult


class Store(Editing, Comparing):
    """A folder of lexicons. `termgraph.open` returns a store.

    A method that writes makes one whole revision, or it raises a `TermgraphError` and leaves the
    store as it was. A method that reads sees the latest revision, whoever wrote it. In the
    examples, `store` holds `examples/olif.xml` and `examples/swahili.lift`.
    """

    def __init__(self, path: PathLike | None = None, *, progress: bool | None = None) -> None:
        chosen = path or os.environ.get("TERMGRAPH_STORE") or ".termgraph"
        self.path = with_home(chosen).absolute()
        self._session = Session(self.path, Progress(wanted=progress))
        self._repo, self._words = self._session.repo, self._session.words
        self._repo.current()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"termgraph.open({str(self.path)!r})"

    def close(self) -> None:
        """Release the query engines' memory. The store can still be used afterwards.

        >>> store.close()
        """
        self._session.close()

    def load(
        self,
        *files: PathLike,
        name: str | None = None,
        replace: bool = False,
        mapping: PathLike | None = None,
        schema_path: PathLike | Iterable[PathLike] = (),
        encoding: str | None = None,
        **options: Any,
    ) -> Rows:
        """Load each file as a lexicon, and return a row for each lexicon.

        If one file cannot be read, no file is loaded. Loading a file again replaces its lexicon and
        keeps the ids. You need `replace` if the lexicon came from another file, or has edits that
        the file lacks.

        `mapping` is a TOML file that says what your own names mean. `encoding` is the encoding that
        the files are saved in. `schema_path` has the folders of PML schemas. `options` are the
        options of single formats, such as `columns` for a sheet.

        >>> store.load("examples/pumps.tbx", name="terms")[0]["concepts"]
        4
        """
        from termgraph.api.load.load_files import load
        from termgraph.api.load.read_file import Options

        overlay = None if mapping is None else with_home(mapping)
        parsed = Options.parse(overlay, encoding, {"schema_path": schema_path, **options})
        paths = [with_home(file) for file in files]
        return load(self._session, paths, name, replace, parsed)

    def list(self) -> Rows:
        """List the lexicons, each with its format and its counts.

        >>> [(row["name"], row["entries"]) for row in store.list()]
        [('olif', 28), ('swahili', 15)]
        """
        return history.summary(self._repo.current().lexicons)

    def drop(self, name: str) -> Rows:
        """Remove a lexicon from the store, and return its row.

        The result has a warning if the lexicon had edits that were never exported.

        >>> store.drop("swahili")[0]["entries"]
        15
        """
        return history.drop(self._repo, name)

    def log(self) -> Rows:
        """List the revisions that are kept, the latest first.

        >>> store.log()[0]["action"]
        'load olif, swahili'
        """
        return history.log(self._repo)

    def undo(self, *, to: int | None = None) -> Rows:
        """Take back the last change, or go to the revision whose number is `to`.

        An undo is itself a new revision.

        >>> store.undo()[0]["action"]
        'undo load olif, swahili'
        """
        return history.undo(self._repo, to)

    def check(self, name: str | None = None, *, ignore: Iterable[str] = ()) -> Rows:
        """Find the faults in one lexicon, or in all lexicons.

        `ignore` has the codes of findings to leave out. Raises `StoreError` if the store does not
        exist.

        >>> store.check("olif")
        Rows([])
        """
        from termgraph.api.check import check

        self._session.require_store()
        codes = [ignore] if isinstance(ignore, str) else ignore
        return self._session.warn_if_empty(check(self._repo, name, codes))

    def scan(
        self,
        *files: PathLike,
        text: str | None = None,
        translation: str | None = None,
        lang: str | None = None,
        to: str | None = None,
        lexicon: str | None = None,
        subject: str | None = None,
        all: bool = False,
        format: str | None = None,
        encoding: str | None = None,
    ) -> "ScanResult":
        """Find deprecated terms and missing translations in files, or in a `text`.

        `lang` is the language of the text, and `to` is the language of its translation. They are
        used where a file does not state its languages. `translation` is the translation of `text`.
        With `all`, correct terms get rows too. The file `-` is standard input.

        The result's `has_faults` says whether a fault was found. If you give one file and it cannot
        be read, the method raises `InputError`. If you give several files, such errors are in the
        result's `errors`, and in its `warnings` too.

        >>> rows = store.scan(text="The dogs eat.", translation="Sie fressen.", lang="en", to="de")
        >>> [(row["code"], row["text"], row["suggestion"]) for row in rows]
        [('missing-translation', 'dogs', 'Hund')]
        """
        from termgraph.api.scan import Options, scan_files, scan_text

        self._session.require_store()
        options = Options(lang, to, lexicon, subject, all, format)
        if bool(files) == (text is not None):
            raise QueryError("give either the files to scan, or a text")
        if text is not None:
            return scan_text(self._session, text, translation, options)
        if translation is not None:
            raise QueryError("a translation goes with a text, and not with files")
        return scan_files(self._session, [with_home(file) for file in files], encoding, options)

    def export(
        self,
        name: str,
        output: PathLike,
        *,
        format: str | None = None,
        strict: bool = False,
        lang: str | Iterable[str] = (),
        subject: str | Iterable[str] = (),
        status: str | Iterable[str] = (),
    ) -> Rows:
        """Write a lexicon to a file, and return a row for each file that was written.

        Without `format`, the lexicon keeps its format, unless `output` has the suffix of a sheet or
        of RDF. After a conversion, the result's warnings say what was lost. With `strict`, any loss
        raises `StoreError`, and nothing is written. An output whose name ends in `.zip` also gets
        the lexicon's media. If the output exists and holds other work, a backup is kept.

        `lang`, `subject` and `status` choose a part of the lexicon. Each takes one value or
        several.

        >>> [row["file"] for row in store.export("swahili", "out.lift")]
        ['out.lift', 'swahili.lift-ranges']
        """
        from termgraph.api.export.export_lexicon import export_lexicon
        from termgraph.api.export.part.selection import Selection

        path, selection = with_home(output), Selection.of(lang, subject, status)
        return export_lexicon(self._repo, name, path, format, strict, selection)

    def cypher(
        self,
        query: str,
        parameters: Mapping[str, Any] | None = None,
        *,
        write: bool = False,
        engine: str = "cypher",
        message: str | None = None,
        untrusted: bool = False,
    ) -> Rows:
        """Run a Cypher query, with a value in `parameters` for each `$name` in the query.

        With `write`, the query's changes become a new revision, and the log shows the `message`. If
        the lexicon's format cannot keep all the changes, the method raises `EditError` and changes
        nothing. With the engine `neo4j`, the query runs on that server, and the store is not used.

        Any query can read and overwrite files, and load extensions, unless it is `untrusted`.

        >>> store.cypher("MATCH (e:Entry {lemma: $word}) RETURN e.lang AS lang", {"word": "simba"})
        Rows([{'lang': 'sw'}])
        """
        from termgraph.api.queries import run_cypher
        from termgraph.dialect.untrusted import refuse_unless_confined

        if untrusted:
            refuse_unless_confined(query)
        if choose("engine", engine, ("cypher", "neo4j")) == "neo4j":
            from termgraph.remote.neo4j.query import run

            return run(query, parameters or {}, write=write)
        if write:
            from termgraph.api.edit.by_query import edit

            return edit(self._session, query, parameters or {}, message)
        return run_cypher(self._session, query, parameters or {})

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
        full_text: bool = False,
    ) -> Rows:
        """Find each sense that has `word` as its headword, as another form or as a gloss.

        Case, accents, tones and Unicode form are ignored, and exact spellings come first.
        `full_text` also finds whole words within definitions, examples, notes and fields. If
        nothing matches, the result's warnings suggest near misses.

        >>> [row["headword"] for row in store.lookup("lion")]
        ['simba']
        """
        ways = {"prefix": prefix, "contains": contains, "fuzzy": fuzzy, "full_text": full_text}
        how, *others = [way for way, is_chosen in ways.items() if is_chosen] or ["whole"]
        if others:
            raise QueryError("choose one of prefix, contains, fuzzy and full_text")
        question = partial(lookup, word=word, how=how, lang=lang, lexicon=lexicon)
        return self._words.ask(partial(question, subject=subject, pos=pos, community=community))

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
        subject: str | None = None,
        lexicon: str | None = None,
    ) -> Rows:
        """Find a word's translations, the best first, each with its `status` and a reason.

        `context` has facts about the sentence, such as `{"subj": "dog", "dobj.number": "pl"}`.
        `text` is the sentence itself, in which idioms are looked for. `all` also gives the
        translations that the context excludes. `pivot` is a third language to translate through.
        `subject` and `lexicon` choose among the word's senses.

        >>> store.translate("eat", to="de", context={"subj": "dog"})[0]["lemma"]
        'fressen'
        """
        from termgraph.search.translate import translate

        question = partial(translate, word=word, from_=from_, to=to, context=context, text=text)
        question = partial(question, pivot=pivot, with_excluded=all)
        return self._words.ask(partial(question, subject=subject, lexicon=lexicon))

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
        """List a word's kinds or its parts, or a category's contents.

        With `up`, the method lists what is above the word instead. Each node has one row.

        >>> [row["lemma"] for row in store.tree("pony", up=True)]
        ['pony', 'horse', 'animal']
        """
        from termgraph.search.tree import tree

        question = partial(tree, word=word, up=up, parts=parts, categories=categories, depth=depth)
        with gc_paused():
            return self._words.ask(partial(question, lang=lang, lexicon=lexicon))

    def neighbourhood(
        self, word: str, *, lang: str | None = None, lexicon: str | None = None
    ) -> Rows:
        """List a word's relations and translations. A notebook shows them as a picture.

        >>> [row["lemma"] for row in store.neighbourhood("pony")]
        ['horse']
        """
        from termgraph.search.neighbourhood import neighbourhood

        return self._words.ask(partial(neighbourhood, word=word, lang=lang, lexicon=lexicon))

    def query(
        self, name: str | None = None, /, *, engine: str = "cypher", **parameters: Any
    ) -> Rows:
        """Run a query of the library. With no name, list the queries.

        `engine` is `cypher`, `sparql` or `neo4j`, and all three give the same rows. If Ladybug is
        not installed, SPARQL answers in place of Cypher.

        >>> [row["lemma"] for row in store.query("ancestors", word="pony")]
        ['horse', 'animal']
        """
        from termgraph.api.queries import run_library_query

        return run_library_query(self._session, name, engine, parameters)

    def sparql(self, query: str, parameters: Mapping[str, Any] | None = None) -> Rows:
        """Run a SPARQL query on all the lexicons. Common prefixes need no declaration.

        Each parameter is a value or a list, and fills the block `VALUES ?name { }` in the query.

        >>> store.sparql("ASK { ?form ontolex:writtenRep 'simba'@sw }")
        Rows([{'ask': True}])
        """
        from termgraph.api.queries import run_sparql

        return run_sparql(self._session, query, parameters or {})

    def sparql_to(self, output: IO[bytes], query: str, *, format: str) -> None:
        """Write a query's result to a binary file, with its language tags and datatypes.

        For CONSTRUCT and DESCRIBE, `format` is an RDF syntax. For other queries, it is `json`,
        `xml`, `csv` or `tsv`.

        >>> with open("senses.ttl", "wb") as file:
        ...     store.sparql_to(file, "DESCRIBE ?s { ?s a ontolex:LexicalSense }", format="turtle")
        """
        from termgraph.indexes.sparql.query import run
        from termgraph.indexes.sparql.results import formats_for, write_result

        result = run(self._session.sparql.current(), query)
        formats = formats_for(result)
        write_result(result, formats[choose("format for this query", format, formats)], output)

    def to_rdflib(self) -> "rdflib.Graph":
        """Copy all that SPARQL sees into one rdflib graph in memory.

        >>> store.to_rdflib().query("ASK { ?form ontolex:writtenRep 'simba'@sw }").askAnswer
        True
        """
        from termgraph.api.linked_data import to_rdflib

        return to_rdflib(self._repo)

    def base(self, iri: str | None = None) -> str:
        """Return the address that each node's IRI starts with. `iri` sets a new address first.

        >>> store.base("https://example.org/terms")
        'https://example.org/terms/'
        """
        if iri is not None:
            from termgraph.rdf.iris import checked_base

            history.set_base(self._repo, checked_base(iri))
        return self._repo.current().base_iri

    def dataset(
        self, *, title: str | None = None, license: str | None = None, publisher: str | None = None
    ) -> Rows:
        """Set the fields that you give, and return the dataset's title, licence and publisher.

        `license` and `publisher` are each an IRI or a text. An empty string removes a field.

        >>> store.dataset(title="Animals")
        Rows([{'title': 'Animals', 'license': None, 'publisher': None}])
        """
        return history.describe_dataset(
            self._repo, title=title, license=license, publisher=publisher
        )

    def serve(
        self,
        *,
        host: str = "127.0.0.1",
        port: int = 8000,
        timeout: float = 30,
        cors: bool = False,
        max_result: float = 64,
        allow_hosts: Iterable[str] = (),
        root_path: str = "",
    ) -> None:
        """Serve the pages, the linked data and a SPARQL endpoint, until you interrupt it.

        A query may take `timeout` seconds, and its result may have `max_result` megabytes.
        `allow_hosts` has further host names that requests may use. `root_path`, such as `/terms`,
        is the path under which a proxy publishes the server.

        >>> store.serve(port=0)  # on any free port, which it prints
        """
        from termgraph.web.addresses import checked_root_path
        from termgraph.web.server import serve
        from termgraph.web.service import Settings

        hosts, root = tuple(allow_hosts), checked_root_path(root_path)
        serve(self._session, Settings(host, port, timeout, cors, max_result, hosts, root))

    def publish(self, name: str, url: str) -> Rows:
        """Send a lexicon to a triple store, where it replaces any named graph of the same name.

        `url` is an endpoint of the SPARQL Graph Store Protocol. To log in, set the variables
        `TERMGRAPH_PUBLISH_USERNAME` and `TERMGRAPH_PUBLISH_PASSWORD`, or else
        `TERMGRAPH_PUBLISH_TOKEN`.

        >>> store.publish("olif", "http://localhost:3030/terms/data")[0]["graph"]
        'http://localhost:8000/id/olif.lexicon.olif'
        """
        from termgraph.api.remote import publish

        return publish(self._repo, name, url)

    def neo4j_push(self, name: str) -> Rows:
        """Copy a lexicon to the Neo4j that `NEO4J_URI` names, in place of any earlier copy.

        If a push is interrupted, a pull is refused until another push has finished.

        >>> store.neo4j_push("olif")[0]["name"]
        'olif'
        """
        from termgraph.api.remote import push

        return push(self._repo, name)

    def neo4j_pull(self, name: str, *, replace: bool = False) -> Rows:
        """Bring a lexicon back from Neo4j, with the edits that were made there.

        Raises `EditError` if the lexicon's format cannot keep those edits.

        >>> store.neo4j_pull("olif", replace=True)[0]["entries"]
        28
        """
        from termgraph.api.pull import pull

        return pull(self._session, name, replace)
