"""An edit changes the labels, top concepts and schemes of nodes that it does not touch."""

import shutil
from operator import methodcaller

import pytest
from support import concept, descrip, entry, link, olif, saved, tbx, term

import termgraph
from termgraph.indexes.sparql.manager import SparqlIndexManager

EVERYTHING = "SELECT * { ?s ?p ?o } ORDER BY ?s ?p ?o"


def word(name, concept_id, *above, subject="general"):
    links = "".join(link("has-hyperonym", target) for target in above)
    attributes = f' ConceptUserId="{concept_id}"'
    return entry(name, links, id=name, attributes=attributes, subject=subject)


WORDS = olif(
    *(word("plant", "p"), word("tree", "t", "plant"), word("arbor", "t", "plant")),
    *(word("oak", "o", "tree"), word("holm", "o"), word("moss", "m", subject="botany")),
)
TERMS = tbx(
    concept(en="tree", de=term("Baum") + term("Gehölz")),
    concept(descrip("broaderConceptGeneric", "tree"), en="oak"),
    concept(en="moss"),
)


@pytest.mark.parametrize(
    ("document", "edit"),
    [
        (WORDS, methodcaller("change", "oak", kind_of="")),
        (WORDS, methodcaller("change", "arbor", kind_of="")),
        (WORDS, methodcaller("change", "holm", kind_of="moss")),
        (WORDS, methodcaller("change", "tree", status="deprecated")),
        (WORDS, methodcaller("change", "tree", synonym_of="moss")),
        (WORDS, methodcaller("remove", "moss")),
        (TERMS, methodcaller("change", "Gehölz", status="preferred")),
        (TERMS, methodcaller("remove", "moss")),
        (TERMS, methodcaller("add", "fern", lang="en")),
    ],
)
@pytest.mark.slow_after(3)
def test_the_amended_index_is_as_if_built_anew(store, monkeypatch, document, edit):
    store.load(saved(document))
    before = store.sparql(EVERYTHING)
    with monkeypatch.context() as patch:
        patch.setattr(SparqlIndexManager, "_build", lambda *_: pytest.fail("it was not amended"))
        edit(store)
        amended = store.sparql(EVERYTHING)
    copy = shutil.copytree(store.path, "copy", ignore=shutil.ignore_patterns("indexes"))
    with termgraph.open(copy) as anew:
        assert amended == anew.sparql(EVERYTHING) != before


def test_a_scheme_comes_with_its_first_member_and_goes_with_its_last(store):
    store.load(saved(TERMS))
    schemes = "SELECT ?label { [] a skos:ConceptScheme ; skos:prefLabel ?label } ORDER BY ?label"
    assert store.sparql(schemes) == [{"label": "x"}]
    store.change("moss", subject="botany")
    assert store.sparql(schemes) == [{"label": "subject"}, {"label": "x"}]
    store.change("moss", subject="")
    assert store.sparql(schemes) == [{"label": "x"}]
