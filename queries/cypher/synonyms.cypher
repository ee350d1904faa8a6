// The synonyms of a word, from its links and from its concepts. Preferred terms come first.
//
// $word (spellings): The headword.
MATCH (word:Entry|Sense)
WHERE word.lemma IN $word OR word.headword IN $word
// Another lexicon can name the word by its ID, and the word can name another lexicon's.
OPTIONAL MATCH (word)<-[:SAME_AS]-(:Sense)-[:SYNONYM]-(naming:Sense)
OPTIONAL MATCH (word)-[:SYNONYM]-(linked:Entry|Sense)
OPTIONAL MATCH (linked)-[:SAME_AS]->(defined:Sense)
OPTIONAL MATCH (word)-[:DENOTES]->(concept:Concept)
OPTIONAL MATCH (concept)-[:SAME_AS]-(same:Concept)
UNWIND [concept.id, same.id] AS concept_id
WITH word, concept_id, naming.id AS naming_id, coalesce(defined.id, linked.id) AS linked_id
OPTIONAL MATCH (:Concept {id: concept_id})<-[:DENOTES]-(mate:Sense)
WITH naming_id, linked_id,
     CASE WHEN mate.id <> word.id AND toLower(mate.lang) = toLower(word.lang) AND trim(mate.lemma) <> ''
          THEN mate.id END AS mate_id
UNWIND [naming_id, linked_id, mate_id] AS other_id
WITH other_id, max(CASE WHEN other_id = linked_id OR other_id = naming_id THEN 1 ELSE 0 END) AS is_stated
MATCH (other:Entry|Sense {id: other_id})
RETURN coalesce(other.lemma, other.source_id) AS lemma, other.lang AS lang,
       CASE is_stated WHEN 1 THEN 'relation' ELSE 'concept' END AS via, other.id AS id,
       coalesce(other.headword, other.lemma, other.source_id) AS headword,
       other.term_status AS term_status
ORDER BY CASE coalesce(term_status, '') WHEN 'preferred' THEN 0 WHEN 'deprecated' THEN 2 ELSE 1 END,
         via DESC, lemma, id
