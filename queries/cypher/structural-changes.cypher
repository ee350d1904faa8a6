// The structural changes that transfers need, with a row for each context of a change.
//
// $word (spellings, optional): Only those of this headword.
MATCH (sense:Sense)-[:HAS_TRANSFER]->(transfer:Transfer)-[:TARGET]->(named:Sense),
      (transfer)-[:HAS_CHANGE]->(change:Change)
WHERE size($word) = 0 OR sense.lemma IN $word
OPTIONAL MATCH (change)-[:HAS_CONDITION]->(part:Condition {kind: 'context'})
OPTIONAL MATCH (named)-[:SAME_AS]->(defined:Sense)
RETURN DISTINCT sense.lemma AS source, coalesce(defined.lemma, named.lemma, named.source_id) AS target,
       coalesce(defined.lang, named.lang) AS lang, change.type AS type, part.value AS context,
       change.pos AS pos, change.value AS value, change.id AS id
ORDER BY source, id, context
