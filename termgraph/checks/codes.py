"""What `check` can find. Users' CI names these codes, so none may ever change its meaning."""

ERROR, WARNING = "error", "warning"
# Each code's severity and meaning.
CODES = {
    "hierarchy-cycle": (ERROR, "A word or a category is, in the end, a kind or a part of itself."),
    "dangling-reference": (
        ERROR,
        "A link names an ID that no lexicon in the store defines, a deleted entry, or nothing.",
    ),
    "duplicate-id": (ERROR, "Two things have one ID."),
    "duplicate-entry": (
        ERROR,
        "Two OLIF entries have the same five keys, or two LREC records or tags the same name.",
    ),
    "conflicting-reference": (ERROR, "An OLIF link's ID and its keys do not name the same entry."),
    "missing-value": (
        ERROR,
        "A key, element, attribute, field or member that is required is not there.",
    ),
    "invalid-value": (ERROR, "A value is not in a closed list, or not of the required form."),
    "repeated-element": (ERROR, "An element, field or member that may come once comes again."),
    "wrong-order": (ERROR, "A record or an element comes before one that it must follow."),
    "cross-language-reference": (ERROR, "An OLIF cross-reference leads to another language."),
    "same-language-transfer": (ERROR, "An OLIF transfer stays within its language."),
    "change-operator": (ERROR, "Structural changes are joined by another operator than AND."),
    "malformed-restriction": (
        ERROR,
        "A restriction lacks a test or an operand, or has an unknown operator.",
    ),
    "malformed-line": (ERROR, "An LREC line is blank, or is part of no field."),
    "not-in-schema": (
        ERROR,
        "A PML instance has an element, attribute or text that its schema does not allow.",
    ),
    "content-pattern": (ERROR, "A PML sequence does not match its content pattern."),
    "invalid-schema": (
        ERROR,
        "A PML schema has a bad content pattern, or an unknown type or format.",
    ),
    "redundant-broader": (WARNING, "A link to a broader word follows from other links."),
    "synonym-and-antonym": (WARNING, "Two words are both synonyms and antonyms."),
    "impossible-restriction": (WARNING, "No facts can make a restriction hold."),
    "several-defaults": (WARNING, "A sense has two default transfers to one language."),
    "several-preferred": (WARNING, "A concept has two preferred terms in one language."),
    "conflicting-status": (WARNING, "A term is deprecated, and also preferred or admitted."),
    "duplicate-concept": (
        WARNING,
        "Two TBX concepts have the same terms, subjects and definitions.",
    ),
    "inexact-reference": (
        WARNING,
        "A link matches its target only once white space and Unicode form are evened out.",
    ),
    "undefined-target": (
        WARNING,
        "An OLIF cross-reference's keys fit no single entry, "
        "or the term in a TBX relation fits no single concept.",
    ),
    "invalid-language": (
        WARNING,
        "A language tag is not valid BCP 47, or in LIFT not in its shortest form.",
    ),
    "unlisted-value": (
        WARNING,
        "A value is not in OLIF's table for it or in its LIFT range, "
        "or a status is not understood.",
    ),
    "unknown-content": (
        WARNING,
        "The format does not define this element, attribute, field or text.",
    ),
    "duplicate-category": (WARNING, "A LIFT range has two elements with one id."),
    "undefined-field": (WARNING, "A LIFT field's name has no definition in the header."),
    "mixed-languages": (
        WARNING,
        "The forms of one LIFT headword, variant or example differ in language.",
    ),
    "repeated-language": (
        WARNING,
        "One LIFT element has two forms in one writing system, "
        "or one TBX concept has two sections in one language.",
    ),
    "private-use": (WARNING, "LIFT text has a private-use character outside SIL's corporate area."),
    "missing-file": (WARNING, "A LIFT ranges file or a PML layer was not there to be loaded."),
    "missing-media": (
        WARNING,
        "A recording or a picture is not in the lexicon's archive, or not beside its file.",
    ),
}
