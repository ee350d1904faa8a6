// For each subject and language, how many meanings have a term, a transfer or a gloss.
// A meaning is a concept, or else a sense. The row whose `lang` is * counts them all, and
// `termgraph query` gives that as the `total` of each language.
//
// $range (range names, optional): The range of categories. By default, those that are subjects.
MATCH (sense:Sense)
WHERE NOT sense.stub AND sense.deleted IS NULL AND sense.headword IS NOT NULL
OPTIONAL MATCH (sense)-[:DENOTES]->(concept:Concept)
OPTIONAL MATCH (sense)-[:IN_CATEGORY]->(own:Category)
WHERE toLower(own.scheme) IN $range
OPTIONAL MATCH (sense)<-[:HAS_SENSE]-(:Entry)-[:IN_CATEGORY]->(shared:Category)
WHERE toLower(shared.scheme) IN $range
OPTIONAL MATCH (sense)-[:TRANSLATES_TO]->(named:Sense)
OPTIONAL MATCH (named)-[:SAME_AS]->(defined:Sense)
OPTIONAL MATCH (sense)-[:HAS_TEXT]->(gloss:Text)
WHERE coalesce(gloss.serves_as, gloss.kind) IN ['gloss', 'reversal'] AND trim(gloss.value) <> ''
UNWIND ['*', sense.lang, gloss.lang,
        CASE WHEN coalesce(defined.headword, named.headword) IS NOT NULL
             THEN coalesce(defined.lang, named.lang) END] AS lang
UNWIND [coalesce(own.full_name, own.name, shared.full_name, shared.name),
        coalesce(shared.full_name, shared.name, own.full_name, own.name)] AS subject
WITH DISTINCT sense.lexicon AS lexicon, subject, lang, coalesce(concept.id, sense.id) AS meaning
WHERE lang <> ''
RETURN lexicon, subject, lang, count(*) AS covered
ORDER BY lexicon, subject, lang
