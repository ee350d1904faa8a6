"""A Neo4j server or cluster, over Bolt, with no plug-ins."""
