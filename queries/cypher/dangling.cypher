// The links whose target is not defined in any lexicon of the store.
// A transfer that names its target by keys is whole as it stands, and is not listed.
// Nor is the empty ref that FieldWorks writes for a complex form with no components.
MATCH (source:Entry|Sense|Form|Concept)-[link:RELATES]->(target:Entry|Sense|Concept)
WHERE target.stub AND coalesce(source.deleted, '') = ''
  AND NOT (coalesce(link.type, '') = '_component-lexeme' AND coalesce(target.source_id, '') = '')
  AND NOT EXISTS { MATCH (target)-[:SAME_AS]->(:Sense|Concept) }
RETURN source.lexicon AS lexicon, link.line AS line,
       coalesce(source.headword, source.lemma, source.value) AS source,
       link.type AS type, coalesce(target.lemma, target.source_id) AS target
UNION ALL
MATCH (source:Sense)-[:HAS_TRANSFER]->(transfer:Transfer)-[:TARGET]->(target:Sense)
WHERE target.stub AND target.lemma IS NULL AND NOT EXISTS { MATCH (target)-[:SAME_AS]->(:Sense) }
RETURN source.lexicon AS lexicon, transfer.line AS line, source.lemma AS source,
       'transfer' AS type, target.source_id AS target
UNION ALL
MATCH (source:Entry)-[:HAS_FORM]->(form:Form)-[:REFERS_TO]->(target:Entry|Sense)
WHERE target.stub AND coalesce(source.deleted, '') = '' AND form.id = form.group_id
RETURN source.lexicon AS lexicon, form.line AS line,
       coalesce(source.headword, source.lemma) AS source, 'variant' AS type, target.source_id AS target
