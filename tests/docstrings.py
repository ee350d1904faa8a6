"""Runs the examples in the docstrings of `Store`."""

import doctest
import shutil

from support import OLIF, ROOT, SWAHILI

from termgraph import Store


def example_of(method):
    return doctest.DocTestParser().get_doctest(getattr(Store, method).__doc__, {}, method, None, 0)


def run_examples(store, *methods, addresses=()):
    """Each pair in `addresses` is an address in an example, and that of the test's own server."""
    shutil.copytree(ROOT / "examples", "examples")
    store.load(OLIF, SWAHILI)
    for test in map(example_of, methods):
        test.globs["store"], report = store, []
        for example in test.examples:
            for shown, real in addresses:
                example.source = example.source.replace(shown, real)
        failed, attempted = doctest.DocTestRunner(verbose=False).run(test, out=report.append)
        assert (failed, attempted > 0) == (0, True), (
            "".join(report) or f"{test.name} has no example"
        )
