"""Adds, changes and removes words in LIFT, as FieldWorks would write them."""

from functools import partial
from uuid import uuid4

from termgraph.errors import EditError
from termgraph.formats.common.terms import Term, in_language_of, terms_named, terms_spelled
from termgraph.formats.common.word_editor import (
    Link,
    NewWord,
    Replaced,
    WordEditor,
    in_language,
    is_worse,
)
from termgraph.schema.graph import HEADWORD_FORMS
from termgraph.schema.mapping import INVERSE
from termgraph.tables.graph import Row, rows_of
from termgraph.tables.names import name_key
from termgraph.tables.row_source import NAME
from termgraph.tables.subtrees import subtrees
from termgraph.text.languages import is_same_language
from termgraph.text.normalize import casefold_key, normalize_space

_DOMAINS = "semantic-domain"


class LiftEditor(WordEditor):
    def add(self, new: NewWord) -> Term:
        langs = {x.lang for x in self.edit.languages if x.label == "Entry" and not x.is_stub}
        if langs and not any(is_same_language(new.lang, lang) for lang in langs):
            known = ", ".join(sorted(filter(None, langs)))
            self.warnings.add(f"the dictionary's other headwords are not in {new.lang}", known)
        term = self.new_term(new.word, new.lang)
        self._number_homograph(term)
        return term

    def add_sense(self, new: NewWord) -> Term:
        found = in_language_of(self.edit, terms_spelled(self.edit, new.word), new.lang)
        entries = {term.entry for term in found}
        return self.with_sense(Term(entries.pop(), None)) if len(entries) == 1 else self.add(new)

    def rename(self, term: Term, old: str, new: str) -> Term:
        """Rename the entry: its lexical unit, its citation form or both, whichever is `old`."""
        entry, old = self.entry(term), normalize_space(old)
        forms = [x for x in self.parts([term.entry], "Form") if x.get("kind") in HEADWORD_FORMS]
        alike = [x for x in forms if normalize_space(x.get("value", "")) == old]
        alike = [
            x
            for x in alike
            if x.get("lang") == entry.get("lang") or x.get("serves_as") == "headword"
        ]
        for form in alike:
            self.edit.update("Form", form["id"], value=new)
        if normalize_space(entry.get("lemma", "")) == old:
            self.edit.update("Entry", term.entry, lemma=new)
        spellings = [
            self.entry(term).get("lemma"),
            *(x.get("value") for x in forms if x not in alike),
        ]
        if others := [x for x in dict.fromkeys(spellings) if x and x != new]:
            kind = "the entry's other spellings are kept, and only Cypher can change them"
            self.warnings.add(kind, ", ".join(map(repr, others)))
        if normalize_space(self.headword(term)) == old:
            self.edit.update("Entry", term.entry, headword=new)
            self._number_homograph(term)
        return term

    def with_sense(self, term: Term) -> Term:
        if term.sense:
            return term
        return Term(term.entry, self.new_part(term.entry, "Sense", source_id=str(uuid4())))

    def set_pos(self, term: Term, pos: str) -> Replaced:
        """The traits of a part of speech, such as a noun's class, cannot stay without one."""
        for trait in () if pos else self.parts([term.id], "Trait"):
            if trait.get("about") == "grammatical-info":
                self.also_removed.append(f"{trait.get('name')} {trait.get('value')!r}")
                self.edit.delete([trait["id"]])
        replaced = super().set_pos(term, pos)
        is_range = partial(self.edit.mapping.is_range_of, "parts-of-speech")
        if self.conventions.lacks(is_range, value := "".join(replaced.new)):
            self._warn_of_new_value("parts of speech", value)
        return replaced

    def set_subject(self, term: Term, subject: str) -> Replaced:
        """A subject is a semantic domain, which the user may give by its number or its label."""
        traits = self._domain_traits(term)
        name, value = self._domain(subject, traits) if subject else ("", "")
        self.edit.delete(x["id"] for x in traits if x.get("name") != name)
        own = [x for x in traits if x.get("name") == name]
        self.replace_values("Trait", own, value, partial(self.add_trait, term.id, name))
        return Replaced([x["value"] for x in traits if x.get("value")], [value] if value else [])

    def set_subjects(self, term: Term, subjects: list[str]) -> None:
        """A subject may also be of another range than the domains, such as `domain-type`."""
        domains, is_subject = self._domain_traits(term), self.edit.mapping.is_subject_range
        self.keep_subjects(
            [x for x in self.parts(self.holders(term, ""), "Trait") if is_subject(x.get("name"))],
            subjects,
            lambda name: self.add_trait(term.id, *self._domain(name, domains)),
            lambda trait, name: self._domain(name, domains)[1] if trait in domains else name,
        )

    def set_text(self, term: Term, kind: str, text: str, lang: str | None) -> Replaced:
        """Each text has a language. It is that of the sense's own text, or else the usual one."""
        texts = [
            x for x in self.parts([term.id], "Text") if x.get("kind") == kind and not x.get("type")
        ]
        own = {x.get("lang") for x in texts}
        usual = self.conventions.usual("Text", "kind", "lang")
        known = (y for wanted in (kind, "definition", "gloss") for x, y in usual if x == wanted)
        lang = lang or (own.pop() if len(own) == 1 else next(known, self.language(term))) or "und"
        return super().set_text(term, kind, text, lang)._replace(lang=lang)

    def set_status(self, term: Term, status: str) -> Replaced:
        old = []
        for mark in self.parts([term.entry], "Trait"):
            if (given := self.conventions.status_of(mark)) and (
                not status or is_worse(given, status)
            ):
                if term.entry not in self.holders(term, ""):
                    raise EditError(
                        f"all the senses of {self.headword(term)!r} are {given}, because of its "
                        f"entry's trait {mark['name']}; change that trait with Cypher"
                    )
                self.edit.delete([mark["id"]])
                old.append(given)
        traits = self.parts([term.id], "Trait")
        marks = [x for x in traits if x.get("name") == "status" or self.conventions.status_of(x)]
        old += (self.conventions.status_of(x) or x.get("value", "") for x in marks)
        if [status] != old:
            self.edit.delete(mark["id"] for mark in marks)
            if status:
                value = self.edit.mapping.written["status"][status]
                self.new_part(term.id, "Trait", name="status", value=value)
                if self.conventions.lacks(lambda name: name == "status", value):
                    self._warn_of_new_value("statuses", value)
        return Replaced(old, [status] if status else [])

    def set_translations(self, term: Term, lang: str, words: list[str], *, keep: bool) -> Replaced:
        """FieldWorks holds one gloss for each language, with `; ` between several words."""
        texts = self.parts([term.id], "Text")
        glosses = in_language([text for text in texts if text.get("kind") == "gloss"], lang)
        lang = glosses[0]["lang"] if glosses else lang
        for reversal in in_language([x for x in texts if x.get("kind") == "reversal"], lang):
            if reversal.get("value") not in words:
                kind = "the sense's reversal is kept, and still counts as a translation"
                self.warnings.add(kind, repr(reversal.get("value")))
        return self.replace_values(
            "Text",
            glosses,
            "; ".join(words),
            lambda value: self.new_part(term.id, "Text", kind="gloss", lang=lang, value=value),
        )._replace(lang=lang)

    def holders(self, term: Term, role: str) -> list[str]:
        """What is said of an entry with one sense is said of that sense."""
        return [term.id, *[term.entry] * (len(terms_named(self.edit, term.entry)) == 1)]

    def states_both_ends(self, role: str, replaced: list[Link]) -> bool:
        return True

    def relation_type(self, role: str) -> str:
        """The name that the file's own range has for a relation, or for its reverse."""
        usual, header, role_of = (
            super().relation_type(role),
            self.conventions.header(),
            self.conventions.role_of,
        )
        names: list[str] = []
        for element in subtrees(header, "Category", header["Category"]):
            name = element.row.get("name") or ""
            if not self.edit.mapping.is_range_of("relations", element.row.get("scheme")):
                continue
            if role_of(name) == role:
                names.append(name)
            elif role_of(name) == INVERSE[role]:
                texts = [
                    x.row for x in element.children if x.label == "Text" and x.row.get("value")
                ]
                langs = {
                    x.get("lang") for x in texts if x["kind"] == "label" and x["value"] == name
                }
                reverse = [x for x in texts if x.get("type") == "reverse-label"]
                names += (
                    x["value"]
                    for x in sorted(reverse, key=lambda x: x.get("lang") not in langs)[:1]
                )
        return next(
            (x for x in names if casefold_key(x) == casefold_key(usual)),
            names[0] if names else usual,
        )

    def _number_homograph(self, term: Term) -> None:
        """Give an entry the next number of its new word's homographs, or none if they have none."""
        others = {x.entry for x in terms_spelled(self.edit, self.headword(term))} - {term.entry}
        taken = (x.get("ordinal", "").strip() for x in self.edit.where("Entry", "id", others))
        last = max((int(number) for number in taken if number.isdecimal()), default=0)
        self.edit.update("Entry", term.entry, ordinal=str(last + 1) if last else None)

    def _warn_of_new_value(self, range_: str, value: str) -> None:
        self.warnings.add(f"the file's list of {range_} does not have this value", repr(value))

    def _domain_traits(self, term: Term) -> list[Row]:
        traits = self.parts(self.holders(term, ""), "Trait")
        return [x for x in traits if self.edit.mapping.is_range_of("categories", x.get("name"))]

    def _domain(self, subject: str, traits: list[Row]) -> tuple[str, str]:
        """The name and the value of the trait for a semantic domain."""
        mapping, key = self.edit.mapping, name_key(subject)
        known = self.edit.where("Category", NAME, [key])
        known = [x for x in known if mapping.is_range_of("categories", x.get("scheme"))]
        known = [x for x in known if name_key(x.get("name", "")) == key] or known
        known = [x for x in known if not x["stub"]] or known
        if len(names := sorted({x.get("full_name") or x["name"] for x in known})) > 1:
            raise EditError(f"{subject!r} fits several domains; give one of: {', '.join(names)}")
        if known:
            return known[0]["scheme"], names[0]
        if self.conventions.lacks(partial(mapping.is_range_of, "categories"), subject):
            self._warn_of_new_value("semantic domains", subject)
        used = [x["name"] for x in traits] + [x for (x,) in self.conventions.usual("Trait", "name")]
        used += (x.get("name") for x in rows_of(self.conventions.header()["Scheme"]))
        return next((x for x in used if mapping.is_range_of("categories", x)), _DOMAINS), subject
