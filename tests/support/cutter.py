"""Simulated gear cutters: the truth that an outline is measured against.

A cutter is moved through the blank, and a point's error is the closest that the cutter ever comes
to it: positive where material is left, negative where too much is gone. Only the cutter's own
shape and the rolling motion are used: no fillet, envelope or thickness formula. Points are complex
numbers in mm, with the wheel's centre at the origin and a tooth centred on +x.
"""

from dataclasses import dataclass

import numpy as np


def _closest(distance, count, reach):
    """Each point's least distance over turns from -reach to reach: sampled, then zoomed in on."""
    turns = np.linspace(-reach, reach, 241)
    values = distance(np.broadcast_to(turns, (count, turns.size)))
    padded = np.pad(values, ((0, 0), (1, 1)), constant_values=np.inf)
    dips = np.where((values <= padded[:, :-2]) & (values <= padded[:, 2:]), values, np.inf)
    rows, closest = np.arange(count), np.full(count, np.inf)
    for best in turns[np.argsort(dips, axis=1)[:, :3]].T:
        step = turns[1] - turns[0]
        for _ in range(7):
            grid = best[:, None] + step * np.linspace(-1, 1, 11)
            values = distance(grid)
            best, step = grid[rows, values.argmin(axis=1)], step / 5
        closest = np.minimum(closest, values.min(axis=1))
    return closest


def _folded(points, teeth):
    """Turned by whole pitches into the gap whose middle is then on +x."""
    pitch = 2 * np.pi / teeth
    return np.abs(points) * np.exp(1j * (np.angle(points) % pitch - pitch / 2))


@dataclass(frozen=True)
class RackCutter:
    """A rack with rounded tips that rolls on the pitch circle. Its sizes are in modules."""

    module: float
    teeth: int
    shift: float = 0.0
    pressure_angle: float = 20.0
    addendum: float = 1.0
    clearance: float = 0.25
    tip_radius: float = 0.38
    backlash: float = 0.0  # mm, of which this wheel takes half

    @property
    def blank_radius(self):
        return self.module * (self.teeth / 2 + self.addendum + self.shift)

    def distance(self, depth, across):
        """From the rack's teeth; `depth` is below its datum line, `across` from a tooth's axis."""
        angle, pitch = np.radians(self.pressure_angle), np.pi * self.module
        rounding = self.tip_radius * self.module
        # The tooth is a sharp-cornered core, grown all round by the rounding.
        core_depth = (self.addendum + self.clearance) * self.module - rounding
        half_width = (pitch + self.backlash) / 4 - rounding / np.cos(angle)
        across = np.abs((across + pitch / 2) % pitch - pitch / 2)
        x, y = across - (half_width - core_depth * np.tan(angle)), depth - core_depth
        off_flank = x * np.cos(angle) + y * np.sin(angle)
        off_corner = (x > 0) & (y * np.cos(angle) > x * np.sin(angle))
        return np.where(off_corner, np.hypot(x, y), np.maximum(y, off_flank)) - rounding

    def errors(self, points, blank_radius=None):
        """How far each point is from the wheel that this rack cuts out of the blank."""
        points = _folded(np.asarray(points), self.teeth)
        rolling, blank = self.module * self.teeth / 2, blank_radius or self.blank_radius
        datum = rolling + self.shift * self.module

        def distance(turn):
            seen = points[:, None] * np.exp(1j * turn)
            return self.distance(datum - seen.real, seen.imag - rolling * turn)

        deepest = datum - (self.addendum + self.clearance) * self.module
        reach = np.arccos(deepest / self.blank_radius) + np.pi / self.teeth
        return np.minimum(_closest(distance, points.size, reach), blank - np.abs(points))


@dataclass(frozen=True)
class ShaperCutter:
    """A pinion with rounded tips that turns inside a ring. `tip_radius` and `rounding` are mm.

    It is fed in until its tips reach `root_radius`, and then sideways for half the `backlash`.
    """

    module: float
    ring_teeth: int
    root_radius: float
    teeth: int
    shift: float
    tip_radius: float
    rounding: float
    pressure_angle: float = 20.0
    backlash: float = 0.0

    def distance(self, points):
        """From its teeth, one of which is on +x."""
        angle, pitch = np.radians(self.pressure_angle), 2 * np.pi / self.teeth
        base = self.module * self.teeth / 2 * np.cos(angle)
        # A taut string from the flank reaches the base circle; the distance from the flank is the
        # difference of two such strings. This one is as long as the generating rack makes it.
        half_width = self.module * (np.pi / 4 + self.shift * np.tan(angle))
        string_at_axis = half_width * np.cos(angle) + base * (np.tan(angle) - angle)

        def string(radius, bearing):
            lean = np.arccos(np.minimum(base / radius, 1))
            return base * (np.tan(lean) - lean + bearing) - string_at_axis, bearing - lean

        core = self.tip_radius - self.rounding
        corner_bearing = (-self.rounding - string(core, 0.0)[0]) / base
        radius = np.abs(points)
        bearing = np.abs((np.angle(points) + pitch / 2) % pitch - pitch / 2)
        off_flank, foot = string(radius, bearing)
        off_corner = (bearing > corner_bearing) & (foot < string(core, corner_bearing)[1])
        to_corner = np.abs(radius * np.exp(1j * (bearing - corner_bearing)) - core) - self.rounding
        return np.where(off_corner, to_corner, np.maximum(off_flank, radius - self.tip_radius))

    def errors(self, points, bore_radius):
        """How far each point is from the ring that this cutter leaves in a blank with this bore."""
        points = _folded(np.asarray(points), self.ring_teeth)
        feed = self.backlash / 2 / (self.module * self.ring_teeth)
        points = np.abs(points) * np.exp(1j * np.maximum(np.abs(np.angle(points)) - feed, 0))
        centre = self.root_radius - self.tip_radius

        def distance(turn):
            seen = points[:, None] * np.exp(1j * turn * self.teeth / self.ring_teeth) - centre
            return self.distance(seen * np.exp(-1j * turn))

        # Its teeth are all alike, so it need only turn until one of them has left the blank.
        cosine = (bore_radius**2 - centre**2 - self.tip_radius**2) / (2 * centre * self.tip_radius)
        reach = np.arccos(np.clip(cosine, -1, 1)) + 2 * np.pi / self.teeth
        return np.minimum(_closest(distance, points.size, reach), np.abs(points) - bore_radius)
