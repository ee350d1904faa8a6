// The links that lead from two words up to the most specific node that is above both.
// It follows kinds, parts and instances. Where a word has several ways up to it, all are given.
//
// $first (spellings): One headword.
// $second (spellings): The other.
MATCH (named:Entry|Sense)
WHERE (named.lemma IN $first OR named.headword IN $first)
   OR (named.lemma IN $second OR named.headword IN $second)
OPTIONAL MATCH (named)-[:DENOTES]->(concept:Concept)
OPTIONAL MATCH (concept)<-[:DENOTES]-(synonym:Sense)
UNWIND [named.id, synonym.id, CASE WHEN concept.lemma IS NOT NULL THEN concept.id END] AS start_id
WITH DISTINCT start_id, CASE WHEN (named.lemma IN $first OR named.headword IN $first) THEN 1 ELSE 2 END AS first_side,
     CASE WHEN (named.lemma IN $second OR named.headword IN $second) THEN 2 ELSE 1 END AS last_side
MATCH (start:Entry|Sense|Concept {id: start_id})
OPTIONAL MATCH (start)-[:BROADER|PART_OF|INSTANCE_OF* SHORTEST 1..65535]->(reached:Entry|Sense|Concept)
UNWIND [start.id, reached.id] AS node_id
WITH node_id, min(first_side) AS least, max(last_side) AS most
MATCH (node:Entry|Sense|Concept {id: node_id})
OPTIONAL MATCH (node)-[:BROADER|PART_OF|INSTANCE_OF* SHORTEST 1..65535]->(above:Entry|Sense|Concept)
UNWIND [node_id, above.id] AS above_id
WITH node_id, least, most, collect(DISTINCT above_id) AS closure
WITH collect({id: node_id, side: least, is_common: least < most, closure: closure}) AS nodes
UNWIND nodes AS top
WITH nodes, top.id AS top_id, size(top.closure) AS height, top.is_common AS is_common
WHERE is_common
WITH nodes, top_id ORDER BY height DESC, top_id LIMIT 1
UNWIND nodes AS low
UNWIND nodes AS high
WITH top_id, low.id AS low_id, high.id AS high_id, low.side AS side, size(low.closure) AS height,
     list_contains(low.closure, high.id) AND list_contains(high.closure, top_id) AS is_on_the_way
WHERE is_on_the_way AND low_id <> top_id
MATCH (lower:Entry|Sense|Concept {id: low_id})-[edge:BROADER|PART_OF|INSTANCE_OF]->(upper:Entry|Sense|Concept)
WHERE upper.id = high_id
RETURN lower.lemma AS lemma,
       CASE label(edge) WHEN 'BROADER' THEN 'kind of' WHEN 'PART_OF' THEN 'part of' ELSE 'instance of' END AS link,
       upper.lemma AS above, lower.id AS id, upper.id AS above_id,
       coalesce(lower.headword, lower.lemma) AS headword,
       coalesce(upper.headword, upper.lemma) AS above_headword
ORDER BY side, CASE side WHEN 1 THEN -height ELSE height END, id, above_id, link
