"""The labels, properties and edges of the graph. Arrow schemas and docs derive from these."""

from functools import partial

from termgraph.schema.types import EdgeType, Label, Property, PropertyKind, Table, between

# Nodes and edges made by a query are numbered from here, past any position a file can have.
FIRST_NEW_POSITION = 1 << 40
# FieldWorks writes a relation of this type with an empty ref for an entry that is marked as a
# variant or a complex form, of no entry in particular. That is no broken link.
COMPONENT = "_component-lexeme"

_computed = partial(Property, kind=PropertyKind.COMPUTED)
_hidden = partial(Property, kind=PropertyKind.HIDDEN)

ID = _computed("id", "Unique in the store, safe in an IRI, and kept through edits.")
_POSITION = _computed("position", "Sorts siblings into the file's order.", type="integer")
_LINE = _computed("line", "The line in the file that was loaded.", type="integer")
_LAYOUT = _hidden("layout", "The shape of the element, without its values.")
_SPELLING = _hidden("spelling", "Values that the file writes another way.")

COMMON = (
    ID,
    _computed("lexicon", "The name of the lexicon."),
    Property("source_id", "The file's own identifier, as written."),
    Property("stub", "True if the file names the node but does not define it.", type="boolean"),
    _POSITION,
    _LINE,
    _LAYOUT,
    _SPELLING,
)


def _stated(**docs: str) -> tuple[Property, ...]:
    return tuple(Property(name, doc) for name, doc in docs.items())


def _derived_from_stated(**docs: str) -> tuple[Property, ...]:
    return tuple(Property(name, doc, PropertyKind.DERIVED) for name, doc in docs.items())


def _label(name: str, doc: str, *properties: Property, derived: bool = False) -> Label:
    return Label(name=name, doc=doc, properties=(*COMMON, *properties), derived=derived)


_DATES = _stated(created="When it was added.", modified="When it was last changed.")
_UPDATER = Property("updater", "Who last changed it.")
_XML_LANG = Property("xml_lang", "`xml:lang` on an OLIF canonical form.")
_MARKUP = Property("markup", "The same text as XML, if it holds spans, comments or entities.")
_WORDNET = Property("wordnet", "The id of the WN-LMF `Lexicon` that it is in.")
_STANDALONE = Property("standalone", "`standalone` in the XML declaration.")
_ABOUT = Property(
    "about",
    "`form`, `grammatical-info`, `contexts` or `tests`, if within that part of its owner; "
    "in PML, `list` or `alt` for a member of one.",
)
_WRITTEN = (
    *_stated(
        type="The file's own subtype: a note's type, a field's name.",
        lang="The language tag.",
        value="The plain text.",
    ),
    _MARKUP,
    Property("source", "Where an example or an etymon comes from."),
    Property("group_id", "Shared by the parallel forms of one LIFT element."),
    *_DATES,
    _hidden("group_layout", "The shape of the element around parallel forms."),
    _hidden("group_position", "The order of parallel forms.", type="integer"),
)

# Repeated in the indexes for the sake of queries. The tables hold them once, on the Entry.
FROM_ENTRY = tuple(
    _computed(name, f"Its entry's `{name}`.") for name in ("lemma", "headword", "lang", "deleted")
)

_SENSE = _stated(
    pos="Part of speech.",
    subject="Subject field.",
    reading="Semantic reading.",
    status="Administrative status.",
    ordinal="The sense number.",
    universal_id="The universal mono ID.",
    key_id="The user's keyDC ID.",
    key_universal_id="The universal keyDC ID.",
    record_id="The user's ID of the OLIF entry; the id on a TBX `term`.",
    syllabification="Syllable boundaries.",
    geog_usage="Geographical usage.",
    entry_type="Product name, trademark or variant.",
    entry_formation="Single word, compound, phrase or abbreviation.",
    phrase_type="The kind of phrase.",
    entry_status="Word, term, concept or stopword.",
    entry_source="The lexicon it came from.",
    originator="Who created it.",
    company="The company it is valid for.",
    time_restrict="The period it is valid for.",
    product="The product it is valid for.",
    project="The project it is valid for.",
    loc_info="Localisation information.",
    confidence="A term extractor's confidence.",
    morph_struct="Morphological structure.",
    inflection="Inflection pattern.",
    head="The head word of a phrase.",
    gender="Grammatical gender.",
    grammatical_case="Case.",
    number="Number.",
    person="Person.",
    tense="Tense.",
    mood="Mood.",
    aspect="Aspect.",
    degree="Degree.",
    aux_type="Auxiliary type.",
    syn_type="Syntactic type.",
    syn_position="Syntactic position.",
    trans_type="Transitivity.",
    syn_struct="Constituent structure.",
    syn_frame="Syntactic frame.",
    prep="The frame's preposition.",
    verb_part="The frame's verb particle.",
    nat_gender="Natural gender.",
    sem_type="Semantic type.",
    community="The community that it comes from.",
    community_url="That community's address.",
    sub_editor="Who has made minor edits to it.",
    sub_editor_url="That editor's address.",
)

_LABELS = (
    _label(
        "Lexicon",
        "A loaded file.",
        _computed("name", "The lexicon's name."),
        _computed("file", "The base name of the file that was loaded."),
        _computed("format", "Its format's name, such as `olif` or `lift`."),
        *_stated(
            version="The format's version.",
            producer="The tool that wrote the file.",
            producer_version="That tool's version.",
            original_format="The format that the data was converted from.",
            admin_lang="The language of notes and other administrative text.",
            creator="Who created the file.",
            created="When it was created.",
            title="Its title.",
            dialect="The TBX dialect.",
            style="The TBX style: `dca` or `dct`.",
            lang="The language of the entries that name none.",
            subject="The subject of the entries that name none.",
            community="The community of the entries that name none.",
            community_url="That community's address.",
        ),
        _STANDALONE,
        _hidden("mapping", "The user's mapping, as TOML."),
    ),
    _label(
        "Entry",
        "A lemma: a LIFT or GlossXML entry, an LREC lexeme, or the OLIF entries or TBX terms that "
        "share form, language and part of speech (and in OLIF, lemma ID).",
        *_stated(
            lemma="The word as the file lists it. In LIFT this may be a bare root.",
            lang="The lemma's language tag.",
        ),
        *_derived_from_stated(
            headword="The word as a dictionary prints it: the LIFT citation form if there is one, "
            "else the lemma. Null for an empty term.",
            locale="The headword's language tag, if it is not `lang`.",
            term_status="The term status that all its senses have.",
        ),
        _MARKUP,
        _computed("lemma_kind", "In LIFT, `lexical-unit` or `citation`."),
        *_stated(
            guid="A globally unique identifier.",
            ordinal="The homograph number.",
            href="Where an LREC lexeme is described.",
            form_id="In OntoLex, the IRI of its canonical form.",
            deleted="When it was deleted. A deleted entry has no derived edges.",
            pos="A wordnet entry's part of speech, which its senses have too.",
            script="The script of a wordnet entry's lemma.",
        ),
        _WORDNET,
        *_DATES,
    ),
    _label(
        "Sense",
        "A word sense: an OLIF entry, a LIFT sense or subsense, a term of a termbase.",
        *FROM_ENTRY,
        *_SENSE,
        *_derived_from_stated(
            term_status="`preferred`, `admitted` or `deprecated`, however the file writes it.",
            part_of_speech="LexInfo's name for `pos`, such as `noun` for `Nome`.",
            locale="The headword's language tag, if it says more than `lang`: `de-CH` for a word "
            "whose `geog_usage` is Switzerland. Several tags have spaces between them.",
        ),
        Property(
            "superseded", "True if it is deprecated as superseded.", PropertyKind.DERIVED, "boolean"
        ),
        Property(
            "untranslatable", "True if it is not to be translated.", PropertyKind.DERIVED, "boolean"
        ),
        _XML_LANG,
        _UPDATER,
        *_DATES,
    ),
    _label(
        "Concept",
        "An OLIF concept ID, a concept entry of TBX or MultiTerm, a row of a sheet, a synset, "
        "or a concept in RDF.",
        *_stated(
            universal_id="The universal ID; a synset's ILI.",
            ili="A synset's `ili` if that is no ILI, such as `in` for a proposed one.",
            pos="A synset's part of speech.",
            members="The ids of a synset's senses or entries, in its author's order.",
        ),
        _WORDNET,
        *_derived_from_stated(
            lemma="Outside OLIF, the term that it is shown by.", lang="That term's language."
        ),
    ),
    _label(
        "Section",
        "A termbase's language section, which holds what is said of a concept in one language.",
        Property("lang", "The language tag."),
        Property("name", "What a MultiTerm termbase calls the language."),
    ),
    _label(
        "Form",
        "A further written form, in one writing system.",
        Property("kind", "`citation`, `variant`, `abbreviation`, ...; see the format's page."),
        *_WRITTEN,
        Property("transcription", "The transcription system."),
        *_derived_from_stated(
            serves_as="`headword` if it is its entry's; `recording` if it names a sound file."
        ),
    ),
    _label(
        "Text",
        "A gloss, definition, example, note or other text, in one language.",
        Property("kind", "`gloss`, `definition`, `note`, ...; see the format's page."),
        *_WRITTEN,
        Property("pos", "The part of speech of a reversal, or of a GlossXML definition."),
        *_derived_from_stated(
            serves_as="`gloss` for a definition that stands in for one; `inflection` for a field "
            "that holds a form of the word, such as its plural.",
            readable="The value with its parts set apart, if markup makes them run together.",
        ),
    ),
    _label(
        "Scheme",
        "A LIFT range, LREC's tags, or one wordnet of a WN-LMF file.",
        *_stated(
            name="The range's or the wordnet's id.",
            href="Where the header says it is defined.",
            lang="A wordnet's language.",
            guid="A globally unique identifier.",
        ),
        *_DATES,
    ),
    _label(
        "Category",
        "A LIFT range element, a subject field, or an LREC tag or tag group.",
        *_stated(
            scheme="The range's id, or `subject`.",
            name="The value by which entries refer to it.",
            guid="A globally unique identifier.",
        ),
        *_derived_from_stated(
            full_name="The number and the label of a domain whose `name` is only its number."
        ),
        *_DATES,
    ),
    _label(
        "Transfer",
        "A directed translation.",
        Property("equivalence", "`full`, `partial`, `alt`, `none` or `un`; a GlossXML quality."),
        Property("pos", "The part of speech of the source that it translates."),
        Property("is_default", "True for the default transfer.", type="boolean"),
        _XML_LANG,
        _UPDATER,
        _DATES[1],
    ),
    _label(
        "Condition",
        "A part of a transfer restriction as written, or a context of a structural change.",
        *_stated(
            kind="`statement`, `restriction`, `context`, `test` or `operator`.",
            type="A test's type: `DATACAT` or `STRING`.",
            category="The data category that a test looks at.",
            value="The context, the operator, or the value that a test asks for.",
        ),
        _ABOUT,
    ),
    _label(
        "Change",
        "A structural change that goes with a transfer.",
        *_stated(
            type="`add-in-target`, `change-role`, ...",
            pos="The part of speech added or deleted.",
            value="The string or value that changes.",
        ),
    ),
    _label(
        "Relation",
        "Holds the texts and traits of the `RELATES` edge with the same `id`, if it has any.",
    ),
    _label(
        "Trait",
        "A named value: a LIFT trait, a data category, an LREC field, an atomic value in PML, "
        "or an RDF triple that is nothing else in the graph.",
        *_stated(
            name="The trait's or data category's name.",
            value="Its value.",
            lang="Its language tag.",
            target="What a TBX data category or an RDF triple points to, if it is no relation.",
            datatype="The datatype of an RDF literal, such as `xsd:date`.",
        ),
        _MARKUP,
        _ABOUT,
    ),
    _label(
        "Annotation",
        "A LIFT annotation.",
        *_stated(name="What is recorded.", value="Its value.", who="By whom.", date="When."),
        _ABOUT,
    ),
    _label(
        "Media",
        "A reference to a picture or a recording.",
        *_stated(kind="`illustration` or `audio`.", href="Its address, which is never fetched."),
        Property("type", "The MultiTerm field that it is."),
    ),
    _label(
        "FieldDefinition",
        "A LIFT header's description of a custom field or trait.",
        *_stated(
            name="The field's name.",
            applies_to="The elements that may hold it.",
            type="Its data type.",
            option_range="The range that its values come from.",
            writing_system="Its default writing systems.",
        ),
        *_DATES,
    ),
    _label(
        "File",
        "A companion file: LIFT ranges, a PML schema or a PML layer.",
        _computed("name", "Its base name."),
        _STANDALONE,
    ),
    _label(
        "Construct",
        "A PML structure, container or sequence.",
        *_stated(name="The member or element that it is.", value="A container's atomic content."),
        _ABOUT,
        _computed("kind", "`structure`, `container` or `sequence`."),
        _computed("type", "The name of its type in the schema."),
        _computed("role", "`#NODE`, `#TREES`, ..."),
        _computed("ordinal", "Its `#ORDER` member."),
        _computed("word_form", "The word that a node of a tree stands for."),
        _computed("word_lemma", "That word's lemma."),
        _computed("sentence", "The words of that tree."),
    ),
    _label(
        "Resource",
        "A subject of SKOS or OntoLex triples that is no word and no concept, such as a concept "
        "scheme. Its IRI is its `source_id`, and its triples are its traits.",
    ),
    _label(
        "Extra",
        "What the format does not define, kept at the nearest node.",
        *_stated(
            kind="`element`, `attribute`, `text`, `comment`, `instruction`, `entity` or `doctype`.",
            name="Its name, with any prefix.",
            value="Its text.",
        ),
        _ABOUT,
    ),
    _label("Clause", "One way for a restriction to hold: all its tests must.", derived=True),
    _label(
        "Test",
        "One test of a clause.",
        *_stated(
            context="`subj`, `dobj`, `head`, ...; `string` for a test on the sentence.",
            category="The data category as the specification spells it, `string` or `unreadable`.",
            value="The value asked for, trimmed.",
            key="The value in lower case; for a string, with a space on each side of each word.",
            narrower="The other facts that satisfy a test of `semType` or `number`, "
            "each between spaces.",
            broader="The facts that leave it unknown, in the same way.",
        ),
        Property("negated", "True if the test must fail.", type="boolean"),
        Property("own", "For `head`, the outcome on the source sense itself.", type="boolean"),
        derived=True,
    ),
)
LABELS = {label.name: label for label in _LABELS}


def _owns(name: str, owners: str, child: str, doc: str) -> EdgeType:
    return EdgeType(name=name, doc=doc, pairs=between(owners, child), owning=True)


def _derived(name: str, doc: str, pairs: tuple[tuple[str, str], ...]) -> EdgeType:
    return EdgeType(name=name, doc=doc, pairs=pairs, derived=True)


def _store_wide(name: str, doc: str, pairs: tuple[tuple[str, str], ...]) -> EdgeType:
    return EdgeType(name=name, doc=doc, pairs=pairs, derived=True, store_wide=True)


_EXTENSIBLE = "Entry Sense Form Text Scheme Category Relation FieldDefinition"
_DESCRIBED = f"{_EXTENSIBLE} Lexicon Transfer Concept Section Trait"
_STATED_LABELS = " ".join(label.name for label in _LABELS if not label.derived)
_WORDS = (
    *between("Entry Sense", "Entry Sense"),
    *between("Concept", "Sense Concept"),
    ("Sense", "Concept"),
)
_ANY_WORDS = between("Entry Sense Concept", "Entry Sense Concept")

_EDGE_TYPES = (
    _owns("HAS_SENSE", "Entry", "Sense", "An entry's senses."),
    _owns("HAS_SUBSENSE", "Sense", "Sense", "A sense's subsenses."),
    _owns("HAS_FORM", "Entry Sense Form", "Form", "Further written forms."),
    _owns("HAS_TEXT", f"{_DESCRIBED} Annotation Media", "Text", "Texts."),
    _owns("HAS_TRANSFER", "Sense", "Transfer", "The transfers from a sense."),
    _owns("HAS_CONDITION", "Transfer Condition Change", "Condition", "Restrictions, part by part."),
    _owns("HAS_CHANGE", "Transfer", "Change", "Structural changes."),
    _owns("HAS_TRAIT", f"{_DESCRIBED} Construct Media Resource", "Trait", "Traits."),
    _owns("HAS_ANNOTATION", f"{_EXTENSIBLE} Trait", "Annotation", "Annotations."),
    _owns("HAS_MEDIA", "Sense Form Concept Section", "Media", "Pictures and recordings."),
    _owns("HAS_SCHEME", "Lexicon File", "Scheme", "The ranges of a header or a ranges file."),
    _owns("HAS_CATEGORY", "Scheme", "Category", "The elements that a range defines."),
    _owns("HAS_FIELD_DEFINITION", "Lexicon", "FieldDefinition", "Field definitions."),
    _owns("HAS_FILE", "Lexicon", "File", "Companion files."),
    _owns("HAS_RESOURCE", "Lexicon", "Resource", "The other resources of an RDF file."),
    _owns("HAS_SECTION", "Concept", "Section", "A concept's language sections."),
    _owns("CHILD", "Lexicon File Construct", "Construct", "The constructs inside a construct."),
    _owns("HAS_EXTRA", _STATED_LABELS, "Extra", "What the format does not define."),
    EdgeType(
        name="DENOTES",
        doc="A sense's concept.",
        pairs=between("Sense", "Concept"),
        properties=(_SPELLING,),
    ),
    EdgeType(
        name="IN_SECTION", doc="A term's language section.", pairs=between("Sense", "Section")
    ),
    EdgeType(name="TARGET", doc="What a transfer leads to.", pairs=between("Transfer", "Sense")),
    EdgeType(
        name="IN_CATEGORY",
        doc="The category that a subject field or a trait names.",
        pairs=between("Entry Sense Form", "Category"),
    ),
    EdgeType(
        name="SUBCATEGORY_OF",
        doc="A category's parent.",
        pairs=between("Category", "Category"),
        properties=(_SPELLING,),
    ),
    EdgeType(
        name="REFERS_TO",
        doc="What a LIFT variant stands for, or what a PML construct's references name.",
        pairs=(*between("Form", "Entry Sense"), ("Construct", "Construct")),
        properties=(_SPELLING,),
    ),
    EdgeType(
        name="RELATES",
        doc="One relation or cross-reference, in the direction it is written.",
        pairs=(*_WORDS, *between("Form", "Entry Sense")),
        properties=(
            ID,
            *_stated(
                type="The file's own name for the relation.",
                ordinal="Its rank among relations of this type.",
                variant_type="The kind of orthographic variant that the target is.",
                source_id="The file's own identifier, as written.",
                value="The text of a TBX link.",
                pos="The part of speech that a GlossXML link is about.",
                equivalence="How close a GlossXML synonym or antonym is.",
            ),
            _MARKUP,
            _XML_LANG,
            _UPDATER,
            *_DATES,
            _POSITION,
            _LINE,
            _LAYOUT,
            _SPELLING,
        ),
    ),
    _derived("BROADER", "From the narrower to the broader.", _WORDS),
    _derived("PART_OF", "From the part to the whole.", _WORDS),
    _derived("INSTANCE_OF", "From the instance to its class.", _WORDS),
    _derived("SYNONYM", "Once for each pair: match it without an arrow.", _WORDS),
    _derived("ANTONYM", "Once for each pair: match it without an arrow.", _WORDS),
    _derived(
        "NAMES",
        "From a termbase's relation that gives only a term, and is thus a trait, to what it means.",
        between("Trait", "Concept Sense"),
    ),
    _derived(
        "TRANSLATES_TO",
        "From a sense to the target of a transfer, unless its equivalence is `none`.",
        between("Sense", "Sense"),
    ),
    _derived(
        "HOLDS_IF", "A restriction holds if any of its clauses does.", between("Transfer", "Clause")
    ),
    _store_wide(
        "SAME_AS",
        "From a stub to each sense or concept that defines it, and once for each pair of concepts "
        "that a universal ID or exact matches give one meaning.",
        (("Sense", "Sense"), ("Concept", "Concept")),
    ),
    _store_wide(
        "IS_KIND_OF",
        "The whole hierarchy of kinds, from the narrower to the broader. It goes on through "
        "synonyms, concepts and other lexicons.",
        _ANY_WORDS,
    ),
    _store_wide("IS_PART_OF", "The whole hierarchy of parts, in the same way.", _ANY_WORDS),
    _store_wide("IS_INSTANCE_OF", "From the instance to its class, in the same way.", _ANY_WORDS),
    _store_wide(
        "REPRESENTED_BY",
        "From a word or a concept to the one node that represents its place in the hierarchies.",
        between("Entry Sense Concept", "Sense Concept"),
    ),
    _derived("DEPENDS_ON", "From a tree's node to its parent.", between("Construct", "Construct")),
    _derived("REQUIRES", "A clause's tests.", between("Clause", "Test")),
)
EDGE_TYPES = {edge.name: edge for edge in _EDGE_TYPES}
TABLES: dict[str, Table] = {**LABELS, **EDGE_TYPES}

# Each edge that gives a link as a file has it, with the edge that follows it through the store.
PATH_EDGES = {"BROADER": "IS_KIND_OF", "PART_OF": "IS_PART_OF", "INSTANCE_OF": "IS_INSTANCE_OF"}
STORE_WIDE_EDGES = tuple(edge.name for edge in _EDGE_TYPES if edge.store_wide)
HIERARCHY_EDGES = (*PATH_EDGES.values(), "REPRESENTED_BY")
# The edge type by which a node of one label owns a node of another.
OWNING_EDGE = {pair: edge.name for edge in _EDGE_TYPES if edge.owning for pair in edge.pairs}
# The same by the owned label alone. For a sense it is the first one, `HAS_SENSE`.
OWNING_EDGE_TO = {child: name for (_, child), name in reversed(OWNING_EDGE.items())}
OWNING_EDGE_TYPES = tuple(edge.name for edge in _EDGE_TYPES if edge.owning)
