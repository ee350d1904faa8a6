// The terms that belong to several concepts of one lexicon, with a row for each concept.
//
// $lang (language tags, optional): Only the terms of this language.
MATCH (term:Sense)-[:DENOTES]->(concept:Concept)
WHERE term.headword IS NOT NULL AND coalesce(term.lang, '') IN $lang
WITH term.lexicon AS lexicon, term.headword AS headword, term.lang AS lang,
     collect(term.id) AS ids, count(DISTINCT concept.id) AS concepts
WHERE concepts > 1
UNWIND ids AS id
WITH DISTINCT lexicon, headword, lang, concepts, id
MATCH (term:Sense {id: id, lexicon: lexicon})-[:DENOTES]->(concept:Concept)
RETURN term.lemma AS lemma, lang, concepts,
       coalesce(concept.source_id, concept.universal_id) AS concept, term.subject AS subject,
       term.term_status AS term_status, lexicon, id, headword
ORDER BY lexicon, lang, headword, id
