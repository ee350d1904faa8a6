"""The names by which each word and category can be found."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from termgraph.indexes.words.index import INFERRED, OTHER_FORM, Mappings
from termgraph.indexes.words.texts import GLOSSES, is_written
from termgraph.schema.graph import HEADWORD_FORMS
from termgraph.tables.columns import Column, empty_to_null, mapped, normalize_spaces, search_keys
from termgraph.tables.graph import concatenate, excluding, is_in, strings, with_column
from termgraph.text.glosses import NEEDS_READING, bare_words, equivalents, short_equivalents
from termgraph.text.languages import normalize_languages, primary_language
from termgraph.text.normalize import RAISED_DIGITS, domain_code, without_tone_numbers

# Forms that say how a word sounds or where it is from, and are no spelling of it.
_NOT_NAMES = ("pronunciation", "etymology")
_KEYS_IN_A_LIST = 20_000


def names(nodes: pa.Table, all_items: pa.Table, mappings: Mappings) -> pa.Table:
    """Each text that a node is found by, with its `key`, `kind`, `lang`, `tag` and `basis`."""
    is_sense = pc.equal(nodes["kind"], "sense")
    has_senses = pc.is_in(nodes["n"], value_set=strings(nodes["entry"].filter(is_sense)))
    is_word = pc.or_(is_sense, pc.and_not(pc.equal(nodes["kind"], "entry"), has_senses))
    columns = ["n", "lemma", "headword", "lang", "locale", "entry", "section", "own_concept"]
    words = nodes.select(columns).filter(is_word)
    roots = words.filter(pc.field("lemma") != pc.field("headword"))
    found = concatenate(
        [
            _named(words, "headword", "headword", pc.coalesce(words["locale"], words["lang"])),
            _named(roots, "lemma", "headword", roots["lang"], OTHER_FORM),
            *_category_names(nodes, all_items),
            *_other_names(words, all_items),
        ]
    )
    found = with_column(found, "key", empty_to_null(search_keys(found["value"])))
    found = found.filter(pc.is_valid(found["key"]))
    found = concatenate([found, _without_tones(found, nodes, mappings)])
    found = with_column(found, "tag", pc.fill_null(mapped(found["lang"], normalize_languages), ""))
    return with_column(found, "value", normalize_spaces(found["value"]))


def key_lists(keys: Column) -> pa.Table:
    """Join the keys of each length into a few long texts, which a fuzzy search reads quickly."""
    distinct = pc.unique(keys)
    lengths = pc.utf8_length(distinct)
    parts = pa.array(np.arange(len(distinct)) // _KEYS_IN_A_LIST)
    table = pa.table({"length": lengths, "part": parts, "key": distinct})
    lists = table.group_by(["length", "part"], use_threads=False).aggregate([("key", "list")])
    return pa.table({"length": lists["length"], "keys": pc.binary_join(lists["key_list"], "\n")})


def _category_names(nodes: pa.Table, all_items: pa.Table) -> Iterator[pa.Table]:
    is_category = pc.equal(nodes["kind"], "category")
    categories = nodes.select(["n", "lemma", "headword"]).filter(is_category)
    if not len(categories):
        return
    yield _named(categories, "lemma", "category")
    yield _named(categories, "headword", "category")
    if not len(labels := all_items.filter(is_in(all_items["kind"], ["label", "abbrev"]))):
        return
    labels = labels.filter(is_written(labels)).select(["owner", "kind", "value"])
    labels = categories.join(labels, "n", "owner", join_type="inner")
    yield _named(labels, "value", "category")
    labels = labels.filter(pc.equal(labels["kind"], "label"))
    codes = mapped(labels["lemma"], domain_code)
    numbered = pc.binary_join_element_wise(codes, labels["value"], " ")
    yield _named(with_column(labels, "value", numbered), "value", "category", basis=INFERRED)


def _other_names(words: pa.Table, all_items: pa.Table) -> Iterator[pa.Table]:
    kinds, uses = all_items["kind"], all_items["serves_as"]
    is_name = pc.if_else(
        pc.equal(all_items["label"], "Form"),
        pc.invert(is_in(kinds, _NOT_NAMES)),
        pc.or_(is_in(kinds, GLOSSES), is_in(uses, ["gloss", "inflection"])),
    )
    naming = all_items.filter(is_name)
    # LREC has variants of inflected forms.
    naming = naming.filter(pc.or_(is_written(naming), pc.equal(naming["kind"], "variant")))
    naming = naming.select(["owner", "label", "kind", "lang", "value", "serves_as"])
    for owner in ("n", "entry", "section", "own_concept") if len(naming) else ():
        holders = pa.table({"owner": words[owner], "n": words["n"], "own_lang": words["lang"]})
        found = holders.join(naming, "owner", join_type="inner")
        forms = found.filter(pc.equal(found["label"], "Form"))
        kinds = pc.if_else(is_in(forms["kind"], HEADWORD_FORMS), "headword", forms["kind"])
        langs = pc.coalesce(empty_to_null(forms["lang"]), forms["own_lang"])
        yield _named(forms, "value", kinds, langs, OTHER_FORM)
        inflections = _split(found.filter(is_in(found["serves_as"], ["inflection"])), equivalents)
        yield _named(inflections, "value", "inflection", inflections["lang"])
        yield from _gloss_names(found.filter(is_in(found["kind"], GLOSSES)), "gloss", equivalents)
        definitions = found.filter(is_in(found["serves_as"], ["gloss"]))
        yield from _gloss_names(definitions, "definition", short_equivalents)


def _gloss_names(
    glosses: pa.Table, kind: str, read: Callable[[str], list[str]]
) -> Iterator[pa.Table]:
    yield _named(glosses, "value", kind, glosses["lang"])
    parts = _split(glosses.filter(pc.match_substring_regex(glosses["value"], NEEDS_READING)), read)
    yield _named(parts, "value", kind, parts["lang"])
    is_english = is_in(mapped(parts["lang"], primary_language), ["en"])
    for mask, in_english in ((is_english, True), (pc.invert(is_english), False)):
        bare = _split(parts.filter(mask), partial(bare_words, is_english=in_english))
        yield _named(bare, "value", kind, bare["lang"], INFERRED)


def _split(table: pa.Table, split: Callable[[str], list[str]]) -> pa.Table:
    """A row for each of the parts of each value."""
    parts = pa.array(map(split, table["value"].to_pylist()), pa.list_(pa.string()), size=len(table))
    return with_column(table.take(pc.list_parent_indices(parts)), "value", parts.flatten())


def _without_tones(found: pa.Table, nodes: pa.Table, mappings: Mappings) -> pa.Table:
    """The same names under a second key. In a termbase, the 4 of `IPv4` is no tone."""
    has_tones = pc.match_substring_regex(found["value"], RAISED_DIGITS)
    if dictionaries := [name for name, mapping in mappings.items() if mapping.has_tone_numbers]:
        has_tones = pc.or_(has_tones, is_in(nodes["lexicon"].take(found["n"]), dictionaries))
    found = found.filter(pc.and_(has_tones, pc.match_substring_regex(found["key"], r"\d")))
    # The pattern for a letter takes a millisecond to compile, which an edit would notice.
    if len(found := excluding(found, "kind", ["gloss", "definition", "category"])):
        found = found.filter(pc.match_substring_regex(found["key"], r"\pL\pM*\d"))
    found = with_column(found, "key", mapped(found["key"], without_tone_numbers))
    return with_column(found, "basis", pa.repeat(INFERRED, len(found)))


def _named(
    table: pa.Table,
    column: str,
    kind: str | Column,
    lang: Column | None = None,
    basis: str | None = None,
) -> pa.Table:
    size = len(table)
    return pa.table(
        {
            "n": table["n"],
            "value": table[column],
            "kind": pa.repeat(kind, size) if isinstance(kind, str) else kind,
            "lang": pa.nulls(size, pa.string()) if lang is None else lang,
            "basis": pa.repeat(pa.scalar(basis, pa.string()), size),
        }
    )
