"""Embedded Oxigraph, for SPARQL."""
