"""The levers, the graphical integration and Wittenbauer's scales, measured on the drawn views."""

import math
import re
from functools import cache

import numpy as np
import pytest
import shapely

from geomgen.drafting import pens
from geomgen.drafting.calculus import CHORD, RAY
from geomgen.drafting.entities import Fill, Stroke, Text
from geomgen.drafting.labels import Alternatives, Label
from geomgen.drafting.scales import Scale
from geomgen.drafting.sizing import SizedView
from geomgen.drafting.style import Style
from geomgen.geometry.plane import cross, to_xy
from geomgen.options import Paper
from geomgen.sheets.flywheel.lever_loads import LeverLoads
from geomgen.sheets.flywheel.lever_plan import draw_plan
from tests.dynamics import machines
from tests.dynamics.flywheels import PULSE, flywheel_design, sample_with
from tests.support.designs import design_from, sample, topic_of
from tests.support.diagrams import diagrams_of

STYLE = Style()
COUPLE = "[[linkage.loads]]\nlink = 3\nmoment = 40\n\n[[linkage.loads]]"
DESIGNS = {
    "slotting": lambda: sample("slotting-machine"),
    "forging": lambda: sample("forging-machine"),
    "engine": lambda: design_from(machines.ENGINE_DESIGN),
    "clockwise": lambda: sample_with("slotting-machine", "inertia = 60", ('"14 rad', '"-14 rad')),
    "couple": lambda: sample_with(
        "slotting-machine", "inertia = 60", ("[[linkage.loads]]", COUPLE)
    ),
    "steady": lambda: flywheel_design(
        "speed = 60\ninertia = 9\nresisting_moment = [90, 99, 92, 97]"
    ),
    "pulse": lambda: flywheel_design(f"{PULSE}\nfluctuation = 0.05"),
}


@cache
def design_of(name):
    return DESIGNS[name]()


@cache
def views_of(name):
    return {view.name: view for view in topic_of(design_of(name), "flywheel").sheet(STYLE).views}


@cache
def drawn(name, view, tight=False):
    own = views_of(name)[view].tight if tight else views_of(name)[view]
    return own.draw(min(size for size in own.sizes if size >= own.legible))


def lines(canvas, pen):
    strokes = (e for e in canvas.entities if isinstance(e, Stroke) and e.pen == pen)
    return [stroke.chain.points for stroke in strokes if stroke.chain.points.size == 2]


def texts(canvas):
    return [entity.markup for entity in canvas.entities if isinstance(entity, Text)]


def arrows(canvas):
    """Each force's symbol, with its arrow's tail and tip."""
    heads = [e.corners[0] for e in canvas.entities if isinstance(e, Fill)]
    names = [item.text.markup for item in canvas.pending if isinstance(item, Label)]
    tails = [tail for tail, _ in lines(canvas, pens.VECTOR)]
    return list(zip(names[: len(tails)], tails, heads, strict=True))


def measured_moment(canvas, sizes, design, factor):
    """The moment of the drawn forces about the pole, taken to the crank."""
    turning = sum(
        sizes[name] * cross(tail, tip - tail) / abs(tip - tail)
        for name, tail, tip in arrows(canvas)
        if name in sizes
    )
    return turning * factor / design.linkage.angular_velocity


def test_the_slotting_machines_levers_give_the_moments_of_an_independent_model():
    design, model = design_of("slotting"), machines.SLOTTER
    loads = LeverLoads(design.flywheel, design.linkage, STYLE)
    weights = {"G_{3}": 24 * 9.81, "G_{4}": 6 * 9.81, "G_{5}": 38 * 9.81, "F_{ur}": 2150}
    assert [plan.number for plan in loads.plans] == list(range(12))
    for plan in loads.plans[1:]:
        canvas = draw_plan(loads, plan, Scale(0.04), in_full=False)
        true = model.reduced(math.radians(30 * plan.number))[2]
        assert measured_moment(canvas, weights, design, 0.04) == pytest.approx(true, rel=1e-5)


@pytest.mark.parametrize("name", ["forging", "engine", "clockwise", "couple"])
def test_the_drawn_forces_and_the_reduced_one_give_the_moment_by_virtual_power(name):
    design = design_of(name)
    loads, machine = LeverLoads(design.flywheel, design.linkage, STYLE), design.flywheel.machine
    crank = design.linkage.links[1]
    length = abs(np.subtract(*list(crank.named.values())[:2])) / 1000
    weights = {f"G_{{{link.number}}}": 9.81 * link.mass for link in design.linkage.moving_links}
    assert len(loads.plans) == 12
    for plan in loads.plans:
        canvas = draw_plan(loads, plan, Scale(0.05), in_full=False)
        (true,) = machine.moment(np.array([dict(machine.positions)[plan.number]]))
        for sizes in (weights | plan.sizes, {"F_{red}": abs(true) / length}):
            assert measured_moment(canvas, sizes, design, 0.05) == pytest.approx(true, abs=1e-3)


def test_the_worked_lever_adds_up_from_its_dimensioned_arms():
    canvas = drawn("slotting", "levers")
    written = " ".join(texts(canvas)).replace("−", "-")
    factor, speed, terms, result = re.search(
        r"\(([\d.]+)/([\d.]+)\)·\(([^)]*)\) = (\S+) N·m", written
    ).groups()
    products = [
        (float(force.replace(" ", "")), float(arm))
        for force, arm in re.findall(r"((?:[+-] ?)?[\d.]+)·([\d.]+)", terms)
    ]
    moment = float(factor) / float(speed) * sum(force * arm for force, arm in products)
    assert moment == pytest.approx(float(result), rel=1e-3)
    assert moment == pytest.approx(machines.SLOTTER.reduced(math.pi / 2)[2], rel=1e-3)
    dimensions = [item.first.points for item in canvas.pending if isinstance(item, Alternatives)]
    arms = {round(abs(end - start), 2) for *_, start, end in dimensions}
    assert arms == {arm for _, arm in products}


@pytest.mark.parametrize("name", ["slotting", "forging", "engine", "steady", "pulse"])
@pytest.mark.parametrize("tight", [False, True])
def test_the_works_are_integrated_from_the_moments_at_the_printed_scales(name, tight):
    canvas, machine = drawn(name, "energy", tight), design_of(name).flywheel.machine
    (formula,) = (text for text in texts(canvas) if text.startswith("μ_{W}"))
    moment, angle, distance, work = map(float, re.findall(r"\d[\d.]*", formula))
    assert work == pytest.approx(moment * angle * distance, rel=1e-3 if distance % 5 else 1e-12)
    (pole,) = (
        i.anchors[0] for i in canvas.pending if isinstance(i, Label) and i.text.markup == "P_{M}"
    )
    rays = np.array([end - start for start, end in lines(canvas, RAY) if start == pole])
    assert rays.real == pytest.approx(distance, abs=0.01)
    chords = np.array([b - a for a, b in lines(canvas, CHORD) if abs(b - a) > 2])
    for chord in (*chords, chords.sum()):
        assert abs(np.angle(np.append(rays, 1) / chord)).min() < 1e-6
    ends = np.linspace(0, machine.cycle, chords.size + 1)
    assert chords.imag * work == pytest.approx(np.diff(machine.work(ends)), abs=1e-6)

    diagrams = [found for found in diagrams_of(canvas) if found.abscissa == "φ"]
    assert [found.length for found in diagrams] == pytest.approx(
        [math.radians(machine.cycle) / angle] * len(diagrams)
    )
    assert diagrams[0].ordinate == "M"
    assert 180 <= diagrams[0].length <= 240
    assert 80 <= diagrams[0].height <= 120


@pytest.mark.parametrize("name", ["slotting", "forging"])
def test_the_tangents_are_neither_flat_nor_steep_and_no_text_cuts_a_projection(name):
    canvas = drawn(name, "energy")
    angles = re.findall(r"ψ_\{m..\} = ([\d.]+)°", " ".join(texts(canvas)))
    assert len(angles) == 2
    assert all(19.5 <= float(angle) <= 60.5 for angle in angles)
    (title,) = (e for e in canvas.entities if isinstance(e, Text) and e.markup == "Wittenbauer")
    level = title.anchor.imag
    down = [own for own in lines(canvas, pens.THIN) if own[1].imag < level < own[0].imag]
    assert len(down) == 12
    captions = [e.trace() for e in canvas.entities if isinstance(e, Text) and len(e.markup) > 6]
    crossed = shapely.intersects(
        shapely.multilinestrings(to_xy(np.array(down))), shapely.polygons(to_xy(np.array(captions)))
    )
    assert not crossed.any()


def test_a_tight_view_shows_the_designs_own_method():
    def notes(name):
        return " ".join(texts(drawn(name, "energy", tight=True)))

    assert "= ab·" in notes("forging")
    assert "kl" not in notes("forging")
    assert [found.ordinate for found in diagrams_of(drawn("forging", "energy", True))] == [
        *("M", "W", "J", "ΔT")
    ]
    assert "= kl·" in notes("slotting")


def test_a_crowded_strip_is_numbered_in_a_detail_true_to_its_own_scales():
    canvas, machine = drawn("slotting", "energy"), design_of("slotting").flywheel.machine
    *_, up, across, letter = (text for text in texts(canvas) if re.match(r"μ_\{(J|ΔT)\}|A$", text))
    up, across = (float(re.search(r"= ([\d.]+)", text)[1]) for text in (up, across))
    assert letter == "A"
    labels = [item for item in canvas.pending if isinstance(item, Label)]
    numbered = [(int(i.text.markup), i.anchors[0]) for i in labels if i.text.markup.isdigit()]
    assert sorted(number for number, _ in numbered) == list(range(12))
    points, turned = np.array([dict(numbered)[n] for n in range(10)]), 30.0 * np.arange(10)
    true = machine.inertia(turned) / across + 1j * machine.energy_gain(turned) / up
    assert points - points[0] == pytest.approx(true - true[0], abs=0.05)
    assert np.ptp(points.real) > 30
    assert "A" not in texts(drawn("forging", "energy"))


def test_a_slow_machines_diagram_is_narrowed_to_steepen_its_tangents():
    (view,) = (
        view
        for view in topic_of(sample("flywheel-from-tables"), "flywheel").sheet(STYLE).views
        if view.name == "energy"
    )
    written = " ".join(texts(view.at_scale(Scale(0.03))))
    assert [float(angle) > 16 for angle in re.findall(r"([\d.]+)°", written)] == [True, True]


def test_on_a4_the_diagrams_and_levers_are_legible_within_a_page_of_text():
    style = Style(paper=Paper.A4)
    views = {v.name: v for v in topic_of(design_of("slotting"), "flywheel").sheet(style).views}
    for name in ("levers", "levers-2", "levers-3", "energy", "wittenbauer"):
        sized = SizedView(views[name], style)
        box = sized.canvas(sized.least).bounds
        assert (box.width <= 162, box.height <= 212) == (True, True), name
