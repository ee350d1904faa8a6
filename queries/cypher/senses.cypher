// A lemma's senses and subsenses, with a row for each definition and gloss.
//
// $word (spellings): The headword.
MATCH (sense:Sense)
WHERE sense.lemma IN $word AND NOT sense.stub AND coalesce(sense.deleted, '') = ''
OPTIONAL MATCH (sense)-[:IN_SECTION|DENOTES*0..1]->()-[:HAS_TEXT]->(text:Text)
WHERE text.kind IN ['definition', 'gloss']
RETURN sense.lemma AS lemma, sense.lang AS lang, sense.pos AS pos, sense.reading AS reading,
       text.value AS meaning, text.lang AS meaning_lang, sense.id AS id
ORDER BY sense.lexicon, sense.line, id, meaning_lang, meaning
