"""Arguments stay as they were typed. Only those that name files to load have wildcards."""

import json
import os
import shutil
from pathlib import Path

import pytest
from support import TREES, column, pick, run, saved, words

import termgraph


def loaded(*patterns, **options):
    return pick(json.loads(run("load", *patterns, "--json", **options).stdout), "name")


def test_variables_in_a_text_are_not_expanded(store):
    store.load(words("a"))
    text = "costs $$5; 100%% on %OS% or $OS or ${OS}"
    run("cypher", "--write", f"MATCH (e:Entry) SET e.lemma = '{text}'", "--store", store.path)
    assert column(store.cypher("MATCH (e:Entry) RETURN e.lemma")) == [text]


def test_a_word_is_not_taken_for_the_name_of_a_file(store):
    store.load(words("?iny.*", "~"))
    saved("", "tiny.txt")
    for word in ("?iny.*", "~"):
        found = json.loads(run("lookup", word, "--store", store.path, "--json").stdout)
        assert pick(found, "lemma") == [word]


def test_wildcards_name_files():
    Path("copy [1]").mkdir()
    for name in ("b.xml", "a.xml", "c.olif", "copy [1]/d.xml", "copy [1]/e[2].xml", "%OS%.olif"):
        words("a", name=name)
    assert loaded("*.xml", "?.olif") == ["a", "b", "c"]
    assert loaded("copy [1]/e[2].xml", "%OS%.olif") == ["e[2]", "%OS%"]
    assert loaded(r"copy [1]\?.xml") == ["d"]
    assert run("load", "*.tbx").stderr == "error: *.tbx: no file has a name like this\n"


def test_a_tilde_is_the_users_folder_only_by_itself():
    (home := Path("home").absolute()).mkdir()
    words("a", name="home/a.xml")
    words("b", name="~b.xml")
    environment = {**os.environ, "USERPROFILE": str(home)}
    assert loaded(r"~\*.xml", "~b.xml", "--store", r"~\terms", env=environment) == ["a", "~b"]
    assert len(termgraph.open(home / "terms").list()) == 2


@pytest.mark.parametrize("name", ["con", "why?.xml", "terms:old.xml"])
def test_an_export_to_a_name_that_windows_does_not_allow(examples, name):
    with pytest.raises(termgraph.StoreError, match="Windows does not allow a file of that name"):
        examples.export("olif", name)
    assert list(Path().iterdir()) == []


def test_a_file_cannot_name_a_schema_by_its_path_from_the_top_of_the_drive(store):
    shutil.copytree(TREES.parent, "elsewhere")
    Path("sent").mkdir()
    top = Path("elsewhere").absolute().as_posix()[2:]
    text = TREES.read_text("utf-8").replace('href="', f'href="{top}/')
    with pytest.raises(termgraph.InputError, match="schema"):
        store.load(saved(text, "sent/trees.pml"))
