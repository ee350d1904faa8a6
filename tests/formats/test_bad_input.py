"""Bad input gets one message with file, line and cause. Nothing is fetched."""

import gzip
import socket
from pathlib import Path

import pytest
from support import OLIF, SWAHILI, column, entry, olif, saved

from termgraph import InputError

TEXT = OLIF.read_text("utf-8")
LAUGHS = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
BAD = {
    "empty": ("", "line 1: the file is empty"),
    "cut short": (
        olif(entry("a"), entry("b"))[:300],
        "line 3: the file is cut short: it ends inside",
    ),
    "only a declaration": ('<?xml version="1.0"?>', "line 1: the file is cut short"),
    "not XML": ("A list of words.\ndog\n", "line 1: this file is not XML"),
    "another format": ("\n<html/>", "line 2: unknown format: the root element is <html>"),
    "ranges alone": ("<lift-ranges/>", "line 1: this file holds only LIFT ranges"),
    "an archive": (b"PK\x03\x04", "the zip archive is damaged or cut short"),
    "a cut archive": (gzip.compress(b"<olif/>")[:-4], "the gzip archive is damaged or cut short"),
    "a bomb": (
        gzip.compress(b"<olif>" + (b" " * (1 << 20) + b"<a/>") * 40),
        "the archive expands to over 200 times",
    ),
    "a bare ampersand": (olif(entry("a"), entry("R & D")), "line 3: ill-formed XML at column 33"),
    "an unquoted attribute": (olif("<entry x=1/>"), "line 2: .*value has no quotes"),
    "curled quotes": (olif("<entry x=“1”/>"), "line 2: .*curly .* word processor"),
    "one curled quote": (olif('<entry y="0" x="1”>', "</entry>"), "line [23]: .*curly"),
    "curled quotes in the declaration": ("<?xml version=“1.0”?><olif/>", "line 1: .*curly"),
    "doubled quotes": (olif('<entry x=""1""/>'), "line 2: .*doubled, as a spreadsheet"),
    "a vertical tab": (olif(entry("a\x0bb")), "line 2: .*invisible control character"),
    "curled quotes in text are no cause": (olif(entry("a=“b” &")), "line 2: .*a bare & or <"),
    "UTF-8 that says it is Latin-1": (
        '<?xml version="1.0" encoding="ISO-8859-1"?>\n' + olif(entry("é")),
        "line 3: .*it is saved in utf-8; .* --encoding utf-8",
    ),
    "Windows that says it is Latin-1": (
        ('<?xml version="1.0" encoding="ISO-8859-1"?>\n' + olif(entry("œ"))).encode("cp1252"),
        "line 3: .*it is saved in windows-1252",
    ),
    "UTF-8 that says it is UTF-16": (
        '<?xml version="1.0" encoding="UTF-16"?><olif/>',
        "line 1: .*is not saved in it; .*--encoding",
    ),
    "a wrong end tag": (olif("<entry>", "</mono>"), "line 3: .*does not match <entry> of line 2"),
    "two roots": (olif() + "<olif/>", "line 3: ill-formed XML"),
    "wrong bytes": (olif(entry("é")).encode("latin-1"), "line 2: the byte 0xE9 is not valid utf-8"),
    "an unknown encoding": ('<?xml version="1.0" encoding="x"?><olif/>', "line 1: .*not known"),
    "deep nesting": (olif("<a>" * 5000 + "</a>" * 5000), "line 2: .*nested more than 100 deep"),
    "a billion laughs": (
        f'<!DOCTYPE olif [<!ENTITY e0 "ha">{LAUGHS}]>' + olif(entry("&e9;")),
        "line 2: entities expand to more than",
    ),
    "an entity that is not declared": (olif(entry("a"), entry("&nbsp;")), "line 3: .*'nbsp'"),
    "an attribute with an entity of the DTD": (
        '<!DOCTYPE olif SYSTEM "x.dtd">' + olif(*[entry("&a;")] * 200, entry("a", id="&b;")),
        "line 202: an attribute uses the entity &b;",
    ),
    "an entity within itself": (
        '<!DOCTYPE olif [<!ENTITY a "&b;"><!ENTITY b "&a;">]>' + olif(entry("&a;")),
        "line 2: an entity holds itself",
    ),
    "a comment that never ends": (olif("<!-- a", entry("b")), "line 2: .*inside a comment"),
    "cut short in a tag": (
        "<olif>\n<body>\n<entry x='>",
        "line 3: .*inside <body>, opened on line 2",
    ),
    "text after the root": (olif() + "\n\nend\n", "line 5: .*after the end of the root"),
    "lines of text after the root": (olif() + "\nend\n\nend", "line 4: .*after the end"),
    "a comment with one hyphen": (olif("<!- a -->", entry("b")), "line 2: ill-formed XML"),
    "a bare <! in a text": (olif(entry("a <! b"), entry("b")), "line 2: ill-formed XML"),
    "a bare <? in a text": (olif(entry("a <? b"), entry("b")), "line 2: ill-formed XML"),
    "an instruction that never ends": (olif("<?a", entry("b")), "line 2: "),
    "a DOCTYPE in lower case": ("<!doctype olif>\n" + olif(), "line 1: ill-formed XML"),
    "deep nesting, far down": (
        olif("\n" * 70_000 + "<a>" * 300 + "</a>" * 300),
        "line 70002: .*nested more than 100 deep",
    ),
    "an attribute twice": (olif('<entry x="1" x="2"/>'), "line 2: .*x redefined"),
    "a column on the first line": ("<olif>R & D</olif>", "line 1: ill-formed XML at column 10"),
}


@pytest.mark.parametrize("name", BAD)
def test_a_bad_file_makes_no_store(store, name):
    content, message = BAD[name]
    with pytest.raises(InputError, match=f"bad.xml(, |: ){message}"):
        store.load(saved(content, "bad.xml"))
    assert not store.path.exists()


@pytest.mark.parametrize(
    ("path", "cause"), [("none.xml", "No such file|File not found"), (".", "is a folder")]
)
def test_not_a_file(store, path, cause):
    with pytest.raises(InputError, match=cause):
        store.load(path)


def test_one_bad_file_stops_them_all(store):
    store.load(OLIF)
    files = sorted(store.path.rglob("*"))
    with pytest.raises(InputError, match=r"olif\.xml, line"):
        store.load(SWAHILI, saved(TEXT[:5000], "olif.xml"), replace=True)
    assert sorted(store.path.rglob("*")) == files


def test_a_bad_ranges_file_is_the_one_named(store):
    saved("<lift-ranges>\n<range>", "swahili.lift-ranges")
    warning, *_ = (
        x for x in store.load(saved(SWAHILI.read_bytes(), "swahili.lift")).warnings if x.line == 2
    )
    assert (warning.file, "the file is cut short" in warning.example) == (
        "swahili.lift-ranges",
        True,
    )
    assert [row["code"] for row in store.check()] == ["missing-file"]


def test_no_dtd_entity_or_href_is_fetched(store):
    private = saved("private words", "private.txt")
    with socket.create_server(("127.0.0.1", 0)) as server:
        url = f"http://127.0.0.1:{server.getsockname()[1]}"
        entities = f'<!ENTITY a SYSTEM "{private.as_uri()}"><!ENTITY b SYSTEM "{url}/b">'
        doctype = (
            f'<!DOCTYPE lift SYSTEM "{url}/dtd" [{entities}<!ENTITY % c SYSTEM "{url}/c">%c;]>'
        )
        header = f'<header><ranges><range id="r" href="{url}/r"/></ranges></header>'
        sense = '<sense><gloss lang="en"><text>&a;&b;</text></gloss></sense>'
        rows = store.load(
            saved(f'{doctype}<lift version="0.13">{header}<entry>{sense}</entry></lift>')
        )
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()
    assert "an external entity is not fetched" in [warning.kind for warning in rows.warnings]
    assert column(store.cypher("MATCH (t:Text) RETURN t.value")) == ["&a;&b;"]
    store.export("x", "out.xml")
    assert "private words" not in Path("out.xml").read_text("utf-8")
