"""Generates small lexicons whose words, ids and subjects collide, and edits of them."""

from contextlib import suppress

from rdf_files import PROLOGUE
from support import (
    concept,
    descrip,
    entry,
    form,
    gloss,
    keys,
    lift,
    link,
    olif,
    restriction,
    term,
    transfer,
)
from wordnets import wn_lmf, wordnet

from termgraph import EditError
from termgraph.api.edit.transaction import opened
from termgraph.schema.graph import EDGE_TYPES, OWNING_EDGE
from termgraph.tables.graph import rows_of
from termgraph.tables.working_copy import Edit

WORDS = ["ash", "Ash", "birch", "cedar", "elm", "fir", "oak", "pine", "é", "yew", "lime", "teak"]
LANGUAGES = ["en", "en", "de", "fr"]
SUBJECTS = ["general", "botany", "1.5 Plant", "timber"]
IDS = [f"i{number}" for number in range(12)]
SIZE = 9


def _some(random, make, most=2):
    return "".join(make() for _ in range(random.randint(0, most)))


def _olif(random):
    pick = random.choice

    def own_keys():
        return {"pos": pick(["noun", "noun", "verb"]), "reading": pick("112")}

    def relation():
        type_ = pick(["has-hyperonym", "has-hyponym", "synonym", "has-meronym"])
        named = keys(pick(WORDS), pick(["en", "en", ""]), **own_keys())
        by_keys = f"<crossRefer>{named}<crLinkType>{type_}</crLinkType></crossRefer>"
        return pick([link(type_, pick([*IDS, "u1", "u2"])), by_keys])

    def translation():
        test = pick(["", "", restriction("head", "ptOfSpeech", "noun")])
        by_keys = transfer(pick(WORDS), test, lang=pick(LANGUAGES), **own_keys())
        return pick([by_keys, by_keys, f'<transfer TrTarget="u{pick("123")}"/>'])

    def one(number):
        shared = pick(["", "", ' ConceptUserId="c1"', ' ConceptUserId="c2" ConceptUniversalId="k"'])
        text = entry(
            pick(WORDS),
            _some(random, relation) + _some(random, translation),
            id=pick([IDS[number], IDS[number], None]),
            attributes=shared,
            lang=pick(LANGUAGES),
            subject=pick(["general", "general", "botany"]),
            **own_keys(),
        )
        return text.replace("<mono", pick(["<mono"] * 5 + [f'<mono MonoUniversalId="u{number}"']))

    return olif(*map(one, range(SIZE)))


def _lift(random):
    pick = random.choice

    def relation():
        type_ = pick(["Generic", "Specific", "Synonym", "Part"])
        return f'<relation type="{type_}" ref="{pick(IDS)}"/>'

    def sense(name="sense"):
        parts = [
            gloss(pick(WORDS), pick(["de", "fr"])),
            f'<grammatical-info value="{pick(["Noun", "Nom"])}"/>',
            f"<definition>{form(pick(WORDS), 'de')}</definition>",
            f'<trait name="semantic-domain" value="{pick(SUBJECTS)}"/>',
            '<trait name="status" value="deprecated"/>',
            *(relation(), relation(), sense("subsense") if name == "sense" else ""),
        ]
        id_ = pick([*IDS, *"pqrstuvw"])
        return f'<{name} id="{id_}">{"".join(random.sample(parts, 3))}</{name}>'

    def one(number):
        unit = f"<lexical-unit>{form(pick(WORDS))}</lexical-unit>"
        cited = form(pick(WORDS), "en-fonipa") + form(pick(WORDS))
        variant = f'<variant ref="{pick(IDS)}">{form(pick(WORDS))}</variant>'
        more = pick(["", "", f"<citation>{cited}</citation>", variant, relation()])
        dates = pick(["", f' guid="g{number}" dateModified="2020-01-01T00:00:00Z"'])
        return f'<entry id="{IDS[number]}"{dates}>{unit}{more}{_some(random, sense)}</entry>'

    domains = '<range-element id="botany"/><range-element id="1.5" parent="botany"/>'
    parts = f'<range-element id="Nom"><label>{form("Noun")}</label></range-element>'
    ranges = (
        f'<range id="semantic-domain">{domains}</range><range id="grammatical-info">{parts}</range>'
    )
    return lift(
        *map(one, range(SIZE)), header=pick(["", f"<header><ranges>{ranges}</ranges></header>"])
    )


def _tbx(random):
    pick = random.choice

    def terms():
        pos = pick(["", '<termNote type="partOfSpeech">noun</termNote>'])
        statuses = [None, None, "preferred", "deprecated"]
        return "".join(term(pick(WORDS), pick(statuses), pos) for _ in range(random.randint(1, 2)))

    def about():
        type_ = pick(["broaderConceptGeneric", "subordinateConceptGeneric"])
        by_id = f'<descrip type="{type_}" target="{pick(IDS)}">{pick(WORDS)}</descrip>'
        named = descrip(type_, pick(WORDS))
        return pick(
            [
                by_id,
                by_id,
                named,
                descrip("subjectField", pick(SUBJECTS)),
                descrip("definition", pick(["d", f'<hi target="{pick(IDS)}">d</hi>'])),
            ]
        )

    def one(number):
        sections = {lang: terms() for lang in random.sample(LANGUAGES[1:], random.randint(1, 3))}
        text = concept(_some(random, about), **sections)
        return text.replace("<termEntry>", f'<termEntry id="{IDS[number]}">')

    body = "\n".join(map(one, range(SIZE)))
    return f'<martif xml:lang="en"><text><body>\n{body}\n</body></text></martif>'


def _glossxml(random):
    pick = random.choice

    def part():
        word = pick(WORDS)
        translation = f'<Translation Language="{pick(LANGUAGES)}">{word}</Translation>'
        definition = f'<Definition PartOfSpeech="Noun">{word}</Definition>'
        return pick(
            [f"<Synonym>{word}</Synonym>", f"<SeeAlso>{word}</SeeAlso>", translation, definition]
        )

    def one(_):
        scope = pick(["", ' Language="de"', f' Subject="{pick(SUBJECTS)}"'])
        return f"<Entry{scope}><Term>{pick(WORDS)}</Term>{_some(random, part, 3)}</Entry>\n"

    return f'<Lexicon Language="en">\n{"".join(map(one, range(SIZE)))}</Lexicon>'


def _lrec(random):
    pick = random.choice
    records = ["Title : Trees\nLanguage : de", "Group : wood\nTag : botany\nTag : timber"]
    for word in random.sample(WORDS, SIZE - 2):
        more = _some(
            random, lambda: pick([f"\nTagged : {pick(SUBJECTS)}", f"\nGloss : {pick(WORDS)}"])
        )
        records.append(f"Lexeme : {word}\nAt : x\nLanguage : en{more}")
        inflection = f"Inflected : {pick(WORDS)}\nOf : {word}"
        records += pick([[], [inflection], [f"Alternate : {word}s\nFor : {pick(WORDS)}"]])
    return "\n%%\n".join(records) + "\n"


def thesaurus(random, own):
    """SKOS with matches to the thesauri `a` and `b`, to one that is not there, and to ILIs."""
    pick = random.choice

    def relation():
        type_ = pick(["exactMatch"] * 3 + ["closeMatch", "broadMatch", "narrowMatch", "broader"])
        namespace = pick(["urn:a:", "urn:b:", "urn:c:", "http://ili.globalwordnet.org/ili/"])
        return f"skos:{type_} <{namespace}{pick(IDS[:5])}> ;"

    def one(id_):
        labels = ", ".join(f'"{pick(WORDS)}"@{lang}' for lang in random.sample(LANGUAGES[1:], 2))
        links = _some(random, relation)
        return f"<urn:{own}:{id_}> a skos:Concept ; skos:prefLabel {labels} ; {links} ."

    prefix = "@prefix skos: <http://www.w3.org/2004/02/skos/core#> ."
    return "\n".join((prefix, *map(one, IDS[:SIZE])))


def _wn_lmf(random):
    pick = random.choice

    def relation(element, *types):
        return f'<{element} relType="{pick(types)}" target="{pick([*IDS, "en-1-0", "en-2-0"])}"/>'

    def one_entry(id_):
        senses = (
            f'<Sense id="{id_}-{n}" synset="{pick(IDS)}">'
            f"{_some(random, lambda: relation('SenseRelation', 'antonym', 'also'), 1)}</Sense>"
            for n in range(random.randint(0, 2))
        )
        lemma = f'<Lemma writtenForm="{pick(WORDS)}" partOfSpeech="{pick("nnv")}"/>'
        return f'<LexicalEntry id="{id_}">{lemma}{"".join(senses)}</LexicalEntry>'

    def synset(id_):
        more = pick(["", ' dc:subject="botany"', ' members="en-2-0 en-1-0"', ' status="obsolete"'])
        links = _some(
            random, lambda: relation("SynsetRelation", "hypernym", "hyponym", "mero_part")
        )
        ili = pick(["", "", "i1", "i2", "i3"])
        return f'<Synset id="{id_}" ili="{ili}"{more}><Definition>d</Definition>{links}</Synset>'

    def one(lang, size, synsets):
        entries = (one_entry(f"{lang}-{number}") for number in range(size))
        return wordnet(*entries, "<!-- synsets -->", *map(synset, synsets), lang=lang)

    return wn_lmf(one("en", SIZE, IDS[:7]), one("de", 4, IDS[7:10]), one("fr", 1, IDS[10:11]))


def _skos(random):
    pick = random.choice

    def statement():
        text, other = f'"{pick(WORDS)}"@{pick(LANGUAGES)}', f"<#{pick(IDS)}>"
        return pick(
            [
                *(f"skos:{name} {text} ;" for name in ("altLabel", "hiddenLabel", "definition")),
                *(f"skos:{name} {other} ;" for name in ("broader", "narrower", "related")),
                f"skosxl:altLabel [ skosxl:literalForm {text} ; dct:source [ rdf:value 1 ] ] ;",
                f'dct:subject "{pick(SUBJECTS)}" ;',
                f"skos:changeNote {other} ;",
            ]
        )

    def one(id_):
        labels = ", ".join(f'"{pick(WORDS)}"@{lang}' for lang in random.sample(LANGUAGES[1:], 2))
        said = _some(random, statement, 4)
        return f"<#{id_}> a skos:Concept ; skos:inScheme :s ; skos:prefLabel {labels} ; {said} ."

    scheme = ":s a skos:ConceptScheme ; skos:hasTopConcept <#i0> ."
    collection = ':g a skos:Collection ; skos:prefLabel "timber" ; skos:member <#i1>, <#i2> .'
    return PROLOGUE + "\n".join((scheme, collection, *map(one, IDS[:SIZE])))


def _ontolex(random):
    pick = random.choice

    def of_sense():
        other = f":{pick(IDS)}-1"
        return pick(
            [
                *(f"lexinfo:{name} {other} ;" for name in ("hypernym", "hyponym", "synonym")),
                f"vartrans:translation {other} ;",
                f"ontolex:isLexicalizedSenseOf :c{pick('123')} ;",
                f'skos:definition [ rdf:value "{pick(WORDS)}"@en ] ;',
                "lexinfo:normativeAuthorization lexinfo:deprecatedTerm ;",
            ]
        )

    def one(id_):
        lang = pick(LANGUAGES)
        more = pick(
            ["", "lexinfo:partOfSpeech lexinfo:noun ;", "ontolex:sense [] ;", "a lexinfo:Verb ;"]
        )
        reified = f"[] a vartrans:Translation ; vartrans:source :{id_}-1 ;"
        reified = pick(["", "", f"{reified} vartrans:target :{pick(IDS)}-1 ."])
        return (
            f':{id_} ontolex:canonicalForm [ ontolex:writtenRep "{pick(WORDS)}"@{lang} ] ; {more}'
            f" ontolex:sense :{id_}-1 . :{lang} a lime:Lexicon ; lime:entry :{id_} ."
            f" :{id_}-1 a ontolex:LexicalSense ; {_some(random, of_sense, 3)} . {reified}"
        )

    concepts = ':c1 a ontolex:LexicalConcept ; skos:broader :c2 ; skos:definition "d"@en .'
    return PROLOGUE + "\n".join((concepts, *map(one, IDS[:SIZE])))


LEXICONS = {"olif": _olif, "lift": _lift, "tbx": _tbx, "glossxml": _glossxml, "lrec": _lrec}
LEXICONS |= {"wn-lmf": _wn_lmf, "skos": _skos, "ontolex": _ontolex}


def _word(random, store, name):
    """A word, or the id of a sense, since most words are ambiguous."""
    senses = store._repo.read(store._repo.current().lexicon(name), ["Sense"])["Sense"]
    ids = [row["id"] for row in rows_of(senses) if not row["stub"]]
    return random.choice(ids if ids and random.random() < 0.8 else WORDS)


def command(random, store, name):
    """Prepare an `add`, a `change` or a `remove`."""
    pick, word = random.choice, _word(random, store, name)
    fields = {
        "pos": pick(["noun", "verb", ""]),
        "subject": pick([*SUBJECTS, ""]),
        "definition": pick([*WORDS, ""]),
        "note": pick(["a note", ""]),
        "status": pick(["preferred", "deprecated", ""]),
        "translation": {pick(LANGUAGES): random.sample(WORDS, random.randint(0, 2))},
        **{
            x: pick([_word(random, store, name)] * 4 + [""])
            for x in ("synonym_of", "kind_of", "part_of")
        },
    }
    fields = dict(random.sample(sorted(fields.items()), random.randint(1, 2))) | {"lexicon": name}
    new, lang = pick(WORDS), pick(LANGUAGES)
    return pick(
        [
            lambda: store.add(new, lang=lang, **fields),
            lambda: store.change(word, **fields),
            lambda: store.change(word, **fields),
            lambda: store.change(word, rename=new, lexicon=name),
            lambda: store.remove(word, lexicon=name),
        ]
    )


def row_edit(random, store, name):
    """Set, delete, link or move a row, as Cypher can and the commands cannot."""
    pick = random.choice
    with opened(store._session) as transaction:
        source = store._session.rows.of(transaction.draft().lexicon(name))
        edit, graph = Edit(source), source.whole().stated()
        table = pick(sorted(graph.tables.keys() - {"Lexicon"}) or ["Lexicon"])
        row = pick(rows_of(graph[table]))
        if table in EDGE_TYPES and random.random() < 0.6:
            label = source.find([row["to_id"]])[row["to_id"]][0]
            if not EDGE_TYPES[table].owning:
                moved = row | {"to_id": pick(rows_of(graph[label]))["id"]}
            else:
                owners = [a for a, b in OWNING_EDGE if b == label and OWNING_EDGE[a, b] == table]
                owner = pick([x for x in owners if x in graph.tables])
                moved = row | {"from_id": pick(rows_of(graph[owner]))["id"]}
            edit.remove(table, row)
            edit.add(table, moved | ({"id": f"new-{random.random()}"[:12]} if "id" in row else {}))
        elif table in EDGE_TYPES:
            edit.remove(table, row)
        elif random.random() < 0.3 and table != "Lexicon":
            edit.delete([row["id"]])
        else:
            values = {
                "lemma": WORDS,
                "value": WORDS,
                "source_id": [*IDS, "u1", "k"],
                "universal_id": [*IDS, "u1", "k"],
                "lang": LANGUAGES,
                "name": SUBJECTS,
                "subject": SUBJECTS,
                "reading": "12",
            }
            if known := sorted(values.keys() & row.keys()):
                prop = pick(known)
                edit.update(table, row["id"], **{prop: pick(values[prop])})
        if edit.changes:
            transaction.apply({name: edit.changes})
    return transaction.warnings


def edit_at_random(random, store, name):
    """Make one revision, and return its warnings. Returns None for an undo, or if it is refused."""
    kind = random.random()
    with suppress(EditError):
        if kind < 0.55:
            return command(random, store, name)().warnings
        if kind < 0.8:
            return row_edit(random, store, name)
        if kind < 0.9:
            commands = [command(random, store, name) for _ in range(4)]
            with opened(store._session) as transaction:
                for run in commands:
                    with suppress(EditError):
                        run()
            return transaction.warnings
        if len(store.log()) > 1:
            store.undo(to=random.choice(store.log()[1:4])["revision"])
    return None
