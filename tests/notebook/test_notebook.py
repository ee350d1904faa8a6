"""What a notebook shows."""

from itertools import combinations

import nbformat
import pytest
from lxml import etree, html
from nbclient import NotebookClient
from support import MARKUP, OLIF, ROOT, entry, hostile_olif, link, olif, saved

from termgraph import TermgraphError


def shown(rows):
    page = html.fromstring(rows._repr_html_())
    page.find("style").drop_tree()
    return page


def words_of(element):
    return " ".join(" ".join(element.itertext()).split())


@pytest.fixture
def hostile(store):
    store.load(saved(hostile_olif()))
    return store


def test_an_entry_is_an_article(examples):
    text = words_of(shown(examples.lookup("eat", lexicon="olif")).find("article"))
    assert text.startswith("eat en in olif verb general To take in food.")
    assert "fressen de if the subject has semType anim-ani" in text


def test_a_long_table_is_shortened_and_counted(examples):
    page = shown(examples.cypher("UNWIND range(1, 1234) AS n RETURN n"))
    assert len(page.xpath("//tbody/tr")) == 30
    assert words_of(page).endswith("The first 30 of 1,234 rows.")


def test_a_hierarchy_is_nested(examples):
    page = shown(examples.tree("bicycle", parts=True))
    depths = {x.findtext("bdi"): len(x.xpath("ancestor::li")) for x in page.iter("li")}
    assert depths == {"bicycle": 0, "wheel": 1, "spoke": 2, "tyre": 2, "saddle": 1}


def test_no_match_shows_the_warning(examples):
    assert "bicycle" in words_of(shown(examples.neighbourhood("bicycel")))


@pytest.mark.parametrize(("word", "label"), [("eat", "if the subject has"), ("bicycle", "kind of")])
def test_a_picture_has_labelled_edges_and_no_box_on_another(examples, word, label):
    picture = etree.fromstring(examples.neighbourhood(word, lexicon="olif")._repr_svg_())
    assert label in words_of(picture)
    assert_boxes_are_apart(picture)


def test_a_picture_of_many_senses_and_links_keeps_its_boxes_apart(store):
    kinds = ("has-hyperonym", "has-hyponym", "has-holonym", "has-meronym", "antonym")
    links = "".join(link(kind, f"{kind}{n}") for kind in kinds for n in range(len(kind)))
    others = (entry("w" * (n + 1), id=f"{kind}{n}") for kind in kinds for n in range(len(kind)))
    senses = (entry("set", links, reading=str(n)) for n in range(8))
    store.load(saved(olif(*senses, *others)))
    picture = etree.fromstring(store.neighbourhood("set")._repr_svg_())
    assert "+2 more senses" in words_of(picture)
    assert_boxes_are_apart(picture)


def assert_boxes_are_apart(picture):
    sides = ("x", "y", "width", "height")
    boxes = [[float(box.get(side)) for side in sides] for box in picture.iterfind("*/{*}rect")]
    assert len(boxes) > 6
    for x, y, width, height in boxes:
        assert 0 < x < x + width < float(picture.get("width"))
        assert 0 < y < y + height < float(picture.get("height"))
    for (x, y, width, height), (x2, y2, width2, height2) in combinations(boxes, 2):
        assert x + width <= x2 or x2 + width2 <= x or y + height <= y2 or y2 + height2 <= y


def test_markup_stays_text(hostile):
    table = hostile.cypher(f"MATCH (e:Entry) RETURN e.lemma AS `{MARKUP}`, e LIMIT 3")
    questions = (hostile.lookup, hostile.translate, hostile.tree)
    for rows in (table, hostile.check(), *(ask(MARKUP) for ask in questions)):
        page = shown(rows)
        assert (page.xpath("//script | //img | //a"), "<img" in words_of(page)) == ([], True)
    picture = etree.fromstring(hostile.neighbourhood(MARKUP)._repr_svg_())
    assert (picture.findall(".//{*}script"), MARKUP in words_of(picture)) == ([], True)


def test_a_large_tree_shows_its_top(hostile):
    assert "The nearest 150 of 402 nodes." in words_of(shown(hostile.tree("hub")))


def test_networkx(examples):
    tree = examples.tree("bicycle", parts=True).to_networkx()
    lemmas = dict(tree.nodes(data="lemma"))
    assert sorted(lemmas[b] for a, b in tree.edges() if lemmas[a] == "wheel") == ["spoke", "tyre"]
    around = examples.neighbourhood("eat", lexicon="olif").to_networkx()
    assert sum(bool(x) for *_, x in around.edges(data="restriction")) == 2
    pairs = examples.cypher("MATCH (a)-[:PART_OF]->(b) RETURN a, b, a.lemma AS part")
    assert len(pairs.to_networkx().edges) == len(pairs)
    with pytest.raises(TermgraphError, match="cannot be made into edges"):
        examples.lookup("eat").to_networkx()


@pytest.mark.slow
def test_the_magics_and_a_bar_in_a_real_kernel():
    load = f"import termgraph\nstore = termgraph.open('terms')\nstore.load({str(OLIF)!r})"
    cells = [
        "%load_ext termgraph",
        load,
        load,
        "word = 'pony'",
        "%%cypher --out found\nMATCH (e:Entry {lemma: $word}) RETURN e.lang AS lang",
        "%%cypher --write\nMATCH (e:Entry {lemma: $word}) SET e.lemma = 'cob'",
        "%%sparql\nASK { ?s tg:lemma 'cob' }",
        "%%cypher\nMATCH (",
        # Another writer holds the lock until the bar that says so is up.
        "from filelock import FileLock\n"
        "from concurrent.futures import ThreadPoolExecutor\n"
        "lock = FileLock('terms/writer.lock', thread_local=False)\n"
        "ThreadPoolExecutor().submit(lock.acquire).result()\n"
        "get_ipython().display_pub.publish = lambda data, **_: (print(data), lock.release())\n"
        "store.undo();",
        "list(found)",
    ]
    notebook = nbformat.v4.new_notebook(cells=[*map(nbformat.v4.new_code_cell, cells)])
    NotebookClient(notebook, timeout=60, allow_errors=True).execute()
    *_, asked, bad, waited, kept = (cell.outputs for cell in notebook.cells)
    errors = [x for cell in notebook.cells for x in cell.outputs if x.output_type == "error"]
    assert errors == bad[-1:]
    assert (bad[-1].ename, len(bad[-1].traceback)) == ("CypherError", 1)
    assert asked[-1].data["text/plain"] == "Rows([{'ask': True}])"
    assert "Waiting for another writer <progress" in waited[0].text
    assert kept[0].data["text/plain"] == "[{'lang': 'en'}]"


def test_the_notebooks_are_saved_with_their_output():
    notebooks = [nbformat.read(path, 4) for path in (ROOT / "notebooks").glob("*.ipynb")]
    assert len(notebooks) == 5
    for notebook in notebooks:
        kinds = [x.output_type for cell in notebook.cells for x in cell.get("outputs", ())]
        assert (kinds.count("execute_result") > 4, "error" in kinds) == (True, False)
