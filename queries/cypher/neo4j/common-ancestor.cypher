// What two words are both kinds of. The most specific word comes first.
// One of the two words may itself be the other's ancestor.
// A place is a concept with its terms, or a stub with its definition. It is named by the word or
// the concept that the file's link names. An ID that no lexicon defines stands in for its word.
// Each row is a link from the place `below` to another `place`. `termgraph query` gives one row for
// each word, and counts its `ancestors` from these links.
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
MATCH (start)-[:IS_KIND_OF*0..]->(place)
WITH DISTINCT side, place
WHERE NOT EXISTS { (place)-[:REPRESENTED_BY]->() }
// A link of the file can start at any member of a place.
MATCH (place)<-[:REPRESENTED_BY*0..1]-(member)
OPTIONAL MATCH (member)-[:BROADER]->(linked)
OPTIONAL MATCH (linked {stub: true})-[:SAME_AS]->(defined)
WITH DISTINCT side, place, coalesce(defined, linked, place) AS found
OPTIONAL MATCH (found)-[:REPRESENTED_BY]->(home)
// A place that no link names is shown by its representative.
UNWIND [{place: place, below: place, found: place},
        {place: coalesce(home, found), below: place, found: found}] AS way
WITH way.place AS place, min(side) < max(side) AS is_common, collect(way) AS ways,
     count(CASE WHEN way.below <> way.place THEN 1 END) AS links
WHERE is_common
UNWIND ways AS way
WITH DISTINCT place, way.below AS below, way.found AS found, links
WHERE below <> place OR (links = 0 AND found = place AND EXISTS { (found)-[:IS_KIND_OF]-() })
RETURN coalesce(found.lemma, found.source_id) AS lemma, found.lang AS lang, found.id AS id,
       coalesce(found.headword, found.lemma, found.source_id) AS headword,
       below.id AS below, place.id AS place
