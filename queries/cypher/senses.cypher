// The senses and subsenses of a word, with a row for each definition and each gloss.
//
// $word (spellings): The headword.
MATCH (sense:Sense)
WHERE (sense.lemma IN $word OR sense.headword IN $word)
  AND NOT sense.stub AND coalesce(sense.deleted, '') = ''
OPTIONAL MATCH (sense)-[:IN_SECTION|DENOTES*0..1]->()-[:HAS_TEXT]->(text:Text)
WHERE text.kind IN ['definition', 'gloss'] AND coalesce(text.serves_as, '') <> 'recording'
RETURN sense.lemma AS lemma, sense.lang AS lang, sense.pos AS pos, sense.reading AS reading,
       coalesce(text.readable, text.value) AS meaning, text.lang AS meaning_lang, sense.id AS id,
       coalesce(sense.headword, sense.lemma) AS headword, sense.term_status AS term_status
ORDER BY sense.lexicon, sense.line, id, meaning_lang, meaning
