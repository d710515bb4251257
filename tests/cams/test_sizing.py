"""Each size is the smallest that works, judged on the drawn curve by finite differences."""

import numpy as np
import pytest
import shapely

from geomgen.cams.followers import Rocker
from geomgen.cams.summary import summary
from geomgen.cams.zone import zone_of
from geomgen.geometry.plane import to_xy
from tests.support.cams import cam_of, phases, random_design

UNEVEN = {"lift": 20, "phases": phases(70, 30, 150, "harmonic", "cycloidal")}
ROCKER = {"arm": 100, "swing": 18, "phases": phases(80, 30, 110)}
DEGREES = np.arange(0.013, 360, 0.05)


@pytest.mark.parametrize("seed", range(8))
def test_pressure_angle_and_curvature_are_those_of_the_curve(seed):
    cam, step = random_design(seed).cam, 0.004
    behind, here, ahead = (cam.solve(DEGREES[::40] + shift) for shift in (-step, 0, step))
    chord = ahead.pitch - behind.pitch
    turn = np.angle((ahead.pitch - here.pitch) / (here.pitch - behind.pitch))
    curvature = -cam.rotation.sense * 2 * np.sin(turn) / np.abs(chord)
    assert here.curvature == pytest.approx(curvature, rel=1e-3, abs=1e-6)
    point = (here.surface if cam.follower.flat else here.pitch) * here.turn
    path = 1j * (point - cam.follower.centre_distance) if isinstance(cam.follower, Rocker) else 1j
    sine = np.cos(np.angle(chord * here.turn / path))
    assert np.abs(here.pressure_angle) == pytest.approx(
        np.degrees(np.arcsin(np.abs(sine))), abs=1e-4
    )


def worst(cam):
    return np.abs(cam.solve(DEGREES).pressure_angle).max()


@pytest.mark.parametrize("rotation", ["ccw", "cw"])
def test_no_offset_beats_the_optimal_one(rotation):
    best = cam_of(**UNEVEN, rotation=rotation, offset="optimal")
    assert worst(best) == pytest.approx(30, abs=1e-3)
    assert (best.follower.offset > 0) == (rotation == "ccw")
    for change in (-0.05, 0.05):
        other = cam_of(**UNEVEN, rotation=rotation, offset=best.follower.offset + change)
        assert worst(other) == pytest.approx(30, abs=1e-3)
        assert other.prime_radius > best.prime_radius


@pytest.mark.parametrize("rotation", ["ccw", "cw"])
def test_no_pivot_lets_a_rocker_have_a_smaller_cam(rotation):
    best = cam_of(**ROCKER, rotation=rotation)
    assert worst(best) == pytest.approx(45, abs=1e-3)
    radius, apart = 0.999 * best.prime_radius, best.follower.centre_distance
    for shift in np.linspace(-0.5, 0.5, 11):
        assert worst(best.resized(prime_radius=radius, centre_distance=apart + shift)) > 45


def test_a_rocker_with_one_size_given():
    for_pivot = cam_of(**ROCKER, centre_distance=125)
    assert (for_pivot.follower.centre_distance, worst(for_pivot)) == (
        125,
        pytest.approx(45, abs=1e-3),
    )
    assert worst(for_pivot.resized(prime_radius=0.999 * for_pivot.prime_radius)) > 45
    for_cam = cam_of(**ROCKER, prime_radius=70)
    assert for_cam.prime_radius == 70
    for shift in (-0.1, 0.1):
        moved = for_cam.resized(centre_distance=for_cam.follower.centre_distance + shift)
        assert worst(moved) > worst(for_cam)


def test_the_return_may_have_its_own_limit_or_none():
    keys = {"lift": 20, "phases": phases(120, 30, 40)}
    own, free = (cam_of(**keys, max_return_pressure_angle=limit) for limit in (50, "free"))
    assert own.solve(DEGREES).pressure_angle.min() == pytest.approx(-50, abs=1e-3)
    assert free.solve(DEGREES).pressure_angle.max() == pytest.approx(30, abs=1e-3)
    assert free.prime_radius < own.prime_radius < cam_of(**keys).prime_radius
    assert not any(check.failed for cam in (own, free) for check in cam.checks())


@pytest.mark.parametrize("keys", [UNEVEN, ROCKER | {"swing": 10}])
def test_a_flat_follower_is_sized_to_its_least_radius(keys):
    cam = cam_of(**keys, follower="flat", min_curvature_radius=6)
    assert cam.solve(DEGREES).curvature_radius.min() == pytest.approx(6, abs=0.01)
    at = cam.solve(DEGREES)
    touched = at.surface * at.turn
    used = (
        np.abs(touched - cam.follower.centre_distance)
        if "arm" in keys
        else 2 * np.abs(touched.real)
    )
    assert summary(cam)["face_width"] == pytest.approx(used.max(), abs=1e-3)


def test_the_usual_roller_takes_the_lesser_bound():
    gentle, sharp = (cam_of(lift=20, prime_radius=30, phases=phases(a, 60, 120)) for a in (120, 40))
    assert (gentle.roller_radius, sharp.roller_radius) == pytest.approx((12, 0.7 * 9.675), abs=1e-3)


@pytest.mark.parametrize("keys", [UNEVEN, ROCKER])
def test_the_spacing_of_twin_rollers_is_kept(keys):
    usual = summary(cam_of(**keys, closure="conjugate"))["roller_spacing"]
    wider = summary(cam_of(**keys, closure="conjugate", roller_spacing=usual + 3))
    assert wider["roller_spacing"] == pytest.approx(usual + 3)


@pytest.mark.parametrize("rotation", ["ccw", "cw"])
@pytest.mark.parametrize("keys", [UNEVEN | {"offset": 4}, ROCKER | {"centre_distance": 125}])
def test_the_centre_is_in_the_zone_just_when_the_limit_is_kept(keys, rotation):
    least = cam_of(**keys, rotation=rotation, roller_radius=5).prime_radius
    verdicts = set()
    for radius in (0.99 * least, 1.01 * least):
        pair = cam_of(**keys, rotation=rotation, closure="conjugate", prime_radius=radius).pair
        for cam in pair:
            corners = zone_of(cam).corners
            inside = corners.size > 0 and shapely.Polygon(to_xy(corners)).contains(
                shapely.Point(0, 0)
            )
            assert inside == (worst(cam) < cam.limits.rise)
            verdicts.add(bool(inside))
    assert verdicts == {True, False}
