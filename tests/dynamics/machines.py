"""Three machines written out by hand in SI units, and their motion integrated in time.

Nothing here comes from the product. Each model gives coordinates against the crank's angle; their
derivatives are taken by differences.
"""

from collections.abc import Callable
from dataclasses import dataclass
from math import asin, atan2, cos, degrees, pi, radians, sin, sqrt

import numpy as np
from scipy.integrate import solve_ivp

G = 9.81
_STEP = 1e-4


@dataclass
class Model:
    """`masses` go with `coordinates(angle)`, as do the `forces(turned, coordinates)`."""

    start: float
    cycle: float
    coordinates: Callable
    masses: list
    forces: Callable

    def reduced(self, turned):
        """The inertia, its derivative and the moment, at radians turned."""
        behind, here, ahead = (
            np.array(self.coordinates(self.start + turned + step)) for step in (-_STEP, 0, _STEP)
        )
        first, second = (ahead - behind) / (2 * _STEP), (ahead - 2 * here + behind) / _STEP**2
        moment = np.dot(self.forces(turned, here), first)
        return np.dot(self.masses, first**2), 2 * np.dot(self.masses, first * second), moment

    def run(self, constant_inertia, constant_moment, start_speed):
        """Radians turned and the speed through one cycle, by Lagrange's equation."""

        def rates(_, state):
            turned, speed = state
            inertia, slope, moment = self.reduced(turned)
            net = constant_moment + moment - speed**2 / 2 * slope
            return speed, net / (constant_inertia + inertia)

        def finished(_, state):
            return state[0] - self.cycle

        finished.terminal = True
        period = self.cycle / start_speed
        solution = solve_ivp(
            rates,
            (0, 3 * period),
            (0, start_speed),
            events=finished,
            rtol=1e-9,
            atol=1e-9,
            max_step=period / 200,
            dense_output=True,
        )
        return solution.sol(np.linspace(0, solution.t[-1], 4000))


def _slider_crank(angle, crank, rod, offset, side, share):
    """Along the guide and across it: the rod's centre, the rod's angle, and the slider."""
    along, across = crank * cos(angle), crank * sin(angle)
    slider = along + side * sqrt(rod**2 - (offset - across) ** 2)
    centre = along + share * (slider - along), across + share * (offset - across)
    return (*centre, asin((offset - across) / rod), slider)


def _press_forces(turned, _):
    forging = np.interp(degrees(turned), [270, 300, 330, 360], [0, 15660, 67695, 150000])
    return 0, -180 * G, 0, forging


PRESS = Model(
    pi - asin(0.0299 / (0.1196 + 0.3827)),
    2 * pi,
    lambda angle: _slider_crank(angle, 0.1196, 0.3827, 0.0299, -1, 0.35),
    [180, 180, 4.4816, 360],
    _press_forces,
)


def _slotter(angle):
    lever = atan2(0.138 * sin(angle), 0.25 + 0.138 * cos(angle))
    x, y = -0.18 * cos(lever), -0.18 * sin(lever)
    ram = y - sqrt(0.06**2 - (x + 0.165) ** 2)
    return x / 2, y / 2, lever, (x - 0.165) / 2, (y + ram) / 2, asin((x + 0.165) / 0.06), ram


_HALF_SWING = asin(0.138 / 0.25)


def _slotter_forces(turned, _):
    cutting = 2150 if turned < pi + 2 * _HALF_SWING else 0
    return 0, -24 * G, 0, 0, -6 * G, 0, cutting - 38 * G


SLOTTER = Model(
    1.5 * pi - _HALF_SWING, 2 * pi, _slotter, [24, 24, 0.35, 6, 6, 0.02, 38], _slotter_forces
)

STROKES = {
    "intake": [[0, -0.01], [1, -0.01]],
    "compression": [[0, 1.6], [0.1, 0.7], [0.3, 0.22], [0.6, 0.06], [1, -0.01]],
    "expansion": [[0, 3], [0.04, 4.6], [0.15, 2.7], [0.3, 1.5], [0.6, 0.7], [1, 0.25]],
    "exhaust": [[0, 0.02], [1, 0.02]],
}
ENGINE_DESIGN = """
[linkage]
speed = 2400
cycle = 720
start = "top"
ground = { O = [0, 0] }
sketch = { A = [0, 45], B = [0, 205] }
links.1 = { joints = ["O", "A"], length = 45, inertia = 0.02 }
links.2 = { joints = ["A", "B"], length = 160, mass = 0.9, inertia = 0.004, centre = 0.3 }
links.3 = { joints = ["B"], slides = { on = 0, angle = 90 }, mass = 0.7 }
[[linkage.loads]]
link = 3
bore = 85
starts_with = "intake"
[linkage.loads.indicator]
{strokes}
[flywheel]
fluctuation = "1/60"
material = "steel"
""".replace("{strokes}", "\n".join(f"{name} = {pairs}" for name, pairs in STROKES.items()))


def _engine_forces(turned, coordinates):
    shares, pressures = zip(*list(STROKES.values())[min(int(turned / pi), 3)], strict=True)
    gas = np.interp((0.205 - coordinates[3]) / 0.09, shares, pressures) * pi * 85**2 / 4
    return -0.9 * G, 0, 0, -gas - 0.7 * G


ENGINE = Model(
    0,
    radians(720),
    lambda angle: _slider_crank(angle, 0.045, 0.16, 0, 1, 0.3),
    [0.9, 0.9, 0.004, 0.7],
    _engine_forces,
)
