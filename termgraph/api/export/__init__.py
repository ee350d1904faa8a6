"""Exports a lexicon from the store, to a file or an archive."""
