"""The word index, on SQLite, for `lookup`, `translate` and `tree`."""
