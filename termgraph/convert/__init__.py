"""Converts a lexicon's graph into a graph that another format can write, and reports losses."""
