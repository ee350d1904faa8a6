"""Writes new terms and fields in the style that a TBX file already has."""

import re
from urllib.parse import quote

from termgraph.formats.termbase.editor import TermbaseEditor
from termgraph.formats.xml.layout import element_of
from termgraph.tables import spelling
from termgraph.tables.graph import Row

# In the DCT style a data category is an element, in the namespace of one of these modules.
_MODULES = {
    **dict.fromkeys(("partOfSpeech", "subjectField", "administrativeStatus", "usageStatus"), "min"),
    "definition": "basic",
}


class TbxEditor(TermbaseEditor):
    def add_text(self, owner: str, kind: str, value: str, lang: str | None) -> None:
        element = self._element("type", kind) if kind in _MODULES else {}
        self.new_part(owner, "Text", kind=kind, value=value, lang=lang, **element)

    def add_trait(self, owner: str, name: str, value: str) -> None:
        row = {"name": name, "value": value} | self._element("name", name)
        self.new_part(owner, "Trait", **row)

    def _layout_of_term(self, concept: str, lang: str) -> str | None:
        layouts = [self.row(x).get("layout") for x in reversed(self._terms(concept, lang))]
        layouts += (layout for (layout,) in self.conventions.usual("Sense", "layout"))
        return "(ntig )" if element_of(next(filter(None, layouts), "")) == "ntig" else None

    def _element(self, prop: str, name: str) -> Row:
        """The properties that make a data category an element of its own, in a DCT file."""
        address = quote(f"http://www.tbxinfo.net/ns/{_MODULES.get(name)}")
        prefix = re.search(
            rf"=xmlns:(\S+)={re.escape(address)} ", self.edit.lexicon.get("layout", "")
        )
        if not prefix or self.edit.lexicon.get("style") != "dct":
            return {}
        spelled = spelling.encode({prop: (None, name)})
        return {prop: name, "layout": f"({prefix[1]}:{name} $value )", "spelling": spelled}
