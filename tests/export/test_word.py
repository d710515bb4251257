"""note.docx, read back by several readers. Every sample's chapters are in note/test_chapters.py."""

import io
import re
import subprocess
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cache
from itertools import pairwise

import docx
import pytest
from docx.shared import Mm, Pt

import geomgen
from geomgen.captions import Words
from geomgen.document.blocks import Definition, Paragraph
from geomgen.document.chapter import Chapter
from geomgen.document.expr import Symbol
from geomgen.document.markup import literal
from geomgen.document.numbering import numbered
from geomgen.document.references import PAGE_COUNT
from geomgen.document.tables import Column, Table
from geomgen.document.title_page import TitlePage
from geomgen.export.word.document import WordNote, to_docx
from geomgen.export.word.floats import Passage, floated
from geomgen.export.word.flow import Piece
from geomgen.export.word.template import Template
from geomgen.options import Language
from tests.support.designs import ROOT, SAMPLES, run
from tests.support.word import M, W, faults_of, fields_of, paragraphs_of, parts_of, picture, text_of

RU = Words(Language.RU)
AWKWARD = '<w:p> a&b {PAGE} x_{1} \\ "q" $title ]]>'
TERMS = {f"F{n}": Symbol(f"F_{{{n}}}", 1000.25 + n) for n in range(12)}
SUM = " + ".join(TERMS)
GEAR = "[gears]\nmodule = 2\nteeth = 20\n"


class Titled(Chapter):
    """A chapter whose captions are their own names."""

    def say(self, caption, /, **facts):
        return f"{self.name} {caption}"


def formulas(words):
    chapter = Titled("formulas", words)
    chapter.heading("short")
    chapter.equation("same", "Q = N", result=5.0, unit="mm", N=5.0)
    chapter.where(N=Definition("count", Symbol("N_{пр}", 5.0, "mm")))
    names = {"x": Symbol("x′_{пр}", -2.0), "to": Symbol("to", 30.0, "°"), "s": Symbol("[σ]*", 3.0)}
    chapter.equation("marks", "y = -abs(x) * sin(to) / s**2", result=-1 / 9, **names)
    vectors = {
        name: Symbol(f"v_{{{name}}}", is_vector=True, direction=way)
        for name, way in (("B", "∥ x–x"), ("A", ""), ("BA", '⊥ "AB\\\\'))
    }
    chapter.statement("vectors", "B = A + BA", remark="and words " * 9, **vectors)
    chapter.statement("limit", "x <= s")
    chapter.heading("long")
    total = sum(own.value for own in TERMS.values())
    chapter.equation("sum", f"S = {SUM}", result=total, **TERMS)
    chapter.equation("root", f"R = sqrt(({SUM}) / 4)", result=(total / 4) ** 0.5)
    chapter.statement("balance", f"{SUM} - ({SUM}) = 0")
    return chapter


def others(words):
    chapter = Titled("others", words)
    chapter.heading("tables")
    chapter.add(Paragraph(f"See {chapter.table_number('wide')} of ω_{{1}}^{{2}}. " + "Text " * 90))
    columns = [Column(f"c{n}", "mm", 2) for n in range(18)]
    chapter.add(
        Table("wide", "Wide", columns, [[1000.0 * r + n for n in range(18)] for r in (1, 2)])
    )
    chapter.add(Table("long", "Long", columns[:2], [[n, 0.5] for n in range(60)]))
    chapter.heading("figures")
    chapter.figure("view", literal(AWKWARD))
    return chapter


def note(words=RU, is_framed=True, template=None):
    abstract = Titled("abstract", words)
    abstract.add(Paragraph(f"Pages: {PAGE_COUNT}. {literal(AWKWARD + chr(7) + PAGE_COUNT)}"))
    sections = numbered([abstract], [formulas(words), others(words)], [], words)
    pictures = {"others.view": [picture(100, 50), picture(330, 100)]}
    page = TitlePage(title=AWKWARD, author="A\x00B", designation="TMM.01")
    return WordNote(page, sections, pictures, page if is_framed else None, template)


@cache
def written():
    return to_docx(note(), RU)


def body(content=None):
    return parts_of(content or written())["word/document.xml"]


def lines_of(number):
    [table] = [own for own in body().iter(W + "tbl") if text_of(own).endswith(f"({number})")]
    return [text_of(line) for line in table.iter(M + "oMath")]


@pytest.mark.parametrize("is_framed", [True, False])
@pytest.mark.parametrize("language", Language)
def test_the_elements_are_in_the_order_of_the_schema(language, is_framed):
    words = Words(language)
    assert faults_of(to_docx(note(words, is_framed=is_framed), words)) == []


def test_the_bytes_are_the_same_on_any_thread_and_day():
    with ThreadPoolExecutor(2) as pool:
        assert set(pool.map(to_docx, [note()] * 2, [RU] * 2)) == {written()}
    dates = {entry.date_time for entry in zipfile.ZipFile(io.BytesIO(written())).infolist()}
    assert dates == {(1980, 1, 1, 0, 0, 0)}


def test_the_page_and_the_text_have_the_usual_form():
    document = docx.Document(io.BytesIO(to_docx(note(is_framed=False), RU)))
    page, text = document.sections[-1], document.styles["Body Text"].paragraph_format
    sides = page.left_margin, page.right_margin, page.top_margin, page.bottom_margin
    assert [round(side.mm) for side in (page.page_width, *sides)] == [210, 30, 15, 20, 20]
    assert text.line_spacing == 1.5
    usual = document.styles.element.find(f"{W}docDefaults/{W}rPrDefault/{W}rPr")
    assert [own.values()[0] for own in usual] == ["Times New Roman", "28", "28", "ru-RU"]
    assert fields_of(page.footer._element) == ["PAGE"]
    assert fields_of(document.sections[0].first_page_footer._element) == []


def test_a_users_text_stays_text():
    text = body()
    for style in ("TitlePage", "BodyText", "Caption"):
        assert any(AWKWARD in text_of(own) for own in paragraphs_of(text, style))
    assert [code for code in fields_of(text) if code.endswith("PAGES")] == ["NUMPAGES"]
    assert "PAGE" not in fields_of(text)
    properties = docx.Document(io.BytesIO(written())).core_properties
    assert (properties.title, properties.author) == (AWKWARD, "A B")


def test_a_reference_is_a_field_that_points_at_a_counted_number():
    [sentence] = [own for own in body().iter(W + "p") if text_of(own).startswith("See")]
    [mark] = [code.split()[1] for code in fields_of(sentence)]
    caption = paragraphs_of(body(), "Caption")[0]
    assert caption.find(W + "bookmarkStart").get(W + "name") == mark
    assert fields_of(caption) == [r"SEQ Таблица \* ARABIC \r 1"]
    assert text_of(sentence).startswith("See\u00a02.1 of")
    levels = [own.get(W + "val") for own in sentence.iter(W + "vertAlign")]
    assert levels == ["subscript", "superscript"]


def test_a_side_that_repeats_is_shown_once():
    assert lines_of("1.1") == ["Q=N=5 мм,"]


def test_a_long_formula_is_broken_at_its_signs_and_loses_nothing():
    lines = lines_of("1.5")
    assert len(lines) > 2
    assert all(a[-1] == b[0] and b[0] in "=+" for a, b in pairwise(lines))
    _, symbols, numbers, _ = (lines[0] + "".join(own[1:] for own in lines[1:])).split("=")
    assert symbols == SUM.replace(" ", "")
    assert len(numbers.split("+")) == len(TERMS)


def test_a_root_that_no_line_holds_becomes_a_power():
    first, *others = lines_of("1.6")
    *_, numbers, result = (first + "".join(own[1:] for own in others)).replace(",", ".").split("=")
    assert numbers.endswith(")1/2")
    assert eval(numbers[:-3]) ** 0.5 == pytest.approx(float(result[:-1]), abs=0.01)


def test_a_wide_table_is_split_and_its_headings_repeat():
    tables = [
        own for own in body().iter(W + "tbl") if own.find(f"{W}tblPr/{W}tblStyle") is not None
    ]
    headings = [[text_of(cell) for cell in own.find(W + "tr").iter(W + "tc")] for own in tables]
    assert [own[0] for own in headings] == ["c0, мм"] * 3
    assert headings[0][1:] + headings[1][1:] == [f"c{n}, мм" for n in range(1, 18)]
    for table in tables:
        width = sum(int(own.get(W + "w")) for own in table.iter(W + "gridCol"))
        assert width == pytest.approx(Mm(165).twips, abs=10)
        assert len(list(table.iter(W + "tblHeader"))) == 1
        assert len(list(table.iter(W + "cantSplit"))) == len(table.findall(W + "tr"))


def test_a_figure_has_its_true_size_unless_it_cannot_fit():
    shapes = docx.Document(io.BytesIO(written())).inline_shapes
    assert [(round(own.width.mm), round(own.height.mm)) for own in shapes] == [(100, 50), (165, 50)]
    assert shapes[0]._inline.docPr.get("descr") == AWKWARD


def test_small_parts_of_a_figure_stand_side_by_side():
    parts = {"others.view": [picture(60, 50), picture(80, 50), picture(80, 50)]}
    rows = paragraphs_of(body(to_docx(replace(note(), pictures=parts), RU)), "Figure")
    assert [len(list(row.iter(W + "drawing"))) for row in rows] == [2, 1]


@pytest.mark.parametrize(
    ("height", "clears", "order"), [(30, False, "aFbcd"), (60, False, "abcFd"), (60, True, "abFcd")]
)
def test_text_fills_the_page_that_a_figure_does_not_fit(height, clears, order):
    passages = [
        Passage([Piece("a", 50)]),
        Passage([Piece("F", height)], floats=True),
        Passage([Piece("b", 20)]),
        Passage([Piece("c", 20)], clears=clears),
        Passage([Piece("d", 20)]),
    ]
    assert "".join(piece.xml for piece in floated(passages, 100)) == order


def test_a_thinned_table_is_printed_with_every_third_row():
    chapter = Titled("others", RU)
    chapter.add(Table("fine", "Fine", [Column("n")], [[n] for n in range(8)], printed_step=3))
    whole = replace(note(), sections=numbered([], [chapter], [], RU))
    table = list(body(to_docx(whole, RU)).iter(W + "tbl"))[-1]
    assert [text_of(row) for row in table.iter(W + "tr")] == ["n", "0", "3", "6"]


def users_document(path, margin=25):
    document = docx.Document()
    document.add_paragraph("their own text")
    document.sections[0].header.paragraphs[0].text = "their own header"
    document.sections[0].left_margin = Mm(margin)
    document.styles["Normal"].font.name = "Arial"
    heading = document.styles["Heading 1"]
    heading.font.size, heading.style_id = Pt(21), "1"  # as a Word in Russian has it
    document.save(path)
    return path


def test_a_users_document_gives_its_styles_and_page_but_no_text(tmp_path):
    template = Template.read(users_document(tmp_path / "a.docx"))
    content = to_docx(note(is_framed=False, template=template), RU)
    document = docx.Document(io.BytesIO(content))
    page = document.sections[-1]
    assert (page.page_width.inches, round(page.left_margin.mm)) == (8.5, 25)
    assert document.styles["Normal"].font.name == "Arial"
    headings = [own for own in document.paragraphs if own.style.name == "Heading 1"]
    assert [own.style.font.size.pt for own in headings] == [21] * 4
    assert not any("their own" in text_of(part) for part in parts_of(content).values())
    assert not [fault for fault in faults_of(content) if fault.startswith("no")]


@pytest.mark.parametrize("fault", ["text", "another zip", "cut short", "no room"])
def test_a_bad_file_of_styles_is_refused(tmp_path, fault):
    path = users_document(tmp_path / "a.docx", margin=150)
    if fault == "another zip":
        with zipfile.ZipFile(path, "w") as file:
            file.writestr("a.txt", "a")
    elif fault != "no room":
        path.write_bytes(path.read_bytes()[:5000] if fault == "cut short" else b"text")
    with pytest.raises(geomgen.DesignError, match="100 mm" if fault == "no room" else "not a Word"):
        Template.read(path)


def test_the_section_asks_for_a_note_and_an_edited_one_is_kept(tmp_path):
    design = tmp_path / "a.toml"
    design.write_text(f'{GEAR}[project]\nlanguage = "uk"\n[note]\nframe = false\n')
    build = "build", design, "-o", tmp_path / "out", "--format", "svg"
    assert run(*build).exit_code == 0
    content = (path := tmp_path / "out" / "note.docx").read_bytes()
    assert faults_of(content) == []
    assert "word/header1.xml" not in parts_of(content)
    path.write_bytes(b"edited")
    assert "note.kept.docx" in run(*build).output
    assert (path.with_name("note.kept.docx").read_bytes(), path.read_bytes()) == (
        b"edited",
        content,
    )

    design.write_text(f'{GEAR}[note]\nstyles = "a.toml"\n')
    refused = run(*build)
    assert refused.exit_code == 2
    assert "line 5: note.styles: the file a.toml is not a Word document" in refused.output


def test_a_batch_writes_a_note_for_each_row_and_no_drawing(tmp_path):
    (design := tmp_path / "a.toml").write_text(f'{GEAR}[project]\nlanguage = "ru"\n')
    (table := tmp_path / "a.csv").write_text("name;gears.teeth\na;21\n")
    assert run("batch", design, table, "-o", tmp_path / "out", "--format", "docx").exit_code == 0
    folder = tmp_path / "out" / "a"
    assert "word/header1.xml" in parts_of((folder / "note.docx").read_bytes())
    assert [own.name for own in folder.iterdir() if own.is_dir()] == ["tables"]


def test_a_drawing_is_not_written_as_a_word_document(tmp_path):
    result = run("gear", "--module", 2, "--teeth", 20, "-o", tmp_path / "a.docx")
    assert (result.exit_code, list(tmp_path.iterdir())) == (2, [])
    assert "build --format docx" in result.output


def test_a_build_without_a_note_imports_nothing_for_it(tmp_path):
    program = (
        "import sys, geomgen; geomgen.write(geomgen.load(sys.argv[1]), sys.argv[2], formats='svg');"
        "print(*sys.modules)"
    )
    command = [sys.executable, "-c", program, SAMPLES / "gear.toml", tmp_path]
    done = subprocess.run(command, capture_output=True, text=True, cwd=ROOT)
    assert {"geomgen", "docx", "PIL"} & set(done.stdout.split()) == {"geomgen"}


def test_libreoffice_sets_every_formula_within_the_margins_on_the_pages_foretold(tool, tmp_path):
    (tmp_path / "note.docx").write_bytes(written())
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    convert = tool("soffice"), profile, "--headless", "--convert-to", "pdf", "note.docx"
    subprocess.run(convert, cwd=tmp_path, check=True, capture_output=True)

    def read(flag):
        command = tool("pdftotext"), flag, "note.pdf", "-"
        return subprocess.run(command, cwd=tmp_path, capture_output=True).stdout.decode()

    pages = read("-layout").split("\f")[:-1]
    assert not re.search("[¿❑�]|Error", "".join(pages))
    assert "⊥" in "".join(pages)
    assert f"Pages: {len(pages)}." in pages[1]
    assert f"Pages: {len(pages)}." in text_of(body())
    shown = re.findall(r"(?m)^ *(\S.*?)\.{4,} *(\d+)$", pages[2])
    foretold = [own.findall(f".//{W}t")[-1].text for own in body().iter(W + "hyperlink")]
    assert [page for _, page in shown] == foretold
    for title, page in shown:
        assert title.lower() in " ".join(pages[int(page) - 1].lower().split())
    # The widest that a word may reach is the margin: 30 mm to 195 mm, above the title block.
    words = re.findall(r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)"', read("-bbox"))
    spans = [(float(left), float(right)) for left, top, right in words if float(top) < Mm(250).pt]
    assert min(left for left, _ in spans) > Mm(29.5).pt
    assert max(right for _, right in spans) < Mm(195.5).pt
