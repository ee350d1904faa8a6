// All the parts of a word, at any depth.
// It starts from the word's entries, senses and concepts, and then follows PART_OF alone.
//
// $word (spellings): The headword.
MATCH (named:Entry:Sense)
WHERE named.lemma IN $word
OPTIONAL MATCH (named)-[:DENOTES]->(:Concept)<-[:DENOTES]-(synonym:Sense)
UNWIND [named.id, synonym.id] AS start_id
WITH DISTINCT start_id
MATCH (:Entry:Sense {id: start_id})<-[:PART_OF* SHORTEST 1..65535]-(found:Entry:Sense)
RETURN DISTINCT found.lemma AS lemma, found.lang AS lang, found.id AS id
ORDER BY lemma, id
