"""Runs each notebook here, and saves it with its output but no times, versions or random ids."""

import re
import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat
from nbclient import NotebookClient

HERE = Path(__file__).resolve().parent


def number_new_ids(text: str) -> str:
    """Replace the random id of each added word with a number, which is the same in every run."""
    numbers: dict[str, int] = {}
    return re.sub(
        r"\bnew-[0-9a-f]{16}\b",
        lambda match: f"new-{numbers.setdefault(match[0], len(numbers) + 1):016x}",
        text,
    )


for path in sorted(HERE.glob("*.ipynb")):
    notebook = nbformat.read(path, as_version=4)
    # A store that is left from an earlier run would add notices, so each run gets a new folder.
    with TemporaryDirectory() as folder:
        shutil.copytree(HERE.parent / "examples", Path(folder, "examples"))
        cwd = Path(folder, "notebooks")
        cwd.mkdir()
        NotebookClient(notebook, record_timing=False).execute(cwd=cwd)
    notebook.metadata.language_info = {"name": "python"}
    for cell in notebook.cells:
        if cell.cell_type == "code":
            # A progress bar leaves an empty output, and only when a step happens to be slow.
            cell.outputs = [x for x in cell.outputs if x.get("data") != {"text/html": ""}]
    path.write_text(number_new_ids(nbformat.writes(notebook)) + "\n", "utf-8", newline="\n")
    print(f"Ran {path.name}")
