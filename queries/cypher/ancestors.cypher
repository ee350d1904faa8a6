// Everything that a word is a kind of. The most specific word comes first.
// A place is a concept with its terms, or a stub with its definition. It is named by the word or
// the concept that the file's link names. An ID that no lexicon defines stands in for its word.
// Each row is a link from the place `below` to another `place`. `termgraph query` gives one row for
// each word, and counts its `ancestors` from these links.
//
// $word (spellings): The headword.
MATCH (named:Entry|Sense)
WHERE named.lemma IN $word OR named.headword IN $word
OPTIONAL MATCH (named)-[:REPRESENTED_BY]->(other:Sense|Concept)
WITH DISTINCT coalesce(other.id, named.id) AS start_id
MATCH (start:Entry|Sense|Concept {id: start_id})
// Without OPTIONAL, Ladybug would walk from every node in the store.
OPTIONAL MATCH (start)-[:IS_KIND_OF* SHORTEST 1..65535]->(reached:Entry|Sense|Concept)
UNWIND [start_id, reached.id] AS place_id
WITH DISTINCT start_id, place_id
MATCH (place:Entry|Sense|Concept {id: place_id})
WHERE NOT EXISTS { (place)-[:REPRESENTED_BY]->() }
// A link of the file can start at any member of a place.
OPTIONAL MATCH (place)<-[:REPRESENTED_BY]-(member:Entry|Sense|Concept)
UNWIND [place_id, member.id] AS member_id
WITH DISTINCT start_id, place_id, member_id
MATCH (source:Entry|Sense|Concept {id: member_id})-[:BROADER]->(linked:Entry|Sense|Concept)
OPTIONAL MATCH (linked {stub: true})-[:SAME_AS]->(defined:Sense|Concept)
WITH DISTINCT start_id, place_id AS below, coalesce(defined.id, linked.id) AS found_id
MATCH (found:Entry|Sense|Concept {id: found_id})
OPTIONAL MATCH (found)-[:REPRESENTED_BY]->(home:Sense|Concept)
WITH start_id, below, found, coalesce(home.id, found_id) AS place
WHERE place <> start_id
RETURN DISTINCT coalesce(found.lemma, found.source_id) AS lemma, found.lang AS lang, found.id AS id,
       coalesce(found.headword, found.lemma, found.source_id) AS headword, below, place
