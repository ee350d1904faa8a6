"""Writes a SKOS thesaurus and an OntoLex lexicon in Turtle, with invented words."""

from pathlib import Path

from termbase import word

PREFIXES = """@prefix : <https://example.org/> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix ontolex: <http://www.w3.org/ns/lemon/ontolex#> .
@prefix lime: <http://www.w3.org/ns/lemon/lime#> .
@prefix vartrans: <http://www.w3.org/ns/lemon/vartrans#> .
@prefix lexinfo: <http://www.lexinfo.net/ontology/3.0/lexinfo#> .
"""


def _concept(n: int) -> str:
    place = f"skos:broader :c{n // 8} . :c{n // 8} skos:narrower :c{n}"
    return f""":c{n} a skos:Concept ; skos:inScheme :scheme ; skos:notation "{n}" ;
    skos:prefLabel "{word(n)}"@en, "{word(n)}ung"@de, "{word(n)}que"@fr ;
    skos:altLabel "{word(n)} thing"@en ; skos:definition "What is like a {word(n // 8)}."@en ;
    {place if n else "skos:topConceptOf :scheme"} .
"""


def _entry(stem: str, lang: str, n: int) -> str:
    above = f"; lexinfo:hypernym :{lang}{n // 8}-sense" if n else ""
    return f""":lexicon lime:entry :{lang}{n} .
:{lang}{n} a ontolex:Word ; lexinfo:partOfSpeech lexinfo:noun ;
    ontolex:canonicalForm :{lang}{n}-form ; ontolex:sense :{lang}{n}-sense ;
    ontolex:otherForm [ ontolex:writtenRep "{stem}s"@{lang} ; lexinfo:number lexinfo:plural ] .
:{lang}{n}-form a ontolex:Form ; ontolex:writtenRep "{stem}"@{lang} .
:{lang}{n}-sense a ontolex:LexicalSense ; skos:definition "Like a {word(n // 8)}."@{lang} {above} .
"""


def _pair(n: int) -> str:
    ends = f"vartrans:source :en{n}-sense ; vartrans:target :de{n}-sense"
    entries = _entry(word(n), "en", n) + _entry(f"{word(n)}ung", "de", n)
    return f"{entries}:t{n} a vartrans:Translation ; {ends} .\n"


def write_thesaurus(path: Path, triples: int) -> Path:
    """Each concept has 10 triples."""
    scheme = ':scheme a skos:ConceptScheme ; skos:prefLabel "Things"@en .\n'
    path.write_text(PREFIXES + scheme + "".join(map(_concept, range(triples // 10))), "utf-8")
    return path


def write_lexicon(path: Path, triples: int) -> Path:
    """Each pair of an English and a German entry has 29 triples."""
    pairs = "".join(map(_pair, range(triples // 29)))
    path.write_text(f"{PREFIXES}:lexicon a lime:Lexicon .\n{pairs}", "utf-8")
    return path
