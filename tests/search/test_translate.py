import pytest
from support import change, entry, mono, olif, op, pick, restriction, run, saved, transfer

from termgraph import QueryError

HUMAN_SUBJECT = restriction("subj", "semType", "anim-hum")


def restricted(store, statement, *changes):
    """Loads one word with one transfer, and returns a function from facts to its answer."""
    more = f"<structChangeStmt>{op('AND').join(changes)}</structChangeStmt>" if changes else ""
    store.load(saved(olif(entry("word", transfer("Wort", statement, more)))))

    def answer(*facts, text=None):
        [row] = store.translate("word", context=facts, text=text, all=True)
        return row

    return answer


class TestTheAppendixOfTheSpecification:
    def test_1_a_test_on_one_context(self, store):
        answer = restricted(store, restriction("genobj", "semType", "anim-hum"))
        assert answer("genobj.semType=anim-hum")["status"] == "applies"
        assert answer("genobj.semType=cnc")["status"] == "excluded"
        assert answer("subj.semType=anim-hum")["needs"] == ["genobj.semType"]

    def test_2_either_of_two_contexts(self, store):
        either = f"subj</context>{op('OR')}<context>dobj"
        answer = restricted(store, restriction(either, "semType", "anim-hum"))
        assert answer("dobj.semType=anim-hum")["status"] == "applies"
        assert answer("subj.semType=anim-hum", "dobj.semType=cnc")["status"] == "applies"
        assert answer("subj.semType=cnc")["needs"] == ["dobj.semType"]
        assert answer("subj.semType=cnc", "dobj.semType=cnc")["status"] == "excluded"

    def test_3_two_restrictions_that_must_both_hold(self, store):
        both = restriction("subj", "number", "sg") + op("AND") + restriction("head", "mood", "subj")
        answer = restricted(store, both)
        assert answer("subj.number=sg", "head.mood=subj")["status"] == "applies"
        assert answer("subj.number=sg")["status"] == "possible"
        assert answer("subj.number=pl")["status"] == "excluded"

    def test_4_a_preposition_is_added(self, store):
        added = change("genobj", "add-in-target", "prep", "of")
        answer = restricted(store, restriction("genobj", "semType", "anim-hum"), added)
        assert answer("genobj.semType=anim-hum")["changes"] == [
            {
                "type": "add-in-target",
                "contexts": ["genobj"],
                "pos": "prep",
                "value": "of",
                "description": 'add the preposition "of" to the possessive phrase',
            }
        ]

    def test_5_a_determiner_is_deleted(self, store):
        statement = restriction("prepobj", "synType", "prop").replace("DATACAT", " DATACAT")
        answer = restricted(store, statement, change("prepobj", "del-in-target", "det"))
        row = answer("prepobj.synType=prop")
        assert row["status"] == "applies"
        assert pick(row["changes"], "description") == [
            "delete the determiner from the preposition's object"
        ]

    def test_6_subject_and_object_change_places(self, store):
        changes = (
            change("subj", "change-role", value="subj-dobj"),
            change("dobj", "change-role", value="dobj-subj"),
        )
        row = restricted(store, HUMAN_SUBJECT, *changes)("subj.semType=anim-hum")
        assert row["status"] == "applies"
        assert pick(row["changes"], "description") == [
            "the subject becomes the direct object",
            "the direct object becomes the subject",
        ]


def test_semantic_types_follow_their_hierarchy(store):
    answer = restricted(store, HUMAN_SUBJECT)
    types = ("anim-hum-func", "anim", "anim-ani")
    assert [answer(f"subj.semType={type_}")["status"] for type_ in types] == [
        *("applies", "possible", "excluded")
    ]


def test_not_binds_tighter_than_and_and_and_than_or(store):
    a, b, c = (restriction(context, "number", "pl") for context in ("subj", "dobj", "iobj"))
    answer = restricted(store, a + op("OR") + b + op("NOT") + c)
    assert answer("subj.number=pl", "iobj.number=pl")["status"] == "applies"
    assert answer("dobj.number=pl", "iobj.number=sg")["status"] == "applies"
    assert answer("subj.number=sg", "iobj.number=pl")["status"] == "excluded"


def test_a_string_test_wants_whole_words_in_any_case(store):
    answer = restricted(store, restriction("string", "", "hot water"))
    assert answer(text="In HOT  water!")["status"] == "applies"
    assert answer(text="a shot watermelon")["status"] == "excluded"
    assert answer()["needs"] == ["text"]


def test_a_word_brings_its_facts_from_the_lexicon(examples):
    best = examples.translate("eat", to="de", context={"subj": "dog"})
    assert pick(best, "lemma", "status", "reason") == [
        ("fressen", "applies", 'subj.semType is anim-ani (from "dog")')
    ]


def test_senses_that_disagree_give_only_what_they_share(store):
    senses = (
        entry("seal", mono=mono("monoSem", semType=type_), reading=type_)
        for type_ in ("anim-ani", "anim-hum")
    )
    transfers = transfer("a", HUMAN_SUBJECT) + transfer("b", restriction("subj", "semType", "anim"))
    store.load(saved(olif(*senses, entry("swim", transfers))))
    rows = store.translate("swim", context={"subj": "seal"})
    assert pick(rows, "lemma", "status") == [("b", "applies"), ("a", "possible")]


def test_the_head_starts_from_the_sense_itself(store):
    plural = transfer("Hose", restriction("head", "number", "plt"))
    store.load(saved(olif(entry("trousers", plural, mono=mono("monoMorph", number="plt")))))
    assert pick(store.translate("trousers"), "status") == ["applies"]
    assert store.translate("trousers", context={"head.number": "sg"}) == []


def test_concepts_answer_both_ways_with_deprecated_terms_last(examples):
    rows = examples.translate("bike", to="de")
    assert pick(rows, "lemma", "via", "deprecated") == [
        ("Fahrrad", "concept", False),
        ("Veloziped", "concept", True),
    ]
    assert pick(examples.translate("Fahrrad", to="eng"), "lemma") == ["bicycle", "bike"]
    assert examples.translate("Hund", to="en") == []


def test_glosses_answer_both_ways(examples):
    assert pick(examples.translate("simba", to="en"), "lemma", "via") == [("lion", "gloss")]
    assert pick(examples.translate("elephant", to="sw"), "lemma") == ["tembo", "ndovu"]


def test_a_pivot_is_marked_as_indirect(examples):
    assert examples.translate("mbwa", to="de") == []
    rows = examples.translate("mbwa", to="de", pivot="en")
    assert pick(rows, "lemma", "indirect", "pivot") == [("Hund", True, "dog")]


@pytest.mark.parametrize(
    ("fact", "message"),
    [
        ("subject=dog", "'subject' is not a known context; the choices are: head, pp"),
        ("subj.colour=red", "'colour' is not a known data category; .*semType"),
        ("dog", "'dog' is not a fact"),
        ("subj.number=", "has no value"),
    ],
)
def test_a_bad_fact_is_named(examples, fact, message):
    with pytest.raises(QueryError, match=message):
        examples.translate("eat", context=[fact])


def test_the_command_says_what_would_decide(examples):
    done = run("translate", "eat", "--to", "de", "--store", examples.path)
    assert "if: the subject has semType anim-hum" in done.stdout
    assert "to decide: --context subj.semType=..." in done.stdout


def test_each_homograph_goes_on_through_the_pivots_of_its_subject(store):
    subjects = ("finance", "water", "general")
    german = (
        entry("Bank", transfer("bank", lang="en", subject=x), lang="de", subject=x)
        for x in subjects
    )
    onward = (("banque", "finance"), ("rive", "water"), ("rive", "rivers"))
    english = (entry("bank", transfer(y, lang="fr"), subject=x, reading="2") for y, x in onward)
    store.load(saved(olif(*german), "de.xml"), saved(olif(*english), "en.xml"))
    rows = store.translate("Bank", to="fr", pivot="en")
    assert pick(rows, "subject", "lemma") == [
        *(("finance", "banque"), ("water", "rive"), ("general", "banque"), ("general", "rive"))
    ]
    assert "another subject" in rows.warnings[0].kind
