"""The tests by which `--subject` and `--pos` choose among a word's senses."""

from collections.abc import Callable

from termgraph.indexes.words.index import IN_CATEGORY, IndexedNode, WordIndex
from termgraph.runtime.notices import Notices
from termgraph.search.match import find
from termgraph.search.sense_details import links, subject_categories
from termgraph.text.normalize import casefold_key, compact_key, search_key, split_names

Test = Callable[[IndexedNode], bool]


def in_subject(index: WordIndex, subject: str | None, notices: Notices) -> Test:
    """A test for a subject field or a category, given by its name, its label or its number."""
    if subject is None:
        return lambda _: True
    found = find(index, subject) if search_key(subject) else []
    named = {x.node.n for x in found if x.kind == "category" and x.has_same_letters}
    if not named and len(split_names(subject)) < 2:
        notices.add(f"no subject is named {subject!r}", "`lookup` shows the subjects of a word")

    def test(node: IndexedNode) -> bool:
        own = node.subject or ""
        if casefold_key(subject) in map(casefold_key, (own, *split_names(own))):
            return True
        return any(x.type == IN_CATEGORY and x.target.n in named for x in links(index, node))

    return test


def subjects_of(index: WordIndex, node: IndexedNode) -> list[str]:
    """A sense's subject fields and semantic domains."""
    categories = (category.headword or "" for category in subject_categories(index, node))
    names = {casefold_key(name): name for name in (*split_names(node.subject or ""), *categories)}
    return list(names.values())


def of_part_of_speech(index: WordIndex, pos: str | None, notices: Notices) -> Test:
    """A test for a part of speech, by any of its names. `verb` also finds a transitive verb."""
    if pos is None:
        return lambda _: True
    from termgraph.rdf.vocabulary import lexinfo_name

    # LexInfo has only `verb` for "transitive verb", which must not find other verbs.
    standard = None if " " in pos.strip() else lexinfo_name("pos", pos)
    asked = {compact_key(pos), compact_key(standard or pos)}
    known = index.vocabulary["parts of speech"]
    wanted = {
        (lexicon, own)
        for lexicon, parts in known.items()
        for own, names in parts.items()
        if not asked.isdisjoint(map(compact_key, names))
    }
    if not wanted:
        used = ", ".join(sorted({own for parts in known.values() for own in parts}))
        notices.add(f"no sense has the part of speech {pos!r}", f"the parts of speech are: {used}")
    return lambda node: (node.lexicon, node.pos) in wanted
