// The words in a semantic domain or another category, and in the categories below it.
//
// $domain (category names): The category's name.
//
// For Neo4j, where DISTINCT after a * pattern visits each node once, as SHORTEST does in Ladybug.
MATCH (top:Category)<-[:SUBCATEGORY_OF*0..]-(category)
WHERE top.name IN $domain OR top.full_name IN $domain
WITH DISTINCT category
MATCH (category)<-[:IN_CATEGORY]-(word:Entry|Sense)
WHERE NOT word.stub AND coalesce(word.deleted, '') = '' AND trim(word.lemma) <> ''
RETURN DISTINCT word.lemma AS lemma, word.lang AS lang,
       coalesce(category.full_name, category.name) AS domain, word.id AS id,
       coalesce(word.headword, word.lemma) AS headword
ORDER BY domain, lemma, id
