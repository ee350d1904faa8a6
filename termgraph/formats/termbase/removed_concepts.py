"""What becomes of the parts of a concept that a command removes, and of the links to it."""

from termgraph.formats.common.terms import Term
from termgraph.formats.common.word_editor import WordEditor, described
from termgraph.schema.graph import OWNING_EDGE_TO


def merge(editor: WordEditor, source: str, target: str, near: Term) -> None:
    """Give a section or a concept what another has, except for what it has itself already."""
    edit = editor.edit
    for label in ("Text", "Trait", "Extra"):
        known = list(map(described, editor.parts([target], label)))
        for part in (x for x in editor.parts([source], label) if described(x) not in known):
            # A status of the whole concept would reach the other's terms too.
            if label == "Extra" or editor.conventions.status_of(part):
                editor.also_removed.append(described(part))
            else:
                edit.remove(OWNING_EDGE_TO[label], {"from_id": source, "to_id": part["id"]})
                edit.connect(OWNING_EDGE_TO[label], target, part["id"])
                editor.also_moved.append(described(part))
        edit.delete(part["id"] for part in editor.parts([source], label))
    _move_links(editor, source, target, near)


def _move_links(editor: WordEditor, source: str, target: str, near: Term) -> None:
    edit = editor.edit
    for own, other, word in (("from_id", "to_id", "to"), ("to_id", "from_id", "from")):
        known = {(x[other], x.get("type")) for x in edit.where("RELATES", own, [target])}
        for link in edit.where("RELATES", own, [source]):
            words = f"the link {link.get('type')} {word} {editor.name_of(link[other], near)!r}"
            if link[other] in (source, target):
                editor.also_removed.append(words)
            elif (link[other], link.get("type")) not in known:
                last = {"position": edit.next_position()} if own == "from_id" else {}
                edit.amend("RELATES", link, {own: target, **last})
                editor.also_moved.append(words)
    # A link that gives only the term finds it in its new concept, and must not be deleted.
    for edge in edit.where("NAMES", "to_id", [source]):
        edit.remove("NAMES", edge)
