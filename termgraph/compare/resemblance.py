"""Judges by their words and texts whether two parts are the same thing."""

from collections import defaultdict
from collections.abc import Hashable, Iterator

from termgraph.compare.pairing import Pair
from termgraph.compare.parts import Part
from termgraph.compare.signs import keys_of, texts_of, words_of
from termgraph.identity.similarity import MOST_CANDIDATES, likeness

# A word whose texts are all the same has been renamed, unless another one is more like it.
_SAME_TEXTS = 0.4


def are_alike(old: Part, new: Part) -> bool:
    """Whether two parts share a word, or most of the texts of the one that has fewer."""
    if words_of(old) & words_of(new):
        return True
    a, b = texts_of(old).keys(), texts_of(new).keys()
    return 2 * len(a & b) > min(len(a), len(b))


def have_near_words(old: Part, new: Part) -> bool:
    """Whether the words of one part may be those of the other, respelled or extended."""
    return bool(likeness(_words(old), _words(new)))


def mean_other_things(old: Part, new: Part) -> bool:
    """Whether two parts that have one word are homonyms, by what else they say."""
    keys = [(keys_of(old, name), keys_of(new, name)) for name in ("pos", "subject")]
    if old.label == "Sense":
        keys.append((keys_of(old, "lang"), keys_of(new, "lang")))
    if any(a and b and a.isdisjoint(b) for a, b in keys):
        return True
    if texts_of(old).keys() & texts_of(new).keys():
        return False
    # Translations into one language that have nothing in common.
    if old.label == "Concept":
        a, b = words_of(old), words_of(new)
        shared = {lang for lang, _ in a & b}
        return len(shared) == 1 and len({x for x, _ in a} & {x for x, _ in b}) > 1
    glosses = [{x.slot for x in y.children if x.row.get("kind") == "gloss"} for y in (old, new)]
    return bool(glosses[0] & glosses[1])


def namesake_score(old: Part, new: Part, *, is_later: bool) -> float:
    """How much two namesakes have in common. A shared word counts for more than all else."""
    keys = ("subject", "pos", "reading") if is_later else ("subject",)
    shared = len(texts_of(old).keys() & texts_of(new).keys())
    shared += sum(bool(keys_of(old, x) & keys_of(new, x)) for x in keys)
    return len(words_of(old) & words_of(new)) + shared / (shared + 1)


def similarity_scores(old: list[Part], new: list[Part]) -> Iterator[tuple[Pair, float]]:
    """Yield the pairs of siblings, and of records that share a text, that are much the same."""
    old, new = ([x for x in side if not x.target] for side in (old, new))
    texts = {part: texts_of(part) for part in (*old, *new)}

    def signs(part: Part) -> Iterator[Hashable]:
        yield from ((part.slot, key) for key in texts[part])
        yield from [part.slot] * bool(part.parent)

    holders = defaultdict(list)
    for part in old:
        for sign in signs(part):
            holders[sign].append(part)
    for b in new:
        groups = (holders[x] for x in signs(b) if len(holders[x]) <= MOST_CANDIDATES)
        for a in dict.fromkeys(a for group in groups for a in group):
            with_words = (texts[x] | _words(x) for x in (a, b))
            if score := likeness(*with_words) or _SAME_TEXTS * (texts[a] == texts[b] != {}):
                yield (a, b), score


def _words(part: Part) -> dict[int, str]:
    return {hash(word): word[1] for word in words_of(part)}
