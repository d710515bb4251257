"""A quantity has one symbol, one sign and one zero on the sheets, in the tables and in the note."""

import math
import re
from functools import cache

import pytest

from geomgen.drafting.style import Style
from geomgen.options import Language
from tests.notation.comparing import contradictions, media_of, spellings
from tests.notation.readings import read_project
from tests.support.designs import SAMPLES, design_from, sample

CASES = {
    "shaper": ("ru", None),  # a clockwise crank, a synthesis, and a couple in the ram's guide
    "sewing-machine": ("uk", None),  # accuracy and strength, from a start that is not on the x axis
    "forging-machine": ("en", None),  # the true motion, and a peak between the positions
    "slotting-machine": ("ru", ("gears", "planetary", "cam")),
    "scotch-yoke": ("uk", ("forces",)),  # a clockwise couple in a guide
    "drive": ("en", ("drive",)),
}


@cache
def project_of(name):
    language, topics = CASES[name]
    return read_project(sample(name), Style(Language(language)), topics)


def is_local(reading, true_motion=False):
    """Whether a value holds only within its own construction."""
    patterns = {
        "accuracy": r"ω_\{1\}",  # a transformed mechanism's crank is held
        # Pole distances depend on a drawing's size, and a cam is worked at two positions.
        "kinematics": r"H_\{[12]\}",
        "cam": r"H|U|H_\{[12]\}|Δ[sψφ]|φ_\{0\}|[sψ]_\{1\}|ξ|f[′″]?",
        "planetary": r"z_\{[12]\}",  # the drive's scheme has a gear pair's too
        "strength": r"d_\{[12]\}|\[Q_\{\d\}\]|N_\{0\}",  # each fastening has its own
        "forces": r"[hH][′″]?_.*" + r"|[ωεav]_.*" * true_motion,  # each drawing has its own arms
    }
    return bool(re.fullmatch(patterns.get(reading.topic, ""), reading.symbol))


@pytest.mark.parametrize("name", CASES)
def test_no_symbol_has_two_values(name):
    true_motion = sample(name).linkage.loading.speed_law == "flywheel"
    assert contradictions(project_of(name), lambda one: is_local(one, true_motion)) == []


@pytest.mark.parametrize(
    ("name", "symbol", "media"),
    [
        ("shaper", "M_{05}", "sheet chart table note"),
        ("shaper", "M_{у}", "sheet chart table note"),
        ("shaper", "M_{у.Ж}", "sheet table"),  # the note works it from the rounded arms
        ("shaper", "M_{с}", "chart table note"),
        ("shaper", "ω_{1}", "sheet note"),
        ("shaper", "ε_{3}", "table note"),
        ("shaper", "ω_{max}", "sheet note"),
        ("shaper", "F_{пс}", "table note"),
        ("sewing-machine", "F_{ін2}", "sheet note"),
        ("forging-machine", "J_{I}", "sheet table note"),
        ("slotting-machine", "θ", "chart table note"),
        ("drive", "M_{r.red}", "chart table"),
    ],
)
def test_the_comparison_sees_a_quantity_wherever_it_is(name, symbol, media):
    assert media_of(project_of(name), symbol) >= set(media.split())


@pytest.mark.parametrize("name", ["shaper", "sewing-machine", "forging-machine"])
def test_the_tables_name_each_reaction_as_its_free_body_finds_it(name):
    def reactions(medium):
        readings = (one for one in project_of(name).readings if one.topic == "forces")
        symbols = {one.symbol for one in readings if one.medium == medium}
        return {symbol for symbol in symbols if re.fullmatch(r"R_\{\d\d\}", symbol)}

    assert len(reactions("table")) == len(sample(name).linkage.pairs)
    assert reactions("table") <= reactions("sheet")


def test_every_topic_counts_the_angle_from_the_first_position():
    assert sample("sewing-machine").linkage.start_angle % 360 > 1
    angles = [one for one in project_of("sewing-machine").readings if one.symbol == "φ"]
    fourth = [one for one in angles if one.position == "4"]
    assert {one.topic for one in fourth} == {"kinematics", "forces", "accuracy", "strength"}
    assert [math.degrees(one.value) for one in fourth] == pytest.approx([120] * len(fourth))
    absolute = round(sample("sewing-machine").linkage.control.crank_angle, 1)
    stated = spellings(project_of("sewing-machine"), r"φ = ([\d,]+)°")
    assert "120" in stated
    assert str(absolute).replace(".", ",") not in stated


def test_the_table_has_the_peak_that_ends_the_cycle():
    readings = project_of("forging-machine").readings
    sizes = {
        one.position: one.value
        for one in readings
        if (one.place, one.symbol) == ("forces", "R_{01}")
    }
    # The ram's 150 kN at the very end of its stroke, less what inertia takes of it.
    assert 2 * max(size for at, size in sizes.items() if at != "13") < sizes["13"] < 150e3


def test_a_rocker_that_works_clockwise_keeps_the_sign_of_its_own_speed():
    text = (SAMPLES / "dough-mixer.toml").read_text(encoding="utf-8")
    linkage = sample("dough-mixer").linkage
    other_end = text.replace("[linkage]", f"[linkage]\nstart = {linkage.other_dead_angle}", 1)
    symbols = set()
    for toml in (text, other_end):
        project = read_project(design_from(toml), Style(), ["kinematics"])
        assert contradictions(project, is_local) == []
        symbols |= {curve.symbol for curve in project.curves}
    assert {"ω_{3}", "ω_{ψ3}"} <= symbols


@pytest.mark.parametrize("name", CASES)
def test_no_quantity_has_two_spellings(name):
    project, language = project_of(name), CASES[name][0]
    ratio, tangent, mean = {
        "en": ("i", "tan", "av"),
        "ru": ("u", "tg", "ср"),
        "uk": ("u", "tg", "сер"),
    }[language]
    assert spellings(project, r"(?<![\w{])([iu])′?_\{") <= {ratio}
    assert spellings(project, r"(tan|tg)\b") <= {tangent}
    assert spellings(project, r"[_.{](av|mean|ср|сер)\}") <= {mean}
    assert spellings(project, "[θϑ]") <= {"θ"}  # LibreCAD's fonts have no ϑ
    assert spellings(project, "Θ", ["cam", "forces"]) == set()  # a synthesis's overlap angle
    lengths = spellings(project, r"(?<![\w{])l_\{([A-Z]\d?)([A-Z]\d?)\}")
    assert lengths & {(second, first) for first, second in lengths} == set()
    assert spellings(project, r"(?<![\w{])l_\{\d\}", ["synthesis", "kinematics", "forces"]) == set()
