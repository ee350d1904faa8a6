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
from termgraph.runtime.file_names import with_home
from termgraph.runtime.gc import gc_paused
from termgraph.runtime.progress import Progress
from termgraph.search.lookup import lookup
from termgraph.search.match import choose

if TYPE_CHECKING:
    import rdflib

    from termgraph.output.scan_result import ScanResult

PathLike = str | os.PathLike[str]


class Store(Editing, Comparing):
    """A folder of lexicons. Get one from `termgraph.open`.

    Each method that writes is atomic: it commits one revision, or raises a `TermgraphError` and
    leaves the store as it was. Each method that reads sees the latest revision, whoever wrote it.
    In the examples, `store` holds `examples/olif.xml` and `examples/swahili.lift`.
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
        """Load files, all or none, each as a lexicon named after it. Returns a row for each.

        Loading a file again replaces its lexicon and keeps its ids; if the file has not changed,
        no revision is made. Another file of the same name, or a lexicon with edits that the file
        lacks, needs `replace`. `mapping` is a TOML file of your own names. `encoding` is the one
        that the files are really saved in. `schema_path` has the folders of PML schemas, and
        `options` are those that other formats add, such as a sheet's `columns`.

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
        """Remove a lexicon from the store. Returns its row, and warns of unexported edits.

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
        """Take back the last change, or go back `to` a revision. That is a new revision too.

        >>> store.undo()[0]["action"]
        'undo load olif, swahili'
        """
        return history.undo(self._repo, to)

    def check(self, name: str | None = None, *, ignore: Iterable[str] = ()) -> Rows:
        """Find the faults in one lexicon, or in all. `ignore` names codes to leave out.

        Raises `StoreError` if the store does not exist.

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

        `lang` and `to` are the languages of a source and of its translation, where a file does not
        state them. `translation` is that of `text`. With `all`, every term gets a row. The file
        `-` is standard input. Of several files, those that cannot be read are in the result's
        `errors` and `warnings`. A single one raises `InputError`.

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
        """Write a lexicon from the graph. Returns a row for each file: it, and its companions.

        By default, `format` is RDF or a sheet if the output's suffix says so, else as loaded.
        In another lexical format, the result's warnings say what is lost; with `strict`, any
        loss raises `StoreError` and nothing is written. An output named `.zip` is an archive,
        with the lexicon's media. A file that holds other work is first kept as a backup.

        `lang`, `subject` and `status` each take one value or several, and choose a part. A part
        has no links to what is left out, and does not count as an export of the lexicon's edits.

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
        """Run a Cypher query, with a value in `parameters` for each `$name` in it.

        With `write`, its changes become a new revision, which has the `message` in the log. Raises
        `EditError`, and changes nothing, unless the next export would keep all of them. With the
        engine `neo4j`, the query runs on that server instead, and the store is not touched.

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
        """Find a word's translations, best first, each with its `status` and the reason for it.

        `context` holds facts such as `{"subj": "dog", "dobj.number": "pl"}`, and `text` is the
        sentence for string tests. `all` includes the translations that these exclude.
        `subject` and `lexicon` choose among the word's senses, as in `lookup`.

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
        """List a word's kinds or its parts, or a category's contents; with `up`, the reverse.

        Each node has one row, with its least `depth` and the ids of all its `parents`.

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
        """Run a query of the library, on `cypher`, `sparql` or `neo4j`. With no name, list them.

        The engines give the same rows. Where Ladybug is missing, SPARQL answers in place of Cypher.

        >>> [row["lemma"] for row in store.query("ancestors", word="pony")]
        ['horse', 'animal']
        """
        from termgraph.api.queries import run_library_query

        return run_library_query(self._session, name, engine, parameters)

    def sparql(self, query: str, parameters: Mapping[str, Any] | None = None) -> Rows:
        """Run a SPARQL query on the union of the lexicons. Common prefixes need no declaration.

        Each parameter, a value or a list, fills the query's `VALUES ?name { }`. ASK gives a row
        with `ask`, and CONSTRUCT and DESCRIBE give rows of `subject`, `predicate` and `object`.

        >>> store.sparql("ASK { ?form ontolex:writtenRep 'simba'@sw }")
        Rows([{'ask': True}])
        """
        from termgraph.api.queries import run_sparql

        return run_sparql(self._session, query, parameters or {})

    def sparql_to(self, output: IO[bytes], query: str, *, format: str) -> None:
        """Write a query's result to a binary file, with its language tags and datatypes.

        `format` is an RDF syntax for CONSTRUCT and DESCRIBE; else `json`, `xml`, `csv` or `tsv`.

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
        """Return the IRI that each node's id is added to. Given an IRI, set that one first.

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
        """Return a row of what the server says of the dataset. Set the fields that are given first.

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
        """Serve pages to browse, a read-only SPARQL endpoint, and each IRI, until interrupted.

        A query may take `timeout` seconds, and its result `max_result` megabytes. On loopback, or
        with `allow_hosts`, a request must name a loopback host, the base's, or one of those.
        `root_path`, such as `/terms`, is where a reverse proxy publishes the server.

        >>> store.serve(port=0)  # on any free port, which it prints
        """
        from termgraph.web.addresses import checked_root_path
        from termgraph.web.server import serve
        from termgraph.web.service import Settings

        hosts, root = tuple(allow_hosts), checked_root_path(root_path)
        serve(self._session, Settings(host, port, timeout, cors, max_result, hosts, root))

    def publish(self, name: str, url: str) -> Rows:
        """Replace a lexicon's named graph on a server of the SPARQL Graph Store Protocol.

        Credentials come from `TERMGRAPH_PUBLISH_USERNAME` and `_PASSWORD`, or `_TOKEN`.

        >>> store.publish("olif", "http://localhost:3030/terms/data")[0]["graph"]
        'http://localhost:8000/id/olif.lexicon.olif'
        """
        from termgraph.api.remote import publish

        return publish(self._repo, name, url)

    def neo4j_push(self, name: str) -> Rows:
        """Replace a lexicon in the Neo4j that `NEO4J_URI` names.

        This takes many transactions. If it is interrupted, a pull is refused until a push ends.

        >>> store.neo4j_push("olif")[0]["name"]
        'olif'
        """
        from termgraph.api.remote import push

        return push(self._repo, name)

    def neo4j_pull(self, name: str, *, replace: bool = False) -> Rows:
        """Bring a lexicon back from Neo4j. Raises `EditError` unless its format keeps the edits.

        >>> store.neo4j_pull("olif", replace=True)[0]["entries"]
        28
        """
        from termgraph.api.pull import pull

        return pull(self._session, name, replace)
