"""Binds XML to the graph, both ways and without loss, for any format that has a grammar.

A record holds the values of one element. Its layout holds the rest: names, order and indentation.
`reader` takes a file through these steps:

    source, parser     lxml parses the file, and writes it again in excerpts of one form
    nodes              an excerpt becomes columns, with a row for each node
    streaming          the streamed records are read now, and the rest of the document last
    shapes             elements that differ only in their values get one shape
    plans              the grammar reads each shape once
    apply_plans        the plans gather the values into `Records`, a table for each label
    to_graph           a format's reader makes nodes and edges of those
"""
