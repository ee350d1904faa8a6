"""Word lists: the line `#wordlist LANGUAGE`, and then a word and a part of speech on each line."""

from pathlib import Path

from termgraph.errors import InputError
from termgraph.formats.base import Format, FormatContext
from termgraph.formats.common.decoding import text_chunks
from termgraph.formats.common.record import Record
from termgraph.formats.common.to_graph import Assembler
from termgraph.runtime.files import text_output
from termgraph.tables.graph import Graph
from termgraph.tables.subtrees import subtrees

MARK = "#wordlist "


def read(ctx: FormatContext) -> Graph:
    first, *lines = "".join(text_chunks(ctx.path, ctx.advance)).removesuffix("\n").split("\n")
    assembler, lang = Assembler(ctx), first.removeprefix(MARK)
    assembler.add_lexicon(Record("Lexicon", {"lang": lang}, []), "wordlist")
    for line, text in enumerate(lines, 2):
        word, tab, pos = text.partition("\t")
        if not tab:
            raise InputError(ctx.path, "the line has no tab after its word", line)
        sense = Record("Sense", {"pos": pos, "position": 0, "line": line}, [])
        entry = Record("Entry", {"lemma": word, "lang": lang, "position": line}, [sense])
        assembler.add_node(entry, assembler.ids.named("entry", word))
    return assembler.builder.finish()


def write(ctx: FormatContext, graph: Graph) -> list[Path]:
    with text_output(ctx.path) as file:
        file.write(f"{MARK}{graph.lexicon['lang']}\n")
        for entry in subtrees(graph, "Entry", graph.records("Entry")):
            file.write(f"{entry.row['lemma']}\t{entry.children[0].row['pos']}\n")
    return []


FORMATS = [
    Format(
        name="wordlist",
        title="Wordlist",
        suffixes=(".words",),
        detect=lambda head: head.text.startswith(MARK),
        read=read,
        write=write,
    )
]
