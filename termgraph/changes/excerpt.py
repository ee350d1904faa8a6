"""A few of a lexicon's records, as a lexicon of their own that gives them the same meaning.

The *core* is what a change may alter: whole records, with their links, and the entries, concepts,
stubs and categories that those records imply. The *context* is what the core needs in order to be
read as it is in the whole file: the header, the targets of its links, and the other records that
imply the same nodes. A record of the context has only its links into the core, so it needs no
context of its own. Leaving a record out never changes a link that has found its target.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable
from itertools import islice
from operator import itemgetter

import pyarrow as pa

from termgraph.changes.record_trees import WORDS, Node, RecordTrees
from termgraph.derive.status_marks import may_be_a_mark
from termgraph.formats.registry import format_of
from termgraph.tables.change_set import ChangeSet, key_of
from termgraph.tables.graph import ENDS, SERIAL, Graph, Row, table_of
from termgraph.tables.names import NAMED, is_link_by_name, name_keys
from termgraph.tables.row_source import NAME, RowSource
from termgraph.text.languages import primary_language

LINKS = ("RELATES", "TARGET", "REFERS_TO", "NAMES")
# The derived edges that follow from the links between their two ends.
_BETWEEN_WORDS = ("BROADER", "PART_OF", "INSTANCE_OF", "SYNONYM", "ANTONYM", "TRANSLATES_TO")


class Excerpt:
    def __init__(self, source: RowSource) -> None:
        self.source = source
        self.format = format_of(source)
        self.rows: defaultdict[str, dict[str, Row]] = defaultdict(dict)
        """By table, and then by `key_of`."""
        self.core: set[str] = set()
        """The ids of the core's nodes and relations."""
        self.closed_sections: set[str] = set()
        """A TBX concept may have hundreds of terms. These sections' terms are not in the core."""
        self.trees = RecordTrees(source, self.format.record_label)
        self._has_sections = self.format.record_label == "Concept"
        self._included: set[str] = set()
        self._watched: set[str] = set()
        # Each stub or implied category of the core, with the node of the context that keeps it.
        self._mentions: dict[str, str | None] = {}
        self._settled = (0, 0)
        # The last two versions of each table, with their rows: as a rule, before and after an edit.
        self._tables: defaultdict[str, list[tuple[list[Row], pa.Table]]] = defaultdict(list)
        self._add_header()

    @property
    def size(self) -> tuple[int, int]:
        return len(self.core), sum(map(len, self.rows.values()))

    def graph(self, changes: ChangeSet | None = None) -> Graph:
        """The numbered graph, as it is or after these changes."""
        tables = {}
        for name in {*self.rows, *(changes or ())}:
            rows: dict[str, Row | None] = dict(self.rows[name])
            rows |= {key: new for key, (_, new) in changes[name].items()} if changes else {}
            if kept := sorted(filter(None, rows.values()), key=itemgetter(SERIAL)):
                tables[name] = self._table(name, kept)
        return Graph(tables)

    def _table(self, name: str, rows: list[Row]) -> pa.Table:
        for known, table in self._tables[name]:
            if known == rows:
                return table
        table = table_of(name, rows)
        self._tables[name] = [*self._tables[name][-1:], (rows, table)]
        return table

    def keep(self, name: str, rows: Iterable[Row]) -> None:
        self.rows[name].update((key_of(name, row), row) for row in rows)

    def include(self, ids: Iterable[str]) -> None:
        """Add the trees that these nodes are in to the context."""
        if not (wanted := set(ids) - self._included):
            return
        roots = {x: node for x, node in self.trees.roots(wanted).items() if x not in self._included}
        self._included.update(wanted, roots)
        sections = self._of_label(roots, "Section")
        others = (roots[x] for x in roots.keys() - sections)
        added = self._add(self.trees.rows(others, with_links=False))
        self.include(self.source.ends("HAS_SECTION", "to_id", sections))
        senses = self._of_label(roots, "Sense")
        self._follow("HAS_SENSE", "to_id", senses)
        self._follow("DENOTES", "from_id", [row["id"] for name, row in added if name == "Sense"])
        self.keep("IN_SECTION", self.source.where("IN_SECTION", "from_id", senses))
        self._follow("SUBCATEGORY_OF", "from_id", self._of_label(roots, "Category"))
        self._follow("HAS_CATEGORY", "to_id", self._of_label(roots, "Category"))

    def include_terms(self, concepts: Iterable[str]) -> None:
        self.include(self.source.ends("DENOTES", "to_id", concepts))

    def open(self, ids: Iterable[str]) -> None:
        """Add the trees that these nodes are in to the core. A word takes its senses along."""
        roots = self.trees.roots(ids)
        entries = () if self.format.record_label == "Entry" else self._of_label(roots, "Entry")
        concepts = self._of_label(roots, "Concept")
        senses = self.source.ends("HAS_SENSE", "from_id", entries)
        senses += self.source.ends("DENOTES", "to_id", concepts)
        is_in_an_entry = self.format.has_synsets
        roots |= self.trees.roots(senses) if is_in_an_entry else self.source.find(senses, ["Sense"])
        if self._has_sections:
            sections = self.source.ends("IN_SECTION", "from_id", self._of_label(roots, "Sense"))
            sections += self.source.ends("HAS_SECTION", "from_id", concepts)
            sections += self._of_label(roots, "Section")
            self.open_concepts(concepts, sections)
        self._open({id_: node for id_, node in roots.items() if node[0] != "Section"})

    def open_concepts(self, concepts: Iterable[str], sections: Iterable[str] = ()) -> None:
        """Add TBX concepts to the core, with only some of their terms.

        They are the terms in the languages of `sections`, and those in the file's main language,
        since a concept is shown by one of these. If it has no such term, they are all its terms.
        """
        source = self.source
        main = primary_language(source.lexicon.get("admin_lang"))
        wanted = {concept: {main} for concept in concepts}
        edges = source.where("HAS_SECTION", "to_id", set(sections) - self._opened_sections())
        named = source.find((edge["to_id"] for edge in edges), ["Section"])
        for edge in edges:
            lang = primary_language(named[edge["to_id"]][1].get("lang"))
            wanted.setdefault(edge["from_id"], {main}).add(lang)
        roots = source.find(wanted, ["Concept"])
        edges = source.where("HAS_SECTION", "from_id", roots)
        self.closed_sections.update({edge["to_id"] for edge in edges} - self.core)
        self._open(roots)
        opened = []
        for edge in (x for x in edges if x["to_id"] in self.closed_sections):
            shown_in = roots[edge["from_id"]][1].get("lang")
            lang = primary_language(self.rows["Section"][edge["to_id"]].get("lang"))
            if (
                self.format.needs_whole_concepts
                or lang in wanted[edge["from_id"]]
                or not shown_in
                or primary_language(shown_in) != main
            ):
                opened.append(edge["to_id"])
        self.closed_sections.difference_update(opened)
        parts = self.trees.rows(source.find(opened, ["Section"]).values(), with_links=True)
        self.core.update(row["id"] for _, row in self._add(parts) if "id" in row)
        self._open(source.find(source.ends("IN_SECTION", "to_id", opened), ["Sense"]))

    def watch(self, ids: Iterable[str]) -> None:
        """Add words to the core, and every link that leads to them to the context."""
        self.open(wanted := set(ids) - self._watched)
        self._watched |= wanted
        words = self.words_of(wanted)
        self.include_linking([*words, *self.source.ends("DENOTES", "from_id", words)])

    def include_linking(self, ids: Collection[str]) -> None:
        self.include(x for name in LINKS for x in self.source.ends(name, "to_id", ids))

    def words_of(self, ids: Iterable[str]) -> set[str]:
        """The entries, senses and concepts of the trees that these nodes are in."""
        words = {id_ for id_, (label, _) in self.trees.roots(ids).items() if label in WORDS}
        words.update(self.source.ends("HAS_SENSE", "to_id", words))
        level = self.source.ends("HAS_SENSE", "from_id", words)
        while level:
            words.update(level)
            level = self.source.ends("HAS_SUBSENSE", "from_id", level)
        return words

    def keys_of(self, ids: Iterable[str]) -> set[str]:
        nodes = self.source.find(ids, NAMED).values()
        return {key for label, row in nodes for key in name_keys(label, row, self.source.mapping)}

    def named(self, keys: Iterable[str], labels: Iterable[str] = NAMED) -> list[str]:
        """The ids of the nodes that have these name keys."""
        wanted = set(keys)
        return [row["id"] for x in labels for row in self.source.where(x, NAME, wanted)]

    def include_namesakes(self, ids: Iterable[str]) -> None:
        """Add to the context all that a reference to one of these nodes could also mean."""
        own = set(ids)
        keys = self.keys_of([*own, *self.source.ends("HAS_SENSE", "to_id", own)])
        found = self.named(keys, (*WORDS, "Form"))
        self.include([*found, *self.source.ends("HAS_SENSE", "from_id", found)])

    def settle(self) -> None:
        """Add what depends on the whole core. Call this after the last node has been added."""
        while self._settled != self.size:
            self._settled = self.size
            for id_, mention in list(self._mentions.items()):
                if mention == id_ or mention in self.core:
                    self._add_mention(id_)
            if self._settled == self.size:
                self._add_links_into_core()
                self._settled = self.size

    def _add_header(self) -> None:
        """Add the header, without the elements of the ranges that only need to be named."""
        self._add(self.trees.rows([("Lexicon", self.source.lexicon)], with_links=True))
        self._included.update(id_ for name in ("Lexicon", "Scheme") for id_ in self.rows[name])
        elements: list[Row] = []
        for scheme in self.rows["Scheme"].values():
            edges = self.source.each("HAS_CATEGORY", "from_id", scheme["id"])
            # One element shows that the file defines the range.
            elements += islice(edges, None if self._gives_meaning(scheme) else 1)
        self.include(edge["to_id"] for edge in elements)
        self._follow("HAS_RESOURCE", "from_id", [self.source.lexicon["id"]])

    def _gives_meaning(self, scheme: Row) -> bool:
        """Whether a range's labels can say what a relation, a part of speech or a status is."""
        name, mapping = scheme.get("name") or "", self.source.mapping
        uses = ("relations", "parts-of-speech")
        return may_be_a_mark(name, mapping) or any(mapping.is_range_of(x, name) for x in uses)

    def _open(self, roots: dict[str, Node]) -> None:
        """Add these very trees to the core, with the nodes that they imply and their context."""
        self.include(roots)
        # A category with an element of its own is in the header.
        new = {x: node for x, node in roots.items() if x not in self.core and not is_header(*node)}
        if not new:
            return
        found: defaultdict[str, list[Row]] = defaultdict(list)
        for name, row in self.trees.rows(new.values(), with_links=True, without="Section"):
            found[name].append(row)
        for name, rows in found.items():
            self.keep(name, rows)
            self.core.update(row["id"] for row in rows if "id" in row)
        self.core.update(self.source.ends("HAS_SECTION", "from_id", self._of_label(new, "Concept")))
        self._open_links(found)
        self._open_implied(new, found)

    def _open_links(self, found: dict[str, list[Row]]) -> None:
        def ids(*labels: str) -> list[str]:
            return [row["id"] for label in labels for row in found[label]]

        traits = [x["id"] for x in found["Trait"] if is_link_by_name(x, self.source.mapping)]
        self.include_namesakes(traits)
        targets = [edge["to_id"] for edge in found["RELATES"]]
        self.include(targets)
        for name, starts in (
            ("TARGET", ids("Transfer")),
            ("REFERS_TO", ids("Form")),
            ("NAMES", traits),
            ("IN_CATEGORY", ids("Entry", "Sense", "Form")),
        ):
            targets += self._follow(name, "from_id", starts)
        nodes = self.source.find(targets, (*WORDS, "Category"))
        self._open(
            {x: node for x, node in nodes.items() if node[1]["stub"] or node[0] not in WORDS}
        )

    def _open_implied(self, roots: dict[str, Node], found: dict[str, list[Row]]) -> None:
        source, senses = self.source, self._of_label(roots, "Sense")
        stubs = [id_ for id_, (label, row) in roots.items() if row["stub"] and label in WORDS]
        categories = self._of_label(roots, "Category")
        self._mentions |= {id_: id_ for id_ in (*stubs, *categories)}
        self.include_namesakes(stubs)
        self.include(self.named(self.keys_of(categories), ["Category"]))
        self._open(source.find(source.ends("HAS_SENSE", "to_id", senses), ["Entry"]))
        siblings = source.ends("HAS_SENSE", "from_id", self._of_label(roots, "Entry"))
        self.include(siblings := [x for x in siblings if x not in self.core])
        self._open({x: node for x, node in source.find(siblings, WORDS).items() if node[1]["stub"]})
        if not self._has_sections:
            concepts = source.ends("DENOTES", "from_id", (row["id"] for row in found["Sense"]))
            self._open(source.find(concepts, ["Concept"]))
            self.include_terms(row["id"] for row in found["Concept"])

    def _add_mention(self, id_: str) -> None:
        """A stub or a category stays in the lexicon for as long as any record mentions it."""
        self._mentions[id_] = None
        for name in (*LINKS, "IN_CATEGORY", "SUBCATEGORY_OF"):
            starts = (edge["from_id"] for edge in self.source.each(name, "to_id", id_))
            if first := next((start for start in starts if start not in self.core), None):
                self._mentions[id_] = first
                self.include([first])
                stubs = self.source.find([first], WORDS)
                self._open({x: node for x, node in stubs.items() if node[1]["stub"]})

    def _add_links_into_core(self) -> None:
        source = self.source
        held = {id_ for label in (*WORDS, "Form") for id_ in self.rows[label]}
        words, context = held & self.core, held - self.core
        members = source.where("IN_CATEGORY", "from_id", context)
        self.keep("IN_CATEGORY", (edge for edge in members if edge["to_id"] in self.core))
        for name in _BETWEEN_WORDS:
            edges = (edge for end in ENDS for edge in source.where(name, end, words))
            self.keep(name, (x for x in edges if x["from_id"] in held and x["to_id"] in held))
        for name in ("RELATES", "REFERS_TO"):
            edges = (x for x in source.where(name, "to_id", words) if x["from_id"] in context)
            self.keep(name, edges)
        links = source.find(self.rows["RELATES"].keys() - self.core, ["Relation"])
        for name, owning, label in (
            ("TARGET", "HAS_TRANSFER", "Transfer"),
            ("NAMES", "HAS_TRAIT", "Trait"),
        ):
            leading = {edge["from_id"]: edge for edge in source.where(name, "to_id", words)}
            owners = [x for x in source.where(owning, "to_id", leading) if x["from_id"] in context]
            self.keep(owning, owners)
            self.keep(name, (leading[edge["to_id"]] for edge in owners))
            links |= source.find((edge["to_id"] for edge in owners), [label])
        self._add(self.trees.rows(links.values(), with_links=True))

    def _follow(self, edge_type: str, start: str, ids: Iterable[str]) -> list[str]:
        """Add some edges, and include the nodes at their other ends. Returns those nodes' ids."""
        edges = self.source.where(edge_type, start, ids)
        self.keep(edge_type, edges)
        self.include(ends := [edge[ENDS[start == "from_id"]] for edge in edges])
        return ends

    def _add(self, rows: Iterable[tuple[str, Row]]) -> list[tuple[str, Row]]:
        for name, row in (added := list(rows)):
            self.rows[name][key_of(name, row)] = row
        return added

    def _opened_sections(self) -> set[str]:
        return (self.rows["Section"].keys() & self.core) - self.closed_sections

    @staticmethod
    def _of_label(nodes: dict[str, Node], label: str) -> list[str]:
        return [id_ for id_, node in nodes.items() if node[0] == label]


def is_header(label: str, row: Row) -> bool:
    """Whether the root of a tree is the lexicon itself, or an element of one of its ranges."""
    return label not in (*WORDS, "Section", "Resource") and (
        label != "Category" or "position" in row
    )
