"""The commands that read and write files. Their help and options come from the formats."""

from inspect import signature
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, BadParameter, Option

from termgraph.api.load.lexicon_names import lexicon_files
from termgraph.api.store import Store
from termgraph.cli.app import EncodingOption, NameArgument, Result, keyword, set_parameters
from termgraph.cli.wildcards import expanded
from termgraph.formats.registry import all_formats, load_options, titles
from termgraph.output.terminal.printing import print_sentences
from termgraph.schema.mapping import built_in_overlays

_FILES_HELP = (
    f"A file in {titles(all_formats().values(), 'or')}. It may be packed with gzip or zip."
)
_MAPPING_HELP = (
    "A TOML file that says what your own names for fields and relations mean. "
    f"These mappings are built in: {', '.join(built_in_overlays())}."
)
_FORMAT_HELP = (
    f"Convert to this format: {', '.join(x.name for x in all_formats().values() if x.is_target)}. "
    "By default, the lexicon keeps its format, unless the file has the suffix of a sheet or of RDF."
)
_STATUS_HELP = (
    "Write only the terms with this status: preferred, admitted, deprecated or none. "
    "You can repeat it."
)
_REPLACE_HELP = "Replace a lexicon of the same name, even if it has edits or is from another file."


def load(
    store: Store,
    files: Annotated[list[Path], Argument(metavar="FILE...", readable=False, help=_FILES_HELP)],
    name: Annotated[
        str | None,
        Option("--name", metavar="NAME", help="The lexicon's name. By default, it is the file's."),
    ] = None,
    replace: Annotated[bool, Option("--replace", help=_REPLACE_HELP)] = False,
    mapping: Annotated[
        Path | None, Option(metavar="FILE", readable=False, help=_MAPPING_HELP)
    ] = None,
    encoding: EncodingOption = None,
    **options: Any,
) -> Result:
    """Load files into the store.

    Each file becomes a lexicon that is named after the file. If one file cannot be read, no file is
    loaded.
    """
    files = expanded(files)
    if name is not None and len(lexicon_files(files)) > 1:
        raise BadParameter(
            "a name is for one file only, so load the files one by one", param_hint="--name"
        )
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
    format: Annotated[str | None, Option(metavar="NAME", help=_FORMAT_HELP)] = None,
    strict: Annotated[
        bool, Option("--strict", help="Write nothing if a conversion would lose anything.")
    ] = False,
    lang: Annotated[
        list[str] | None,
        Option(metavar="LANG", help="Write only this language. You can repeat it."),
    ] = None,
    subject: Annotated[
        list[str] | None, Option(metavar="NAME", help="Write only this subject. You can repeat it.")
    ] = None,
    status: Annotated[list[str] | None, Option(metavar="NAME", help=_STATUS_HELP)] = None,
) -> Result:
    """Write a lexicon to a file, or convert it to another format.

    The file has your edits. Files that belong to the lexicon, such as LIFT ranges, are written
    beside it. A file whose name ends in .zip also gets the recordings and the pictures.

    If the file exists and holds work that the store does not have, termgraph keeps a backup of it.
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
