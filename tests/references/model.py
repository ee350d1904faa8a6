"""The reference of the graph, its ontology and the codes of `check`, and the example format."""

from support import ROOT

from termgraph.checks.codes import CODES
from termgraph.rdf.ontology import definitions
from termgraph.rdf.vocabulary import shortened
from termgraph.schema import graph
from termgraph.schema.types import PropertyKind


def _properties(properties):
    lines = ["| Property | Meaning |", "|---|---|"]
    for prop in properties:
        notes = [prop.type] * (prop.type != "string") + ["read-only"] * (
            prop.kind is PropertyKind.COMPUTED
        )
        notes += ["derived"] * (prop.kind is PropertyKind.DERIVED)
        note = f" ({', '.join(notes)})" if notes else ""
        lines.append(f"| `{prop.name}`{note} | {prop.doc} |")
    return "\n".join(lines) if properties else ""


def graph_model():
    common = [prop for prop in graph.COMMON if prop.kind is not PropertyKind.HIDDEN]
    parts = ["## Every node", _properties(common), "## Nodes"]
    for label in graph.LABELS.values():
        own = [prop for prop in label.visible if prop not in common]
        parts += f"### {label.name}", label.doc + " Derived." * label.derived, _properties(own)
    for title, derived in (("Stated edges", False), ("Derived edges", True)):
        lines = ["| Edge | From | To | Meaning |", "|---|---|---|---|"]
        for edge in (edge for edge in graph.EDGE_TYPES.values() if edge.derived == derived):
            ends = (", ".join(dict.fromkeys(end)) for end in zip(*edge.pairs, strict=True))
            lines.append(f"| `{edge.name}` | {' | '.join(ends)} | {edge.doc} |")
        parts += f"## {title}", "\n".join(lines)
    parts += "## Properties of RELATES", _properties(graph.EDGE_TYPES["RELATES"].visible)
    return "\n\n".join(filter(None, parts)) + "\n"


def ontology():
    lines = ["| Term | Meaning |", "|---|---|"]
    lines += (f"| `{shortened(name)}` | {doc} |" for name, (_, doc) in definitions().items())
    return "\n".join(lines) + "\n"


def codes():
    lines = ["| Code | Severity | Meaning |", "|---|---|---|"]
    lines += (
        f"| `{code}` | {severity} | {meaning} |" for code, (severity, meaning) in CODES.items()
    )
    return "\n".join(lines) + "\n"


def example_format():
    code = (ROOT / "docs/add-a-format/termgraph_wordlist/__init__.py").read_text("utf-8")
    return f"```python\n{code}```\n"
