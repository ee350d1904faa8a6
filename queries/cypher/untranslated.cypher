// The senses that have no transfer, concept term or gloss in a language.
//
// $to (language tags): The language that they lack.
// $lang (language tags, optional): Only the senses of this language.
MATCH (sense:Sense)
WHERE NOT sense.stub AND coalesce(sense.deleted, '') = ''
  AND coalesce(sense.lang, '') IN $lang AND NOT coalesce(sense.lang, '') IN $to
  AND NOT EXISTS { MATCH (sense)-[:TRANSLATES_TO]->(a:Sense) WHERE a.lang IN $to }
  AND NOT EXISTS { MATCH (sense)-[:TRANSLATES_TO]->(:Sense)-[:SAME_AS]->(b:Sense) WHERE b.lang IN $to }
  AND NOT EXISTS { MATCH (sense)-[:DENOTES]->(:Concept)<-[:DENOTES]-(c:Sense) WHERE c.lang IN $to }
  AND NOT EXISTS {
    MATCH (sense)-[:DENOTES]->(:Concept)-[:SAME_AS]-(:Concept)<-[:DENOTES]-(d:Sense) WHERE d.lang IN $to
  }
  AND NOT EXISTS {
    MATCH (sense)-[:HAS_TEXT]->(text:Text)
    WHERE text.kind IN ['gloss', 'reversal'] AND text.lang IN $to AND trim(text.value) <> ''
  }
RETURN sense.lemma AS lemma, sense.lang AS lang, sense.pos AS pos, sense.id AS id
ORDER BY lang, lemma, id
