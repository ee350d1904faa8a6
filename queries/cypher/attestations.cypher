// The uses of a word in PML treebanks, each with its sentence, its governor and its dependents.
//
// $word (text): Its lemma or its form, as the treebank writes it.
MATCH (node:Construct)
WHERE node.word_lemma = $word OR node.word_form = $word
OPTIONAL MATCH (node)-[:DEPENDS_ON]->(above:Construct)
OPTIONAL MATCH (node)<-[:DEPENDS_ON]-(below:Construct)
RETURN node.word_form AS form, above.word_form AS governor, below.word_form AS dependent,
       node.sentence AS sentence, node.lexicon AS lexicon, node.id AS id
ORDER BY id, dependent
