"""A language's running text as words, each with the keys under which it matches another."""

from dataclasses import dataclass
from typing import NamedTuple

from termgraph.text import tokens
from termgraph.text.lemmas import Endings, Lemmatiser, dictionary_of
from termgraph.text.tokens import Gap

# These have a dictionary, and an apostrophe is one of their letters. Elsewhere it joins two words.
_APOSTROPHE_IS_A_LETTER = ("uk", "sw", "he")


@dataclass(frozen=True, eq=False, slots=True)
class Word:
    """A word or a sign. Its spelling is never empty: the end of a text is the sign `IGNORED`."""

    spelling: str
    key: str
    lemmas: frozenset[str]
    """Those in the dictionary."""
    keys: frozenset[str]
    """Its own key and its lemmas, which are guessed if the dictionary lacks the word."""
    is_unspaced: bool


class Token(NamedTuple):
    word: Word
    gap: Gap
    length: int
    """Without the gap."""


class Analyser:
    """Analyses the texts of one language, and each distinct word only once."""

    def __init__(self, language: str, endings: Endings) -> None:
        self.language = language
        self.lemmatiser = Lemmatiser(language, endings)
        self.has_lemmas = dictionary_of(language) is not None
        self._splits = self.has_lemmas and language not in _APOSTROPHE_IS_A_LETTER
        self._words: dict[str, Word] = {}
        self._tokens: dict[str, Token] = {}

    def split(self, text: str) -> list[str]:
        """Cut a text into pieces, each of which is a token after its gap."""
        return tokens.split(text, splits_at_apostrophes=self._splits)

    def tokens(self, pieces: list[str]) -> list[Token]:
        known = self._tokens.get
        return [known(piece) or self._new_token(piece) for piece in pieces]

    def term(self, text: str) -> list[Token]:
        """The tokens of a term, which may have invisible signs after its last one."""
        return [
            token for token in self.tokens(self.split(text)) if token.word.key != tokens.IGNORED
        ]

    def word(self, written: str) -> Word:
        if written not in self._words:
            self._words[written] = self._new_word(tokens.spelling_of(written) or tokens.IGNORED)
        return self._words[written]

    def _new_token(self, piece: str) -> Token:
        gap, start = tokens.gap_before(piece)
        self._tokens[piece] = token = Token(self.word(piece[start:]), gap, len(piece) - start)
        return token

    def _new_word(self, spelling: str) -> Word:
        key = tokens.key_of(spelling, self.language)
        lemmas = self.lemmatiser.known(spelling)
        keys = {key, *(lemmas or self.lemmatiser.guessed(spelling))}
        if self.has_lemmas and spelling.endswith("s") and spelling[1:-1].isupper():
            # The plural of an acronym, such as `VMs`.
            keys.add(key[:-1])
        return Word(spelling, key, frozenset(lemmas), frozenset(keys), tokens.is_unspaced(spelling))
