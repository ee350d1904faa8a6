"""LIFT's elements. Any version's names are read; new elements get those of the file's version."""

from functools import cache
from typing import Any

from termgraph.formats.xml.grammar import Binding
from termgraph.formats.xml.tags import Element, Text
from termgraph.text.languages import is_audio

VERSIONS = ("0.10", "0.11", "0.12", "0.13", "0.14", "0.15")
# The label of a `form` inside a multitext. Together they make one Text or Form node.
PARALLEL_FORM = "parallel form"
# The kinds of Text that are a single form, with no multitext of their own around it.
SINGLE_FORM_KINDS = ("gloss", "annotation", "explanation")

_DATES = {"dateCreated": "created", "dateModified": "modified"}


@cache
def grammars(version: str | None) -> tuple[Binding, Binding]:
    """The grammar of a LIFT file, and that of its ranges file."""
    bindings = _Bindings(version if version in VERSIONS else "0.13")
    ranges = Binding("lift-ranges", children=[bindings.range()], is_root=True)
    lift = Binding("", "Lexicon", children=[bindings.lift()], telling_values={"lang": is_audio})
    return lift, Binding("", "File", children=[ranges])


class _Bindings:
    def __init__(self, version: str) -> None:
        self._version = version
        self._text = Binding("text", text="value", markup=True)
        self._annotation = self._new_annotation(None)
        self._trait = self._new_trait(None)
        self._annotation.children = [self._form("form", "Text", "annotation")]
        self._parallel_form = self._form("form", PARALLEL_FORM, None)
        name = {"0.10": "tag", "0.15": "name"}.get(version, "type")
        field = self._multitext(
            "field",
            "Text",
            attributes={name: "type", **_DATES},
            aliases=dict.fromkeys(("tag", "type", "name"), "type"),
            more=[self._trait, self._annotation],
            required=("type",),
        )
        self._extensible = [field, self._trait, self._annotation]
        self._label, self._description = (
            self._multitext(n, "Text") for n in ("label", "description")
        )

    def lift(self) -> Binding:
        header = Binding(
            "header",
            children=[
                self._description,
                Binding("ranges", children=[self.range()]),
                Binding("fields", children=[self._field_definition()]),
            ],
        )
        entry = self._entry("lexical-unit")
        entry.variant = (_has_only_a_citation, self._entry("citation"))
        return Binding(
            "lift",
            attributes={"version": "version", "producer": "producer"},
            children=[header, entry],
            required=("version",),
            is_root=True,
        )

    def range(self) -> Binding:
        texts = [self._label, self._multitext("abbrev", "Text"), self._description]
        element = Binding(
            "range-element",
            "Category",
            attributes={"id": "name", "parent": "parent", "guid": "guid", **_DATES},
            children=[*texts, *self._extensible],
            required=("name",),
        )
        return Binding(
            "range",
            "Scheme",
            attributes={"id": "name", "href": "href", "guid": "guid", **_DATES},
            children=[*texts, element, *self._extensible],
            required=("name",),
        )

    def _field_definition(self) -> Binding:
        names = ["field", "field-definition"]
        attributes = ["tag", "name"]
        if self._version == "0.15":
            names.reverse()
            attributes.reverse()
        return Binding(
            names[0],
            "FieldDefinition",
            old_names=(names[1],),
            attributes={
                attributes[0]: "name",
                "class": "applies_to",
                "type": "type",
                "option-range": "option_range",
                "writing-system": "writing_system",
                **_DATES,
            },
            aliases={attributes[1]: "name"},
            children=[self._form("form", "Text", "explanation"), self._description, self._label],
            tolerated=self._extensible,
            required=("name",),
        )

    def _entry(self, lemma_kind: str) -> Binding:
        """An entry whose lemma is the first written form of its `lemma_kind` element."""
        text = Binding("text", text="lemma", markup=True)
        lemma = Binding(
            "form",
            attributes={"lang": "lang"},
            children=[text, self._new_annotation("form"), self._new_trait("form")],
            bare_text="lemma",
            markup=True,
            repeat=self._form("form", "Form", lemma_kind),
            is_passed_over=_is_a_recording,
            required=("lang",),
            defaults={"lang": "und"},
        )
        headwords = [
            Binding(kind, children=[lemma], tolerated=[text], bare_text="lemma", markup=True)
            if kind == lemma_kind
            else self._multitext(kind, "Form")
            for kind in ("lexical-unit", "citation")
        ]
        media = self._media("media", "audio")
        pronunciation = self._extensible_multitext("pronunciation", "Form", {}, [media])
        relation = self._relation()
        note = self._extensible_multitext("note", "Text", {"type": "type"}, [])
        variant = self._extensible_multitext(
            "variant", "Form", {"ref": "ref"}, [pronunciation, relation]
        )
        gloss = self._form("gloss", "Text", "gloss")
        etymology = self._extensible_multitext(
            "etymology", "Form", {"type": "type", "source": "source"}, [gloss]
        )
        etymology.defaults = {"type": "", "source": ""}
        sense = self._sense(gloss, relation, note, etymology)
        return Binding(
            "entry",
            "Entry",
            fixed={"lemma_kind": lemma_kind},
            attributes={
                "id": "source_id",
                "guid": "guid",
                "order": "ordinal",
                "dateDeleted": "deleted",
                **_DATES,
            },
            children=[
                *headwords,
                *(pronunciation, variant, sense, note, relation, etymology),
                *self._extensible,
            ],
            streamed=True,
        )

    def _sense(
        self, gloss: Binding, relation: Binding, note: Binding, etymology: Binding
    ) -> Binding:
        grammatical_info = Binding(
            "grammatical-info",
            attributes={"value": "pos"},
            children=[self._new_trait("grammatical-info")],
            required=("pos",),
        )
        translation = self._multitext("translation", "Text", attributes={"type": "type"})
        example = self._extensible_multitext(
            "example", "Text", {"source": "source"}, [translation, note]
        )
        main = self._multitext("main", "Text", more=[grammatical_info])
        main.children.append(main)
        reversal = self._multitext(
            "reversal", "Text", attributes={"type": "type"}, more=[main, grammatical_info]
        )
        names = (
            ["picture", "illustration"] if self._version == "0.10" else ["illustration", "picture"]
        )
        illustration = self._media(names[0], "illustration")
        illustration.old_names = (names[1],)

        attributes = {"id": "source_id", "order": "ordinal", **_DATES}
        subsense = Binding("subsense", "Sense", attributes=attributes)
        subsense.children = [
            *(grammatical_info, gloss, self._multitext("definition", "Text"), relation, note),
            *(example, reversal, illustration, subsense, *self._extensible),
        ]
        # Etymologies moved from the sense to the entry in 0.12.
        if self._version < "0.12":
            subsense.children.append(etymology)
        subsense.tolerated = [etymology]
        children, tolerated = subsense.children, subsense.tolerated
        return Binding(
            "sense", "Sense", attributes=attributes, children=children, tolerated=tolerated
        )

    def _relation(self) -> Binding:
        name = "name" if self._version == "0.10" else "type"
        return Binding(
            "relation",
            "Relation",
            attributes={name: "type", "ref": "ref", "order": "ordinal", **_DATES},
            aliases={"name": "type", "type": "type"},
            children=[self._multitext("usage", "Text"), *self._extensible],
            required=("type", "ref"),
        )

    def _media(self, name: str, kind: str) -> Binding:
        return Binding(
            name,
            "Media",
            fixed={"kind": kind},
            attributes={"href": "href"},
            children=[self._label],
            required=("href",),
        )

    def _new_annotation(self, about: str | None) -> Binding:
        return Binding(
            "annotation",
            "Annotation",
            fixed={"about": about},
            attributes={"name": "name", "value": "value", "who": "who", "when": "date"},
            children=self._annotation.children if about else [],
            required=() if self._version == "0.10" else ("name",),
        )

    def _new_trait(self, about: str | None) -> Binding:
        return Binding(
            "trait",
            "Trait",
            fixed={"about": about},
            attributes={"name": "name", "value": "value", "id": "source_id"},
            children=[self._annotation],
            required=("name", "value"),
        )

    def _form(self, name: str, label: str, kind: str | None) -> Binding:
        return Binding(
            name,
            label,
            fixed={"kind": kind} if kind else {},
            attributes={"lang": "lang"},
            children=[self._text, self._annotation, self._trait],
            bare_text="value",
            markup=True,
            required=("lang", "value"),
            defaults={"lang": "und"},
        )

    def _multitext(
        self, name: str, label: str, more: list[Binding] | None = None, **options: Any
    ) -> Binding:
        return Binding(
            name,
            label,
            fixed={"kind": name},
            children=[self._parallel_form, *(more or [])],
            tolerated=[self._text],
            bare_text="value",
            markup=True,
            **options,
        )

    def _extensible_multitext(
        self, name: str, label: str, attributes: dict[str, str], more: list[Binding]
    ) -> Binding:
        more = [*more, *self._extensible]
        return self._multitext(name, label, more, attributes={**attributes, **_DATES})


def _has_only_a_citation(entry: Element) -> bool:
    """Whether an entry's headword is its citation form, for want of a lexical unit."""
    found = False
    for item in entry.content:
        if isinstance(item, Element):
            if item.tag.local_name == "lexical-unit" and _holds_a_form(item):
                return False
            found = found or (item.tag.local_name == "citation" and _holds_a_form(item))
    return found


def _holds_a_form(multitext: Element) -> bool:
    return any(
        item.blanks is None
        if isinstance(item, Text)
        else item.tag.local_name in ("form", "text") and not _is_a_recording(item)
        for item in multitext.content
    )


def _is_a_recording(form: Element) -> bool:
    return "lang" in form.tag.attributes and is_audio(form.tag.attributes["lang"].value)
