"""Clients of other servers: Neo4j, and triple stores."""
