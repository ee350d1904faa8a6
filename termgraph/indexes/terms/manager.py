"""The term indexes of a store. Each language that is scanned has its own."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from hashlib import blake2s
from pathlib import Path
from typing import TypeVar

import simplemma

from termgraph.errors import DamagedIndexError
from termgraph.indexes.cache import Inputs
from termgraph.indexes.manager import Amendment, Earlier, IndexManager
from termgraph.indexes.terms.build import fill
from termgraph.indexes.terms.index import VERSION, TermIndex
from termgraph.indexes.words import index as word_index
from termgraph.indexes.words.manager import WordIndexManager
from termgraph.schema.mapping import fingerprint
from termgraph.storage.manifest import Revision
from termgraph.storage.repository import Repository
from termgraph.text.languages import distance, primary_language

_Answer = TypeVar("_Answer")
_NAMES = f"""
SELECT value, kind = '{word_index.REJECTED_SYNONYM}'
    OR n IN (SELECT n FROM nodes WHERE term_status = 'deprecated')
FROM names WHERE kind != 'category' AND tag IN ({{}})
"""


class _OutdatedError(Exception):
    """A writer has made a new revision, so the word index may be of that one."""


class _Manager(IndexManager[TermIndex]):
    index_class = TermIndex

    def __init__(self, repo: Repository, words: WordIndexManager, tag: str) -> None:
        # A tag is a user's text, so it is no part of the folder's name.
        self.kind = f"terms-{blake2s(ascii(tag).encode(), digest_size=4).hexdigest()}"
        super().__init__(repo)
        self._words, self._tag = words, tag

    def _cache_key(self, revision: Revision) -> str:
        return f"{VERSION} {word_index.VERSION} {fingerprint()} {simplemma.__version__}"

    def _build(self, path: Path, revision: Revision, earlier: Earlier) -> None:
        with self._repo.progress.step("Indexing terms"):
            self._filler(revision)(path)

    def _amendment_from(self, held: Inputs, revision: Revision) -> Amendment:
        return self._filler(revision)

    def _filler(self, revision: Revision) -> Amendment:
        words = self._words.current()
        if self._repo.current().token != revision.token:
            raise _OutdatedError
        known = set(words.vocabulary["languages"].values())
        tags = [tag for tag in known if distance(self._tag, tag) is not None]
        rows = words.rows(_NAMES.format(",".join("?" * len(tags))), *tags)
        return partial(fill, primary_language(self._tag), rows)


class TermIndexes:
    def __init__(self, repo: Repository, words: WordIndexManager) -> None:
        self._repo, self._words = repo, words
        self._managers: dict[str, _Manager] = {}

    def of(self, tag: str) -> TermIndex:
        """The index of the terms that serve for a language, which is given by its standard tag."""
        manager = self._managers.setdefault(tag, _Manager(self._repo, self._words, tag))
        while True:
            with suppress(_OutdatedError):
                return manager.current()

    def ask(self, question: Callable[[word_index.WordIndex], _Answer]) -> _Answer:
        """Answer from the word index and these. If one proves damaged, build them all again."""

        def asked(words: word_index.WordIndex) -> _Answer:
            try:
                return question(words)
            except DamagedIndexError:
                for manager in list(self._managers.values()):
                    manager.discard_latest()
                raise

        return self._words.ask(asked)

    def close(self) -> None:
        for manager in self._managers.values():
            manager.close()
