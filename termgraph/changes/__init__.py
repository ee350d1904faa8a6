"""Applies a `ChangeSet` to a lexicon, writes the result, reads it back, and verifies it.

Reading back is what makes an edit safe: the store only ever holds a graph that a file gives.
"""
