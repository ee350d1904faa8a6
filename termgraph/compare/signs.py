"""What a part can be recognised by in another version: its ids, its words and its texts."""

import re
from collections.abc import Hashable

from termgraph.compare.facts import BOOKKEEPING, FILE_IDS, GUIDS, is_id_attribute
from termgraph.compare.parts import PLACE, TARGET, Part, Role
from termgraph.schema.graph import HEADWORD_FORMS
from termgraph.text.languages import primary_language
from termgraph.text.normalize import casefold_key, normalize_space

_TOLD_BY_TEXTS = ("Entry", "Sense", "Concept", "Section", "Text", "Form", "Category")
_UUID = re.compile(r"(?i)[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")


def is_synset(part: Part) -> bool:
    """A synset does not hold its words, so only the one that it is shown by tells of them."""
    return part.label == "Concept" and "wordnet" in part.row


def guid_of(part: Part) -> str | None:
    row = part.row
    guid: str | None = next(filter(None, map(row.get, GUIDS)), None)
    if guid and is_synset(part):
        # The wordnets of one file share their ILIs.
        return f"{guid} {row.get('lang')}"
    if not guid and (found := _UUID.search(file_id_of(part) or "")):
        # Several senses may be named after their entry's guid.
        guid = found[0] if part.label == "Entry" else found.string
    return guid and guid.strip().lower()


def file_id_of(part: Part) -> str | None:
    if part.label == "Extra":
        return next((x.row.get("value") for x in part.children if is_id_attribute(x)), None)
    id_ = next(filter(None, map(part.row.get, FILE_IDS)), None)
    return id_ and normalize_space(id_)


def words_of(part: Part) -> set[tuple[str, str]]:
    """The language and the spelling of each word that a part is, or has as a term."""
    if part.label in ("Concept", "Section") and not is_synset(part):
        return {word for child in part.children for word in words_of(child)}
    if part.label not in ("Entry", "Sense", "Concept"):
        return set()
    rows = [(part.row.get("lang"), part.row.get("lemma"))]
    for group in part.children:
        if group.role is Role.MULTITEXT and group.row.get("kind") in HEADWORD_FORMS:
            rows += ((x.row.get("lang"), x.row.get("value")) for x in group.children)
    return {(primary_language(lang), normalize_space(x)) for lang, x in rows if x and x.strip()}


def texts_of(part: Part) -> dict[int, str]:
    """The texts in a part other than its words, by a hash of each one with its slot."""
    found = {}
    for x in part.walk():
        kind = (x.parent if x.parent and x.slot[0] == "form" else x).row.get("kind")
        # Unrelated words share traits, such as a status.
        is_telling = x.label in ("Text", "Form") or part.label not in _TOLD_BY_TEXTS
        if kind in HEADWORD_FORMS or not (x.target or is_telling):
            continue
        text = name_of(x.target) if x.target else x.row.get("value") or x.row.get("href")
        if text := normalize_space(text or ""):
            found[hash((kind, x.slot, text))] = text
    return found


def keys_of(part: Part, name: str) -> set[str]:
    """The values that the senses in a part have for a property such as `pos`."""
    values = (x.row.get(name) for x in part.walk() if x.label == "Sense")
    return {casefold_key(value) for value in values if value}


def name_of(thing: Part) -> str:
    """What a link to a part is called: the part's word, or else its name or its id."""
    rows = [x.row for x in thing.lineage()]
    names = (row.get(x) for x in ("headword", "lemma", "name", "source_id") for row in rows)
    return next(filter(None, names), "")


def key_of(part: Part) -> Hashable:
    """What tells a part from the other parts of its slot, if anything does."""
    if part.label in ("Scheme", "Category", "FieldDefinition", "File"):
        return normalize_space(part.row.get("name") or "")
    names = (TARGET, "href" if part.label == "Media" else "value", "target")
    return next(filter(None, map(part.facts.get, names)), None)


def digest_of(part: Part, known: dict[Part, int]) -> int:
    """A hash of all that a part says, without ids and dates. `known` keeps the results."""
    if part not in known:
        facts = (x for x in part.facts.items() if x[0] not in BOOKKEEPING and x[0] != PLACE)
        children = sorted(digest_of(child, known) for child in part.children)
        words = words_of(part) if is_synset(part) else ()
        known[part] = hash((part.slot, frozenset(facts), *words, *children))
    return known[part]
