"""The wheel as written: its mass and inertia, its sizes, and its checks."""

import json
import math

import numpy as np
import pytest

from geomgen.checks import Status
from geomgen.dynamics.sizing import WheelChoices
from geomgen.dynamics.wheel import Form
from geomgen.geometry.part import validate
from geomgen.standards import preferred_up
from tests.dynamics.flywheels import checks_of, flywheel_design
from tests.support.cad import profile_loops
from tests.support.designs import run


def _polygon_integrals(loop):
    """∫dA, ∫r² dA, ∫y dA and ∫y³ dA of a polygon."""
    a, b = loop, np.roll(loop, -1)
    twice = a.real * b.imag - b.real * a.imag
    twice *= np.sign(twice.sum())
    square = abs(a) ** 2 + (a * b.conj()).real + abs(b) ** 2
    cube = (a.imag + b.imag) * (a.imag**2 + b.imag**2)
    return twice.sum() / 2, twice @ square / 12, twice @ (a.imag + b.imag) / 6, twice @ cube / 20


def _thickness(section, radius):
    """Of the section along the shaft, at a distance from it."""
    a, b = section, np.roll(section, -1)
    crossing = (a.imag - radius) * (b.imag - radius) < 0
    return np.ptp(a[crossing].real)


def _body(folder, step):
    """The volume and ∫r² dV of the revolved section, less the front view's holes."""
    (section,) = profile_loops(folder / "flywheel-section.dxf", step)
    *_, first, third = _polygon_integrals(section)
    volume, second, bore = 2 * math.pi * first, 2 * math.pi * third, section.imag.min()
    outer, *holes = sorted(
        profile_loops(folder / "flywheel.dxf", step), key=lambda h: -abs(h).max()
    )
    assert abs(outer) == pytest.approx(section.imag.max())
    for hole in holes:
        area, polar, *_ = _polygon_integrals(hole)
        if abs(hole).min() < 1.001 * bore:
            area, polar = area - math.pi * bore**2, polar - math.pi * bore**4 / 2
        depth = _thickness(section, abs(hole).min() + 1e-3)
        assert depth == pytest.approx(_thickness(section, abs(hole).max() + 1e-3), abs=1e-4)
        volume, second = volume - depth * area, second - depth * polar
    return volume, second


@pytest.mark.parametrize(
    ("keys", "form"),
    [
        ("inertia = 0.05\nmaterial = 'steel'", "disc"),
        ("inertia = 49.25\nform = 'disc'\nkeyway = false\nchamfer = 0", "disc"),
        ("inertia = 49.25\nrim_ratio = 0.6", "web"),
        ("inertia = 3\nspokes = 5\ndensity = 2700\nhub_length = 90", "spokes"),
        ("inertia = 900\nform = 'spokes'\nrim_ratio = 0.85\nfillet = 0", "spokes"),
    ],
)
def test_the_written_parts_have_the_reported_mass_and_inertia(keys, form, tmp_path):
    (tmp_path / "wheel.toml").write_text(f"[flywheel]\n{keys}")
    assert run("build", tmp_path / "wheel.toml", "-o", tmp_path, "--format", "dxf").exit_code == 0
    wheel = json.loads((tmp_path / "results.json").read_text(encoding="utf-8"))["flywheel"]
    volume, second = _body(tmp_path / "parts", wheel["outer_diameter"] / 5000)
    assert wheel["form"] == form
    assert wheel["mass"] == pytest.approx(wheel["density"] * volume * 1e-9, rel=2e-6)
    assert wheel["inertia"] == pytest.approx(wheel["density"] * second * 1e-15, rel=2e-6)
    assert 1 <= wheel["inertia"] / wheel["required_inertia"] <= 1.1


@pytest.mark.parametrize("form", [None, *Form])
def test_any_inertia_gets_a_valid_wheel_of_preferred_sizes(form):
    random = np.random.default_rng(6)
    for inertia in 10 ** random.uniform(-4, 4, 8):
        width_ratio = random.uniform(0.1, 0.4)
        rim_ratio = random.uniform(0.6, 0.85) if form in (Form.WEB, Form.SPOKES) else None
        wheel = WheelChoices(form=form, width_ratio=width_ratio, rim_ratio=rim_ratio).wheel(inertia)
        assert inertia <= wheel.inertia <= 1.1 * inertia
        assert wheel.width / wheel.outer_diameter == pytest.approx(width_ratio, rel=0.25)
        for size in (wheel.outer_diameter, wheel.width, wheel.bore, wheel.hub_length):
            assert preferred_up(size) == size
        assert wheel.form is (form or (Form.DISC if wheel.outer_diameter < 300 else Form.WEB))
        for part in wheel.parts():
            validate(part, wheel.outer_diameter / 1e4)


@pytest.mark.parametrize(
    "sizes",
    [
        {"outer_diameter": 905},
        {"width": 77},
        {"inner_diameter": 700, "web_thickness": 33},
        {"bore": 150, "hub_diameter": 255, "hub_length": 111, "fillet": 7, "chamfer": 3},
    ],
)
def test_given_sizes_are_kept_and_the_rest_make_up_the_inertia(sizes):
    keys = "".join(f"\n{key} = {size}" for key, size in sizes.items())
    wheel = flywheel_design(f"inertia = 50{keys}").flywheel.wheel
    assert {key: getattr(wheel, key) for key in sizes} == sizes
    assert 50 <= wheel.inertia <= 55


def test_a_wheel_far_heavier_than_needed_warns():
    check = checks_of(flywheel_design("inertia = 5\nouter_diameter = 800\nwidth = 100"))["inertia"]
    assert (check.status, check.limit) == (Status.WARNING, pytest.approx(110))


def test_hoop_stress_tends_to_that_of_a_thin_ring_and_of_a_disc_with_a_pinhole():
    def stress_over_thin(keys):
        design = flywheel_design(f"speed = '100 rad/s'\nouter_diameter = 1000\nwidth = 50\n{keys}")
        return checks_of(design)["hoop_stress"].value / (7100 * 50**2 * 1e-6)

    assert stress_over_thin("inner_diameter = 998") == pytest.approx(1, rel=1e-3)
    assert stress_over_thin("form = 'disc'\nbore = 2") == pytest.approx(
        2 * (3 + 0.25) / 8, rel=1e-3
    )


@pytest.mark.parametrize(
    ("name", "keys"), [("rim_speed", ""), ("hoop_stress", "max_rim_speed = 200")]
)
def test_a_wheel_that_would_burst_fails_and_both_remedies_work(name, keys):
    def check(more):
        return checks_of(flywheel_design(f"inertia = 20\n{keys}\n{more}"))[name]

    failed = check("speed = 1800")
    assert failed.failed
    assert check(f"speed = {failed.facts['speed']}").passed
    assert check(f"speed = {1.02 * failed.facts['speed']}").failed
    assert check(f"speed = 1800\nouter_diameter = {failed.facts['diameter']}").passed


def test_a_failed_wheel_is_written_only_by_force(tmp_path):
    design = tmp_path / "wheel.toml"
    design.write_text("[flywheel]\ninertia = 20\nspeed = 1800")
    for folder, flags in (("plain", ()), ("forced", ("--force",))):
        result = run("build", design, "-o", tmp_path / folder, "--format", "dxf", *flags)
        assert result.exit_code == 1
        assert (tmp_path / folder / "sheets/flywheel.dxf").exists()
        assert (tmp_path / folder / "parts/flywheel.dxf").exists() == bool(flags)
