"""Names the fields of parts, and gives their values, as a lexicographer would say them."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from termgraph.compare.parts import PLACE, TARGET, Part
from termgraph.compare.signs import file_id_of, name_of
from termgraph.compare.version import Version
from termgraph.derive.status_marks import StatusReader, may_be_a_mark
from termgraph.output.differences import MOVED, STATUS, WORD
from termgraph.output.phrases import relation_name
from termgraph.schema.mapping import TERM_STATUSES
from termgraph.text.normalize import casefold_key

_PROPERTIES = {
    "lemma": WORD,
    "lang": "language",
    "pos": "part of speech",
    "source_id": "id",
    "geog_usage": "geographical usage",
    "sem_type": "semantic type",
    "created": "date created",
    "is_default": "default",
    "href": "address",
    PLACE: MOVED,
    TARGET: "refers to",
}
_ORDINALS = {"Entry": "homograph number", "Sense": "sense number"}
_KINDS = {"lexical-unit": WORD, "citation": "citation form"}
_LABELS = {"Condition": "restriction", "Change": "structural change", "Scheme": "range"}
_LABELS |= {"FieldDefinition": "field definition", "Category": "category"}
_WORDS = ("Entry", "Sense", "Section", "Concept", "Lexicon", "File")


class FieldNames:
    """The names and values of one version's parts."""

    def __init__(self, version: Version) -> None:
        self._version, self._mapping = version, version.graph.mapping

    def name(self, part: Part, fact: str | None, within: Part | None = None) -> str:
        """Name a part or one of its facts, by the path from its word or from `within`."""
        steps = []
        if fact and fact != _main_fact(part):
            usual = _ORDINALS.get(part.label, "order") if fact == "ordinal" else fact
            steps.append(_PROPERTIES.get(fact, usual.replace("_", " ")))
        below = None
        for x in part.lineage():
            if x is within or (not within and (x.label in _WORDS or (steps and is_named(x)))):
                break
            if not (below and below.slot[0] == "form"):
                steps.append(self._step(x, is_last=not steps))
            below = x
        return " > ".join(reversed(steps)) or self._step(part, is_last=True)

    def value(self, part: Part, fact: str) -> str | None:
        if fact == TARGET:
            return name_of(part.target) if part.target else None
        if fact == PLACE:
            return _place(part.parent) if part.parent else None
        value = part.facts.get(fact)
        if value is not None and fact == "target" == _main_fact(part):
            # In RDF, the reader has found what the target is called.
            value = part.row.get("value") or value
        if value is not None and self.name(part, fact).rpartition(" > ")[2] == STATUS:
            return self._status(part.row.get("name") or "adminStatus", str(value)) or str(value)
        return None if value is None else "yes" if value is True else str(value)

    def fields(self, parts: Sequence[Part], within: Part | None) -> Iterator[tuple[str, str]]:
        """Yield the name and the value of everything that some parts say."""
        for part in parts:
            facts = sorted(part.facts.keys() - {PLACE}, key=lambda x: (x != _main_fact(part), x))
            for fact in facts:
                yield self.name(part, fact, within), self.value(part, fact) or ""
            if not (facts or part.children or part is within):
                yield self.name(part, None, within), ""

    def _step(self, part: Part, *, is_last: bool) -> str:
        """Name one part. One that has siblings of the same name is told from them by its value."""
        row, label = part.row, part.label
        if part.slot[0] == "form" and part.parent:
            return self._form(part, part.parent)
        if label in ("Text", "Form", "Media"):
            name = _tagged(self._kind(part), row.get("lang"))
        elif label == "Trait":
            name = _tagged(self._trait(part), row.get("lang"))
        elif label == "Relation":
            name = self._relation(row.get("type") or "relation")
        elif label == "Transfer":
            name = _tagged("translation", part.target.row.get("lang") if part.target else None)
        elif label == "Extra":
            marks = {"element": "<{}>", "attribute": "@{}", "instruction": "<?{}?>"}
            name = marks.get(row["kind"], str(row["kind"])).format(row.get("name"))
        elif label == "Construct":
            name = row.get("name") or "construct"
        elif label == "Resource":
            name = f"<{row.get('source_id', 'blank node')}>"
        elif label == "Scheme" and row.get("lang"):
            name = "wordnet"
        elif label == "Section":
            name = _tagged("section", row.get("lang"))
        else:
            name = _LABELS.get(label, label.lower())
            name += f" {row.get('name')}" * (label == "Annotation")
        has_name = part.target or (label in _LABELS and row.get("name"))
        if not is_last and (has_name or label == "Sense"):
            return f"{name} {summary_of(part)!r}"
        return name

    def _form(self, form: Part, group: Part) -> str:
        name, lang = self._kind(group), form.row.get("lang")
        entries = filter(None, group.root.match.parts)
        is_lemma = name == WORD and all(entry.row.get("lang") == lang for entry in entries)
        return name if is_lemma else _tagged(name, lang)

    def _kind(self, part: Part) -> str:
        kind, type_ = part.row.get("kind") or "text", part.row.get("type")
        if not type_ or self._mapping.kind_of_text(type_):
            return _KINDS.get(kind, kind)
        return str(type_) if kind == "field" else f"{kind} {type_!r}"

    def _trait(self, trait: Part) -> str:
        name = trait.row.get("name") or "trait"
        if (
            casefold_key(name) in self._mapping.relations
            and "Section" in self._version.graph.tables
        ):
            return self._relation(name)
        prop = self._mapping.properties.get(casefold_key(name))
        if prop in ("pos", "subject"):
            return _PROPERTIES.get(prop, prop)
        return STATUS if self._status(name, trait.row.get("value") or "") else name

    def _relation(self, type_: str) -> str:
        role = self._version.roles.get(casefold_key(type_), "related")
        return type_ if role == "related" else relation_name(role)

    def _status(self, name: str, value: str) -> str | None:
        if not (value.strip() and may_be_a_mark(name, self._mapping)):
            return None
        worst = self._statuses.meaning(name, value).worst
        return None if worst is None else TERM_STATUSES[worst]

    @cached_property
    def _statuses(self) -> StatusReader:
        return StatusReader(self._version.graph)


def is_named(part: Part) -> bool:
    """Whether a part is a PML construct that has a word or an id to be listed under."""
    return part.label == "Construct" and bool(word_in(part) or file_id_of(part))


def word_in(part: Part) -> str | None:
    return part.row.get("lemma") or part.row.get("word_form")


def summary_of(part: Part) -> str:
    """A few words by which a reader knows a part: its target, its name, or its first meaning."""
    if part.target and part.label != "Category":
        return name_of(part.target)
    if part.label in ("Scheme", "Category", "FieldDefinition"):
        return part.row.get("name") or ""
    for kinds in (("gloss",), ("definition",)):
        for text in (x for x in part.walk() if x.row.get("kind") in kinds):
            if value := next(filter(None, (x.row.get("value") for x in text.walk())), None):
                return str(value)
    values = (y for x in part.walk() for name, y in x.facts.items() if name == "value")
    return "" if part.label in _WORDS else file_id_of(part) or str(next(values, ""))


def _main_fact(part: Part) -> str | None:
    """The fact that is the field's own value."""
    if part.label == "Category" or part.label in _WORDS:
        return None
    if part.label in ("Relation", "Transfer"):
        return TARGET
    if "target" in part.facts and "value" not in part.facts:
        return "target"
    return "href" if part.label == "Media" else "value"


def _place(owner: Part) -> str:
    if owner.label == "Construct":
        return file_id_of(owner) or owner.row.get("name") or ""
    name = name_of(owner)
    return f"{name}, under {summary_of(owner)!r}" if owner.label == "Sense" else name


def _tagged(name: str, lang: str | None) -> str:
    return f"{name} ({lang})" if lang else name
