"""A cam's sensitivities against the course's triangle, and against a follower that is let fall."""

import math

import numpy as np
import pytest
import shapely
from scipy.optimize import brentq

from tests.support.designs import design_from

PHASES = """phases = [
  { kind = "rise", angle = 120, law = "cycloidal" },
  { kind = "dwell", angle = 30 },
  { kind = "return", angle = 120, law = "harmonic" },
]"""
FOLLOWERS = {
    "roller": "lift = 15\nprime_radius = 45\nroller_radius = 9\noffset = 6",
    "flat": 'follower = "flat"\nlift = 8\nprime_radius = 45\nrotation = "cw"',
    "rocker": "swing = 15\narm = 70\ncentre_distance = 80\nprime_radius = 40\nroller_radius = 8",
    "flat rocker": 'follower = "flat"\nswing = 8\narm = 120\ncentre_distance = 90\n'
    "prime_radius = 45\noffset = 5",
}


def study_of(follower, keys=""):
    return design_from(f"[cam]\n{FOLLOWERS[follower]}\n{PHASES}\n[accuracy]\n{keys}").accuracy


def test_the_courses_rocker_on_its_dwell():
    found = study_of("rocker", "angle = 330").at_control.sensitivities
    rates = [found[name][0] for name in ("radius", "arm", "centre_distance")]
    assert rates == pytest.approx([0.014288, -0.000255, -0.006921], abs=5e-7)


def resting_place(cam, angle, errors):
    """The follower's height, or its arm's angle, when it touches the outline with these errors."""
    error, follower = lambda name: errors.get(name, 0.0), cam.follower
    points = cam.solve(np.linspace(angle - 20, angle + 20, 4001)).surface
    outward = 1j * cam.rotation.sense * np.gradient(points)
    points = points * (1 + error("radius") / np.abs(points)) + 1j * error("eccentricity")
    points += error("profile") * outward / np.abs(outward)
    points *= np.exp(
        1j * math.radians(cam.rotation.sense * angle + cam.rotation.sense * error("cam_angle"))
    )
    line = shapely.LineString(np.column_stack([points.real, points.imag]))
    offset, lift = follower.offset + error("offset"), cam.solve([angle]).state.lift[0]
    roller = follower.roller_radius + error("roller_radius")
    if hasattr(follower, "arm"):
        pivot = follower.centre_distance + error("centre_distance")

        def gap(swing):
            if follower.flat:
                normal = 1j * np.exp(-1j * swing)
                return offset - ((points - pivot) / normal).real.max()
            centre = pivot - (follower.arm + error("arm")) * np.exp(-1j * swing)
            return line.distance(shapely.Point(centre.real, centre.imag)) - roller

        near = follower.rest_angle + lift
        return brentq(gap, near - 0.01, near + 0.01, xtol=1e-13)
    if follower.flat:
        slope = math.tan(math.radians(error("face_angle")))
        return (points.imag - slope * (points.real - offset)).max()
    near = follower.rest_height + lift
    return brentq(lambda y: line.distance(shapely.Point(offset, y)) - roller, near - 1, near + 1)


@pytest.mark.parametrize("follower", FOLLOWERS)
@pytest.mark.parametrize("angle", [50, 200])
def test_sensitivities_match_a_follower_on_the_changed_cam(follower, angle):
    study = study_of(follower, f"angle = {angle}")
    cam, step = study.subject.cam, 0.02
    for size in study.subject.dimensions:
        more, less = (resting_place(cam, angle, {size.name: s}) for s in (step, -step))
        found = study.at_control.sensitivities[size.name][0]
        assert found == pytest.approx((more - less) / (2 * step), rel=2e-3, abs=2e-6), size.name


@pytest.mark.parametrize("follower", FOLLOWERS)
def test_every_clearance_lets_the_follower_sink(follower):
    joints = study_of(follower).subject.joint_names
    study = study_of(follower, "".join(f"clearances.{name} = 0.01\n" for name in joints))
    here = study.over_cycle
    for name in set(joints) - {"guide"}:
        assert here.clearance_factors[name] == pytest.approx(-here.sensitivities["profile"])
    if "guide" in joints:
        slope = np.tan(np.radians(study.subject.cam.solve(study.turns).pressure_angle))
        assert here.clearance_factors["guide"] == pytest.approx(-np.abs(slope), abs=1e-8)
