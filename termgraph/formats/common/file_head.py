"""The start of a file, by which its format is detected."""

from contextlib import closing, suppress
from pathlib import Path

from termgraph.errors import InputError
from termgraph.formats.common.decoding import text_chunks
from termgraph.formats.common.zips import is_other_spreadsheet, is_workbook
from termgraph.formats.xml.parser import Root, root_of

# The start of a file of the older Office, and of a workbook that has a password.
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"


class FileHead:
    """A file's first `text`. If the file is XML, also its `root` element's name and `namespace`."""

    def __init__(self, path: Path) -> None:
        self.path, self.text, self.is_workbook = path, "", is_workbook(path)
        self.xml_error: InputError | None = None
        root = Root("", None, {}, 1)
        if not self.is_workbook:
            _refuse_other_spreadsheets(path)
            with closing(text_chunks(path)) as chunks:
                self.text = next(chunks)
            try:
                root = root_of(path)
            except InputError as error:
                self.xml_error = error
        self.root, self.namespace, self.line = root.name, root.namespace, root.line


def _refuse_other_spreadsheets(path: Path) -> None:
    with suppress(OSError), path.open("rb") as file:
        if file.read(4) == _COMPOUND_FILE or is_other_spreadsheet(path):
            cause = "termgraph cannot read this kind of office file, such as .xls or .ods"
            raise InputError(path, f"{cause}; save it as .xlsx with no password, or as CSV")
