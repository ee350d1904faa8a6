// The transfers of a word, with a row for each test in their restrictions.
// A restriction holds if all the tests of any one clause do.
// A target that no lexicon defines is shown by its ID.
//
// $word (spellings): The headword.
// $to (language tags, optional): The language to translate into.
MATCH (sense:Sense)-[:HAS_TRANSFER]->(transfer:Transfer)-[:TARGET]->(named:Sense)
WHERE sense.lemma IN $word
OPTIONAL MATCH (named)-[:SAME_AS]->(defined:Sense)
WITH sense, transfer, coalesce(defined.lemma, named.lemma, named.source_id) AS target,
     coalesce(defined.lang, named.lang) AS lang,
     coalesce(defined.term_status, named.term_status) AS term_status,
     coalesce(defined.locale, defined.lang, named.locale, named.lang, '') AS tag
WHERE tag IN $to
OPTIONAL MATCH (transfer)-[:HOLDS_IF]->(way:Clause)-[:REQUIRES]->(test:Test)
RETURN DISTINCT sense.lemma AS source, sense.reading AS reading, target, lang,
       transfer.equivalence AS equivalence, way.position + 1 AS clause,
       test.negated AS negated, test.context AS context, test.category AS category,
       test.value AS value, transfer.id AS id, term_status
ORDER BY source, id, clause, context, category, value, negated
