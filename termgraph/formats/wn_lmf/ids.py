"""WN-LMF's ids, which are XML names, and the attributes that list them."""

import re
from collections.abc import Callable

from termgraph.tables.graph import rows_of
from termgraph.tables.working_copy import WorkingCopy

# XML's name characters, without the colon.
_FIRST = (
    "A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d\u2070-\u218f"
    "\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\U00010000-\U000effff"
)
_FURTHER = f"{_FIRST}0-9.\xb7\u0300-\u036f\u203f\u2040-"
NAME = re.compile(f"[{_FIRST}][{_FURTHER}]*")
_OTHER = re.compile(f"[^{_FURTHER}]+")
# The traits whose values are ids of senses.
NAMING_SENSES = ("senses", "sourceSense")


def id_from(*parts: str) -> str:
    """Join some texts into an XML name."""
    name = _OTHER.sub("_", "-".join(parts))
    return name if NAME.fullmatch(name) else f"_{name}"


def rewrite_lists(edit: WorkingCopy, new_id: Callable[[str], str | None]) -> None:
    """Replace each id of a sense or an entry that an attribute lists, or drop it for None."""

    def rewritten(ids: str) -> list[str]:
        return list(filter(None, map(new_id, ids.split())))

    for synset in rows_of(edit.graph.select("Concept", "id", "members").drop_null()):
        if (ids := rewritten(synset["members"])) != synset["members"].split():
            edit.update("Concept", synset["id"], members=" ".join(ids) or None)
    for trait in edit.graph.where("Trait", "name", NAMING_SENSES):
        if (ids := rewritten(value := trait.get("value") or "")) == value.split():
            continue
        if ids:
            edit.update("Trait", trait["id"], value=" ".join(ids))
        else:
            edit.delete([_entrys_frame(edit, trait["id"]) or trait["id"]])


def _entrys_frame(edit: WorkingCopy, trait: str) -> str | None:
    """An entry's frame goes with its last sense, since it would otherwise be of all the others."""
    frames = edit.find(edit.ends("HAS_TRAIT", "to_id", [trait]), ["Trait"])
    entries = edit.find(edit.ends("HAS_TRAIT", "to_id", frames), ["Entry"])
    return next(iter(frames)) if entries else None
