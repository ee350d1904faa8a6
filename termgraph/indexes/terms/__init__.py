"""The term indexes, by which `scan` finds the terms that some words of a text may be."""
