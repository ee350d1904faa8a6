"""Edits: the commands, writing queries, and the transaction that commits them."""
