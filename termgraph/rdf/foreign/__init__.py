"""Other people's RDF: the triples that a SKOS or OntoLex lexicon's graph stands for."""

# The formats whose lexicons are RDF already.
FORMATS = ("skos", "ontolex")
