"""Makes entries and senses of the constructs that a mapping's `[constructs]` names."""

from collections.abc import Iterator

from termgraph.formats.base import FormatContext
from termgraph.formats.common.implied_nodes import ImpliedNodes
from termgraph.formats.common.record import Record
from termgraph.identity.new_ids import Ids
from termgraph.tables.builder import GraphBuilder

# A sense has the id of its construct, and then this.
SENSE_SUFFIX = ".sense"
_TEXTS = ("gloss", "definition", "example", "note")


def add_entries(roots: list[Record], ctx: FormatContext, builder: GraphBuilder) -> None:
    paths = ctx.mapping.constructs
    words = ImpliedNodes(builder, Ids(ctx.lexicon))
    found = [chain for root in roots for chain in _chains(root, paths["entry"], ())]
    if not found:
        ctx.notices.add(
            "no construct has the name that the mapping gives for entries", paths["entry"]
        )
    for chain in found:
        id_, line = chain[0].fields["id"] + SENSE_SUFFIX, chain[0].fields["line"]
        lemma, pos, reading, subject = (
            _inherited(chain, paths.get(key)) for key in ("lemma", "pos", "reading", "subject")
        )
        if lemma is None:
            ctx.notices.add(
                "an entry has no lemma, so it is kept as a Construct and not as a word",
                paths["lemma"],
                line,
            )
            continue
        keys = {"pos": pos, "reading": reading, "subject": subject}
        builder.add("Sense", {"id": id_, "line": line, **keys})
        words.add_entry(id_, {"lemma": lemma, "lang": paths.get("lang")}, pos)
        words.add_subjects(id_, [subject])
        texts = (
            (kind, v) for kind in _TEXTS if kind in paths for v in _values(chain[0], paths[kind])
        )
        for position, (kind, value) in enumerate(texts):
            lang = paths.get("lang" if kind == "example" else "gloss-lang")
            text = {"id": f"{id_}.{position}", "position": position, "kind": kind}
            builder.add("Text", text | {"value": value, "lang": lang})
            builder.connect("HAS_TEXT", id_, f"{id_}.{position}")


def _chains(record: Record, name: str, above: tuple[Record, ...]) -> Iterator[tuple[Record, ...]]:
    """Each construct of this name or type, followed by those around it."""
    if record.label == "Construct":
        chain = (record, *above)
        if name in (record.fields["name"], record.fields["type"]):
            yield chain
        for child in record.children:
            yield from _chains(child, name, chain)


def _inherited(chain: tuple[Record, ...], path: str | None) -> str | None:
    values = (value for construct in chain if path for value in _values(construct, path))
    return next(values, None)


def _values(construct: Record, path: str) -> Iterator[str]:
    """The values at `a/b`. That of a sequence is the name of its first element."""
    level = [construct]
    for name in path.split("/"):
        level = [x for record in level for x in _typed(record) if x.fields["name"] == name]
    for record in level:
        if record.fields.get("kind") == "sequence":
            yield from (child.fields["name"] for child in _typed(record)[:1])
        elif value := (record.fields.get("value") or "").strip():
            yield value


def _typed(record: Record) -> list[Record]:
    return [child for child in record.children if child.label != "Extra"]
