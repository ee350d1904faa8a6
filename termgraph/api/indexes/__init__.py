"""Keeps the indexes in step with the store. Each is built on first use, if need be from another."""
