"""Checks that the library and a user's own path answer as `tree` and `translate` do."""

from random import Random

from library_questions import ask_every_engine
from random_edits import LEXICONS, WORDS, thesaurus
from support import column, pick, saved

STORES = {
    "olif": ["olif", "olif", "olif"],
    "lift": ["lift", "tbx"],
    "thesauri": ["a", "b", "wn-lmf"],
    "rdf": ["skos", "ontolex"],
}
# Each query of the library, with the options of `tree` and the pattern that mean the same.
WALKS = {
    "ancestors": ({"up": True}, "-[:IS_KIND_OF* SHORTEST]->"),
    "descendants": ({}, "<-[:IS_KIND_OF* SHORTEST]-"),
    "parts": ({"parts": True}, "<-[:IS_PART_OF* SHORTEST]-"),
}


def load(store, kinds, random):
    for number, kind in enumerate(kinds):
        text = LEXICONS[kind](random) if kind in LEXICONS else thesaurus(random, kind)
        store.load(saved(text, f"l{number}.{'xml' if text.startswith('<') else 'ttl'}"))


class Places:
    """The places as the word index has them. An entry stands for those of its senses."""

    def __init__(self, store):
        nodes = store._words.current().where("kind != 'category'")
        self._of = {node.id: {node.hierarchy_group} for node in nodes}
        for entry in (node for node in nodes if node.kind == "entry"):
            senses = {node.hierarchy_group for node in nodes if node.entry == entry.n}
            self._of[entry.id] = senses or self._of[entry.id]

    def __call__(self, ids):
        return {place for id_ in ids for place in self._of[id_]}


def headwords(store):
    """The words that mean the same to `tree` and to the library, which knows no other forms."""
    rows = store.cypher("MATCH (s:Entry|Sense) WHERE s.headword IS NOT NULL RETURN s.headword")
    forms = column(store.cypher("MATCH (f:Form) WHERE f.value IS NOT NULL RETURN f.value"))
    roots = column(store.cypher("MATCH (e:Entry) WHERE e.lemma <> e.headword RETURN e.lemma"))
    return sorted({*WORDS} & {*column(rows)} - {*forms, *roots})


def check_hierarchies(store, engines):
    places = Places(store)
    for word in headwords(store):
        named = "MATCH (s:Entry|Sense {headword: $word})"
        own = places(column(store.cypher(f"{named} RETURN s.id", {"word": word})))
        for name, (options, pattern) in WALKS.items():
            in_tree = places(pick(store.tree(word, **options), "id")) - own
            rows = ask_every_engine(store, name, engines, word=word)
            assert places(pick(rows, "id")) - own == in_tree, (name, word)
            reached = store.cypher(f"{named}{pattern}(other) RETURN other.id", {"word": word})
            assert places(column(reached)) - own == in_tree, (pattern, word)
        check_meeting_points(store, engines, places, word)


def check_meeting_points(store, engines, places, first):
    second = Random(first).choice(headwords(store))
    above = []
    for word in (first, second):
        named = store.cypher("MATCH (s:Sense {headword: $word}) RETURN s.id", {"word": word})
        above.append(places([*column(named), *pick(store.tree(word, up=True), "id")]))
    common = ask_every_engine(store, "common-ancestor", engines, first=first, second=second)
    linked = places(column(store.cypher("MATCH (n)-[:IS_KIND_OF]-() RETURN DISTINCT n.id")))
    assert places(pick(common, "id")) >= above[0] & above[1] & linked, (first, second)
    for row in common:
        assert places([row["id"]]) & above[0] & above[1] or first == second, (first, second)
    ask_every_engine(store, "path", engines, first=first, second=second)


def check_transfers(store, engines):
    for word in headwords(store):
        answers = [x for x in store.translate(word) if x["via"] == "transfer"]
        rows = ask_every_engine(store, "transfers-in-context", engines, word=word)
        expected = set(pick(answers, "lemma", "lang", "status"))
        assert set(pick(rows, "target", "lang", "status")) == expected, word
        everything = [x for x in store.translate(word, all=True) if x["via"] == "transfer"]
        rows = ask_every_engine(store, "transfers", engines, word=word)
        named = [row for row in rows if row["lang"] or row["target"] in WORDS]
        assert set(pick(named, "target", "lang")) == set(pick(everything, "lemma", "lang")), word


def check_store(store, engines):
    check_hierarchies(store, engines)
    check_transfers(store, engines)
    # SPARQL has all the concepts that a publisher gives one sense, and the graph only the first.
    several = store.sparql("ASK { ?s ontolex:isLexicalizedSenseOf ?a, ?b FILTER (?a != ?b) }")
    of_concepts = (
        () if several[0]["ask"] else ("coverage", "shared-terms", "concepts-without-definition")
    )
    for name in ("one-way-transfers", *of_concepts):
        ask_every_engine(store, name, engines)
    for row in ask_every_engine(store, "deprecated-terms", engines):
        [article] = [x for x in store.lookup(row["headword"]) if x["id"] == row["id"]]
        assert row["use_instead"] == article["use_instead"]
