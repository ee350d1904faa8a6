"""Runs each notebook here, and saves it with its output but no times or versions."""

from pathlib import Path

import nbformat
from nbclient import NotebookClient

for path in sorted(Path(__file__).parent.glob("*.ipynb")):
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(notebook, record_timing=False).execute(cwd=path.parent)
    notebook.metadata.language_info = {"name": "python"}
    for cell in notebook.cells:
        if cell.cell_type == "code":
            # A progress bar leaves an empty output, and only when a step happens to be slow.
            cell.outputs = [x for x in cell.outputs if x.get("data") != {"text/html": ""}]
    nbformat.write(notebook, path)
    print(f"Ran {path.name}")
