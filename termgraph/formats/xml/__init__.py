"""Binds XML to records, both ways and without loss, for any format that has a grammar.

    text --parser--> elements --reader--> records --a format's reader--> graph
    text <-----------writer-------------- records <--a format's writer-- graph

A record holds the values of one element. Its layout holds the rest: names, order and indentation.
"""
