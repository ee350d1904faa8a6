"""Makes a valid file of a part of a wordnet, or of some of a file's wordnets."""

from termgraph.formats.wn_lmf.ids import rewrite_lists
from termgraph.tables.graph import Graph, rows_of
from termgraph.tables.working_copy import WorkingCopy

_LINKS = ("DENOTES", "RELATES")


def fit_to_part(part: Graph) -> Graph:
    edit = WorkingCopy(part)
    used = set(part.column("Entry", "wordnet").unique().to_pylist())
    wordnets = rows_of(part.records("Scheme"))
    heir = next(x.get("name") for x in wordnets if x.get("name") in used)
    for wordnet in (x for x in wordnets if x.get("name") not in used):
        _dissolve(edit, wordnet["id"], wordnet["name"], heir)
    ids = set(part.nodes("source_id", labels=("Entry", "Sense"))["source_id"].to_pylist())
    rewrite_lists(edit, lambda id_: id_ if id_ in ids else None)
    return edit.graph


def _dissolve(edit: WorkingCopy, id_: str, name: str, heir: str | None) -> None:
    """Remove a wordnet that has no entries left. The synsets that others need go to `heir`."""
    synsets = edit.before.where("Concept", "wordnet", [name])
    needed = [x for x in synsets if any(edit.where(y, "to_id", [x["id"]]) for y in _LINKS)]
    edit.delete([id_, *({x["id"] for x in synsets} - {x["id"] for x in needed})])
    for synset in needed:
        # An external synset has no place outside its extension, and is left as a mere name.
        layout = None if synset["stub"] else synset["layout"]
        edit.update("Concept", synset["id"], wordnet=heir, line=None, layout=layout)
        for text in edit.ends("HAS_TEXT", "from_id", [synset["id"]]):
            edit.update("Text", text, spelling=None)
