// The links that lead from two words up to the most specific node that is above both.
// It follows kinds, parts and instances. Where a word has several ways up to it, all are given.
//
// $first (spellings): One headword.
// $second (spellings): The other.
//
// For Neo4j, where DISTINCT after a * pattern visits each node once, as SHORTEST does in Ladybug.
MATCH (named:Entry|Sense)
WHERE named.lemma IN $first + $second OR named.headword IN $first + $second
OPTIONAL MATCH (named)-[:DENOTES]->(concept:Concept)
OPTIONAL MATCH (concept)<-[:DENOTES]-(synonym:Sense)
UNWIND [named, synonym, CASE WHEN concept.lemma IS NOT NULL THEN concept END] AS origin
WITH DISTINCT origin, CASE WHEN (named.lemma IN $first OR named.headword IN $first) THEN 1 ELSE 2 END AS first_side,
     CASE WHEN (named.lemma IN $second OR named.headword IN $second) THEN 2 ELSE 1 END AS last_side
WHERE origin IS NOT NULL
MATCH (origin)-[:BROADER|PART_OF|INSTANCE_OF*0..]->(found)
WITH DISTINCT found, first_side, last_side
WITH found, min(first_side) AS least, max(last_side) AS most
MATCH (found)-[:BROADER|PART_OF|INSTANCE_OF*0..]->(above)
WITH DISTINCT found, least, most, above
WITH found, least, most, collect(above) AS closure
ORDER BY size(closure) DESC, found.id
WITH collect({node: found, side: least, is_common: least < most, closure: closure}) AS reached
WITH reached, [one IN reached WHERE one.is_common][0].node AS top
WITH top, [one IN reached WHERE top IN one.closure] AS on_the_way
UNWIND on_the_way AS low
WITH on_the_way, low.node AS lower, low.side AS side, size(low.closure) AS height
WHERE lower <> top
MATCH (lower)-[edge:BROADER|PART_OF|INSTANCE_OF]->(upper)
WHERE upper IN [one IN on_the_way | one.node]
RETURN lower.lemma AS lemma,
       CASE type(edge) WHEN 'BROADER' THEN 'kind of' WHEN 'PART_OF' THEN 'part of' ELSE 'instance of' END AS link,
       upper.lemma AS above, lower.id AS id, upper.id AS above_id,
       coalesce(lower.headword, lower.lemma) AS headword,
       coalesce(upper.headword, upper.lemma) AS above_headword
ORDER BY side, CASE side WHEN 1 THEN -height ELSE height END, id, above_id, link
