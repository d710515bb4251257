"""The report in Chromium, used as a reader uses it."""

import re
from urllib.parse import unquote

import numpy as np
import pytest

from geomgen.captions import Words
from geomgen.document.blocks import Heading, Paragraph
from geomgen.document.chapter import Chapter
from geomgen.document.expr import Symbol
from geomgen.document.numbering import numbered
from geomgen.document.tables import Column, Table
from geomgen.drafting.style import Style
from geomgen.export.report import ReportPage
from geomgen.export.report.content import Report
from geomgen.options import Language
from tests.support.designs import SAMPLES, run, sample, topic_of

TITLE = "</title><script>console.error(1)</script> & _{x}"
PHONE = {"viewport": {"width": 390, "height": 800}, "has_touch": True}
A4 = {"width": round(180 / 25.4 * 96), "height": 900}  # less its margins
OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@pytest.fixture(scope="module")
def browser(tool):
    sync_api = pytest.importorskip("playwright.sync_api")
    chromium = tool("chromium")
    with sync_api.sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=QUIET)


@pytest.fixture
def open_report(browser):
    """Opens a folder's report offline. The page must log nothing and ask for nothing."""
    pages, trouble = [], []

    def open_report(folder, **options):
        page = browser.new_page(offline=True, **options)
        own = ((folder / "report.html").as_uri(), "data:")
        page.on("console", lambda message: trouble.append(message.text))
        page.on("pageerror", lambda error: trouble.append(error.message))
        page.on("request", lambda sent: sent.url.startswith(own) or trouble.append(sent.url))
        page.goto(own[0])
        pages.append(page)
        return page

    yield open_report
    for page in pages:
        page.close()
    assert trouble == []


@pytest.fixture(scope="module")
def failed_cam(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cam")
    design = (SAMPLES / "undercut-cam.toml").read_text() + f"[project]\ntitle = '{TITLE}'"
    (folder / "cam.toml").write_text(design)
    run("build", folder / "cam.toml", "-o", folder / "out", "--language", "ru", "--format", "svg")
    return folder / "out"


def write_report(folder, chapter):
    sections = numbered([], [chapter], [], chapter.words)
    report = Report("", verdicts=[], sections=sections, views={}, sheets=[], tables={})
    (folder / "report.html").write_text(ReportPage(report, chapter.words).html([], []), "utf-8")
    return folder


def test_a_whole_report_links_to_every_file_and_place_and_fits_a_phone_and_a4(built, open_report):
    folder = built("slotting-machine")
    page = open_report(folder, **PHONE)
    assert page.locator("h2").first.inner_text() == "Перевірки"
    links = set(page.eval_on_selector_all("a", "all => all.map(a => a.getAttribute('href'))"))
    ids = page.eval_on_selector_all("[id]", "all => all.map(own => own.id)")
    files = {path.relative_to(folder).as_posix() for path in folder.rglob("[!.]*.*")}
    assert len(ids) == len(set(ids))
    assert {link[1:] for link in links if link[0] == "#"} <= set(ids)
    assert {unquote(link) for link in links if link[0] != "#"} == files - {"report.html"}
    assert page.locator(".sheet .picture").count() == len(list(folder.glob("sheets/*.svg")))
    for topic in ("gears", "kinematics", "cam"):
        for part in ("table", "math", ".animation .link", ".animation .point"):
            assert page.locator(f"#{topic} {part}").count() > 0, (topic, part)
    assert not page.is_visible("#passed table")
    page.click("#passed summary")
    assert not re.search("[a-z]{4}|[a-z]_[a-z]", page.inner_text("#checks"))
    assert page.evaluate(OVERFLOW) <= 0
    page.locator("#cam").evaluate("own => own.scrollIntoView()")
    assert page.locator("nav").bounding_box()["y"] == 0
    page.emulate_media(media="print")
    page.set_viewport_size(A4)
    assert page.evaluate(OVERFLOW) <= 0


def test_a_failed_check_leads_to_its_picture_and_users_text_stays_text(failed_cam, open_report):
    page = open_report(failed_cam)
    assert page.inner_text("h1") == page.title() == TITLE
    assert "parts/cam не записана" in page.inner_text(".withheld")
    first = page.locator(".finding").first
    assert all(word in first.inner_text() for word in ("НАРУШЕНО", "> 15 мм", "26,9°", "46,1"))
    assert "≤ 30°" in page.inner_text("[data-check='cam.pressure_angle']")
    first.locator("a").click()
    assert page.evaluate("document.querySelector(':target').id") == "view-cam.profile"
    assert 0 <= page.locator("figure:has(:target) .picture").bounding_box()["y"] < 100
    page.click("[data-check='cam.pressure_angle'] a")  # no figure: its place on the sheet is framed
    left, top, width, height = map(float, page.get_attribute(":target", "data-box").split())
    x, y, across, down = map(float, page.get_attribute(".sheet .zoomed", "viewBox").split())
    assert x <= left < left + width <= x + across < x + 2 * width
    assert y <= top < top + height <= y + down


def test_a_sheet_zooms_where_it_is_clicked_and_pans(failed_cam, open_report):
    page = open_report(failed_cam, has_touch=True)
    sheet = page.locator(".sheet .picture")
    sheet.scroll_into_view_if_needed()
    box = sheet.bounding_box()
    x, y = round(box["x"] + 0.3 * box["width"]), round(box["y"] + 0.6 * box["height"])

    def under(x, y):
        """The sheet's point at a place on the screen, and the pixels that a mm takes."""
        script = """(own, [x, y]) => {
            const matrix = own.getScreenCTM(), at = matrix.inverse();
            return [at.a * x + at.e, at.d * y + at.f, matrix.a];
        }"""
        return sheet.evaluate(script, [x, y])

    *spot, scale = under(x, y)
    page.mouse.click(x, y)
    assert under(x, y) == pytest.approx([*spot, 2.5 * scale], abs=0.1)
    page.mouse.down()
    page.mouse.move(x - 60, y + 40, steps=2)
    page.mouse.up()
    assert under(x - 60, y + 40) == pytest.approx([*spot, 2.5 * scale], abs=0.1)
    page.keyboard.press("ArrowRight")
    assert under(x - 60, y + 40)[0] > spot[0] + 10
    page.keyboard.press("0")
    assert under(x, y) == pytest.approx([*spot, scale], abs=0.1)
    fingers = page.context.new_cdp_session(page)
    for kind, apart in (("touchStart", 30), ("touchMove", 60), ("touchMove", 90), ("touchEnd", 0)):
        points = [{"x": x + way * apart, "y": y, "id": way + 1} for way in (-1, 1) if apart]
        fingers.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    assert under(x, y) == pytest.approx([*spot, 3 * scale], abs=0.1)


@pytest.fixture
def worked(tmp_path):
    chapter = Chapter("cam", Words(Language.RU))
    chapter.add(Heading("area", "Площадь, м^{2}"), Paragraph("Допуск 10^{−5} для v_{BA}^{n}."))
    values = {"a": 0.6, "b": 2, "c": 3}
    chapter.equation("", "y = a**4 + (b + c) / (b * c)", result=0.9629, title="Y", **values)
    chapter.equation("", "z = sqrt(b + c) / b**(c - 1)", result=0.559, unit="m/s²", title="Z")
    vector = Symbol("v_{BA}", is_vector=True, direction="⊥ AB")
    chapter.statement("", "v = -a / (b / c)", title="V", v=vector)
    chapter.statement("", f"w = ({' + '.join(['a * b'] * 20)}) / c", title="W")
    chapter.statement("", "s = " + " + ".join(["a * b"] * 20), title="S")
    columns = [Column(f"S_{{{n}}}^{{2}}") for n in range(20)]
    chapter.add(Table("wide", "T", columns, [[2e-7] * 20] * 30))
    return write_report(tmp_path, chapter)


def test_what_is_copied_keeps_its_meaning_as_text_and_as_html(worked, open_report):
    page = open_report(worked)
    page.evaluate("""() => {
        const field = document.body.appendChild(document.createElement("textarea"));
        field.onpaste = ({ clipboardData }) => { field.html = clipboardData.getData("text/html"); };
    }""")

    def copied(selector):
        """The plain text, the HTML, and the HTML as a program that knows no MathML reads it."""
        page.fill("textarea", "")
        page.locator(selector).first.evaluate(
            "own => { document.activeElement.blur(); getSelection().selectAllChildren(own); }"
        )
        page.keyboard.press("ControlOrMeta+C")
        page.press("textarea", "ControlOrMeta+V")
        html = page.eval_on_selector("textarea", "own => own.html")
        return page.input_value("textarea"), html, re.sub("<[^>]*>", "", html)

    text, html, flat = copied("#cam")
    for line in (
        "1.1 Площадь, м²",
        "Допуск 10⁻⁵ для v_BA^n.",
        "y = a⁴ + (b + c)/(b·c) = 0,6⁴ + (2 + 3)/(2·3) = 0,9629 (1.1)",
        "z = √(b + c)/b^(c−1) = √(2 + 3)/2³⁻¹ = 0,559 м/с² (1.2)",
        "v\u0304_BA [⊥ AB] = −a/(b/c) (1.3)",
        "\t".join(["2·10⁻⁷"] * 20),
    ):
        assert line in text.splitlines()
    assert all(part in html for part in ("<mfrac>", "<msup>", "v<sub>BA</sub><sup>n</sup>"))
    assert all(part in flat for part in ("м²", "10⁻⁵", "2·10⁻⁷"))
    assert "=0,6^4+(2+3)/(2·3)=0,9629" in flat
    assert "=√(2+3)/2^(3−1)=" in flat
    assert html.count("<table") == 1
    assert "(b + c)/(b·c)" in copied("mfrac > mrow")[0]  # a formula is never cut in two
    assert copied("#cam thead tr")[0].startswith("S₀²\tS₁²\t")


def test_on_a_phone_formulas_wrap_and_a_table_scrolls_under_its_headings(worked, open_report):
    page = open_report(worked, **PHONE)
    assert page.evaluate(OVERFLOW) <= 0
    assert page.locator(".sides").last.evaluate("own => own.scrollWidth <= own.clientWidth")
    assert page.locator("#cam table:visible").count() == 1
    page.eval_on_selector(".scroll", "own => own.scrollTo(300, 100)")
    frame, corner = (page.locator(own).first.bounding_box() for own in (".scroll", ".scroll th"))
    assert (corner["x"], corner["y"]) == pytest.approx((frame["x"], frame["y"]), abs=1.5)
    assert page.eval_on_selector(".scroll", "own => [own.scrollLeft, own.scrollTop]") == [300, 100]
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    page.emulate_media(media="print")
    page.set_viewport_size(A4)
    assert page.eval_on_selector_all(
        ".sides", "all => all.every(o => o.scrollWidth <= o.clientWidth)"
    )
    assert len(set(page.locator("#cam th:visible").all_inner_texts())) == 20


def test_a_planetary_stage_plays_on_past_its_last_frame_with_its_names(tmp_path, open_report):
    motion = topic_of(sample("planetary"), "planetary").chapter(Style()).motions[0]
    chapter = Chapter("planetary", Words())
    chapter.add(motion)
    page = open_report(write_report(tmp_path, chapter))
    page.locator("input").fill(str(motion.picture.driver_angles.size - 2))
    before, last, first = page.evaluate("""() => {
        let step;
        window.setInterval = (own) => { step = own; return 1; };
        document.querySelector(".animation button").click();
        return [0, 1, 2].map(() => {
            const places = [...document.querySelectorAll(".stage :is(g, span)")].map((own) =>
                own.getCTM?.() ?? { a: 0, b: 0, e: own.offsetLeft, f: own.offsetTop });
            step();
            return places.map(({ a, b, e, f }) => [e + 40 * a, f + 40 * b]);
        });
    }""")
    assert page.input_value("input") == "1"
    usual, over_the_end = (np.hypot(*np.subtract(last, own).T) for own in (before, first))
    assert usual.max() > 1
    assert over_the_end == pytest.approx(usual, abs=2)
