"""Scans segments: finds their terms, and says what is wrong with them."""

from collections.abc import Callable, Collection, Iterator, Sequence
from typing import NamedTuple

from termgraph.indexes.terms.index import TermIndex
from termgraph.runtime.notices import Notices
from termgraph.scan import findings
from termgraph.scan.analysis import Analysis, Occurrence
from termgraph.scan.documents.passages import Passage, Segment
from termgraph.scan.expectations import Expectations
from termgraph.scan.finder import Finder
from termgraph.scan.findings import Finding
from termgraph.scan.senses import Reading, Scope, are_deprecated, replacements
from termgraph.scan.source_text import SourceText
from termgraph.scan.target_text import TargetText
from termgraph.scan.translation_check import TranslationCheck
from termgraph.search.languages import tags_for
from termgraph.search.match import Match
from termgraph.text.languages import is_same_language, normalize_language, primary_language
from termgraph.text.words import Analyser

# Nothing is lost by matching these languages as they are written.
_UNINFLECTED = ("zh", "yue", "cmn", "vi", "th", "lo", "km", "my")


class Scanned(NamedTuple):
    """A passage, its terms, and what is wrong with some of those."""

    passage: Passage
    analysis: Analysis
    faults: dict[Occurrence, list[Finding]]

    def shown(self) -> Sequence[Occurrence]:
        """The occurrences in order. An idiom that has a fault replaces the term that hides it."""
        if not (hidden := self.faults.keys() - self.analysis.occurrences):
            return self.analysis.occurrences
        taken = {at for x in hidden for at in range(x.first, x.stop)}
        others = (x for x in self.analysis.occurrences if taken.isdisjoint(range(x.first, x.stop)))
        return sorted([*hidden, *others])


class _Language(NamedTuple):
    analyser: Analyser
    finder: Finder | None
    """None if the store has no word in the language."""
    expectations: Expectations

    def analyse(self, passage: Passage, *, only_deprecated: bool = False) -> Analysis:
        if self.finder:
            return self.finder.analyse(passage.searched, only_deprecated=only_deprecated)
        tokens = self.analyser.tokens(self.analyser.split(passage.searched))
        return Analysis(passage.searched, tokens)


class Scanner:
    """Remembers what it has learned of each word, so it serves one revision and one thread."""

    def __init__(
        self,
        scope: Scope,
        term_index: Callable[[str], TermIndex],
        notices: Notices,
        check_time: Callable[[], None],
        given_languages: Collection[str],
    ) -> None:
        self._given_languages = given_languages
        self._scope, self._index, self._term_index = scope, scope.index, term_index
        self._notices, self._check_time = notices, check_time
        self._languages: dict[str, _Language] = {}
        self._terms: dict[tuple[Reading, str], list[Finding]] = {}
        self._replacements: dict[tuple[Match, ...], list[str]] = {}

    def scan(self, segment: Segment, *, wants_terms: bool) -> Iterator[Scanned]:
        """Yield the source and its targets, with all their terms if it `wants_terms`.

        A deprecated term in a source is no fault, since a translator cannot correct it.
        """
        self._check_time()
        language = self._language(segment.source.lang)
        wants_all = wants_terms or bool(segment.targets)
        analysis = language.analyse(segment.source, only_deprecated=not wants_all)
        source = Scanned(segment.source, analysis, {})
        if segment.targets is None:
            self._add_deprecated(source, lambda found: found.reading.with_status())
        targets = [self._checked(source, target, wants_terms) for target in segment.targets or ()]
        yield source
        yield from targets

    def terms(self, reading: Reading, lang: str) -> list[Finding]:
        """What to say of an occurrence that nothing is wrong with."""
        if (reading, lang) not in self._terms:
            self._terms[reading, lang] = [findings.term(sense, lang) for sense in reading.terms()]
        return self._terms[reading, lang]

    def _checked(self, source: Scanned, passage: Passage, wants_terms: bool) -> Scanned:
        """Scan a target, and add to its source the terms that it does not translate."""
        original, language = source.passage, self._language(passage.lang)
        only_deprecated = not (wants_terms or source.analysis.occurrences)
        target = Scanned(passage, language.analyse(passage, only_deprecated=only_deprecated), {})
        if only_deprecated and not target.analysis.occurrences:
            return target
        analyser = self._language(original.lang).analyser
        asked = SourceText(source.analysis, analyser, language.expectations)
        text = TargetText(language.analyser, target.analysis.tokens, passage.text)
        check = TranslationCheck(self._index, asked, target.analysis, text)
        for fault in check.faults(self._check_time):
            finding = findings.missing_translation(fault, original.lang, passage)
            others = source.faults.setdefault(fault.occurrence, [])
            # The plural forms of one message are one translation.
            if all(other.target_lang != finding.target_lang for other in others):
                others.append(finding)
        self._add_deprecated(target, check.fitting)
        return target

    def _add_deprecated(
        self, scanned: Scanned, fitting: Callable[[Occurrence], list[Match]]
    ) -> None:
        for occurrence in scanned.analysis.occurrences:
            if occurrence.reading.has_deprecated:
                self._check_time()
                senses = tuple(fitting(occurrence))
                if are_deprecated(senses):
                    if senses not in self._replacements:
                        self._replacements[senses] = replacements(self._index, senses)
                    better, lang = self._replacements[senses], scanned.passage.lang
                    scanned.faults[occurrence] = [findings.deprecated_term(senses[0], lang, better)]

    def _language(self, lang: str) -> _Language:
        if lang not in self._languages:
            self._languages[lang] = self._new_language(self._stand_in(lang) or lang)
        return self._languages[lang]

    def _stand_in(self, lang: str) -> str | None:
        """A tag that the user has given, if the store has words only in that other region."""
        known = self._index.vocabulary["languages"]
        if not tags_for(lang, known, Notices()):
            for given in self._given_languages:
                if is_same_language(given, lang) and tags_for(given, known, Notices()):
                    self._notices.add(
                        f"no word is in {lang!r}", f"the words in {given!r} are used instead"
                    )
                    return given
        return None

    def _new_language(self, lang: str) -> _Language:
        tags = tags_for(lang, self._index.vocabulary["languages"], self._notices) or {}
        expectations, language = Expectations(self._index, lang, tags), primary_language(lang)
        if not tags:
            # Only a term that must stay unchanged is looked for, and that needs no lemmas.
            return _Language(Analyser(language, {}), None, expectations)
        index = self._term_index(normalize_language(lang))
        finder = Finder(language, tags, index, self._scope)
        if not (finder.analyser.has_lemmas or language in _UNINFLECTED):
            cause = (
                "termgraph has no lemmatiser for this language, "
                "so it finds only the forms that the lexicon lists"
            )
            self._notices.add(f"{lang!r} is matched by exact forms only", cause)
        return _Language(finder.analyser, finder, expectations)
