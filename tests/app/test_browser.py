"""Reading, listening and searching in a real browser."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from support import pangloss, write

PAGES = [
    "/",
    "/texts/namu/fishing",
    "/texts/namu/fishing?view=turns",
    "/texts/tala/market",
    "/search?q=kuro&glosses=true",
    "/frequency",
    "/collocates?q=kuro",
    "/spread?q=kuro",
    "/query?q=//S[1]",
    "/dictionary/namu",
    "/dictionary/namu/coverage",
    "/sign-in",
    "/desk",
    "/desk/namu/river",
    "/desk/namu/river/align",
]
AUDIO = "document.querySelector('audio')"


@pytest.fixture(scope="module")
def site(serving, demo):
    with serving(demo) as address:
        yield address


def until(page, condition):
    """`wait_for_function` with a string needs `eval`, which the site's policy forbids."""
    for _ in range(1000):
        if page.evaluate(condition):
            return
        page.wait_for_timeout(20)
    pytest.fail(f"never true: {condition}")


def test_search_and_download(page, site):
    page.goto(f"{site}/search")
    page.locator("main [name=q]").fill("nam̃u")
    page.keyboard.press("Enter")
    expect(page.locator(".hit")).to_have_count(5)
    page.get_by_text("Download", exact=False).first.click()
    with page.expect_download() as download:
        page.locator("a[href*='to=csv']").click()
    assert len(download.value.path().read_text("utf-8").splitlines()) == 6


def test_a_sentence_stops_at_its_end(page, site):
    page.goto(f"{site}/texts/namu/river")
    sentence = page.locator(".sentence").nth(1)
    sentence.locator(".play").click()
    expect(sentence).to_contain_class("current")
    until(page, f"{AUDIO}.paused")
    assert 4.1 < page.evaluate(f"{AUDIO}.currentTime") < 4.62


def test_the_highlight_follows_an_overlap(page, site):
    page.goto(f"{site}/texts/namu/fishing")
    page.evaluate(
        """() => {
          window.lit = [];
          const note = () => {
            const current = [...document.querySelectorAll('.sentence.current')];
            const ids = current.map((unit) => unit.id).join();
            if (lit.at(-1) !== ids) lit.push(ids);
          };
          const watched = { subtree: true, attributeFilter: ['class'] };
          new MutationObserver(note).observe(document.body, watched);
        }"""
    )
    sentence = page.locator(".sentence").nth(2)
    sentence.hover()
    sentence.locator(".play-on").click()
    expect(page.locator(".word.current").first).to_be_visible()
    until(page, "lit.includes('s4')")
    assert [ids for ids in page.evaluate("lit") if ids][:3] == ["s3", "s3,s4", "s4"]


def test_a_morpheme_opens_its_entry(page, site):
    page.goto(f"{site}/texts/namu/river")
    page.locator("a.morph", has_text="wen").first.click()
    expect(page.locator(".panel")).to_contain_text("ena")
    page.keyboard.press("Escape")
    expect(page.locator(".panel")).to_be_hidden()


def test_a_click_on_a_loan_opens_no_native_entry(page, serving, archive, tmp_path):
    loan = "<W><M><FORM><FOREIGN>bas</FOREIGN></FORM></M><M><FORM>bas</FORM></M></W>"
    text = write(tmp_path, "t.xml", pangloss(f"<S><W><FORM>a</FORM></W>{loan}</S>", id="a b"))
    assert archive.load([text, write(tmp_path, "d.txt", "\\lx bas\n\\ge reed\n")], "c").ok
    with serving(archive) as site:
        page.goto(f"{site}/texts/c/a%20b")
        page.locator("a.morph").first.click()
        expect(page.locator(".panel")).to_contain_text("marked as a loan")
        page.keyboard.press("Escape")
        page.locator("a.morph").last.click()
        expect(page.locator(".panel")).to_contain_text("reed")


def test_a_morpheme_stands_over_its_gloss_on_a_phone(page, site):
    page.set_viewport_size({"width": 340, "height": 700})
    page.goto(f"{site}/texts/namu/fishing")
    boxes = page.evaluate(
        """[...document.querySelectorAll('.morpheme')].map((unit) => {
          const box = (part) => unit.querySelector(part).getBoundingClientRect().toJSON();
          return [box('.morph'), box('.gloss')];
        })"""
    )
    assert len(boxes) > 50
    for form, gloss in boxes:
        assert abs(form["x"] - gloss["x"]) < 1
        assert form["y"] < gloss["y"]


def test_reading_and_searching_need_no_javascript(browser, site):
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto(f"{site}/texts/namu/river")
        page.locator("a.word-form", has_text="ketalo").first.click()
        expect(page.locator(".hit")).to_have_count(4)


@pytest.mark.parametrize(("width", "scheme"), [(1200, "light"), (380, "dark")])
def test_every_page_fits_and_axe_finds_nothing_serious(page, site, width, scheme):
    page.set_viewport_size({"width": width, "height": 800})
    page.emulate_media(color_scheme=scheme)
    page.goto(f"{site}/?token=secret")
    for path in PAGES:
        assert page.goto(site + path).ok
        found = Axe().run(page).response["violations"]
        serious = [item for item in found if item["impact"] in ("serious", "critical")]
        assert [(item["id"], item["nodes"][0]["html"]) for item in serious] == [], path
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), path
