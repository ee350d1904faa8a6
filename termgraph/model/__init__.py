"""A lexicon as typed, read-only objects, whatever its format: entries, senses and concepts."""
