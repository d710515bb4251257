import re
from dataclasses import replace

import numpy as np
import pytest

from geomgen.captions import Words
from geomgen.document.markup import indexed, literal, parse, plain
from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.clearing import cleared
from geomgen.drafting.entities import Circle, Dimension, Drawing, Hatch, Stroke, Text
from geomgen.drafting.placement import place
from geomgen.drafting.scales import Scale
from geomgen.drafting.sheet import compose
from geomgen.drafting.style import Style
from geomgen.drafting.title_blocks import TitleBlock
from geomgen.drafting.views import SheetPlan, View
from geomgen.errors import DesignError
from geomgen.geometry.plane import Box
from geomgen.options import Language, Paper, Standard
from tests.support import proof
from tests.support.designs import texts_on
from tests.support.plate import chart_view, plate_sheets, plate_view


@pytest.mark.parametrize("paper", Paper)
@pytest.mark.parametrize("standard", Standard)
def test_frames_and_views_are_clean_on_every_paper(paper, standard):
    language = list(Language)[list(Paper).index(paper) % 3]
    title = "Механізм зубодовбального верстата з обертовою кулісою та кулачком"
    for sheet in plate_sheets(Style(language, standard, paper), title=title):
        assert proof.collisions(sheet) + proof.trespasses(sheet) == []


@pytest.mark.parametrize("radius", [0.7, 13, 100, 2400])
def test_the_stated_scales_are_true(radius):
    [sheet] = plate_sheets(Style(), radius)
    texts = " ".join(texts_on([sheet]))
    circle = next(entity for entity in sheet.content if isinstance(entity, Circle))
    assert 2000 * circle.radius * float(
        re.search(r"μl = (\S+)", texts)[1].replace("·10^−", "e-")
    ) == pytest.approx(2 * radius)
    curve = next(e for e in sheet.content if isinstance(e, Stroke) and e.pen == pens.CURVE)
    box = curve.chain.bounds
    assert box.width * float(re.search(r"μφ = (\S+)", texts)[1]) == pytest.approx(360)
    assert box.height * float(re.search(r"μv = (\S+)", texts)[1]) == pytest.approx(6, rel=1e-3)
    readings = {plain(e.text.markup) for e in sheet.content if isinstance(e, Dimension)}
    assert readings == {f"lAB = {2 * radius:g}", f"Ø{2 * radius:g}", f"R{radius:g}", "45°"}


def test_a_long_table_goes_on_over_further_pages_and_loses_no_row():
    sheets = plate_sheets(Style(paper=Paper.A4), rows=360)
    assert [sheet.name for sheet in sheets[:2]] == ["plate", "plate-2"]
    assert {str(row) for row in range(360)} <= set(texts_on(sheets))
    assert f"2/{len(sheets)}" in texts_on(sheets[1:2])


def test_a_sheet_shares_another_only_where_there_is_room():
    def names(paper):
        style = Style(paper=paper)
        guest = SheetPlan("guest", "B", [chart_view(style)], shares="host")
        plans = [SheetPlan("host", "A", [plate_view(style)]), guest]
        return [sheet.name for sheet in compose(plans, style, TitleBlock())]

    assert (names(Paper.A0), names(Paper.A3)) == (["host"], ["host", "guest"])


def test_a_view_larger_than_the_paper_is_refused():
    canvas = Canvas(Style(paper=Paper.A4))
    canvas.circle(0, 200)
    with pytest.raises(DesignError, match="'disc' does not fit on A4"):
        compose([SheetPlan("a", "A", [View.fixed("disc", canvas)])], canvas.style, TitleBlock())


def test_crowded_labels_move_out_on_leaders():
    canvas, random = Canvas(Style()), np.random.default_rng(1)
    for number, point in enumerate(random.uniform(-8, 8, (30, 2)) @ [1, 1j]):
        canvas.line(0, point, pens.VECTOR)
        canvas.label(f"a_{{{number}}}", point, toward=point)
    entities = cleared(canvas.entities + place(canvas.entities, canvas.pending))
    drawing = Drawing("crowd", "crowd", canvas.bounds, tuple(entities))
    assert sum(isinstance(entity, Text) for entity in drawing.entities) == 30
    assert proof.collisions(drawing) == []


def test_the_proofreader_finds_each_kind_of_fault():
    [sheet] = plate_sheets(Style())
    canvas = Canvas(Style())
    canvas.text("first", 10 + 200j)
    canvas.text("second", 14 + 201j)
    canvas.text("中", 5 + 300j, height=2)
    spoilt = replace(
        sheet, entities=(*sheet.entities, *canvas.entities), content=canvas.entities, views=()
    )
    found = "\n".join(proof.faults([spoilt]))
    for kind in ("overlaps", "main line", "under 2.5", "lacks", "the frame", "fill only", "empty"):
        assert kind in found


def test_hatch_lines_cover_the_area_between_the_loops():
    outer, hole = Box(0, 0, 50, 40).corners, Box(10, 10, 30, 20).corners
    lines = Hatch((outer, hole), 0.7, 0.1, pens.Layer.HATCH).lines()
    assert 0.1 * np.abs(np.diff(lines)).sum() == pytest.approx(1800, rel=1e-3)


def test_scales_are_standard_and_factors_have_one_digit():
    russian = Words(Language.RU)
    assert Scale.standard(700, 300).ratio(russian) == "1:2,5"
    assert Scale.standard(70, 300).ratio(russian) == "4:1"
    assert Scale.fitting(2.1, 100).statement(russian, "v", "m/s") == "μ_{v} = 0,03 (м/с)/мм"
    assert Scale.fitting(3, 100).factor == 0.03


@pytest.mark.parametrize("text", ["a_{b}", "x^{2}\\", "{\\P}", "100%%c", "_"])
def test_users_text_is_never_markup(text):
    assert [run.text for run in parse(literal(text))] == [text]


def test_point_names_get_real_subscripts():
    assert [indexed(name) for name in ("O2", "S_3", "B'", "foot")] == [
        "O_{2}",
        "S_{3}",
        "B'",
        "foot",
    ]
