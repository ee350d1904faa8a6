"""Brings what THEIRS has changed into OURS, as a change set.

plan.py         decides which differences are taken, and which are conflicts
records.py      carries that out on our records, which trees.py holds
placing.py      gives a part that joins one of our elements its place there
dates.py        keeps the later of two modification dates
ids.py          keeps ids unique, and the mentions of them right
deletions.py    keeps LIFT's records of deleted entries
change_set.py   turns the trees into changes to the tables
words.py        carries a plan out with a format's editor, where THEIRS has another format
"""
