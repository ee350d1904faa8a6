"""SKOS and OntoLex from other publishers. docs/skos.md and docs/ontolex.md describe them."""
