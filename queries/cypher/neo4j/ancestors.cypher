// Everything that a word is a kind of. The most specific word comes first.
// A place is a concept with its terms, or a stub with its definition. It is named by the word or
// the concept that the file's link names. An ID that no lexicon defines stands in for its word.
// Each row is a link from the place `below` to another `place`. `termgraph query` gives one row for
// each word, and counts its `ancestors` from these links.
//
// $word (spellings): The headword.
//
// For Neo4j, where DISTINCT after a * pattern visits each node once, as SHORTEST does in Ladybug.
MATCH (named:Entry|Sense)
WHERE named.lemma IN $word OR named.headword IN $word
OPTIONAL MATCH (named)-[:REPRESENTED_BY]->(other:Sense|Concept)
WITH DISTINCT coalesce(other, named) AS start
MATCH (start)-[:IS_KIND_OF*0..]->(place)
WITH DISTINCT start, place
WHERE NOT EXISTS { (place)-[:REPRESENTED_BY]->() }
// A link of the file can start at any member of a place.
MATCH (place)<-[:REPRESENTED_BY*0..1]-(member)
MATCH (member)-[:BROADER]->(linked)
OPTIONAL MATCH (linked {stub: true})-[:SAME_AS]->(defined)
WITH start, place AS below, coalesce(defined, linked) AS found
OPTIONAL MATCH (found)-[:REPRESENTED_BY]->(home)
WITH start, below, found, coalesce(home, found) AS place
WHERE place <> start
RETURN DISTINCT coalesce(found.lemma, found.source_id) AS lemma, found.lang AS lang, found.id AS id,
       coalesce(found.headword, found.lemma, found.source_id) AS headword,
       below.id AS below, place.id AS place
