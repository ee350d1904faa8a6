"""Finds terms in texts, and holds translations to them. docs/scanning.md has the rules."""
