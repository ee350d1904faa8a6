// What two words are both kinds of, the most specific first. One may be the other's ancestor.
// It starts from the words' entries, senses and concepts, and then follows BROADER alone.
//
// $first (spellings): One headword.
// $second (spellings): The other.
//
// For Neo4j, where DISTINCT after a * pattern visits each node once, as SHORTEST does in Ladybug.
MATCH (named:Entry|Sense)
WHERE named.lemma IN $first + $second OR named.headword IN $first + $second
OPTIONAL MATCH (named)-[:DENOTES]->(concept:Concept)
OPTIONAL MATCH (concept)<-[:DENOTES]-(synonym:Sense)
UNWIND [named, synonym, CASE WHEN concept.lemma IS NOT NULL THEN concept END] AS origin
WITH DISTINCT origin, CASE WHEN (named.lemma IN $first OR named.headword IN $first) THEN 1 ELSE 2 END AS first_side,
     CASE WHEN (named.lemma IN $second OR named.headword IN $second) THEN 2 ELSE 1 END AS last_side
WHERE origin IS NOT NULL
MATCH (origin)-[:BROADER*0..]->(found)
WITH DISTINCT found, first_side, last_side
WITH found, min(first_side) AS least, max(last_side) AS most
WHERE least < most
OPTIONAL MATCH (found)-[:BROADER*]->(above)
WITH DISTINCT found, above
RETURN found.lemma AS lemma, found.lang AS lang,
       count(CASE WHEN above <> found THEN 1 END) AS ancestors, found.id AS id,
       coalesce(found.headword, found.lemma) AS headword
ORDER BY ancestors DESC, lemma, id
