// The terms of a concept in all languages, from every lexicon that has its universal ID.
//
// $concept (text): Its user ID or its universal ID.
MATCH (named:Concept)
WHERE named.source_id = $concept OR named.universal_id = $concept
OPTIONAL MATCH (named)-[:SAME_AS]-(same:Concept)
UNWIND [named.id, same.id] AS concept_id
MATCH (:Concept {id: concept_id})<-[:DENOTES]-(term:Sense)
WHERE trim(term.lemma) <> ''
RETURN DISTINCT term.lemma AS lemma, term.lang AS lang, term.status AS status,
       term.lexicon AS lexicon, term.id AS id, term.term_status AS term_status
ORDER BY lang, lemma, id
