"""The commands that bring lexicons into the store and out of it."""

from pathlib import Path
from typing import Annotated

import typer

from termgraph.cli.app import CsvOption, JsonOption, StoreOption, open_store
from termgraph.output.terminal.printing import print_sentences, print_table, show

NameArgument = Annotated[
    str, typer.Argument(metavar="NAME", help="The lexicon, as `list` names it.")
]


def load(
    context: typer.Context,
    files: Annotated[
        list[Path],
        typer.Argument(
            metavar="FILE...",
            readable=False,
            help="OLIF, LIFT, TBX, GlossXML, LREC, PML or RDF; also in gzip or zip.",
        ),
    ],
    name: Annotated[
        str | None, typer.Option(help="The lexicon's name. Default: the file's.")
    ] = None,
    replace: Annotated[
        bool, typer.Option("--replace", help="Replace a lexicon that is edited, or another file's.")
    ] = False,
    mapping: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", readable=False, help="A TOML file of your own names; or elixirfm."
        ),
    ] = None,
    schema_path: Annotated[
        list[Path] | None, typer.Option(metavar="DIR", help="A folder to find PML schemas in.")
    ] = None,
    encoding: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="The files' real encoding, whatever they declare."),
    ] = None,
    store: StoreOption = None,
    json: JsonOption = False,
    csv: CsvOption = False,
) -> None:
    """Load files into the store, all or none."""
    from termgraph.api.load.lexicon_names import lexicon_files

    if name is not None and len(lexicon_files(files)) > 1:
        raise typer.BadParameter("it can name only one file at a time", param_hint="--name")
    rows = open_store(context, store).load(
        *files,
        name=name,
        replace=replace,
        mapping=mapping,
        schema_path=schema_path or (),
        encoding=encoding,
    )
    show(rows, json, csv, print_table)


def list_(
    context: typer.Context,
    store: StoreOption = None,
    json: JsonOption = False,
    csv: CsvOption = False,
) -> None:
    """List the lexicons in the store."""
    opened = open_store(context, store)
    show(opened.list(), json, csv, print_table, empty=f"No lexicons in {opened.path}.")


def drop(
    context: typer.Context,
    name: NameArgument,
    store: StoreOption = None,
    json: JsonOption = False,
    csv: CsvOption = False,
) -> None:
    """Remove a lexicon from the store. Its file is not touched."""
    show(open_store(context, store).drop(name), json, csv, print_sentences("Dropped {name}."))


def export(
    context: typer.Context,
    name: NameArgument,
    output: Annotated[
        Path,
        typer.Option("--output", "-o", metavar="FILE", readable=False, help="The file to write."),
    ],
    format: Annotated[
        str | None,
        typer.Option(
            help="olif, lift, tbx, glossxml, lrec; turtle, ntriples, jsonld, rdfxml. "
            "Default: RDF if the suffix says so, else as it was loaded."
        ),
    ] = None,
    strict: Annotated[
        bool, typer.Option("--strict", help="Write nothing if a conversion would lose anything.")
    ] = False,
    store: StoreOption = None,
    json: JsonOption = False,
    csv: CsvOption = False,
) -> None:
    """Write a lexicon to a file, with its edits. Ranges, schemas and layers go beside it.

    A file named .zip gets the recordings and pictures too. If the file holds work that the store
    does not have, a backup is kept beside it.
    """
    rows = open_store(context, store).export(name, output, format=format, strict=strict)
    show(rows, json, csv, print_sentences("Wrote {file}"))
