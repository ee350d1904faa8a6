"""Checks a PML lexicon's instances against the schemas that were loaded with them."""

from collections.abc import Iterator
from pathlib import Path

from termgraph.errors import InputError
from termgraph.formats.base import FormatContext
from termgraph.formats.common.companions import name_key
from termgraph.formats.common.findings import Finding, finding_at
from termgraph.formats.common.record import Record
from termgraph.formats.common.to_graph import lexicon_tree
from termgraph.formats.pml.files import Files, attributes, in_head, local_name
from termgraph.formats.pml.schema import Schemas
from termgraph.formats.pml.schema_validator import Validator
from termgraph.formats.pml.writer import plain_record
from termgraph.formats.xml.layout import ATTRIBUTE_SLOT, CLOSE, SLOT
from termgraph.tables.graph import Graph
from termgraph.text.wording import quoted


class _StoredFiles(Files):
    """The files as the graph has them. None is looked for on the disk."""

    def __init__(self, graph: Graph) -> None:
        super().__init__(FormatContext.of(graph, Path("\0")))
        lexicon = _unflattened(plain_record(lexicon_tree(graph)))
        self.documents = {self.main: lexicon}
        for file in (child for child in lexicon.children if child.label == "File"):
            self.documents[self.main.with_name(file.fields["name"])] = file

    def find(self, href: str, beside: Path, *, is_schema: bool) -> Path | None:
        names = (path.name for path in self.places(href, beside, is_schema=is_schema))
        stored = {name_key(path.name): path for path in self.documents}
        keys = (name_key(name + suffix) for name in names for suffix in ("", ".gz"))
        return next((stored[key] for key in keys if key in stored), None)


def validate(graph: Graph) -> Iterator[Finding]:
    files = _StoredFiles(graph)
    schemas, missing = Schemas(files), set()
    for path in files.documents:
        root = files.root(path)
        if local_name(root) == "pml_schema":
            continue
        try:
            yield from Validator(schemas.of_instance(path)).faults(root)
        except InputError as error:
            yield finding_at(root.fields, "invalid-schema", f"{error.cause}; correct the schema")
        for reffile in in_head(root, "references", "reffile"):
            href = attributes(reffile).get("href", "")
            layer = files.find(href, path, is_schema=False)
            if layer is None and Path(href).name != graph.lexicon["file"]:
                missing.add(attributes(reffile).get("id"))
                remedy = "put it beside the instance, and load the instance again"
                message = f"the layer {quoted(href)} was not found, or is not PML; {remedy}"
                yield finding_at(reffile.fields, "missing-file", message)
    yield from _references(graph, missing)


def _references(graph: Graph, missing_layers: set[str | None]) -> Iterator[Finding]:
    stubs = graph["Construct"].filter(graph.column("Construct", "stub"))
    edges = graph.where("REFERS_TO", "to_id", stubs["id"])
    nodes = graph.find(edge[end] for edge in edges for end in ("from_id", "to_id"))
    for edge in edges:
        ref = nodes[edge["to_id"]][1]["source_id"]
        if "#" not in ref or ref.rpartition("#")[0] not in missing_layers:
            message = f"nothing has the id {quoted(ref)}; correct the reference, or remove it"
            yield finding_at(nodes[edge["from_id"]][1], "dangling-reference", message)


def _unflattened(record: Record) -> Record:
    """With an element again for each list and alternative, which only the layout holds."""
    children = sorted(map(_unflattened, record.children), key=lambda x: x.fields["position"])
    pending = (child for child in children if child.label != "File")
    stack = [Record(record.label, record.fields, [x for x in children if x.label == "File"])]
    for token in (record.fields.get("layout") or "( )").split(" ")[1:-1]:
        if token in (SLOT, ATTRIBUTE_SLOT):
            stack[-1].children.append(child := next(pending))
            for bracket in stack[1:]:
                bracket.fields.setdefault("first", child.fields.get("line"))
        elif token == CLOSE:
            fields = stack.pop().fields
            fields["line"] = fields.pop("first", fields["line"])
        elif token.startswith("("):
            place = {key: record.fields.get(key) for key in ("id", "line")}
            bracket = Record("Extra", {**place, "kind": "element", "name": token[1:]}, [])
            stack[-1].children.append(bracket)
            stack.append(bracket)
    return stack[0]
