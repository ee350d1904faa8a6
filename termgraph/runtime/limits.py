"""How much a file may ask of termgraph. docs/reference/loading.md lists these for users."""

DEEPEST = 100
LONGEST_TEXT = 10_000_000
MOST_CLAUSES = 4096
# A sheet may have as many rows and columns as Excel allows.
MOST_ROWS, MOST_COLUMNS, MOST_CELLS = 1_048_576, 16_384, 20_000_000
# In the normal forms of a lexicon's restrictions, beyond ten for each test as written.
MOST_ADDED_TESTS = 200_000
# XML packs to about a twentieth.
MOST_EXPANSION = 200
_LEAST_ALLOWANCE = 16 << 20

TOO_DEEP = f"elements are nested more than {DEEPEST} deep"
TOO_LONG = f"one text is over {LONGEST_TEXT:,} characters long"
# This limit is libxml2's own.
TOO_AMPLIFIED = "entities expand to more than 1,000,000 characters, and five times the file's size"
TOO_EXPANDED = (
    f"the archive expands to over {MOST_EXPANSION} times its size; if you trust it, unpack it first"
)


def most_unpacked(packed: int) -> int:
    return _LEAST_ALLOWANCE + MOST_EXPANSION * packed
