"""Cypher, on embedded Ladybug."""
