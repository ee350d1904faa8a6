"""Reads Cypher as people type it for Neo4j, and says it in the embedded engine's dialect.

What has an exact equivalent is translated. What has none gets an error that shows what to write,
and what the two engines answer differently gets a warning. No module here imports an engine.
"""
