"""The formats that a PML schema can ask of a text."""

import pytest

from termgraph.formats.pml.atoms import has_format


@pytest.mark.parametrize(
    ("name", "good", "bad"),
    [
        ("ID", "_d3p9.34-ž", "a:x"),
        ("PMLREF", "doc1#chap2", "a#b#c"),
        ("unsignedLong", " 18446744073709551615", "18446744073709551616"),
        ("positiveInteger", "9" * 5000, "-" + "9" * 5000),
        ("int", "-0", ""),
        ("double", "-1.E4", "1e"),
        ("date", "2024-02-29Z", "2024-04-31"),
        ("dateTime", "2024-01-01T24:00:00", "2024-01-01 10:00:00"),
        ("duration", "P1YT2.5S", "P1YT"),
        ("base64Binary", "YQ==", "YQ="),
    ],
    ids=lambda value: value[:20],
)
def test_formats(name, good, bad):
    assert (has_format(good, name), has_format(bad, name)) == (True, False)
