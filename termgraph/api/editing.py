"""The store's methods that edit words, or give them as objects.

Heavy modules are imported by the methods that need them.
"""

import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

from termgraph.api.session import Session
from termgraph.output.rows import Rows

if TYPE_CHECKING:
    from termgraph.api.edit.transaction import Transaction
    from termgraph.model.nodes import Concept, Entry

Translations = Mapping[str, str | Sequence[str]] | Iterable[str]


class Editing:
    """The part of `Store` that edits words, and gives them as objects."""

    _session: Session

    def create(self, name: str, *, format: str = "tbx", message: str | None = None) -> Rows:
        """Start an empty lexicon.

        >>> store.create("pumps")[0]["format"]
        'tbx'
        """
        from termgraph.api.edit.create import create

        return create(self._session, name, format, message)

    def add(
        self,
        word: str,
        *,
        lang: str,
        lexicon: str | None = None,
        pos: str | None = None,
        subject: str | None = None,
        definition: str | None = None,
        note: str | None = None,
        text_lang: str | None = None,
        status: str | None = None,
        translation: Translations = (),
        synonym_of: str | None = None,
        kind_of: str | None = None,
        part_of: str | None = None,
        message: str | None = None,
    ) -> Rows:
        """Add a word, and return a row for the word and for each field.

        `translation` is `{"de": "Wort"}`, `{"de": ["A", "B"]}` or `["de=Wort"]`. `text_lang` is the
        language of the definition and the note, if that is not the usual language. Raises
        `EditError` if the lexicon's format cannot hold a field.

        >>> store.add("foal", lang="en", kind_of="horse", translation={"de": "Fohlen"})[0]["change"]
        'added'
        """
        from termgraph.api.edit import commands
        from termgraph.api.edit.fields import Fields

        texts = {"definition": definition, "note": note, "text_lang": text_lang}
        links = {"synonym_of": synonym_of, "kind_of": kind_of, "part_of": part_of}
        fields = Fields.parse(
            translation, pos=pos, subject=subject, status=status, **texts, **links
        )
        return commands.add(self._session, word, lang, lexicon, fields, message)

    def change(
        self,
        word: str,
        *,
        lang: str | None = None,
        lexicon: str | None = None,
        rename: str | None = None,
        pos: str | None = None,
        subject: str | None = None,
        definition: str | None = None,
        note: str | None = None,
        text_lang: str | None = None,
        status: str | None = None,
        translation: Translations = (),
        synonym_of: str | None = None,
        kind_of: str | None = None,
        part_of: str | None = None,
        message: str | None = None,
    ) -> Rows:
        """Change a word, and return a row for each field that has changed.

        `word` is the exact spelling, or the id of a sense. Each field replaces what was there, and
        an empty string removes the field. Raises `AmbiguousWordError` if several senses fit.

        >>> [(row["old"], row["new"]) for row in store.change("pony", kind_of="animal")]
        [('horse', 'animal')]
        """
        from termgraph.api.edit import commands
        from termgraph.api.edit.fields import Fields

        texts = {"definition": definition, "note": note, "text_lang": text_lang}
        links = {"synonym_of": synonym_of, "kind_of": kind_of, "part_of": part_of}
        fields = Fields.parse(
            translation, pos=pos, subject=subject, status=status, **texts, **links
        )
        return commands.change(self._session, word, lang, lexicon, rename, fields, message)

    def remove(
        self,
        word: str,
        *,
        lang: str | None = None,
        lexicon: str | None = None,
        message: str | None = None,
    ) -> Rows:
        """Remove a word, and the links that lead to it.

        >>> store.remove("simba")[0]["lexicon"]
        'swahili'
        """
        from termgraph.api.edit import commands

        return commands.remove(self._session, word, lang, lexicon, message)

    def entries(self, *, lexicon: str | None = None, lang: str | None = None) -> "Iterator[Entry]":
        """Yield the entries as read-only objects, each with its senses. Stubs are left out.

        >>> [sense.pos for sense in next(store.entries(lang="sw")).senses]
        ['Noun']
        """
        from termgraph.api.objects import entries

        return entries(self._session.repo, lexicon, lang)

    def concepts(
        self, *, lexicon: str | None = None, lang: str | None = None
    ) -> "Iterator[Concept]":
        """Yield the concepts as read-only objects.

        With `lang`, the method yields only the concepts that have a term in that language.

        >>> [term.headword for term in next(store.concepts()).terms]
        ['bicycle', 'bike', 'Fahrrad', 'Veloziped', 'vélo']
        """
        from termgraph.api.objects import concepts

        return concepts(self._session.repo, lexicon, lang)

    @contextmanager
    def transaction(self, *, message: str | None = None) -> Iterator["Transaction"]:
        """Make all the edits of a `with` block one revision.

        If an exception leaves the block, no edit is made. Within the block, each edit and each
        question sees the earlier edits. Other threads and programs see the edits only at the end,
        and their writes wait until then. The warnings about the edits come at the end too, as
        Python warnings and in the transaction's `warnings`.

        >>> with store.transaction(message="Add a word, and place it"):
        ...     rows = store.add("mule", lang="en")
        ...     rows = store.change("mule", kind_of="animal")
        """
        from termgraph.api.edit.transaction import opened

        is_nested = self._session.repo.is_in_transaction()
        with opened(self._session) as transaction, transaction.savepoint():
            transaction.messages += filter(None, [message])
            yield transaction
        for notice in () if is_nested else transaction.warnings:
            warnings.warn(str(notice), stacklevel=3)
