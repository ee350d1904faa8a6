"""Compares versions of a lexicon by what they mean.

fingerprints.py    sets aside the records that are the same in all versions, by whole columns
version.py         makes a tree of `Part` objects of each other record
matching.py        decides which parts are the same thing, by signs.py and resemblance.py
links.py           says what each link leads to, so that links can be compared
differences.py     lists what differs between two matched versions
report.py          says that in a lexicographer's words
across_formats.py  does the same for two formats, on the words and fields that both can hold
"""
