"""The editor of the formats in which a translation is a transfer to another word."""

from abc import abstractmethod

from termgraph.formats.common.terms import Term, terms_named
from termgraph.formats.common.word_editor import Replaced, WordEditor, in_language
from termgraph.text.normalize import normalize_space


class TransferEditor(WordEditor):
    @abstractmethod
    def target_of_transfer(self, source: Term, word: str, lang: str) -> Term:
        """The word that a new transfer leads to, which may be a new stub."""

    def define(self, stub: Term) -> Term:
        """Make a stub an entry of the file, so that the links which name it have their word."""
        self.edit.update("Sense", stub.id, stub=False, position=self.edit.next_position())
        self.edit.update("Entry", stub.entry, stub=False)
        return stub

    def redirect(self, transfer: str, target: Term) -> None:
        """Make a transfer lead to another word. It keeps its restrictions and its notes."""
        old = self.edit.where("TARGET", "from_id", [transfer])
        for edge in old:
            self.edit.remove("TARGET", edge)
        self.edit.connect("TARGET", transfer, target.id)
        self._drop_unused_stubs([edge["to_id"] for edge in old])

    def set_translations(self, term: Term, lang: str, words: list[str], *, keep: bool) -> Replaced:
        transfers = []
        for transfer in self.parts([term.id], "Transfer"):
            for id_ in self.edit.ends("TARGET", "from_id", [transfer["id"]]):
                for target in terms_named(self.edit, id_, with_stubs=True):
                    word = normalize_space(self.headword(target))
                    transfers.append(transfer | {"word": word, "lang": self.language(target)})
        transfers = in_language(transfers, lang)
        lang = transfers[0]["lang"] if transfers else lang
        old = [transfer["word"] for transfer in transfers]
        targets = [self.target_of_transfer(term, x, lang) for x in words if x not in old]
        for target in targets:
            self.edit.connect("TARGET", self.new_part(term.id, "Transfer"), target.id)
        gone = [] if keep else [x for x in transfers if x["word"] not in words]
        for transfer in gone:
            if self.edit.where("HAS_CONDITION", "from_id", [transfer["id"]]):
                self.also_removed.append(f"the restriction on {transfer['word']!r}")
        self.delete(transfer["id"] for transfer in gone)
        kept = [x["word"] for x in transfers if x not in gone]
        return Replaced(old, [*kept, *map(self.headword, targets)], lang)
