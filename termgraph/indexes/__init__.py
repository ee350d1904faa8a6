"""The indexes that answer questions. Each is a cache, built from the tables on first use."""
