// The transfers whose restrictions test a data category.
//
// $category (data category): Such as semType; or string.
MATCH (sense:Sense)-[:HAS_TRANSFER]->(transfer:Transfer)-[:TARGET]->(named:Sense),
      (transfer)-[:HOLDS_IF]->(:Clause)-[:REQUIRES]->(test:Test)
WHERE test.category = $category
OPTIONAL MATCH (named)-[:SAME_AS]->(defined:Sense)
RETURN DISTINCT sense.lemma AS source, coalesce(defined.lemma, named.lemma, named.source_id) AS target,
       coalesce(defined.lang, named.lang) AS lang,
       test.negated AS negated, test.context AS context, test.value AS value, transfer.id AS id
ORDER BY source, id, context, value, negated
