"""What the embedded engine cannot run, or answers in its own way, is said with its place."""

import everyday_cypher as everyday
import pytest
from support import hierarchy, run, saved, words

from termgraph import QueryError


@pytest.mark.parametrize(("query", "advice", "_rewritten"), everyday.REFUSED)
def test_neo4js_dialect_is_named_with_what_to_write(examples, query, advice, _rewritten):
    with pytest.raises(QueryError, match=r"^line 1, column \d+: .* Neo4j's dialect") as raised:
        examples.cypher(query, everyday.PARAMETERS)
    assert advice in str(raised.value)


@pytest.mark.parametrize(("query", "advice", "rewritten"), everyday.WARNED)
def test_a_silent_difference_gets_a_warning(examples, query, advice, rewritten):
    [warning] = examples.cypher(query).warnings
    assert ("Neo4j" in warning.kind, advice in warning.example) == (True, True)
    assert examples.cypher(rewritten).warnings == ()


@pytest.mark.parametrize(
    ("query", "place", "advice"),
    [
        ("MATCH (n:Sens) RETURN n", "Sens", "Did you mean Sense?"),
        ("MATCH (n) WHERE n:Sens RETURN n", "Sens", "Did you mean Sense?"),
        ("MATCH ()-[:BRODER]->(n) RETURN n", "BRODER", "Did you mean BROADER?"),
        ("MATCH (n {lema: 'x'}) RETURN n", "lema", "Did you mean lemma?"),
        ("MATCH (n:Sense) RETURN n.partOfSpeech", "partOfSpeech", "Did you mean part_of_speech?"),
        ("MATCH (n:Entry) RETURN n.gender", "gender", "It is a property of Sense."),
        ("MATCH (sense:Sense) RETURN sens", "sens", "Did you mean sense?"),
        ("RETURN toLowr('A')", "toLowr('A')", "Did you mean toLower?"),
        ("MATCH (n:Sense) RETRUN n", "RETRUN", "Did you mean RETURN?"),
        ("MACH (n:Sense) RETURN n", "MACH", "Did you mean MATCH?"),
        ("MATCH (n:Sense) WHERE n:Sense AND n.pos != 'x' RETURN n", "!=", "Write <>"),
        ("RETURN ‘dog’", "‘", "straight quotes"),
        ("RETURN 'dog", "'", "never closed"),
        ("MATCH (n:Sense)", "", "ends with RETURN"),
        ("MATCH (n) CALL { WITH n RETURN 1 AS x } RETURN x", "CALL", "into the main query"),
        ("MATCH (n:Sense) REMOVE n.pos = 'x'", "=", "^"),
        ("MATCH (n:Sense) SET n:Old", "SET n:Old", "Each node has one label"),
        (
            "MATCH (n:Sense) WITH n.pos AS p WHERE n.stub RETURN p",
            "n",
            "Only the variables that WITH lists",
        ),
        ("RETURN 'a' || 'b'", "|", "Write this instead: +"),
        ("CALL db.labels()", "CALL", "show_tables()"),
    ],
)
def test_an_error_points_at_its_place(examples, query, place, advice):
    with pytest.raises(QueryError) as raised:
        examples.cypher(query)
    _, line, marks, *_ = lines = raised.value.lines()
    assert line[marks.index("^") : len(marks)] == place
    assert advice in lines[-1]


def test_the_command_shows_the_line_of_a_long_query(examples):
    query = f"// 日本\nMATCH (e:Entry) WHERE e.lemma IN {['日本'] * 20} RETURN e.lema\nLIMIT 1"
    done = run("cypher", query, "--store", examples.path)
    first, line, marks, _ = done.stderr.splitlines()
    assert first == "error: line 2, column 164: Entry has no property lema"
    assert len(marks) == len(line) + line.count("日") * 2


@pytest.mark.parametrize(
    ("query", "kind"),
    [
        ("MATCH (n:Sense) RETURN labels(n)", "labels()"),
        ("MATCH (n:Sense:Entry) RETURN count(n)", "a colon between labels"),
        ("MATCH (s:Sense) RETURN s.lemma + ' ' + s.gender", "+ leaves out a text"),
        ("MATCH (s:Lexicon), (S:Lexicon) RETURN s.id", "differ only in case"),
        ("RETURN 1 AS a, 2 AS b UNION RETURN 3 AS b, 4 AS a", "by their order"),
        ("WITH [1, 2] AS l RETURN l[$back], l[0..$back]", "from 1"),
        ("RETURN [{a: 1, b: 2}] + [{b: 3, a: 4}]", "the order of their keys"),
        ("RETURN 'a' CONTAINS $empty", "the empty text"),
        ("RETURN 'a' =~ $open", "invalid or unsupported"),
        ("WITH $open + 'a' AS p RETURN regexp_matches('a', p)", "invalid or unsupported"),
        ("RETURN 'a' =~ '[a-z&&[^b]]'", "in different ways"),
        ("MATCH (s:Sense) WHERE (s)-[:BROADER]->()<-[:BROADER]-() RETURN s", "matches twice"),
        ("MATCH (s:Sense) RETURN COUNT { (s)-[:DENOTES]->()<--() }", "matches twice"),
        ("MATCH (a)-[:BROADER*]->(c), (b)-[:BROADER]->(c) RETURN a.id, b.id", "matches twice"),
    ],
)
def test_other_differences(examples, query, kind):
    [warning] = examples.cypher(query, {"empty": "", "open": "(", "back": -1}).warnings
    assert kind in warning.kind


def test_a_path_repeats_an_edge_only_where_the_store_has_a_cycle(store):
    store.load(saved(hierarchy(("a", "b"), ("b", "a"), ("c", "d"))))
    query = "MATCH (:Sense {lemma: $word})-[:BROADER*1..3]->(t) RETURN t.lemma"
    assert [len(store.cypher(query, {"word": word}).warnings) for word in "ac"] == [1, 0]


@pytest.mark.parametrize(
    "query",
    [
        "MATCH (e:Entry {lemma: 'caf\u00e9'}) RETURN count(e)",
        "MATCH (e:Entry $map) RETURN e",
        "UNWIND [$map] AS row MATCH (e:Entry {lemma: row.lemma}) RETURN e",
        "MATCH (e:Entry) WHERE $word = e.lemma RETURN e",
        "MATCH (e) WHERE toLower(e.lemma) IN ['tea', $word] RETURN e",
        "MATCH (e:Entry) WITH e.lemma AS word WHERE word CONTAINS $word RETURN word",
    ],
)
def test_a_text_that_misses_by_its_unicode_form_gets_a_hint(store, query):
    store.load(words("cafe\u0301", "tea"))
    [hint] = store.cypher(query, {"word": "caf\u00e9", "map": {"lemma": "caf\u00e9"}}).warnings
    assert hint.example.endswith(r"(NFD): 'cafe\u0301'")


def test_a_text_that_is_found_or_is_not_there_gets_no_hint(examples):
    for word in ("vélo", "café"):
        assert not examples.cypher("MATCH (e {lemma: $word}) RETURN e", {"word": word}).warnings
