"""Other people's RDF comes back with every triple, as it was written."""

import json
import shutil
from pathlib import Path

import pytest
from hypothesis import settings
from rdf_files import quads, said, skos_concept, tangled, triples, turtle, word
from support import ORCHARD, POTTERY, ROOT, corpus, pick, read, rewrite, saved

import termgraph
from termgraph import InputError, StoreError
from termgraph.changes.round_trip import round_trip
from termgraph.runtime.notices import Notices
from termgraph.tables.working_copy import WorkingCopy

SKOS = "http://www.w3.org/2004/02/skos/core#"
NAMESPACES = f'xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:skos="{SKOS}"'
AS_WRITTEN = skos_concept(
    "a",
    '''skos:altLabel "Colour"@en-GB, "b"^^xsd:string, "b", "\\"@EN" ; :size 01, 1.0e0, "1"^^:unit ;
    skos:note """two\r\nlines\\r""" ; skos:related <#b>, <../c>, <> ; :list ( 1 [ :p () ] "x" ) ;
    :shared _:s, [ :shared _:s ] ; :empty []''',
)


def rewritten(file, output):
    return rewrite(Path(file), Path(output))


@pytest.mark.parametrize("suffix", [".ttl", ".trig", ".rdf", ".jsonld"])
def test_each_term_stays_as_it_is_written(suffix):
    file = turtle(AS_WRITTEN)
    output = rewritten(rewritten(file, f"other{suffix}"), "back.ttl")
    assert triples(output) == triples(file)
    for written in (
        '"Colour"@en-GB',
        '"b"^^xsd:string',
        '"01"^^',
        "<#b>",
        "<../c>",
        r"two\nlines\r",
    ):
        assert written in output.read_text("utf-8")


def test_turtle_is_laid_out_as_people_write_it():
    text = rewritten(POTTERY, "out.ttl").read_text("utf-8")
    assert "\n\n:kiln a ontolex:LexicalEntry ;\n" in text
    assert '    ontolex:canonicalForm [ ontolex:writtenRep "kiln"@en ] ;\n' in text
    assert "lime:entry :kiln, :furnace, :glaze ." in text


def test_n_triples_get_the_base_for_a_relative_iri(store):
    store.load(turtle(skos_concept("a", "skos:related <#b>")))
    store.export("x", "x.nt")
    assert "<http://localhost:8000/id/x.lexicon.skos#b>" in Path("x.nt").read_text("utf-8")


@pytest.mark.parametrize("suffix", [".trig", ".nq", ".jsonld"])
def test_named_graphs_are_kept(suffix):
    first, second = skos_concept("a", ":p [ :q 1 ]"), word("b")
    body = f':a :p 2 . :g {{ {first} :a :p 2 . }} _:h {{ {second} :a skos:note "n" . }}'
    file = turtle(body, "x.trig")
    assert quads(rewritten(file, f"out{suffix}")) == quads(file)


def test_a_syntax_without_graphs_warns_of_their_names(store):
    store.load(turtle(f":g {{ {skos_concept('a')} }}", "x.trig"))
    [warning] = store.export("x", "x.ttl").warnings
    assert warning.kind == "the names of the graphs are left out"


@pytest.mark.parametrize("iri", ["http://example.org/find?w[]=a", "http://example.org/a b"])
def test_a_sloppy_iri_warns_and_is_kept(store, iri):
    [warning] = store.load(turtle(skos_concept("a", f"rdfs:seeAlso <{iri}>"))).warnings
    assert warning.example == f"<{iri}>"
    store.export("x", "out.ttl")
    assert f"<{iri}>" in Path("out.ttl").read_text("utf-8")
    [found] = pick(store.sparql("SELECT ?o { ?s rdfs:seeAlso ?o }"), "o")
    assert found == iri.replace(" ", "%20").replace("[]", "%5B%5D")


def test_a_tag_that_only_xml_allows_is_kept_there(store):
    label = '<skos:prefLabel xml:lang="en_GB">a</skos:prefLabel>'
    concept = f'<skos:Concept rdf:ID="a">{label}</skos:Concept>'
    store.load(saved(f"<rdf:RDF {NAMESPACES}>{concept}</rdf:RDF>", "x.owl"))
    assert store.export("x", "out.xml").warnings == ()
    assert label in Path("out.xml").read_text("utf-8")
    [warning] = store.export("x", "out.ttl").warnings
    assert warning.example == "'en_GB' is written as en-gb"


def test_the_texts_of_rdf_xml_are_whole():
    fields = """<skos:note>\n <![CDATA[a < b]]> <!-- c --> <![CDATA[d]]></skos:note>
        <skos:note xml:lang="">&lt; &gt;</skos:note> <skos:example> </skos:example>
        <skos:definition rdf:parseType="Literal"><b xmlns="u:h">e</b> <i>f</i></skos:definition>"""
    concept = (
        f'<skos:Concept rdf:ID="a" xml:lang="en-GB" skos:prefLabel="a">{fields}</skos:Concept>'
    )
    file = saved(f"<rdf:RDF {NAMESPACES}>{concept}</rdf:RDF>", "x.rdf")
    assert triples(rewritten(file, "out.ttl")) == triples(file)


def test_comments_are_reported_and_the_file_is_backed_up(store):
    store.load(file := turtle("# A remark.\n" + skos_concept("a")))
    original = file.read_bytes()
    with pytest.raises(StoreError, match="comments are not kept"):
        store.export("x", "out.ttl", strict=True)
    store.export("x", file)
    assert original in (x.read_bytes() for x in Path().glob("x*") if x.name != file.name)


def test_the_whole_file_decides_its_format(store):
    head = "".join(skos_concept(f"c{number}") for number in range(3))
    late = f"<{'http://www.w3.org/ns/lemon/ontolex#'}canonicalForm>"
    text = f"@prefix skos: <{SKOS}> . @prefix : <urn:x:> . {head}{' ' * 3_000_000} :e {late} [] ."
    unused = "@prefix tg: <urn:termgraph:ns:> .\n" + skos_concept("a")
    loaded = store.load(saved(text, "late.ttl"), turtle(unused), ORCHARD)
    assert pick(loaded, "format") == ["ontolex", "skos", "skos"]


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (":a :b :c .", "the file holds no SKOS concept and no OntoLex entry"),
        (skos_concept("a", ":p <<( :a :b :c )>>"), "triple term"),
        (':a skos:prefLabel "a"@en-GB :b .', "not valid turtle"),
    ],
)
def test_a_refusal_names_its_cause(store, body, cause):
    with pytest.raises(InputError, match=cause):
        store.load(turtle(body))
    assert store.list() == []


def test_a_remote_context_is_not_fetched(store):
    document = {"@context": "http://127.0.0.1:9/context.jsonld", "@id": "urn:a", "prefLabel": "a"}
    with pytest.raises(InputError, match="remote context"):
        store.load(saved(json.dumps(document), "x.jsonld"))


def test_a_json_key_that_is_no_triple_is_reported(store):
    document = {"@id": "urn:a", f"{SKOS}prefLabel": "a", "remark": "b"}
    [warning] = store.load(saved(json.dumps(document), "x.jsonld")).warnings
    assert (warning.example, len(said(store))) == ("'remark'", 1)


def test_blank_nodes_get_the_same_ids_on_each_load():
    senses = ", ".join(f'[ skos:definition "{x}"@en ; :list ( "{x}" 2 ) ]' for x in "abc")
    file = turtle(
        f'[] ontolex:canonicalForm [ ontolex:writtenRep "w"@en ] ; ontolex:sense {senses} .'
    )
    first, second = (read(file)[0].nodes("source_id") for _ in range(2))
    assert first.equals(second)


def test_a_sense_keeps_its_id_when_another_comes_before_it(store):
    def load(*definitions):
        senses = ", ".join(f'[ skos:definition "{x}"@en ]' for x in definitions)
        store.load(
            turtle(
                f':w ontolex:canonicalForm [ ontolex:writtenRep "w"@en ] ; ontolex:sense {senses} .'
            )
        )
        return {row["definitions"][0]["value"]: row["id"] for row in store.lookup("w")}

    assert load("alpha", "beta").items() <= load("new", "beta", "alpha").items()


def test_a_long_list_is_kept(store):
    members = " ".join(f":c{number}" for number in range(1500))
    store.load(turtle(skos_concept("a") + f":all skos:memberList ( {members} ) ."))
    assert sum("rdf:first" in triple for triple in said(store)) == 1500


@pytest.mark.seeded
@pytest.mark.parametrize("seed", range(max(5, settings().max_examples // 2)))
def test_any_triples_come_back(seed):
    file = turtle(tangled(seed))
    graph = read(file)[0].stated()
    assert quads(rewritten(file, "out.ttl")) == quads(file)
    again = round_trip(WorkingCopy(graph), Path("scratch"), Notices()).stated()
    assert sorted(again.nodes()["id"].to_pylist()) == sorted(graph.nodes()["id"].to_pylist())


@pytest.mark.parametrize("file", corpus("skos/*", "ontolex/*"))
def test_a_public_file_comes_back(file):
    original = saved(file.read_bytes(), f"in{file.suffix.replace('.xml', '.rdf')}")
    assert quads(rewritten(original, f"out{original.suffix}")) == quads(original)


def test_a_store_of_format_3_opens_whole():
    """tests/data/store-3 may never be changed. It has a dataset, SKOS with an edit, and OntoLex."""
    shutil.copytree(ROOT / "tests" / "data" / "store-3", ".", dirs_exist_ok=True)
    with termgraph.open("store") as store:
        assert pick(store.dataset(), "title") == ["Orchards"]
        assert pick(store.tree("plum", up=True), "lemma") == ["plum", "stone fruit", "fruit"]
        store.undo()
        for name in ("orchard", "pottery"):
            store.export(name, "out.ttl")
            assert quads("out.ttl") == quads(f"files/{name}.ttl")
