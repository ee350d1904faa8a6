"""What a new WN-LMF file and a new wordnet start with."""

EMPTY_DOCUMENT = """\
<!DOCTYPE LexicalResource SYSTEM "http://globalwordnet.github.io/schemas/WN-LMF-1.4.dtd">
<LexicalResource xmlns:dc="https://globalwordnet.github.io/schemas/dc/">
</LexicalResource>"""
UNKNOWN_POS = "u"


def required_fields(label: str) -> dict[str, str]:
    """Return the attributes that a wordnet must have. The package wn refuses an empty version."""
    return {"label": label, "email": "", "license": "", "version": "unknown"}
