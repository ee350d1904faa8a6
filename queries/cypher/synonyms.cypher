// A word's synonyms: those stated, and the terms of its concepts in its own language.
//
// $word (spellings): The headword.
MATCH (word:Entry|Sense)-[:SYNONYM]-(other:Entry|Sense)
WHERE word.lemma IN $word
RETURN DISTINCT other.lemma AS lemma, other.lang AS lang, 'relation' AS via, other.id AS id
UNION
MATCH (word:Sense)-[:DENOTES]->(:Concept)<-[:DENOTES]-(other:Sense)
WHERE word.lemma IN $word AND other.id <> word.id AND toLower(other.lang) = toLower(word.lang)
  AND NOT EXISTS { MATCH (word)-[:SYNONYM]-(other) }
RETURN DISTINCT other.lemma AS lemma, other.lang AS lang, 'concept' AS via, other.id AS id
