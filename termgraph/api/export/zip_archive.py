"""Packs an exported lexicon into a zip archive, with its companions and its media."""

from collections.abc import Iterable, Iterator
from pathlib import Path, PurePosixPath

from termgraph.api.media import MediaFiles
from termgraph.errors import InputError, StoreError
from termgraph.formats.common.companions import name_key
from termgraph.formats.common.zip_member import Member
from termgraph.formats.common.zips import contents, file_chunks, new_member, path_of, write_zip
from termgraph.runtime.progress import Progress, counted
from termgraph.storage.attachments import Attachments

_Part = tuple[Member, Iterable[bytes]]


def name_in_archive(media: MediaFiles, loaded: str, suffix: str | None) -> str:
    """Name the lexicon's file. `suffix` is given if its format is not the one it came in."""
    main = media.lexicon_path.name
    if main and not suffix:
        return main
    name = Path(main or loaded).name.removesuffix(".gz")
    return Path(name).stem + suffix if suffix else name


def pack(
    path: Path, written: list[Path], media: MediaFiles, attachments: Attachments, progress: Progress
) -> None:
    """Write an archive with the media. `written` is the lexicon's file and then its companions."""
    if media.members:
        parts = list(_as_it_came(written, media, attachments))
    else:
        files = {file.name: file for file in written}
        taken = {name_key(name) for name in files}
        for name, file in media.beside.items():
            if name_key(name) not in taken:
                taken.add(name_key(name))
                files[name] = file
        parts = [(new_member(name, file), file_chunks(file)) for name, file in files.items()]
    with progress.step(f"Packing {path.name}", sum(member.size for member, _ in parts)) as advance:
        write_zip(path, ((member, counted(chunks, advance)) for member, chunks in parts))


def has_other_media(old: Path, new: Path, written: list[Path]) -> bool:
    """Whether an archive has a file that a newer one lacks, other than those of the lexicon."""
    try:
        before, after = contents(old), contents(new)
    except InputError:
        return True
    gone = (PurePosixPath(before[x].replace("\\", "/")) for x in before.keys() - after.keys())
    return not {name_key(path.name) for path in gone} <= {name_key(x.name) for x in written}


def _as_it_came(
    written: list[Path], media: MediaFiles, attachments: Attachments
) -> Iterator[_Part]:
    """The members in their order. A file that the archive did not have goes beside the lexicon."""
    waiting = {name_key(file.name): file for file in written}
    for member in media.members:
        if member.role in ("attachment", "folder"):
            yield member, attachments.read(member) if member.is_attachment else ()
        elif file := waiting.pop(name_key(path_of(member).name), None):
            yield new_member(member.name, file, member), file_chunks(file)
    taken = {name_key(str(path_of(member))) for member in media.members if member.is_attachment}
    for file in waiting.values():
        if name_key(name := str(media.lexicon_path.parent / file.name)) in taken:
            raise StoreError(f"the archive has another file named {name}; export to a plain file")
        yield new_member(name, file), file_chunks(file)
