"""The view as a SKOS query sees it."""

from collections import Counter, defaultdict

import pytest
from support import (
    LATIN,
    MULTITERM,
    OLIF,
    PUMPS,
    SWAHILI,
    VALVES,
    column,
    concept,
    corpus,
    descrip,
    entry,
    form,
    lift,
    lift_entry,
    link,
    olif,
    read,
    saved,
    tbx,
    term,
    transfer,
)

from termgraph.rdf.view import view
from termgraph.rdf.vocabulary import shortened

LABELS = ("skos:prefLabel", "skos:altLabel", "skos:hiddenLabel")


class Thesaurus:
    """A file's view, as the pairs of each predicate."""

    def __init__(self, file):
        self.pairs = defaultdict(list)
        for predicate, pairs in view(read(file)[0], "urn:x:", details=False):
            rows = zip(pairs["s"].to_pylist(), pairs["o"].to_pylist(), strict=True)
            self.pairs[shortened(predicate)] += rows

    def of_class(self, name):
        return {node for node, class_ in self.pairs["rdf:type"] if shortened(class_) == name}

    def labels(self):
        """The preferred, alternative and hidden labels of all concepts."""
        concepts = self.of_class("skos:Concept")
        return [sorted(o for s, o in self.pairs[name] if s in concepts) for name in LABELS]

    def links(self, predicate):
        """Each pair, by the text of a preferred label."""
        names = {node: label.split('"')[1] for node, label in self.pairs["skos:prefLabel"]}
        return sorted((names.get(s), names.get(o)) for s, o in self.pairs[predicate])


def numbered(*concepts):
    records = (x.replace("<termEntry>", f'<termEntry id="c{n}">') for n, x in enumerate(concepts))
    return tbx(*records)


def kind_of(target):
    return f'<descrip type="broaderConceptGeneric" target="{target}">x</descrip>'


@pytest.mark.parametrize(
    ("terms", "expected"),
    [
        ("a=admitted b=preferred c=deprecated d=superseded", ("b", "a", "cd")),
        ("b= a=", ("b", "a", "")),
        ("b=preferred a=preferred", ("b", "a", "")),
        ("a=deprecated b=admitted", ("b", "", "a")),
        ("a=deprecated", ("", "", "a")),
        ("a=preferred a=deprecated b=", ("b", "", "a")),
        ("=preferred a=", ("a", "", "")),
    ],
)
def test_status_and_then_order_make_terms_labels(terms, expected):
    section = "".join(term(*given.split("=")) for given in terms.split())
    labels = Thesaurus(saved(tbx(concept(en=section)))).labels()
    assert labels == [[f'"{word}"@en' for word in words] for words in expected]


def test_each_language_tag_has_a_preferred_label():
    file = saved(tbx(concept(en_GB="lift", en_US="elevator", EN_us="hoist", de="Aufzug")))
    preferred = ['"Aufzug"@de', '"elevator"@en-us', '"lift"@en-gb']
    assert Thesaurus(file).labels() == [preferred, ['"hoist"@en-us'], []]


def test_concepts_have_a_scheme_with_top_concepts():
    concepts = (
        concept(descrip("subjectField", "botany"), en="tree"),
        concept(kind_of("c0"), en="oak"),
        concept(kind_of("missing"), en="moss"),
    )
    found = Thesaurus(saved(numbered(*concepts)))
    tops = [("botany", "subject"), ("moss", "x"), ("tree", "x")]
    assert found.links("skos:topConceptOf") == tops
    assert found.links("skos:inScheme") == sorted([*tops, ("oak", "x")])


def test_a_link_between_terms_places_their_concepts():
    def word(name, concept_id, above=None):
        more = link("has-hyperonym", above) if above else ""
        return entry(name, more, id=name, attributes=f' ConceptUserId="{concept_id}"')

    file = saved(olif(word("tree", 1), word("oak", 2, "tree"), word("holm", 2, "oak")))
    found = Thesaurus(file)
    assert found.links("skos:narrower") == [("tree", "oak")]
    assert found.links("skos:topConceptOf") == [("general", "subject"), ("tree", "x")]
    assert len(found.pairs["ontolex:evokes"]) == 3


def test_a_synset_is_in_its_wordnet():
    def wordnet(name, lang, word):
        return (
            f'<Lexicon id="{name}" language="{lang}"><LexicalEntry id="{word}">'
            f'<Lemma writtenForm="{word}" partOfSpeech="n"/><Sense id="{word}1" synset="{name}1"/>'
            f'</LexicalEntry><Synset id="{name}1"/></Lexicon>'
        )

    wordnets = wordnet("english", "en", "oak") + wordnet("swedish", "sv", "ek")
    found = Thesaurus(saved(f"<LexicalResource>{wordnets}</LexicalResource>"))
    assert found.links("skos:topConceptOf") == [("ek", "swedish"), ("oak", "english")]
    assert len(found.of_class("skos:ConceptScheme")) == 2


def test_a_range_is_a_scheme_whose_labels_do_not_clash():
    labels = form("blorp", "qaa-x-verylongname1") + form("snib", "qaa-x-verylongname2")
    elements = (
        f'<range-element id="n"><label>{labels}</label></range-element>'
        f'<range-element id="s" parent="w"><label>{form("south")}</label>'
        f"<abbrev>{form('south')}{form('S', 'de')}</abbrev></range-element>"
        f'<range-element id="w"><label>{form(" ")}</label></range-element>'
    )
    header = f'<header><ranges><range id="dialect">{elements}</range></ranges></header>'
    found = Thesaurus(saved(lift(lift_entry("wug"), header=header)))
    assert found.labels() == [['"blorp"@qaa', '"south"@en', '"w"'], ['"S"@de', '"snib"@qaa'], []]
    assert found.links("skos:hasTopConcept") == [("dialect", "blorp"), ("dialect", "w")]
    assert found.links("skos:narrower") == [("w", "south")]


PUBLIC = ("tbx/*/*.tbx", "multiterm/*", "sheets/*.xlsx", "lift/lexcw/*.lift", "wn-lmf/*")


@pytest.mark.parametrize("file", [OLIF, SWAHILI, PUMPS, MULTITERM, VALVES, LATIN, *corpus(*PUBLIC)])
def test_the_integrity_conditions_hold(file):
    found = Thesaurus(file)
    pairs = found.pairs
    concepts, schemes = found.of_class("skos:Concept"), found.of_class("skos:ConceptScheme")
    assert not concepts & schemes
    assert all(len(set(x)) == len(x) for x in pairs.values())
    assert set(Counter(pair for name in LABELS for pair in pairs[name]).values()) <= {1}
    tags = Counter((node, label.rpartition('"')[2]) for node, label in pairs["skos:prefLabel"])
    assert set(tags.values()) <= {1}
    assert schemes <= {node for node, _ in tags}
    assert all(s in concepts and o in schemes for s, o in pairs["skos:inScheme"])
    assert set(pairs["skos:topConceptOf"]) <= set(pairs["skos:inScheme"])
    for name, inverse in (("broader", "narrower"), ("topConceptOf", "hasTopConcept")):
        assert set(pairs[f"skos:{name}"]) == {(o, s) for s, o in pairs[f"skos:{inverse}"]}


def test_a_superseded_term_is_told_from_a_deprecated_one(store):
    terms = term("a", "supersededTerm-admn-sts") + term("b", "deprecatedTerm-admn-sts")
    store.load(saved(tbx(concept(en=terms))))
    rows = store.sparql(
        """SELECT ?status ?plain { [] tg:lemma ?word ; lexinfo:normativeAuthorization ?status ;
           tg:termStatus ?plain } ORDER BY ?word"""
    )
    expected = ["lexinfo:supersededTerm", "deprecated", "lexinfo:deprecatedTerm", "deprecated"]
    assert list(map(shortened, column(rows))) == expected


def test_a_transfer_with_equivalence_none_is_no_translation(store):
    denied = transfer("Gift", more="<equival>none</equival>")
    store.load(saved(olif(entry("gift", denied + transfer("Geschenk")))))
    for pattern in ("a vartrans:Translation", "vartrans:source []", "vartrans:target []"):
        query = (
            f"SELECT ?word {{ [] {pattern} ; (vartrans:target|tg:deniedTarget)/tg:lemma ?word }}"
        )
        assert column(store.sparql(query)) == ["Geschenk"]
    assert column(
        store.sparql("SELECT ?w { [] tg:deniedTransfer/tg:deniedTarget/tg:lemma ?w }")
    ) == ["Gift"]
    rows = store.query("transfers", word="gift", engine="sparql")
    assert [row["target"] for row in rows] == ["Gift", "Geschenk"]
    assert rows == store.query("transfers", word="gift", engine="cypher")
