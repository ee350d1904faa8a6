"""Makes versions of a file by editing its text at random, as any program might, and compares them.

Nothing here uses termgraph, so it can judge what `diff` and `merge-files` do.
"""

import re
import unicodedata
from collections import Counter
from copy import deepcopy

from lxml import etree

RECORDS = ("entry", "Entry", "termEntry", "conceptEntry", "LexicalEntry", "Synset")
# An edit leaves these as they are, since a file needs them, or no tool would change them alone.
_NEEDED = (
    *("mono", "keyDC", "canForm", "language", "ptOfSpeech", "subjField", "semReading", "term"),
    *("crLinkType", "Term", "text", "termGrp", "testType", "testValue", "changeType", "transac"),
    *("EditDate", "Lemma", "Lexicon"),
)
_ORDERED = ("trRestrictStmt", "trRestrict", "structChangeStmt", "transacGrp", "text")
_REPEATABLE = (
    *("sense", "subsense", "example", "relation", "trait", "variant", "tig", "ntig", "termSec"),
    *("crossRefer", "transfer", "Synonym", "Translation", *RECORDS),
)
_WORDED = (
    *("text", "term", "descrip", "note", "canForm", "definition", "Term", "Definition", "Synonym"),
    "Translation",
)
_IDS = ("id", "guid", "MonoUserId", "MonoUniversalId", "EntryUserId", "KeyDCUserId")


def _name(element):
    return etree.QName(element).localname


def _elements(root):
    return list(root.iter(etree.Element))


def _parsed(text):
    return etree.fromstring(text.encode(), etree.XMLParser(resolve_entities=False, no_network=True))


def _text(root):
    return etree.tostring(root.getroottree(), encoding="unicode")


def _is_lrec(text):
    return not text.lstrip().startswith("<")


def _is_free(element):
    """Whether an element's place among its siblings means nothing."""
    parents = list(element.iterancestors())
    is_in_text = any((x.text or "").strip() or _name(x) in ("span", "hi") for x in parents)
    ordered = (x for x in parents if _name(x) in _ORDERED and x.find("{*}body") is None)
    return bool(parents) and not is_in_text and not any(True for _ in ordered)


def shuffled(text, random):
    """The same lexicon in another order, with a comment and other modification dates."""
    if _is_lrec(text):
        first, *records = text.strip("\n").split("\n%%\n")
        random.shuffle(records)
        return "\n%%\n".join([first + "\n% shuffled", *records]) + "\n"
    root = _parsed(text)
    for parent in _elements(root):
        children = list(parent.iterchildren(etree.Element))
        is_mixed = any((child.tail or "").strip() for child in parent)
        # The first of several data categories of one name is the sense's own.
        is_olif_group = _name(parent).startswith(("mono", "generalDC"))
        if len(children) > 1 and _is_free(children[0]) and not (is_mixed or is_olif_group):
            if _name(parent).endswith("Grp"):
                del children[0]
            random.shuffle(children)
            parent.extend(children)
        if parent.get("dateModified"):
            parent.set("dateModified", "2031-01-01T00:00:00Z")
    root.append(etree.Comment("shuffled"))
    return _text(root)


def edited(text, random, mark, count):
    """The lexicon after some edits. Each new text and id has the `mark` and its own number."""
    marks = (f"{mark}{number}x" for number in range(10**6))
    if _is_lrec(text):
        return _edited_lrec(text, random, marks, count)
    root = _parsed(text)
    for _ in range(count):
        records = [x for x in _elements(root) if _name(x) in RECORDS and x is not root]
        records = [x for x in records if not x.get("dateDeleted")]
        if not records:
            break
        scope = _elements(random.choice(records))
        random.choice([_reword, _reword, _remove, _repeat, _extend, _move])(scope, random, marks)
    return _text(root)


def _reword(scope, random, marks):
    texts = [x for x in scope if _name(x) in _WORDED and x.text and not len(x)]
    if texts:
        element = random.choice(texts)
        element.text = random.choice([f"{element.text} ", ""]) + next(marks)


def _remove(scope, random, _marks):
    element = random.choice([scope[0], *(x for x in scope if _is_free(x))])
    parent = element.getparent()
    is_last = sum(x.tag == element.tag for x in parent) == 1 and _name(element) in (
        *("tig", "ntig", "termSec", "langSet", "langSec", "form", *RECORDS),
    )
    is_head = _name(parent).endswith("Grp") and parent.index(element) == 0
    if _name(element) not in _NEEDED and not (is_last or is_head):
        parent.remove(element)


def _repeat(scope, random, marks):
    original = random.choice([x for x in scope if _name(x) in _REPEATABLE])
    original.addnext(copy := deepcopy(original))
    for element in _elements(copy):
        for name in (x for x in (*_IDS, "writtenForm") if element.get(x)):
            element.set(name, next(marks))
        if _name(element) in _WORDED and element.text and not len(element):
            element.text = next(marks)
    if etree.tostring(copy, with_tail=False) == etree.tostring(original, with_tail=False):
        copy.set("copy", next(marks))


def _extend(scope, random, marks):
    """Add what no format defines."""
    element = random.choice([x for x in scope if _name(x) in (*_REPEATABLE, "mono", "langSet")])
    if random.random() < 0.5 or (element.text and element.text.strip()):
        element.set(random.choice(["colour", "size"]), next(marks))
    else:
        etree.SubElement(element, "{urn:example}unknown").text = next(marks)


def _move(scope, random, _marks):
    """Move a LIFT sense to another entry."""
    senses = [x for x in scope if x.tag == "sense" and x.get("id")]
    if senses:
        random.choice(scope[0].xpath("../entry[not(@dateDeleted)]")).append(random.choice(senses))


def _edited_lrec(text, random, marks, count):
    first, *records = (x.split("\n") for x in text.strip("\n").split("\n%%\n"))
    for _ in range(count):
        record, mark = random.choice(records), next(marks)
        optional = [x for x in record if x.startswith(("Gloss", "Tagged"))]
        action = random.choice(["add", "drop", "field", "field", "unfield"])
        if action == "add":
            records.append([f"Lexeme : {mark}", "At : x"])
        elif action == "drop" and len(records) > 1:
            records.remove(record)
        elif action == "unfield" and optional:
            record.remove(random.choice(optional))
        elif record[0].startswith("Lexeme"):
            record.append(f"{random.choice(['Gloss', 'Tagged', 'Note'])} : {mark}")
    return "\n%%\n".join("\n".join(record) for record in (first, *records)) + "\n"


def marks_in(text):
    return set(re.findall(r"(?:our|their)\d+x", text))


def unordered(text):
    """All that a file says, without its order, its comments and its modification dates."""
    if _is_lrec(text):
        records = (x.split("\n") for x in text.strip("\n").split("\n%%\n"))
        return Counter(tuple(sorted(x for x in lines if x[:1] != "%")) for lines in records)
    found = Counter()
    for element in _elements(_parsed(text)):
        own = " ".join((element.text or "", *(x.tail or "" for x in element))).split()
        attributes = sorted(x for x in element.attrib.items() if x[0] != "dateModified")
        path = tuple(_name(x) for x in element.iterancestors())
        # An element that only held what was removed may be left, or may go.
        if own or attributes:
            found[path, element.tag, unicodedata.normalize("NFC", repr((own, attributes)))] += 1
    return found


def faults_in(text):
    """The ids that a file repeats, and those that it refers to without having them."""
    if _is_lrec(text):
        return set()
    elements = [x for x in _elements(_parsed(text)) if not x.tag.startswith("range")]
    ids = Counter(x.get(name) for x in elements for name in ("id", "MonoUserId") if x.get(name))
    known = {*ids, *(x.get("MonoUniversalId") for x in elements)}
    refs = {x.get(name) for x in elements for name in ("ref", "target", "CrTarget", "TrTarget")}
    return {("repeated", x) for x in ids if ids[x] > 1} | {
        ("dangling", x) for x in refs - known - {None}
    }
