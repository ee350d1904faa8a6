// The transfers of a word that are not excluded by the facts that you give.
// False, unknown and true are 0, 1 and 2, so that AND is min, OR is max, and NOT is 2 minus.
//
// $word (spellings): The headword.
// $to (language tags, optional): The language to translate into.
// $context (facts, optional): Facts such as subj.semType=anim-hum, with values in lower case.
// $text (sentence, optional): The sentence, in lower case with a space on each side of each word.
MATCH (sense:Sense)-[:HAS_TRANSFER]->(transfer:Transfer)-[:TARGET]->(named:Sense)
WHERE sense.lemma IN $word
OPTIONAL MATCH (named)-[:SAME_AS]->(defined:Sense)
WITH sense, transfer, coalesce(defined.lemma, named.lemma) AS target,
     coalesce(defined.lang, named.lang) AS lang,
     coalesce(defined.term_status, named.term_status) AS term_status,
     coalesce(defined.locale, defined.lang, named.locale, named.lang, '') AS tag
WHERE tag IN $to AND trim(target) <> ''
OPTIONAL MATCH (transfer)-[:HOLDS_IF]->(clause:Clause)-[:REQUIRES]->(test:Test)
UNWIND CASE WHEN size($context) = 0 THEN [''] ELSE $context END AS fact
WITH transfer.id AS id, sense.lemma AS source, sense.reading AS reading, target, lang,
     transfer.equivalence AS equivalence, term_status,
     clause.id AS clause_id, test.id AS test_id, test.negated AS negated,
     test.category AS category, test.key AS key, test.own AS own,
     max(CASE
       WHEN fact = test.context + '.' + test.category + '=' + test.key THEN 2
       WHEN test.narrower CONTAINS (' ' + fact + ' ') THEN 2
       WHEN test.broader CONTAINS (' ' + fact + ' ') THEN 1
       WHEN fact STARTS WITH (test.context + '.' + test.category + '=') THEN 0
       ELSE -1
     END) AS by_facts
WITH id, source, reading, target, lang, equivalence, term_status, clause_id, negated,
     CASE
       WHEN category = 'string' AND $text = '' THEN 1
       WHEN category = 'string' AND $text CONTAINS key THEN 2
       WHEN category = 'string' THEN 0
       WHEN by_facts >= 0 THEN by_facts
       WHEN own IS NULL THEN 1
       WHEN own THEN 2
       ELSE 0
     END AS of_test
WITH id, source, reading, target, lang, equivalence, term_status, clause_id,
     min(CASE WHEN negated THEN 2 - of_test ELSE of_test END) AS of_clause
WITH id, source, reading, target, lang, equivalence, term_status,
     count(clause_id) AS clauses, max(of_clause) AS truth
WHERE truth > 0
RETURN source, reading, target, lang,
       CASE WHEN clauses = 0 THEN 'unrestricted' WHEN truth = 2 THEN 'applies' ELSE 'possible' END
         AS status,
       id, equivalence, term_status
ORDER BY toLower(trim(coalesce(equivalence, ''))) = 'none', truth DESC, clauses > 0,
         coalesce(term_status, '') = 'deprecated', id
