// The links that lead up from two words to the nearest word that is above both.
// It follows kinds, parts and instances. Where a word has several ways up to it, all are given.
// A place is a concept with its terms, or a stub with its definition.
// The rows are all the links above the word on each `side`, from the place `below` to another
// `place`. At the top, those two are the same. `termgraph query` keeps the links up to where the
// sides meet.
//
// $first (spellings): One headword.
// $second (spellings): The other.
//
// For Neo4j, where DISTINCT after a * pattern visits each node once, as SHORTEST does in Ladybug.
MATCH (named:Entry|Sense)
WHERE named.lemma IN $first OR named.headword IN $first
   OR named.lemma IN $second OR named.headword IN $second
OPTIONAL MATCH (named)-[:REPRESENTED_BY]->(other:Sense|Concept)
UNWIND [CASE WHEN named.lemma IN $first OR named.headword IN $first THEN 1 ELSE 2 END,
        CASE WHEN named.lemma IN $second OR named.headword IN $second THEN 2 ELSE 1 END] AS side
WITH DISTINCT side, coalesce(other, named) AS start
MATCH (start)-[:IS_KIND_OF|IS_PART_OF|IS_INSTANCE_OF*0..]->(place)
WITH DISTINCT side, place
WHERE NOT EXISTS { (place)-[:REPRESENTED_BY]->() }
// A link of the file can start at any member of a place.
MATCH (place)<-[:REPRESENTED_BY*0..1]-(member)
OPTIONAL MATCH (member)-[edge:BROADER|PART_OF|INSTANCE_OF]->(linked)
OPTIONAL MATCH (member {stub: true})-[:SAME_AS]->(own)
OPTIONAL MATCH (linked {stub: true})-[:SAME_AS]->(defined)
WITH DISTINCT side, place,
     CASE coalesce(type(edge), '') WHEN 'BROADER' THEN 'kind of' WHEN 'PART_OF' THEN 'part of'
                                   WHEN 'INSTANCE_OF' THEN 'instance of' END AS link,
     CASE WHEN linked IS NULL THEN place ELSE coalesce(own, member) END AS lower,
     coalesce(defined, linked, place) AS upper
OPTIONAL MATCH (upper)-[:REPRESENTED_BY]->(home)
RETURN DISTINCT coalesce(lower.lemma, lower.source_id) AS lemma, link,
       coalesce(upper.lemma, upper.source_id) AS above, lower.id AS id, upper.id AS above_id,
       coalesce(lower.headword, lower.lemma, lower.source_id) AS headword,
       coalesce(upper.headword, upper.lemma, upper.source_id) AS above_headword,
       side, place.id AS below, coalesce(home, upper).id AS place
