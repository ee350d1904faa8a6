"""Queries about the examples, as somebody who knows Neo4j would type them. A model wrote them."""

PARAMETERS = {"word": "dog", "words": ["dog", "pony"], "n": 2, "key": "lang"}
PARAMETERS["rows"] = [{"word": "dog", "note": "barks"}, {"n": 1, "word": "pony"}]
_PONY, _DOG = "(s:Sense {lemma: 'pony'})", "(s:Sense {lemma: 'dog'})"
_SIBLINGS = f"MATCH {_DOG}-[r:BROADER]->()<-[q:BROADER]-(t)"
_UP = f"MATCH p = {_PONY}-[:BROADER*]->()"

# Both engines give the same rows, and neither warns.
SAME = [
    "MATCH (e:Entry) RETURN count(e)",
    "MATCH (e:Entry) RETURN e.lang, count(*) ORDER BY count(*) DESC , e.lang",
    "MATCH (e:Entry) RETURN count(DISTINCT(e.lang))",
    "MATCH (e:Entry) RETURN DISTINCT(e.lang)",
    "MATCH(e:Entry)WHERE(e.lemma='dog')RETURN(e.lang)",
    "MATCH (e:Entry {lemma: $word}) RETURN e.lang AS `it's`, $word AS word // it's $nothing",
    "MATCH (e:Entry) WHERE e.lemma IN $words RETURN e.id",
    "MATCH (e:Entry) WHERE e.lemma STARTS WITH 'b' OR e.lemma ENDS WITH 'y' RETURN e.lemma",
    "MATCH (e:Entry) WHERE toLower(e.lemma) CONTAINS 'rad' RETURN toUpper(e.lemma)",
    "MATCH (e:Entry) WHERE e.lemma =~ '(?i)' + $word + '.*' RETURN e.lemma",
    r"MATCH (e:Entry) WHERE e.lemma =~ '\w+ \w+' RETURN e.lemma",
    "MATCH (e:Entry) WHERE 3 < size(e.lemma) <= 4 RETURN e.lemma",
    "MATCH (e:Entry) RETURN e.lemma ORDER BY size(e.lemma) DESC, e.lemma SKIP $n LIMIT $n",
    "MATCH (e:Entry) RETURN e.lang AS group, count(*) AS order ORDER BY order, group",
    "MATCH (e:Entry) RETURN e['lemma'], left(e.lemma, 2), replace(e.lemma, ' ', '-')",
    "MATCH (e:Entry) WHERE e.lemma CONTAINS ' ' RETURN split(e.lemma, ' ')",
    "MATCH (e:Entry) UNWIND split(e.lemma, ' ') AS word RETURN word, count(*)",
    "MATCH (e:Entry) RETURN head(split(e.lemma, ' ')), last(split(e.lemma, ' '))",
    "MATCH (e:Entry) WHERE any(x IN split(e.lemma, ' ') WHERE x IN $words) RETURN e.id",
    "MATCH (s:Sense) RETURN split(s.gender, ' '), count(*)",
    "RETURN split(',a,,é,', ','), split('vélo', ''), split('', ' '), tail([1, 2]), head([])",
    "MATCH (s:Sense) WHERE toInteger(s.reading) > 1 RETURN s.lemma + ' ' + toString(s.line)",
    "RETURN toInteger('x'), toInteger('-007'), toFloat('1.5'), toBoolean('TRUE'), toString(2.5)",
    "MATCH (s:Sense) RETURN round(100 * toFloat(count(s.gender)) / count(*))",
    "MATCH (s:Sense) RETURN CASE WHEN s.gender IS NULL THEN 'no' ELSE 'yes' END AS x, count(*)",
    "MATCH (s:Sense) RETURN coalesce(s.term_status, 'none'), min(s.lemma), max(s.lemma)",
    "MATCH (s:Sense) WITH s.lemma AS word, count(*) AS n WHERE n > 1 RETURN word, n",
    "MATCH (s:Sense) WITH s ORDER BY s.lemma LIMIT 5 RETURN collect(s.lemma)",
    "MATCH (s:Sense) WITH s.lang AS lang, collect(s.lemma) AS words "
    "RETURN lang, any(w IN words WHERE size(w) > 9), all(w IN words WHERE size(w) > 3)",
    "MATCH (s:Sense) RETURN s.lemma AS word UNION MATCH (c:Category) RETURN c.name AS word",
    "UNWIND $words AS word MATCH (s:Sense {lemma: word}) RETURN word, s.pos",
    "MATCH (n) WHERE n.id IS NOT NULL RETURN labels(n)[0] AS label, count(*) ORDER BY label",
    "MATCH (n {lemma: 'dog'}) WHERE n:Sense RETURN n.pos",
    "MATCH (n {lemma: 'dog'}) WHERE 'Entry' IN labels(n) RETURN n.id",
    "MATCH (n {lemma: 'dog'}) RETURN n.id, n:Entry|Concept, n:!Entry, head(labels(n))",
    "MATCH (n:Entry|Sense) WHERE NOT n:Entry AND n.lang = 'fr' RETURN n.lemma",
    "MATCH (s:Sense WHERE s.lang = 'de') WHERE s.stub OR s.gender = 'n' RETURN s.lemma",
    "MATCH ()-[r]->() RETURN type(r), count(*) ORDER BY type(r)",
    f"MATCH {_PONY}-[r]->(t) WHERE type(r) <> 'RELATES' RETURN type(r), t.id",
    "MATCH (a)-[r]->(b) WHERE r:BROADER|PART_OF RETURN a.id, b.id",
    f"MATCH {_PONY}-->(t:Sense) RETURN DISTINCT t.lemma",
    "MATCH (s:Sense) OPTIONAL MATCH (s)-[r:BROADER]->(t:Sense) RETURN s.id, type(r), t:Sense",
    "MATCH (s:Sense) OPTIONAL MATCH (s)<-[:PART_OF]-(t) WHERE s IS NOT NULL RETURN count(t)",
    "MATCH (s:Sense) OPTIONAL MATCH (s)-[:HAS_TEXT]->(t) RETURN s.id, size(collect(t.value))",
    "MATCH (e:Entry)-[:HAS_SENSE]->(s)-[:BROADER]->(p) RETURN e.lemma, p.lemma",
    "MATCH (a:Sense)-[:TRANSLATES_TO]->(b {lang: 'de'}) RETURN a.lemma, b.lemma",
    "MATCH (:Entry {lemma: 'eat'})-[:HAS_SENSE]->()-[:TRANSLATES_TO]->()<-[:HAS_SENSE]-(e) "
    "RETURN e.lemma",
    "MATCH (:Sense {lemma: 'bike'})-[:DENOTES]->()<-[:DENOTES]-(t {lang: 'de'}) RETURN t.lemma",
    f"{_SIBLINGS} WHERE s <> t RETURN t.lemma",
    f"{_SIBLINGS} WITH s, t WHERE s <> t RETURN t.lemma",
    "MATCH (a)-[:BROADER]->()-[:BROADER]->(c) RETURN a.lemma, c.lemma",
    f"MATCH {_PONY}-[:BROADER*]->(t) RETURN t.lemma",
    f"MATCH {_PONY}-[r:BROADER*0..1]->(t) RETURN t.lemma, size(r)",
    f"MATCH {_PONY}-[:BROADER]->+(t) RETURN t.lemma",
    f"MATCH {_PONY}-[:BROADER]-{{1,3}}(t) RETURN t.lemma",
    "MATCH (:Sense {lemma: 'bike'})<-[:IS_KIND_OF*]-(t) RETURN DISTINCT t.lemma",
    f"MATCH {_DOG}-[:BROADER*]->(t)<-[:BROADER*]-({{lemma: 'pony'}}) RETURN t.lemma",
    f"{_UP} RETURN length(p), nodes(p)[-1].lemma, type(head(relationships(p)))",
    f"{_UP} WHERE all(n IN nodes(p) WHERE n.lang = s.lang) RETURN size(nodes(p)[..2])",
    "MATCH (s:Sense) WHERE NOT (s)-[:BROADER]->() AND (s)<-[:BROADER]-() RETURN s.lemma",
    "MATCH (s:Sense) WHERE exists((s)-[:PART_OF]->()) RETURN s.lemma",
    "MATCH (s:Sense) WHERE NOT EXISTS { (s)-[:HAS_TEXT]->({kind: 'definition'}) } RETURN s.id",
    "MATCH (s:Sense) WHERE EXISTS { (s)-[:BROADER]->(t) WHERE t.lemma = 'animal' } RETURN s.id",
    "MATCH (s:Sense) WHERE EXISTS { MATCH (s)-[:BROADER]->(t) RETURN t } RETURN s.id",
    "MATCH (s:Sense) RETURN s.id, COUNT { (s)<-[:BROADER]-() } AS kinds",
    "MATCH (s:Sense) WHERE COUNT { (s)<-[:BROADER]-() } = 0 RETURN count(*)",
    "MATCH (e:Entry) WHERE COUNT { (e)-[:HAS_SENSE]->() } > 1 RETURN e.lemma",
    "UNWIND [{a: 'x', b: 'y'}, {b: 'z', a: 'w'}, {c: 1}] AS row RETURN row.a, row.b, row.c",
    "UNWIND $rows AS row MATCH (s:Sense {lemma: row.word}) RETURN s.id, row.note, row.n",
    "MATCH (n {lemma: 'dog'}) UNWIND labels(n) AS label RETURN label, n[$key]",
    f"MATCH {_PONY}-[r:BROADER*]->() WHERE all(x IN r WHERE x:BROADER) RETURN type(last(r))",
    "MATCH (s:Sense) WHERE EXISTS { (s)-[:BROADER]->(t WHERE t.lang = 'sw') } RETURN s.lemma",
    "RETURN toInteger(0.9999999), toInteger(true), toFloat('+007.5'), toBoolean(1), toString(null)",
    "MATCH (s:Sense) WHERE s.gender IS NOT NULL RETURN s.lemma + ' ' + s.gender, reverse(s.lemma)",
    "RETURN 'type(r) DISTINCT(x) EXISTS { (' AS text /* n:Sense ; */, '\\uD83D\\uDE00'",
]


def _case(query, old, new):
    """A query, what its message tells the user to write, and the query with that in it."""
    assert old in query
    return query, new, query.replace(old, new)


# The embedded engine gives other rows, with a warning.
WARNED = [
    _case("RETURN ['a', 'b', 'c'][1]", "['a', 'b', 'c'][1]", "list_extract(['a', 'b', 'c'], 2)"),
    _case("WITH [1, 2, 3] AS l RETURN l[1..]", "l[1..]", "list_slice(l, 2, -1)"),
    _case("WITH [1, 2, 3] AS l RETURN l[..-1]", "l[..-1]", "list_slice(l, 1, -1 - 1)"),
    _case("RETURN substring('pony', 0, 3)", "substring('pony', 0, 3)", "substr('pony', 1, 3)"),
    _case("WITH [1, 2] AS l RETURN reverse(l)", "reverse(l)", "list_reverse(l)"),
    (f"{_SIBLINGS} RETURN t.lemma", "WHERE r <> q", f"{_SIBLINGS} WHERE r <> q RETURN t.lemma"),
    (
        f"MATCH {_PONY}-[:BROADER*1..2]-(t) RETURN t.lemma",
        "WHERE is_trail(p)",
        f"MATCH p = {_PONY}-[:BROADER*1..2]-(t) WHERE is_trail(p) RETURN t.lemma",
    ),
    (
        "MATCH (e:Entry) WHERE e.lemma =~ '(?=p).*' RETURN e.lemma",
        "no look-ahead",
        "MATCH (e:Entry) WHERE e.lemma =~ 'p.*' RETURN e.lemma",
    ),
    (
        "MATCH (c:Concept) OPTIONAL MATCH (c)<-[:DENOTES]-(t) WHERE c.lang IS NULL RETURN count(t)",
        "WITH *, coalesce(c.lang, '') AS known",
        "MATCH (c:Concept) WITH *, coalesce(c.lang, '') AS known "
        "OPTIONAL MATCH (c)<-[:DENOTES]-(t) WHERE known = '' RETURN count(t)",
    ),
]

# The embedded engine gives an error.
REFUSED = [
    _case(
        f"MATCH p = shortestPath({_DOG}-[:BROADER*..5]-({{lemma: 'pony'}})) RETURN length(p)",
        f"p = shortestPath({_DOG}-[:BROADER*..5]-({{lemma: 'pony'}}))",
        f"p = {_DOG}-[:BROADER* SHORTEST 1..5]-({{lemma: 'pony'}})",
    ),
    _case(
        f"{_UP} RETURN [n IN nodes(p) | n.lemma]",
        "[n IN nodes(p) | n.lemma]",
        "list_transform(nodes(p), n -> n.lemma)",
    ),
    _case(
        "RETURN [w IN $words WHERE size(w) > 3 | toUpper(w)]",
        "[w IN $words WHERE size(w) > 3 | toUpper(w)]",
        "list_transform(list_filter($words, w -> size(w) > 3), w -> toUpper(w))",
    ),
    (
        f"MATCH {_DOG} RETURN [(s)-[:BROADER]->(t) | t.lemma]",
        "OPTIONAL MATCH (s)-[:BROADER]->(t)",
        f"MATCH {_DOG} OPTIONAL MATCH (s)-[:BROADER]->(t) RETURN collect(t.lemma)",
    ),
    _case(
        f"MATCH {_DOG} RETURN s {{.lemma, kind: s.pos}}",
        "s {.lemma, kind: s.pos}",
        "{lemma: s.lemma, kind: s.pos}",
    ),
    _case(
        "MATCH (e:Entry) WITH e ORDER BY e.lemma RETURN collect(e.lemma)",
        "WITH e ORDER BY e.lemma",
        "WITH e ORDER BY e.lemma SKIP 0",
    ),
    _case(
        "RETURN reduce(sum = 0, x IN [1, 2] | sum + x)",
        "reduce(sum = 0, x IN [1, 2] | sum + x)",
        "list_reduce(list_prepend([1, 2], 0), (sum, x) -> sum + x)",
    ),
    _case("RETURN $words[0]", "$words[0]", "head($words)"),
    _case("RETURN substring('pony', 2)", "substring('pony', 2)", "substr('pony', 3, size('pony'))"),
]
