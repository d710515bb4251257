import math

import numpy as np
import pytest

from geomgen.drafting.entities import Dimension, Fill
from geomgen.drafting.labels import Label
from geomgen.drafting.style import Style
from geomgen.errors import DesignError
from geomgen.linkages.forces.analysis import ForceAnalysis
from geomgen.pipeline.pipeline import Pipeline
from geomgen.sheets.strength.beam import beam_views
from geomgen.strength.sections import IBeam, Rectangle, Round
from tests.support import proof
from tests.support.designs import SAMPLES, design_from, sample, sheets_of

I_SECTION = '{ shape = "I", height = 8, width = 4, web = 1.5, flange = 1 }'
ROD = """
[strength.rod]
section = {section}
length = 67
centre = 22.5
surface_factor = 1.4
loads = [
  [0, 90, 180, 0], [60, 90, 215, 0.113], [120, 82.5, 300, 0.125],
  [180, 110, 0, 0], [240, 85, 60, -0.116], [300, 87.5, 150, -0.116],
]
"""
FASTENINGS = """
[strength.set_screws]
torque = 2.167
shaft = 12
hub = 34
screw = { diameter = 6, pitch = 0.75 }
[strength.wedge_blocks]
torque = "2709 N·mm"
shaft = 12
screw = { diameter = 6 }
[strength.clamp]
torque = 2.5
shaft = 12
arm = 9.5
screw = { diameter = 8, pitch = 0.8, slot_depth = 2, head_diameter = 12 }
"""


def results(text):
    return Pipeline(design_from(text)).results()["strength"]


def with_rod(name, link):
    text = (SAMPLES / f"{name}.toml").read_text("utf-8")
    section = '{ shape = "rectangle", height = 60, width = 30 }'
    return design_from(f"{text}\n[strength.rod]\nlink = {link}\nsection = {section}")


def test_the_courses_rod():
    rod = results(ROD.format(section=I_SECTION))["rod"]
    assert (rod["area"], rod["second_moment"]) == pytest.approx((17, 125.67), abs=0.005)
    stresses = [position["stress"] for position in rod["positions"]]
    assert stresses == pytest.approx([3.52, 28.64, 36.93, 4.30, 37.92, 25.01], abs=0.005)
    assert rod["allowed_stress"] == pytest.approx(167.8, abs=0.05)
    assert (rod["crank_angle"], rod["station"]) == (240, 22.5)


def test_a_table_of_loads_may_be_a_file(tmp_path):
    table = tmp_path / "loads.csv"
    table.write_text(
        "Момент, Н·мм;Угол;Сила, кН;Направление\n113;60;0,09;215\n0;180;0,11;0", "cp1251"
    )
    text = ROD.format(section=I_SECTION).partition("loads")[0] + f"loads = '{table}'"
    stresses = [position["stress"] for position in results(text)["rod"]["positions"]]
    assert stresses == pytest.approx([28.64, 4.30], abs=0.005)


def test_the_courses_fastenings():
    found = results(FASTENINGS)
    screws, wedges, clamp = (found[name] for name in ("set_screws", "wedge_blocks", "clamp"))
    forces = (
        screws["screw_force"],
        wedges["screw_force"],
        clamp["pressing_force"],
        clamp["screw_force"],
    )
    assert forces == pytest.approx((2709, 1753, 2299, 890), abs=0.5)
    # The course prints these from rounded steps: 14.7 turns for 14.667, and 216 MPa for 216.67.
    assert screws["shear_capacity"] == pytest.approx(5999, rel=0.002)
    assert screws["bearing_capacity"] == pytest.approx(6580, rel=0.002)
    # Its 9.87 MPa takes the angle λ + ρ = 0.1512 for the angle's tangent.
    assert clamp["slot_stress"] * 0.1512 / math.tan(0.1512) == pytest.approx(9.87, abs=0.01)


@pytest.mark.parametrize(
    ("section", "inside"),
    [
        (Rectangle(8, 3), lambda x, y: abs(x) < 1.5),
        (IBeam(8, 4, 1.5, 1), lambda x, y: abs(x) < np.where(abs(y) > 3, 2, 0.75)),
        (Round(8), lambda x, y: np.hypot(x, y) < 4),
        (Round(8, 5), lambda x, y: (np.hypot(x, y) < 4) & (np.hypot(x, y) > 2.5)),
    ],
)
def test_sections_match_counting_squares(section, inside):
    x, y = np.meshgrid(*[np.arange(-3.995, 4, 0.01)] * 2)
    material = inside(x, y) * 1e-4
    assert section.area == pytest.approx(material.sum(), rel=1e-3)
    assert section.second_moment == pytest.approx((material * y**2).sum(), rel=1e-3)


@pytest.mark.parametrize(
    ("name", "link"),
    [("forging-machine", 2), ("forging-machine", 1), ("slotting-machine", 3), ("coining-press", 2)],
)
def test_a_cut_seen_from_its_other_side_carries_the_same(name, link):
    """The beam sums loads from the left in its own frame; this sums true forces from the right."""
    design = with_rod(name, link)
    rod = design.strength.rod
    turns = np.random.default_rng(5).uniform(0, 360, 6)
    for turn, peak in zip(turns, rod.peaks(turns), strict=True):
        forces = ForceAnalysis(design.linkage, design.flywheel).at([turn])
        frame = forces.motion.frames[link]
        acting = [*forces.reactions_on(link), *forces.actions_on(link)]
        acting += [forces.balancing] * (link == 1)
        stations = [frame.local(item.point)[0].real for item in acting]
        stresses = []
        for x in (station + side for station in stations for side in (-1e-5, 1e-5)):
            beyond = [item for item, at in zip(acting, stations, strict=True) if at > x]
            pull = sum((item.force / frame.axis)[0].real for item in beyond)
            moment = 1000 * sum(item.moment_about(frame.place(x))[0] for item in beyond)
            stresses.append(abs(pull) / (60 * 30) + abs(moment) / (30 * 60**2 / 6))
        assert peak.stress == pytest.approx(max(stresses), rel=1e-4)
    assert rod.peak.stress >= rod.stress(np.linspace(0, 360, 5000)).max() * (1 - 1e-9)


def test_fastenings_hold_the_largest_balancing_moment_by_default():
    design = sample("sewing-machine")
    moments = ForceAnalysis(design.linkage).at(np.linspace(0, 360, 7201)).balancing_moment
    for fastening in design.strength.fastenings:
        assert fastening.torque == pytest.approx(1000 * np.abs(moments).max(), rel=1e-5)


def tube(factor):
    return ROD.format(section=f'{{ shape = "tube", diameter = {3 * factor}, bore = {2 * factor} }}')


def clamp(length=2, diameter=4, depth=0.2):
    screw = f"diameter = {diameter}, pitch = 0.5, engagement = {length}, slot_depth = {depth}"
    return f"[strength]\ntorque = 6\n[strength.clamp]\nshaft = 12\narm = 12\nscrew = {{ {screw} }}"


@pytest.mark.parametrize(
    ("name", "make", "failing"),
    [
        ("rod_fatigue", tube, tube(1)),
        ("rod_yield", tube, tube(1)),
        ("thread_shear", clamp, clamp()),
        ("thread_bearing", clamp, clamp()),
        ("screw_tension", clamp, clamp()),
        ("screw_slot", clamp, clamp()),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 20 else "",
)
def test_each_remedy_is_just_enough(name, make, failing):
    def check(text):
        return next(c for c in design_from(text).strength.checks if c.id == f"strength.{name}")

    assert check(failing).failed
    facts = check(failing).facts
    assert check(make(**facts)).passed
    less = 0.8 if name == "screw_tension" else 0.98  # screws come in sizes: M4 is before M5
    assert check(make(**{key: less * value for key, value in facts.items()})).failed


@pytest.mark.parametrize(
    ("text", "key", "words"),
    [
        ("[strength]", "", "nothing to check"),
        (clamp().replace("torque = 6", ""), ".clamp", "what torque"),
        (clamp().replace("arm = 12", "arm = 5"), ".clamp.arm", "shaft's radius"),
        (clamp(diameter=7).replace("pitch = 0.5,", ""), ".clamp.screw.pitch", "no usual pitch"),
        (clamp().replace("slot_depth", "head_diameter"), ".clamp.screw.head_diameter", "no effect"),
        ("[strength]\ntorque = 1\n" + tube(1), ".torque", "no fastening"),
        (tube(1).replace("bore = 2", "bore = 3"), ".rod.section.bore", "less than the diameter"),
        (tube(1).replace('"tube"', '"round"'), ".rod.section.bore", "no such size"),
        (tube(1).replace("[60,", "[0,"), ".rod.loads", "must rise"),
        (tube(1).replace("length = 67", ""), ".rod.length", "needs the rod's length"),
        (f"[strength.rod]\nsection = {I_SECTION}", ".rod", "needs a [linkage]"),
    ],
    ids=lambda value: value if len(value) < 25 else "",
)
def test_bad_input_names_its_key_and_cause(text, key, words):
    with pytest.raises(DesignError) as raised:
        design_from(text)
    (problem,) = raised.value.problems
    assert problem.key == f"strength{key}"
    assert words in problem.cause


@pytest.mark.parametrize(
    ("text", "language", "paper"),
    [
        (ROD.format(section=I_SECTION) + FASTENINGS, "ru", "A1"),
        (tube(1), "en", "A3"),
        (FASTENINGS.replace("hub = 34", "hub = 40\ncount = 3"), "uk", "A3"),
    ],
    ids=["all", "failing rod", "fastenings"],
)
def test_the_sheet_is_ready_to_hand_in(text, language, paper):
    sheets = sheets_of(design_from(text), language, paper)
    assert proof.faults(sheets) == []
    is_red = any(entity.layer == "FAULTS" for sheet in sheets for entity in sheet.entities)
    assert is_red == (text == tube(1))


def test_the_section_measures_what_its_dimensions_say():
    sheets = sheets_of(design_from(ROD.format(section=I_SECTION)), "en", "A1")
    sheet, view = next((s, v) for s in sheets for v in s.views if v.view.name == "section")
    inside = [
        entity
        for entity in sheet.content
        if isinstance(entity, Dimension) and abs(entity.points[0] - view.box.centre) < view.size
    ]
    measured = {abs(d.points[2] - d.points[3]) * 8 / view.size: d.text.markup for d in inside}
    assert {"8", "4", "1.5", "1"} <= {t for size, t in measured.items() if f"{size:.6g}" == t}


def test_a_beams_values_stand_on_their_own_side_and_no_force_is_lost_on_the_rod():
    design = design_from(ROD.format(section=I_SECTION))
    rod = design.strength.rod
    views = beam_views(rod, [("bent", 60, ""), ("straight", 0, "")], Style())
    (bent, straight), size = (view.draw for view in views), 2 * 67
    labels = {one.text.markup: one for one in bent(size).pending if isinstance(one, Label)}
    assert labels["809"].toward.real < 0 < labels["696"].toward.real
    canvas = straight(size)
    heads = [e.trace().mean() for e in canvas.entities if isinstance(e, Fill)]
    length = 67 * canvas.scale.times
    assert len(heads) == 3
    assert all(abs(head.imag) > 2 or not 0 < head.real < length for head in heads)
