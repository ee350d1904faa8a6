"""Writes lexicons in which the result of each library query grows with one number, their size."""

from collections.abc import Iterator
from pathlib import Path

_PML = "http://ufal.mff.cuni.cz/pdt/pml/"
_TREEBANK = f"""<treebank xmlns="{_PML}"><head><schema>
<pml_schema version="1.1" xmlns="{_PML}schema/">
<root name="treebank"><structure>
<member name="trees"><list role="#TREES" ordered="1" type="node"/></member></structure></root>
<type name="node"><structure role="#NODE">
<member name="ord" role="#ORDER" as_attribute="1"><cdata format="positiveInteger"/></member>
<member name="form"><cdata format="any"/></member>
<member name="children" role="#CHILDNODES"><list ordered="1" type="node"/></member>
</structure></type></pml_schema></schema></head><trees>{{}}</trees></treebank>"""
_TREE = '<LM ord="2"><form>fails</form><children ord="1"><form>bank</form></children></LM>\n'
_CONTEXT = "<contextStmt><context>subj</context></contextStmt>"
_RESTRICTED = (
    f"<trRestrictStmt><trRestrict>{_CONTEXT}<testStmt><test><testType>DATACAT</testType>"
    "<testDC>semType</testDC><testValue>anim</testValue></test></testStmt></trRestrict>"
    f"</trRestrictStmt><structChangeStmt><structChange>{_CONTEXT}"
    "<changeType>del-in-target</changeType></structChange></structChangeStmt>"
)
_DEPRECATED = "<monoDC><monoAdmin><adminStatus>obs</adminStatus></monoAdmin></monoDC>"


def _keys(word: str, lang: str = "en", reading: int = 1, subject: str = "general") -> str:
    return (
        f"<keyDC><canForm>{word}</canForm><language>{lang}</language><ptOfSpeech>noun</ptOfSpeech>"
        f"<subjField>{subject}</subjField><semReading>{reading}</semReading></keyDC>"
    )


def _entry(keys: str, more: str = "", id_: str = "", concept: str = "") -> str:
    own, shared = id_ and f' MonoUserId="{id_}"', concept and f' ConceptUserId="{concept}"'
    return f"<entry{shared}><mono{own}>{keys}</mono>{more}</entry>\n"


def _link(type_: str, target: str) -> str:
    return f'<crossRefer CrTarget="{target}"><crLinkType>{type_}</crLinkType></crossRefer>'


def _hierarchy(name: str, size: int, parents: int, type_: str) -> Iterator[str]:
    """`name0` is at the top, and each word is below some that come just before it."""
    for n in range(size):
        links = "".join(_link(type_, f"{name}{m}") for m in range(max(0, n - parents), n))
        yield _entry(_keys(f"{name}{n}"), links, f"{name}{n}")


def _homographs(size: int) -> Iterator[str]:
    """Each has a concept, a subject, a transfer, a deprecated variant and a broken link."""
    for n in range(size):
        transfer = f"<transfer>{_keys(f'Bank{n}', 'de')}{_RESTRICTED}</transfer>"
        links = _link("orth-variant", f"banque{n}") + _link("antonym", f"lost{n}")
        yield _entry(_keys("bank", "en", n, f"field {n}"), links + transfer, concept=f"c{n}")
        yield _entry(_keys(f"banque{n}") + _DEPRECATED, "", f"banque{n}", f"c{n}")
        yield _entry(_keys(f"term{n}", "fr", subject="finance"), concept="many")


def _write(path: Path, entries: Iterator[str]) -> Path:
    path.write_text(f'<olif OlifVersion="2.1"><body>\n{"".join(entries)}</body></olif>', "utf-8")
    return path


def write_library_files(folder: Path, size: int) -> list[Path]:
    (trees := folder / "trees.pml").write_text(_TREEBANK.format(_TREE * size), "utf-8")
    return [
        trees,
        _write(folder / "chain.xml", _hierarchy("chain", size, 1, "has-hyperonym")),
        _write(folder / "lattice.xml", _hierarchy("lattice", 2 * size, 3, "has-hyperonym")),
        _write(folder / "parts.xml", _hierarchy("part", size, 1, "has-holonym")),
        _write(folder / "homographs.xml", _homographs(size)),
    ]


def write_pivot_files(folder: Path, size: int) -> list[Path]:
    """Each sense of `Bank` leads to `bank`, whose many senses in two files all give `banque`."""

    def senses(word: str, lang: str, to: str, to_lang: str) -> Iterator[str]:
        for n in range(size):
            yield _entry(_keys(word, lang, n), f"<transfer>{_keys(to, to_lang, n)}</transfer>")

    onward = [*senses("bank", "en", "banque", "fr")]
    return [
        _write(folder / "german.xml", iter([*senses("Bank", "de", "bank", "en"), *onward])),
        _write(folder / "english.xml", iter(onward)),
    ]
