"""Mappings: what a format's names mean in the graph, from `mappings/*.toml` and a user's file."""

import re
import tomllib
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path
from typing import Any
from zlib import crc32

from termgraph.errors import InputError, unreadable
from termgraph.runtime.plugins import format_plugins
from termgraph.schema.graph import LABELS
from termgraph.text.normalize import casefold_key, compact_key

# The role of a relation's target, and the role that the source has in return.
INVERSE = {
    "broader": "narrower",
    "narrower": "broader",
    "whole": "part",
    "part": "whole",
    "class": "instance",
    "instance": "class",
    "synonym": "synonym",
    "antonym": "antonym",
    "related": "related",
}
# In a termbase, these roles link two terms. The other roles link two concepts.
BETWEEN_TERMS = ("synonym", "antonym", "related")
GROUPS = ("monoAdmin", "monoMorph", "monoSyn", "monoSem", "generalDC")
# From the best to the worst.
TERM_STATUSES = ("preferred", "admitted", "deprecated")
# A status that is understood, and says nothing of whether to use the term.
NEUTRAL = "neutral"
# What the target of a link is to its source, in the forming of words; and the reverse.
FORMATIONS = {
    "variant": "main-entry",
    "main-entry": "variant",
    "complex-form": "component",
    "component": "complex-form",
}
# How a link to another vocabulary holds: as one meaning, in both directions, or only as written.
MATCHES = ("exact", "mutual", "directed")
# Raise it with any change to what readers give or `derive` adds, so that stored lexicons follow.
_DERIVATION_VERSION = 3
_RANKS: dict[str | None, int] = {"preferred": 0, "deprecated": 2}
_SECTIONS = (
    *(
        "relations",
        "relation-guids",
        "matches",
        "stubs",
        "formations",
        "ranges",
        "statuses",
        "fields",
    ),
    *("data-categories", "values", "semantic-types", "numbers", "rdf", "writing-systems"),
    *("elements", "properties", "texts", "written", "constructs", "tokens", "columns"),
    "predicates",
)
_BASES = ("termbase", "csv", "skos", "wordnet")
_RANGES = ("relations", "categories", "subjects", "parts-of-speech", "built-in")
_FIELDS = (
    *("status", "untranslatable", "on-translations", "inflections", "built-in", "bookkeeping"),
    *("modification", "media", "superseded"),
)
_COLUMNS = (
    *("term", "synonym", "abbreviation", "deprecated", "id", "language"),
    *("of-term", "of-next-term", "field"),
)
_CONSTRUCT_KEYS = (
    *("entry", "lemma", "lang", "pos", "reading", "subject"),
    *("gloss", "definition", "example", "note", "gloss-lang"),
)
_TBX_ELEMENTS = ("descrip", "termNote", "admin", "transac", "transacNote", "ref", "xref")
_WRITTEN = ("relations", "pos", "gender", "number", "status", "fields", "texts")
_RDF_SECTIONS = ("relations", "pos", "gender", "number", "entry_formation")
_IRI = re.compile(r"[A-Za-z][\w+.-]*:[^\x00-\x20<>\"{}|^`\\]*\w")
_LABEL_OF = {"property": "Sense", "text": "Text", "form": "Form"}
_ELEMENT_NAME = re.compile(r"[^\W\d][\w.-]*")


@dataclass(frozen=True)
class DataCategory:
    """An OLIF data category: a property of a Sense, or a kind of Text or Form."""

    group: str
    label: str
    target: str
    attributes: dict[str, str]


@dataclass(eq=False)
class FormatMapping:
    """One format's mapping. Relation names and guids are keyed by `casefold_key`."""

    relations: dict[str, str] = field(default_factory=dict)
    relation_guids: dict[str, str] = field(default_factory=dict)
    matches: dict[str, str] = field(default_factory=dict)
    """One of MATCHES, by the type of a relation that leads to another vocabulary."""
    shows_stubs_by_id: bool = False
    """Whether a word that is only named is shown by its id in the file, in place of a headword."""
    formations: dict[str, str] = field(default_factory=dict)
    """One of FORMATIONS, by a relation's type or by the name of a trait that it has."""
    ranges: dict[str, list[str]] = field(default_factory=dict)
    fields: dict[str, set[str]] = field(default_factory=dict)
    """The fields and traits that have each use, by `compact_key` name or `name=value`."""
    headword_languages: list[str] = field(default_factory=list)
    """The writing systems to take a headword from, the best first."""
    has_tone_numbers: bool = False
    """Whether plain digits after a syllable are tones, which a search ignores."""
    data_categories: dict[str, DataCategory] = field(default_factory=dict)
    values: dict[str, list[str]] = field(default_factory=dict)
    statuses: dict[str, str] = field(default_factory=dict)
    """One of TERM_STATUSES, or NEUTRAL, by a `compact_key` status or `name=value`."""
    broader_values: dict[str, dict[str, str]] = field(default_factory=dict)
    """For `semType` and for `number`, the value that each value is a kind of."""
    elements: dict[str, str] = field(default_factory=dict)
    """The TBX element that holds each data category."""
    properties: dict[str, str] = field(default_factory=dict)
    """The property of a sense that each trait gives, by `casefold_key` name."""
    texts: dict[str, str] = field(default_factory=dict)
    """The kind of text that each data category or field is."""
    written: dict[str, dict[str, str]] = field(default_factory=dict)
    """What a conversion to this format writes for each role, term status and LexInfo value."""
    predicates: dict[str, list[str]] = field(default_factory=dict)
    """The types of relation that each vocabulary of RDF has, by its prefix."""
    constructs: dict[str, str] = field(default_factory=dict)
    """Where a PML lexicon has its entries, and each of their parts."""
    tokens: dict[str, list[str]] = field(default_factory=dict)
    """The members that give the `form` and the `lemma` of a node in a PML tree."""
    columns: dict[str, str] = field(default_factory=dict)
    """What a sheet's column holds, by the `compact_key` of its heading."""
    rdf: dict[str, dict[str, str]] = field(default_factory=dict)
    """The user's RDF terms, for relation types and for the values of a sense's properties."""
    overlay: str | None = None
    own_relations: dict[str, str] = field(default_factory=dict)
    """The relations that the user's file names, which nothing overrides."""

    @cached_property
    def testable(self) -> dict[str, str]:
        """The data categories that a restriction can test, by `casefold_key` name."""
        names = (*self.values.get("testDC", ()), *self.data_categories)
        return {casefold_key(name): name for name in names}

    def kind_of_match(self, relation: str | None) -> str | None:
        return self.matches.get(casefold_key(relation or ""))

    def is_exact_match(self, relation: str | None) -> bool:
        return self.kind_of_match(relation) == "exact"

    def kind_of_text(self, name: str | None) -> str | None:
        """The kind of text that a data category or a field is, whatever the case of its name."""
        return self._kinds_of_text.get(casefold_key(name or ""))

    @cached_property
    def _kinds_of_text(self) -> dict[str, str]:
        return {casefold_key(name): kind for name, kind in self.texts.items()}

    def broader_than(self, category: str, value: str) -> list[str]:
        """The values of a data category that this one is a kind of, the nearest first."""
        found, parents = [value], self.broader_values.get(category, {})
        while (parent := parents.get(found[-1])) and parent not in found:
            found.append(parent)
        return found[1:]

    def is_range_of(self, use: str, name: str | None) -> bool:
        return casefold_key(name or "") in self.ranges.get(use, ())

    @property
    def subject_ranges(self) -> set[str]:
        """The schemes whose categories say what a word is about."""
        return {*self.ranges.get("subjects", ()), *self.ranges.get("categories", ())}

    def is_subject_range(self, name: str | None) -> bool:
        return casefold_key(name or "") in self.subject_ranges

    def is_field_of(self, use: str, name: str | None) -> bool:
        return compact_key(name or "") in self.fields.get(use, ())


def rank(term_status: str | None) -> int:
    """Sorts the preferred first, and the deprecated last."""
    return _RANKS.get(term_status, 1)


def data_folder(name: str) -> Path:
    """Find `mappings` or `queries`: inside an installed package, or beside it in a checkout."""
    package = Path(__file__).parent.parent
    return package / "data" / name if (package / "data").is_dir() else package.parent / name


@cache
def fingerprint() -> str:
    """A name for the rules by which meaning is derived. Tables and indexes record it."""
    files = sorted(data_folder("mappings").glob("*.toml"))
    text = "".join(file.read_text("utf-8") for file in files)
    return f"{_DERIVATION_VERSION}-{crc32(text.encode()):08x}"


@cache
def mapping_for(format_name: str, overlay: str | None = None) -> FormatMapping:
    """A format's mapping, with the text of a user's file laid over it."""
    mapping = FormatMapping(overlay=overlay)
    for name in ("common", format_name):
        if file := _mapping_file(name):
            _apply(mapping, file.read_text("utf-8"))
    if overlay is not None:
        mapping.own_relations = _apply(mapping, overlay)
    return mapping


def _mapping_file(name: str) -> Path | None:
    """Find a format's mapping among the built-in ones, or else in the package that adds it."""
    if (built_in := data_folder("mappings") / f"{name}.toml").exists():
        return built_in
    added = (Path(x.__file__ or "").with_name(f"{name}.toml") for x in format_plugins())
    return next(filter(Path.exists, added), None)


def built_in_overlays() -> dict[str, Path]:
    """Return the mappings that `--mapping` takes by name."""
    return {path.stem: path for path in sorted(data_folder("mappings").glob("*/*.toml"))}


def read_overlay(path: Path) -> str:
    """Read and check a user's mapping file, or a built-in one by its name, and return its text."""
    try:
        path = path if path.exists() else built_in_overlays().get(path.name, path)
        data = path.read_bytes()
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
        _apply(FormatMapping(), text)
    except OSError as error:
        raise unreadable(path, error) from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(path, "a mapping must be saved as UTF-8", line) from None
    except tomllib.TOMLDecodeError as error:
        raise InputError(path, f"not valid TOML: {error}") from None
    except ValueError as error:
        raise InputError(path, str(error)) from None
    return text


def _apply(mapping: FormatMapping, text: str) -> dict[str, str]:
    """Add a file's content to a mapping, and return the relations that it names."""
    sections = defaultdict[str, dict[str, Any]](dict)
    content = tomllib.loads(text)
    bases = content.pop("based-on", [])
    for base in bases if isinstance(bases, list) else [bases]:
        name = _choose("mapping for based-on", base, _BASES)
        _apply(mapping, (data_folder("mappings") / f"{name}.toml").read_text("utf-8"))
    for name, section in content.items():
        sections[name] = _table(_choose("section", name, _SECTIONS), section)
    relations = _chosen(sections["relations"], "role for {!r} in [relations]", INVERSE)
    mapping.relations |= relations
    guids = sections["relation-guids"]
    mapping.relation_guids |= _chosen(guids, "role for {!r} in [relation-guids]", INVERSE)
    _apply_meanings(mapping, sections)
    for use, names in _lists(sections, "ranges", _RANGES):
        mapping.ranges.setdefault(use, []).extend(map(casefold_key, names))
    for name, values in _lists(sections, "values"):
        mapping.values.setdefault(name, []).extend(values)
    for group, categories in sections["data-categories"].items():
        _choose("group of data categories", group, GROUPS)
        for name, meaning in _table(f"data-categories.{group}", categories).items():
            mapping.data_categories[name] = _data_category(group, name, meaning)
    _apply_names(mapping, sections)
    for name, terms in sections["rdf"].items():
        table = _table(f"rdf.{_choose('table in [rdf]', name, _RDF_SECTIONS)}", terms)
        known = mapping.rdf.setdefault(name, {})
        known |= {casefold_key(value): _iri(term) for value, term in table.items()}
    return relations


def _apply_meanings(mapping: FormatMapping, sections: dict[str, Any]) -> None:
    for name, status in sections["statuses"].items():
        choices = (*TERM_STATUSES, NEUTRAL)
        mapping.statuses[compact_key(name)] = _choose(f"term status for {name!r}", status, choices)
    for use, names in _lists(sections, "fields", _FIELDS):
        mapping.fields.setdefault(use, set()).update(map(compact_key, names))
    mapping.matches |= _chosen(sections["matches"], "kind of match for {!r}", MATCHES)
    mapping.formations |= _chosen(sections["formations"], "formation for {!r}", FORMATIONS)
    for section, category in (("semantic-types", "semType"), ("numbers", "number")):
        for parent, values in _lists(sections, section):
            narrower = dict.fromkeys(map(casefold_key, values), casefold_key(parent))
            mapping.broader_values.setdefault(category, {}).update(narrower)
    for name, value in sections["stubs"].items():
        place = f"stubs.{_choose('key in [stubs]', name, ['shown-by-id'])}"
        mapping.shows_stubs_by_id = _flag(place, value)
    for name, value in sections["writing-systems"].items():
        if _choose("key in [writing-systems]", name, ("headword", "tone-numbers")) == "headword":
            mapping.headword_languages = _list("writing-systems.headword", value)
        else:
            mapping.has_tone_numbers = _flag("writing-systems.tone-numbers", value)


def _apply_names(mapping: FormatMapping, sections: dict[str, Any]) -> None:
    for name, element in _strings("elements", sections["elements"]).items():
        if not _ELEMENT_NAME.fullmatch(name):
            raise ValueError(f"elements.{name} has a name that XML does not allow")
        mapping.elements[name] = _choose(f"element for {name!r}", element, _TBX_ELEMENTS)
    mapping.properties |= _chosen(sections["properties"], "property for {!r}", _stated("Sense"))
    mapping.texts |= _strings("texts", sections["texts"])
    for name, values in sections["written"].items():
        _choose("table in [written]", name, _WRITTEN)
        mapping.written.setdefault(name, {}).update(_strings(f"written.{name}", values))
    for name, path in _strings("constructs", sections["constructs"]).items():
        mapping.constructs[_choose("key in [constructs]", name, _CONSTRUCT_KEYS)] = path
    if mapping.constructs and not {"entry", "lemma"} <= mapping.constructs.keys():
        raise ValueError("[constructs] must give both entry and lemma")
    for use, headings in _lists(sections, "columns", _COLUMNS):
        mapping.columns |= dict.fromkeys(map(compact_key, headings), use)
    for prefix, types in _lists(sections, "predicates"):
        mapping.predicates.setdefault(prefix, []).extend(types)
    for name, members in _lists(sections, "tokens", ("form", "lemma")):
        mapping.tokens[name] = members + mapping.tokens.get(name, [])


def _lists(
    sections: dict[str, Any], section: str, keys: Collection[str] = ()
) -> Iterator[tuple[str, list[str]]]:
    for name, values in sections[section].items():
        key = _choose(f"key in [{section}]", name, keys) if keys else name
        yield key, _list(f"{section}.{name}", values)


def _chosen(table: dict[str, Any], what: str, choices: Collection[str]) -> dict[str, str]:
    return {casefold_key(x): _choose(what.format(x), y, choices) for x, y in table.items()}


def _strings(place: str, value: object) -> dict[str, str]:
    table = _table(place, value)
    if not all(isinstance(item, str) for item in table.values()):
        raise ValueError(f"each value in [{place}] must be a string")
    return table


def _stated(label: str) -> list[str]:
    return [x for x in LABELS[label].stated_names if LABELS[label].by_name[x].type == "string"]


def _iri(value: object) -> str:
    if not isinstance(value, str) or not _IRI.fullmatch(value):
        raise ValueError(f"{value!r} is not an IRI, or a name such as lexinfo:noun")
    return value


def _data_category(group: str, name: str, meaning: object) -> DataCategory:
    place = f"data-categories.{group}.{name}"
    entries = dict(_table(place, meaning))
    attributes = _table(f"{place}.attributes", entries.pop("attributes", {}))
    if not all(map(_ELEMENT_NAME.fullmatch, (name, *attributes))):
        raise ValueError(f"{place} has a name that XML does not allow")
    if len(entries) != 1 or not all(isinstance(value, str) for value in entries.values()):
        raise ValueError(f"{place} must give one of {', '.join(_LABEL_OF)} as a string")
    [(key, target)] = entries.items()
    label = _LABEL_OF[_choose(f"key in {place}", key, _LABEL_OF)]
    for prop in (*attributes.values(), *([target] if label == "Sense" else [])):
        _choose(f"{label} property in {place}", prop, _stated(label))
    return DataCategory(group, label, target, attributes)


def _choose(what: str, value: object, choices: Collection[str]) -> str:
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"{value!r} is not a known {what}; the choices are: {', '.join(choices)}")
    return value


def _table(place: str, value: object) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise ValueError(f"{place} must be a table")
    return value


def _flag(place: str, value: object) -> bool:
    if not isinstance(value, bool):
        raise ValueError(f"{place} must be true or false")
    return value


def _list(place: str, value: object) -> list[str]:
    if not isinstance(value, list) or not all(isinstance(item, str) for item in value):
        raise ValueError(f"{place} must be a list of strings")
    return value
