"""`diff`, `merge` and `merge-files` as processes, and as git calls them."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support import IS_WINDOWS, entry, link, mono, olif, parse, run, saved
from versions import changed

OLD = olif(
    entry("animal", id="a"),
    entry("horse", link("has-hyperonym", "a"), id="h"),
    entry("pony", link("has-hyperonym", "h"), id="p"),
    entry("nag", mono=mono("monoAdmin", adminStatus="approved"), id="n"),
    entry("tarpan", mono=mono("monoSem", definition="A wild horse."), id="t"),
)
NEW = changed(
    OLD,
    *(">horse<", ">steed<", 'CrTarget="h"', 'CrTarget="a"', "approved", "obsolete"),
    *(entry("tarpan", mono=mono("monoSem", definition="A wild horse."), id="t"), entry("mule")),
)


def test_diff_reads_as_notes():
    done = run("diff", saved(OLD, "old.xml"), saved(NEW, "new.xml"), "--exit-code")
    assert done.returncode == 1
    assert done.stdout.splitlines() == [
        "+ mule (en)  added",
        "~ nag (en)",
        "    ~ deprecated (was: approved)",
        "~ pony (en)",
        "    ~ moved in the hierarchy: kind of animal (was: horse)",
        "~ steed (en)",
        "    ~ renamed from 'horse'",
        "- tarpan (en)  removed: A wild horse.",
    ]
    assert done.stderr.splitlines() == ["1 word added, 1 word removed, 3 words changed."]
    assert not Path(".termgraph").exists()


@pytest.mark.slow
@pytest.mark.skipif(IS_WINDOWS, reason="a Windows console gets its colours in another way")
def test_a_terminal_gets_colours():
    env = os.environ | {"FORCE_COLOR": "1", "TERM": "xterm", "NO_COLOR": ""}
    done = run("diff", saved(OLD, "old.xml"), saved(NEW, "new.xml"), env=env)
    assert (done.returncode, done.stdout[:5]) == (0, "\x1b[32m")


@pytest.mark.slow
def test_merge_exits_with_1_until_a_side_is_preferred(store):
    store.load(saved(OLD))
    store.change("horse", rename="mount")
    arguments = ("merge", "x", saved(NEW), "--store", store.path, "--json")
    done = run(*arguments)
    assert (done.returncode, [x["change"] for x in json.loads(done.stdout)]) == (1, ["conflict"])
    assert run(*arguments, "--prefer", "theirs").returncode == 0
    assert list(store.diff("x", "x.xml")) == []


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_git_merges_and_compares_with_the_lines_of_the_manual():
    def git(*arguments, check=True):
        who = ("-c", "user.name=test", "-c", "user.email=test@example.org")
        path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
        options = {"env": os.environ | {"PATH": path}, "capture_output": True, "text": True}
        return subprocess.run(["git", *who, *arguments], check=check, **options)

    def commit(branch, text):
        git("checkout", "-B", branch, "base")
        saved(text, "my words.olif")
        git("commit", "-am", branch)

    git("init", "-b", "base")
    git("config", "merge.termgraph.driver", "termgraph merge-files %O %A %B --path %P")
    git("config", "diff.termgraph.command", "termgraph git-diff")
    saved("*.olif merge=termgraph diff=termgraph\n", ".gitattributes")
    file = saved(OLD, "my words.olif")
    git("add", ".")
    assert "+ pony (en)  added" in git("diff", "--cached").stdout
    git("commit", "-m", "base")
    commit("theirs", NEW)
    commit("ours", changed(OLD, ">horse<", ">mount<"))
    assert "renamed from 'horse'" in git("diff", "base").stdout
    done = git("merge", "theirs", check=False)
    assert done.returncode == 1
    assert "(ours: mount; theirs: steed; before: horse)" in done.stdout
    assert parse(file).xpath("//canForm/text()") == ["animal", "mount", "pony", "nag", "mule"]
