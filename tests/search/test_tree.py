from support import entry, hierarchy, link, olif, pick, run, saved


def depths(rows):
    return sorted(pick(rows, "depth", "lemma"))


def kinds(rows):
    return [notice.kind for notice in rows.warnings]


def test_kinds_and_parts_in_both_directions(examples):
    assert depths(examples.tree("animal")) == [(0, "animal"), (1, "dog"), (1, "horse"), (2, "pony")]
    assert pick(examples.tree("pony", up=True), "lemma") == ["pony", "horse", "animal"]
    assert pick(examples.tree("spoke", up=True, parts=True), "lemma") == [
        *("spoke", "wheel", "bicycle")
    ]


def test_any_term_of_a_concept_leads_to_its_hierarchy(examples):
    assert depths(examples.tree("bike")) == [(0, "bike"), (1, "electric bicycle"), (1, "tandem")]


def test_a_hierarchy_goes_on_through_a_concept_halfway(store):
    same = ' ConceptUserId="c"'
    words = (
        entry("poodle", link("has-hyperonym", "dog")),
        entry("dog", id="dog", attributes=same),
        entry("hound", link("has-hyperonym", "animal"), attributes=same),
        entry("animal", id="animal"),
    )
    store.load(saved(olif(*words)))
    assert pick(store.tree("poodle", up=True), "lemma") == ["poodle", "dog", "animal"]


def test_no_depth_is_too_great(store):
    store.load(saved(hierarchy(*((f"w{n + 1}", f"w{n}") for n in range(1500)))))
    assert pick(store.tree("w0"), "depth") == list(range(1501))
    assert run("tree", "w1500", "--up", "--store", store.path).stdout.endswith("└─ w0\n")


def test_a_node_has_its_least_depth_and_all_its_parents(store):
    store.load(saved(hierarchy(("b", "a"), ("c", "b"), ("c", "a"))))
    rows = store.tree("a")
    assert pick(rows, "lemma", "depth", "parents") == [
        ("a", 0, []),
        ("b", 1, ["x.sense.a"]),
        ("c", 1, ["x.sense.a", "x.sense.b"]),
    ]
    assert rows.warnings == ()
    assert "c (drawn elsewhere)" in run("tree", "a", "--store", store.path).stdout


def test_a_cycle_ends_and_is_reported(store):
    store.load(saved(hierarchy(("b", "a"), ("c", "b"), ("a", "c"))))
    rows = store.tree("a")
    assert depths(rows) == [(0, "a"), (1, "b"), (2, "c")]
    assert kinds(rows) == ["the hierarchy has a cycle"]


def test_a_depth_limit_says_what_it_leaves_out(examples):
    rows = examples.tree("animal", depth=1)
    assert sorted(pick(rows, "lemma", "more")) == [("animal", 0), ("dog", 0), ("horse", 1)]
    assert kinds(rows) == ["the hierarchy goes on past this depth"]
    assert examples.tree("animal", depth=2).warnings == ()


def test_a_category_holds_its_subcategories_and_words(examples):
    assert depths(examples.tree("Animals")) == [
        (0, "Animals"),
        *((1, name) for name in ("Domestic animals", "Wild animals", "mnyama", "ndege")),
        *((2, name) for name in ("mbwa", "ndovu", "simba", "tembo")),
    ]
    rows = examples.tree("simba", up=True, categories=True)
    assert pick(rows, "lemma") == ["simba", "Wild animals", "Animals", "Living things"]
