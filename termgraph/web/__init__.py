"""The server: pages to browse, a SPARQL endpoint, and a description of each IRI."""
