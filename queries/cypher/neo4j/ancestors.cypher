// All that a word is a kind of, the most specific first.
// It starts from the word's entries, senses and concepts, and then follows BROADER alone.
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
MATCH (origin)-[:BROADER*]->(found)
WITH DISTINCT origin, found WHERE found <> origin
WITH DISTINCT found
OPTIONAL MATCH (found)-[:BROADER*]->(above)
WITH DISTINCT found, above
RETURN found.lemma AS lemma, found.lang AS lang,
       count(CASE WHEN above <> found THEN 1 END) AS ancestors, found.id AS id,
       coalesce(found.headword, found.lemma) AS headword
ORDER BY ancestors DESC, lemma, id
