"""MultiTerm's elements."""

from termgraph.formats.xml.grammar import Binding

# The label of a field, until its name shows it to be a text, a trait or a picture.
FIELD = "field"


def _field(name: str, *children: Binding) -> Binding:
    return Binding(name, FIELD, fixed={"element": name}, children=list(children))


def _grammar() -> Binding:
    named = {"type": "name"}
    date = Binding("date", FIELD, fixed={"element": "date"}, text="value")
    system = Binding("system", FIELD, fixed={"element": "system"}, attributes=named, text="value")
    transaction = _field("transacGrp", Binding("transac", attributes=named, text="value"), date)
    descrip = Binding("descrip", attributes=named, text="value", markup=True)
    field = _field("descripGrp", descrip, transaction)
    field.attributes = {"multimedia": "source_id"}
    field.children.append(field)

    term = Binding("term", text="lemma")
    sense = Binding("termGrp", "Sense", children=[term, transaction, field], required=("lemma",))
    language = Binding("language", attributes={"lang": "lang", "type": "name"})
    section = Binding("languageGrp", "Section", children=[language, transaction, field, sense])
    number = Binding("concept", text="source_id")
    parts = [number, system, transaction, field, section]
    concept = Binding("conceptGrp", "Concept", children=parts, streamed=True)
    return Binding("", "Lexicon", children=[Binding("mtf", children=[concept], is_root=True)])


GRAMMAR = _grammar()
