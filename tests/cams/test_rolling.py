"""A simulated follower, rolled on the written DXF, gives the law back."""

import json

import numpy as np
import pytest
import shapely

from geomgen.cams.parts import cam_parts
from geomgen.cams.summary import summary
from geomgen.export.parts import save_part
from geomgen.geometry.plane import to_xy
from geomgen.options import PartOptions
from tests.support.cad import profile_loops
from tests.support.cams import cam_of, lift_of, phases, random_design, random_keys
from tests.support.designs import SAMPLES, run
from tests.support.follower import Follower

TOLERANCE = 0.001
DEGREES = np.arange(0, 360, 7.3)


def written(cam, folder):
    """Each part's loops, the smallest first."""
    loops = {}
    for part in cam_parts(cam, [], TOLERANCE):
        save_part(part, folder / "part.dxf", PartOptions())
        found = profile_loops(folder / "part.dxf", step=0.03)
        loops[part.name] = sorted(found, key=lambda loop: np.abs(loop).mean())
    return loops


@pytest.mark.parametrize("seed", [*range(8), 11, 12, 14, 15])
def test_any_follower_gets_its_law_back(seed, tmp_path):
    keys, cam = random_keys(seed), random_design(seed).cam
    assert [check.message for check in cam.checks() if check.failed] == []
    sizes, loops = summary(cam), written(cam, tmp_path)
    offset, arm, pivot = keys.get("offset", 0), keys.get("arm"), sizes.get("centre_distance", 0)
    follower = Follower(sizes["follower"], sizes["roller_radius"], offset, arm, pivot)
    sense, lift = 1 if keys["rotation"] == "ccw" else -1, lift_of(keys, DEGREES)

    def at_rest(radius):
        return follower.ride(radius * np.exp(2j * np.pi * np.arange(40_000) / 40_000), [0])

    # A normal error moves the tip by 1/cos of the pressure angle; a flat rocker is touched short.
    lever = min(sizes.get("face_contact", [arm])) if arm else 1
    allowed = TOLERANCE / np.cos(np.radians(45 if arm else 30)) / lever
    wanted = at_rest(sizes["base_radius"]) + lift
    assert np.abs(follower.ride(loops["cam"][0], DEGREES, sense) - wanted).max() < allowed
    if keys.get("closure") == "groove":
        ridden = follower.ride(loops["cam"][1], DEGREES, sense, inside=True)
        assert np.abs(ridden - wanted).max() < allowed
    if keys.get("closure") == "conjugate":
        # In a mirror the second roller lies above the axis; the two keep their distance.
        both = wanted + follower.ride(loops["cam-2"][0].conj(), DEGREES, -sense)
        spacing = 2 * arm * np.sin(both / 2) if arm else both
        assert np.abs(spacing - sizes["roller_spacing"]).max() < 2 * TOLERANCE


def test_the_roller_is_taken_off_along_the_normal(tmp_path):
    """Taken along the radius, this profile would be 1.6 mm out."""
    path = tmp_path / "cam.dxf"
    assert (
        run("cam", "--lift", 20, "--phases", "90,90,90", "--roller", 10, "-o", path).exit_code == 0
    )
    fine = np.arange(0, 360, 0.05)
    radii = 35.0189 + lift_of({"lift": 20, "phases": phases(90, 90, 90)}, fine)
    pitch = shapely.LinearRing(to_xy(1j * radii * np.exp(-1j * np.radians(fine))))
    [outline] = profile_loops(path, step=0.4)
    assert np.abs(shapely.distance(shapely.points(to_xy(outline)), pitch) - 10).max() < TOLERANCE


def test_an_undercut_cam_is_written_only_by_force_and_loses_what_the_check_says(tmp_path):
    design = SAMPLES / "undercut-cam.toml"
    assert run("build", design, "-o", tmp_path, "--format", "dxf").exit_code == 1
    assert (tmp_path / "sheets" / "cam.dxf").exists()
    assert not (tmp_path / "parts").exists()
    assert run("build", design, "-o", tmp_path, "--format", "dxf", "--force").exit_code == 1
    checks = json.loads((tmp_path / "results.json").read_text("utf-8"))["checks"]
    [crossing] = [check for check in checks if check["id"] == "cam.self_intersection"]
    [outline] = profile_loops(tmp_path / "parts" / "cam.dxf")
    degrees = np.arange(0, 60, 0.5)
    wanted = 30 + lift_of({"lift": 20, "phases": phases(40, 140, 120)}, degrees)
    short = wanted - Follower(roller=15).ride(outline, degrees)
    [(start, end)] = crossing["ranges"]
    lost = (degrees > start) & (degrees < end)
    assert np.abs(short[~lost]).max() < 2 * TOLERANCE
    assert short[lost].min() > -2 * TOLERANCE
    assert crossing["value"] == pytest.approx(short.max(), rel=0.15)


@pytest.mark.parametrize("cutter", [4, 25])
def test_a_cutter_on_its_path_just_touches_the_cam(cutter, tmp_path):
    cam = cam_of(lift=20, phases=phases(90, 60, 90), roller_radius=10, cutter_radius=cutter)
    loops = written(cam, tmp_path)
    surface = shapely.LinearRing(to_xy(loops["cam"][0]))
    path = shapely.points(to_xy(loops["cam-cutter-path"][0][::60]))
    assert np.abs(shapely.distance(path, surface) - cutter).max() < 2 * TOLERANCE


def test_points_and_coordinates_lie_on_the_part(built):
    folder = built("groove-cam", "--format", "dxf")
    _, island, wall, _ = sorted(profile_loops(folder / "parts" / "cam.dxf", 0.1), key=len)
    table = np.genfromtxt(folder / "tables" / "cam-coordinates.csv", delimiter=",", skip_header=1)
    assert len(table) == 360
    for name, loop, first in (("cam", island, 2), ("cam-outer", wall, 6)):
        listed = np.loadtxt(folder / "parts" / f"{name}.txt")
        assert listed[0].tolist() == listed[-1].tolist()
        x, y, radius, angle = table[:, first : first + 4].T
        assert np.abs(radius * np.exp(1j * np.radians(angle)) - (x + 1j * y)).max() < 1e-6
        points = shapely.points(np.concatenate([listed[:, :2], np.stack([x, y], axis=1)])[::5])
        assert shapely.distance(points, shapely.LinearRing(to_xy(loop))).max() < TOLERANCE
