"""Princeton WordNet 3.0 as OLIF and LIFT for termgraph and as WN-LMF for wn, with the same content.

Each word of a synset is a sense with the synset's gloss. Relations join the first words.
"""

import re
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple
from xml.sax.saxutils import escape, quoteattr

SOURCE = Path("/usr/share/wordnet")
PARTS_OF_SPEECH = {"n": "noun", "v": "verb", "a": "adj", "r": "adv"}
OLIF_TYPES, LIFT_TYPES, LMF_TYPES = (
    dict(zip(["@", "~", "#p", "%p", "#m", "%m", "@i", "~i", "&"], names.split(), strict=True))
    for names in (
        "has-hyperonym has-hyponym has-holonym has-meronym has-holo-member has-mero-member "
        "belongs-to-class has-instance near-synonym",
        "Generic Specific Whole Part member-of has-member instance-of has-instance Compare",
        "hypernym hyponym holo_part mero_part holo_member mero_member "
        "instance_hypernym instance_hyponym similar",
    )
)
PML = "http://ufal.mff.cuni.cz/pdt/pml/"
PML_SCHEMA = f"""<pml_schema xmlns="{PML}schema/" version="1.1">
<root name="wordnet"><sequence><element name="synset"><structure>
<member name="id" role="#ID" as_attribute="1"><cdata format="ID"/></member>
<member name="gloss"><cdata format="any"/></member>
<member name="words"><list ordered="1"><cdata format="any"/></list></member>
<member name="links"><list ordered="0"><cdata format="PMLREF"/></list></member>
</structure></element></sequence></root></pml_schema>"""


class Synset(NamedTuple):
    id: str
    words: list[str]
    pointers: list[tuple[str, str]]
    gloss: str

    def copy(self, mark: str) -> "Synset":
        pointers = [(sign, target + mark) for sign, target in self.pointers]
        return Synset(self.id + mark, [word + mark for word in self.words], pointers, self.gloss)


def _synset(pos: str, line: str) -> Synset:
    """One line of a data file, as wndb(5) describes it."""
    head, _, gloss = line.partition("|")
    offset, _, _, count, *rest = head.split()
    cells = iter(rest)
    words = [[next(cells), next(cells)][0] for _ in range(int(count, 16))]
    pointers = [[next(cells) for _ in range(4)] for _ in range(int(next(cells)))]
    wanted = ((sign, to_pos + to) for sign, to, to_pos, _ in pointers if sign in OLIF_TYPES)
    words = [re.sub(r"\(\w+\)$", "", word).replace("_", " ") for word in words]
    return Synset(pos + offset, words, list(dict.fromkeys(wanted)), escape(gloss.strip()))


@cache
def synsets() -> list[Synset]:
    if not (SOURCE / "data.noun").exists():
        raise SystemExit(f"no WordNet in {SOURCE}; Debian's wordnet-base puts it there")
    return [
        _synset(pos, line)
        for pos, name in PARTS_OF_SPEECH.items()
        for line in (SOURCE / f"data.{name}").read_text("latin-1").splitlines()
        if line[0] != " "
    ]


class WordNet:
    def __init__(self, share: float = 1, marks: Iterable[str] = ("",)) -> None:
        """The first `share` of the synsets, once for each mark, which ends its words and ids."""
        part = synsets()[: round(len(synsets()) * share)]
        ids = {synset.id for synset in part}
        part = [s._replace(pointers=[p for p in s.pointers if p[1] in ids]) for s in part]
        self._synsets = [synset.copy(mark) for mark in marks for synset in part]
        self._entries: dict[tuple[str, str], list[tuple[Synset, int]]] = defaultdict(list)
        for synset in self._synsets:
            for place, word in enumerate(synset.words):
                self._entries[word, synset.id[0]].append((synset, place))

    def some_words(self) -> list[str]:
        """One in 150, evenly spread."""
        return [word for word, _ in self._entries][::150]

    def olif(self) -> Iterator[str]:
        yield '<olif OlifVersion="2.1">\n<body>'
        for number, ((word, pos), senses) in enumerate(self._entries.items()):
            for synset, place in senses:
                yield (
                    f'<entry ConceptUserId="{synset.id}" LemmaUserId="l{number}">\n'
                    f' <mono MonoUserId="{synset.id}-{place}"><keyDC>'
                    f"<canForm>{escape(word)}</canForm><language>en</language>"
                    f"<ptOfSpeech>{PARTS_OF_SPEECH[pos]}</ptOfSpeech><subjField>general</subjField>"
                    f"<semReading>{synset.id}</semReading></keyDC>\n  <monoDC><monoSem>"
                    f"<definition>{synset.gloss}</definition></monoSem></monoDC></mono>"
                )
                for sign, target in () if place else synset.pointers:
                    type_ = f"<crLinkType>{OLIF_TYPES[sign]}</crLinkType>"
                    yield f' <crossRefer CrTarget="{target}-0">{type_}</crossRefer>'
                yield "</entry>"
        yield "</body>\n</olif>"

    def lift(self) -> Iterator[str]:
        form = '<form lang="en"><text>{}</text></form>'.format
        yield '<lift version="0.13">'
        for number, ((word, pos), senses) in enumerate(self._entries.items()):
            yield f'<entry id="l{number}">\n <lexical-unit>{form(escape(word))}</lexical-unit>'
            for synset, place in senses:
                yield (
                    f' <sense id="{synset.id}-{place}">'
                    f'<grammatical-info value="{PARTS_OF_SPEECH[pos]}"/>\n'
                    f"  <definition>{form(synset.gloss)}</definition>"
                )
                for sign, target in () if place else synset.pointers:
                    yield f'  <relation type="{LIFT_TYPES[sign]}" ref="{target}-0"/>'
                yield " </sense>"
            yield "</entry>"
        yield "</lift>"

    def pml(self) -> Iterator[str]:
        yield f'<wordnet xmlns="{PML}"><head><schema>{PML_SCHEMA}</schema></head>'
        for synset in self._synsets:
            yield f'  <synset id="{synset.id}">\n    <gloss>{synset.gloss}</gloss>'
            for name, items in (
                ("words", synset.words),
                ("links", [p[1] for p in synset.pointers]),
            ):
                members = "".join(f"\n      <LM>{escape(item)}</LM>" for item in items)
                yield f"    <{name}>{members}\n    </{name}>" if items else f"    <{name}/>"
            yield "  </synset>"
        yield "</wordnet>"

    def lmf(self) -> Iterator[str]:
        yield (
            "<!DOCTYPE LexicalResource SYSTEM "
            '"http://globalwordnet.github.io/schemas/WN-LMF-1.0.dtd">\n'
            '<LexicalResource xmlns:dc="http://purl.org/dc/elements/1.1/">\n<Lexicon id="pwn" '
            'label="WordNet" language="en" email="-" license="WordNet 3.0" version="3.0">'
        )
        for number, ((word, pos), senses) in enumerate(self._entries.items()):
            lemma = f'<Lemma writtenForm={quoteattr(word)} partOfSpeech="{pos}"/>'
            yield f'<LexicalEntry id="l{number}">{lemma}'
            yield from (f' <Sense id="{s.id}-{place}" synset="{s.id}"/>' for s, place in senses)
            yield "</LexicalEntry>"
        for synset in self._synsets:
            yield f'<Synset id="{synset.id}" ili="" partOfSpeech="{synset.id[0]}">'
            yield f" <Definition>{synset.gloss}</Definition>"
            for sign, target in synset.pointers:
                yield f' <SynsetRelation relType="{LMF_TYPES[sign]}" target="{target}"/>'
            yield "</Synset>"
        yield "</Lexicon>\n</LexicalResource>"


def write(path: Path, lines: Iterator[str]) -> None:
    with path.open("w", encoding="utf-8") as file:
        file.write('<?xml version="1.0" encoding="UTF-8"?>\n')
        file.writelines(f"{line}\n" for line in lines)


def main(folder: Path, *wanted: str) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    files = {
        "wordnet.olif": lambda: WordNet().olif(),
        "wordnet.lift": lambda: WordNet().lift(),
        "wordnet.xml": lambda: WordNet().lmf(),
        "small.olif": lambda: WordNet(62 / len(synsets()), ["z"]).olif(),  # 102 entries
        "tenth.olif": lambda: WordNet(0.1).olif(),
        "tenth.lift": lambda: WordNet(0.1).lift(),
        "ten.olif": lambda: WordNet(1, ["", *(f"x{n}" for n in range(1, 10))]).olif(),
    }
    for name in wanted:
        write(folder / name, files[name]())
    for name, share in (("wordnet", 1), ("tenth", 0.1)):
        (folder / f"{name}.words").write_text("\n".join(WordNet(share).some_words()), "utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]), *sys.argv[2:])
