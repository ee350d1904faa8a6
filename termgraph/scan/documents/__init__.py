"""Reads texts and translations as passages that know their places in their files."""
