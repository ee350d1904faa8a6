"""A small model-written termbase that the tests of `scan` share."""

from contextlib import contextmanager

from support import concept, descrip, saved, tbx, term

import termgraph

DO_NOT_TRANSLATE = descrip("Translation needed", "No")


def good(text, more=""):
    return term(text, "preferredTerm-admn-sts", more)


def bad(text, more=""):
    return term(text, "deprecatedTerm-admn-sts", more)


def pos(name):
    return f'<termNote type="partOfSpeech">{name}</termNote>'


def subject(name):
    return descrip("subjectField", name)


LISTS = concept(en=good("allowlist") + bad("whitelist"))
FILE = concept(en="file", de=good("Datei") + bad("File"), fr="fichier")


@contextmanager
def store_of(folder, *concepts):
    with termgraph.open(folder / "store") as store:
        store.load(saved(tbx(*concepts), folder / "terms.tbx"))
        yield store
