"""Chooses each entry's headword, which is the word as a dictionary prints it."""

from collections import Counter
from functools import cache
from itertools import permutations

import pyarrow as pa
import pyarrow.compute as pc

from termgraph.runtime.notices import Notices
from termgraph.schema.graph import HEADWORD_FORMS
from termgraph.tables.columns import NULL, blank_to_null, looked_up, mapped, mask_of
from termgraph.tables.graph import Graph, Row, is_in, joined, rows_of
from termgraph.tables.language_counts import LanguageCounts, language_counts
from termgraph.text.languages import is_audio, is_same_language, normalize_language

_CITATION = "citation"

# The number of lemmas and headword forms that have each language tag.
Uses = Counter[str | None]


def uses_of(counts: LanguageCounts) -> Uses:
    """How often a lexicon uses each writing system. Of two citation forms, the commoner wins."""
    uses: Uses = Counter()
    for (label, kind, lang, _), count in counts.items():
        if label == "Entry" or (kind in HEADWORD_FORMS and not is_audio(lang)):
            uses[lang] += count
    return uses


def changes_ranking(old: LanguageCounts, new: LanguageCounts) -> bool:
    """Whether a writing system of citation forms has overtaken another, or drawn level."""
    before, after = uses_of(old), uses_of(new)
    pairs = permutations({written.lang for written in old if written.kind == _CITATION}, 2)
    return any((before[a] > before[b]) != (after[a] > after[b]) for a, b in pairs)


def with_headwords(graph: Graph, notices: Notices, uses: Uses | None = None) -> Graph:
    """Adds an entry's `headword` and `locale`, and a form's `serves_as`."""
    chosen = _chosen_forms(graph, notices, uses)
    ids, forms = graph["Entry"]["id"], graph.select("Form", "id", "lang")
    words = looked_up(ids, {form["entry"]: form["value"] for form in chosen})
    locales = {x["entry"]: x.get("lang") for x in chosen if x.get("lang") != x.get("lemma_lang")}
    graph = graph.with_columns(
        "Entry",
        headword=pc.coalesce(words, blank_to_null(graph.column("Entry", "lemma"))),
        locale=looked_up(ids, locales),
    )
    roles = pc.coalesce(
        pc.if_else(is_in(forms["id"], (form["id"] for form in chosen)), "headword", NULL),
        mapped(forms["lang"], lambda lang: "recording" if is_audio(lang) else None),
    )
    return graph.with_columns("Form", serves_as=roles)


def _chosen_forms(graph: Graph, notices: Notices, given: Uses | None) -> list[Row]:
    """The forms that are headwords in place of their entries' lemmas."""
    forms = rows_of(_candidates(graph))
    if not forms:
        return []
    uses = given or uses_of(language_counts(graph))
    preferred = [normalize_language(lang) for lang in graph.mapping.headword_languages]

    @cache
    def merit(kind: str | None, lang: str | None) -> tuple[int, bool, int]:
        tag = normalize_language(lang)
        place = preferred.index(tag) if tag in preferred else len(preferred)
        return -place, kind == _CITATION, uses[lang] if kind == _CITATION else 0

    @cache
    def is_eligible(lang: str | None, lemma_lang: str | None) -> bool:
        return is_same_language(lang, lemma_lang) or normalize_language(lang) in preferred

    best: dict[str, Row] = {}
    for form in forms:
        lang, lemma_lang = form.get("lang"), form.get("lemma_lang")
        has_lemma = bool((form.get("lemma") or "").strip())
        if has_lemma and not is_eligible(lang, lemma_lang):
            continue
        if rival := best.get(form["entry"]):
            is_better = merit(form["kind"], lang) > merit(rival["kind"], rival.get("lang"))
        else:
            is_better = merit(form["kind"], lang) > merit(form.get("lemma_kind"), lemma_lang)
        if is_better or not (has_lemma or rival):
            best[form["entry"]] = form
    if not preferred:
        _note_other_writing_systems([x for x in forms if x["entry"] not in best], uses, notices)
    return list(best.values())


def _candidates(graph: Graph) -> pa.Table:
    """The further forms of lexical units and citations, each with its entry's lemma."""
    forms = graph.select("Form", "id", "kind", "lang", "value", "position", "group_position")
    forms = forms.filter(is_in(forms["kind"], HEADWORD_FORMS))
    is_written = pc.is_valid(blank_to_null(forms["value"]))
    forms = forms.filter(pc.and_not(is_written, mask_of(forms["lang"], is_audio)))
    if not len(forms):
        return forms
    forms = joined(forms, "id", graph["HAS_FORM"], "to_id", {"from_id": "entry"})
    own = {"id": "entry", "lemma": "lemma", "lang": "lemma_lang", "lemma_kind": "lemma_kind"}
    forms = joined(forms, "entry", graph["Entry"], "id", own | {"line": "line"})
    forms = forms.filter(pc.is_valid(forms["entry"]))
    return forms.sort_by([("position", "ascending"), ("group_position", "ascending")])


def _note_other_writing_systems(forms: list[Row], uses: Uses, notices: Notices) -> None:
    """Warn of headwords that may be transcriptions, since FieldWorks writes forms in any order."""
    [(usual, _)] = uses.most_common(1)
    for form in (x for x in forms if x.get("lang") == usual and x["value"] != x.get("lemma")):
        lang = form.get("lemma_lang")
        if uses[lang] < uses[usual] and is_same_language(lang, usual):
            example = (
                f"{form.get('lemma')!r} is in {lang}; to show {form['value']!r} instead, give "
                f'--mapping a file with headword = ["{usual}"] under [writing-systems]'
            )
            notices.add("a headword is not in the usual writing system", example, form.get("line"))
