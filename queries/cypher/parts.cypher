// All the parts of a word, at any depth.
// It starts from the word's entries, senses and concepts, and then follows PART_OF alone.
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
OPTIONAL MATCH (start)<-[:PART_OF* SHORTEST 1..65535]-(found:Entry|Sense|Concept)
WITH found WHERE found.id IS NOT NULL
RETURN DISTINCT found.lemma AS lemma, found.lang AS lang, found.id AS id,
       coalesce(found.headword, found.lemma) AS headword
ORDER BY lemma, id
