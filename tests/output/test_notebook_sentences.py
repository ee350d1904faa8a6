"""termgraph's own sentences in a notebook or on a page."""

from lxml import html
from support import OLIF, saved


def paragraphs(rows):
    return html.fromstring(rows._repr_html_()).findall(".//p")


def test_an_edit_is_shown_as_the_command_prints_it(store):
    store.load(OLIF)
    shown = [x.text for x in paragraphs(store.change("pony", note="<b>small</b>"))]
    assert shown == ["Changed 'pony' (en) in olif.", "note: <b>small</b>"]
    [notice] = paragraphs(store.change("pony", note="<b>small</b>"))
    assert notice.text.startswith("nothing was changed")


def test_a_message_about_a_hebrew_term_is_still_read_from_left_to_right(store):
    store.load(saved("English,Hebrew,Status\nsaddle,אוכף|מושב,preferred|deprecated\n", "he.csv"))
    shown = paragraphs(store.scan(text="מושב גבוה", lang="he"))
    [fault] = (x for x in shown if x.get("class") == "fault")
    assert "is deprecated" in fault.text_content()
    assert fault.xpath("ancestor-or-self::*[@dir='rtl'] | .//*[@dir='rtl']") == []
