"""The commands that read and write files. Their help and options come from the formats."""

from inspect import signature
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, BadParameter, Option

from termgraph.api.load.lexicon_names import lexicon_files
from termgraph.api.store import Store
from termgraph.cli.app import NameArgument, Result, keyword, set_parameters
from termgraph.cli.wildcards import expanded
from termgraph.formats.registry import all_formats, load_options, titles
from termgraph.output.terminal.printing import print_sentences
from termgraph.schema.mapping import built_in_overlays

_FILES_HELP = f"{titles(all_formats().values(), 'or')}; also in gzip or zip."
_MAPPING_HELP = f"A TOML file of your own names; or {', '.join(built_in_overlays())}."
_FORMAT_HELP = (
    f"{', '.join(x.name for x in all_formats().values() if x.is_target)}. "
    "Default: RDF or a sheet if the suffix says so, else as it was loaded."
)
_STATUS_HELP = "Write only terms that are preferred, admitted, deprecated or none. Repeatable."


def load(
    store: Store,
    files: Annotated[list[Path], Argument(metavar="FILE...", readable=False, help=_FILES_HELP)],
    name: Annotated[str | None, Option(help="The lexicon's name. Default: the file's.")] = None,
    replace: Annotated[
        bool, Option("--replace", help="Replace a lexicon that is edited, or another file's.")
    ] = False,
    mapping: Annotated[
        Path | None, Option(metavar="FILE", readable=False, help=_MAPPING_HELP)
    ] = None,
    encoding: Annotated[
        str | None, Option(metavar="NAME", help="The files' real encoding, whatever they declare.")
    ] = None,
    **options: Any,
) -> Result:
    """Load files into the store, all or none."""
    files = expanded(files)
    if name is not None and len(lexicon_files(files)) > 1:
        raise BadParameter("it can name only one file at a time", param_hint="--name")
    options |= {"mapping": mapping, "encoding": encoding}
    return Result(store.load(*files, name=name, replace=replace, **options))


def _add_format_options() -> None:
    """Put each format's options in the place of `**options`."""
    *parameters, _ = signature(load).parameters.values()
    for name, x in load_options().items():
        option = Option(metavar=x.metavar, help=x.help)
        parameters.append(keyword(name, Annotated[list[str] | None, option]))
    set_parameters(load, parameters)


_add_format_options()


def export(
    store: Store,
    name: NameArgument,
    output: Annotated[
        Path, Option("--output", "-o", metavar="FILE", readable=False, help="The file to write.")
    ],
    format: Annotated[str | None, Option(help=_FORMAT_HELP)] = None,
    strict: Annotated[
        bool, Option("--strict", help="Write nothing if a conversion would lose anything.")
    ] = False,
    lang: Annotated[
        list[str] | None, Option(metavar="TAG", help="Write only this language. Repeatable.")
    ] = None,
    subject: Annotated[
        list[str] | None, Option(metavar="NAME", help="Write only this subject. Repeatable.")
    ] = None,
    status: Annotated[list[str] | None, Option(metavar="NAME", help=_STATUS_HELP)] = None,
) -> Result:
    """Write a lexicon to a file, with its edits. Ranges, schemas and layers go beside it.

    A file named .zip gets the recordings and pictures too. If the file holds work that the store
    does not have, a backup is kept beside it.
    """
    rows = store.export(
        name,
        output,
        format=format,
        strict=strict,
        lang=lang or (),
        subject=subject or (),
        status=status or (),
    )
    return Result(rows, print_sentences("Wrote {file}"))
