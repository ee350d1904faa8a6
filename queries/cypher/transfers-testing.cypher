// The transfers whose restrictions test a data category.
//
// $category (data category): Such as semType; or string.
MATCH (sense:Sense)-[:HAS_TRANSFER]->(transfer:Transfer)-[:TARGET]->(other:Sense),
      (transfer)-[:HOLDS_IF]->(:Clause)-[:REQUIRES]->(test:Test)
WHERE test.category = $category
RETURN DISTINCT sense.lemma AS source, other.lemma AS target, other.lang AS lang,
       test.negated AS negated, test.context AS context, test.value AS value, transfer.id AS id
ORDER BY source, id, context, value, negated
