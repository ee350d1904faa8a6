"""Takes the picture of a page that the README shows. It needs Chromium on the path."""

import shutil
import tempfile

from playwright.sync_api import sync_playwright
from support import OFFLINE_CHROMIUM, PUMPS, ROOT, serving

import termgraph

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, termgraph.open(folder) as store:
        store.load(PUMPS)
        with serving(store) as endpoint, sync_playwright() as playwright:
            chromium = shutil.which("chromium")
            browser = playwright.chromium.launch(executable_path=chromium, args=OFFLINE_CHROMIUM)
            page = browser.new_page(viewport={"width": 900, "height": 620})
            page.goto(endpoint.replace("/sparql", f"/id/{store.lookup('pump')[0]['id']}"))
            page.screenshot(path=ROOT / "docs/pictures/page.png")
