"""Small wordnets, and the judges of a WN-LMF file: a DTD, and the package wn."""

import tempfile
from io import StringIO
from pathlib import Path

from lxml import etree
from support import parse

_DOCTYPE = 'SYSTEM "http://globalwordnet.github.io/schemas/WN-LMF-1.4.dtd"'
_NAMESPACE = "https://globalwordnet.github.io/schemas/dc/"
_POS = "partOfSpeech (n|v|a|r|s|t|c|p|x|u)"
_OPTIONAL = "note CDATA #IMPLIED status CDATA #IMPLIED dc:subject CDATA #IMPLIED"
# The rules of WN-LMF for what termgraph itself writes, restated by a model.
_RULES = f"""
<!ELEMENT LexicalResource (Lexicon+)>
<!ATTLIST LexicalResource xmlns:dc CDATA #FIXED "{_NAMESPACE}">
<!ELEMENT Lexicon (LexicalEntry+, Synset*)>
<!ATTLIST Lexicon id ID #REQUIRED label CDATA #REQUIRED language CDATA #REQUIRED
    email CDATA #REQUIRED license CDATA #REQUIRED version CDATA #REQUIRED>
<!ELEMENT LexicalEntry (Lemma, Form*, Sense*)>
<!ATTLIST LexicalEntry id ID #REQUIRED>
<!ELEMENT Lemma (Pronunciation*)>
<!ATTLIST Lemma writtenForm CDATA #REQUIRED {_POS} #REQUIRED>
<!ELEMENT Form (Tag*)>
<!ATTLIST Form writtenForm CDATA #REQUIRED>
<!ELEMENT Pronunciation (#PCDATA)>
<!ATTLIST Pronunciation variety CDATA #IMPLIED>
<!ELEMENT Tag (#PCDATA)>
<!ATTLIST Tag category CDATA #REQUIRED>
<!ELEMENT Sense (SenseRelation*, Example*, Count*)>
<!ATTLIST Sense id ID #REQUIRED synset IDREF #REQUIRED {_OPTIONAL}>
<!ELEMENT Count (#PCDATA)>
<!ELEMENT Synset (Definition*, ILIDefinition?, SynsetRelation*, Example*)>
<!ATTLIST Synset id ID #REQUIRED ili CDATA #REQUIRED {_POS} #IMPLIED members IDREFS #IMPLIED
    lexfile CDATA #IMPLIED dc:identifier CDATA #IMPLIED>
<!ELEMENT ILIDefinition (#PCDATA)>
""" + "".join(
    f"""<!ELEMENT {text} (#PCDATA)><!ATTLIST {text} language CDATA #IMPLIED>
    <!ELEMENT {link} EMPTY>
    <!ATTLIST {link} target IDREF #REQUIRED relType NMTOKEN #REQUIRED dc:type CDATA #IMPLIED>"""
    for text, link in (("Definition", "SynsetRelation"), ("Example", "SenseRelation"))
)


def wn_lmf(*wordnets):
    start = f'<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE LexicalResource {_DOCTYPE}>'
    root = f'<LexicalResource xmlns:dc="{_NAMESPACE}">'
    return "\n".join((start, root, *wordnets, "</LexicalResource>\n"))


def wordnet(*content, lang="en"):
    header = f'id="wn-{lang}" label="x" language="{lang}" email="e" license="l" version="1"'
    return "\n".join((f"<Lexicon {header}>", *content, "</Lexicon>"))


def word(lemma, *synsets, pos="n", more=""):
    """An entry whose id is its lemma, and whose senses have that id with their numbers."""
    senses = (f'<Sense id="{lemma}{n}" synset="{x}"/>' for n, x in enumerate(synsets, 1))
    form = f'<Lemma writtenForm="{lemma}" partOfSpeech="{pos}"/>'
    return f'<LexicalEntry id="{lemma}">{form}{"".join(senses)}{more}</LexicalEntry>'


def synset(id_, content="", ili="", attributes=""):
    return f'<Synset id="{id_}" ili="{ili}"{attributes}>{content}</Synset>'


def relation(type_, target):
    return f'<SynsetRelation relType="{type_}" target="{target}"/>'


def assert_valid(file):
    rules = etree.DTD(StringIO(_RULES))
    assert rules.validate(parse(file)), rules.error_log


def read_by_wn(file):
    """Return the package wn, with a new database that holds only this file."""
    import wn

    wn.config.data_directory = Path(tempfile.mkdtemp(dir=".")).absolute()
    wn.add(file, progress_handler=None)
    return wn
