"""A graph in memory as Arrow tables, and the operations on such tables."""
