// The variants and the complex forms of a word.
// These are the entry's own variant forms, and the entries that point to it.
//
// $word (spellings): The headword.
MATCH (word:Entry|Sense)-[:HAS_FORM]->(form:Form {kind: 'variant'})
WHERE (word.lemma IN $word OR word.headword IN $word)
  AND form.value IS NOT NULL AND coalesce(word.deleted, '') = ''
RETURN DISTINCT form.value AS form, form.lang AS lang, 'variant' AS kind, form.type AS type
UNION
MATCH (other:Entry|Sense)-[link:RELATES]->(word:Entry|Sense)
WHERE (word.lemma IN $word OR word.headword IN $word)
  AND coalesce(other.deleted, '') = '' AND coalesce(word.deleted, '') = ''
  AND link.type IN ['_component-lexeme', 'BaseForm', 'component', 'composition', 'subhead', 'main']
OPTIONAL MATCH (relation:Relation)-[:HAS_TRAIT]->(trait:Trait)
WHERE relation.id = link.id AND trait.name IN ['variant-type', 'complex-form-type']
RETURN DISTINCT coalesce(other.headword, other.lemma) AS form, coalesce(other.locale, other.lang) AS lang,
       CASE trait.name
         WHEN 'variant-type' THEN 'variant' WHEN 'complex-form-type' THEN 'complex form'
         ELSE link.type
       END AS kind,
       trait.value AS type
UNION
MATCH (word:Entry|Sense)-[link:RELATES]->(other:Entry|Sense)
WHERE (word.lemma IN $word OR word.headword IN $word) AND link.type IN ['subentry', 'minorentry']
  AND coalesce(other.deleted, '') = '' AND coalesce(word.deleted, '') = '' AND NOT other.stub
RETURN DISTINCT coalesce(other.headword, other.lemma) AS form, coalesce(other.locale, other.lang) AS lang,
       link.type AS kind, link.variant_type AS type
UNION
MATCH (a:Sense)-[link:RELATES]-(b:Sense)
WHERE link.type IN ['orth-variant', 'has-orth-variant'] AND a.id <> b.id
OPTIONAL MATCH (a)-[:SAME_AS]->(word:Sense)
OPTIONAL MATCH (b)-[:SAME_AS]->(other:Sense)
WITH link.variant_type AS type, coalesce(word.lemma, a.lemma) AS lemma,
     coalesce(other.lemma, b.lemma, b.source_id) AS form, coalesce(other.lang, b.lang) AS lang
WHERE lemma IN $word
RETURN DISTINCT form, lang, 'variant' AS kind, type
