"""An archive may have names that this system cannot give to files."""

import zipfile

import pytest
from support import SWAHILI, pick, words, zipped

from termgraph import InputError

LIFT, RANGES = SWAHILI.read_bytes(), SWAHILI.with_suffix(".lift-ranges").read_bytes()
SIDE_FILES = [
    *("WritingSystems/con.ldml", "aux/nul", "COM1.txt", "why?.txt", "why*.txt", '<a|"b">.txt'),
    *("Notes.txt", "notes.txt", "é.txt", "e\u0301.txt", "dot.", "space ", "space"),
    *("file", "file/inside.txt", "folder/inside.txt", "folder", "n" * 300, "deep/" * 80 + "a.txt"),
]


def members_of(archive):
    with zipfile.ZipFile(archive) as opened:
        return [(member.filename, opened.read(member)) for member in opened.infolist()]


@pytest.mark.filterwarnings("ignore:Duplicate name")
def test_no_name_of_a_side_file_refuses_an_archive(store):
    side_files = {name: f"About {name}" for name in SIDE_FILES}
    archive = zipped({**side_files, "swahili.lift": LIFT, "swahili.lift-ranges": RANGES})
    with zipfile.ZipFile(archive, "a") as opened:
        opened.writestr("Notes.txt", "The same name again")
    assert not store.load(archive).warnings
    store.export("x", "out.zip")
    assert members_of("out.zip") == members_of(archive)


@pytest.mark.parametrize("stem", ["con/con", "what now?/why?"])
def test_a_lexicon_and_its_ranges_may_have_such_names(store, stem):
    lift = LIFT.replace(b"swahili.lift-ranges", f"{stem}.lift-ranges".encode())
    archive = zipped({f"{stem}.lift": lift, f"{stem}.lift-ranges": RANGES})
    assert not store.load(archive).warnings
    store.export("x", "out.zip")
    assert members_of("out.zip") == members_of(archive)
    store.cypher("MATCH (e:Entry {lemma: 'mbwa'}) SET e.lemma = 'mbwa2'", write=True)
    assert pick(store.lookup("mbwa2"), "lemma") == ["mbwa2"]


@pytest.mark.filterwarnings("ignore:Duplicate name")
@pytest.mark.parametrize("name", ["swahili.lift", "swahili.lift-ranges"])
def test_a_file_that_is_needed_may_not_be_there_twice(store, name):
    archive = zipped({"swahili.lift": LIFT, "swahili.lift-ranges": RANGES})
    with zipfile.ZipFile(archive, "a") as opened:
        opened.writestr(name, "<other/>")
    with pytest.raises(InputError, match=f"x.zip: the archive holds {name} twice"):
        store.load(archive)


def test_a_lexicon_whose_name_is_too_long_is_named(store):
    with pytest.raises(InputError, match=r"nnn\.xml in the archive cannot be unpacked"):
        store.load(zipped({f"{'n' * 300}.xml": words("a").read_bytes()}))
