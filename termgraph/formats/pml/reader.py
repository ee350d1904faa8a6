"""Reads a PML instance into the graph, with its schemas and the layers that it refers to."""

from pathlib import Path

from termgraph.formats.base import FormatContext
from termgraph.formats.common.implied_nodes import imply
from termgraph.formats.common.record import Record
from termgraph.formats.common.to_graph import Assembler, file_name
from termgraph.formats.pml.constructs import USE, Typer
from termgraph.formats.pml.entries import add_entries
from termgraph.formats.pml.files import Files, attributes, in_head
from termgraph.formats.pml.schema import Schemas
from termgraph.formats.pml.trees import add_words
from termgraph.formats.xml.parser import root_of
from termgraph.identity.new_ids import Ids
from termgraph.tables.graph import Graph, Row

NAMESPACE = "http://ufal.mff.cuni.cz/pdt/pml/"


def read(ctx: FormatContext) -> Graph:
    files = Files(ctx)
    aliases = _type_instances(ctx, files)
    assembler = _Assembler(ctx)
    for path, document in files.documents.items():
        document.label = "Lexicon" if path == files.main else "File"
        for written in ctx.written_records("" if path == files.main else path.name) or ():
            # Every element is written as an Extra.
            document.adopt_ids(written, any_label=True)
        assembler.index(path, document)
    assembler.resolve(aliases)
    roots = [child for path in aliases for child in files.documents[path].children]
    dependencies = add_words(roots, assembler.knit, ctx.mapping)

    lexicon = assembler.add_lexicon(files.documents.pop(files.main), "pml")
    for position, (path, document) in enumerate(files.documents.items()):
        document.fields |= {"name": file_name(path), "position": position}
        id_ = assembler.ids.named("file", path.name, document.ids.get("id"))
        assembler.add_owned(document, id_, "Lexicon", lexicon)
    for edge_type, pairs in (("REFERS_TO", assembler.references), ("DEPENDS_ON", dependencies)):
        for source, target in pairs:
            assembler.builder.connect(edge_type, source.fields["id"], target.fields["id"])
    if ctx.mapping.constructs:
        add_entries(roots, ctx, assembler.builder)
    return assembler.builder.finish()


def _type_instances(ctx: FormatContext, files: Files) -> dict[Path, dict[str, Path | None]]:
    """Returns each instance, with the layer that each of its aliases names, if that was found."""
    schemas, pending = Schemas(files), [files.main]
    aliases: dict[Path, dict[str, Path | None]] = {}
    while pending:
        path = pending.pop(0)
        if path in aliases:
            continue
        root, schema = files.root(path), schemas.of_instance(path)
        aliases[path] = {}
        for reffile in in_head(root, "references", "reffile"):
            href = attributes(reffile).get("href", "")
            layer = files.find(href, path, is_schema=False)
            if layer is None or root_of(layer).namespace != NAMESPACE:
                ctx.notices.add(
                    "a layer was not found, or is not PML, "
                    "so references to it lead to placeholders (stubs)",
                    href,
                )
                layer = None
            aliases[path][attributes(reffile).get("id", "")] = layer
            pending += [layer] if layer else []
        notices = ctx.notices if path == files.main else ctx.notices.companion(path.name)
        Typer(schema, notices).type_root(root)
    return aliases


class _Assembler(Assembler):
    def __init__(self, ctx: FormatContext) -> None:
        super().__init__(ctx)
        self.references: dict[tuple[Record, Record], None] = {}
        self.knit: dict[Record, list[Record]] = {}
        self._named: dict[tuple[Path | None, str], Record] = {}
        self._links: list[tuple[Path, Record, Row, bool]] = []
        self._stub_ids = Ids(ctx.lexicon)

    def index(self, path: Path, construct: Record) -> None:
        """Note the ids and the references in a construct, and in all below it."""
        fields = construct.fields
        for child in construct.children:
            if child.label == "Construct":
                self.index(path, child)
            use, value = child.fields.pop(USE, None), (child.fields.get("value") or "").strip()
            if use == "#ID" and value:
                imply(fields, source_id=value)
                if self._named.setdefault((path, value), construct) is not construct:
                    self.notices.add(
                        "an id is repeated, so references go to the first element that has it",
                        f"{value} in {path.name}",
                    )
            elif use == "#ORDER":
                fields["ordinal"] = value
            elif use in ("#KNIT", "reference") and value:
                self._links.append((path, construct, child.fields, use == "#KNIT"))

    def resolve(self, aliases: dict[Path, dict[str, Path | None]]) -> None:
        for path, source, trait, is_knit in self._links:
            ref = trait["value"].strip()
            alias, mark, name = ref.rpartition("#")
            layer = aliases[path].get(alias) if mark else path
            if (layer, name) not in self._named:
                if layer or alias not in aliases[path]:
                    self.notices.add(
                        "a reference names an unknown id, "
                        "so its target is only a placeholder (stub)",
                        f"{ref} in {path.name}",
                    )
                layer, name = None, ref
            if (layer, name) not in self._named:
                stub = {"id": self._stub_ids.named("ref", ref), "source_id": ref, "stub": True}
                self.builder.add("Construct", stub)
                self._named[layer, name] = Record("Construct", stub, [])
            self.references[source, self._named[layer, name]] = None
            if is_knit:
                self.knit.setdefault(source, []).append(self._named[layer, name])

    def add_node(self, record: Record, id_: str) -> None:
        for number, (name, value) in enumerate(record.fields.pop("constants", {}).items()):
            trait = {"id": f"{id_}.constant-{number}", "name": name, "value": value}
            self.builder.add("Trait", trait)
            self.builder.connect("HAS_TRAIT", id_, trait["id"])
        super().add_node(record, id_)

    def add_child(self, record: Record, parent: str, owner_label: str, owner: str) -> None:
        id_ = self.named_id("construct", record.fields.get("source_id"), record, parent)
        self.add_owned(record, id_, owner_label, owner)
