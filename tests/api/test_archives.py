"""A zip archive comes back whole, and a plain LIFT file is packed with its media."""

import re
import shutil
import tracemalloc
import zipfile
from pathlib import Path
from random import Random

import pytest
from support import (
    IS_WINDOWS,
    OLIF,
    SWAHILI,
    TREES,
    assert_same,
    corpus,
    form,
    gloss,
    lift,
    lift_entry,
    pick,
    saved,
    zipped,
)

from termgraph import InputError, StoreError
from termgraph.storage import retention

SOUND = b"RIFF" + Random(0).randbytes(5000)
PROJECT = {
    "P/": b"",
    "P/swahili.lift": SWAHILI.read_bytes(),
    "P/SWAHILI.LIFT-RANGES": SWAHILI.with_suffix(".lift-ranges").read_bytes(),
    "P/audio/mbwá 犬.wav": SOUND,
    # On Windows, Python turns each backslash in a member's name into a slash.
    "P/audio/copy.wav" if IS_WINDOWS else "P\\audio\\copy.wav": SOUND,
    "P/audio/silence.wav": b"RIFF" + bytes(2 << 20),
    "P/WritingSystems/sw.ldml": b"<ldml/>\r\n",
    "P/swahili.lift.bak": b"<lift/>",
    "P/empty/": b"",
    "P/nothing.txt": b"",
    "P/.hg/store": b"history",
}


def unzipped(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def stored(store):
    return sorted(store.path.glob("attachments/??/*"), key=lambda path: path.stat().st_size)


def test_every_member_comes_back_with_the_edits_though_the_archive_is_gone(store):
    assert [x.count for x in store.load(zipped(PROJECT, "sent.dat"), name="x").warnings] == [1]
    store.cypher("MATCH (e:Entry {lemma: 'mbwa'}) SET e.lemma = 'jibwa'", write=True)
    assert not store.export("x", "sent.dat").warnings
    edited = unzipped("sent.dat")
    assert b">jibwa<" in edited["P/swahili.lift"]
    assert list((edited | {"P/swahili.lift": SWAHILI.read_bytes()}).items()) == list(
        PROJECT.items()
    )
    Path("sent.dat").unlink()
    store.undo()
    assert not store.export("x", "out.ZIP", strict=True).warnings
    assert unzipped("out.ZIP") == PROJECT


def test_a_plain_export_says_what_it_leaves_out_and_a_conversion_keeps_it(store):
    store.load(zipped(PROJECT))
    [warning] = store.export("x", "out.lift").warnings
    assert (warning.count, ".zip" in warning.kind) == (7, True)
    store.export("x", "out.zip", format="tbx")
    converted = unzipped("out.zip")
    assert converted.keys() ^ PROJECT.keys() == {"P/swahili.tbx", *list(PROJECT)[1:3]}


def test_each_content_is_stored_once_and_goes_with_its_last_revision(store, monkeypatch):
    monkeypatch.setattr(retention, "KEPT_REVISIONS", 1)
    store.load(zipped(PROJECT), zipped({"y.xml": OLIF.read_bytes(), "a.wav": SOUND}, "y.zip"))
    assert len(stored(store)) == 5
    assert stored(store)[-1].stat().st_size < 100_000
    store.drop("x")
    store.load(OLIF)
    assert [path.read_bytes() for path in stored(store)] == [SOUND]


def test_a_recording_is_never_in_memory_whole(store):
    store.load(OLIF)
    store.export("olif", "warm.zip")
    with zipfile.ZipFile("x.zip", "w") as archive:
        archive.write(OLIF, "x.xml")
        archive.writestr("a.mp3", b"ID3" + bytes(30 << 20))
    tracemalloc.start()
    store.load("x.zip")
    store.export("x", "out.zip")
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert (peak < 10 << 20, Path("out.zip").stat().st_size > 30 << 20) == (True, True)


def test_a_damaged_copy_is_never_exported_and_a_load_mends_it(store):
    store.load(zipped({"x.xml": OLIF.read_bytes(), "a.wav": SOUND}))
    stored(store)[0].write_bytes(SOUND[::-1])
    with pytest.raises(StoreError, match=r"copy of a\.wav.*load the archive again"):
        store.export("x", "out.zip")
    assert not Path("out.zip").exists()
    store.load("x.zip")
    store.export("x", "out.zip")
    assert unzipped("out.zip")["a.wav"] == SOUND


def test_a_damaged_recording_stops_the_load_and_leaves_nothing(store):
    with zipfile.ZipFile("x.zip", "w") as archive:
        archive.write(OLIF, "x.xml")
        archive.writestr("good.wav", SOUND[:100])
        archive.writestr("a.wav", SOUND * 3)
    saved(Path("x.zip").read_bytes().replace(SOUND[-9:], bytes(9)), "x.zip")
    with pytest.raises(InputError, match=r"damaged.*a\.wav"):
        store.load("x.zip")
    assert (store.list(), stored(store), list(store.path.rglob("*.json"))) == ([], [], [])


def test_a_name_in_a_code_page_keeps_its_bytes(store):
    name = "собака.wav".encode("cp866")
    zipped({"x.xml": OLIF.read_bytes(), "123456.wav": SOUND, "../up.wav": SOUND})
    [warning] = store.load(
        saved(Path("x.zip").read_bytes().replace(b"123456.wav", name), "x.zip")
    ).warnings
    assert "../up.wav will be exported as up.wav" in str(warning)
    store.export("x", "out.zip")
    assert Path("out.zip").read_bytes().count(name) == 2
    assert list(unzipped("out.zip")) == ["x.xml", name.decode("cp437"), "up.wav"]


def test_a_ranges_file_that_cannot_be_read_comes_back_as_it_was(store):
    members = {"swahili.lift": SWAHILI.read_bytes(), "swahili.lift-ranges": b"<lift-ranges><"}
    store.load(zipped(members))
    store.export("x", "out.zip")
    assert unzipped("out.zip") == members


def test_a_treebank_comes_back_with_its_schemas(store):
    members = {f"t/{file.name}": file.read_bytes() for file in TREES.parent.iterdir()}
    store.load(zipped(members))
    store.export("x", "out.zip")
    assert unzipped("out.zip") == members


def picture(href):
    return f'<illustration href="{href}"/>'


RECORDING = form("e.wav", "qaa-Zxxx-x-audio")
ILLUSTRATED = lift(
    lift_entry(
        "a",
        gloss('<span href="file://others/a%20b.pdf">x</span>')
        + "".join(map(picture, ("Dog.PNG", "pictures\\sub\\b.png", "file:///C:/Users/me/c.png")))
        + "".join(
            map(picture, ("https://example.org/d.png", "../secret.png", ".hidden", "gone.png"))
        ),
        more=f'<pronunciation>{RECORDING}<media href="f.mp3"/></pronunciation>',
    )
)
MEDIA = (
    *("others/a b.pdf", "pictures/Dog.PNG", "pictures/sub/b.png", "pictures/c.png"),
    *("audio/e.wav", "audio/f.mp3", "WritingSystems/qaa.ldml"),
)


def test_a_plain_lift_file_is_packed_with_its_media_and_nothing_else(store):
    for name in (*MEDIA, "../secret.png", ".hidden", "pictures/unused.png"):
        path = Path("project", name.replace("pictures/Dog.PNG", "pictures/dog.png"))
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(name)
    store.load(saved(ILLUSTRATED, "project/x.lift"))
    [warning] = store.export("x", "out.zip").warnings
    assert (warning.example, warning.count) == ("../secret.png", 3)
    packed = unzipped("out.zip")
    assert_same("project/x.lift", saved(packed.pop("x.lift")))
    assert packed == {name: name.encode() for name in MEDIA}

    def missing(name):
        found = (row for row in store.check(name) if row["code"] == "missing-media")
        return [(re.search("the file '(.*?)'", x["message"])[1], x["headword"]) for x in found]

    store.load("out.zip")
    expected = [(name, "a") for name in ("../secret.png", ".hidden", "gone.png")]
    assert missing("x") == missing("out") == expected
    shutil.rmtree("project/audio")
    assert (len(missing("x")), missing("out")) == (5, expected)


def test_dropping_the_only_copy_of_an_archive_warns(store):
    store.load(zipped(PROJECT))
    Path("x.zip").unlink()
    store.export("x", "out.lift")
    assert "only copy" in str(store.drop("x").warnings[0])
    store.undo()
    store.export("x", "out.zip")
    assert not store.drop("x").warnings


@pytest.mark.parametrize("file", corpus("zips/*.zip"))
def test_public_archives(store, file):
    [name] = pick(store.load(file), "name")
    store.export(name, "out.zip")
    before, after = unzipped(file), unzipped("out.zip")
    assert list(before) == list(after)
    for member in before:
        if ".lift" in member:
            assert_same(saved(before[member], "a"), saved(after[member], "b"))
        else:
            assert before[member] == after[member]


def test_an_archive_that_has_the_last_copy_of_a_recording_is_backed_up(store):
    store.load(saved(lift(lift_entry("a", picture("a.png"))), "x.lift"))
    saved("a picture", "a.png")
    store.export("x", "out.zip")
    store.load(saved(lift(lift_entry("b", picture("a.png"))), "x.lift"))
    assert not store.export("x", "out.zip").warnings
    Path("a.png").unlink()
    store.export("x", "out.zip")
    assert unzipped("out.zip.bak")["a.png"] == b"a picture"


def test_a_ranges_file_that_cannot_be_read_is_packed_and_never_taken_for_stored(store):
    ranges = saved("<lift-ranges><", "swahili.lift-ranges")
    store.load(saved(SWAHILI.read_bytes(), "swahili.lift"))
    store.export("swahili", "out.zip")
    store.export("swahili", ranges)
    assert (
        unzipped("out.zip")[ranges.name] == Path(f"{ranges}.bak").read_bytes() == b"<lift-ranges><"
    )
