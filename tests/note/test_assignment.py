"""The assignment has all of a design's data, under their course names."""

import re
import typing
from enum import Enum

import pytest

import geomgen
from geomgen.captions import Words, catalogue
from geomgen.document.markup import plain
from geomgen.note.front.assignment import assignment
from geomgen.note.front.quantities import QUANTITIES
from geomgen.options import Language
from geomgen.pipeline.registry import SECTIONS, solution_of
from geomgen.spec.fields import Model
from tests.note.samples import SAMPLE_KEYS, pipeline_of
from tests.support.note import leftovers, texts_of, users_words

# The captions' groups of each model's keys.
GROUPS = {
    "FlywheelSpec": "flywheel machine",
    "DriveSpec": "drive machine",
    "DrivingGearKeys": "driving_gear",
    "PolarPoint": "point",
    "LoadTable": "load",
    **dict.fromkeys(("SetScrewKeys", "WedgeKeys", "ClampKeys"), "fastening"),
}
# These choose how things are drawn, named or read, and are no data of the machine.
PRESENTATION = {
    *("linkage.sketch", "linkage.first_number", "linkage.single_inertia_force", "synthesis.names"),
    *("cam.divisions", "cam.coordinate_step", "cam.columns", "cam.sheet"),
}
# These are shown in the rows of other keys, or as the values that they lead to.
WITHIN_OTHERS = {
    *("linkage.synthesis", "linkage.driving_gear", "link.slides", "point.from_", "cam.contact"),
    *("load.same_as", "load.kind", "load.scale", "stroke.file", "indicator.file", "cam.unit"),
    *("cam.law", "clearance.size", "tolerance.variance", "rod.section", "fastening.screw"),
}


def types_in(annotation):
    if isinstance(annotation, type):
        yield annotation
    elif typing.get_origin(annotation) is typing.Literal:
        yield from typing.get_args(annotation)
    for inner in typing.get_args(annotation):
        yield from types_in(inner)


def keys_of(model):
    """Yield the names that each key may have, and the types of its value."""
    groups = GROUPS.get(model.__name__) or re.sub("Spec|Keys", "", model.__name__).lower()
    model.model_rebuild()
    for key, field in model.model_fields.items():
        kinds = list(types_in(field.annotation))
        yield [f"{group}.{key}" for group in groups.split()], kinds
        for kind in kinds:
            if isinstance(kind, type) and issubclass(kind, Model):
                yield from keys_of(kind)


KEYS = [
    key
    for name, section in SECTIONS.items()
    if name not in ("project", "sheets", "note")
    for key in keys_of(section().spec)
]


def test_every_key_has_a_name():
    known = catalogue("given").keys() | PRESENTATION | WITHIN_OTHERS
    assert len(KEYS) > 250
    assert [names[0] for names, _ in KEYS if not known & set(names)] == []


def test_every_row_is_of_a_key_and_every_choice_in_one_has_its_words():
    kinds = {name: kinds for names, kinds in KEYS for name in names}
    unnamed = []
    for name in (f"{group}.{key}" for group, keys in QUANTITIES.items() for key in keys):
        for kind in kinds[name]:
            if isinstance(kind, str):
                unnamed += [(name, kind)] * (f"{name}.{kind}" not in catalogue("given"))
            elif issubclass(kind, Enum):
                forms = ({f"{name}.{own}", f"{kind.__name__.lower()}.{own}"} for own in kind)
                unnamed += [own for own in forms if not own & catalogue("given").keys()]
    assert unnamed == []


def assignment_of(design, language=Language.EN):
    solutions = {name: own for name in SECTIONS if (own := solution_of(design, name))}
    return assignment(solutions, design.project.title, "", Words(language))


def lines_of(design, language=Language.EN):
    tables = assignment_of(design, language).tables
    rows = (
        row
        for table in tables
        for row in ([own.caption(Words(language)) for own in table.columns], *table.shown(Words()))
    )
    return [plain(" | ".join(row)) for row in rows]


def numbers_in(value, key=""):
    """Yield the sizes that were typed as bare numbers, but for those that come out multiplied."""
    if isinstance(value, dict) and "scale" not in value:
        for name, item in value.items():
            if not any(own.endswith(f".{name}") for own in PRESENTATION) and name != "same_as":
                yield from numbers_in(item, name)
    elif isinstance(value, list):
        for item in value:
            yield from numbers_in(item, key)
    elif type(value) in (int, float) and value:
        yield key, abs(value)


def assert_is_whole(design):
    text = " ".join(text for own in assignment_of(design).blocks for text in texts_of(own))
    text = re.sub(r"·10\^\{−(\d+)\}", r"e-\1", text) + " ".join(lines_of(design))
    shown = set(map(float, re.findall(r"\d+(?:\.\d+)?(?:e-\d+)?", text)))
    data = {k: v for k, v in design.source.data.items() if k not in ("format", "project", "sheets")}
    assert [(key, size) for key, size in numbers_in(data) if size not in shown] == []
    for language in Language:
        blocks = assignment_of(design, language).blocks
        assert list(leftovers(blocks, language, users_words(design))) == []


def test_every_number_of_every_sample_is_shown_and_no_key():
    for name in SAMPLE_KEYS:
        assert_is_whole(pipeline_of(name).design)


RISE = {"kind": "rise", "time": 0.21, "acceleration": [[0, 7], [3, 7], [3, -7], [6, -7]]}
BACK = {"kind": "return", "until": 0.53, "law": "parabolic", "ratio": 1.7}
SLIDER = {
    "speed": -95,
    "synthesis": {"kind": "slider-crank", "stroke": 210, "rod_ratio": 4.3},
    "links": {"3": {"mass": 17}},
    "driving_gear": {"radius": 83, "mesh_angle": 37},
    "loads": [
        {"link": 3, "force": 730, "opposing": True},
        {"link": 2, "moment": 19},
        {"link": 3, "by_angle": [[0, 11], [170, 13]], "direction": 23, "phase": 29},
    ],
}
SCATTER = {
    "OA": {"histogram": [[-0.02, 31], [0.0, 47], [0.02, 22]]},
    "AB": {"mean": 0.013, "sigma": 0.007},
}
ROD = {
    "section": {"shape": "tube", "diameter": 14, "bore": 9},
    "length": 130,
    "loads": [[0, 41, 12, 0.3], [180, 43, 170, 0.7]],
}
RARE = [
    {"cam": {"lift": 21, "cycle_time": 0.9, "offset": "optimal", "phases": [RISE, BACK]}},
    {
        "linkage": SLIDER,
        "accuracy": {"tolerances": SCATTER, "clearances": {"A": {"size": 0.03, "angle": 71}}},
    },
    {
        "strength": {
            "rod": ROD,
            "torque": 3.3,
            "clamp": {"shaft": 12, "arm": 11, "screw": {"diameter": 6}},
        }
    },
    {
        "flywheel": {
            "speed": 90,
            "fluctuation": 0.04,
            "resisting_moment": [[0, 5], [110, 95], [360, 5]],
        }
    },
    {"gears": {"diametral_pitch": 12, "teeth": [20, 40], "shift": "sliding", "root": "simplified"}},
    {"planetary": {"module": [2, 3], "teeth": [[24, 36, 96], [18, 42, 102]], "fixed": "ring"}},
]


@pytest.mark.parametrize("keys", RARE, ids=lambda keys: next(iter(keys)))
def test_keys_that_no_sample_has_are_shown_too(keys):
    assert_is_whole(geomgen.load(keys))


def test_values_are_shown_as_normalised_and_not_as_typed():
    design = geomgen.load({"gears": {"module": "0,25 cm", "teeth": 20, "pressure_angle": "22°30'"}})
    assert lines_of(design, Language.UK)[1:] == [
        "Модуль | m | 2,5 | мм",
        "Кількість зубців | z | 20 | –",
        "Кут профілю вихідного контуру | α | 22,5 | град",
    ]


def test_a_word_in_place_of_a_number_stays_a_word_and_a_fraction_a_fraction():
    cam = RARE[0]["cam"] | {"max_return_pressure_angle": "free"}
    lines = lines_of(
        geomgen.load({"cam": cam, "flywheel": RARE[3]["flywheel"] | {"fluctuation": "1/33"}})
    )
    values = {line.split(" | ")[0]: line.split(" | ")[2] for line in lines}
    assert values["Offset"] == "for the smallest cam"
    assert values["Pressure angle allowed on the return"] == "not limited"
    assert values["Coefficient of speed fluctuation allowed"] == "1/33"


def test_a_scaled_diagram_has_its_true_values_and_a_shared_one_is_tabled_once():
    load = {"link": 3, "direction": 0, "scale": "2 kN", "by_angle": [[0, 0.5], [90, 1]]}
    lines = lines_of(
        geomgen.load({"linkage": SLIDER | {"loads": [load, {"link": 2, "same_as": 1}]}})
    )
    assert [line.partition(" | ")[2] for line in lines if ", N | " in line] == ["1000 | 2000"]
    assert "Direction of the crank's rotation | – | clockwise | –" in lines


def test_a_very_long_diagram_is_thinned_and_says_so():
    table = [[n / 2, 50 + n % 7] for n in range(720)]
    design = geomgen.load(
        {"flywheel": {"speed": 90, "fluctuation": 0.04, "resisting_moment": table}}
    )
    shown = assignment_of(design).tables[-1]
    assert shown.title.endswith("(361 of 720 points)")
    assert [cell for row in shown.rows for cell in row[::2]].count("359.5") == 1
