"""The flywheel sheet: proofread, and measured as an instructor would measure it."""

import math
import re

import numpy as np
import pytest

from geomgen.document.markup import plain
from geomgen.drafting import pens
from geomgen.drafting.entities import Circle, Dot, Stroke, Text
from geomgen.drafting.style import Style
from geomgen.options import Language, Paper, Standard
from geomgen.sheets.flywheel.build_up import build_up
from tests.dynamics import machines
from tests.dynamics.flywheels import PULSE, alone, flywheel_design
from tests.support import proof
from tests.support.designs import design_from, sample, sheets_of, texts_on, topic_of
from tests.support.diagrams import dynamics_faults
from tests.support.formulas import assert_add_up, equations_of


def _view(sheets, name):
    return next(at.canvas for sheet in sheets for at in sheet.views if at.view.name == name)


def _has_detail(canvas):
    return any(isinstance(entity, Text) and entity.markup == "A" for entity in canvas.entities)


def _factor(canvas, symbol):
    """The scale factor that the view states, leaving aside a detail's, which comes last."""
    texts = " ".join(entity.markup for entity in canvas.entities if isinstance(entity, Text))
    texts = (
        texts[: texts.index(" μ_{ΔT}", texts.rindex("; μ_{φ}"))] if _has_detail(canvas) else texts
    )
    (stated,) = set(re.findall(rf"μ_\{{{symbol}\}} = (?:\S+ = )*([\d.]+) ", texts))
    return float(stated)


def _strokes(canvas, pen):
    strokes = (entity for entity in canvas.entities if isinstance(entity, Stroke))
    return [stroke.chain.points for stroke in strokes if stroke.pen == pen]


def _named_point(canvas, name):
    (label,) = (
        item for item in canvas.pending if hasattr(item, "text") and item.text.markup == name
    )
    return label.anchors[0]


@pytest.fixture(scope="module", params=["forging-machine", "slotting-machine"])
def course(request):
    design = alone(sample(request.param))
    return design.flywheel, sheets_of(design, "en")


def test_the_charts_are_true_to_their_stated_scales(course):
    flywheel, sheets = course
    machine, turned = flywheel.machine, np.linspace(0, 360, 3601)
    energy, motion = _view(sheets, "energy"), _view(sheets, "motion")
    moment, _, work, gain, wittenbauer, inertia, *_ = _strokes(energy, pens.CURVE)
    speed, acceleration = _strokes(motion, pens.CURVE)
    for canvas, symbol, lengths, values in [
        (energy, "φ", moment.real, np.radians(turned)),
        (energy, "φ", inertia.imag, np.radians(turned)),
        (energy, "M", moment.imag, machine.moment(turned)),
        (energy, "W", work.imag, machine.work(turned)),
        (energy, "ΔT", gain.imag, machine.energy_gain(turned)),
        (energy, "J", inertia.real, machine.inertia(turned)),
        (energy, "J", wittenbauer.real, machine.inertia(turned)),
        (motion, "Δω", speed.imag, flywheel.crank_speed(turned)),
        (motion, "ε", acceleration.imag, flywheel.crank_acceleration(turned)),
    ]:
        assert np.ptp(lengths) == pytest.approx(np.ptp(values) / _factor(canvas, symbol), abs=0.1)


def test_each_position_projects_into_the_wittenbauer_diagram(course):
    energy, machine = _view(course[1], "energy"), course[0].machine
    dots = np.array([entity.centre for entity in energy.entities if isinstance(entity, Dot)])
    start = _strokes(energy, pens.CURVE)[4][0]
    turned = np.array([position.turned for position in machine.positions])
    across = machine.inertia(turned) / _factor(energy, "J")
    true = across + 1j * machine.energy_gain(turned) / _factor(energy, "ΔT")
    for point in true - true[0] + start:
        assert abs(dots - point).min() < 0.05
        offsets = dots - dots[abs(dots - point).argmin()]
        assert ((abs(offsets.imag) < 1e-6) & (offsets.real < -10)).any()
        assert ((abs(offsets.real) < 1e-6) & (offsets.imag > 10)).any()


def test_the_drawn_tangents_touch_the_curve_and_cut_off_the_inertia(course):
    flywheel, sheets = course
    energy, speed, allowed = _view(sheets, "energy"), flywheel.machine.speed, flywheel.fluctuation
    curve, axis = _strokes(energy, pens.CURVE)[4], _named_point(energy, "k").real
    lines = _strokes(energy, pens.Pen(pens.Layer.CONSTRUCTION, pens.MEDIUM_WEIGHT))
    per_height, per_width = _factor(energy, "ΔT"), _factor(energy, "J")
    cuts = []
    for (start, end), side in zip(lines[12:14], (1, -1), strict=True):
        along = (end - start) / abs(end - start)
        assert (side * ((curve - start) / along).imag).max() == pytest.approx(0, abs=0.02)
        slope = along.imag / along.real
        extreme = math.sqrt(2 * slope * per_height / per_width)
        assert extreme == pytest.approx(speed * (1 + side * allowed / 2))
        cuts.append(start.imag + slope * (axis - start.real))
    inertia = (cuts[0] - cuts[1]) * per_height / (allowed * speed**2)
    assert min(abs(inertia - value) for value in (204.744, 51.590)) < 0.001


def test_the_auxiliary_construction_adds_up():
    sheets = sheets_of(alone(sample("slotting-machine")), "en")
    energy = _view(sheets, "energy")
    corner, k, n = (_named_point(energy, name) for name in ("O′", "k", "n"))
    (note,) = (text for text in texts_on(sheets) if text.startswith("kl = O′k + O′n·tan ψmin"))
    up, across, slope, length = map(float, re.findall(r"\d[\d.]*", note))
    assert [up, across] == pytest.approx([abs(k - corner), abs(n - corner)], abs=0.05)
    assert up + across * slope == pytest.approx(length, rel=1e-3)
    assert length * _factor(energy, "ΔT") * 33 / 14**2 == pytest.approx(51.59, rel=1e-3)


def test_the_sketch_is_to_scale_and_fully_dimensioned():
    design = sample("flywheel")
    wheel, sheets = design.flywheel.wheel, sheets_of(design, "en")
    sketch, spokes = _view(sheets, "flywheel"), wheel.spokes
    radius = max(entity.radius for entity in sketch.entities if isinstance(entity, Circle))
    assert 2000 * radius * _factor(sketch, "l") == pytest.approx(wheel.outer_diameter)
    diameters = wheel.outer_diameter, wheel.inner_diameter, wheel.hub_diameter
    lengths = wheel.width, wheel.hub_length, wheel.web_thickness, spokes.width
    wanted = {f"Ø{size:g}" for size in (*diameters, spokes.root_diameter, spokes.tip_diameter)}
    wanted |= {f"{size:g}" for size in lengths} | {"Ø100H7", "28JS9", "106.4^+0.2"}
    assert wanted | {f"R{wheel.fillet:g}", f"{wheel.chamfer:g}×45°"} <= set(texts_on(sheets))


def test_the_sketch_states_its_roughness():
    for keys in ("inertia = 5", "inertia = 5\nkeyway = false"):
        texts = texts_on(sheets_of(flywheel_design(keys), "en", "A3"))
        assert {"Ra 1.6", "Ra 3.2", "Ra 6.3", "Ra 12.5"} <= set(texts)


@pytest.mark.parametrize(
    ("keys", "standard", "stated"),
    [
        ("", "eskd", "СЧ20 ГОСТ 1412-85"),
        ("", "iso", "EN-GJL-200"),
        ("material = 'steel'\ndensity = 7850", "eskd", "Сталь 35Л ГОСТ 977-88"),
        ("density = 2700", "eskd", "ρ = 2700 кг/м³"),
        ("density = 2700\ngrade = 'АК12 x_{1}'", "eskd", "АК12 x_{1}"),
    ],
)
def test_the_material_has_a_grade(keys, standard, stated):
    topic = topic_of(flywheel_design(f"inertia = 5\n{keys}"), "flywheel")
    sketch, *_ = topic.sheet(Style(Language.RU, Standard(standard))).views
    assert plain(sketch.material) == stated


def test_only_the_sketchs_page_states_its_material_and_mass():
    design = flywheel_design(f"{PULSE}\nfluctuation = 0.02")
    sheets, wanted = (
        sheets_of(design, "en", "A3"),
        {"EN-GJL-200", f"{design.flywheel.wheel.mass:.0f}"},
    )
    assert len(sheets) > 1
    for sheet in sheets:
        has_sketch = any(at.view.name == "flywheel" for at in sheet.views)
        block = {e.markup for e in sheet.entities if isinstance(e, Text) and e not in sheet.content}
        assert wanted & block == (wanted if has_sketch else set())


def test_a_failure_is_drawn_in_red_and_only_then():
    def red(inertia):
        (sheet,) = sheets_of(flywheel_design(f"{PULSE}\nfluctuation = 0.02\ninertia = {inertia}"))
        assert proof.faults([sheet]) == []
        return [entity for entity in sheet.content if entity.layer is pens.Layer.FAULTS]

    assert red(250) == []
    assert {type(entity) for entity in red(30)} == {Stroke, Circle, Text}


def test_the_sheet_says_when_no_flywheel_is_needed():
    keys = f"{PULSE}\nfluctuation = 0.1\nrotating_inertia = 60\nreduced_inertia = [1, 2]"
    sheets = sheets_of(flywheel_design(keys), "uk")
    assert proof.faults(sheets) == []
    assert any(text.startswith("Маховик не потрібен") for text in texts_on(sheets))
    assert "Ескіз маховика" not in texts_on(sheets)


@pytest.mark.parametrize(("paper", "pages"), [("A1", 1), ("A2", 3), ("A3", 4), ("A4", 8)])
def test_an_engine_on_each_paper(paper, pages):
    sheets = sheets_of(alone(design_from(machines.ENGINE_DESIGN)), "ru", paper, "eskd")
    assert proof.faults(sheets) == []
    assert len(sheets) <= pages


def random_keys(seed):
    random = np.random.default_rng(seed)
    wheel = f"form = '{random.choice(['disc', 'web', 'spokes'])}'\n"
    wheel += f"width_ratio = {random.uniform(0.1, 0.4)}\n"
    if seed % 4 == 3:
        return f"{wheel}inertia = {10 ** random.uniform(-3, 3)}"
    speed, size = 10 ** random.uniform(1.5, 3), 10 ** random.uniform(0, 3.5)
    inertia = size / (speed / 10) ** 2 * 10 ** random.uniform(-1.5, 1) * random.random(8)
    return (
        f"{wheel}speed = {speed * random.choice([-1, 1])}\n"
        f"fluctuation = {random.uniform(0.01, 0.15)}\n"
        f"method = '{random.choice(['wittenbauer', 'mertsalov'])}'\n"
        f"resisting_moment = {(size * random.random(12) ** 3).tolist()}\n"
        f"reduced_inertia = {inertia.tolist()}"
    )


@pytest.mark.parametrize("seed", range(8))
def test_random_designs_are_ready_to_hand_in(seed):
    language, standard = [("ru", "eskd"), ("en", "iso"), ("uk", "eskd")][seed % 3]
    paper = ["A1", "A3"][seed // 4 % 2]
    sheets = sheets_of(flywheel_design(random_keys(seed)), language, paper, standard)
    assert proof.faults(sheets) == []
    assert [fault for sheet in sheets for fault in dynamics_faults(sheet, Paper(paper))] == []
    assert len(sheets) == 1 or paper != "A1"


@pytest.mark.parametrize("name", ["forging-machine", "four-stroke-engine", "flywheel-from-tables"])
def test_the_numbers_of_each_formula_give_its_result(name):
    assert_add_up(equations_of(sample(name), "flywheel"), at_least=12)


def test_the_build_up_ends_at_the_wheels_own_mass_and_inertia():
    wheel = sample("flywheel").flywheel.wheel
    _, mass, inertia = build_up(wheel)
    assert (mass[-1], inertia[-1]) == pytest.approx((wheel.mass, wheel.inertia), rel=2e-3)


def test_a_small_wheel_alone_fills_its_sheet():
    assert proof.faults(sheets_of(flywheel_design("inertia = 0.28"), "ru", "A1")) == []
