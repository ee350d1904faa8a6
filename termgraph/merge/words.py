"""Carries a plan out with our format's editor, where the other side has another format."""

from collections import defaultdict

from termgraph.compare.differences import Difference
from termgraph.compare.parts import OURS, THEIRS, Part
from termgraph.compare.words import LINKS, SUBJECT, TRANSLATION
from termgraph.errors import EditError
from termgraph.formats.common.terms import Term, in_language_of, terms_named, terms_spelled
from termgraph.formats.common.transfer_editor import TransferEditor
from termgraph.formats.common.word_editor import NewWord, WordEditor, in_language
from termgraph.formats.registry import format_of
from termgraph.merge.plan import Plan
from termgraph.runtime.notices import Notices
from termgraph.schema.mapping import INVERSE
from termgraph.text.glosses import equivalents
from termgraph.text.normalize import normalize_space


def merge_words(plan: Plan, editor: WordEditor, notices: Notices) -> list[Difference]:
    """Make the plan's changes in the editor. Returns those that our format has allowed."""
    merger, taken = _WordMerger(plan, editor, notices), plan.taken
    # All new words come first, so that any field can lead to one.
    for word in (x.new for x in taken if x.new and not (x.old or x.new.parent)):
        merger.add_word(word)
    done = [x for x in sorted(taken, key=lambda x: not x.new) if merger.change(x)]
    notices.extend(editor.warnings)
    return done


class _WordMerger:
    def __init__(self, plan: Plan, editor: WordEditor, notices: Notices) -> None:
        self._editor, self._edit, self._notices = editor, editor.edit, notices
        # OntoLex may have concepts, but a translation or a synonym needs none.
        has_transfers = isinstance(editor, TransferEditor)
        self._has_concepts = format_of(editor.edit).has_concept_records and not has_transfers
        self._added: dict[Part, Term] = {}
        theirs = plan.comparison.versions[THEIRS].roots
        self._their_words = {word.row["term"]: word for word in theirs}
        # The words that name one concept with each of their words.
        self._equivalents = defaultdict[Part, list[Part]](list)
        for word, field in ((x, y) for x in theirs for y in x.children):
            is_same = field.row["kind"] == TRANSLATION or LINKS.get(field.row["kind"]) == "synonym"
            if is_same and (other := self._their_words.get(field.row["leads_to"])):
                self._equivalents[word].append(other)
                self._equivalents[other].append(word)

    def add_word(self, word: Part) -> None:
        others = map(self._term, self._equivalents[word] if self._has_concepts else ())
        new = NewWord(
            word=word.row["headword"],
            lang=self._editor.conventions.language(word.row["lang"] or "und"),
            pos=word.row["pos"],
            subject=word.row["subject"],
            synonym_of=next(filter(None, others), None),
        )
        self._added[word] = self._editor.add(new)

    def change(self, difference: Difference) -> bool:
        """Make one change, and say whether that was possible."""
        old, new, word = difference.old, difference.new, difference.part.root
        if not (term := self._term(word)):
            # It has gone with another word's translation.
            return True
        if difference.part.parent:
            return self._try(word, term, old, new)
        if difference.fact and new:
            return self._try(word, term, None, new, difference.fact)
        if not new:
            self._editor.remove(term)
            return True
        for field in new.children:
            self._try(word, term, None, field)
        for fact in ("pos", "status"):
            if fact in new.facts:
                self._try(word, term, None, new, fact)
        return True

    def _try(
        self, word: Part, term: Term, old: Part | None, new: Part | None, fact: str = ""
    ) -> bool:
        try:
            term = self._editor.with_sense(term)
            if fact and new:
                self._set_fact(term, fact, new)
            else:
                self._set_field(term, old, new)
        except EditError as error:
            self._notices.add("a field is not merged", f"in {word.row['headword']!r}, {error}")
            return False
        return True

    def _set_fact(self, term: Term, fact: str, word: Part) -> None:
        value = word.row.get(fact) or ""
        if fact == "lemma":
            self._editor.rename(term, self._editor.headword(term), word.row["headword"])
        elif fact == "pos":
            self._editor.set_pos(term, value)
        else:
            self._editor.set_status(term, value)

    def _set_field(self, term: Term, old: Part | None, new: Part | None) -> None:
        field = new or old
        assert field
        kind = field.row["kind"]
        if kind == TRANSLATION:
            self._set_translation(
                term, self._editor.conventions.language(field.row["lang"]), old, new
            )
        elif kind in LINKS:
            self._set_link(term, LINKS[kind], old, new)
        elif kind == SUBJECT:
            self._set_subject(term, field, old, new)
        elif old and new:
            self._edit.update("Text", old.row["node"].id, value=new.row["value"])
        elif old:
            self._edit.delete([old.row["node"].id])
        else:
            self._add_text(term, field)

    def _add_text(self, term: Term, field: Part) -> None:
        editor, (kind, value) = self._editor, (field.row["kind"], field.row["value"])
        lang = field.row["lang"] and editor.conventions.language(field.row["lang"])
        word = field.root.on(OURS)
        known = (
            [x for x in word.row["term"].texts(kind) if in_language([x.row], lang)] if word else []
        )
        is_first = next(x for x in field.root.children if x.slot == field.slot) is field
        if known or not is_first or kind == "example":
            editor.add_text_of_sense(term, kind, value, lang, None)
        else:
            (editor.set_definition if kind == "definition" else editor.set_note)(term, value, lang)

    def _set_subject(self, term: Term, field: Part, old: Part | None, new: Part | None) -> None:
        word = field.root.on(OURS)
        own = len(word.row["term"].subjects) if word and word.row["subject"] else 0
        is_first = not new or new.row["value"] == new.root.row["subject"]
        if own > bool(old) or not is_first:
            raise EditError(
                f"the subject {field.row['value']!r} is one of several subjects, "
                "and a merge between formats can set only one"
            )
        self._editor.set_subject(term, new.row["value"] if new else "")

    def _set_translation(self, term: Term, lang: str, old: Part | None, new: Part | None) -> None:
        editor, added = self._editor, [new.row["value"]] if new else []
        texts = (x for x in editor.parts([term.id], "Text") if x.get("kind") == "gloss")
        glosses = [x.get("value") or "" for x in in_language(list(texts), lang)]
        if old and (node := old.row["node"]).label == "Text" and node.get("kind") == "gloss":
            words = [word for gloss in glosses for word in equivalents(gloss)]
            words = [y for x in words for y in (added if x == old.row["value"] else [x])]
            editor.set_translations(term, lang, words, keep=False)
            return
        if old and node.label != "Concept":
            editor.delete([node.id])
        elif old and self._has_concepts:
            for other in terms_named(self._edit, old.row["leads_to"].id):
                if new:
                    editor.rename(other, editor.headword(other), added[0])
                else:
                    editor.remove(other)
        if new:
            editor.set_translations(term, lang, [*glosses, *added], keep=True)

    def _set_link(self, term: Term, role: str, old: Part | None, new: Part | None) -> None:
        editor = self._editor
        for link in editor.links(editor.holders(term, role), role) if old else ():
            ends = (x.id for x in terms_named(self._edit, link.other, with_stubs=True))
            if old and old.row["leads_to"].id in (link.other, *ends):
                editor.unlink(link.edge)
        if not new:
            return
        target, links = self._target(new), editor.links(editor.holders(term, role), role)
        if role == "synonym" and self._has_concepts:
            concepts = self._edit.ends("DENOTES", "from_id", [term.id, target.id])
            if len(set(concepts)) > 1:
                raise EditError(f"the synonym {new.row['value']!r} is a term of another concept")
        elif not any(link.other in editor.holders(target, role) for link in links):
            editor.link(term, editor.relation_type(role), target)
            if editor.states_both_ends(role, links) and not editor.row(target)["stub"]:
                editor.link(target, editor.relation_type(INVERSE[role]), term)

    def _target(self, link: Part) -> Term:
        target = link.row["leads_to"]
        if (word := self._their_words.get(target)) and (term := self._term(word)):
            return self._editor.with_sense(term)
        found = terms_spelled(self._edit, normalize_space(target.headword))
        if len(found := in_language_of(self._edit, found, target.lang)) != 1:
            raise EditError(f"the link to {target.headword!r} fits none of our words, or several")
        return self._editor.with_sense(found[0])

    def _term(self, word: Part) -> Term | None:
        """Our term for a word of either side, if the lexicon has it now."""
        if not (ours := word.on(OURS)):
            return self._added.get(word)
        term = ours.row["term"]
        found = terms_named(self._edit, term.id) or terms_named(self._edit, term.entry.id) * (
            not term.entry.senses
        )
        return next(iter(found), None)
