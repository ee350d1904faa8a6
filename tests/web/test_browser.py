"""The pages, in real Chromium."""

import re
from pathlib import Path
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect, sync_playwright
from support import (
    MARKUP,
    OFFLINE_CHROMIUM,
    OLIF,
    PUMPS,
    SCRIPT_LINK,
    SWAHILI,
    hostile_olif,
    saved,
    serving,
)

import termgraph

pytestmark = pytest.mark.xdist_group("browser")

ODD_PAGES = [
    *("/", "/id/x.sense.odd", "/id/x.sense.script", "/hierarchy?of=categories"),
    *("/hierarchy?node=x.sense.hub", "/words?lexicon=x", "/id/x.sense.odd.0"),
    *(f"/search?{urlencode({'q': text})}" for text in (MARKUP, SCRIPT_LINK)),
    f"/translate?{urlencode(dict.fromkeys(('word', 'text'), MARKUP))}",
    f"/translate?{urlencode(dict.fromkeys(('word', 'to', 'context'), MARKUP))}",
    "/query?" + urlencode({"query": "SELECT * { ?s tg:lemma ?l FILTER regex(?l, 'alert') }"}),
    f"/query?{urlencode({'query': f'SELECT (<{SCRIPT_LINK}> AS ?link) {{}}'})}",
    f"/query?{urlencode({'query': '</textarea>' + MARKUP})}",
]


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    with termgraph.open(folder / "store") as store:
        store.load(OLIF, SWAHILI, PUMPS, saved(hostile_olif(), folder / "x.xml"))
        with serving(store) as endpoint:
            yield endpoint.removesuffix("/sparql")


@pytest.fixture(scope="module")
def browser(chromium):
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=OFFLINE_CHROMIUM)


@pytest.fixture
def page(browser, site):
    """No page may run a lexicon's script, break its own policy, or ask another host."""
    page, faults = browser.new_page(base_url=site), []
    page.on("dialog", lambda dialog: faults.append(dialog.message) or dialog.dismiss())
    page.on("pageerror", faults.append)
    page.on("console", lambda line: "status of 4" in line.text or faults.append(line.text))
    page.on("request", lambda asked: asked.url.startswith(site) or faults.append(asked.url))
    yield page
    page.close()
    assert faults == []


def test_suggestions_come_from_under_the_root_path(browser, examples):
    with serving(examples, "--root-path", "/terms") as endpoint, browser.new_page() as page:
        home, asked = endpoint.removesuffix("sparql"), []
        page.on("request", lambda request: asked.append(request.url))
        page.goto(home)
        page.get_by_role("combobox").fill("pon")
        page.get_by_role("option", name="pony").first.click()
        expect(page).to_have_url(f"{home}search?q=pony")
    assert [url for url in asked if not url.startswith(home)] == []


def test_from_the_home_page_to_a_word_by_keyboard(page):
    page.goto("/")
    expect(page.locator(".cards a")).to_have_text(["olif", "swahili", "pumps", "x"])
    for _ in range(7):
        page.keyboard.press("Tab")
    page.keyboard.type("bi")
    expect(page.get_by_role("option")).to_have_text(["bicycle", "big", "bike", "bird"])
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.get_by_role("article").first).to_contain_text("driven by pedals")


def test_search_works_without_scripts(browser, site):
    page = browser.new_page(base_url=site, java_script_enabled=False)
    page.goto("/")
    page.get_by_role("searchbox").fill("MBWA")
    page.get_by_role("searchbox").press("Enter")
    expect(page.get_by_role("article")).to_contain_text("dog")


def test_an_entry_has_restrictions_in_words_a_picture_to_click_and_rdf(page):
    page.goto("/id/olif.sense.eat")
    expect(page.get_by_role("article")).to_contain_text("fressen de if the subject has semType")
    rdf = page.request.get(page.get_by_role("link", name="Turtle").get_attribute("href"))
    assert (rdf.headers["content-type"][:11], '"eat"' in rdf.text()) == ("text/turtle", True)
    page.locator(".picture a", has_text="fressen").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("fressen")


def test_a_concept_has_its_terms_by_language(page):
    page.goto("/id/olif.sense.bicycle")
    page.get_by_role("link", name="Its concept").click()
    expect(page.locator(".terms dt")).to_have_text(["en", "de", "fr"])
    expect(page.locator(".terms dd").nth(1)).to_contain_text("Fahrrad")


def test_a_hierarchy_is_browsed_a_level_and_a_page_at_a_time(page):
    page.goto("/hierarchy")
    page.get_by_role("link", name="401 below").click()
    seen = page.locator(".level li").all_inner_texts()
    while page.get_by_role("link", name="Next").count():
        page.goto(page.get_by_role("link", name="Next").get_attribute("href"))
        seen += page.locator(".level li").all_inner_texts()
    assert len(seen) == len(set(seen)) == 401


def test_a_translation_in_context(page):
    page.goto("/translate")
    page.get_by_label("Word", exact=True).fill("eat")
    page.locator("select[name=to]").select_option("de")
    page.get_by_label("Facts").fill("subj=dog")
    page.get_by_label("Facts").press("Enter")
    answers = page.locator(".answers > li > p")
    expect(answers).to_contain_text(["fressen de applies", "essen de excluded"])
    page.get_by_label("Facts").fill("dog")
    page.get_by_label("Facts").press("Enter")
    expect(page.get_by_role("alert")).to_be_visible()
    expect(page.get_by_label("Facts")).to_have_value("dog")


def test_a_pasted_text_has_its_terms_marked_and_stays_text(page):
    page.set_viewport_size({"width": 360, "height": 640})
    page.goto("/")
    page.get_by_role("link", name="Scan").click()
    text = f"\nTwo fluid movers </textarea>{MARKUP}\nand a bicycle."
    page.locator("[name=text]").fill(text)
    page.locator("[name=lang]").select_option("en")
    page.get_by_role("button", name="Scan").click()
    expect(page.locator("mark.deprecated-term")).to_have_text("fluid movers")
    expect(page.locator(".fault")).to_contain_text("use 'pump'")
    expect(page.locator(".passage")).to_contain_text(MARKUP)
    expect(page.locator("[name=text]")).to_have_value(text)
    assert page.locator("body script, img, [onerror]").count() == 0
    assert page.evaluate("document.documentElement.scrollWidth") <= 360

    page.locator("[name=translation]").fill("Zwei Pumpen und ein Auto.")
    page.locator("[name=to]").select_option("de")
    page.get_by_role("button", name="Scan").click()
    expect(page.locator("mark.missing-translation")).to_have_text("bicycle")
    page.locator("mark").get_by_role("link", name="bicycle").click()
    expect(page.get_by_role("article").first).to_contain_text("driven by pedals")


def test_a_library_query_gives_a_table_and_a_download(page):
    page.goto("/query")
    page.get_by_text("Start from one of").click()
    page.get_by_role("link", name="ancestors", exact=True).click()
    page.get_by_role("button", name="Run").click()
    expect(page.get_by_role("table")).to_contain_text("animal")
    with page.expect_download() as download:
        page.get_by_role("link", name="csv").click()
    assert "animal" in Path(download.value.path()).read_text("utf-8")


def test_a_bad_query_is_shown_with_its_error(page):
    query = "SELECT ?s {\n  ?s ?p }"
    assert page.goto(f"/query?{urlencode({'query': query})}").status == 400
    expect(page.locator("textarea")).to_have_value(query)
    expect(page.get_by_role("alert")).to_contain_text("line 2")


def test_an_unknown_iri_suggests_words(page):
    assert page.goto("/id/olif.sense.bicycel").status == 404
    page.get_by_role("link", name="bicycle").click()
    expect(page.get_by_role("article").first).to_contain_text("driven by pedals")


@pytest.mark.parametrize("path", ODD_PAGES)
def test_markup_stays_text_and_fits_a_phone(page, path):
    page.set_viewport_size({"width": 360, "height": 640})
    response = page.goto(path)
    assert response.status in (200, 400)
    assert "default-src 'none'" in response.headers["content-security-policy"]
    assert page.locator("body script, img, [onerror]").count() == 0
    links = page.locator("a").evaluate_all("links => links.map(a => a.getAttribute('href'))")
    assert [link for link in links if not re.match(r"/(?!/)|[?#]", link)] == []
    assert path == "/" or "alert" in page.locator("main").text_content()
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_a_suggestion_stays_text(page):
    page.goto("/")
    page.get_by_role("combobox").fill("<img")
    page.get_by_role("option", name=MARKUP).click()
    expect(page.get_by_role("heading", level=2).first).to_contain_text(MARKUP)


def test_right_to_left_text(page):
    page.goto("/id/x.sense.house")
    for text in ("بيت", "مكان للسكن."):
        found = page.get_by_text(text).first.evaluate(
            "x => [x.lang, getComputedStyle(x).direction]"
        )
        assert found == ["ar", "rtl"]


def test_hundreds_of_neighbours_still_make_a_short_page(page):
    page.goto("/id/x.sense.hub")
    expect(page.locator(".picture")).to_contain_text("+396 more")
    assert page.evaluate("document.documentElement.scrollHeight") < 1800
    page.get_by_text("381 more").click()
    expect(page.get_by_role("article").get_by_role("link", name="spoke 399")).to_be_visible()
