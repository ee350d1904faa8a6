"""How MultiTerm names a language: by a code in capitals, and by a name of the termbase's own."""

from termgraph.tables import spelling
from termgraph.text.languages import conventional, name_of_language


def section_properties(lang: str, name: str | None = None) -> dict[str, str | None]:
    """The properties of a new language section."""
    tag = conventional(lang)
    spelled = spelling.encode({"lang": (tag.upper(), tag)})
    return {"lang": tag, "name": name or name_of_language(tag), "spelling": spelled}
