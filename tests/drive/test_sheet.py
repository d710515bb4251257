"""The sheet is proofread and measured."""

import json

import numpy as np
import pytest
import shapely

from geomgen.drafting.entities import Dot, Hatch, Stroke
from geomgen.drafting.pens import Layer
from geomgen.geometry.plane import to_xy
from tests.drive.drives import random_keys, toml_of
from tests.planetary.measuring import stated, view_named
from tests.support import proof
from tests.support.designs import design_from, run, sheets_of


@pytest.mark.parametrize("seed", range(6))
def test_random_drives_are_ready_to_hand_in(seed):
    design = design_from(toml_of(**random_keys(seed)))
    sheets = sheets_of(design, ("en", "ru", "uk")[seed % 3], ("A1", "A3")[seed // 2 % 2])
    assert proof.faults(sheets) == []


def test_the_stated_scales_are_true():
    design = design_from(toml_of(motor_power=180))
    drive, sheets = design.drive, sheets_of(design)

    load, text = view_named(sheets, "load")
    (hatch,) = (entity for entity in load.entities if isinstance(entity, Hatch))
    area = shapely.Polygon(to_xy(hatch.loops[0])).area
    assert area * stated(text, "φm") * stated(text, "M") == pytest.approx(3.879, abs=0.002)

    line, text = view_named(sheets, "characteristic")
    _, rated, idle = (entity.centre for entity in line.entities if isinstance(entity, Dot))
    assert (idle - rated).real * stated(text, "ω") == pytest.approx(135 * np.pi / 30)
    assert (rated - idle).imag * stated(text, "M") == pytest.approx(1.259, abs=5e-4)

    motion, text = view_named(sheets, "motion")
    speed = next(e for e in motion.entities if isinstance(e, Stroke) and e.pen.is_main).trace()
    swing = np.ptp(speed.imag) * stated(text, "ω")
    assert swing == pytest.approx(np.ptp(drive.running_speeds), rel=1e-3)
    assert np.ptp(speed.real) * stated(text, "φm") == pytest.approx(5 * np.pi)


@pytest.mark.parametrize("keys", [{"flywheel_inertia": 0}, {"motor_power": 40}, {"motor_power": 2}])
def test_a_drive_that_fails_is_still_drawn_with_its_fault_in_red(keys, tmp_path):
    (tmp_path / "weak.toml").write_text(toml_of(**keys))
    result = run("build", tmp_path / "weak.toml", "-o", tmp_path / "out", "--format", "svg")
    assert result.exit_code == 1
    assert Layer.FAULTS in (tmp_path / "out/sheets/drive.svg").read_text("utf-8")
    assert json.loads((tmp_path / "out/results.json").read_text("utf-8"))["drive"]["ratio"] == 2.5
