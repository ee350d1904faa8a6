"""What a sense says of itself in OLIF's terms, and how a test comes out on that."""

from functools import cache

from termgraph.restrictions.parse import CANONICAL_FORM, Test
from termgraph.schema.mapping import FormatMapping
from termgraph.tables.subtrees import Tree
from termgraph.text.normalize import casefold_key

SEMANTIC_TYPE = "semType"
_UNSPECIFIED = "un"
_KEYS = {
    "lemma": CANONICAL_FORM,
    "lang": "language",
    "pos": "ptOfSpeech",
    "subject": "subjField",
    "reading": "semReading",
}

# The values of each data category, as `casefold_key` keys. A category that is repeated has several.
Values = dict[str, list[str]]


def values_of(sense: Tree, mapping: FormatMapping) -> Values:
    """The values of a sense's data categories. `sense` must have its entry's lemma and language."""
    names = _category_names(mapping)
    found = [(names.get(("Sense", prop)), value) for prop, value in sense.row.items()]
    # A test on the head of a phrase may mean the phrase, or its head word.
    found.append((CANONICAL_FORM, sense.row.get("head")))
    for child in sense.children:
        if child.label == "Trait":
            name = mapping.testable.get(casefold_key(child.row.get("name") or ""))
        else:
            name = names.get((child.label, child.row.get("kind") or ""))
        found.append((name, child.row.get("value")))
    values: Values = {}
    for name, value in found:
        if name and value and is_specified(name, key := casefold_key(value)):
            values.setdefault(name, []).append(key)
    return values


@cache
def _category_names(mapping: FormatMapping) -> dict[tuple[str, str], str]:
    """OLIF's name for each property of a Sense, and for each kind of Text and Form."""
    categories = mapping.data_categories.items()
    keys = {("Sense", prop): name for prop, name in _KEYS.items()}
    return keys | {(category.label, category.target): name for name, category in categories}


def is_specified(category: str, key: str) -> bool:
    """Whether a key is a value. OLIF writes `un` for no value, but it is also a French article."""
    return bool(key) and (key != _UNSPECIFIED or category in (CANONICAL_FORM, "head", "prep"))


def outcome(test: Test, values: list[str] | None, mapping: FormatMapping) -> bool | None:
    """Whether one of the values satisfies the test. None if that is unknown."""
    if not values:
        return None
    wanted = casefold_key(test.value)
    if wanted in values:
        return True
    if any(wanted in mapping.broader_than(test.category, value) for value in values):
        return True
    return None if set(values) & set(mapping.broader_than(test.category, wanted)) else False
