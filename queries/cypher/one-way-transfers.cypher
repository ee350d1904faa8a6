// The transfers whose target has no transfer back, in any lexicon.
MATCH (sense:Sense)-[:TRANSLATES_TO]->(named:Sense)
WHERE NOT EXISTS { MATCH (named)-[:TRANSLATES_TO]->(sense) }
  AND NOT EXISTS {
    MATCH (named)-[:SAME_AS]->(:Sense)-[:TRANSLATES_TO]->(:Sense)-[:SAME_AS]->(sense)
  }
RETURN sense.lemma AS source, sense.lang AS source_lang, named.lemma AS target,
       named.lang AS lang,
       NOT named.stub OR EXISTS { MATCH (named)-[:SAME_AS]->(:Sense) } AS target_is_defined,
       sense.id AS id
ORDER BY source, id, lang, target
