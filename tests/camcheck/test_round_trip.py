"""Checking a part that geomgen wrote gives the design's own figures."""

import numpy as np
import pytest

from tests.camcheck.cams import Checked
from tests.support.designs import design_from, run

LAWS = ("cycloidal", "harmonic", "3-4-5", "modified-sine", "parabolic")
CURVES = ("arcs", "entities", "spline", "lines")


def drawn_at_random(seed):
    """The keys of a design. The seed's remainders cover each follower, translating and rocking."""
    random = np.random.default_rng(seed)
    keys = {"follower": ("roller", "flat", "knife")[seed % 3]}
    keys["rotation"] = str(random.choice(["ccw", "cw"]))
    if seed % 2:
        keys |= {"arm": int(random.integers(80, 150)), "swing": int(random.integers(8, 16))}
    else:
        keys |= {"lift": int(random.integers(8, 30)), "offset": int(random.integers(-5, 6))}
    angles = random.integers([70, 15, 70], [130, 70, 130]).tolist()
    return keys, angles, LAWS[seed % 5]


def flags_of(keys):
    return " ".join(f"--{key.replace('_', '-')} {value}" for key, value in keys.items())


@pytest.mark.parametrize("seed", range(8))
def test_a_written_part_gives_its_design_back(tmp_path, seed):
    keys, (rise, dwell, back), law = drawn_at_random(seed)
    phases = (
        f'{{kind="rise", angle={rise}, law="{law}"}}, {{kind="dwell", angle={dwell}}}, '
        f'{{kind="return", angle={back}, law="{law}"}}'
    )
    toml = "".join(f"{key} = {value!r}\n" for key, value in keys.items())
    cam = design_from(f"[cam]\n{toml}phases = [{phases}]").cam
    file = tmp_path / ("cam.txt" if seed == 6 else "cam.dxf")
    making = f"{flags_of(keys)} --phases {rise},{dwell},{back} --law {law}"
    curves = "arcs" if seed == 6 else CURVES[seed % 4]
    assert run("cam", *making.split(), "--curves", curves, "-o", file).exit_code == 0

    rig = {key: value for key, value in keys.items() if key not in ("lift", "swing")}
    rig |= {"roller": cam.roller_radius} if cam.roller_radius else {}
    rig |= {"centre_distance": cam.follower.centre_distance} if "arm" in keys else {}
    checked = Checked(file, f"--as surface {flags_of(rig)}")
    assert checked.ids("fail") == []
    assert checked.checks["cam.corners"]["status"] == "pass"
    found, stroke = checked.cam, "swing" if "arm" in keys else "lift"
    assert found[stroke] == pytest.approx(keys[stroke], abs=0.005)
    assert found["prime_radius"] == pytest.approx(cam.prime_radius, abs=0.003)
    assert found["max_pressure_angle"] == pytest.approx(cam.max_pressure_angle.value, abs=0.15)
    # Under a flat face the least radius is a small difference of two lengths of the cam's size.
    within = 0.1 * cam.prime_radius if cam.follower.flat else 0.03 * cam.min_convex_radius.value
    assert found["min_convex_radius"] == pytest.approx(cam.min_convex_radius.value, abs=within)


def test_the_island_and_the_pitch_curve_of_a_groove_cam(tmp_path):
    file, rig = tmp_path / "cam.dxf", "--roller 10 --closure groove"
    making = f"--lift 20 --phases 90,90,90 --prime-radius 40 --bore 20 --keyway {rig}"
    assert run("cam", *making.split(), "-o", file).exit_code == 0
    for given in ("surface", "pitch"):
        checked = Checked(file, f"--as {given} {rig}")
        assert checked.exit_code == 0
        assert checked.cam["prime_radius"] == pytest.approx(40, abs=0.02)
        assert checked.cam["min_convex_radius"] == pytest.approx(31.61, rel=0.03)


def test_a_cam_sized_to_its_limit_passes_it(tmp_path):
    rig = "--roller 10 --max-pressure-angle"
    making = f"--lift 20 --phases 90,90,90 {rig} 30"
    assert run("cam", *making.split(), "-o", tmp_path / "cam.dxf").exit_code == 0
    assert Checked(tmp_path / "cam.dxf", f"{rig} 29.97").exit_code == 0
    assert Checked(tmp_path / "cam.dxf", f"{rig} 29.9").ids("fail") == ["cam.pressure_angle"]


def test_an_undercut_cam_that_was_cut_all_the_same_still_fails(tmp_path):
    making = "--lift 20 --phases 40,140,120 --prime-radius 30 --roller 15 --force"
    assert run("cam", *making.split(), "-o", tmp_path / "cam.dxf").exit_code == 1
    checked = Checked(tmp_path / "cam.dxf", "--roller 15")
    assert checked.ids("fail") == ["cam.undercut"]
    assert checked.checks["cam.undercut"]["ranges"] == [pytest.approx([21.9, 41.9], abs=0.3)]
