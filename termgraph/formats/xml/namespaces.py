"""Tells a format's own elements from those of another namespace that have the same names."""

from typing import NamedTuple

from termgraph.formats.xml.grammar import Binding
from termgraph.formats.xml.tags import Tag


class Scope(NamedTuple):
    """The namespaces at one place in a document."""

    declared: tuple[tuple[str, str], ...] = ()
    """Each attribute that declares a namespace, with its URI. The innermost comes last."""
    own: frozenset[str] = frozenset()
    """The namespaces of the format's elements around this place. The root may have any."""

    def entering(self, tag: Tag, binding: Binding) -> "Scope | None":
        """Return the scope within an element, or None if the element is not the format's."""
        declared = self.declared + tag.declarations
        prefix, colon, _ = tag.name.rpartition(":")
        # A prefix that is not declared stands for itself.
        namespace = dict(declared).get(f"xmlns{colon}{prefix}", prefix) if declared else prefix
        if namespace in self.own:
            return Scope(declared, self.own) if tag.declarations else self
        word = binding.namespace_word
        if not self.own or (word is not None and word in namespace.lower()):
            return Scope(declared, self.own | {"", namespace})
        return None
