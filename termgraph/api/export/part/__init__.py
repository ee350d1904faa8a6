"""Cuts a lexicon down to some of its languages, subjects and statuses."""
