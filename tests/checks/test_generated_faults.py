"""What `check` finds in generated documents, against what lxml finds in them."""

import re
from ast import literal_eval
from itertools import islice

import pytest
from documents import seeded_documents
from hypothesis import settings
from lxml import etree
from support import saved


def olif_ids(root):
    """Each ID with its kind and line. Of two IDs of one kind in an entry, the first counts."""

    def first(entry, path, name):
        given = (pair for element in entry.iterfind(path) for pair in element.items())
        return next((value for key, value in given if key.lower() == name.lower()), None)

    for entry in root.iterfind("{*}body/{*}entry"):
        others = [
            first(entry, "{*}mono", "MonoUniversalId"),
            first(entry, "{*}mono/{*}keyDC", "KeyDCUserId"),
            first(entry, "{*}mono/{*}keyDC", "KeyDCUniversalId"),
        ]
        # An entry with no user ID of its own goes by the first of its other IDs.
        if (own := first(entry, "{*}mono", "MonoUserId")) is None:
            own = next(filter(None, others), None)
        for kind, id_ in enumerate((own, *others, entry.get("EntryUserId"))):
            yield kind, id_, entry.sourceline


def lift_ids(root):
    """Entries and senses share their ids."""

    def senses(parent, name):
        for sense in parent.iterfind(name):
            yield sense
            yield from senses(sense, "subsense")

    for entry in root.iterfind("entry"):
        yield "guid", entry.get("guid"), entry.sourceline
        for word in (entry, *senses(entry, "sense")):
            yield "id", word.get("id"), word.sourceline


def repeated_ids(document, ids_in):
    """Each ID that was given before, with its line and the line where it was first given."""
    first, repeats = {}, set()
    for kind, id_, line in ids_in(etree.fromstring(document)):
        if id_ and (kind, id_) in first:
            repeats.add((id_, line, first[kind, id_]))
        first.setdefault((kind, id_), line)
    return repeats


@pytest.mark.seeded
@pytest.mark.parametrize(("root", "ids_in"), [("olif", olif_ids), ("lift", lift_ids)])
def test_just_the_repeated_ids_are_found_and_every_finding_has_a_remedy(store, root, ids_in):
    count = max(settings().max_examples // 4, 6)
    faulty = (x for x in seeded_documents(root, 100 * count) if repeated_ids(x, ids_in))
    documents = dict.fromkeys((*seeded_documents(root, count), *islice(faulty, count)))
    files = {f"d{n}.xml": document for n, document in enumerate(documents)}
    expected = {(name, *found) for name, x in files.items() for found in repeated_ids(x, ids_in)}
    assert len(expected) >= count

    store.load(*(saved(document, name) for name, document in files.items()))
    rows, found = store.check(), set()
    for row in (row for row in rows if row["code"] == "duplicate-id"):
        said = re.search(r"the (?:ID|id|guid) (.+) is also used on line (\d+);", row["message"])
        found.add((row["file"], literal_eval(said[1]), row["line"], int(said[2])))
    assert found == expected
    assert [row["message"] for row in rows if "; " not in row["message"]] == []
