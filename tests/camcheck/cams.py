"""Cams worked out apart from the product, and the command that checks their files."""

import json

import numpy as np

from tests.support.designs import run

USUAL = (90, 90, 90)  # rise, dwell, return; with 20 mm on a prime radius of 40
FAST = (40, 140, 120)  # with 20 mm on a prime radius of 30, it undercuts a 15 mm roller


def lift(degrees, phases=USUAL, stroke=20):
    """Cycloidal."""
    rise, dwell, back = phases
    angle = np.asarray(degrees) % 360
    up, down = np.clip(angle / rise, 0, 1), np.clip((angle - rise - dwell) / back, 0, 1)
    waves = np.sin(2 * np.pi * up) - np.sin(2 * np.pi * down)
    return stroke * (up - down - waves / (2 * np.pi))


def pitch(degrees, phases=USUAL, prime=40):
    """Of a centred follower on +y, with the cam turning counter-clockwise."""
    return 1j * (prime + lift(degrees, phases)) * np.exp(-1j * np.radians(degrees))


def surface(degrees, phases=USUAL, prime=40, roller=10):
    chord = pitch(degrees + 1e-4, phases, prime) - pitch(degrees - 1e-4, phases, prime)
    return pitch(degrees, phases, prime) - roller * 1j * chord / np.abs(chord)


def save_points(path, points, form="{:.4f},{:.4f}", head=""):
    path.write_text(head + "".join(form.format(p.real, p.imag) + "\n" for p in points), "utf-8")
    return path


def save_lifts(path, degrees, lifts, form="{:g},{:.3f}", head="angle,lift\n"):
    return save_points(path, np.asarray(degrees) + 1j * np.asarray(lifts), form, head)


class Checked:
    """The answer of `check --json`; `flags` are as typed."""

    def __init__(self, path, flags):
        result = run("check", path, "--json", *flags.split())
        assert result.exit_code in (0, 1), result.output
        answer = json.loads(result.stdout)
        self.exit_code, self.cam = result.exit_code, answer["cam"]
        self.checks = {check["id"]: check for check in answer["checks"]}

    def ids(self, status):
        return sorted(name for name, check in self.checks.items() if check["status"] == status)


def refusal(path, flags):
    result = run("check", path, *flags.split())
    assert result.exit_code == 2, result.output
    assert not result.stdout
    return result.stderr


def assert_usual_cam(checked, radius_within=0.03):
    assert checked.ids("fail") == []
    assert abs(checked.cam["prime_radius"] - 40) < 0.02
    assert abs(checked.cam["lift"] - 20) < 0.03
    assert abs(checked.cam["max_pressure_angle"] - 27.375) < 0.2
    assert abs(checked.cam["min_convex_radius"] / 31.61 - 1) < radius_within
    assert checked.checks["cam.corners"]["status"] == "pass"
