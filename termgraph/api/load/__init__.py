"""Loads files into the store, and reloads them."""
