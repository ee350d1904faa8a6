// A word's transfers, with a row for each test of each clause of their restrictions.
// A restriction holds if all the tests of any one clause do.
//
// $word (spellings): The headword.
// $to (language tags, optional): The language to translate into.
MATCH (sense:Sense)-[:HAS_TRANSFER]->(transfer:Transfer)-[:TARGET]->(other:Sense)
WHERE sense.lemma IN $word AND coalesce(other.locale, other.lang, '') IN $to
OPTIONAL MATCH (transfer)-[:HOLDS_IF]->(way:Clause)-[:REQUIRES]->(test:Test)
RETURN sense.lemma AS source, sense.reading AS reading, other.lemma AS target,
       other.lang AS lang, transfer.equivalence AS equivalence, way.position + 1 AS clause,
       test.negated AS negated, test.context AS context, test.category AS category,
       test.value AS value, transfer.id AS id, other.term_status AS term_status
ORDER BY source, id, clause, context, category, value, negated
