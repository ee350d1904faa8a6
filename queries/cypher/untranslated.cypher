// The senses that have no translation into a language: no term, no transfer and no gloss.
// An empty term is no term, and one that is marked as not to be translated needs none.
//
// $to (language tags): The language that they lack.
// $lang (language tags, optional): Only the senses of this language.
MATCH (sense:Sense)
WHERE NOT sense.stub AND coalesce(sense.deleted, '') = '' AND sense.untranslatable IS NULL
  AND trim(coalesce(sense.headword, sense.lemma)) <> ''
  AND coalesce(sense.locale, sense.lang, '') IN $lang AND NOT coalesce(sense.locale, sense.lang, '') IN $to
  AND NOT EXISTS {
    MATCH (sense)-[:TRANSLATES_TO]->(a:Sense)
    WHERE coalesce(a.locale, a.lang) IN $to AND trim(a.lemma) <> ''
  }
  AND NOT EXISTS {
    MATCH (sense)-[:TRANSLATES_TO]->(:Sense)-[:SAME_AS]->(b:Sense)
    WHERE coalesce(b.locale, b.lang) IN $to AND trim(b.lemma) <> ''
  }
  AND NOT EXISTS {
    MATCH (sense)-[:DENOTES]->(:Concept)<-[:DENOTES]-(c:Sense)
    WHERE coalesce(c.locale, c.lang) IN $to AND trim(c.lemma) <> ''
  }
  AND NOT EXISTS {
    MATCH (sense)-[:DENOTES]->(:Concept)-[:SAME_AS]-(:Concept)<-[:DENOTES]-(d:Sense)
    WHERE coalesce(d.locale, d.lang) IN $to AND trim(d.lemma) <> ''
  }
  AND NOT EXISTS {
    MATCH (sense)-[:HAS_TEXT]->(text:Text)
    WHERE coalesce(text.serves_as, text.kind) IN ['gloss', 'reversal'] AND text.lang IN $to
      AND trim(text.value) <> ''
  }
RETURN sense.lemma AS lemma, sense.lang AS lang, sense.pos AS pos, sense.id AS id,
       coalesce(sense.headword, sense.lemma) AS headword, sense.term_status AS term_status
ORDER BY lang, lemma, id
