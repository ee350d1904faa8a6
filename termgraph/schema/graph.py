"""The labels, properties and edges of the graph. Arrow schemas and docs derive from these."""

from functools import partial

from termgraph.schema.types import EdgeType, Label, Property, PropertyKind, Table, between

# Nodes and edges made by a query are numbered from here, past any position a file can have.
FIRST_NEW_POSITION = 1 << 40
# FieldWorks writes a relation of this type with an empty ref for an entry that is marked as a
# variant or a complex form, of no entry in particular. That is no broken link.
COMPONENT = "_component-lexeme"
# The kinds of Form that spell a LIFT headword.
HEADWORD_FORMS = ("lexical-unit", "citation")

_computed = partial(Property, kind=PropertyKind.COMPUTED)
_hidden = partial(Property, kind=PropertyKind.HIDDEN)

ID = _computed(
    "id",
    "The node's id. It is unique in the store, can be used in an IRI, and stays the same after an "
    "edit.",
)
_POSITION = _computed(
    "position",
    "A number that sorts the parts of one owner into the order of the file.",
    type="integer",
)
_LINE = _computed("line", "The line number in the file that was loaded.", type="integer")
_LAYOUT = _hidden("layout", "How the element is laid out in the file, without its values.")
_SPELLING = _hidden(
    "spelling", "The file's own spelling of each value that the graph spells differently."
)

COMMON = (
    ID,
    _computed("lexicon", "The name of the lexicon that the node belongs to."),
    Property("source_id", "The identifier that the file gives, exactly as it is written."),
    Property("stub", "True if the file refers to the node but does not define it.", type="boolean"),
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


_DATES = _stated(created="The date of creation.", modified="The date of the last change.")
_UPDATER = Property("updater", "The person who made the last change.")
_XML_LANG = Property("xml_lang", "The `xml:lang` attribute of an OLIF canonical form.")
_MARKUP = Property("markup", "The text as XML, if it contains spans, comments or entities.")
_WORDNET = Property(
    "wordnet", "The id of the wordnet (the WN-LMF `Lexicon`) that contains the node."
)
_STANDALONE = Property("standalone", "The value of `standalone` in the file's XML declaration.")
_ABOUT = Property(
    "about",
    "The part of its owner that the node is in: `form` or `grammatical-info` in LIFT, `contexts` "
    "or `tests` in OLIF, and `list` or `alt` in PML.",
)
_WRITTEN = (
    *_stated(
        type="The type that the file gives, such as the type of a note or the name of a field.",
        lang="The language tag.",
        value="The text, without markup.",
    ),
    _MARKUP,
    Property("source", "The source of an example or of an etymology."),
    Property(
        "group_id",
        "An id that is shared by all the forms of one LIFT element, in its different writing "
        "systems.",
    ),
    *_DATES,
    _hidden(
        "group_layout", "The layout of a LIFT element that has forms in several writing systems."
    ),
    _hidden(
        "group_position",
        "The place of this form among the forms of one LIFT element.",
        type="integer",
    ),
)

# Repeated in the indexes for the sake of queries. The tables hold them once, on the Entry.
FROM_ENTRY = tuple(
    _computed(name, f"The `{name}` of the sense's entry.")
    for name in ("lemma", "headword", "lang", "deleted")
)

_SENSE = _stated(
    pos="The part of speech, as the file writes it.",
    subject="The subject field.",
    reading="OLIF's semantic reading, which tells apart the senses of one word.",
    status="The administrative status, as the file writes it.",
    ordinal="The sense number.",
    universal_id="OLIF's `MonoUniversalId`.",
    key_id="OLIF's `KeyDCUserId`.",
    key_universal_id="OLIF's `KeyDCUniversalId`.",
    record_id="OLIF's `EntryUserId`, or the `id` of a TBX `term` element.",
    syllabification="The word, divided into syllables.",
    geog_usage="The region in which the word is used.",
    entry_type="Whether the word is a product name, a trademark or a spelling variant.",
    entry_formation="Whether the term is a single word, a compound, a phrase or an abbreviation.",
    phrase_type="The kind of phrase, such as a collocation or an idiom.",
    entry_status="Whether the entry is a word, a term, a concept or a stopword.",
    entry_source="The lexicon that the entry was taken from.",
    originator="The person who created the entry.",
    company="The company for which the entry is valid.",
    time_restrict="The period for which the entry is valid.",
    product="The product for which the entry is valid.",
    project="The project for which the entry is valid.",
    loc_info="Information for localisation.",
    confidence="How sure a term extraction program was that the word is a term.",
    morph_struct="The morphological structure.",
    inflection="The inflection pattern.",
    head="The head word of a phrase.",
    gender="The grammatical gender.",
    grammatical_case="The grammatical case.",
    number="The grammatical number.",
    person="The grammatical person.",
    tense="The tense of a verb.",
    mood="The mood of a verb.",
    aspect="The aspect of a verb.",
    degree="The degree of comparison.",
    aux_type="The type of auxiliary verb.",
    syn_type="The syntactic type, such as count noun or mass noun.",
    syn_position="The usual position of the word, such as before the noun.",
    trans_type="The transitivity of a verb.",
    syn_struct="The constituent structure of a phrase.",
    syn_frame="The syntactic frame, which lists the complements that the word takes.",
    prep="The preposition in the syntactic frame.",
    verb_part="The verb particle in the syntactic frame.",
    nat_gender="The natural gender.",
    sem_type="The semantic type, such as `anim-hum` for a human being.",
    community="The GlossXML community that the entry comes from.",
    community_url="The web address of the GlossXML community.",
    sub_editor="The GlossXML sub-editor, who has made minor edits to the entry.",
    sub_editor_url="The web address of the GlossXML sub-editor.",
)

_LABELS = (
    _label(
        "Lexicon",
        "A file that has been loaded.",
        _computed("name", "The lexicon's name."),
        _computed("file", "The name of the file that was loaded, without its folder."),
        _computed("format", "The name of the format, such as `olif` or `lift`."),
        *_stated(
            version="The version of the format.",
            producer="The tool that wrote the file.",
            producer_version="The version of the tool that wrote the file.",
            original_format="The format that the data was converted from.",
            admin_lang="The language of notes and other administrative text.",
            creator="The person who created the file.",
            created="The date on which the file was created.",
            title="The title of the lexicon.",
            dialect="The TBX dialect.",
            style="The TBX style: `dca` or `dct`.",
            lang="The default language, for entries that name no language.",
            subject="The default subject, for entries that name no subject.",
            community="The default community, for entries that name no community.",
            community_url="The web address of the GlossXML community.",
        ),
        _STANDALONE,
        _hidden("mapping", "The user's mapping, as TOML text."),
    ),
    _label(
        "Entry",
        "A word with its senses, such as a LIFT entry, a GlossXML entry or an LREC lexeme. OLIF "
        "entries and TBX terms share an `Entry` if they have the same spelling, language and part "
        "of speech. OLIF entries must also have the same lemma ID.",
        *_stated(
            lemma="The word as the file lists it. In LIFT this may be a bare root.",
            lang="The language tag of the lemma.",
        ),
        *_derived_from_stated(
            headword="The word as a dictionary prints it. This is the LIFT citation form if the "
            "entry has such a form, and otherwise the lemma. An empty term has no headword.",
            locale="The language tag of the headword, if it differs from `lang`.",
            term_status="The term status, if all the senses of the entry have the same status.",
        ),
        _MARKUP,
        _computed(
            "lemma_kind",
            "The LIFT element that the lemma comes from: `lexical-unit` or `citation`.",
        ),
        *_stated(
            guid="A globally unique identifier.",
            ordinal="The homograph number.",
            href="The address at which an LREC lexeme is described.",
            form_id="In OntoLex, the IRI of the entry's canonical form.",
            deleted="The date on which the entry was deleted. A deleted entry has no derived "
            "edges.",
            pos="The part of speech of a wordnet entry. The entry's senses have it too.",
            script="The script of a wordnet entry's lemma.",
        ),
        _WORDNET,
        *_DATES,
    ),
    _label(
        "Sense",
        "One meaning of a word, such as an OLIF entry, a LIFT sense or subsense, or a term in a "
        "termbase.",
        *FROM_ENTRY,
        *_SENSE,
        *_derived_from_stated(
            term_status="The term status: `preferred`, `admitted` or `deprecated`, however the "
            "file spells it.",
            part_of_speech="The standard name that LexInfo has for the part of speech, such as "
            "`noun` for `Nome`.",
            locale="The language tag of the headword, if it is more exact than `lang`. For "
            "example, it is `de-CH` for a German word whose `geog_usage` is Switzerland. Several "
            "tags are separated by spaces.",
        ),
        Property(
            "superseded",
            "True if the term is deprecated because another term has replaced it.",
            PropertyKind.DERIVED,
            "boolean",
        ),
        Property(
            "untranslatable",
            "True if the term must not be translated.",
            PropertyKind.DERIVED,
            "boolean",
        ),
        _XML_LANG,
        _UPDATER,
        *_DATES,
    ),
    _label(
        "Concept",
        "A meaning that several terms can share. It comes from an OLIF concept ID, a concept "
        "entry of TBX or MultiTerm, a row of a sheet, a synset, or a concept in RDF.",
        *_stated(
            universal_id="The universal ID of the concept. For a synset, this is its ILI.",
            ili="A synset's `ili` attribute, if its value is not an ILI. An example is `in`, "
            "which proposes a new ILI.",
            pos="A synset's part of speech.",
            members="The ids of a synset's senses or entries, in the order that the author gave "
            "them.",
        ),
        _WORDNET,
        *_derived_from_stated(
            lemma="The term by which the concept is shown. An OLIF concept has no such term.",
            lang="The language of the term by which the concept is shown.",
        ),
    ),
    _label(
        "Section",
        "A language section in a termbase. It holds the information about one concept in one "
        "language.",
        Property("lang", "The language tag."),
        Property("name", "The name that a MultiTerm termbase gives to the language."),
    ),
    _label(
        "Form",
        "A form of a word other than its lemma, in one writing system.",
        Property(
            "kind",
            "The kind of form, such as `citation`, `variant` or `abbreviation`. The page of each "
            "format lists its kinds.",
        ),
        *_WRITTEN,
        Property("transcription", "The transcription system."),
        *_derived_from_stated(
            serves_as="`headword` if the form is the headword of its entry, or `recording` if it "
            "is the name of a sound file."
        ),
    ),
    _label(
        "Text",
        "A gloss, definition, example, note or other text, in one language.",
        Property(
            "kind",
            "The kind of text, such as `gloss`, `definition` or `note`. The page of each format "
            "lists its kinds.",
        ),
        *_WRITTEN,
        Property("pos", "The part of speech of a reversal, or of a GlossXML definition."),
        *_derived_from_stated(
            serves_as="`gloss` if the text is a short definition that is used as a gloss. "
            "`inflection` if it is a form of the word, such as the plural. `recording` if it is "
            "the name of a sound file.",
            readable="The text with its parts separated, if removing the markup would run them "
            "together.",
        ),
    ),
    _label(
        "Scheme",
        "A LIFT range, the set of tags in an LREC file, or one wordnet in a WN-LMF file.",
        *_stated(
            name="The id of the range or of the wordnet.",
            href="The address of the file that defines the range, as the LIFT header gives it.",
            lang="A wordnet's language.",
            guid="A globally unique identifier.",
        ),
        *_DATES,
    ),
    _label(
        "Category",
        "A LIFT range element, a subject field, or an LREC tag or tag group.",
        *_stated(
            scheme="The id of the range that has the category, or `subject` for a subject field.",
            name="The value by which entries refer to the category.",
            guid="A globally unique identifier.",
        ),
        *_derived_from_stated(
            full_name="The number and the label of a semantic domain, such as `1.5.1 Tree`, if "
            "its `name` is only the number."
        ),
        *_DATES,
    ),
    _label(
        "Transfer",
        "A translation in one direction, from one sense to another sense.",
        Property(
            "equivalence",
            "How close the translation is. In OLIF this is `full`, `partial`, `alt`, `none` or "
            "`un`. In GlossXML it is the `Quality`.",
        ),
        Property("pos", "The part of speech that the source word has in this translation."),
        Property(
            "is_default", "True if this is the default transfer of its sense.", type="boolean"
        ),
        _XML_LANG,
        _UPDATER,
        _DATES[1],
    ),
    _label(
        "Condition",
        "A part of an OLIF transfer restriction, as the file writes it, or a context of a "
        "structural change.",
        *_stated(
            kind="The kind of condition: `statement`, `restriction`, `context`, `test` or "
            "`operator`.",
            type="A test's type: `DATACAT` or `STRING`.",
            category="The data category that a test looks at.",
            value="The context, the operator, or the value that a test asks for.",
        ),
        _ABOUT,
    ),
    _label(
        "Change",
        "A change to the structure of the sentence that an OLIF transfer requires.",
        *_stated(
            type="The type of change, such as `add-in-target` or `change-role`.",
            pos="The part of speech of the word that is added or deleted.",
            value="The string or value that changes.",
        ),
    ),
    _label(
        "Relation",
        "A node that holds the texts and traits of the `RELATES` edge with the same `id`. An edge "
        "that has nothing to hold has no such node.",
    ),
    _label(
        "Trait",
        "A value with a name, such as a LIFT trait, a data category, an LREC field or an atomic "
        "value in PML. An RDF triple is also a trait if the graph has no other place for it.",
        *_stated(
            name="The name of the trait or of the data category.",
            value="The value.",
            lang="The language tag of the value.",
            target="The target of a TBX data category or of an RDF triple that is not a relation.",
            datatype="The datatype of an RDF literal, such as `xsd:date`.",
        ),
        _MARKUP,
        _ABOUT,
    ),
    _label(
        "Annotation",
        "A LIFT annotation.",
        *_stated(
            name="The name of the annotation, which says what it records.",
            value="The value.",
            who="The person who made the annotation.",
            date="The date of the annotation.",
        ),
        _ABOUT,
    ),
    _label(
        "Media",
        "A reference to a picture or a recording.",
        *_stated(
            kind="The kind of file: `illustration` or `audio`.",
            href="The path or the address of the file. termgraph never fetches it from the "
            "network.",
        ),
        Property("type", "The name of the MultiTerm field that refers to the file."),
    ),
    _label(
        "FieldDefinition",
        "The description of a custom field or trait in a LIFT header.",
        *_stated(
            name="The field's name.",
            applies_to="The elements that may have the field.",
            type="The data type of the field.",
            option_range="The range that the values of the field come from.",
            writing_system="The default writing systems of the field.",
        ),
        *_DATES,
    ),
    _label(
        "File",
        "A file that is loaded with the lexicon: a LIFT ranges file, a PML schema or a PML layer.",
        _computed("name", "The name of the file, without its folder."),
        _STANDALONE,
    ),
    _label(
        "Construct",
        "A PML structure, container or sequence.",
        *_stated(
            name="The name of the member or the element.", value="A container's atomic content."
        ),
        _ABOUT,
        _computed("kind", "The kind of construct: `structure`, `container` or `sequence`."),
        _computed("type", "The name of the construct's type in the schema."),
        _computed("role", "The PML role, such as `#NODE` or `#TREES`."),
        _computed("ordinal", "The value of the member that has the role `#ORDER`."),
        _computed("word_form", "The word that a node of a tree stands for."),
        _computed("word_lemma", "The lemma of the word that a node of a tree stands for."),
        _computed("sentence", "All the words of the tree that the node is in."),
    ),
    _label(
        "Resource",
        "A resource in SKOS or OntoLex that is neither a word nor a concept, such as a concept "
        "scheme. Its IRI is its `source_id`, and its triples are its traits.",
    ),
    _label(
        "Extra",
        "A part of the file that has no other place in the graph, such as a comment or an unknown "
        "element. It belongs to the nearest node.",
        *_stated(
            kind="The kind of part: `element`, `attribute`, `text`, `comment`, `instruction`, "
            "`entity` or `doctype`.",
            name="The name, with its namespace prefix.",
            value="The text.",
        ),
        _ABOUT,
    ),
    _label(
        "Clause",
        "One way in which a transfer restriction can hold. A clause holds if all its tests hold.",
        derived=True,
    ),
    _label(
        "Test",
        "One test in a clause of a transfer restriction.",
        *_stated(
            context="The part of the sentence that is tested, such as `subj`, `dobj` or `head`. "
            "It is `string` for a test on the text of the sentence.",
            category="The data category that is tested, as the OLIF specification spells it. It "
            "is `string` for a test on text, and `unreadable` for a test that could not be read.",
            value="The value that the test asks for, without spaces around it.",
            key="The value in lower case, for matching. In a test on text, each word has a space "
            "on both sides.",
            narrower="For a test of `semType` or `number`, the narrower facts that also pass the "
            "test. For example, `subj.semType=anim-hum` passes a test for `anim`. Each fact has a "
            "space on both sides.",
            broader="For a test of `semType` or `number`, the broader facts that cannot decide "
            "the test. For example, `subj.semType=anim` cannot decide a test for `anim-hum`. Each "
            "fact has a space on both sides.",
        ),
        Property("negated", "True if the clause requires the test to fail.", type="boolean"),
        Property(
            "own",
            "For a test on `head`, whether the source sense itself passes the test.",
            type="boolean",
        ),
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
    _owns("HAS_SENSE", "Entry", "Sense", "From an entry to each of its senses."),
    _owns("HAS_SUBSENSE", "Sense", "Sense", "From a sense to each of its subsenses."),
    _owns(
        "HAS_FORM",
        "Entry Sense Form",
        "Form",
        "From a word to each of its forms other than the lemma.",
    ),
    _owns(
        "HAS_TEXT",
        f"{_DESCRIBED} Annotation Media",
        "Text",
        "From a node to each of its texts, such as definitions and notes.",
    ),
    _owns("HAS_TRANSFER", "Sense", "Transfer", "From a sense to each of its transfers."),
    _owns(
        "HAS_CONDITION",
        "Transfer Condition Change",
        "Condition",
        "From a transfer, a structural change or a condition to each condition inside it.",
    ),
    _owns("HAS_CHANGE", "Transfer", "Change", "From a transfer to each of its structural changes."),
    _owns(
        "HAS_TRAIT",
        f"{_DESCRIBED} Construct Media Resource",
        "Trait",
        "From a node to each of its traits.",
    ),
    _owns(
        "HAS_ANNOTATION",
        f"{_EXTENSIBLE} Trait",
        "Annotation",
        "From a node to each of its annotations.",
    ),
    _owns(
        "HAS_MEDIA",
        "Sense Form Concept Section",
        "Media",
        "From a node to each of its pictures and recordings.",
    ),
    _owns(
        "HAS_SCHEME",
        "Lexicon File",
        "Scheme",
        "From a lexicon or a ranges file to each of its schemes, such as LIFT ranges.",
    ),
    _owns("HAS_CATEGORY", "Scheme", "Category", "From a scheme to each category that it defines."),
    _owns(
        "HAS_FIELD_DEFINITION",
        "Lexicon",
        "FieldDefinition",
        "From a lexicon to each of its field definitions.",
    ),
    _owns("HAS_FILE", "Lexicon", "File", "From a lexicon to each file that was loaded with it."),
    _owns(
        "HAS_RESOURCE",
        "Lexicon",
        "Resource",
        "From a lexicon to each RDF resource that is neither a word nor a concept.",
    ),
    _owns("HAS_SECTION", "Concept", "Section", "From a concept to each of its language sections."),
    _owns(
        "CHILD",
        "Lexicon File Construct",
        "Construct",
        "From a PML file or construct to each construct directly inside it.",
    ),
    _owns(
        "HAS_EXTRA",
        _STATED_LABELS,
        "Extra",
        "From a node to each comment, unknown element or other `Extra` that belongs to it.",
    ),
    EdgeType(
        name="DENOTES",
        doc="From a sense to its concept.",
        pairs=between("Sense", "Concept"),
        properties=(_SPELLING,),
    ),
    EdgeType(
        name="IN_SECTION",
        doc="From a term to the language section that contains it.",
        pairs=between("Sense", "Section"),
    ),
    EdgeType(
        name="TARGET",
        doc="From a transfer to the sense that is the translation.",
        pairs=between("Transfer", "Sense"),
    ),
    EdgeType(
        name="IN_CATEGORY",
        doc="From a word to the category that its subject field or one of its traits names.",
        pairs=between("Entry Sense Form", "Category"),
    ),
    EdgeType(
        name="SUBCATEGORY_OF",
        doc="From a category to its parent category.",
        pairs=between("Category", "Category"),
        properties=(_SPELLING,),
    ),
    EdgeType(
        name="REFERS_TO",
        doc="From a LIFT variant to the word that its `ref` names, or from a PML construct to "
        "each construct that it refers to.",
        pairs=(*between("Form", "Entry Sense"), ("Construct", "Construct")),
        properties=(_SPELLING,),
    ),
    EdgeType(
        name="RELATES",
        doc="One relation or cross-reference, in the direction in which the file writes it.",
        pairs=(*_WORDS, *between("Form", "Entry Sense")),
        properties=(
            ID,
            *_stated(
                type="The file's own name for the relation.",
                ordinal="The place of the relation among the relations of the same type.",
                variant_type="For a link to a spelling variant, the kind of variant.",
                source_id="The identifier that the file gives, exactly as it is written.",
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
    _derived(
        "BROADER",
        "From a narrower word or concept to the broader word or concept, as from dog to animal.",
        _WORDS,
    ),
    _derived("PART_OF", "From a part to its whole, as from wheel to bicycle.", _WORDS),
    _derived("INSTANCE_OF", "From an instance to its class, as from Paris to city.", _WORDS),
    _derived(
        "SYNONYM",
        "Links two synonyms. Each pair has only one edge, so match it without an arrow.",
        _WORDS,
    ),
    _derived(
        "ANTONYM",
        "Links two antonyms. Each pair has only one edge, so match it without an arrow.",
        _WORDS,
    ),
    _derived(
        "NAMES",
        "From a trait that names a related term, such as a `Broader term` field, to the concept "
        "or the sense that has this term.",
        between("Trait", "Concept Sense"),
    ),
    _derived(
        "TRANSLATES_TO",
        "From a sense to the target of each of its transfers, unless the transfer's equivalence "
        "is `none`.",
        between("Sense", "Sense"),
    ),
    _derived(
        "HOLDS_IF",
        "From a transfer to each clause of its restriction. The restriction holds if any clause "
        "holds.",
        between("Transfer", "Clause"),
    ),
    _store_wide(
        "SAME_AS",
        "From a stub to each sense or concept that defines it. It also links each pair of "
        "concepts that have the same meaning by a universal ID or by exact matches. Each pair has "
        "only one edge.",
        (("Sense", "Sense"), ("Concept", "Concept")),
    ),
    _store_wide(
        "IS_KIND_OF",
        "One step from a narrower word or concept to a broader word or concept. A path of these "
        "edges continues through synonyms, concepts and other lexicons.",
        _ANY_WORDS,
    ),
    _store_wide(
        "IS_PART_OF",
        "One step from a part to its whole. A path of these edges continues through synonyms, "
        "concepts and other lexicons.",
        _ANY_WORDS,
    ),
    _store_wide(
        "IS_INSTANCE_OF",
        "One step from an instance to its class. The edge also holds for synonyms, concepts and "
        "the same words in other lexicons.",
        _ANY_WORDS,
    ),
    _store_wide(
        "REPRESENTED_BY",
        "From a word or a concept to the single node that represents it and its synonyms in the "
        "hierarchies.",
        between("Entry Sense Concept", "Sense Concept"),
    ),
    _derived(
        "DEPENDS_ON",
        "From a node of a PML tree to its parent node.",
        between("Construct", "Construct"),
    ),
    _derived("REQUIRES", "From a clause to each of its tests.", between("Clause", "Test")),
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
