// What two words are both kinds of. The most specific word comes first.
// One of the two words may itself be the other's ancestor.
// A place is a concept with its terms, or a stub with its definition. It is named by the word or
// the concept that the file's link names. An ID that no lexicon defines stands in for its word.
// Each row is a link from the place `below` to another `place`. `termgraph query` gives one row for
// each word, and counts its `ancestors` from these links.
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
OPTIONAL MATCH (start)-[:IS_KIND_OF* SHORTEST 1..65535]->(reached:Entry|Sense|Concept)
UNWIND [start_id, reached.id] AS place_id
WITH DISTINCT side, place_id
MATCH (place:Entry|Sense|Concept {id: place_id})
WHERE NOT EXISTS { (place)-[:REPRESENTED_BY]->() }
// A link of the file can start at any member of a place.
OPTIONAL MATCH (place)<-[:REPRESENTED_BY]-(member:Entry|Sense|Concept)
UNWIND [place_id, member.id] AS member_id
WITH DISTINCT side, place_id, member_id
MATCH (source:Entry|Sense|Concept {id: member_id})
OPTIONAL MATCH (source)-[:BROADER]->(linked:Entry|Sense|Concept)
OPTIONAL MATCH (linked {stub: true})-[:SAME_AS]->(defined:Sense|Concept)
WITH DISTINCT side, place_id, coalesce(defined.id, linked.id, place_id) AS found_id
MATCH (found:Entry|Sense|Concept {id: found_id})
OPTIONAL MATCH (found)-[:REPRESENTED_BY]->(home:Sense|Concept)
// A place that no link names is shown by its representative.
UNWIND [{place: place_id, below: place_id, id: place_id},
        {place: coalesce(home.id, found_id), below: place_id, id: found_id}] AS way
WITH way.place AS place, min(side) < max(side) AS is_common, collect(way) AS ways,
     count(CASE WHEN way.below <> way.place THEN 1 END) AS links
WHERE is_common
UNWIND ways AS way
WITH DISTINCT place, way.below AS below, way.id AS found_id, links
WHERE below <> place OR (links = 0 AND found_id = place)
MATCH (found:Entry|Sense|Concept {id: found_id})
WHERE below <> place OR EXISTS { (found)-[:IS_KIND_OF]-() }
RETURN coalesce(found.lemma, found.source_id) AS lemma, found.lang AS lang, found.id AS id,
       coalesce(found.headword, found.lemma, found.source_id) AS headword, below, place
