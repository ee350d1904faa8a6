// The transfers whose target has no transfer back, in any lexicon.
MATCH (sense:Sense)-[:TRANSLATES_TO]->(named:Sense)
WHERE NOT EXISTS { MATCH (named)-[:TRANSLATES_TO]->(sense) }
  AND NOT EXISTS {
    MATCH (named)-[:SAME_AS]->(:Sense)-[:TRANSLATES_TO]->(:Sense)-[:SAME_AS]->(sense)
  }
OPTIONAL MATCH (named)-[:SAME_AS]->(defined:Sense)
RETURN DISTINCT sense.lemma AS source, sense.lang AS source_lang,
       coalesce(defined.lemma, named.lemma, named.source_id) AS target,
       coalesce(defined.lang, named.lang) AS lang,
       NOT named.stub OR defined.id IS NOT NULL AS target_is_defined,
       sense.id AS id
ORDER BY source, id, lang, target
