"""What `check` can find. Users' CI names these codes, so none may ever change its meaning."""

_ERRORS = {
    "hierarchy-cycle": "A word or a category is, in the end, a kind or a part of itself.",
    "dangling-reference": (
        "A link names an ID that no lexicon in the store defines, a deleted entry, or nothing."
    ),
    "duplicate-id": "Two things have one ID.",
    "duplicate-entry": (
        "Two OLIF entries have the same five keys, or two LREC records or tags the same name."
    ),
    "conflicting-reference": "An OLIF link's ID and its keys do not name the same entry.",
    "missing-value": "A key, element, attribute, field or member that is required is not there.",
    "invalid-value": "A value is not in a closed list, or not of the required form.",
    "repeated-element": "An element, field or member that may come once comes again.",
    "wrong-order": "A record or an element comes before one that it must follow.",
    "cross-language-reference": "An OLIF cross-reference leads to another language.",
    "same-language-transfer": "An OLIF transfer stays within its language.",
    "change-operator": "Structural changes are joined by another operator than AND.",
    "malformed-restriction": (
        "A restriction lacks a test or an operand, or has an unknown operator."
    ),
    "malformed-line": "An LREC line is blank, or is part of no field.",
    "not-in-schema": (
        "A PML instance has an element, attribute or text that its schema does not allow."
    ),
    "not-in-dialect": (
        "A file that declares TBX-Basic or TBX-Min has a data category that this dialect lacks, "
        "or has it at another level."
    ),
    "overlapping-labels": "In SKOS, one word is two of preferred, alternative and hidden label.",
    "related-and-broader": "In SKOS, a concept is related to one that is also above it.",
    "conflicting-matches": "In SKOS, an exact match is also a broad, narrow or related match.",
    "conflicting-classes": (
        "In SKOS, one resource is two of concept, concept scheme, collection and label."
    ),
    "content-pattern": "A PML sequence does not match its content pattern.",
    "invalid-schema": "A PML schema has a bad content pattern, or an unknown type or format.",
}
_WARNINGS = {
    "redundant-broader": "A link to a broader word follows from other links.",
    "synonym-and-antonym": "Two words are both synonyms and antonyms.",
    "impossible-restriction": "No facts can make a restriction hold.",
    "several-defaults": "A sense has two default transfers to one language.",
    "several-preferred": "A concept has two preferred terms in one language.",
    "conflicting-status": "A term is deprecated, and also preferred or admitted.",
    "duplicate-concept": "Two concepts have the same terms, subjects and definitions.",
    "inexact-reference": (
        "A link matches its target only once white space and Unicode form are evened out."
    ),
    "undefined-target": (
        "An OLIF cross-reference's keys fit no single entry, "
        "or the term in a TBX relation fits no single concept."
    ),
    "invalid-language": "A language tag is not valid BCP 47, or in LIFT not in its shortest form.",
    "unlisted-value": (
        "A value is not in OLIF's table for it or in its LIFT range, or a status is not understood."
    ),
    "unknown-content": "The format does not define this element, attribute, field or text.",
    "duplicate-category": "A LIFT range has two elements with one id.",
    "undefined-field": "A LIFT field's name has no definition in the header.",
    "mixed-languages": "The forms of one LIFT headword, variant or example differ in language.",
    "repeated-language": (
        "One LIFT element has two forms in one writing system, "
        "or one concept has two sections in one language."
    ),
    "private-use": "LIFT text has a private-use character outside SIL's corporate area.",
    "missing-file": "A LIFT ranges file or a PML layer was not there to be loaded.",
    "missing-media": (
        "A recording or a picture is not in the lexicon's archive, or not beside its file."
    ),
}
# Each code's severity and meaning.
CODES = {code: ("error", meaning) for code, meaning in _ERRORS.items()}
CODES |= {code: ("warning", meaning) for code, meaning in _WARNINGS.items()}
