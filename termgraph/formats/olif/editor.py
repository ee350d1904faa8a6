"""Adds, changes and removes words in OLIF, where each sense is an entry with five keys."""

from termgraph.errors import EditError
from termgraph.formats.common.optional_concept_editor import OptionalConceptEditor
from termgraph.formats.common.terms import Term, in_language_of, terms_named, terms_spelled
from termgraph.formats.common.word_editor import NewWord, Replaced, WordEditor
from termgraph.formats.olif.keys import UNKNOWN_KEYS, next_reading
from termgraph.text.languages import is_same_language, normalize_language
from termgraph.text.normalize import casefold_key, compact_key

_OWN_KEYS = ("pos", "subject", "reading")


class OlifEditor(OptionalConceptEditor):
    def add(self, new: NewWord) -> Term:
        pos = new.pos and self.conventions.part_of_speech(new.pos)
        given = {name: value for name, value in (("pos", pos), ("subject", new.subject)) if value}
        namesakes = self._namesakes(new.word, new.lang)
        stubs = [x for x in namesakes if self.row(x)["stub"] and self._has_keys(x, given)]
        if len(stubs) == 1:
            return self.define(stubs[0])
        keys = UNKNOWN_KEYS | given | {"reading": next_reading(self.edit, new.word, new.lang)}
        return self.new_term(new.word, new.lang, **keys)

    def set_pos(self, term: Term, pos: str) -> Replaced:
        return super().set_pos(term, pos or UNKNOWN_KEYS["pos"])

    def set_subject(self, term: Term, subject: str) -> Replaced:
        return super().set_subject(term, subject or UNKNOWN_KEYS["subject"])

    def set_status(self, term: Term, status: str) -> Replaced:
        mapping = self.edit.mapping
        written = mapping.written["status"].get(status)
        if status and not written:
            advice = "OLIF's adminStatus can only say preferred (ver) or deprecated (obs)"
            self.refuse(f"the status {status}", advice)
        old = self.row(term).get("status") or ""
        meant = mapping.statuses.get(compact_key(old))
        if meant != status:
            self.edit.update("Sense", term.id, status=written)
        repeats = (x for x in self.parts([term.id], "Trait") if self.conventions.status_of(x))
        self.edit.delete(trait["id"] for trait in repeats)
        shown = meant if meant in mapping.written["status"] else old
        return Replaced([shown] if shown else [], [status] if status else [])

    def link(self, source: Term, type_: str, target: Term) -> None:
        if not is_same_language(self.language(source), self.language(target)):
            advice = f"name a word in {self.language(source)}, or use --translation"
            self.refuse("a cross-reference to another language", advice)
        super().link(source, type_, target)

    def target_of_transfer(self, source: Term, word: str, lang: str) -> Term:
        if named := terms_named(self.edit, word, with_stubs=True):
            return named[0]
        found = self._namesakes(word, lang)
        found = [x for x in found if not self.row(x)["stub"]] or [
            x for x in found if self._has_keys(x, {})
        ]
        own = {
            name: self.row(source).get(name) or UNKNOWN_KEYS[name] for name in ("pos", "subject")
        }
        for name, value in own.items():
            found = [x for x in found if self._has_keys(x, {name: value})] or found
        if len(found) > 1:
            ids = ", ".join(term.id for term in found)
            raise EditError(f"{word!r} has several entries in {lang}; give one of these ids: {ids}")
        return found[0] if found else self.new_term(word, lang, stub=True, **UNKNOWN_KEYS | own)

    def stub_for(self, other: WordEditor, term: Term) -> Term | None:
        keys = {name: other.row(term).get(name, "") for name in _OWN_KEYS}
        word, lang = other.entry(term).get("lemma"), other.entry(term).get("lang")
        if not (isinstance(other, OlifEditor) and word and lang and all(keys.values())):
            return None
        known = (x for x in self._namesakes(word, lang) if self._has_keys(x, keys))
        return next(known, None) or self.new_term(word, lang, stub=True, **keys)

    def _namesakes(self, word: str, lang: str) -> list[Term]:
        found = in_language_of(self.edit, terms_spelled(self.edit, word, with_stubs=True), lang)
        tags = (normalize_language(self.entry(term).get("lang")) for term in found)
        alike = (x for x, tag in zip(found, tags, strict=True) if tag == normalize_language(lang))
        return [x for x in alike if casefold_key(self.headword(x)) == casefold_key(word)]

    def _has_keys(self, term: Term, keys: dict[str, str]) -> bool:
        """Whether a sense has all its keys, and these among them."""
        own = {name: casefold_key(self.row(term).get(name) or "") for name in _OWN_KEYS}
        return all(own.values()) and all(own[x] == casefold_key(keys[x]) for x in keys)
