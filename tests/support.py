"""Files, small documents and comparisons that tests share."""

import gzip
import os
import shutil
import subprocess
import sys
import zipfile
from contextlib import closing, contextmanager, nullcontext
from operator import itemgetter
from pathlib import Path
from xml.sax.saxutils import escape

import pytest
from lxml import etree

from termgraph import EditError
from termgraph.api.load.read_file import Options, read_file
from termgraph.formats.base import FormatContext
from termgraph.formats.common.zips import ZipReader, is_archive
from termgraph.formats.registry import format_of
from termgraph.runtime.notices import Notices
from termgraph.runtime.progress import Progress

OFFLINE_CHROMIUM = [
    "--disable-background-networking",
    "--disable-component-update",
    "--no-proxy-server",
]
ROOT = Path(__file__).parent.parent
OLIF = ROOT / "examples" / "olif.xml"
SWAHILI = ROOT / "examples" / "swahili.lift"
PUMPS = ROOT / "examples" / "pumps.tbx"
GLOSSARY = ROOT / "examples" / "glossary.xml"
MULTITERM = ROOT / "examples" / "multiterm.xml"
VALVES = ROOT / "examples" / "valves.csv"
WEATHER = ROOT / "examples" / "weather.xml"
ORCHARD = ROOT / "examples" / "orchard.ttl"
POTTERY = ROOT / "examples" / "pottery.ttl"
LATIN = ROOT / "examples" / "latin.lrec"
TREES = ROOT / "examples" / "treebank" / "trees.pml"
CATEGORIES = ROOT / "tests" / "data" / "categories.olif.xml"
RARE = ROOT / "tests" / "data" / "rare.lift"
# Small model-written files, each with something that is easy to misread.
MEANING = ROOT / "tests" / "data" / "meaning"
IS_WINDOWS = sys.platform == "win32"
IS_WINE = IS_WINDOWS and "WINEPREFIX" in os.environ


def corpus(*patterns):
    """Parameters for a test of the public files in TERMGRAPH_CORPUS."""
    folder = os.environ.get("TERMGRAPH_CORPUS")
    if not folder:
        skip = pytest.mark.skip(reason="TERMGRAPH_CORPUS is not set")
        return [pytest.param(Path("corpus"), marks=[skip, pytest.mark.corpus])]
    files = sorted(file for pattern in patterns for file in Path(folder).glob(pattern))
    files = [file for file in files if "schema" not in file.name or file.suffix == ".rng"]
    assert files, f"TERMGRAPH_CORPUS names {folder}, which holds no {' or '.join(patterns)}"
    return [
        pytest.param(
            file.absolute(), id=f"{file.parent.name}/{file.name}", marks=pytest.mark.corpus
        )
        for file in files
    ]


def slow(*cases):
    """Cases of a test that `make test` leaves out. A tuple is the values of several parameters."""
    values = (case if isinstance(case, tuple) else (case,) for case in cases)
    return [pytest.param(*case, marks=pytest.mark.slow) for case in values]


def keys(word, lang="en", pos="noun", subject="general", reading="1"):
    language = f"<language>{lang}</language>" if lang else ""
    return (
        f"<keyDC><canForm>{word}</canForm>{language}<ptOfSpeech>{pos}</ptOfSpeech>"
        f"<subjField>{subject}</subjField><semReading>{reading}</semReading></keyDC>"
    )


def entry(word, more="", *, mono="", id=None, attributes="", **others):
    id_attribute = f' MonoUserId="{id}"' if id else ""
    return (
        f"<entry{attributes}><mono{id_attribute}>{keys(word, **others)}{mono}</mono>{more}</entry>"
    )


def link(type_, target):
    return f'<crossRefer CrTarget="{target}"><crLinkType>{type_}</crLinkType></crossRefer>'


def restriction(context, category, value):
    kind = f"<testType>DATACAT</testType><testDC>{category}</testDC>"
    test = f"{kind if category else '<testType>STRING</testType>'}<testValue>{value}</testValue>"
    return (
        f"<trRestrict><contextStmt><context>{context}</context></contextStmt>"
        f"<testStmt><test>{test}</test></testStmt></trRestrict>"
    )


def op(name):
    return f"<logOp>{name}</logOp>"


def statement(words):
    """`A OR ( B C )` as restrictions on the subject's canonical form."""
    signs = {"(": "<trRestrictStmt>", ")": "</trRestrictStmt>"}
    signs |= {word: f"<logOp>{word}</logOp>" for word in ("AND", "OR", "NOT", "XOR")}
    return "".join(signs.get(w) or restriction("subj", "canForm", w) for w in words.split())


def change(context, type_, pos="", value=""):
    details = f"<changePOS>{pos}</changePOS>" * bool(pos)
    details += f"<changeValue>{value}</changeValue>" * bool(value)
    return (
        f"<structChange><contextStmt><context>{context}</context></contextStmt>"
        f"<changeType>{type_}</changeType>{details}</structChange>"
    )


def mono(group, **categories):
    elements = "".join(f"<{name}>{value}</{name}>" for name, value in categories.items())
    return f"<monoDC><{group}>{elements}</{group}></monoDC>"


def hierarchy(*links, type_="has-hyperonym"):
    """An OLIF file from pairs of words, the lower first."""
    words = dict.fromkeys(word for pair in links for word in pair)
    return olif(
        *(entry(w, "".join(link(type_, b) for a, b in links if a == w), id=w) for w in words)
    )


def transfer(word, restricted="", more="", lang="de", **others):
    statement = f"<trRestrictStmt>{restricted}</trRestrictStmt>" if restricted else ""
    return f"<transfer>{keys(word, lang, **others)}{statement}{more}</transfer>"


MARKUP = "<img src=x onerror=alert(1)>\"'</svg></title><script>alert(2)</script>"
SCRIPT_LINK = "javascript:alert(3)"


def hostile_olif():
    """Markup wherever a lexicon can have text, and a word with hundreds of neighbours."""
    odd = escape(MARKUP, {'"': "&quot;"})
    links = link("has-hyperonym", "hub") + link(odd, "script")
    links += transfer(odd, restriction("subj", "canForm", odd), lang=odd)
    details = mono("monoSem", definition=odd) + f"<generalDC><note>{odd}</note></generalDC>"
    concept = f' ConceptUserId="{odd}"'
    return olif(
        entry(odd, links, mono=details, id="odd", attributes=concept, pos=odd, subject=odd),
        entry(SCRIPT_LINK, link("has-hyperonym", "odd"), id="script", attributes=concept),
        entry("بيت", mono=mono("monoSem", definition="مكان للسكن."), id="house", lang="ar"),
        entry("hub", id="hub"),
        *(entry(f"spoke {n:03}", link("has-hyperonym", "hub")) for n in range(400)),
    )


def olif(*entries):
    return '<olif OlifVersion="2.1"><body>\n' + "\n".join(entries) + "\n</body></olif>"


def form(text, lang="en"):
    return f'<form lang="{lang}"><text>{text}</text></form>'


def lift(*entries, header="", version="0.13"):
    return f'<lift version="{version}">{header}\n' + "\n".join(entries) + "\n</lift>"


def lift_entry(word, *senses, more="", lang="qaa"):
    """Each sense is given as its content, and has the id of its entry with its number."""
    numbered = (f'<sense id="{word}{n}">{content}</sense>' for n, content in enumerate(senses, 1))
    unit = f"<lexical-unit>{form(word, lang)}</lexical-unit>"
    return f'<entry id="{word}">{unit}{more}{"".join(numbered)}</entry>'


def gloss(text, lang="en"):
    return f'<gloss lang="{lang}"><text>{text}</text></gloss>'


def term(text, status=None, more=""):
    note = f'<termNote type="administrativeStatus">{status}</termNote>' if status else ""
    return f"<tig><term>{text}</term>{note}{more}</tig>"


def concept(more="", **sections):
    """Each keyword is a language, with `_` for `-`, and its value a word or `term` elements."""
    terms = {lang: x if x.startswith("<") else term(x) for lang, x in sections.items()}
    parts = (f'<langSet xml:lang="{k.replace("_", "-")}">{x}</langSet>' for k, x in terms.items())
    return f"<termEntry>{more}{''.join(parts)}</termEntry>"


def descrip(type_, text):
    return f'<descrip type="{type_}">{text}</descrip>'


def tbx(*concepts):
    return "<martif><text><body>\n" + "\n".join(concepts) + "\n</body></text></martif>"


def saved(text, name="x.xml"):
    """Write a document into the test's own folder."""
    Path(name).write_bytes(text.encode() if isinstance(text, str) else text)
    return Path(name).absolute()


def words(*lemmas, name="x.xml"):
    return saved(olif(*map(entry, lemmas)), name)


def zipped(members, name="x.zip"):
    with zipfile.ZipFile(name, "w", zipfile.ZIP_DEFLATED) as archive:
        for member, data in members.items():
            archive.writestr(member, data)
    return Path(name)


def read(path, overlay=None):
    """A file's graph and warnings, without a store."""
    notices = Notices()
    with closing(ZipReader(path)) if is_archive(path) else nullcontext(path) as source:
        return read_file(source, "x", Options(overlay), notices, Progress()).graph, list(notices)


def rewrite(path, output):
    graph = read(path)[0]
    format_of(graph).write(FormatContext.of(graph, output), graph.stated())
    return output


def limited(name, most):
    """For `preexec_fn`: a limit on a resource, such as RLIMIT_AS. None except on Linux."""
    if sys.platform != "linux":
        return None
    import resource

    return lambda: resource.setrlimit(getattr(resource, name), (most, most))


def fill_the_disk_at(size):
    """For `preexec_fn`: writing past this size fails, as it does on a full disk."""
    return limited("RLIMIT_FSIZE", size) or pytest.skip("this system cannot limit a file's size")


def run(*arguments, **options):
    command = [sys.executable, "-m", "termgraph", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120, **options)
    assert "Traceback" not in done.stderr
    return done


@contextmanager
def serving(store, *options):
    """Yields the endpoint's address."""
    command = [sys.executable, "-m", "termgraph", "serve", "--port", "0", "--store", store.path]
    with subprocess.Popen([*command, *options], stderr=subprocess.PIPE, text=True) as server:
        try:
            yield server.stderr.readline().removeprefix("Serving ").strip()
        finally:
            server.terminate()
        assert "Traceback" not in server.stderr.read()


def column(rows):
    return [value for row in rows for value in row.values()]


def pick(rows, *names):
    """These columns of each row; of one column, the bare values."""
    return list(map(itemgetter(*names), rows))


def parse(path):
    parser = etree.XMLParser(resolve_entities=False, no_network=True)
    data = Path(path).read_bytes()
    return etree.fromstring(gzip.decompress(data) if data[:2] == b"\x1f\x8b" else data, parser)


def _events(node):
    if not isinstance(node.tag, str):
        yield "aside", getattr(node, "target", ""), node.text
        return
    yield "open", node.prefix, node.tag, sorted(node.attrib.items())
    pieces = [node.text or "", *(child.tail or "" for child in node)]
    is_text = node.tag in ("text", "span") or any(piece.strip(" \t\r\n") for piece in pieces)
    for piece, child in zip(pieces, [*node, None], strict=True):
        if piece and is_text:
            yield "text", piece
        if child is not None:
            yield from _events(child)
    yield "close", node.tag


def canonical(path):
    """All of a document but its indentation and encoding."""
    if Path(path).read_bytes().startswith(b"Title"):
        return Path(path).read_text("utf-8").splitlines()
    root = parse(path)
    top = [*reversed(list(root.itersiblings(preceding=True))), root, *root.itersiblings()]
    return [root.getroottree().docinfo.doctype, *(e for node in top for e in _events(node))]


_INDEXED = {}


def _load_for_editing(store, document, edit):
    """Fill an empty store. The Cypher index costs more than an edit, so later tests get a copy."""
    if callable(edit):
        store.load(saved(document))
        return
    if document in _INDEXED:
        shutil.copytree(_INDEXED[document], store.path)
        return
    store.load(saved(document))
    store.cypher("RETURN 1")
    _INDEXED[document] = shutil.copytree(store.path, store.path.with_name("as loaded"))


def _edited(store, edit):
    return edit(store) if callable(edit) else store.cypher(edit, write=True)


def assert_edit(store, document, edit, *replacements):
    """After the edit, the export is the document with these pairs of old and new text.

    An edit is a Cypher query, or a function of the store, such as `methodcaller("remove", "dog")`.
    """
    _load_for_editing(store, document, edit)
    rows = _edited(store, edit)
    for old, new in zip(replacements[::2], replacements[1::2], strict=True):
        assert old in document
        document = document.replace(old, new)
    store.export("x", "actual.xml")
    assert_same(saved(document, "expected.xml"), "actual.xml")
    return rows


def assert_refused(store, document, edit, message):
    _load_for_editing(store, document, edit)
    manifest = (store.path / "termgraph.json").read_bytes()
    with pytest.raises(EditError, match=message):
        _edited(store, edit)
    assert (store.path / "termgraph.json").read_bytes() == manifest


def assert_same(expected, actual):
    before, after = canonical(expected), canonical(actual)
    for at, (a, b) in enumerate(zip(before, after, strict=False)):
        assert a == b, f"after {before[max(at - 4, 0) : at]}"
    assert len(before) == len(after)
