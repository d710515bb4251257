"""The [gears] section, the gear command, and what the checks advise."""

import subprocess
import sys

import pytest

from geomgen import DesignError, SpurGear
from geomgen.drafting.style import Style
from geomgen.gears.checks import gear_checks
from geomgen.options import Language
from geomgen.pipeline.verdicts import verdict
from tests.gears.designs import gears_with, problems_of, toml_with
from tests.support.designs import ROOT, run

PAIR, RING, RACK = {"teeth": [20, 40]}, {"kind": "internal"}, {"kind": "rack"}


@pytest.mark.parametrize(
    ("keys", "key", "words"),
    [
        ({"teeth": 2}, "teeth", "out of range"),
        ({"teeth": 20.5}, "teeth", "whole number"),
        ({"teeth": [20, 30, 40]}, "teeth", "2"),
        ({"teeth": 20, "diametral_pitch": 12}, "diametral_pitch", "given twice"),
        ({"teeth": 20, "shift": "sliding"}, "shift", "of a pair"),
        ({"teeth": 20, "centre_distance": 50}, "centre_distance", "for a pair"),
        ({"teeth": 20, "keyway": True}, "keyway", "needs a bore"),
        ({"teeth": 20, "bore": 36}, "bore", "breaks through"),
        ({"teeth": 20, "bore": 4, "keyway": True}, "bore", "no standard keyway"),
        ({"teeth": 20, "outer_diameter": 90}, "outer_diameter", "no effect"),
        ({"teeth": 20, "pin_diameter": 0.5}, "pin_diameter", "does not rest"),
        ({"teeth": 20, "rack_tip_radius": 0.6}, "rack_tip_radius", "at most 0.471"),
        ({"teeth": 20, "backlash": -1}, "backlash", "out of range"),
        (RING | {"teeth": 50, "outer_diameter": 100}, "outer_diameter", "break through"),
        (RING | {"teeth": 50, "cutter_teeth": 50}, "cutter_teeth", "does not fit"),
        (RING | {"teeth": [40, 20]}, "teeth", "ring needs more teeth"),
        (RACK | {"teeth": 20, "shift": 0.2}, "shift", "no effect"),
        (RACK | {"teeth": 20, "rack_height": 2}, "rack_height", "cut the rack through"),
        (RACK | PAIR | {"shift": [0.2, 0.1]}, "shift", "a rack has no shift"),
        (RACK | PAIR | {"shorten_tips": False}, "shorten_tips", "no effect"),
        (RACK | {"teeth": [20, 1]}, "teeth", "out of range"),
        (PAIR | {"shift": 0.3}, "shift", "two shifts"),
        (PAIR | {"shift": "slidng"}, "shift", "Did you mean 'sliding'"),
        (PAIR | {"shift": [-0.9, -0.9]}, "shift", "no centre distance"),
        (PAIR | {"shift": [0, 0], "centre_distance": 61}, "centre_distance", "already fix"),
        (PAIR | {"centre_distance": 50}, "centre_distance", "near 60"),
        (PAIR | {"shift": "equal"}, "shift", "pinions of 11 to 17"),
        ({"teeth": [12, 80], "shift": "unequal"}, "shift", "wheels of 16 to 60"),
        (PAIR | {"shift": "unequal", "pressure_angle": 25}, "shift", "20° rack"),
        ({"teeth": [6, 6], "shift": "sliding"}, "shift", "no shifts"),
    ],
    ids=str,
)
def test_bad_input_names_its_key_and_cause(keys, key, words):
    with pytest.raises(DesignError) as caught:
        gears_with(module=2, **keys)
    assert caught.value.problems[0].key.startswith(f"gears.{key}")
    assert words in str(caught.value)


def test_the_size_may_be_a_diametral_pitch():
    assert gears_with(diametral_pitch=12, teeth=30).pitch_radius == pytest.approx(1.25 * 25.4)


@pytest.mark.parametrize(
    ("keys", "name"),
    [
        ({"teeth": 12}, "undercut"),
        ({"teeth": 12, "shift": 0.7}, "tip_thickness"),
        ({"teeth": 10, "shift": 1}, "trimmed"),
        ({"teeth": 30, "pressure_angle": 25}, "fillet_radius"),
        ({"teeth": 20, "bore": 32}, "rim"),
        (RING | {"teeth": 50, "cutter_teeth": 12}, "cutter"),
        ({"teeth": [13, 18], "shift": [0.7, 0.6]}, "contact_ratio"),
        ({"teeth": [20, 20], "shift": [0.6, 0.6], "shorten_tips": False}, "clearance"),
        (RACK | PAIR | {"clearance": 0.15}, "interference"),
    ],
    ids=str,
)
def test_each_check_can_object_in_every_language(keys, name):
    checks = gear_checks(gears_with(module=2, **keys))
    check = next(c for c in checks if c.id == f"gears.{name}" and not c.passed)
    for language in Language:
        assert verdict(check, Style(language)).remark


def test_the_remedies_for_undercut_and_thin_tips_are_just_enough():
    facts = gear_checks(SpurGear(module=2, teeth=8))[0].facts
    assert facts == {"shift": 0.533, "teeth": 17}
    assert "undercut" not in problems_of(SpurGear(module=2, teeth=8, shift=0.533))
    assert problems_of(SpurGear(module=2, teeth=17)) == {}
    assert "undercut" in problems_of(SpurGear(module=2, teeth=16))
    remedy = gear_checks(SpurGear(module=2, teeth=12, shift=0.7))[1].remedy
    shift = float(remedy.split("at most ")[1].split(",")[0])
    assert problems_of(SpurGear(module=2, teeth=12, shift=shift)) == {}
    assert "tip_thickness" in problems_of(SpurGear(module=2, teeth=12, shift=shift + 0.002))


def test_an_unshifted_pinion_clears_the_standard_rack():
    assert problems_of(gears_with(module=2, **RACK, **PAIR)) == {}


def test_a_pair_that_fails_gets_its_sheet_in_red_and_its_parts_only_by_force(tmp_path):
    (tmp_path / "pair.toml").write_text(toml_with(module=5, teeth=[8, 8]))
    command = "build", tmp_path / "pair.toml", "--format", "svg", "-o", tmp_path / "out"
    assert run(*command).exit_code == 1
    assert 'id="FAULTS"' in (tmp_path / "out/sheets/gears.svg").read_text("utf-8")
    assert not (tmp_path / "out/parts/gear-1.svg").exists()
    assert run(*command, "--force").exit_code == 1
    assert (tmp_path / "out/parts/gear-1.svg").exists()


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("-z 20", "--module"),
        ("-m 2 -z 20 --ring --rack", "--rack"),
        ("-m 2 -z 20 --ring --bore 10", "--bore: this has no effect on a ring"),
        ("-m 2 -z 5 -x -0.8", "--shift: the undercut severs"),
        ("-m 2 -z 20 --pressure-angle 45", "--pressure-angle"),
        ("-m 2 -z 20 --tolerance 0", "--tolerance"),
    ],
)
def test_the_command_refuses_bad_flags_and_writes_nothing(flags, words, tmp_path):
    result = run("gear", *flags.split(), "-o", tmp_path / "gear.dxf")
    assert (result.exit_code, list(tmp_path.iterdir())) == (2, [])
    assert words in result.stderr


def test_the_command_loads_no_heavy_library(tmp_path):
    flags = "gear", "-m", "2", "-z", "8", "-o", tmp_path / "gear.dxf"
    command = [sys.executable, "-X", "importtime", "-m", "geomgen", *flags]
    imports = subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stderr
    assert b"ezdxf" in imports
    assert [name for name in (b"pydantic", b"scipy", b"reportlab") if name in imports] == []
