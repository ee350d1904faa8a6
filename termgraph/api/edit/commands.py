"""`add`, `change` and `remove`: each finds its word, and has the format's editor do the work."""

from collections.abc import Callable
from functools import partial

from termgraph.api.edit import fields as checked
from termgraph.api.edit.fields import Fields
from termgraph.api.edit.find_word import Candidates, Found, candidates, meaning_of, not_found
from termgraph.api.edit.transaction import Transaction, opened
from termgraph.api.session import Session
from termgraph.errors import EditError, StoreError
from termgraph.formats.common.terms import Term, in_language_of, terms_named, terms_spelled
from termgraph.formats.common.word_editor import NewWord, Replaced, WordEditor, described
from termgraph.formats.registry import format_of
from termgraph.output.edits import ALSO_MOVED, ALSO_REMOVED, COLUMNS, KEPT, SENSE, on_one_line
from termgraph.output.rows import Rows
from termgraph.runtime.notices import Notice
from termgraph.tables.row_source import RowSource
from termgraph.text.languages import is_same_language, normalize_language
from termgraph.text.normalize import normalize_space

_MOST_NAMED = 5
_FURTHER_FORMS = ("variant", "inflection")


def add(
    session: Session, word: str, lang: str, lexicon: str | None, fields: Fields, message: str | None
) -> Rows:
    word, lang = checked.word("word", word), checked.language(lang)
    return _run(session, message, lambda command: command.add(word, lang, lexicon, fields))


def change(
    session: Session,
    word: str,
    lang: str | None,
    lexicon: str | None,
    rename: str | None,
    fields: Fields,
    message: str | None,
) -> Rows:
    word, lang = checked.word("word", word), lang and checked.language(lang)
    rename = None if rename is None else checked.word("new word", rename)
    if rename is None and fields.is_empty:
        raise EditError("nothing was given to change; give a field, such as --rename or --status")
    return _run(
        session, message, lambda command: command.change(word, lang, lexicon, rename, fields)
    )


def remove(
    session: Session, word: str, lang: str | None, lexicon: str | None, message: str | None
) -> Rows:
    word, lang = checked.word("word", word), lang and checked.language(lang)
    return _run(session, message, lambda command: command.remove(word, lang, lexicon))


def _run(session: Session, message: str | None, work: Callable[["_Command"], None]) -> Rows:
    if not session.repo.is_in_transaction() and not session.repo.latest().lexicons:
        raise _empty_store(session)
    with opened(session) as transaction:
        work(command := _Command(transaction))
        rows = command.finish(message)
    rows.warnings += transaction.warnings
    return rows


def _empty_store(session: Session) -> StoreError:
    remedy = "load a file, or start a lexicon with `termgraph create NAME`"
    return StoreError(f"the store {session.repo.path} is empty; {remedy}")


class _Command:
    """One command. Its changes reach the transaction only in `finish`, so a refusal leaves none."""

    _editor: WordEditor

    def __init__(self, transaction: Transaction) -> None:
        self._transaction = transaction
        self._rows: list[tuple[str | None, ...]] = []
        self._warnings: list[Notice] = []

    def add(self, word: str, lang: str, lexicon: str | None, fields: Fields) -> None:
        self._editor = editor = self._transaction.editor(self._home(lang, lexicon, fields))
        lang = editor.conventions.language(lang)
        synonym = self._target(fields.synonym_of, lang)
        namesakes = in_language_of(editor.edit, terms_spelled(editor.edit, word), lang)
        if any(normalize_space(editor.headword(x)) == normalize_space(word) for x in namesakes):
            kind = f"{editor.edit.lexicon['name']!r} had {word!r} already, so it now has a homonym"
            self._warnings.append(
                Notice(kind, "to edit the existing word instead, undo this and use `change`")
            )
        new = NewWord(
            word=word, lang=lang, pos=fields.pos, subject=fields.subject, synonym_of=synonym
        )
        term = editor.add(new)
        self._report("added", term)
        self._set_fields(term, fields, "added")

    def change(
        self, word: str, lang: str | None, lexicon: str | None, rename: str | None, fields: Fields
    ) -> None:
        named = self._named(word, lang, lexicon)
        terms = [found.term for found in named.found]
        is_one_entry = len({term.entry for term in terms}) == 1
        # The senses of a dictionary's entry have one headword, so a rename is of them all.
        is_of_entry = named.is_id or format_of(named.found[0].source).record_label == "Entry"
        is_of_concept = rename is None and fields.are_of_a_concept and _is_termbase_concept(named)
        is_of_all = is_of_concept or (fields.is_empty and is_one_entry and is_of_entry)
        found = named.found[0] if is_of_all else named.one()
        self._editor = editor = self._transaction.editor(found.lexicon)
        if rename is not None:
            lemma = editor.entry(found.term).get("lemma", "")
            old = (
                lemma
                if normalize_space(lemma) == normalize_space(word)
                else editor.headword(found.term)
            )
            if old != rename:
                self._report("changed", found.term, "word", old, rename)
                terms = [editor.rename(term, old, rename) for term in terms]
        if not fields.is_empty:
            self._set_fields(editor.with_sense(terms[0]), fields, "changed")
        if terms[0].sense and editor.edit.changes and not self._rows:
            # A link that now leads to a homonym reads as it did before.
            self._report("changed", terms[0])

    def remove(self, word: str, lang: str | None, lexicon: str | None) -> None:
        named = self._named(word, lang, lexicon)
        entries = {found.term.entry for found in named.found}
        advice = f", or {min(entries)} for all the senses" if len(entries) == 1 else ""
        chosen = named.found if named.is_id else [named.one(advice)]
        self._editor = editor = self._transaction.editor(chosen[0].lexicon)
        concepts = set(editor.edit.ends("DENOTES", "from_id", (x.term.id for x in chosen)))
        linking = self._words_linking_to([found.term for found in chosen])
        entries = {term.entry for _, term in chosen}
        is_dictionary = format_of(editor.edit).record_label == "Entry"
        senses = [x for id_ in entries if is_dictionary for x in terms_named(editor.edit, id_)]
        meanings = {term: meaning_of(editor.edit, term) for term in senses}
        for _, term in chosen:
            self._report("removed", term)
        for _, term in chosen:
            if editor.row(term):
                editor.remove(term)
        if any(map(editor.row, meanings)):
            self._report_senses([term for _, term in chosen], meanings)
        forms = (x for x in editor.edit.deleted("Form") if x.get("kind") in _FURTHER_FORMS)
        editor.also_removed += map(described, forms)
        self._report_kept(editor.edit.ends("DENOTES", "to_id", concepts))
        cut = {x["id"] for name in ("RELATES", "Transfer") for x in editor.edit.deleted(name)}
        editor.also_removed += dict.fromkeys(words for id_, words in linking.items() if id_ in cut)

    def finish(self, message: str | None) -> Rows:
        editor, transaction = self._editor, self._transaction
        if not (editor.edit.changes and self._rows):
            unchanged = Notice(
                "nothing was changed", "the word already has the values that you gave"
            )
            return Rows(COLUMNS, [], [unchanged], view="edits")
        about = self._rows[-1][:5]
        self._rows += ((*about, ALSO_MOVED, None, words) for words in editor.also_moved)
        self._rows += ((*about, ALSO_REMOVED, words, None) for words in editor.also_removed)
        rows = Rows(COLUMNS, self._rows, (*self._warnings, *editor.warnings), view="edits")
        transaction.add(editor.edit, on_one_line(rows), message)
        return rows

    def _set_fields(self, term: Term, fields: Fields, change: str) -> None:
        editor, lang = self._editor, self._editor.language(term)
        fields = fields.with_languages(editor.conventions.language)

        def set_field(name: str, value: str | None, setter: Callable[[str], Replaced]) -> None:
            if value is not None:
                self._report_field(change, term, name, setter(value))

        def set_link(role: str, word: str) -> Replaced:
            target = self._target(word, lang, term)
            if role == "synonym":
                replaced = editor.set_synonym(term, target)
                is_new = change == "added" and target
                return Replaced([], [editor.headword(target)]) if is_new and target else replaced
            if target and target.id in editor.holders(term, role):
                raise EditError(
                    f"{word!r} cannot be above its own synonym {editor.headword(term)!r}"
                )
            return editor.set_link(term, role, target)

        set_field("synonym of", fields.synonym_of, partial(set_link, "synonym"))
        set_field(
            "definition",
            fields.definition,
            lambda x: editor.set_definition(term, x, fields.text_lang),
        )
        set_field("part of speech", fields.pos, partial(editor.set_pos, term))
        set_field("subject", fields.subject, partial(editor.set_subject, term))
        set_field("note", fields.note, lambda x: editor.set_note(term, x, fields.text_lang))
        set_field("status", fields.status, partial(editor.set_status, term))
        set_field("kind of", fields.kind_of, partial(set_link, "broader"))
        set_field("part of", fields.part_of, partial(set_link, "whole"))
        for other, words in fields.translations.items():
            if normalize_language(other) == normalize_language(lang):
                fault = (
                    f"{editor.headword(term)!r} is itself in {other}, "
                    f"so a word in {other} cannot be its translation"
                )
                raise EditError(f"{fault}; use --synonym-of or --definition")
            replaced = editor.set_translations(term, other, words, keep=change == "added")
            self._report_field(change, term, "translation", replaced)

    def _report_field(self, change: str, term: Term, name: str, replaced: Replaced) -> None:
        old, new = ("; ".join(values) or None for values in (replaced.old, replaced.new))
        if old != new or (change == "added" and new):
            name += f" ({replaced.lang})" if replaced.lang else ""
            self._report(change, term, name, None if old == new else old, new)

    def _report_senses(self, chosen: list[Term], meanings: dict[Term, str | None]) -> None:
        """Say which senses have gone from an entry that stays."""
        self._rows = [
            (*row[:5], SENSE, meanings[term], None)
            for row, term in zip(self._rows, chosen, strict=True)
        ]
        gone = (x for x in meanings if x not in chosen and not self._editor.row(x))
        self._editor.also_removed += (f"the subsense {meanings[x] or x.id!r}" for x in gone)

    def _report_kept(self, senses: list[str]) -> None:
        editor, more = self._editor, len(senses) - _MOST_NAMED
        if terms := [x for id_ in senses[:_MOST_NAMED] for x in terms_named(editor.edit, id_)]:
            names = ", ".join(f"{editor.headword(x)} ({editor.language(x)})" for x in terms)
            names += f" and {more:,} more" if more > 0 else ""
            self._rows.append((*self._rows[-1][:5], KEPT, None, names))

    def _report(
        self,
        change: str,
        term: Term,
        field: str | None = None,
        old: str | None = None,
        new: str | None = None,
    ) -> None:
        editor = self._editor
        word = new if field == "word" else editor.headword(term)
        about = (word, editor.language(term), editor.edit.lexicon["name"], term.id)
        self._rows.append((change, *about, field, old, new))

    def _sources(self, lexicon: str | None) -> list[RowSource]:
        stored = self._transaction.stored
        names = [
            x.name
            for x in (stored.draft().lexicons if lexicon is None else [stored.lexicon(lexicon)])
        ]
        if not names:
            raise _empty_store(self._transaction.session)
        return [self._transaction.pending(name) for name in names]

    def _named(self, word: str, lang: str | None, lexicon: str | None) -> Candidates:
        named = candidates(self._sources(lexicon), word, lang)
        if not named.found:
            raise not_found(self._sources(lexicon), word, lang)
        return named

    def _home(self, lang: str, lexicon: str | None, fields: Fields) -> str:
        """The one lexicon that a new word fits: by the words it names, or by its language."""
        fitting = self._sources(lexicon)
        for word in fields.linked_words if len(fitting) > 1 else ():
            fitting = [x for x in fitting if candidates([x], word, None).found] or fitting
        if len(fitting) > 1:
            fitting = [source for source in fitting if _may_have(source, lang)] or fitting
        if len(names := [str(source.lexicon["name"]) for source in fitting]) > 1:
            remedy = f"give --lexicon with one of: {', '.join(names)}"
            raise EditError(f"several lexicons could take the word; {remedy}")
        return names[0]

    def _target(self, word: str | None, lang: str | None, term: Term | None = None) -> Term | None:
        """The word that a relation is to lead to: if possible, one of the same language."""
        if not word:
            return None
        editor = self._editor
        name = editor.edit.lexicon["name"]
        for is_own, with_stubs in ((True, False), (True, True), (False, False)):
            sources: list[RowSource] = [editor.edit] if is_own else self._sources(None)
            sources = [x for x in sources if is_own or x.lexicon["name"] != name]
            for wanted in (lang, lang and lang.partition("-")[0], None):
                named = candidates(sources, word, wanted, with_stubs=with_stubs)
                if found := [x for x in named.found if not term or x.term.id != term.id]:
                    is_concept = named.is_id and any(x.get("Concept", word) for x in sources)
                    return self._linkable(
                        found[0] if is_concept else named._replace(found=found).one()
                    )
                if named.found:
                    raise EditError(f"{word!r} cannot be linked to itself")
        raise not_found([editor.edit], word, None)

    def _linkable(self, found: Found) -> Term:
        editor, name = self._editor, self._editor.edit.lexicon["name"]
        if found.lexicon == name:
            return editor.with_sense(found.term)
        other = self._transaction.editor(found.lexicon)
        if stub := editor.stub_for(other, found.term):
            return stub
        raise EditError(
            f"{other.headword(found.term)!r} is in {found.lexicon!r}, "
            f"and a link in {name!r} cannot lead to another lexicon; add the word to {name!r} first"
        )

    def _words_linking_to(self, terms: list[Term]) -> dict[str, str]:
        """Each relation and transfer from another word to one of these, in words, by its id."""
        editor, edit = self._editor, self._editor.edit
        own = [term.id for term in terms]
        ids = [*own, *(term.entry for term in terms), *edit.ends("DENOTES", "from_id", own)]
        links = [(x["id"], x["from_id"], "link") for x in edit.where("RELATES", "to_id", ids)]
        transfers = edit.where("HAS_TRANSFER", "to_id", edit.ends("TARGET", "to_id", own))
        links += ((x["to_id"], x["from_id"], "translation") for x in transfers)
        return {
            id_: f"the {kind} from {editor.name_of(source, terms[0])!r}"
            for id_, source, kind in links
            if source not in ids and terms_named(edit, source)
        }


def _is_termbase_concept(named: Candidates) -> bool:
    source = named.found[0].source
    return format_of(source).has_concept_records and bool(source.get("Concept", named.word))


def _may_have(source: RowSource, lang: str) -> bool:
    """Whether a lexicon has words in a language, or is new and has none at all."""
    if not format_of(source).editor or not format_of(source).empty_document:
        return False
    langs = {x.lang for x in source.languages if x.label == "Entry" and not x.is_stub}
    return not langs or any(is_same_language(lang, other) for other in langs)
