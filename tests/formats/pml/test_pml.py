import gzip
import shutil
from pathlib import Path

import pytest
from support import TREES, assert_same, column, corpus, pick, read, saved

from termgraph import EditError, InputError
from termgraph.formats.base import FormatContext
from termgraph.formats.pml.files import Files
from termgraph.formats.pml.schema import Schemas
from termgraph.schema.mapping import mapping_for

CDATA = '<cdata format="any"/>'


def schema(content):
    return f'<pml_schema xmlns="http://ufal.mff.cuni.cz/pdt/pml/schema/">{content}</pml_schema>'


def instance(head, content=""):
    return f'<d xmlns="http://ufal.mff.cuni.cz/pdt/pml/"><head>{head}</head>{content}</d>'


def embedded(declarations, content=""):
    return instance(f"<schema>{schema(declarations)}</schema>", content)


@pytest.fixture
def treebank():
    return Path(shutil.copytree(TREES.parent, "treebank"))


def test_a_words_uses_are_found_through_its_layer(store):
    store.load(TREES)
    assert pick(store.query("attestations", word="dog"), "governor", "dependent", "sentence") == [
        ("eat", "Old", "Old dogs eat slowly")
    ]
    tags = "MATCH (:Construct {source_id: 'w2'})-[:HAS_TRAIT]->(t {about: 'alt'}) RETURN t.value"
    assert sorted(column(store.cypher(tags))) == ["NOUN", "VERB"]
    constants = (
        "MATCH (:Construct {role: '#NODE'})-[:HAS_TRAIT]->(t {name: 'layer'}) RETURN t.value"
    )
    assert column(store.cypher(constants)) == ["syntax"] * 4


def test_a_compact_list_is_the_same_as_a_bracketed_one(store):
    item = f'<container><attribute name="p">{CDATA}</attribute>{CDATA}</container>'
    member = f'<member name="m"><list><alt>{item}</alt></list></member>'
    root = f'<root name="d"><structure>{member}</structure></root>'
    forms = ('<m p="1">x</m>', '<m><LM p="1">x</LM></m>', '<m><LM><AM p="1">x</AM></LM></m>')
    store.load(*(saved(embedded(root, form), f"{n}.xml") for n, form in enumerate(forms)))
    query = "MATCH (:Construct {name: 'd'})-[:CHILD]->(m)-[:HAS_TRAIT]->(t) "
    query += "RETURN m.name, m.value, t.value"
    assert column(store.cypher(query)) == ["m", "x", "1"] * 3


def test_a_missing_layer_leaves_stubs_and_a_packed_one_is_read(store, treebank):
    words = treebank / "words.pml"
    packed = gzip.compress(words.read_bytes())
    words.unlink()
    [warning] = store.load(treebank / "trees.pml").warnings
    assert warning.example == "words.pml"
    assert len(store.cypher("MATCH ()-[:REFERS_TO]->(c {stub: true}) RETURN c.source_id")) == 4
    saved(packed, treebank / "words.pml.gz")
    assert store.load(treebank / "trees.pml").warnings == ()
    store.export("trees", "out.pml")
    assert_same(TREES.with_name("words.pml"), "words.pml.gz")


def test_a_schema_is_looked_for_only_where_the_user_says(store, treebank):
    Path("schemas").mkdir()
    for file in treebank.glob("*_schema.xml"):
        shutil.move(file, "schemas")
    trees = treebank / "trees.pml"
    saved(trees.read_text().replace('"trees_schema', '"../schemas/trees_schema'), trees)
    with pytest.raises(InputError, match=r"line 4: the schema .* is not in .*treebank; .*-path"):
        store.load(trees)
    assert store.load(trees, schema_path="schemas").warnings == ()


@pytest.mark.parametrize(
    ("other", "instruction", "message"),
    [
        ('<import schema="o.xml"/>', '<import schema="o.xml"/>', "cycle: o.xml imports o.xml"),
        ("<revision>1.10</revision>", '<import schema="o.xml" maximal_revision="1.9"/>', "1.10"),
        ("", '<import schema="o.xml" type="t"/>', "declares no type 't'"),
        ("", '<import schema="http://127.0.0.1:9/y.xml"/>', "is not in"),
        ("", '<derive type="t"><choice/></derive>', "there is no such type"),
        ("", '<template name="t"/>', "template of PML 1.2"),
    ],
)
def test_a_bad_schema_is_named(other, instruction, message):
    saved(schema(other), "o.xml")
    with pytest.raises(InputError, match=message):
        read(saved(embedded(instruction)))


@pytest.mark.parametrize("file", corpus("pml/*/example9.xml"))
def test_simplifying_gives_the_specifications_result(file):
    def shape(declaration):
        children = sorted(map(shape, declaration.children))
        return repr(
            (declaration.tag, sorted(declaration.attributes.items()), declaration.text, children)
        )

    def types(name):
        path = saved(instance(f'<schema href="{name}"/>'))
        ctx = FormatContext(path, "x", mapping_for("pml"), options={"schema_path": [file.parent]})
        return {n: shape(t) for n, t in Schemas(Files(ctx)).of_instance(path).types.items()}

    assert types("example9_schema.xml") == types("example10_schema.xml")


def test_a_mapping_makes_a_lexicon_of_it(store):
    members = f'<member name="w">{CDATA}</member><member name="en"><list>{CDATA}</list></member>'
    element = f'<element name="e"><structure>{members}</structure></element>'
    root = f'<root name="d"><sequence>{element}</sequence></root>'
    file = saved(embedded(root, "<e><w>pes</w><en><LM>dog</LM><LM>hound</LM></en></e>"))
    names = '[constructs]\nentry = "e"\nlemma = "w"\nlang = "cs"\ngloss = "en"\ngloss-lang = "en"'
    store.load(file, mapping=saved(names, "own.toml"))
    store.cypher("MATCH (t:Trait {value: 'hound'}) SET t.value = 'cur'", write=True)
    assert pick(store.translate("pes", to="en"), "lemma") == ["dog", "cur"]
    with pytest.raises(EditError, match="PML cannot keep lemma"):
        store.cypher("MATCH (e:Entry) SET e.lemma = 'x'", write=True)


@pytest.mark.parametrize("file", corpus("pml/elixirfm/sunny*"))
def test_the_mapping_for_elixirfm(store, file):
    store.load(file, mapping="elixirfm")
    assert pick(store.translate("tetanus"), "lemma") == ["tItAnUs", "titanUs"]


def test_an_edit_reaches_the_layer_that_holds_it(store, treebank):
    store.load(TREES)
    store.cypher("MATCH (t:Trait {value: 'Old'}) SET t.value = 'Young'", write=True)
    store.cypher("MATCH (t:Trait {value: 'w#w4'}) SET t.value = 'w#w1'", write=True)
    assert set(pick(store.query("attestations", word="eat"), "sentence")) == {
        "Young dogs eat Young"
    }
    store.export("trees", "trees.pml")
    for name, old, new in (("words.pml", "Old", "Young"), ("trees.pml", "w#w4", "w#w1")):
        assert_same(saved((treebank / name).read_text().replace(old, new)), name)


@pytest.mark.parametrize("file", corpus("pml/pdt20-sample/sample0.[at].gz"))
def test_a_use_counts_once_however_many_layers_have_it(store, file):
    store.load(file)
    uses = pick(store.query("attestations", word="diplomat"), "governor", "sentence")
    assert [use for use in uses if use[1] == "Čtvrť pro diplomaty"] == [
        ("pro", "Čtvrť pro diplomaty")
    ]
