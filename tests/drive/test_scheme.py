"""The scheme of the whole drive: what it joins, its shafts' speeds, and its symbols."""

import re

import pytest

from geomgen.document.markup import plain
from geomgen.drafting.entities import Drawing, Text
from geomgen.drafting.placement import place
from geomgen.drafting.style import Style
from geomgen.dynamics.drive import Element
from geomgen.options import Paper
from geomgen.pipeline.pipeline import Pipeline
from geomgen.sheets.drive.kinds import kind_of
from geomgen.sheets.drive.scheme import scheme_views
from tests.support import proof
from tests.support.designs import design_from

PAIR = "[gears]\nmodule = 4\nteeth = [20, 50]\n"
TRAIN = "[planetary]\nmodule = 2\nteeth = [20, 40, 100]\n"  # 1 + 100/20 = 6
LINKAGE = """[linkage]
speed = 100
start = "left"
ground = { O = [0, 0] }
sketch = { A = [50, 0], B = [250, 0] }
links.1 = { joints = ["O", "A"], length = 50 }
links.2 = { joints = ["A", "B"], length = 200 }
links.3 = { joints = ["B"], slides = { on = 0, through = [0, 0] }, mass = 5 }
loads = [{ link = 3, direction = 180, by_angle = [[0, 0], [90, 900], [180, 0], [360, 0]] }]
"""
FLYWHEEL = "[flywheel]\nfluctuation = 0.05\nshaft_ratio = {}\n"
CAM = """[cam]
lift = 10
prime_radius = 50
phases = [
  { kind = "rise", angle = 120, law = "harmonic" },
  { kind = "return", angle = 120, law = "harmonic" },
]
"""
MOTOR = "motor_speed = 1500\n"
DRIVE = "[drive]\nmotor_speed = 1480\nflywheel_inertia = 0\n"


def hosts(text):
    topics = Pipeline(design_from(text)).topics
    return {name: own.shafting for name, own in topics.items() if getattr(own, "shafting", None)}


def canvases_of(shafting, style):
    return [view.draw(view.sizes[0]) for view in scheme_views(shafting, "scheme", style)]


@pytest.mark.parametrize(
    ("text", "host", "kinds", "speeds"),
    [
        (PAIR + TRAIN + MOTOR + LINKAGE, "planetary", "motor gears stage crank", [1500, 600, 100]),
        (
            PAIR + TRAIN + MOTOR + 'gear_pair = "after"\n' + LINKAGE + FLYWHEEL.format(2.5),
            "planetary",
            "motor stage flywheel gears crank",
            [1500, 250, 100],
        ),
        (PAIR + TRAIN + LINKAGE + CAM, "planetary", "stage crank", [600, 100]),
        (
            PAIR + TRAIN + "input_speed = 1500\n" + LINKAGE + CAM + "speed = 100",
            "planetary",
            "stage gears crank cam",
            [1500, 250, 100],
        ),
        (
            TRAIN + LINKAGE + FLYWHEEL.format(4) + CAM + "speed = 50",
            "planetary",
            "stage crank transmission cam transmission flywheel",
            [600, 100, 50, 400],
        ),
        (TRAIN + MOTOR + LINKAGE, "planetary", "motor stage", [1500, 250]),
        (PAIR + LINKAGE + "driving_gear = {}", "gears", "gears crank", [250, 100]),
        (
            PAIR
            + LINKAGE
            + DRIVE
            + 'chain = [{ name = "V-belt", ratio = 6 }, { ratio = "gears" }]',
            "drive",
            "motor v_belt gears crank",
            [1500, 250, 100],
        ),
        (TRAIN + LINKAGE + DRIVE, "drive", "motor transmission stage crank", [1480, 600, 100]),
        (
            '[project]\nsheet_set = "four-sheet"\n' + PAIR + LINKAGE + DRIVE,
            "gears",
            "motor transmission crank",
            [1480, 100],
        ),
    ],
)
def test_the_written_speeds_follow_from_the_teeth_and_ratios(text, host, kinds, speeds):
    ((name, shafting),) = hosts(text).items()
    units = [unit for run in (shafting.line, *shafting.branches) for unit in run]
    assert (name, " ".join(unit.kind for unit in units)) == (host, kinds)
    (canvas,) = canvases_of(shafting, Style())
    texts = [plain(entity.markup) for entity in canvas.entities if isinstance(entity, Text)]
    written = dict(re.findall(r"(?<!/)n([IVX]+) = ([\d.]+) rpm", " ".join(texts)))
    numerals = ["I", "II", "III", "IV"][: len(speeds)]
    assert {key: float(value) for key, value in written.items()} == dict(
        zip(numerals, speeds, strict=True)
    )
    assert set(numerals) <= set(texts)


@pytest.mark.parametrize("text", [PAIR + LINKAGE, TRAIN, TRAIN + "input_speed = 900\n" + LINKAGE])
def test_sections_that_no_speed_joins_have_no_scheme(text):
    assert hosts(text) == {}


@pytest.mark.parametrize(
    ("name", "ratio", "kind"),
    [
        ("", 3, "transmission"),
        ("Gearbox", 3, "transmission"),
        ("Belt and gears", 3, "transmission"),
        ("Коническо-цилиндрический редуктор", 9, "transmission"),
        ("Worm gear", 30, "worm"),
        ("Черв’ячна передача", 30, "worm"),
        ("Зубчатый ремень", 2, "belt"),
        ("Клиноремённая передача", 2, "v_belt"),
        ("Открытая зубчатая передача", 4, "gears"),
        ("Gear coupling", 1, "coupling"),
        ("Фрикционная муфта", 1, "clutch"),
        ("Worm shaft bearings", 1, "bearings"),
        ("Brake", 1, "element"),
    ],
)
def test_an_element_is_only_what_its_name_says(name, ratio, kind):
    assert kind_of(Element(name, ratio)) == kind


def test_a_long_drive_is_folded_to_fit_a4():
    names = ["Coupling", "Flat belt", "Bevel gears", "Chain", "Worm", "Internal gears", "Variator"]
    chain = ", ".join(
        f'{{ name = "{name}", ratio = {1 + 0.3 * n:g} }}' for n, name in enumerate(names)
    )
    text = TRAIN + LINKAGE + DRIVE + f'chain = [{chain}, {{ ratio = "planetary" }}]'
    canvases = canvases_of(hosts(text)["drive"], Style(paper=Paper.A4))
    assert len(canvases) > 1
    for canvas in canvases:
        box = canvas.bounds.grown(3)
        entities = canvas.entities + place(canvas.entities, canvas.pending, box, [])
        assert box.width < 180
        assert box.height < 210
        assert proof.collisions(Drawing("scheme", "", box, tuple(entities))) == []
