"""The start of a file, by which its format is detected."""

from contextlib import closing
from pathlib import Path

from termgraph.errors import InputError
from termgraph.formats.common.decoding import text_chunks
from termgraph.formats.xml.parser import Root, root_of


class FileHead:
    """A file's first `text`. If the file is XML, also its `root` element's name and `namespace`."""

    def __init__(self, path: Path) -> None:
        with closing(text_chunks(path)) as chunks:
            self.text = next(chunks)
        self.xml_error: InputError | None = None
        try:
            root = root_of(path)
        except InputError as error:
            root, self.xml_error = Root("", None, {}, 1), error
        self.root, self.namespace, self.line = root.name, root.namespace, root.line
