"""The chapters joined into a note: its order, its counts, its findings and the user's text."""

import re

import pytest

import geomgen
from geomgen.document.blocks import Figure, Heading, Paragraph
from geomgen.document.chapter import Chapter
from geomgen.document.markup import plain
from geomgen.document.numbering import numbered, numbers_of
from geomgen.document.references import PAGE_COUNT, pieces
from geomgen.document.tables import Column, Table
from geomgen.drafting.style import Style
from geomgen.note.front.findings import findings
from geomgen.options import Language
from geomgen.pipeline import note
from geomgen.pipeline.pipeline import Pipeline
from tests.note.samples import pipeline_of
from tests.support.designs import run
from tests.support.note import dangling, leftovers, unmentioned

GEARS = {"gears": {"module": 2, "teeth": [20, 40]}}
CROWDED = {"planetary": {"module": 2, "teeth": [20, 30, 80], "planets": 6}}


def sections_of(keys, language=Language.EN):
    """Return the note of a small design, laid out as in a build."""
    pipeline, style = Pipeline(geomgen.load(keys)), Style(language)
    return note.note_sections(pipeline, note.chapters(pipeline, style), pipeline.checks, style)


def unlaid(keys, language=Language.EN):
    pipeline, style = Pipeline(geomgen.load(keys)), Style(language)
    body = [own for topic in pipeline.topics.values() if (own := topic.chapter(style))]
    return note.joined(pipeline, body, pipeline.checks, [], style)


def paragraphs(sections, name):
    numbers = numbers_of(sections)
    (section,) = (own for own in sections if own.name == name)
    texts = (item.block.markup for item in section.items if isinstance(item.block, Paragraph))
    return [plain("".join(numbers.get(own, str(own)) for own in pieces(text))) for text in texts]


def test_a_whole_note_has_its_parts_its_true_counts_and_the_scheme_once():
    train = {"planetary": {"module": 2, "ratio": 5, "motor_speed": 1500}}
    own = {"description": "It mixes.", "references": ["First book.", "Second book."]}
    sections = sections_of(GEARS | train | {"note": own}, Language.RU)
    assert [section.name for section in sections if not section.is_appendix] == [
        *("assignment", "abstract", "introduction", "machine", "gears", "planetary"),
        *("conclusions", "references"),
    ]
    assert (dangling(sections), list(unmentioned(sections))) == ([], [])
    blocks = [(section.name, item.block) for section in sections for item in section.items]
    figures = [(name, block.name) for name, block in blocks if isinstance(block, Figure)]
    assert [name for name, view in figures if view == "drive"] == ["machine"]
    tables = sum(isinstance(block, Table) for _, block in blocks)
    extent = paragraphs(sections, "abstract")[0]
    assert f"{PAGE_COUNT} с., {len(figures)} рис., {tables} табл., " in extent
    assert extent.endswith("2 ист. Листов графической части: 2.")
    assert paragraphs(sections, "introduction")[-1].startswith("– лист 2 «Планетарный механизм»")
    assert paragraphs(sections, "references") == ["1.\xa0First book.", "2.\xa0Second book."]


def test_a_note_invents_no_source_and_no_machine():
    names = [own.name for own in unlaid(GEARS) if not own.is_appendix]
    assert names == ["assignment", "abstract", "introduction", "gears", "conclusions"]


@pytest.mark.parametrize("language", Language)
def test_a_failed_check_is_in_its_own_sections_conclusion_with_its_remedy(language):
    sections = unlaid(GEARS | CROWDED, language)
    title = Style(language).say("planetary.check_neighbour")
    (stated,) = (
        own for own in paragraphs(sections, "planetary")[-4:] if own.count(title) and "= 4" in own
    )
    assert "planets =" not in stated
    assert not any(title in own for own in paragraphs(sections, "gears"))
    assert re.search(rf"{title}. \(\w+ 2\)", paragraphs(sections, "conclusions")[-1])
    blocks = [item.block for section in sections for item in section.items]
    assert list(leftovers(blocks, language)) == []


def test_a_warning_about_the_input_is_in_the_assignment():
    phases = [{"kind": kind, "angle": 120} for kind in ("rise", "return")]
    sections = unlaid({"cam": {"lift": 0.02, "law": "cycloidal", "phases": phases}})
    assert "Units of length" in paragraphs(sections, "assignment")[-1]


def test_a_remedy_names_a_key_as_that_of_the_section_that_it_speaks_of():
    design = pipeline_of("forging-machine").design.replace({"cam.speed": 400})
    (stated,) = findings(design.warnings, Style())
    assert "“data of the cam mechanism”" in stated.markup
    assert "“speed of the cam” = " in stated.markup


def test_the_users_text_is_in_its_places_and_stays_text():
    odd = r"F_{1} <b> $x \ " + PAGE_COUNT
    text = {"introduction": "Intro.", "gears": odd, "gears.task": "Mine.", "conclusions": "End."}
    sections = unlaid(GEARS | {"note": {"text": text}})
    assert paragraphs(sections, "introduction")[0] == "Intro."
    assert paragraphs(sections, "gears")[0].strip() == r"F_{1} <b> $x" + " \\"
    assert paragraphs(sections, "conclusions")[-1] == "End."
    blocks = [item.block for own in sections if own.name == "gears" for item in own.items]
    headings = [n for n, block in enumerate(blocks) if isinstance(block, Heading)]
    assert blocks[headings[1] - 1] == Paragraph("Mine.")


@pytest.mark.parametrize(
    ("key", "valid"), [("cam", "gears"), ("gears.epilogue", "gears.conclusion")]
)
def test_text_for_a_place_that_the_note_lacks_is_refused_with_the_valid_names(key, valid):
    with pytest.raises(geomgen.DesignError, match=valid) as caught:
        unlaid(GEARS | {"note": {"text": {key: "Lost."}}})
    assert caught.value.problems[0].key == f"note.text.{key}"


def test_the_report_has_the_assignment_but_not_the_count_of_pages(tmp_path):
    (tmp_path / "gear.toml").write_text("[gears]\nmodule = 2\nteeth = 20\n")
    assert run("build", tmp_path / "gear.toml", "-o", tmp_path, "--format", "svg").exit_code == 0
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "Gearing data" in page
    assert PAGE_COUNT not in page


@pytest.mark.parametrize(
    ("name", "sheets", "order"),
    [
        ("slotting-machine", "gears planetary kinematics forces flywheel cam", ""),
        (
            "slotting-machine",
            "kinematics flywheel forces cam",
            "kinematics flywheel forces cam gears planetary",
        ),
        ("slotting-machine", "cam forces gears", "cam kinematics forces gears planetary flywheel"),
        ("forging-machine", "kinematics forces flywheel cam", "kinematics flywheel forces cam"),
    ],
)
def test_sections_follow_the_sheets_but_none_precedes_what_it_takes(name, sheets, order):
    numbers = {f"{topic}.view": number for number, topic in enumerate(sheets.split(), start=1)}
    found = note.topic_order(pipeline_of(name), numbers)
    assert [topic for topic in found if topic != "synthesis"] == (order or sheets).split()


def table(name, rows=1):
    return Table(name, name.title(), [Column("x")], [[1.0]] * rows)


def test_lead_ins_join_the_text_and_share_their_numbers():
    chapter = Chapter("gears", Style())
    chapter.add(Paragraph("The sizes follow:"))
    for name in "abc":
        chapter.statement(name, "y = x", title="Size")
    chapter.statement("d", "y = x", title="Law")
    chapter.add(Paragraph("That is all."), table("one"), table("two"), table("long", 99))
    first, last = map(chapter.table_number, ("three", "five"))
    chapter.add(Paragraph(f"See {first}–{last}."), *map(table, ("three", "four", "five")))
    sections = numbered([], [chapter], [], Style())
    assert paragraphs(sections, "gears") == [
        "The sizes follow (1.1)–(1.3):",
        "Law (1.4):",
        "That is all. The results are given in Tables 1.1, 1.2.",
        "Table A.1, “Long”, is in the appendix.",
        "See 1.3–1.5.",
    ]
    assert list(unmentioned(sections)) == []
