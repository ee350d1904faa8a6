"""Makes the row of one of their parts fit to stand in our lexicon."""

from termgraph.compare.parts import Part, Role
from termgraph.formats.registry import format_of
from termgraph.runtime.file_names import unique_name
from termgraph.tables import spelling
from termgraph.tables.graph import Graph, Row

_LAYOUTS = ("layout", "group_layout")
# What a file can say once for all its entries.
_DEFAULTS = ("lang", "admin_lang", "subject", "community", "community_url")
# In the DCT style of TBX, the name of an element gives these.
_NAMES = ("type", "name")
# The elements whose names differ between the versions of TBX.
_FRAME = ("Concept", "Section", "Sense")


class RowCopier:
    def __init__(self, ours: Graph, theirs: Graph) -> None:
        own, other = ours.lexicon, theirs.lexicon
        # The versions of WN-LMF only add elements.
        has_one_spelling = format_of(ours).has_synsets
        self._has_other_version = (
            own.get("version") != other.get("version") and not has_one_spelling
        )
        self._has_other_style = (own.get("style") == "dct") != (other.get("style") == "dct")
        self._has_sections = "Section" in theirs.tables
        self._unshared_defaults = {
            other[name] for name in _DEFAULTS if name in other and other[name] != own.get(name)
        }

    def row(self, part: Part) -> Row:
        row = {x: y for x, y in part.row.items() if x not in ("line", "entry", "concept")}
        if part.role is Role.MULTITEXT:
            row.pop("group_id", None)
        row["id"] = f"new-{unique_name()}"
        is_respelled = part.label != "Extra" and self._is_spelled_otherwise(part)
        for name in _LAYOUTS if is_respelled else ():
            row.pop(name, None)
        spelled = dict(spelling.decode(row.pop("spelling", None)))
        for name in [x for x in spelled if spelling.is_implied(part.row, x)]:
            if row.get(name) in self._unshared_defaults or (is_respelled and name in _NAMES):
                del spelled[name]
            elif name not in (*_NAMES, "scheme", "value") and "wordnet" not in row:
                # The reader works it out again, from what is now around the part.
                del spelled[name]
                row.pop(name, None)
        return row | ({"spelling": spelling.encode(spelled)} if spelled else {})

    def _is_spelled_otherwise(self, part: Part) -> bool:
        """Whether our file has other names for the part's elements. It is then laid out anew."""
        if not self._has_sections:
            return self._has_other_version and part.root.label != "Sense"
        return self._has_other_version if part.label in _FRAME else self._has_other_style
