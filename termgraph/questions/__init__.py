"""Terminologists' questions, answered from the word index: look-up, translation, hierarchies."""
