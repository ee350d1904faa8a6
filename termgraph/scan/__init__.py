"""Finds terms in texts, and holds translations to them. See docs/reference/scanning.md."""
