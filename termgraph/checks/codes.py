"""What `check` can find. Users' CI names these codes, so none may ever change its meaning."""

_ERRORS = {
    "hierarchy-cycle": (
        "The hierarchy has a cycle: "
        "through its links, a word or a category is a kind or a part of itself."
    ),
    "dangling-reference": (
        "A link leads to a deleted entry or to an ID that no lexicon in the store defines, "
        "or it names no target."
    ),
    "duplicate-id": "Two things have the same ID.",
    "duplicate-entry": (
        "Two OLIF entries have the same five keys, or two LREC records or tags have the same name."
    ),
    "conflicting-reference": "An OLIF link's ID and its keys do not name the same entry.",
    "missing-value": "A required key, element, attribute, field or member is missing.",
    "invalid-value": (
        "A value is not one of the allowed values, or does not have the required form."
    ),
    "repeated-element": "An element, field or member is repeated where only one is allowed.",
    "wrong-order": ("A record or an element comes before another that it must follow."),
    "cross-language-reference": "An OLIF cross-reference leads to another language.",
    "same-language-transfer": "An OLIF transfer leads to a word in the same language.",
    "change-operator": "Structural changes are joined by an operator other than AND.",
    "malformed-restriction": (
        "A restriction lacks a test or an operand, or has an unknown operator."
    ),
    "malformed-line": "An LREC line is blank, or is part of no field.",
    "not-in-schema": (
        "A PML instance has an element, attribute or text that its schema does not allow."
    ),
    "not-in-dialect": (
        "A file that declares TBX-Basic or TBX-Min has a data category that this dialect lacks, "
        "or has a data category at a level where the dialect does not allow it."
    ),
    "overlapping-labels": (
        "In SKOS, a concept has the same word as two kinds of label "
        "(preferred, alternative or hidden)."
    ),
    "related-and-broader": (
        "In SKOS, a concept is related to a concept that is also above it in the hierarchy."
    ),
    "conflicting-matches": "In SKOS, an exact match is also a broad, narrow or related match.",
    "conflicting-classes": (
        "In SKOS, one resource belongs to two classes that exclude each other "
        "(concept, concept scheme, collection or label)."
    ),
    "content-pattern": "A PML sequence does not match its content pattern.",
    "invalid-schema": "A PML schema has a bad content pattern, or an unknown type or format.",
}
_WARNINGS = {
    "redundant-broader": (
        "A link to a broader word is not needed, since it follows from other links."
    ),
    "synonym-and-antonym": "Two words are both synonyms and antonyms.",
    "impossible-restriction": "A restriction can never hold, whatever the context is.",
    "several-defaults": "A sense has two default transfers to one language.",
    "several-preferred": "A concept has two preferred terms in one language.",
    "conflicting-status": "A term is deprecated, and also preferred or admitted.",
    "duplicate-concept": "Two concepts have the same terms, subjects and definitions.",
    "inexact-reference": (
        "A link matches its target only if differences in white space and Unicode form are ignored."
    ),
    "undefined-target": (
        "The keys of an OLIF cross-reference, or the term in a TBX relation, "
        "fit no target or several targets."
    ),
    "invalid-language": (
        "A language tag is not valid BCP 47, or a tag in LIFT is not in its shortest form."
    ),
    "unlisted-value": (
        "A value is not in OLIF's list of values or in its LIFT range, "
        "or a status is not understood."
    ),
    "unknown-content": "The format does not define this element, attribute, field or text.",
    "duplicate-category": "A LIFT range has two elements with the same id.",
    "undefined-field": "A LIFT field's name has no definition in the header.",
    "mixed-languages": "The forms of one LIFT headword, variant or example differ in language.",
    "repeated-language": (
        "One LIFT element has two forms in one writing system, "
        "or one concept has two sections in one language."
    ),
    "private-use": "LIFT text has a private-use character outside SIL's corporate area.",
    "missing-file": "A LIFT ranges file or a PML layer was missing when the lexicon was loaded.",
    "missing-media": (
        "A recording or a picture is not in the lexicon's archive, or not beside its file."
    ),
}
# Each code's severity and meaning.
CODES = {code: ("error", meaning) for code, meaning in _ERRORS.items()}
CODES |= {code: ("warning", meaning) for code, meaning in _WARNINGS.items()}
