"""Gathers the words of any lexicon into the concepts that a termbase would have for them."""

from dataclasses import dataclass, field

from termgraph.convert.conversion import Conversion
from termgraph.model.nodes import Concept, Node, Sense


@dataclass(eq=False)
class NewConcept:
    id: str
    original: Concept | None
    terms: list[Sense] = field(default_factory=list)
    words: list[tuple[str, str | None]] = field(default_factory=list)
    """Translations that have no entry of their own here, each with its language."""


def new_concepts(conversion: Conversion) -> tuple[list[NewConcept], dict[Sense, NewConcept]]:
    """Return the concepts in the order of the source, and the concept of each of its terms."""
    concepts, concept_of = dict[Node, NewConcept](), dict[Sense, NewConcept]()
    for term in conversion.source.terms:
        original = term.concept and term.concept.alike[0]
        new = NewConcept(f"c{len(concepts) + 1}", original)
        concept_of[term] = concepts.setdefault(original or term, new)
        concept_of[term].terms.append(term)
    for term in conversion.source.terms:
        _join_translations(conversion, term, concept_of)
    return [concept for concept in concepts.values() if concept.terms], concept_of


def _join_translations(
    conversion: Conversion, term: Sense, concept_of: dict[Sense, NewConcept]
) -> None:
    """Only an exact translation names the same concept. One that is already another's term
    is repeated, since to merge the two would make synonyms of all that it translates."""
    ours = concept_of[term]
    for x in (x for x in conversion.translations(term, by_concept=False) if x.is_exact):
        word, other = conversion.translation(x), x.target
        if (theirs := concept_of.get(other) if other else None) is ours:
            continue
        if other and theirs and not (theirs.words or len(theirs.terms) > 1 or other.concept):
            ours.terms.append(theirs.terms.pop())
            concept_of[other] = ours
        else:
            ours.words.append((word, x.lang))
