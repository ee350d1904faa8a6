"""Merges a review sheet back into its lexicon, cell by cell.

`returned` reads the sheet's rows, `changes` compares them with the sheet as it was exported and
with the lexicon as it is now, and `edits` makes the changes with the format's editor.
"""
