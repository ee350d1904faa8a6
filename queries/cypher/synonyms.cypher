// A word's synonyms, the preferred first: those stated, and its concepts' terms in its language.
//
// $word (spellings): The headword.
MATCH (word:Entry|Sense)
WHERE word.lemma IN $word OR word.headword IN $word
OPTIONAL MATCH (word)-[:SYNONYM]-(linked:Entry|Sense)
OPTIONAL MATCH (word)-[:DENOTES]->(:Concept)<-[:DENOTES]-(mate:Sense)
WHERE mate.id <> word.id AND toLower(mate.lang) = toLower(word.lang) AND trim(mate.lemma) <> ''
WITH linked.id AS linked_id, mate.id AS mate_id
UNWIND [linked_id, mate_id] AS other_id
WITH other_id, max(CASE WHEN other_id = linked_id THEN 1 ELSE 0 END) AS is_stated
MATCH (other:Entry|Sense {id: other_id})
RETURN other.lemma AS lemma, other.lang AS lang,
       CASE is_stated WHEN 1 THEN 'relation' ELSE 'concept' END AS via, other.id AS id,
       coalesce(other.headword, other.lemma) AS headword, other.term_status AS term_status
ORDER BY CASE coalesce(term_status, '') WHEN 'preferred' THEN 0 WHEN 'deprecated' THEN 2 ELSE 1 END,
         via DESC, lemma, id
