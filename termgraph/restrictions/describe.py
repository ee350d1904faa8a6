"""Describes restrictions and structural changes in plain words."""

from typing import Any

from termgraph.restrictions.parse import (
    CANONICAL_FORM,
    STRING,
    UNREADABLE,
    And,
    Expression,
    Not,
    Or,
    Test,
    conditions,
)
from termgraph.tables.subtrees import Tree
from termgraph.text.normalize import casefold_key, normalize_space

_CONTEXTS = {
    "head": "the word itself",
    "pp": "the prepositional phrase",
    "genobj": "the possessive phrase",
    "adj": "the adjective",
    "prep": "the preposition",
    "subj": "the subject",
    "dobj": "the direct object",
    "iobj": "the indirect object",
    "comp": "the complement",
    "adv": "the adverb",
    "prepobj": "the preposition's object",
    "string": "the phrase",
}
_CASES = {
    "n": "nominative",
    "g": "genitive",
    "d": "dative",
    "a": "accusative",
    "obj": "objective",
    "subj": "subjective",
    "loc": "locative",
    "prp": "prepositional",
    "inst": "instrumental",
}
_PARTS_OF_SPEECH = {"prep": "preposition", "det": "determiner", "adj": "adjective", "adv": "adverb"}


def _context_in_words(context: str) -> str:
    return _CONTEXTS.get(context, f"the {context}")


def in_words(expression: Expression, negated: bool = False) -> str:
    if isinstance(expression, Test):
        return _test_in_words(expression, negated)
    if isinstance(expression, Not):
        return in_words(expression.operand, not negated)
    parts = (
        f"({in_words(operand)})" if isinstance(operand, And | Or) else in_words(operand)
        for operand in expression.operands
    )
    text = (" and " if isinstance(expression, And) else " or ").join(parts)
    return f"not ({text})" if negated else text


def _test_in_words(test: Test, negated: bool) -> str:
    subject = _context_in_words(test.context)
    if test.category == UNREADABLE:
        return f"a condition holds that termgraph cannot read ({test.value})"
    if test.category == STRING:
        return f'the text {"does not contain" if negated else "contains"} "{test.value}"'
    if test.category == CANONICAL_FORM:
        return f'{subject} {"is not" if negated else "is"} "{test.value}"'
    return f"{subject} {'does not have' if negated else 'has'} {test.category} {test.value}"


def change_in_words(change: Tree) -> dict[str, Any]:
    type_, pos, value = (normalize_space(change.row.get(x) or "") for x in ("type", "pos", "value"))
    parts = [(x.row["kind"], casefold_key(x.row.get("value") or "")) for x in conditions(change)]
    words = (_context_in_words(name) if kind == "context" else name for kind, name in parts)
    where = " ".join(words) or "the translation"
    return {
        "type": type_ or None,
        "contexts": [name for kind, name in parts if kind == "context"],
        "pos": pos or None,
        "value": value or None,
        "description": _describe(casefold_key(type_), where, casefold_key(pos), value),
    }


def _describe(type_: str, where: str, pos: str, value: str) -> str:
    element = "the " + (_PARTS_OF_SPEECH.get(pos) or pos or "element") + f' "{value}"' * bool(value)
    old, dash, new = casefold_key(value).partition("-")
    if type_ == "add-in-target":
        return f"add {element} to {where}"
    if type_ == "del-in-target":
        return f"delete {element} from {where}"
    if type_ == "change-role" and dash:
        return f"{_context_in_words(old)} becomes {_context_in_words(new)}"
    if type_ == "change-vbform" and value:
        return f"make the verb {value}"
    if type_ == "assign-case" and value:
        return f"put {where} in the {_CASES.get(casefold_key(value), value)} case"
    if type_.startswith("change-el-trans") and value:
        return f'translate {where} as "{value}"'
    return f"{' '.join(filter(None, (type_, pos, value))) or 'a change'} in {where}"
