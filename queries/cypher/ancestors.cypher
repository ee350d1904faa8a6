// All that a word is a kind of, the most specific first.
// It starts from the word's entries, senses and concepts, and then follows BROADER alone.
//
// $word (spellings): The headword.
MATCH (named:Entry|Sense)
WHERE named.lemma IN $word OR named.headword IN $word
OPTIONAL MATCH (named)-[:DENOTES]->(concept:Concept)
OPTIONAL MATCH (concept)<-[:DENOTES]-(synonym:Sense)
UNWIND [named.id, synonym.id, CASE WHEN concept.lemma IS NOT NULL THEN concept.id END] AS start_id
WITH DISTINCT start_id
MATCH (start:Entry|Sense|Concept {id: start_id})
// Without OPTIONAL, Ladybug would walk from every node in the store.
OPTIONAL MATCH (start)-[:BROADER* SHORTEST 1..65535]->(found:Entry|Sense|Concept)
WITH DISTINCT found WHERE found.id IS NOT NULL
OPTIONAL MATCH (found)-[:BROADER* SHORTEST 1..65535]->(above:Entry|Sense|Concept)
RETURN found.lemma AS lemma, found.lang AS lang, count(above.id) AS ancestors, found.id AS id,
       coalesce(found.headword, found.lemma) AS headword
ORDER BY ancestors DESC, lemma, id
