"""The short cut for a record that fills its layout gives what the ordinary writer gives."""

import tempfile
from pathlib import Path
from unittest.mock import patch

import pytest
from documents import documents
from hypothesis import given, settings
from support import rewrite, saved

from termgraph.formats.xml.fast_write import LayoutFormat


@settings(max_examples=settings().max_examples // 2)
@given(documents)
@pytest.mark.slow
def test_both_write_the_same_bytes(text):
    with tempfile.TemporaryDirectory() as folder:
        file = saved(text, f"{folder}/in.xml")
        quick = rewrite(file, Path(folder, "quick.xml")).read_bytes()
        with patch.object(LayoutFormat, "of", return_value=None):
            assert quick == rewrite(file, Path(folder, "plain.xml")).read_bytes()
