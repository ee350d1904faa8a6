// The concepts that have no definition, neither for the concept nor for a language or a term.
//
// $lang (language tags, optional): Only a definition in this language counts.
MATCH (concept:Concept)
WHERE NOT concept.stub
  AND NOT EXISTS {
    MATCH (concept)-[:HAS_TEXT]->(a:Text)
    WHERE a.kind = 'definition' AND trim(a.value) <> '' AND coalesce(a.lang, '') IN $lang
  }
  AND NOT EXISTS {
    MATCH (concept)-[:HAS_SECTION]->(:Section)-[:HAS_TEXT]->(b:Text)
    WHERE b.kind = 'definition' AND trim(b.value) <> '' AND coalesce(b.lang, '') IN $lang
  }
  AND NOT EXISTS {
    MATCH (concept)<-[:DENOTES]-(:Sense)-[:HAS_TEXT]->(c:Text)
    WHERE c.kind = 'definition' AND trim(c.value) <> '' AND coalesce(c.lang, '') IN $lang
  }
OPTIONAL MATCH (concept)<-[:DENOTES]-(term:Sense)
WITH concept.lemma AS name, coalesce(concept.source_id, concept.universal_id) AS source_id,
     concept.lexicon AS lexicon, concept.id AS id, min(term.headword) AS first,
     count(term.headword) AS terms
RETURN coalesce(name, first) AS lemma, source_id AS concept, terms, lexicon, id
ORDER BY lexicon, lemma, id
