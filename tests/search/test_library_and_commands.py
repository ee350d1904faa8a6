from random import Random

import pytest
from hypothesis import settings
from library_agreement import STORES, check_store, load

pytestmark = [pytest.mark.seeded, pytest.mark.slow]


@pytest.mark.parametrize("seed", range(max(1, settings().max_examples // 50)))
@pytest.mark.parametrize("kinds", STORES.values(), ids=STORES)
def test_the_library_agrees_with_the_commands(store, kinds, seed):
    load(store, kinds, Random(seed))
    check_store(store, ("cypher", "sparql"))
