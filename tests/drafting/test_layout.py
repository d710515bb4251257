"""The layout keeps order, belonging and rank, on made-up views whose sizes are known."""

from dataclasses import replace
from itertools import combinations, product

import numpy as np
import pytest

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.packing import Rules, extent, pack, spread
from geomgen.drafting.sheet import compose
from geomgen.drafting.style import Style
from geomgen.drafting.title_blocks import TitleBlock
from geomgen.drafting.views import Needed, Rank, SheetPlan, View
from geomgen.errors import DesignError
from geomgen.geometry.plane import Box
from geomgen.options import Language, Paper, Standard
from tests.support import composition, proof
from tests.support.designs import texts_on

STYLE = Style(Language.RU, Standard.ESKD)


def rectangle(aspect, style=STYLE):
    def draw(size):
        canvas = Canvas(style)
        canvas.polyline(Box(0, 0, size, size * aspect).corners, closed=True)
        return canvas

    return draw


def box_view(name, nominal, aspect=1.0, legible=None, style=STYLE, **asks):
    return replace(View.elastic(name, rectangle(aspect, style), nominal, legible), **asks)


def laid_out(views, style=STYLE, block=None, **rules):
    return compose([SheetPlan("a", "A", views, **rules)], style, block or TitleBlock())


def sizes_on(sheet):
    return {at.view.name: at.size for at in sheet.views}


def every_extent(sizes):
    """The width and height of every way to cut the page, by brute force."""
    if len(sizes) == 1:
        return sizes
    ways = (
        product(every_extent(sizes[:cut]), every_extent(sizes[cut:]))
        for cut in range(1, len(sizes))
    )
    return [
        size
        for pairs in ways
        for (w1, h1), (w2, h2) in pairs
        for size in ((w1 + w2, max(h1, h2)), (max(w1, w2), h1 + h2))
    ]


@pytest.mark.parametrize("seed", range(12))
def test_a_packing_is_found_just_when_some_way_of_cutting_fits(seed):
    sizes = (2.0 * np.random.default_rng(seed).integers(40, 190, (6, 2))).tolist()
    least = min(height for width, height in every_extent(sizes) if width <= 800)
    rooms = [[tuple(size)] for size in sizes]
    assert pack(rooms, (800, least - 4), Rules()) is None
    tree = pack(rooms, area := (800, least + (16 if least > 800 else 0)), Rules())
    assert all(np.array(extent(tree, rooms)) <= area)
    boxes = [box.grown(-1e-6) for box in spread(tree, rooms, Box(0, 0, *area))]
    assert np.allclose([(box.width, box.height) for box in boxes], sizes)
    assert all(map(Box(0, 0, *area).contains, boxes))
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))


@pytest.mark.parametrize("seed", range(15))
def test_random_views_keep_their_order_and_groups_on_any_paper(seed):
    random = np.random.default_rng(seed)
    style = replace(STYLE, paper=list(Paper)[seed % 5], standard=list(Standard)[seed % 2])
    views = [
        box_view(f"v{n}", random.uniform(50, 220), random.uniform(0.4, 1.5), style=style)
        for n in range(12)
    ]
    views[3:5] = [replace(box_view(name, 60, style=style), group="pair") for name in "ab"]
    views[7] = View.fixed("corner", rectangle(1.1, style)(100), pinned=True)
    sheets = laid_out(views, style)
    assert [at.view for sheet in sheets for at in sheet.views] == views
    assert any({"a", "b"} <= sizes_on(sheet).keys() for sheet in sheets)
    for sheet in sheets:
        assert composition.faults(sheet) + proof.trespasses(sheet) == []
        assert not any(a.box.overlaps(b.box) for a, b in combinations(sheet.views, 2))
        for at in (at for at in sheet.views if at.view.pinned):
            assert at.box.corners[2] == pytest.approx(sheet.frame.inner.corners[2])


def test_the_proofreader_finds_faults_of_composition():
    def noted(name, note, **asks):
        canvas = rectangle(1)(150)
        canvas.heading(name, note)
        return replace(View.fixed(name, canvas), **asks)

    views = [
        noted("first", "μ_{l} = 0,003 м/мм; μ_{φ} = 0,03 рад/мм"),
        noted("second", "μ_{l} = 0,004 м/мм; μ_{φ} = 0,04 рад/мм"),
        box_view("third", 100),
    ]
    [sheet] = laid_out(views)
    first, second, third = sheet.views
    spoilt = replace(sheet, views=(second, first, replace(third, size=20)))
    assert composition.faults(spoilt) == [
        "first stands before second",
        "third measures 20 mm, under its 60",
        "first has the scale 1:3",
        "μφ is 0,03 рад/мм and 0,04 рад/мм",
    ]


def test_a_construction_gets_its_size_before_a_chart_grows():
    charts = [box_view(f"chart-{n}", 300, rank=Rank.CHART, family="charts") for n in range(2)]
    [sheet] = laid_out([*charts, box_view("main", 490, rank=Rank.MAIN, legible=200)])
    sizes = sizes_on(sheet)
    assert sizes["main"] >= 490
    assert 180 <= sizes["chart-0"] == sizes["chart-1"] < 300


def test_a_spare_view_takes_only_room_that_the_constructions_leave():
    spare = [
        box_view(name, size, needed=Needed.NOWHERE) for name, size in (("big", 600), ("small", 90))
    ]
    [sheet] = laid_out([box_view("main", 500, legible=200), *spare])
    assert sizes_on(sheet).keys() == {"main", "small"}
    assert sizes_on(sheet)["main"] >= 500


def test_of_several_shapes_the_one_that_fits_is_drawn():
    wide = box_view("grid", 500, 0.2, 500, shapes=(lambda size: rectangle(5)(size / 5),))
    [sheet] = laid_out([box_view("main", 550, legible=550, aspect=0.95), wide])
    assert sheet.views[1].box.height > sheet.views[1].box.width


def test_a_single_page_takes_tight_forms_and_else_names_what_to_move():
    views = [box_view(name, 500, legible=500) for name in ("first", "second")]
    tight = [replace(view, tight=box_view(view.name, 300)) for view in views]
    assert len(laid_out(tight)) == 2
    [sheet] = laid_out(tight, one_page=True)
    assert max(sizes_on(sheet).values()) < 500
    with pytest.raises(DesignError, match="Move second to another sheet"):
        laid_out(views, one_page=True)


def test_two_topics_take_a_half_each():
    views = [box_view(f"v{n}", 150 + 150 * (n < 2), topic="ab"[n > 1]) for n in range(4)]
    [sheet] = laid_out(views, one_page=True, halves=True)
    inner = sheet.frame.inner
    edges = max(at.box.right for at in sheet.views[:2]), min(at.box.left for at in sheet.views[2:])
    assert edges[0] < edges[1]
    assert edges[0] < inner.left + 0.58 * inner.width
    assert edges[1] > inner.left + 0.42 * inner.width


def test_a_further_page_has_the_short_title_block_unless_it_shows_a_part():
    views = [box_view(name, 500, legible=480) for name in ("first", "second", "part")]
    views[2] = replace(views[2], material="СЧ20", mass=41.5)
    sheets = laid_out(views, block=TitleBlock("Пресс"))
    assert [sheet.frame.reserved[0].height for sheet in sheets] == [55, 15, 55]
    assert [{"СЧ20", "41,5"} <= set(texts_on([sheet])) for sheet in sheets] == [False, False, True]
    assert "Лист 1" in texts_on(sheets[:1])
    assert "2" in texts_on(sheets[1:2])


def test_a_lone_sheet_has_no_number_and_the_code_cell_holds_only_a_code():
    [sheet] = laid_out([box_view("only", 300)], block=TitleBlock("Пресс"))
    assert {"Лист", "Листов 1"} <= set(texts_on([sheet]))
    [name] = (e for e in sheet.entities if getattr(e, "markup", "") == "Пресс")
    assert name.anchor.imag < sheet.frame.reserved[0].bottom + 40
