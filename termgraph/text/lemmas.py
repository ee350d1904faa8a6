"""The lemmas of a language's words, from simplemma's dictionaries, which come with that package."""

from collections import Counter
from functools import cache
from itertools import islice

from simplemma import strategies
from simplemma.strategies.dictionaries.dictionary_factory import SUPPORTED_LANGUAGES

from termgraph.text.tokens import key_of, shared_letters

# The endings of lemmas that each ending of an inflected form can stand for.
Endings = dict[str, list[str]]

_DICTIONARY_NAMES = {"no": "nb", "fil": "tl", "hr": "hbs", "sr": "hbs", "bs": "hbs"}
_DICTIONARIES = strategies.LOW_MEMORY_DICTIONARY_FACTORY
_LOOKUP = strategies.DictionaryLookupStrategy(_DICTIONARIES)
_DECOMPOSITIONS = (
    strategies.CliticDecompositionStrategy(_LOOKUP),
    strategies.PrefixDecompositionStrategy(dictionary_lookup=_LOOKUP),
    strategies.MorphemeDecompositionStrategy(_LOOKUP),
)
# An unpacked dictionary answers eight times as fast, and needs about 150 bytes for each form.
# To unpack so many forms takes as long as to look one word up in a packed dictionary.
_FORMS_FOR_A_LOOKUP, _MOST_UNPACKED_FORMS = 40, 1_000_000
# Articles, prepositions and particles that are written as a part of their word.
_PROCLITICS = {
    "ar": ("ال", "وال", "بال", "لل", "و", "ب", "ل"),
    "he": ("ה", "וה", "מה", "שה", "ו", "ב", "ל", "מ"),
}
_KOREAN_PARTICLES = (
    *"은는이가을를의에로와과도만들",
    "에서",
    "으로",
    "에는",
    "에게",
    "까지",
    "부터",
)
_SAMPLE_SIZE, _LEAST_SHARE = 20_000, 0.001
_SHORTEST_STEM, _LONGEST_ENDING, _LONGEST_WORD = 3, 8, 60


def dictionary_of(language: str) -> str | None:
    """simplemma's name for a language. None if it has no dictionary of it."""
    name = _DICTIONARY_NAMES.get(language, language)
    return name if name in SUPPORTED_LANGUAGES else None


@cache
def usual_endings(language: str) -> Endings:
    """Learn how a language's words usually inflect, from a sample of its dictionary."""
    if not (name := dictionary_of(language)):
        return {}
    dictionary = _DICTIONARIES.get_dictionary(name)
    counts: Counter[tuple[str, str]] = Counter()
    for word in islice(dictionary, 0, None, max(len(dictionary) // _SAMPLE_SIZE, 1)):
        form, lemma = key_of(word, language), key_of(dictionary[word], language)
        stem = shared_letters(form, lemma)
        if _SHORTEST_STEM < stem < len(form):
            counts[form[stem:], lemma[stem:]] += 1
    endings: Endings = {}
    least = _LEAST_SHARE * counts.total()
    for of_form, of_lemma in (pair for pair, count in counts.most_common() if count >= least):
        endings.setdefault(of_form, []).append(of_lemma)
    return endings


def _may_inflect(spelling: str) -> bool:
    return spelling[:1].isalpha() and len(spelling) <= _LONGEST_WORD


class Lemmatiser:
    """Gives lemmas as keys. A language with no dictionary gets none, but Korean loses particles."""

    def __init__(self, language: str, endings: Endings) -> None:
        self._language, self._endings = language, endings
        self._name = dictionary_of(language)
        self._lookup, self._lookups = _LOOKUP, 0

    def known(self, spelling: str) -> set[str]:
        """A word's lemmas in the dictionary. A capital may be its own, or only its sentence's."""
        if not self._name or not _may_inflect(spelling):
            return set()
        cases = [spelling]
        if not spelling.islower():
            cases += spelling.lower(), spelling.capitalize()
        self._lookups += 1
        if self._lookup is _LOOKUP and self._lookups % 1000 == 0:
            self._unpack_if_it_pays(self._name)
        lemmas = (self._lookup.get_lemma(case, self._name) for case in dict.fromkeys(cases))
        return {key_of(lemma, self._language) for lemma in lemmas if lemma}

    def _unpack_if_it_pays(self, name: str) -> None:
        most = min(self._lookups * _FORMS_FOR_A_LOOKUP, _MOST_UNPACKED_FORMS)
        if len(_DICTIONARIES.get_dictionary(name)) <= most:
            unpacked = strategies.DefaultDictionaryFactory()
            self._lookup = strategies.DictionaryLookupStrategy(unpacked)

    def guessed(self, spelling: str) -> set[str]:
        """The lemmas that a word would have if it inflected as the dictionary's words do."""
        key = key_of(spelling, self._language)
        if self._language == "ko":
            return {key.removesuffix(x) for x in _KOREAN_PARTICLES if len(key) - len(x) > 1}
        if not self._name or not _may_inflect(spelling):
            return set()
        cuts = range(max(len(key) - _LONGEST_ENDING, _SHORTEST_STEM), len(key))
        found = {key[:cut] + ending for cut in cuts for ending in self._endings.get(key[cut:], ())}
        stems = (key.removeprefix(prefix) for prefix in _PROCLITICS.get(self._language, ()))
        found.update(stem for stem in stems if len(stem) >= _SHORTEST_STEM)
        parts = (strategy.get_lemma(spelling, self._name) for strategy in _DECOMPOSITIONS)
        return found | {key_of(lemma, self._language) for lemma in parts if lemma}
