"""A load that replaces a lexicon does not lose its mapping in silence."""

from support import SWAHILI, saved


def test_loading_again_without_the_mapping_warns_once(store):
    mapping = saved('[relations]\nPart = "related"\n', "names.toml")
    assert store.load(SWAHILI, mapping=mapping).warnings == ()
    [warning] = store.load(SWAHILI).warnings
    assert "had a mapping" in warning.kind
    assert "--mapping" in warning.example
    assert store.load(SWAHILI, mapping=mapping).warnings == ()
