"""Whether a machine is called an engine, and when that is a warning."""

import pytest

import geomgen
from geomgen.checks import Check, Status
from geomgen.drafting.style import Style
from geomgen.options import Language
from geomgen.pipeline.verdicts import verdict
from tests.support.designs import run, sample


def press(direction, **sections):
    """1 kN through one stroke of 200 mm, which starts at the right."""
    load = {"link": 3, "direction": direction, "by_stroke": {"forward": [[0, 1000], [1, 1000]]}}
    scheme = {"kind": "slider-crank", "stroke": 200, "rod_ratio": 4}
    linkage = {"speed": 60, "start": "right", "synthesis": scheme, "loads": [load]}
    return geomgen.load({"linkage": linkage, **sections})


def warnings(design):
    return [check for check in design.checks() if check.id == "forces.loads_drive"]


@pytest.mark.parametrize("speed", [60, -60])
def test_plain_loads_that_drive_the_crank_are_a_warning(speed):
    (check,) = warnings(press(180).replace({"linkage.speed": speed}))
    assert (check.status, check.value) == ("warning", pytest.approx(200))
    assert not warnings(press(0).replace({"linkage.speed": speed}))


def test_loads_that_all_but_cancel_are_no_warning():
    assert not warnings(sample("jansen-leg"))


def test_the_report_names_the_warnings_about_loads_swing_and_speeds():
    style = Style(Language.EN)
    for name in ("forces.loads_drive", "linkage.swing", "design.speeds"):
        assert verdict(Check(name, Status.WARNING, 1, 0, "found"), style).title


def test_gas_drives_an_engine_without_a_warning():
    assert not warnings(sample("four-stroke-engine"))


@pytest.mark.parametrize("sections", [{}, {"flywheel": {"fluctuation": 0.1}}])
@pytest.mark.parametrize(("direction", "kind"), [(180, "engine"), (0, "working machine")])
def test_the_terminal_names_the_kind_once(direction, kind, sections, tmp_path):
    (path := tmp_path / "press.toml").write_text(press(direction, **sections).to_toml())
    lines = [line.split(None, 1) for line in run("check", path).stdout.splitlines()]
    assert [line[1] for line in lines if line[0].endswith(".machine")] == [kind]
