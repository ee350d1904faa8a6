"""Finds the nouns of treebanks in their sentences. docs/performance.md has the method.

The treebanks are the work of the contributors to Universal Dependencies. Their lemmas say which
sentences hold each noun.
"""

import os
import re
import sys
import tempfile
from pathlib import Path

import termgraph

# The number of a sentence, and a lemma in lower case.
Found = set[tuple[int, str]]


class Treebank:
    def __init__(self, file: Path) -> None:
        self.lang = file.name.partition("_")[0]
        self.sentences: list[str] = []
        words = []
        for line in file.read_text("utf-8").splitlines():
            cells = line.split("\t")
            if line.startswith("# text = "):
                self.sentences.append(line.removeprefix("# text = "))
            elif cells[0].isdigit():
                words.append((len(self.sentences), cells[2].replace("#", ""), cells[3]))
        nouns = (lemma for _, lemma, pos in words if pos == "NOUN")
        self.nouns = {noun.lower(): noun for noun in nouns if noun.isalpha() and len(noun) > 3}
        self.right = {(n, lemma.lower()) for n, lemma, _ in words if lemma.lower() in self.nouns}

    def by_whole_words(self) -> Found:
        lines = enumerate(self.sentences, 1)
        words = ((n, word) for n, line in lines for word in re.findall(r"\w+", line.lower()))
        return {(n, word) for n, word in words if word in self.nouns}

    def by_scan(self) -> Found:
        with tempfile.TemporaryDirectory() as folder, termgraph.open(Path(folder, "s")) as store:
            glossary = Path(folder, "nouns.csv")
            glossary.write_text("\n".join(["Term", *self.nouns.values()]), "utf-8")
            store.load(glossary, columns=f"Term={self.lang}")
            rows = store.scan(text="\n".join(self.sentences), lang=self.lang, all=True)
        return {(row["line"], row["lemma"].lower()) for row in rows}

    def precision_and_recall(self, found: Found) -> tuple[float, float]:
        return len(found & self.right) / len(found), len(found & self.right) / len(self.right)


def main(*names: str) -> None:
    files = list(map(Path, names)) or Path(os.environ["TERMGRAPH_CORPUS"]).glob(
        "treebanks/*.conllu"
    )
    print("| Treebank | Nouns | Whole words: precision | Recall | scan: precision | Recall |")
    print(f"|---|{'---:|' * 5}")
    for file in sorted(files):
        treebank = Treebank(file)
        ways = (treebank.by_whole_words(), treebank.by_scan())
        figures = (f"{x:.3f}" for found in ways for x in treebank.precision_and_recall(found))
        print(f"| {file.stem} | {len(treebank.nouns):,} | {' | '.join(figures)} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
