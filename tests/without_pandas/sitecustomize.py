"""Hides pandas from each Python that has this folder on its path, as if it were not installed."""

import sys
from importlib.machinery import PathFinder


class WithoutPandas(PathFinder):
    @classmethod
    def find_spec(cls, name, path=None, target=None):
        return None if name == "pandas" else super().find_spec(name, path, target)


sys.meta_path[sys.meta_path.index(PathFinder)] = WithoutPandas
