"""Turns what a query did to the index into new versions of the lexicons, or refuses it.

    changes.py   what the query changed, and whether that is allowed at all
    applying.py  those changes as an edit of each lexicon, with all that follows from them
    settling.py  the edited lexicon, written in its format and read back
    checking.py  whether what came back still says all that the user said
    locally.py   the same on an excerpt, for an edit that only rewords a few entries

Reading back is what makes an edit safe: the store only ever holds a graph that a file gives.
"""
