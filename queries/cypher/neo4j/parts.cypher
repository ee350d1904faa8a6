// All the parts of a word, at any depth.
// It starts from the word's entries, senses and concepts, and then follows PART_OF alone.
//
// $word (spellings): The headword.
//
// For Neo4j, where DISTINCT after a * pattern visits each node once, as SHORTEST does in Ladybug.
MATCH (named:Entry|Sense)
WHERE named.lemma IN $word OR named.headword IN $word
OPTIONAL MATCH (named)-[:DENOTES]->(concept:Concept)
OPTIONAL MATCH (concept)<-[:DENOTES]-(synonym:Sense)
UNWIND [named, synonym, CASE WHEN concept.lemma IS NOT NULL THEN concept END] AS origin
WITH DISTINCT origin WHERE origin IS NOT NULL
MATCH (origin)<-[:PART_OF*]-(found)
WITH DISTINCT origin, found WHERE found <> origin
RETURN DISTINCT found.lemma AS lemma, found.lang AS lang, found.id AS id,
       coalesce(found.headword, found.lemma) AS headword
ORDER BY lemma, id
