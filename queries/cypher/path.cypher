// The links that lead up from two words to the nearest word that is above both.
// It follows kinds, parts and instances. Where a word has several ways up to it, all are given.
// A place is a concept with its terms, or a stub with its definition.
// The rows are all the links above the word on each `side`, from the place `below` to another
// `place`. At the top, those two are the same. `termgraph query` keeps the links up to where the
// sides meet.
//
// $first (spellings): One headword.
// $second (spellings): The other.
MATCH (named:Entry|Sense)
WHERE named.lemma IN $first OR named.headword IN $first
   OR named.lemma IN $second OR named.headword IN $second
OPTIONAL MATCH (named)-[:REPRESENTED_BY]->(other:Sense|Concept)
UNWIND [CASE WHEN named.lemma IN $first OR named.headword IN $first THEN 1 ELSE 2 END,
        CASE WHEN named.lemma IN $second OR named.headword IN $second THEN 2 ELSE 1 END] AS side
WITH DISTINCT side, coalesce(other.id, named.id) AS start_id
MATCH (start:Entry|Sense|Concept {id: start_id})
// Without OPTIONAL, Ladybug would walk from every node in the store.
OPTIONAL MATCH (start)-[:IS_KIND_OF|IS_PART_OF|IS_INSTANCE_OF* SHORTEST 1..65535]->(reached:Entry|Sense|Concept)
UNWIND [start_id, reached.id] AS place_id
WITH DISTINCT side, place_id
MATCH (place:Entry|Sense|Concept {id: place_id})
WHERE NOT EXISTS { (place)-[:REPRESENTED_BY]->() }
// A link of the file can start at any member of a place.
OPTIONAL MATCH (place)<-[:REPRESENTED_BY]-(member:Entry|Sense|Concept)
UNWIND [place_id, member.id] AS member_id
WITH DISTINCT side, place_id, member_id
MATCH (source:Entry|Sense|Concept {id: member_id})
OPTIONAL MATCH (source)-[edge:BROADER|PART_OF|INSTANCE_OF]->(linked:Entry|Sense|Concept)
OPTIONAL MATCH (source {stub: true})-[:SAME_AS]->(own:Sense|Concept)
OPTIONAL MATCH (linked {stub: true})-[:SAME_AS]->(defined:Sense|Concept)
WITH DISTINCT side, place_id,
     CASE coalesce(type(edge), '') WHEN 'BROADER' THEN 'kind of' WHEN 'PART_OF' THEN 'part of'
                                   WHEN 'INSTANCE_OF' THEN 'instance of' END AS link,
     CASE WHEN linked.id IS NULL THEN place_id ELSE coalesce(own.id, member_id) END AS lower_id,
     coalesce(defined.id, linked.id, place_id) AS upper_id
MATCH (lower:Entry|Sense|Concept {id: lower_id})
WITH side, place_id, link, lower, upper_id
MATCH (upper:Entry|Sense|Concept {id: upper_id})
OPTIONAL MATCH (upper)-[:REPRESENTED_BY]->(home:Sense|Concept)
RETURN DISTINCT coalesce(lower.lemma, lower.source_id) AS lemma, link,
       coalesce(upper.lemma, upper.source_id) AS above, lower.id AS id, upper.id AS above_id,
       coalesce(lower.headword, lower.lemma, lower.source_id) AS headword,
       coalesce(upper.headword, upper.lemma, upper.source_id) AS above_headword,
       side, place_id AS below, coalesce(home.id, upper_id) AS place
