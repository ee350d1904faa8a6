// The deprecated terms, each with the term to use instead.
// Here that is a synonym in its language. `termgraph query` chooses as `lookup` does, which also
// knows regions, OLIF's replacements and Weblate's pairs.
//
// $lang (language tags, optional): Only the terms of this language.
MATCH (term:Sense {term_status: 'deprecated'})
WHERE term.headword IS NOT NULL AND term.deleted IS NULL
  AND coalesce(term.locale, term.lang, '') IN $lang
OPTIONAL MATCH (term)-[:DENOTES]->(:Concept)<-[:DENOTES]-(mate:Sense)
OPTIONAL MATCH (term)-[:SYNONYM]-(linked:Sense)
UNWIND [{word: mate.headword, lang: mate.lang, status: mate.term_status},
        {word: linked.headword, lang: linked.lang, status: linked.term_status}] AS other
WITH term.lemma AS lemma, term.lang AS lang, term.subject AS subject, term.lexicon AS lexicon,
     term.id AS id, term.headword AS headword, coalesce(other.status, '') AS status,
     CASE WHEN other.lang = term.lang AND other.word <> term.headword THEN other.word END AS word
RETURN lemma, lang,
       coalesce(min(CASE WHEN status = 'preferred' THEN word END),
                min(CASE WHEN status <> 'deprecated' THEN word END)) AS use_instead,
       subject, lexicon, id, headword
ORDER BY lexicon, lang, headword, id
