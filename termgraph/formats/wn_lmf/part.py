"""Makes a valid file of a part of a wordnet, or of some of a file's wordnets."""

from termgraph.formats.wn_lmf.ids import rewrite_lists
from termgraph.formats.wn_lmf.wordnets import state_languages
from termgraph.formats.xml.layout import element_of
from termgraph.tables.graph import Graph, Row, rows_of
from termgraph.tables.working_copy import WorkingCopy

_LINKS = ("DENOTES", "RELATES")


def fit_to_part(part: Graph) -> Graph:
    edit = WorkingCopy(part)
    used = set(part.column("Entry", "wordnet").unique().to_pylist())
    wordnets = rows_of(part.records("Scheme"))
    heir = next(x.get("name") for x in wordnets if x.get("name") in used)
    for wordnet in (x for x in wordnets if x.get("name") not in used):
        synsets = part.where("Concept", "wordnet", filter(None, [wordnet.get("name")]))
        # Only an extension may have synsets and no entries.
        if not (synsets and element_of(wordnet["layout"]) == "LexiconExtension"):
            _dissolve(edit, wordnet, synsets, heir)
    ids = set(part.nodes("source_id", labels=("Entry", "Sense"))["source_id"].to_pylist())
    rewrite_lists(edit, lambda id_: id_ if id_ in ids else None)
    return edit.graph


def _dissolve(edit: WorkingCopy, wordnet: Row, synsets: list[Row], heir: str | None) -> None:
    """Remove a wordnet that has no entries left. The synsets that others need go to `heir`."""
    needed = [x for x in synsets if any(edit.where(y, "to_id", [x["id"]]) for y in _LINKS)]
    edit.delete([wordnet["id"], *({x["id"] for x in synsets} - {x["id"] for x in needed})])
    for synset in needed:
        edit.update("Concept", synset["id"], wordnet=heir, line=None)
        state_languages(edit, synset["id"])
