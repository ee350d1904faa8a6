// The words in a semantic domain or another category, and in the categories below it.
//
// $domain (category names): The category's name.
MATCH (top:Category)
WHERE top.name IN $domain OR top.full_name IN $domain
OPTIONAL MATCH (top)<-[:SUBCATEGORY_OF* SHORTEST 1..65535]-(below:Category)
UNWIND [top.id, below.id] AS category_id
WITH DISTINCT category_id
MATCH (category:Category {id: category_id})<-[:IN_CATEGORY]-(word:Entry|Sense)
WHERE NOT word.stub AND coalesce(word.deleted, '') = '' AND trim(word.lemma) <> ''
RETURN DISTINCT word.lemma AS lemma, word.lang AS lang,
       coalesce(category.full_name, category.name) AS domain, word.id AS id,
       coalesce(word.headword, word.lemma) AS headword
ORDER BY domain, lemma, id
