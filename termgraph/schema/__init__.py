"""Declares the graph's labels, properties and edges, and what formats' names mean in it."""
