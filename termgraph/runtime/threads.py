"""Puts a second core to use."""

from collections import deque
from collections.abc import Generator, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from typing import TypeVar

_Item = TypeVar("_Item")


def prefetch(items: Iterator[_Item], ahead: int = 1) -> Generator[_Item, None, None]:
    """The same items, made in another thread while earlier ones are used. None ends them."""
    context, pool = copy_context(), ThreadPoolExecutor(1)

    def following() -> _Item | None:
        return context.run(lambda: next(items, None))

    try:
        coming = deque(pool.submit(following) for _ in range(ahead))
        while (item := coming.popleft().result()) is not None:
            coming.append(pool.submit(following))
            yield item
    finally:
        pool.shutdown(cancel_futures=True)
