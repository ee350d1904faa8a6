"""How much a file may ask of termgraph. docs/promises.md lists these for users."""

DEEPEST = 100
LONGEST_TEXT = 10_000_000
LONGEST_ENTITY = 1_000_000
MOST_ENTITY_TEXT = 50_000_000
MOST_CLAUSES = 4096
# In the normal forms of a lexicon's restrictions, beyond ten for each test as written.
MOST_ADDED_TESTS = 200_000
# XML packs to about a twentieth.
MOST_EXPANSION = 200
_LEAST_ALLOWANCE = 16 << 20

TOO_DEEP = f"elements are nested more than {DEEPEST} deep"
TOO_LONG = f"one text is over {LONGEST_TEXT:,} characters long"
TOO_EXPANDED = (
    f"the archive expands to over {MOST_EXPANSION} times its size; if you trust it, unpack it first"
)


def most_unpacked(packed: int) -> int:
    return _LEAST_ALLOWANCE + MOST_EXPANSION * packed
