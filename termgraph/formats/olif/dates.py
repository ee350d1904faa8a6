"""Updates the `modDate` of each entry, transfer and cross-reference that an edit has modified."""

import re
from datetime import datetime

from termgraph.tables.modification import update_dates
from termgraph.tables.working_copy import WorkingCopy

# OLIF prescribes no form for a date, so the new date takes the form of the old one.
_FORMS = {
    r"\d{8}": "%Y%m%d",
    r"\d{14}": "%Y%m%d%H%M%S",
    r"\d{8}T\d{6}Z?": "%Y%m%dT%H%M%SZ",
    r"\d{4}-\d\d-\d\dT.*": "%Y-%m-%dT%H:%M:%SZ",
    r"\d{4}-\d\d-\d\d \d.*": "%Y-%m-%d %H:%M:%S",
    r"\d\d?\.\d\d?\.\d{4}": "%d.%m.%Y",
}


def record_modification(edit: WorkingCopy, time: datetime) -> None:
    # An OLIF entry is a sense, and its canonical form is on the Entry.
    entries = (new["id"] for _, new in edit.changed("Entry"))
    edges = (*edit.where("HAS_SENSE", "from_id", entries), *edit.created("HAS_SENSE"))
    senses = (edge["to_id"] for edge in edges)
    update_dates(edit, lambda old: _like(old, time), senses)


def _like(old: str, time: datetime) -> str:
    forms = (form for pattern, form in _FORMS.items() if re.fullmatch(pattern, old.strip()))
    return time.strftime(next(forms, "%Y-%m-%d"))
