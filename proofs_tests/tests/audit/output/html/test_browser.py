"""The pages in headless Chromium."""

import os
import shutil
from dataclasses import dataclass, field

import pytest
from playwright.sync_api import Page, sync_playwright

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "chrome")
# Playwright passes --no-sandbox itself.
FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
PHONE, A4_TEXT = 360, 665
TOO_WIDE = "document.documentElement.scrollWidth > document.documentElement.clientWidth"
NAMES = ["<script>", '"><img src=x onerror=alert(1)>', "</svg>{{ 7 * 7 }}&amp;", "W" * 120]


@dataclass
class Visit:
    page: Page
    problems: list = field(default_factory=list)


@pytest.fixture(scope="module")
def browser():
    found = next(filter(None, map(shutil.which, BROWSERS)), None)
    if found is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("no Chromium on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=found, args=FLAGS)


@pytest.fixture
def visit(browser):
    context = browser.new_context(viewport={"width": PHONE, "height": 700}, offline=True)

    def open_page(path):
        page, address = context.new_page(), path.as_uri()
        seen = Visit(page)
        page.on("console", lambda message: seen.problems.append("console"))
        page.on("pageerror", lambda error: seen.problems.append("error"))
        page.on("request", lambda x: x.url == address or seen.problems.append("request"))
        page.goto(address)
        return seen

    yield open_page
    context.close()


def test_the_watch_notices_a_bad_page(visit, tmp_path):
    path = tmp_path / "bad.html"
    path.write_text('<img src="missing.png"><script>missing()</script><hr style="width: 900px">')
    seen = visit(path)
    assert seen.page.evaluate(TOO_WIDE)
    assert set(seen.problems) == {"console", "error", "request"}


def test_the_audit_loads_alone_fits_a_phone_and_prints(visit, mixed_page, tmp_path):
    path = tmp_path / "audit.html"
    path.write_text(mixed_page, encoding="utf-8")
    seen = visit(path)
    page = seen.page
    assert not page.is_visible("#claim-theorem-1 pre")
    page.click("#claim-theorem-1 summary")
    assert page.is_visible("#claim-theorem-1 pre")
    page.evaluate("document.querySelectorAll('details').forEach(x => x.open = true)")
    assert not page.evaluate(TOO_WIDE)
    page.click(".marks .lacks a")
    assert "Keep lacks IGE" in page.inner_text(":target")
    page.emulate_media(media="print")
    page.set_viewport_size({"width": A4_TEXT, "height": 900})
    assert not page.evaluate(TOO_WIDE)
    assert page.is_visible("#table-witness-1")
    assert page.is_visible("#claim-fine code")
    assert seen.problems == []


def test_names_stay_text_and_inside_their_nodes(visit, cli, market_file, tmp_path):
    first, *rest = NAMES
    tree = {"tree": {"object": first, "in": rest, "out": rest[::-1]}}
    market = market_file(
        {name: [name] for name in NAMES}, dict.fromkeys(NAMES, NAMES[::-1]) | {first: tree}
    )
    assert cli("allocate", market, "--html", tmp_path / "steps.html").status == 0
    seen = visit(tmp_path / "steps.html")
    page = seen.page
    assert page.locator("script, img").count() == 0
    assert page.locator("#allocation tbody th").all_inner_texts() == NAMES
    assert set(page.locator("#steps .node title").all_text_contents()) == set(NAMES)
    assert "<script>" in page.locator("#steps .node.object text").all_text_contents()
    spilling = """[...document.querySelectorAll('.node text')].filter(text =>
        text.getBBox().width > text.parentNode.querySelector('rect, ellipse').getBBox().width
    ).map(text => text.textContent)"""
    assert page.evaluate(spilling) == []
    assert not page.evaluate(TOO_WIDE)
    assert seen.problems == []
