"""What is measured on the sheet, times the scale that the sheet states, is the result."""

import cmath
import math
from functools import cache

import numpy as np
import pytest
import shapely

from geomgen.document.markup import plain
from geomgen.drafting.entities import Circle, Fill, Hatch, Text
from geomgen.drafting.pens import Layer
from geomgen.drafting.style import Style
from geomgen.geometry.plane import to_xy
from geomgen.sheets.kinematics.loads import load_diagrams
from tests.kinematics.machines import MACHINES, machine, machine_text
from tests.kinematics.ruler import Printed, kinematics_sheets, results_of
from tests.support import plans, proof
from tests.support.designs import design_from, sample

SAMPLES = ["forging-machine", "slotting-machine", "four-bar", "v-twin-compressor", "class-three"]
every_design = pytest.mark.parametrize("name", [*SAMPLES, *MACHINES])


@cache
def drawn(name):
    design = machine(name) if name in MACHINES else sample(name)
    return design.linkage, results_of(design), kinematics_sheets(design)


def control(results):
    return next(p for p in results["positions"] if p["number"] == results["control_position"])


def vectors(linkage, position, quantity):
    """Of the named points and the centres of mass."""
    names = [name for link in linkage.moving_links for name in link.named]
    names += [link.centre_name for link in linkage.moving_links if link.mass]
    return {name: complex(*position["points"][name][quantity]) for name in names}


@every_design
def test_each_velocity_plan_has_every_velocity(name):
    linkage, results, sheets = drawn(name)
    whole, enlarged = Printed(sheets, "velocity-plans"), Printed(sheets, "velocity-plan")
    shares = any("superscript" in text for text in whole.texts)
    for view, positions in ((whole, results["positions"]), (enlarged, [control(results)])):
        for position in positions:
            images = [
                velocity / view.factor("v")
                for point, velocity in vectors(linkage, position, "velocity").items()
                if not (shares and view is whole and point.startswith("S"))
            ]
            assert any(all(view.has_arrow(p, p + at) for at in images) for p in view.poles)


@every_design
def test_the_crank_pins_velocity_is_60_mm_in_each_plan(name):
    linkage, _, sheets = drawn(name)
    assert plans.short_crank_vectors(sheets, linkage, Style()) == []


@every_design
def test_the_acceleration_plan_has_every_acceleration_at_its_letter(name):
    linkage, results, sheets = drawn(name)
    view = Printed(sheets, "acceleration-plan")
    pole = view.poles[0]
    for point, acceleration in vectors(linkage, control(results), "acceleration").items():
        tip = pole + acceleration / view.factor("a")
        assert view.has_arrow(pole, tip)
        letter = "p′" if point == "P" else point.lower()
        in_detail = any(abs(tip - ring.centre) < ring.radius for ring in view.of(Circle))
        assert view.distance_to_label(letter, tip) < (math.inf if in_detail else 15)


def test_a_rod_has_its_relative_velocity_and_its_normal_and_tangential_parts():
    linkage, results, sheets = drawn("forging-machine")
    state = control(results)
    places, rod = vectors(linkage, state, "position"), state["links"]["2"]
    arm = (places["B"] - places["A"]) / 1000

    view = Printed(sheets, "velocity-plan")
    a = view.poles[0] + vectors(linkage, state, "velocity")["A"] / view.factor("v")
    assert view.has_arrow(a, a + 1j * rod["angular_velocity"] * arm / view.factor("v"))

    view = Printed(sheets, "acceleration-plan")
    a = view.poles[0] + vectors(linkage, state, "acceleration")["A"] / view.factor("a")
    n = a - rod["angular_velocity"] ** 2 * arm / view.factor("a")
    assert view.has_arrow(a, n)
    assert view.has_arrow(n, n + 1j * rod["angular_acceleration"] * arm / view.factor("a"))
    assert {"n2", "aBA^n", "aBA^τ"} <= set(view.texts)


def test_a_slotted_lever_has_the_coriolis_and_sliding_parts_of_polar_motion():
    linkage, results, sheets = drawn("slotting-machine")
    step = 1e-4  # seconds

    def pin(time):
        """From the lever's pivot, in m."""
        return 0.25 + cmath.rect(0.138, np.radians(linkage.control.crank_angle) + 14 * time)

    before, now, after = (pin(time) for time in (-step, 0, step))
    along, turning = now / abs(now), cmath.phase(after / before) / (2 * step)
    sliding = (abs(after) - abs(before)) / (2 * step)
    speeding = (abs(after) - 2 * abs(now) + abs(before)) / step**2

    view = Printed(sheets, "acceleration-plan")
    a = view.poles[0] + vectors(linkage, control(results), "acceleration")["A"] / view.factor("a")
    k = a - 2j * turning * sliding * along / view.factor("a")
    a3 = k - speeding * along / view.factor("a")
    assert view.has_arrow(a, k)
    assert view.has_arrow(k, a3)
    assert view.distance_to_label("k3", k) < 6
    assert view.distance_to_label("a3", a3) < 6
    assert {"aA3A^k", "aA3A^r"} <= set(view.texts)


@pytest.mark.parametrize("name", SAMPLES)
def test_hinges_stand_where_the_results_put_them(name):
    linkage, results, sheets = drawn(name)
    view = Printed(sheets, "positions")
    times = 1 / (1000 * view.factor("l"))
    hinges = {pair.point for pair in linkage.pairs if pair.is_revolute}
    places = np.array([vectors(linkage, control(results), "position")[h] for h in hinges]) * times
    bold = view.circles(bold=True)
    shift = bold.mean() - places.mean()
    assert np.abs(bold[:, None] - places - shift).min(axis=0).max() < 1e-6
    circles = np.concatenate([bold, view.circles(bold=False)])
    for position in results["positions"]:
        pin = complex(*position["points"]["A"]["position"]) * times + shift
        assert np.abs(circles - pin).min() < 1e-6
        assert view.distance_to_label(str(position["number"]), pin) < 15


@pytest.mark.parametrize(
    ("name", "marks"),
    [
        ("forging-machine", {"6′", "H = 240.01", "ω1", "ω2", "ε2", "path of S2"}),
        ("slotting-machine", {"8′", "ω3", "ε3", "3, A, A3"}),
        ("four-bar", {"ψ = 73.78°", "path of P"}),
    ],
)
def test_the_plan_of_positions_carries_its_marks(name, marks):
    assert marks <= set(Printed(drawn(name)[2], "positions").texts)


@pytest.mark.parametrize("name", ["forging-machine", "four-bar", "drag link"])
@pytest.mark.parametrize(("letter", "key"), [("ω", "velocity"), ("ε", "acceleration")])
def test_arrows_across_a_rod_show_its_senses(name, letter, key):
    linkage, results, sheets = drawn(name)
    view, state = Printed(sheets, "positions"), control(results)
    (label,) = [text for text in view.of(Text) if plain(text.markup) == f"{letter}2"]
    head = min(view.of(Fill, Layer.VECTORS), key=lambda h: abs(h.corners[0] - label.trace().mean()))
    places = vectors(linkage, state, "position")
    pointing = head.corners[0] - head.corners[1:].mean()
    sense = (pointing / (places["B"] - places["A"])).imag
    assert np.sign(sense) == np.sign(state["links"]["2"][f"angular_{key}"])


@pytest.mark.parametrize("name", ["forging-machine", "slotting-machine", "class-three", "tangent"])
def test_the_diagrams_pass_through_the_results(name):
    linkage, results, sheets = drawn(name)
    view = Printed(sheets, "diagrams")
    letters = "sva" if linkage.output_slides else "ψωε"
    units = {"s": 1000, "ψ": np.degrees(1)}
    turns = np.array([position.turn for position in linkage.positions])
    values = np.array([list(position["output"].values()) for position in results["positions"]]).T
    for curve, letter, expected in zip(view.curves(), letters, values, strict=True):
        curve = curve - curve[0]
        heights = np.interp(np.radians(turns) / view.factor("φ"), curve.real, curve.imag)
        factor = view.factor(f"{letter}{linkage.output}") * units.get(letter, 1)
        assert heights == pytest.approx((expected - expected[0]) / factor, abs=0.05)


def test_the_load_diagram_stands_over_the_stroke():
    _, results, sheets = drawn("forging-machine")
    view = Printed(sheets, "positions")
    (curve,) = view.curves()
    slider = view.circles(bold=True).real.min()  # position 12, where the design gives 67695 N
    assert np.ptp(curve.real) * 1000 * view.factor("l") == pytest.approx(results["stroke"])
    assert np.ptp(curve.imag) * view.factor("Fur") == pytest.approx(150)
    over = curve[np.abs(curve.real - slider) < 1e-6].imag.max()
    assert (over - curve.imag.min()) * view.factor("Fur") == pytest.approx(67.695)
    assert "Fur, kN" in view.texts


def test_a_load_diagram_is_named_and_its_work_is_hatched():
    _, results, sheets = drawn("slotting-machine")
    view = Printed(sheets, "positions-2")
    assert {"H = 198.72", "ω4", "ε4"} <= set(view.texts)
    (placed,) = (placed for placed in sheets[0].views if placed.view.name == "positions-2")
    hatches = [e for e in placed.canvas.entities if isinstance(e, Hatch)]
    (area,) = (shapely.Polygon(to_xy(hatch.loops[0])).area for hatch in hatches)
    work = area * view.factor("l") * view.factor("Fur")
    assert work == pytest.approx(2150 * results["stroke"] / 1000, rel=1e-3)
    assert "Diagram of the useful" in view.texts


def test_a_constant_resistance_has_a_diagram_that_turns_with_the_stroke():
    (diagram,) = load_diagrams(sample("scotch-yoke").linkage)
    assert np.trapezoid(diagram.value, diagram.share) == pytest.approx(2 * 1500)


def test_a_rocking_drivers_load_is_not_closed_into_a_loop():
    load = "[[linkage.loads]]\nlink = 3\ndirection = 0\nby_position = [100, 200, 300]"
    sheets = kinematics_sheets(design_from(machine_text("tangent", 0, 3) + load))
    (curve,) = Printed(sheets, "positions").curves()
    assert abs(curve[-1].real - curve[0].real) == pytest.approx(np.ptp(curve.real))


def test_the_diagrams_end_on_the_next_number():
    assert Printed(drawn("slotting-machine")[2], "diagrams").texts.count("12") == 3


def test_a_crowded_plan_of_positions_gets_its_room_first():
    assert Printed(drawn("class-three")[2], "positions").factor("l") <= 0.0025


@every_design
def test_one_page_of_a1_holds_it_all_without_faults(name):
    sheets = drawn(name)[2]
    assert proof.faults(sheets) == []
    assert len(sheets) == 1


@pytest.mark.parametrize(
    ("name", "positions", "language", "paper"),
    [
        ("swinging block", 2, "ru", "A3"),
        ("slotted crank", 12, "uk", "A3"),
        ("tangent", 7, "ru", "A4"),
        ("slanted yoke", 360, "uk", "A2"),
    ],
)
def test_other_papers_and_counts_have_no_faults(name, positions, language, paper):
    assert proof.faults(kinematics_sheets(machine(name, 1, positions), language, paper)) == []


def test_a_narrow_swing_is_dimensioned_clear_of_its_arrows():
    assert proof.faults(kinematics_sheets(sample("grain-sieve"), "uk", "A4")) == []


def test_a_vector_that_lies_under_a_longer_one_is_not_named():
    texts = set(Printed(kinematics_sheets(sample("shaper")), "velocity-plan").texts)
    assert {"a3", "d3", "b", "vA3A", "vDD3"} <= texts
    assert not texts & {"vA3", "vD3"}
