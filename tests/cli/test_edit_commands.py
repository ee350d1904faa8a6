"""The commands that edit say what they did."""

import json

from support import PUMPS, concept, pick, run, saved, tbx


def test_each_command_says_what_it_did():
    def says(*arguments):
        done = run(*arguments)
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout.splitlines()

    assert says("create", "terms") == ["Created terms, an empty lexicon in the format tbx."]
    translations = ("--translation", "de=Pumpe", "--translation", "de=[red]Heber")
    assert says("add", "pump", "--lang", "en", "--note", "New.", *translations) == [
        "Added 'pump' (en) to terms.",
        "  note: New.",
        "  translation (de): Pumpe; [red]Heber",
    ]
    assert says("change", "pump", "--rename", "lifter", "--note=") == [
        "Renamed 'pump' to 'lifter' in terms.",
        "  note: none (was: New.)",
    ]
    assert says("remove", "[red]Heber", "--message", "A slip") == [
        "Removed '[red]Heber' (de) from terms.",
        "  its concept keeps: lifter (en), Pumpe (de)",
    ]


def test_rows_as_json_and_warnings_apart(store):
    store.load(PUMPS)
    done = run("change", "machine", "--kind-of", "pump", "--json", "--store", store.path)
    assert pick(json.loads(done.stdout), "field", "old", "new") == [("kind of", None, "pump")]
    assert (done.returncode, "hierarchy-cycle" in done.stderr) == (0, True)


def test_an_ambiguous_word_gets_a_line_for_each_id(store):
    store.load(saved(tbx(concept(en="bank"), concept(en="bank"))))
    done = run("remove", "bank", "--store", store.path)
    ids = [line.split()[0] for line in done.stderr.splitlines()[1:]]
    assert (done.returncode, ids) == (1, pick(store.lookup("bank"), "id"))
