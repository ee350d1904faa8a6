"""Makes a TBX 3 lexicon, in the DCA style, of one in another format."""

from lxml import etree

from termgraph.convert.conversion import Conversion
from termgraph.convert.kept_ids import KeptIds
from termgraph.formats.termbase.adapter import (
    CONCEPT,
    LANGUAGE,
    TERM,
    TermbaseAdapter,
    valid_tag,
)
from termgraph.formats.termbase.new_concepts import NewConcept
from termgraph.formats.termbase.transactions import Transaction, day_and_time
from termgraph.model.nodes import Node, Relation, Sense, Text
from termgraph.schema.mapping import BETWEEN_TERMS
from termgraph.text.normalize import compact_key

# TBX-Basic has no relations between concepts, so this is a dialect of its own.
EMPTY_DOCUMENT = """\
<tbx type="TBX-Termgraph" style="dca" xml:lang="en" xmlns="urn:iso:std:iso:30042:ed-2">
  <tbxHeader>
    <fileDesc>
      <titleStmt>
        <title/>
      </titleStmt>
      <sourceDesc>
        <p>Made with termgraph</p>
      </sourceDesc>
    </fileDesc>
  </tbxHeader>
  <text>
    <body>
    </body>
  </text>
</tbx>"""
# The layout of a relation between terms, whatever element its type would have by itself.
REF = "(ref @type=type @target=target $value )"
_HOLDERS = {"termNote": (TERM,), "descrip": (CONCEPT, LANGUAGE, TERM)}
_ONLY_IN_A_GROUP = ("transac", "transacNote", "ref")


def adapt(conversion: Conversion) -> None:
    admin_lang = conversion.mark_used(conversion.source.lexicon, "admin_lang")
    TbxAdapter(conversion).fill(valid_tag(admin_lang or "en"))


def _is_xml_name(id_: str) -> bool:
    try:
        return etree.QName(id_).localname == id_
    except ValueError:
        return False


class TbxAdapter(TermbaseAdapter):
    def __init__(self, conversion: Conversion) -> None:
        super().__init__(conversion)
        self._ids = KeptIds(conversion, _is_xml_name)
        self._numbers = {term: at for at, term in enumerate(conversion.source.terms, 1)}
        self._categories = {compact_key(name): name for name in conversion.mapping.elements}

    def fill(self, admin_lang: str) -> None:
        lexicon, target = self.conversion.source.lexicon, self.target
        target.lexicon["title"] = self.conversion.mark_used(lexicon, "title") or None
        target.lexicon["admin_lang"] = admin_lang
        description = next(row for row in target.header if row["name"] == "p")
        description["value"] = f"Converted from {lexicon.get('file')} by termgraph"
        self.add_concepts()

    def concept_id(self, concept: NewConcept) -> str:
        own = concept.original and self._ids.own(concept.original, before_number="c")
        return own or self._ids.new(concept.id)

    def term_ids(self, term: Sense) -> dict[str, str | None]:
        id_ = self._ids.own(term) or self._ids.own(term, "record_id")
        id_ = id_ or self._ids.new(f"t{self._numbers[term]}")
        inner = self._ids.own(term, "record_id") if term.get("record_id") != id_ else None
        return {"source_id": id_, "record_id": inner}

    def add_text(self, owner: str, text: Text, implied: str | None) -> str | None:
        id_ = super().add_text(owner, text, implied)
        return id_ if text.kind in ("definition", "example") else None

    def add_relation(self, term: Sense, relation: Relation) -> None:
        type_, other = self.conversion.relation_type(relation, is_open=False), relation.target
        source, target = self.concept_of[term], self.concept_of[other]
        named = self.conversion.mapping.written["relations"]
        if relation.role == "related" and relation.node.owner is term.concept:
            if self.is_new_relation(source, type_, target):
                link = {"type": type_, "value": other.headword, "layout": REF}
                self.target.relate(source.id, target.id, **link)
        elif relation.role in BETWEEN_TERMS or relation.role not in named:
            self.target.relate(term.id, other.id, type=type_, value=other.headword, layout=REF)
        elif self.is_new_relation(source, type_, target):
            self.target.relate(source.id, target.id, type=type_, value=other.headword)

    def add_transaction(self, owner: str, transaction: Transaction) -> None:
        target, (type_, who, date) = self.target, transaction
        name, day = (
            who and self.conversion.mark_used(who, "value", "name"),
            date and self.date(date),
        )
        if not (name or day):
            return
        group = target.add("Trait", owner, name="transactionType", value=type_)
        if name:
            target.add("Trait", group, name="responsibility", value=name)
        if day:
            target.add("Trait", group, value=day, layout="(date $value )")

    def date(self, date: Node) -> str | None:
        if not (found := day_and_time(date)):
            return None
        self.conversion.mark_used(date, "value", "name")
        return "T".join(filter(None, found))

    def add_field(self, owner: str, level: str, field: Node) -> str | None:
        name, value, address = self.data_category(field)
        element = self.conversion.mapping.elements.get(name, "descrip")
        is_misplaced = element in ("termNote", "descrip") and level not in _HOLDERS[element]
        if not (
            is_misplaced or element in _ONLY_IN_A_GROUP or (element == "xref") != bool(address)
        ):
            self.write_field(owner, field, name, value, address)
        return None

    def data_category(self, field: Node) -> tuple[str, str, str | None]:
        """The name, the value and the address that a field has in TBX."""
        if field.label == "Media":
            return "xGraphic", field.get("href"), field.get("href")
        name, value = field.get("name") or "field", field.get("value") or ""
        address = field.get("target") if "/" in (field.get("target") or "") else None
        name = self._categories.get(compact_key(name), name)
        if address and name != "xGraphic":
            name = "externalCrossReference"
        return name, value, address or (field.get("target") if name == "xGraphic" else None)

    def write_field(
        self, owner: str, field: Node, name: str, value: str, address: str | None
    ) -> None:
        used = ("name", "value", "href", "kind", "type", *(["target"] * bool(address)))
        self.conversion.mark_used(field, *used)
        self.target.add("Trait", owner, name=name, value=value, target=address)
