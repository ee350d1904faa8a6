"""Generates OLIF and LIFT as they really come: any order, repeats, gaps, and foreign matter.

The vocabularies are written out from the specifications, not taken from termgraph's grammars.
"""

from random import Random
from xml.sax.saxutils import escape, quoteattr

from hypothesis import strategies as st

_GENERAL = "updater modDate example usage note"
OLIF_CHILDREN = {
    "olif": "header body body",
    "header": "contentInfo publStmt",
    "body": "entry entry entry",
    "entry": "mono mono crossRefer transfer",
    "mono": "keyDC keyDC monoDC generalDC",
    "keyDC": "canForm canForm language ptOfSpeech subjField semReading",
    "monoDC": "monoAdmin monoMorph monoSyn monoSem",
    "monoAdmin": "userDesignat adminStatus abbrev orthVariant depSynonym product company",
    "monoMorph": "gender case number inflection",
    "monoSyn": "synType synFrame prep",
    "monoSem": "definition semType natGender",
    "generalDC": _GENERAL,
    "crossRefer": "keyDC crLinkType orthVariantType generalDC",
    "transfer": "keyDC equival trRestrictStmt structChangeStmt generalDC",
    "trRestrictStmt": "trRestrict logOp trRestrictStmt",
    "trRestrict": "contextStmt testStmt",
    "contextStmt": "context logOp",
    "testStmt": "test logOp",
    "test": "testType testDC testValue",
    "structChangeStmt": "structChange logOp",
    "structChange": "contextStmt changeType changePOS changeValue",
}
OLIF_ATTRIBUTES = {
    "olif": "OlifVersion",
    "header": "CreaTool AdminLang CreaDate",
    "entry": "ConceptUserId conceptUserID ConceptUniversalId LemmaUserId EntryUserId",
    "mono": "MonoUserId MonoUserID MonoUniversalId",
    "keyDC": "KeyDCUserId KeyDCUniversalId",
    "canForm": "xml:lang",
    "definition": "xml:lang",
    "orthVariant": "varType transSystem",
    "note": "noteType",
    "crossRefer": "CrTarget",
    "transfer": "TrTarget TrDefault",
}

_EXTENSIBLE = "field trait annotation"
_SENSE = "grammatical-info gloss definition relation note example reversal illustration subsense"
LIFT_CHILDREN = {
    "lift": "header entry entry entry",
    "header": "description ranges fields",
    "ranges": "range",
    "range": "range-element range-element label",
    "range-element": "label abbrev description field trait",
    "fields": "field field-definition",
    "field-definition": "description label",
    "entry": f"lexical-unit citation pronunciation variant sense sense note relation etymology "
    f"{_EXTENSIBLE}",
    "sense": f"{_SENSE} {_EXTENSIBLE}",
    "subsense": f"{_SENSE} trait",
    "grammatical-info": "trait",
    "pronunciation": "form media trait",
    "variant": "form form pronunciation relation trait",
    "etymology": "form gloss field",
    "example": "form form translation note trait",
    "reversal": "form main grammatical-info",
    "main": "form main",
    "relation": "usage trait field",
    "field": "form form trait annotation",
    "trait": "annotation",
    "form": "text text annotation",
    "gloss": "text text annotation",
    "illustration": "label",
    "media": "label",
    **dict.fromkeys(["lexical-unit", "citation", "definition", "translation"], "form form text"),
    **dict.fromkeys(["note", "usage", "label", "abbrev", "description", "annotation"], "form"),
}
LIFT_ATTRIBUTES = {
    "lift": "producer",
    "range": "id guid",
    "range-element": "id parent guid",
    "field-definition": "name class type",
    "entry": "id guid order dateCreated dateDeleted",
    "relation": "type ref name order",
    "variant": "ref dateModified",
    "etymology": "type source",
    "example": "source",
    "field": "type name tag",
    "trait": "name value id",
    "annotation": "name value who when",
    "grammatical-info": "value",
    "span": "lang class href",
    **dict.fromkeys(["sense", "subsense"], "id order"),
    **dict.fromkeys(["form", "gloss"], "lang"),
    **dict.fromkeys(["note", "translation", "reversal"], "type"),
    **dict.fromkeys(["illustration", "media"], "href"),
}

# Few values, so that ids repeat and references meet their targets, exactly or nearly.
_COMMON = ["a", "a", "b", "b", "", " a", "A", "é", "e\u0301", "yes", "NOT", "OR", "Part", "synonym"]
_CHARACTERS = "ab <>&\"'\n\r\t]\\$*#=()%\u00a0\u2028\ue000بيت𝔸"
_FOREIGN = ["<!-- c -->", "<?pi x?>", "stray", '<v:x v:y="1"> <v:z/>t</v:x>', "<odd>t</odd>"]
_INLINE = ['<span lang="en">s <span>t</span></span>', "<span/>", "<!--c-->", "<![CDATA[<&]]>", " "]
_FORMATS = {
    "olif": (OLIF_CHILDREN, OLIF_ATTRIBUTES, ["", ' xmlns="urn:olif"']),
    "lift": (LIFT_CHILDREN, LIFT_ATTRIBUTES, [f' version="0.{n}"' for n in (10, 13, 15)]),
}


def _document(root, random, texts):
    children, attributes, versions = _FORMATS[root]
    values = _COMMON + texts

    def text():
        inline = random.choices(_INLINE, k=2) if random.random() < 0.15 else []
        return escape(random.choice(values), {"\r": "&#13;"}) + "".join(inline)

    def element(name, depth, given=""):
        names = [n for n in attributes.get(name, "").split() if random.random() < 0.6]
        names += ["v:extra"] if random.random() < 0.04 else []
        tag = name + given + "".join(f" {n}={quoteattr(random.choice(values))}" for n in names)
        if name not in children or random.random() < 0.03:
            return f"<{tag}>{text()}</{name}>"
        count = random.randint(0 if depth > 1 else 1, max(5 - depth // 2, 0))
        inner = [element(n, depth + 1) for n in random.choices(children[name].split(), k=count)]
        if random.random() < 0.1:
            inner.insert(random.randint(0, count), random.choice(_FOREIGN))
        gap = random.choice(["", "\n", "\n  "])
        return f"<{tag}>{gap}{gap.join(inner)}{gap}</{name}>"

    prolog = random.choice(["", "<!-- top -->", f'<!DOCTYPE {root} SYSTEM "none.dtd">'])
    return prolog + element(root, 0, ' xmlns:v="urn:v"' + random.choice(versions))


def seeded_documents(root, count):
    """The same documents in every run, for a test that counts what they make happen.

    Those that Hypothesis draws change with its version and with the constants in the code.
    """
    for random in map(Random, range(count)):
        texts = ["".join(random.choices(_CHARACTERS, k=random.randint(1, 8))) for _ in range(3)]
        yield _document(root, random, texts)


def made_of(pieces, separator="", most=12):
    return st.lists(st.sampled_from(pieces), max_size=most).map(separator.join)


_drawn = st.randoms(use_true_random=True), st.lists(st.text(_CHARACTERS, max_size=8), max_size=5)
olif_documents = st.builds(_document, st.just("olif"), *_drawn)
lift_documents = st.builds(_document, st.just("lift"), *_drawn)
documents = olif_documents | lift_documents
