"""Prints all that users' scripts can depend on, as JSON. To record it for a release, run:

    python tests/surface.py > tests/data/released-surface.json

It describes whichever termgraph Python imports, so `PYTHONPATH` can name an earlier checkout. It
uses only what a user can, and none of the other tests' helpers, so that it runs on any version.
Routes cannot be listed from outside, so a new one has to be added to `REQUESTS`, and a new
command's rows to `json_keys`. Those of `neo4j push` and `pull` need a server, and are left out.
"""

import inspect
import io
import json
import multiprocessing
import os
import re
import runpy
import subprocess
import sys
import tempfile
from ast import literal_eval
from contextlib import chdir, contextmanager, suppress
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from threading import Thread
from urllib.parse import urlsplit

import termgraph

ROOT = Path(__file__).absolute().parent.parent
EXAMPLES = [
    *("olif.xml", "swahili.lift", "pumps.tbx", "glossary.xml", "latin.lrec"),
    "treebank/trees.pml",
]
FILES = [*(ROOT / "examples" / name for name in EXAMPLES), ROOT / "tests/data/rare.lift"]
# Python and Jupyter call these for the user.
SPECIAL = {
    *("__enter__", "__exit__", "__len__", "__iter__", "__getitem__", "__eq__", "__str__"),
    *("_repr_html_", "_repr_svg_"),
}
ASK = "query=ASK%7B%7D"
# A method, a path, the media type that is accepted, and a form.
REQUESTS = [
    *(
        ("GET", path, "text/html", None)
        for path in (
            *("/", "/search?q=dog", "/words?lexicon=olif", "/hierarchy", "/translate", "/query"),
            *("/id/olif.sense.eat", "/ontology", "/no-such-page"),
        )
    ),
    *(
        ("GET", path, "*/*", None)
        for path in (
            *("/suggest?q=do", "/sparql", f"/sparql?{ASK}", "/.well-known/void"),
            *(f"/static/{name}" for name in ("views.css", "site.css", "suggest.js", "icon.svg")),
            *(f"/id/olif.sense.eat?syntax={x}" for x in ("turtle", "ntriples", "jsonld", "rdfxml")),
        )
    ),
    *(("GET", path, "text/turtle", None) for path in ("/", "/id/olif.sense.eat", "/ontology")),
    ("POST", "/sparql", "*/*", ASK),
]


def run_command(arguments):
    with Path("stdout").open("w", encoding="utf-8") as sys.stdout:
        sys.argv = ["termgraph", *arguments]
        runpy.run_module("termgraph", run_name="__main__")


def output_of(*arguments):
    """Each command has its own process, forked from one that has imported the large libraries."""
    processes = multiprocessing.get_context("forkserver")
    processes.set_forkserver_preload(["__main__", "termgraph", "typer", "pyarrow", "pandas"])
    process = processes.Process(target=run_command, args=[list(map(str, arguments))])
    process.start()
    process.join()
    # `check` exits with 1 when it finds an error, and still prints its rows.
    if not (output := Path("stdout").read_text("utf-8")):
        raise RuntimeError(f"termgraph {arguments} printed nothing")
    return output


def signature_of(function):
    """As Python writes it, without annotations. A default that is no literal is put in quotes."""

    def plain(parameter):
        default = parameter.default
        try:
            literal_eval(repr(default))
        except (SyntaxError, ValueError):
            default = default if default is parameter.empty else repr(default)
        return parameter.replace(annotation=parameter.empty, default=default)

    return str(inspect.Signature(list(map(plain, inspect.signature(function).parameters.values()))))


def python_names(store):
    instances = [
        store,
        store.list(),
        termgraph.Notice("kind", "example"),
        termgraph.InputError(Path("file"), "cause"),
    ]
    attributes = {type(x): {*dir(x)} for x in instances}
    found = {}
    for name in termgraph.__all__:
        value = getattr(termgraph, name)
        if not inspect.isclass(value):
            found[name] = signature_of(value) if callable(value) else "attribute"
            continue
        bases = (x for x in value.__mro__[1:] if x.__module__ in ("builtins", "collections.abc"))
        own = (x for x in termgraph.__all__ if getattr(termgraph, x) in value.__mro__[1:])
        found[f"{name}'s ancestry"] = sorted({*own, *(base.__name__ for base in bases)})
        if inspect.isfunction(value.__init__):
            found[name] = signature_of(value)
        for member in sorted(attributes.get(value) or dir(value)):
            held = getattr(value, member, None)
            if inspect.isfunction(held) and (member in SPECIAL or not member.startswith("_")):
                found[f"{name}.{member}"] = "method" if member in SPECIAL else signature_of(held)
            elif not (member.startswith("_") or hasattr(Exception, member)):
                found[f"{name}.{member}"] = "attribute"
    return found


def help_section(text, title):
    """The two columns of each item under the headings of `--help` that start so."""
    sections = re.findall(rf"^{title}[\w ]*:\n((?: .*\n)+)", text, re.MULTILINE)
    for item in re.split(r"\n(?=  \S)", "".join(sections)) if sections else ():
        head, *rest = re.split(r"\s{2,}", item.strip())
        yield head, " ".join(rest)


def commands(*words):
    text, name = output_of(*words, "--help"), " ".join(("termgraph", *words))
    found = {name: "command"}

    def described(kind, explanation):
        default = re.search(r"\[default: ([^;\]]+)", explanation)
        required = re.search(r"\brequired\]", explanation)
        return kind + (f", default {default[1]}" if default else "") + ", required" * bool(required)

    for at, (head, explanation) in enumerate(help_section(text, "Arguments"), 1):
        kind = re.sub(r"[\[\]{}]", "", head.split()[0])
        found[f"{name}: argument {at}"] = described(kind, explanation)
    for head, explanation in help_section(text, "Options"):
        flags = re.findall(r"(?<!\S)--?[\w-]+", head)
        kind = "flag" if head.endswith(flags[-1]) else "takes a value"
        longest = max(flags, key=len)
        found |= {f"{name}: {flag}": f"short for {longest}" for flag in flags}
        found[f"{name}: {longest}"] = described(kind, explanation)
    for command, _ in help_section(text, "Commands"):
        found |= commands(*words, command)
    return found


def magics():
    from IPython.core.interactiveshell import InteractiveShell
    from traitlets.config import Config

    config = Config(HistoryManager={"enabled": False})
    shell = InteractiveShell.instance(config=config, ipython_dir=str(Path("ipython").absolute()))
    cell_magics = shell.magics_manager.magics["cell"]
    built_in, found = set(cell_magics), {}
    shell.run_line_magic("load_ext", "termgraph")
    for name in sorted(cell_magics.keys() - built_in):
        found[f"%%{name}"] = "command"
        for action in cell_magics[name].parser._actions:
            *short, longest = sorted(action.option_strings or [action.dest], key=len)
            kind = "flag" if action.nargs == 0 else "takes a value"
            kind += f", default {action.default}" if action.default else ""
            found |= {f"%%{name}: {flag}": f"short for {longest}" for flag in short}
            found[f"%%{name}: {longest}"] = kind + ", required" * action.required
    return found


def keys_in(value, path=""):
    """`glosses.lang` is the key `lang` of an object, or of those in a list, under `glosses`."""
    if isinstance(value, dict):
        for key, inner in value.items():
            yield path + key
            yield from keys_in(inner, f"{path}{key}.")
    elif isinstance(value, list):
        for inner in value:
            yield from keys_in(inner, path)


@contextmanager
def triple_store():
    """Yields the address of a server that accepts any graph."""

    class Handler(BaseHTTPRequestHandler):
        def do_PUT(self):
            self.rfile.read(int(self.headers.get("Content-Length", 0)))
            self.send_response(204)
            self.end_headers()

        def do_HEAD(self):
            self.do_PUT()

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


def json_keys(store):
    """Each command runs once. The store's methods give the same rows, for many more words."""
    with triple_store() as url:
        runs = [
            *(("list",), ("log",), ("base",), ("query",), ("check",)),
            *(("lookup", "eat"), ("translate", "eat"), ("tree", "bicycle")),
            *(("export", "latin", "--output", "out.lrec"), ("publish", "latin", url)),
            *(("drop", "latin"), ("undo",), ("load", FILES[0])),
        ]
        rows = {words[0]: json.loads(output_of(*words, "--json")) for words in runs}
    lemmas = store.cypher("MATCH (e:Entry) WHERE e.lemma <> '' RETURN DISTINCT e.lemma AS lemma")
    for word in (row["lemma"] for row in lemmas):
        rows["lookup"] += store.lookup(word)
        rows["translate"] += store.translate(word, all=True)
    rows["neighbourhood"] = store.neighbourhood("eat")
    rows["cypher, a path"] = store.cypher("MATCH p = (:Sense)-[:RELATES]->(:Sense) RETURN p")
    rows["cypher, a node and an edge"] = store.cypher("MATCH (n:Sense)-[r:RELATES]->() RETURN n, r")
    rows["sparql, ASK"] = store.sparql("ASK {}")
    rows["sparql, CONSTRUCT"] = store.sparql("CONSTRUCT WHERE { ?s a lime:Lexicon }")
    return {name: sorted(set(keys_in(list(found)))) for name, found in rows.items()}


def query_library(store):
    values, found = {"category": "semType", "to": "de"}, {}
    for query in store.query():
        name, given = query["name"], query["parameters"]
        written = [f"{x[1:-1]}=None" if x.startswith("[") else x for x in given]
        found[name] = f"({', '.join(['*', *written] if written else [])})"
        needed = {x: values.get(x, "dog") for x in given if not x.startswith("[")}
        for engine in ("cypher", "sparql"):
            columns = store.query(name, engine=engine, **needed).columns
            found[f"{name}, columns in {engine}"] = list(columns)
    return found


def check_codes(store):
    """The severities are those of the manual's table, which another test holds to the code."""
    pages = Path(termgraph.__file__).parent.parent.glob("docs/**/*.md")
    text = "".join(page.read_text("utf-8") for page in pages)
    found = dict(re.findall(r"^\| `([a-z-]+)` \| (error|warning) \|", text, re.MULTILINE))
    # This raises an error if one is not a code.
    store.check("latin", ignore=list(found))
    return found


def accepted(attempt):
    """The names that work, of the words in the message about one that does not."""
    try:
        attempt("?")
    except termgraph.TermgraphError as error:
        for name in sorted(set(re.findall(r"[\w-]+", str(error)))):
            with suppress(termgraph.TermgraphError):
                attempt(name)
                yield name


def formats(store):
    def export(lexicon, format_):
        store.export(lexicon, Path(tempfile.mkdtemp(dir="."), "out"), format=format_)

    def results(query):
        return list(accepted(lambda name: store.sparql_to(io.BytesIO(), query, format=name)))

    own = {row["format"]: row["name"] for row in store.list()}
    for format_, lexicon in own.items():
        export(lexicon, format_)
    return {
        "export, as loaded": sorted(own),
        "export, converted": list(accepted(lambda name: export("glossary", name))),
        "sparql, rows": results("SELECT (1 AS ?n) {}"),
        "sparql, triples": results("CONSTRUCT WHERE { ?s a lime:Lexicon }"),
    }


def graph_model(store):
    found = {}
    for table in sorted(store.cypher("CALL show_tables() RETURN *"), key=lambda x: x["name"]):
        name = table["name"]
        properties = store.cypher(f"CALL table_info('{name}') RETURN *")
        found[name] = [f"{row['name']} {row['type']}" for row in properties]
        if table["type"] == "REL":
            pairs = store.cypher(f"CALL show_connection('{name}') RETURN *")
            found[name] += sorted("from {} to {}".format(*row.values()) for row in pairs)
    return found


@contextmanager
def serving():
    """Yields a function that sends a request, and returns its status, media type and body."""

    def send(method, path, accept, form):
        headers = {"Accept": accept}
        headers |= {"Content-Type": "application/x-www-form-urlencoded"} if form else {}
        connection.request(method, path, form, headers)
        with connection.getresponse() as answer:
            return answer.status, answer.headers.get_content_type(), answer.read().decode()

    command = [sys.executable, "-m", "termgraph", "serve", "--port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        try:
            address = urlsplit(server.stderr.readline().split()[-1])
            connection = HTTPConnection(address.netloc, timeout=120)
            yield send
            connection.close()
        finally:
            server.terminate()


def routes(send):
    return {"{} {} for {}".format(*x): "{} {}".format(*send(*x)) for x in REQUESTS}


def rdf_terms(store, send):
    store.export("latin", "out.ttl")
    declared = re.findall(r"^@prefix (\w+):", Path("out.ttl").read_text("utf-8"), re.MULTILINE)
    prefixes = {}
    for prefix in sorted(declared):
        with suppress(termgraph.QueryError):
            prefixes[prefix] = store.sparql(f"SELECT (STR({prefix}:) AS ?iri) {{}}")[0]["iri"]

    def shortened(iri):
        known = (f"{k}:{iri.removeprefix(v)}" for k, v in prefixes.items() if iri.startswith(v))
        return next(known, iri)

    def used(pattern):
        rows = store.sparql(f"SELECT DISTINCT (STR(?x) AS ?iri) {{ {pattern} }}")
        return sorted(shortened(row["iri"]) for row in rows)

    ontology = send("GET", "/ontology", "application/n-triples", None)[2]
    types = re.findall(r"^<(\S+)> <\S+#type> <(\S+)>", ontology, re.MULTILINE)
    return {
        **{f"prefix {prefix}:": iri for prefix, iri in prefixes.items()},
        "default base": store.base(),
        "classes in the examples": used("[] a ?x"),
        "predicates in the examples": used("[] ?x []"),
        "ontology": sorted(f"{shortened(term)} a {shortened(type_)}" for term, type_ in types),
    }


def surface():
    with termgraph.open() as store:
        store.load(*FILES)
        found = {
            "python": python_names(store),
            "commands": commands(),
            "query library": query_library(store),
            "json keys": json_keys(store),
            "check codes": check_codes(store),
            "formats": formats(store),
            "graph": graph_model(store),
        }
        with serving() as send:
            found |= {"routes": routes(send), "rdf": rdf_terms(store, send)}
    return found | {"magics": magics()}


if __name__ == "__main__":
    for variable in list(os.environ):
        if variable.startswith("TERMGRAPH_") or variable.lower().endswith("_proxy"):
            del os.environ[variable]
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        print(json.dumps(surface(), indent=2))
