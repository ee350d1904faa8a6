"""SKOS and OntoLex from other publishers. See docs/reference/formats/skos-and-ontolex.md."""
