import pytest

from tests.support.designs import SAMPLES, run

sync_api = pytest.importorskip("playwright.sync_api")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@pytest.fixture(scope="module")
def open_report(tool):
    chromium = tool("chromium")
    with sync_api.sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)

        def open_report(folder):
            page, trouble = browser.new_page(offline=True), []
            own = ((folder / "report.html").as_uri(), "data:")
            page.on("console", lambda message: trouble.append(message.text))
            page.on("pageerror", lambda error: trouble.append(error.message))
            page.on("request", lambda sent: sent.url.startswith(own) or trouble.append(sent.url))
            page.goto(own[0])
            return page, trouble

        yield open_report
        browser.close()


def test_the_report_opens_offline_and_each_slider_moves_its_mechanism(built, open_report):
    folder = built("slotting-machine")
    page, trouble = open_report(folder)
    assert page.locator("h2").first.inner_text() == "Перевірки"
    widths = page.eval_on_selector_all(".sheet svg", "all => all.map(o => o.width.baseVal.value)")
    assert len(widths) == len(list(folder.glob("sheets/*.svg")))
    assert min(widths) > 1000
    for topic in ("gears", "kinematics", "cam"):
        figure = page.locator(f"#{topic} .animation").first
        picture = figure.locator("svg")
        before = picture.screenshot()
        figure.locator("input").fill("17")
        assert picture.screenshot() != before, topic
        figure.locator("input").fill("0")
        assert picture.screenshot() == before, topic
        assert page.locator(f"#{topic} table").count() > 0
        assert page.locator(f"#{topic} math").count() > 0
    page.emulate_media(media="print")
    page.set_viewport_size({"width": round(180 / 25.4 * 96), "height": 900})  # A4 less its margins
    assert page.evaluate("document.documentElement.scrollWidth - innerWidth") <= 0
    assert trouble == []


def test_failed_checks_come_first_translated_and_users_text_stays_text(tmp_path, open_report):
    title = "</title><script>console.error(1)</script> & _{x}"
    design = (SAMPLES / "undercut-cam.toml").read_text() + f"[project]\ntitle = '{title}'"
    (tmp_path / "cam.toml").write_text(design)
    run("build", tmp_path / "cam.toml", "-o", tmp_path, "--language", "ru", "--format", "svg")
    page, trouble = open_report(tmp_path)
    assert page.inner_text("h1") == page.title() == title
    row = page.locator("#checks tbody tr").first.inner_text()
    assert all(word in row for word in ("cam.undercut", "НАРУШЕНО", "26,9°", "46,1"))
    assert trouble == []
