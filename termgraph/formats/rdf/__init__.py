"""RDF files. Unlike the other formats, RDF carries a lexicon of any of them, with its details."""
