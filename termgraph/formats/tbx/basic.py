"""Makes valid TBX-Basic of 2008, which translation tools import, of any lexicon."""

from collections.abc import Iterable

from termgraph.convert.conversion import Conversion
from termgraph.formats.tbx.adapt import REF, TbxAdapter
from termgraph.formats.tbx.dialects import BASIC, rules_of
from termgraph.formats.termbase.adapter import TERM, valid_tag
from termgraph.model.nodes import Node, Relation, Sense, Text
from termgraph.rdf.vocabulary import lexinfo_name
from termgraph.schema.mapping import rank
from termgraph.text.languages import is_same_language
from termgraph.text.normalize import compact_key

EMPTY_DOCUMENT = """\
<!DOCTYPE martif SYSTEM "TBXBasiccoreStructV02.dtd">
<martif type="TBX-Basic" xml:lang="en">
  <martifHeader>
    <fileDesc>
      <titleStmt>
        <title/>
      </titleStmt>
      <sourceDesc>
        <p>Made with termgraph</p>
      </sourceDesc>
    </fileDesc>
    <encodingDesc>
      <p type="XCSURI">TBXBasicXCSV02.xcs</p>
    </encodingDesc>
  </martifHeader>
  <text>
    <body>
    </body>
  </text>
</martif>"""

# The schema of 2008 has these on a term alone.
_ONLY_ON_A_TERM = ("customerSubset", "projectSubset")


def adapt(conversion: Conversion) -> None:
    adapter = _BasicAdapter(conversion)
    adapter.fill(adapter.language_order[0])


class _BasicAdapter(TbxAdapter):
    """Tools take the first language as the source, and often only the first term of each."""

    def __init__(self, conversion: Conversion) -> None:
        super().__init__(conversion)
        self._rules = rules_of(BASIC, is_2008=True)
        main = conversion.mark_used(conversion.source.lexicon, "admin_lang")
        main = main or conversion.source.terms[0].lang
        self.language_order = sorted(self.languages(), key=lambda x: not is_same_language(x, main))

    def in_order(self, terms: list[Sense]) -> list[Sense]:
        place = self.language_order.index
        return sorted(terms, key=lambda x: (place(valid_tag(x.lang)), rank(x.term_status)))

    def properties(self, term: Sense) -> Iterable[tuple[str, str | None]]:
        conversion, names = self.conversion, self.names
        pos = conversion.value(term, "pos", is_open=False)
        yield names["pos"], pos or self._listed(term, "pos") or (term.pos and "other")
        gender = conversion.value(term, "gender", is_open=False)
        yield names["gender"], gender or self._listed(term, "gender")
        status, own = conversion.status(term), self._listed(term, "status")
        is_superseded = term.term_status == "deprecated" and own == "supersededTerm-admn-sts"
        yield names["status"], own if is_superseded else status
        yield names["geog_usage"], conversion.mark_used(term, "geog_usage")
        yield names["entry_formation"], self._listed(term, "entry_formation")

    def _listed(self, term: Sense, prop: str) -> str | None:
        """Use a property if the dialect's list has its value, and return the list's spelling."""
        own = term.get(prop) or ""
        standard = lexinfo_name(prop, own) if prop == "entry_formation" else None
        keys = {compact_key(own), compact_key(standard or own)}
        listed = (x for x in self._rules[self.names[prop]].values if compact_key(x) in keys)
        if value := next(listed, None):
            self.conversion.mark_used(term, prop)
        return value

    def add_text(self, owner: str, text: Text, implied: str | None) -> str | None:
        if text.kind != "usage":
            return super().add_text(owner, text, implied)
        self.target.add("Text", owner, kind="note", value=self.conversion.text(text))
        return None

    def add_relation(self, term: Sense, relation: Relation) -> None:
        """The dialect has one kind of link, so a hierarchy's type is reported as lost."""
        is_plain = relation.role == "related"
        self.conversion.mark_used(relation.node, "value", *(["type", "name"] * is_plain))
        other, type_ = relation.target, "crossReference"
        source, target = self.concept_of[term], self.concept_of[other]
        if relation.node.owner is not term.concept:
            self.target.relate(term.id, other.id, type=type_, value=other.headword, layout=REF)
        elif self.is_new_relation(source, type_, target):
            self.target.relate(source.id, target.id, type=type_, value=other.headword, layout=REF)

    def date(self, date: Node) -> str | None:
        day, _, time = (super().date(date) or "").partition("T")
        if time:
            self.conversion.note_lost("the time of day in a date", repr(date.get("value").strip()))
        return day or None

    def add_field(self, owner: str, level: str, field: Node) -> str | None:
        name, value, address = self.data_category(field)
        rule, element = self._rules.get(name), self.conversion.mapping.elements.get(name)
        levels = [TERM] if name in _ONLY_ON_A_TERM else rule.levels if rule else []
        is_free_text = rule and not rule.values and element in ("admin", "termNote", "xref")
        if is_free_text and level in levels and (element == "xref") == bool(address):
            self.write_field(owner, field, name, value, address)
        return None
