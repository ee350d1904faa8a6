// What two words are both kinds of, the most specific first. One may be the other's ancestor.
// It starts from the words' entries, senses and concepts, and then follows BROADER alone.
//
// $first (spellings): One headword.
// $second (spellings): The other.
MATCH (named:Entry|Sense)
WHERE (named.lemma IN $first OR named.headword IN $first)
   OR (named.lemma IN $second OR named.headword IN $second)
OPTIONAL MATCH (named)-[:DENOTES]->(concept:Concept)
OPTIONAL MATCH (concept)<-[:DENOTES]-(synonym:Sense)
UNWIND [named.id, synonym.id, CASE WHEN concept.lemma IS NOT NULL THEN concept.id END] AS start_id
WITH DISTINCT start_id, (named.lemma IN $first OR named.headword IN $first) AS of_first,
     (named.lemma IN $second OR named.headword IN $second) AS of_second
MATCH (start:Entry|Sense|Concept {id: start_id})
OPTIONAL MATCH (start)-[:BROADER* SHORTEST 1..65535]->(reached:Entry|Sense|Concept)
UNWIND [start.id, reached.id] AS found_id
WITH found_id, max(CASE WHEN of_first THEN 1 ELSE 0 END) + max(CASE WHEN of_second THEN 1 ELSE 0 END) AS sides
WHERE sides = 2
MATCH (found:Entry|Sense|Concept {id: found_id})
OPTIONAL MATCH (found)-[:BROADER* SHORTEST 1..65535]->(above:Entry|Sense|Concept)
RETURN found.lemma AS lemma, found.lang AS lang, count(above.id) AS ancestors, found.id AS id,
       coalesce(found.headword, found.lemma) AS headword
ORDER BY ancestors DESC, lemma, id
