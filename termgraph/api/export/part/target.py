"""Says where a part may be written, and which of an archive's files go with it."""

from pathlib import Path

from termgraph.api.load.source_files import is_source
from termgraph.api.media import MediaFiles
from termgraph.errors import StoreError
from termgraph.formats.base import Format
from termgraph.formats.common.companions import name_key
from termgraph.formats.common.zips import path_of
from termgraph.formats.registry import format_of
from termgraph.runtime.files import digest_of
from termgraph.storage.manifest import StoredLexicon
from termgraph.storage.repository import Repository
from termgraph.tables.graph import Graph


def refuse_source(repo: Repository, lexicon: StoredLexicon, path: Path) -> None:
    if is_source(repo, lexicon, path, digest_of(path) if path.is_file() else ""):
        raise StoreError(
            f"{path} is the file of {lexicon.name!r}, "
            "and a part of the lexicon must not replace it; name another file"
        )


def refuse_format(native: Format, target: Format) -> None:
    """Words that are only worked out from a file's trees cannot be taken out of that file."""
    if "Entry" in native.implied and (target is native or target.holds_any_lexicon):
        raise StoreError(
            f"a lexicon in {native.title} cannot be written in part as {target.title}; export all "
            "of it, or convert a part of its words with a --format such as lift or tbx"
        )


def drop_unused_media(media: MediaFiles, whole: Graph, part: Graph) -> None:
    """Leave out the members of the loaded archive that only the rest of the lexicon names."""
    folder, references = media.lexicon_path.parent, format_of(whole).media
    before, after = (
        {name_key(str(folder / place)) for x in references(graph) for place in x.places}
        for graph in (whole, part)
    )
    unused = before - after
    media.members = [
        x for x in media.members if not (x.is_attachment and name_key(str(path_of(x))) in unused)
    ]
