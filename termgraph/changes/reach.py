"""Works out which records a change set may affect, and puts them in an excerpt's core."""

from termgraph.changes.excerpt import LINKS, Excerpt, is_header
from termgraph.changes.record_trees import WORDS
from termgraph.schema.graph import EDGE_TYPES, LABELS
from termgraph.tables.change_set import ChangeSet, RowChange
from termgraph.tables.graph import ENDS, SERIAL, Row
from termgraph.tables.mentions import MENTIONED, MENTIONING, changed_ids
from termgraph.tables.names import category_keys, name_key, name_keys
from termgraph.tables.row_source import MENTION
from termgraph.text.normalize import split_names

# A change to these tables can give a word another name or status, or make a link mean another word.
_NAMING = (
    *(*WORDS, "Form", "Trait", "Extra"),
    *("HAS_SENSE", "HAS_SUBSENSE", "DENOTES", "IN_SECTION", "HAS_FORM", "HAS_TRAIT", "HAS_EXTRA"),
)
# No other record depends on these properties.
_LOCAL = {"position", "layout", "group_position", "group_layout", "modified"}
# With more than this share of a large lexicon in it, an excerpt costs more than the whole.
_LARGEST_SHARE, _LEAST_LIMIT = 0.2, 20_000


class NeedsWholeLexicon(Exception):  # noqa: N818
    """No excerpt can show what a change does."""


def cover(excerpt: Excerpt, changes: ChangeSet) -> bool:
    """Extend an excerpt to all that these changes may affect, and say whether it has grown."""
    source, size = excerpt.source, excerpt.size
    rows = sum(map(source.next_serial, source.table_names))
    most = max(_LEAST_LIMIT, _LARGEST_SHARE * rows)
    is_entangled = excerpt.format.has_shared_parts(source.lexicon)
    if is_entangled or not excerpt.format.records_are_independent or changes.size > most:
        raise NeedsWholeLexicon
    reach = _Reach(excerpt)
    for change in changes.rows():
        reach.add(*change)
    reach.extend()
    excerpt.settle()
    if excerpt.size[1] > 2 * most:
        raise NeedsWholeLexicon
    return excerpt.size != size


class _Reach:
    def __init__(self, excerpt: Excerpt) -> None:
        self._excerpt, self._source = excerpt, excerpt.source
        self._has_sections = excerpt.format.record_label == "Concept"
        self._changed: set[str] = set()
        self._renamed: set[str] = set()
        # The nodes that have only moved within their parents.
        self._moved: set[str] = set()
        self._targets: set[str] = set()
        # The ends of derived edges.
        self._neighbours: set[str] = set()
        # TBX concepts whose sections have changed, each with the term that it is now shown by.
        self._concepts: dict[str, str | None] = {}
        self._keys: set[str] = set()
        self._category_keys: set[str] = set()
        # The file's own ids that words and concepts have lost or gained.
        self._own_ids: set[str] = set()
        # In RDF, the traits that have changed, and the owner of each new one.
        self._traits: list[RowChange] = []
        self._new_owners: dict[str, str] = {}

    def add(self, name: str, old: Row | None, new: Row | None) -> None:
        row = new or old or {}
        is_whole = not (old and new)
        different = set() if is_whole else _different(old or {}, row)
        if name in EDGE_TYPES and (is_whole or not different <= _LOCAL):
            for edge in filter(None, (old, new)):
                self._add_edge(name, edge)
        elif different == {"position"}:
            self._moved.add(row.get("id") or row["from_id"])
        elif (
            name == "Concept"
            and self._has_sections
            and not is_whole
            and different <= {"layout", "lemma"}
        ):
            self._concepts[row["id"]] = row.get("lemma")
        elif name in LABELS and (is_whole or not different <= _LOCAL):
            self._add_node(name, old, new)
        else:
            self._changed.add(row.get("id") or row["from_id"])

    def _add_edge(self, name: str, edge: Row) -> None:
        start, end = (edge[x] for x in ENDS)
        if EDGE_TYPES[name].derived:
            self._neighbours.update((start, end))
            stored = self._source.where(name, "from_id", [start])
            self._excerpt.keep(name, (x for x in stored if x["to_id"] == end))
            return
        if name == "HAS_TRAIT":
            self._new_owners[end] = start
        if name in (*LINKS, "IN_CATEGORY"):
            self._targets.add(end)
            ends = [start]
        elif self._has_sections and name in ("DENOTES", "HAS_SECTION"):
            concept, part = (end, start) if name == "DENOTES" else (start, end)
            self._concepts.setdefault(concept, None)
            ends = [part]
        else:
            ends = [start, end]
        (self._renamed if name in _NAMING else self._changed).update(ends)

    def _add_node(self, label: str, old: Row | None, new: Row | None) -> None:
        id_ = (new or old or {})["id"]
        is_implied_category = label == "Category" and not is_header(label, new or old or {})
        if label == "Trait" and "Resource" in self._source.table_names:
            self._traits.append((old, new))
        if label in ("Scheme", "FieldDefinition", "File", "Resource") or (
            label == "Category" and not is_implied_category
        ):
            raise NeedsWholeLexicon
        (self._renamed if label in _NAMING else self._changed).add(id_)
        for row in filter(None, (old, new)):
            keys = name_keys(label, row, self._source.mapping)
            (self._category_keys if label == "Category" else self._keys).update(keys)
        if label in (*MENTIONED, "Entry"):
            ids = (*changed_ids(old, new), *changed_ids(new, old))
            self._own_ids.update(id_.lstrip("#") for id_ in ids)
        if label == "Category" and old:
            self._changed.update(self._source.ends("IN_CATEGORY", "to_id", [id_]))
        if label == "Concept" and new and self._has_sections:
            self._concepts[id_] = new.get("lemma")
        if new and (value := new.get({"Trait": "value", "Sense": "subject"}.get(label, ""))):
            for name in (value, *split_names(value)):
                self._category_keys |= category_keys(name)

    def extend(self) -> None:
        excerpt, source = self._excerpt, self._source
        for label in MENTIONING if self._own_ids else ():
            self._changed.update(row["id"] for row in source.where(label, MENTION, self._own_ids))
        roots = excerpt.trees.roots({*self._changed, *self._renamed, *self._moved})
        if any(is_header(*root) for root in roots.values()):
            raise NeedsWholeLexicon
        self._reach_from_resources()
        excerpt.include(self._moved)
        if self._has_sections:
            # A concept's texts and links, unlike its traits, say nothing of its terms.
            changed = excerpt.trees.roots(self._changed)
            concepts = {id_ for id_, (label, _) in changed.items() if label == "Concept"}
            self._concepts = dict.fromkeys(concepts) | self._concepts
            self._changed = changed.keys() - concepts
        excerpt.open(self._changed)
        excerpt.open_concepts(self._concepts)
        excerpt.include_linking(self._concepts)
        keys = self._keys | excerpt.keys_of(excerpt.words_of(self._renamed))
        excerpt.watch([*self._renamed, *excerpt.named(keys, (*WORDS, "Form", "Trait"))])
        excerpt.open(excerpt.named(self._category_keys, ["Category"]))
        targets = source.find(self._targets, (*WORDS, "Category"))
        excerpt.include(self._targets | self._neighbours)
        excerpt.include_namesakes(x for x, (label, _) in targets.items() if label in WORDS)
        excerpt.open(x for x, (label, row) in targets.items() if row["stub"] or label not in WORDS)
        self._include_duplicates()

    def _reach_from_resources(self) -> None:
        """A resource's link concerns its target. Any record may show what else a resource says."""
        for old, new in self._traits:
            row = new or old or {}
            owners = self._source.ends("HAS_TRAIT", "to_id", [row["id"]])
            owners += filter(None, [self._new_owners.get(row["id"])])
            if any(x == "Resource" for x, _ in self._excerpt.trees.roots(owners).values()):
                targets = [x.get("target") for x in (old, new) if x]
                if None in targets:
                    raise NeedsWholeLexicon
                self._keys.update(name_key(x) for x in targets if x)

    def _include_duplicates(self) -> None:
        """`check` compares all the terms of two concepts that share the one they are shown by."""
        excerpt, source = self._excerpt, self._source
        opened = (x for x in excerpt.rows["Concept"] if x in excerpt.core and self._has_sections)
        for concept in {*opened, *self._concepts}:
            lemma = self._concepts.get(concept) or excerpt.rows["Concept"].get(concept, {}).get(
                "lemma"
            )
            entries = excerpt.named([name_key(lemma)], ["Entry"]) if lemma else []
            alike = source.ends("DENOTES", "from_id", source.ends("HAS_SENSE", "from_id", entries))
            if set(alike) - {concept}:
                excerpt.include_terms([concept, *alike])


def _different(old: Row, new: Row) -> set[str]:
    return {name for name in old.keys() | new.keys() if old.get(name) != new.get(name)} - {SERIAL}
