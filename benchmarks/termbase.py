"""Writes a TBX termbase of IATE's shape, with invented words."""

from pathlib import Path
from string import ascii_lowercase

LANGUAGES = "bg cs da de el en es et fi fr ga hr hu it lt lv mt nl pl pt ro sk sl sv"


def word(number: int) -> str:
    rest, letter = divmod(number, len(ascii_lowercase))
    return (word(rest) if rest else "") + ascii_lowercase[letter] + "a"


def _section(stem: str, lang: str, terms: int) -> str:
    notes = (
        '<termNote type="termType">fullForm</termNote><descrip type="reliabilityCode">9</descrip>'
    )
    found = (f"<termSec><term>{stem} {lang}{n}</term>{notes}</termSec>" for n in range(terms))
    return f'<langSec xml:lang="{lang}">{"".join(found)}</langSec>'


def some_terms(concepts: int) -> list[str]:
    """An English term of every second concept."""
    return [f"{word(n)} en{n % 3}" for n in range(0, concepts, 2)]


def write_termbase(path: Path, concepts: int, terms: int = 3) -> Path:
    """Each concept has this many terms in each of 24 languages."""
    with path.open("w", encoding="utf-8") as file:
        file.write('<tbx type="TBX-Basic" style="dca" xml:lang="en" ')
        file.write('xmlns="urn:iso:std:iso:30042:ed-2"><text><body>\n')
        for n in range(concepts):
            subject = f'<descrip type="subjectField">field {n % 20}</descrip>'
            sections = "".join(_section(word(n), lang, terms) for lang in LANGUAGES.split())
            file.write(f'<conceptEntry id="c{n}">{subject}{sections}</conceptEntry>\n')
        file.write("</body></text></tbx>\n")
    return path
