"""The fields that `add` and `change` take, checked and put in one form."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from termgraph.errors import EditError
from termgraph.formats.xml.markup import NOT_IN_XML
from termgraph.schema.mapping import TERM_STATUSES
from termgraph.search.match import choose
from termgraph.text.languages import tag_of_name
from termgraph.text.normalize import normalize_space


@dataclass(frozen=True, kw_only=True)
class Fields:
    """None leaves a field as it is, and an empty value takes it away."""

    pos: str | None = None
    subject: str | None = None
    definition: str | None = None
    note: str | None = None
    text_lang: str | None = None
    status: str | None = None
    translations: dict[str, list[str]] = field(default_factory=dict)
    synonym_of: str | None = None
    kind_of: str | None = None
    part_of: str | None = None

    @classmethod
    def parse(cls, translation: Any = (), **given: str | None) -> "Fields":
        values = {x: text(x.replace("_", "-"), y) for x, y in given.items() if y is not None}
        if status := values.get("status"):
            values["status"] = choose("status", status, TERM_STATUSES)
        if "text_lang" in values:
            values["text_lang"] = language(values["text_lang"])
        return cls(**values, translations=_translations(translation or ()))

    @property
    def linked_words(self) -> list[str]:
        return [word for word in (self.synonym_of, self.kind_of, self.part_of) if word]

    def with_languages(self, tag_for: Callable[[str], str]) -> "Fields":
        translations: dict[str, list[str]] = {}
        for lang, words in self.translations.items():
            known = translations.setdefault(tag_for(lang), [])
            known += [word for word in words if word not in known]
        text_lang = self.text_lang and tag_for(self.text_lang)
        return replace(self, text_lang=text_lang, translations=translations)

    @property
    def are_of_a_concept(self) -> bool:
        """Whether they say the same of each term of a termbase's concept."""
        return replace(self, subject=None, kind_of=None, part_of=None).is_empty

    @property
    def is_empty(self) -> bool:
        return self == Fields(text_lang=self.text_lang)


def text(what: str, value: object) -> str:
    if not isinstance(value, str):
        raise EditError(f"the {what} must be text, not {value!r}")
    if found := NOT_IN_XML.search(value):
        raise EditError(
            f"the {what} holds the character U+{ord(found[0]):04X}, "
            "which no lexicon's file can hold; remove that character"
        )
    return value.strip()


def word(what: str, value: object) -> str:
    if not (written := text(what, value)):
        raise EditError(f"the {what} is empty")
    if "\n" in written or "\r" in written:
        raise EditError(f"the {what} {written!r} has a line break in it")
    return written


def language(value: object) -> str:
    """A tag as it was typed, or the tag of a language that was given by its name."""
    lang = word("language", value)
    return tag_of_name(lang) or lang


def _translations(given: Mapping[str, Any] | Iterable[str] | str) -> dict[str, list[str]]:
    if isinstance(given, Mapping):
        lists = {x: y if isinstance(y, list | tuple) else [y] for x, y in given.items()}
        pairs = [(lang, value) for lang, values in lists.items() for value in values or [""]]
    else:
        pairs = []
        for item in [given] if isinstance(given, str) else given:
            lang, equals, value = text("translation", item).partition("=")
            if not equals or not lang.strip():
                raise EditError(f"write the translation {item!r} with its language, as in de=Wort")
            pairs.append((lang, value))
    found: dict[str, list[str]] = {}
    for lang, value in pairs:
        words = found.setdefault(language(lang), [])
        if text("translation", value) and normalize_space(value) not in map(normalize_space, words):
            words.append(word("translation", value))
    return found
