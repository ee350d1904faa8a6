"""Ladybug's tables, from the graph model."""

from termgraph.schema.graph import EDGE_TYPES, FIRST_NEW_POSITION, LABELS
from termgraph.schema.types import Property, Table

TYPES = {"string": "STRING", "boolean": "BOOLEAN", "integer": "INT64"}


def statements() -> list[str]:
    defaults = {
        "id": "concat('new-', CAST(gen_random_uuid() AS STRING))",
        # In steps of two, so that an operator can be put between two created operands.
        "position": f"{FIRST_NEW_POSITION} + 2 * nextval('created')",
        "stub": "false",
    }

    def column(prop: Property) -> str:
        default = f" DEFAULT {defaults[prop.name]}" if prop.name in defaults else ""
        return f"`{prop.name}` {TYPES[prop.type]}{default}"

    def create(kind: str, table: Table, *first: str, last: str = "") -> str:
        columns = ", ".join([*first, *map(column, table.visible)])
        return f"CREATE {kind} TABLE `{table.name}`({columns}{last})"

    found = ["CREATE SEQUENCE created"]
    found += (create("NODE", label, last=", PRIMARY KEY (id)") for label in LABELS.values())
    for edge in EDGE_TYPES.values():
        found.append(create("REL", edge, *(f"FROM `{a}` TO `{b}`" for a, b in edge.pairs)))
    return found
