"""Questions for the query library, to be put to each engine."""

from collections import Counter
from itertools import product

from rdf_files import skos_concept, turtle
from support import (
    CATEGORIES,
    GLOSSARY,
    LATIN,
    MEANING,
    OLIF,
    ORCHARD,
    POTTERY,
    PUMPS,
    RARE,
    SWAHILI,
    TREES,
    column,
    entry,
    link,
    olif,
    saved,
    transfer,
)

_LINKS_TO_ELSEWHERE = """skos:broader <https://example.org/orchard/fruit>, :nowhere ;
    dct:title "t" ; dct:subject "general" ; skos:notation "general" """
# On the examples: a query, its parameters, some of its columns, and their values.
ANSWERS = [
    ("ancestors", {"word": "pony"}, "lemma", ["horse", "animal"]),
    ("ancestors", {"word": "animal"}, "lemma", []),
    ("descendants", {"word": "Bike"}, "lemma", ["electric bicycle", "tandem"]),
    ("parts", {"word": "bicycle"}, "lemma", ["saddle", "spoke", "tyre", "wheel"]),
    ("common-ancestor", {"first": "pony", "second": "dog"}, "lemma", ["animal"]),
    ("common-ancestor", {"first": "pony", "second": "horse"}, "lemma", ["horse", "animal"]),
    (
        "path",
        {"first": "spoke", "second": "tandem"},
        "lemma link above",
        [
            ("spoke", "part of", "wheel"),
            ("wheel", "part of", "bicycle"),
            ("tandem", "kind of", "bicycle"),
        ],
    ),
    ("path", {"first": "spoke", "second": "dog"}, "lemma", []),
    (
        "concept-terms",
        {"concept": "c-bicycle"},
        "lemma",
        ["Fahrrad", "Veloziped", "bicycle", "bike", "vélo"],
    ),
    ("senses", {"word": "saddle"}, "reading", ["1", "2"]),
    ("synonyms", {"word": "bike"}, "lemma via", [("bicycle", "relation")]),
    ("synonyms", {"word": "Fahrrad"}, "lemma via", [("Veloziped", "concept")]),
    ("synonyms", {"word": "ndovu"}, "lemma via", [("tembo", "relation")]),
    ("variants", {"word": "mti"}, "form kind", [("miti", "variant")]),
    (
        "variants",
        {"word": "moshi"},
        "form kind type",
        [("gari la moshi", "complex form", "Compound")],
    ),
    (
        "domain-words",
        {"domain": "animals"},
        "lemma",
        ["mnyama", "ndege", "mbwa", "ndovu", "simba", "tembo"],
    ),
    (
        "transfers",
        {"word": "eat"},
        "target context value",
        [("essen", "subj", "anim-hum"), ("fressen", "subj", "anim-ani"), ("manger", None, None)],
    ),
    (
        "transfers-in-context",
        {"word": "eat", "context": ["subj=dog"]},
        "target status",
        [("fressen", "applies"), ("manger", "unrestricted")],
    ),
    (
        "transfers-in-context",
        {"word": "eat", "to": "de"},
        "target status",
        [("essen", "possible"), ("fressen", "possible")],
    ),
    ("transfers-testing", {"category": "STRING"}, "source value", [("take", "take place")]),
    (
        "structural-changes",
        {"word": "ride"},
        "type context value",
        [("add-in-target", "dobj", "mit"), ("assign-case", "dobj", "d")],
    ),
    ("untranslated", {"lang": "de", "to": "en"}, "lemma", ["Hund"]),
    ("deprecated-terms", {"lang": "de"}, "lemma use_instead", [("Veloziped", "Fahrrad")]),
    ("untranslated", {"lang": "sw", "to": "en"}, "lemma", []),
]


_EASY_TO_MISREAD = (
    *("article.lift", "old-domains.lift", "deprecated-shown.tbx", "do-not-translate.tbx"),
    *("empty-target.tbx", "named-broader.tbx", "regions.tbx", "two-restrictions.xml"),
)


def ask_every_engine(store, name, engines, **parameters):
    """A query's rows, which must be the same on all these engines."""
    first, *later = (store.query(name, engine=engine, **parameters) for engine in engines)
    for rows in later:
        assert rows.columns == first.columns
        own, others = (Counter(map(repr, found)) for found in (rows, first))
        assert own == others, f"{name} {parameters}: {own - others} {others - own}"
    return first


def ask_everything(store, ask, loaded=lambda: None):
    """Loads varied lexicons, and puts each query of the library to `ask`, many times over."""
    odd = olif(
        entry("dog", '<transfer TrTarget="nowhere"/>' + transfer("Hund", lang="")),
        entry("hound", link("has-hyperonym", "lost") + link("orth-variant", "h"), lang="en_GB"),
        entry("hownd", id="h", attributes=' ConceptUserId="c-bicycle"', lang="en_GB"),
        entry("hownd", attributes=' ConceptUserId="c-hound"', lang="en_GB", reading="2"),
    )
    store.load(OLIF, SWAHILI, CATEGORIES, RARE, PUMPS, GLOSSARY, LATIN, TREES, saved(odd))
    store.load(ORCHARD, POTTERY, turtle(skos_concept("sloe", _LINKS_TO_ELSEWHERE), "sloe.ttl"))
    store.load(*(MEANING / name for name in _EASY_TO_MISREAD))
    loaded()
    linked = "MATCH (e:Entry) WHERE e.lemma <> '' AND e.lexicon <> 'olif' RETURN DISTINCT e.lemma"
    words = [
        *sorted(column(store.cypher(linked)))[::6],
        "katumba",
        "oldle",
        "trikeloid",
        "twil",
        "pump",
        "machine",
        "Kreiselpumpe",
        "hound",
        "sloe",
        "drupe",
        "kiln",
        "dog",
        "ride",
        "tandem",
        "wheel",
    ]
    values = {
        "word": words,
        "first": ["tandem", "simba", "impeller"],
        "second": ["bicycle", "mbwa", "Pumpe"],
        "concept": ["c-bicycle"],
        "category": ["semType"],
        "to": ["de", "en", "xx", "pt-PT"],
        "domain": ["Living things", "general", "1.5 Plant"],
    }
    for query in store.query():
        names = [name for name in query["parameters"] if not name.startswith("[")]
        choices = product(*map(values.get, names))
        answers = [ask(store, query["name"], **dict(zip(names, c, strict=True))) for c in choices]
        assert any(answers), query["name"]
