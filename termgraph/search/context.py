"""The facts that a user gives about a word's context, and those that the lexicon adds."""

from collections.abc import Iterable, Mapping

from termgraph.errors import QueryError
from termgraph.indexes.words.index import IndexedNode, WordIndex
from termgraph.restrictions.data_categories import SEMANTIC_TYPE, Values, is_specified, values_of
from termgraph.restrictions.evaluate import Fact, Facts
from termgraph.restrictions.parse import CANONICAL_FORM, STRING, UNREADABLE
from termgraph.runtime.notices import Notices
from termgraph.schema.mapping import FormatMapping, mapping_for
from termgraph.search.match import choose, closest, find, is_word
from termgraph.tables.subtrees import Tree
from termgraph.text.languages import distance
from termgraph.text.normalize import casefold_key

Context = Mapping[str, str] | Iterable[str]


class UserContext:
    """Holds facts such as `subj.semType=anim-hum`. Raises QueryError on unknown names."""

    def __init__(self, index: WordIndex, context: Context, notices: Notices) -> None:
        self._index = index
        self._notices = notices
        self._stated: Facts = {}
        self._words: dict[str, str] = {}
        self._by_language: dict[tuple[str | None, FormatMapping], Facts] = {}
        sources = [("olif", None), *index.vocabulary["lexicons"].values()]
        self._mappings = [mapping_for(*source) for source in sources]
        for name, value in _pairs(context):
            self._add(name, value)

    def facts(self, tag: str | None, mapping: FormatMapping) -> Facts:
        """What is known in a sentence of this language, but for the word being translated."""
        if (tag, mapping) not in self._by_language:
            found = {
                (context, category): Fact(values, word)
                for context, word in self._words.items()
                for category, values in self._agreed(word, tag, mapping).items()
            }
            self._by_language[tag, mapping] = found | self._stated
        return self._by_language[tag, mapping]

    def _add(self, name: str, value: str) -> None:
        written, dot, category_name = name.partition(".")
        contexts = [c for mapping in self._mappings for c in mapping.values.get("context", ())]
        categories = [c for mapping in self._mappings for c in mapping.testable.values()]
        if casefold_key(written) == STRING:
            raise QueryError("give the sentence for string tests with --text")
        context = _choose("context", written, [*contexts, *self._index.vocabulary["contexts"]])
        category = CANONICAL_FORM
        if dot:
            choices = [*categories, *self._index.vocabulary["categories"]]
            category = _choose("data category", category_name, choices)
        else:
            self._words[context] = value

        key = casefold_key(value)
        if not key:
            raise QueryError(f"the fact {name} has no value")
        if not is_specified(category, key):
            return
        if self._stated.setdefault((context, category), Fact([key])).values != [key]:
            raise QueryError(f"{context}.{category} is given twice, with different values")
        listed = [v for mapping in self._mappings for v in mapping.values.get(category, ())]
        if listed and key not in (*map(casefold_key, listed), *self._index.vocabulary["values"]):
            usual = ", ".join(dict.fromkeys(listed))
            self._notices.add(
                f"{value!r} is not a usual value of {category}", f"the usual values are: {usual}"
            )

    def _agreed(self, word: str, tag: str | None, mapping: FormatMapping) -> Values:
        """The data categories on which all the word's senses agree."""
        language = tag and tag.partition("-")[0]
        senses = closest(
            match
            for match in find(self._index, word)
            if is_word(match) and match.has_same_letters and not match.node.stub
            if not language or distance(language, match.node.tag) is not None
        )
        if not senses:
            where = f" in {language}" if language else ""
            self._notices.add(f"{word!r} has no entry{where}", "only its canonical form is known")
            return {}
        first, *others = all_values = [own_values(self._index, sense.node) for sense in senses]
        agreed = {
            category: values
            for category, values in first.items()
            if all(sorted(other.get(category, ())) == sorted(values) for other in others)
        }
        if SEMANTIC_TYPE not in agreed:
            agreed |= _common_type([x.get(SEMANTIC_TYPE, []) for x in all_values], mapping)
        return agreed


def own_values(index: WordIndex, sense: IndexedNode) -> Values:
    """What a sense says of itself."""
    row, children = sense._asdict(), []
    items = """SELECT label, kind, type, value FROM items
               WHERE owner = ? AND is_detail IS NULL ORDER BY rowid"""
    for label, kind, name, value in index.rows(items, sense.n):
        if label == "Sense":
            row[kind] = value
        else:
            children.append(Tree(label, {"kind": kind, "name": name, "value": value}))
    return values_of(Tree("Sense", row, children), index.mapping(sense))


def _choose(what: str, name: str, choices: list[str]) -> str:
    return choose(what, name, (choice for choice in choices if choice not in (STRING, UNREADABLE)))


def _common_type(types: list[list[str]], mapping: FormatMapping) -> Values:
    """The nearest type that all senses share: a human and an animal are both animate."""
    first, *others = (
        [t for one in some for t in (one, *mapping.broader_than(SEMANTIC_TYPE, one))]
        for some in types
    )
    shared = [t for t in first if all(t in other for other in others)]
    return {SEMANTIC_TYPE: shared[:1]} if shared else {}


def _pairs(context: Context) -> Iterable[tuple[str, str]]:
    if isinstance(context, Mapping):
        yield from ((name, str(value)) for name, value in context.items())
        return
    for fact in [context] if isinstance(context, str) else context:
        name, equals, value = fact.partition("=")
        if not equals:
            raise QueryError(
                f"{fact!r} is not a fact; write a fact as in subj=dog or subj.semType=anim-ani"
            )
        yield name, value
