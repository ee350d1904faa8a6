"""Completes a user's edit of a wordnet."""

from termgraph.errors import EditError
from termgraph.formats.wn_lmf.header import UNKNOWN_POS, required_fields
from termgraph.formats.wn_lmf.ids import id_from, rewrite_lists
from termgraph.formats.wn_lmf.wordnets import RECORD_LABELS
from termgraph.runtime.file_names import unique_name
from termgraph.tables.graph import Row, rows_of
from termgraph.tables.mentions import changed_ids
from termgraph.tables.row_source import RowSource
from termgraph.tables.working_copy import WorkingCopy
from termgraph.text.wording import quoted


def complete_edit(edit: WorkingCopy) -> None:
    if edit.find((edge["to_id"] for edge in edit.created("RELATES")), ["Entry"]):
        raise EditError("in WN-LMF, a relation leads to a Sense or a Concept")
    _follow_wordnets(edit)
    _complete_entries(edit)
    _give_synsets(edit)
    _complete_synsets(edit)
    _give_ids(edit)
    _follow_members(edit)
    changes = (pair for label in ("Entry", "Sense") for pair in edit.changes[label].values())
    if moves := {old: new for pair in changes for old, new in changed_ids(*pair).items()}:
        rewrite_lists(edit, lambda id_: moves.get(id_, id_))


def _follow_wordnets(edit: WorkingCopy) -> None:
    """Entries and synsets name their wordnet by its id."""
    for old, new in edit.changes["Scheme"].values():
        if not old or (new and new.get("name") == old.get("name")):
            continue
        for label in RECORD_LABELS:
            for row in edit.graph.where(label, "wordnet", [old.get("name")]):
                if not new:
                    fault = f"the wordnet {quoted(old.get('name'))} has entries or synsets"
                    raise EditError(f"{fault}; delete them too")
                edit.update(label, row["id"], wordnet=new.get("name"))


def _complete_entries(edit: WorkingCopy) -> None:
    for old, new in edit.changed("Sense"):
        entries = edit.ends("HAS_SENSE", "to_id", [new["id"]])
        is_alone = len(edit.where("HAS_SENSE", "from_id", entries)) == 1
        if is_alone and new.get("pos") not in (None, old.get("pos")):
            edit.update("Entry", entries[0], pos=new["pos"])
    for old, new in edit.changed("Entry"):
        if old.get("lang") != new.get("lang") and old.get("wordnet") == new.get("wordnet"):
            edit.update("Entry", new["id"], wordnet=_wordnet_for(edit, new.get("lang")))
    for entry in (x for x in edit.created("Entry") if not x["stub"]):
        senses = edit.where("Sense", "id", edit.ends("HAS_SENSE", "from_id", [entry["id"]]))
        pos = next(filter(None, (x.get("pos") for x in (entry, *senses))), UNKNOWN_POS)
        wordnet = entry.get("wordnet") or _wordnet_for(edit, entry.get("lang"))
        edit.update("Entry", entry["id"], pos=pos, wordnet=wordnet)


def _wordnet_for(edit: WorkingCopy, lang: str | None) -> str | None:
    """Return the id of the first wordnet in a language. If there is none, it is made."""
    wordnets = rows_of(edit.graph.records("Scheme"))
    if not lang and len({x.get("lang") for x in wordnets}) != 1:
        raise EditError("in WN-LMF, an Entry needs a lang, which says what wordnet it is in")
    if found := [x for x in wordnets if not lang or x.get("lang") == lang]:
        return found[0].get("name")
    label = edit.lexicon["name"]
    name = id_from(label, str(lang))
    wordnet = edit.create(
        "Scheme", {"name": name, "lang": lang}, ("HAS_SCHEME", edit.lexicon["id"])
    )
    for field, value in required_fields(label).items():
        edit.create("Trait", {"name": field, "value": value}, ("HAS_TRAIT", wordnet))
    edit.notices.add("a wordnet is added, with no licence, email or version", repr(name))
    return name


def _give_synsets(edit: WorkingCopy) -> None:
    """Each sense must have a synset."""
    ids = [x["id"] for x in edit.created("Sense")] + [x["from_id"] for x in edit.deleted("DENOTES")]
    for sense in edit.where("Sense", "id", dict.fromkeys(ids)):
        if not sense["stub"] and not edit.where("DENOTES", "from_id", [sense["id"]]):
            edit.connect("DENOTES", sense["id"], edit.create("Concept", {}))


def _complete_synsets(edit: WorkingCopy) -> None:
    """A new synset has the wordnet and the part of speech of its first word."""
    for synset in (x for x in edit.created("Concept") if not x["stub"]):
        senses = edit.where("Sense", "id", edit.ends("DENOTES", "to_id", [synset["id"]]))
        senses.sort(key=lambda sense: sense.get("position", 0))
        first = next(iter(_entries_of(edit, [sense["id"] for sense in senses[:1]])), {})
        own = {name: synset.get(name) or first.get(name) for name in ("wordnet", "pos")}
        edit.update("Concept", synset["id"], **own)
    for old, new in edit.changed("Concept"):
        if new.get("universal_id") and not old.get("universal_id"):
            edit.update("Concept", new["id"], ili=None)


def _give_ids(edit: WorkingCopy) -> None:
    for label in ("Entry", "Sense", "Concept"):
        for row in (x for x in edit.created(label) if not x.get("source_id")):
            records = _entries_of(edit, [row["id"]]) if label == "Sense" else [row]
            names = (record.get(name) for record in records for name in ("wordnet", "lemma"))
            edit.update(label, row["id"], source_id=id_from(*filter(None, names), unique_name()))


def _follow_members(edit: WorkingCopy) -> None:
    """A synset's `members` names its senses, or in some files their entries."""
    moved = [x["to_id"] for x in (*edit.created("HAS_SENSE"), *edit.deleted("HAS_SENSE"))]
    synsets = [x["to_id"] for x in (*edit.created("DENOTES"), *edit.deleted("DENOTES"))]
    synsets += edit.ends("DENOTES", "from_id", moved)
    for synset in edit.where("Concept", "id", dict.fromkeys(synsets)):
        listed = (synset.get("members") or "").split()
        names_entries = not _members(edit.base, synset, of_entries=True).keys().isdisjoint(listed)
        old, new = (_members(x, synset, of_entries=names_entries) for x in (edit.base, edit))
        kept = [x for x in listed if x in new or x not in old]
        added = [x for x in new if x not in old and x not in listed]
        if listed and kept + added != listed:
            edit.update("Concept", synset["id"], members=" ".join(kept + added) or None)


def _members(source: RowSource, synset: Row, *, of_entries: bool) -> dict[str, None]:
    """The ids that the file gives to a synset's senses, or to their entries, in order."""
    senses = source.ends("DENOTES", "to_id", [synset["id"]])
    rows = _entries_of(source, senses) if of_entries else source.where("Sense", "id", senses)
    return dict.fromkeys(row["source_id"] for row in rows if row.get("source_id"))


def _entries_of(source: RowSource, senses: list[str]) -> list[Row]:
    return source.where("Entry", "id", source.ends("HAS_SENSE", "to_id", senses))
