"""The server: a SPARQL endpoint, and a description of each IRI."""
