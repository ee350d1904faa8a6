"""Answers terminologists' questions from the word index: look-up, translation, hierarchies."""
