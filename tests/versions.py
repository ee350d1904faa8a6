"""Small versions of a document, compared and merged."""

from support import pick, saved, tbx

import termgraph


def changed(text, *replacements):
    """The text with these pairs of old and new text."""
    for old, new in zip(replacements[::2], replacements[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return text


def with_ids(*concepts):
    """A termbase whose concepts are numbered from c1, as many tools number them."""
    return tbx(*(x.replace(">", f' id="c{n}">', 1) for n, x in enumerate(concepts, 1)))


def told(rows):
    return pick(rows, "change", "lemma", "field", "old", "new")


def diffed(store, old, new):
    return store.diff(saved(old, "old"), saved(new, "new"))


def merged(base, ours, theirs, prefer=None):
    """The rows of `merge_files`, and the text that it leaves. An empty base is none."""
    files = saved(base, "base"), saved(ours, "ours"), saved(theirs, "theirs")
    rows = termgraph.merge_files(*files, prefer=prefer)
    return rows, files[1].read_bytes().decode()


def conflicts(rows):
    return [(row["lemma"], row["reason"]) for row in rows if row["change"] == "conflict"]


def warnings(rows):
    return "\n".join(map(str, rows.warnings))
