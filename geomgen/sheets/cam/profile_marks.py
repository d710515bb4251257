"""What is written on the profile: sizes, the curves' names, the rotation and a pressure angle."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geomgen.cams.contact import Contact
from geomgen.cams.motion import PhaseKind
from geomgen.cams.parts import plate_radius
from geomgen.document.markup import Align
from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.pens import Layer, Pen
from geomgen.geometry.plane import dot
from geomgen.notation.symbols import PRESSURE_ANGLE
from geomgen.options import Paper
from geomgen.sheets.cam.follower import FollowerScheme, face_width
from geomgen.sheets.cam.phase_arcs import PhaseArcs
from geomgen.sheets.cam.subject import DrawnCam

_NAMES_AT = tuple(map(math.radians, (-58, -122, -46)))
_NAMES_ON_NARROW_PAPER = tuple(map(math.radians, (-70, -110, -57)))
_LEADER = Pen(Layer.TEXT)


@dataclass(frozen=True, eq=False)
class ProfileMarks:
    subject: DrawnCam

    @cached_property
    def around(self) -> Contact:
        return self.subject.cam.solve(np.arange(0.0, 360.0, 3.0))

    @cached_property
    def _calm(self) -> list[float]:
        """The cam angles for dimensions: in the longest dwell, where fewest lines are."""
        phases = self.subject.cam.motion.phases
        phase = max(
            phases, key=lambda p: (p.end - p.start) * (4 if p.kind is PhaseKind.DWELL else 1)
        )
        shares = (0.42, 0.58, 0.3, 0.7, 0.18, 0.82)
        return [phase.start + share * (phase.end - phase.start) for share in shares]

    @cached_property
    def _slants(self) -> list[float]:
        """The directions from the cam's centre to its calm places."""
        return list(np.angle(self.subject.cam.solve(np.degrees(self._calm)).pitch))

    def draw_rotation(self, canvas: Canvas, arcs: PhaseArcs) -> None:
        """The cam's own turn, and outside it that of the inversion, in a corner of the view."""
        sense, height = self.subject.cam.rotation.sense, canvas.style.text_height
        corner = max(math.pi / 4, 3 * math.pi / 4, key=arcs.radius_toward)
        far = arcs.radius_toward(corner) + 3.4 * height
        arrows = [("−ω", far, corner, -sense * min(4 * height / far, 0.3))]
        if arcs.core - arcs.hole > 9 * height:
            middle, radius = self._slants[-2], (arcs.core + arcs.hole) / 2 - height
            arrows.append(("ω", radius, middle, sense * min(3.5 * height / radius, 0.6)))
        else:
            other = math.pi - corner
            arrows.append(("ω", arcs.radius_toward(other) + 3.4 * height, other, -arrows[0][3]))
        for text, radius, middle, half in arrows:
            canvas.arc_arrow(0, radius, middle - half, middle + half)
            canvas.label(text, cmath.rect(radius, middle), toward=cmath.rect(1, middle))

    def draw_cam_sizes(self, canvas: Canvas, scheme: FollowerScheme) -> None:
        subject, cam, times = self.subject, self.subject.cam, scheme.times
        angles = self._slants
        tip = scheme.tips[0 if cam.follower.side > 0 else 1]
        canvas.label("O", 0j, toward=cmath.rect(1, angles[0] + 0.6), gap=3)
        if cam.roller_radius:
            # The rollers of the next positions crowd one side of this one.
            away = cmath.phase(tip) + cam.rotation.sense * np.array([0.9, 1.3, 0.5, -0.6, -1.0])
            text = f"{subject.symbols.roller_radius} = $"
            canvas.radius(tip, times * cam.roller_radius, list(away), text)
        if cam.bore:
            canvas.diameter(0, times * cam.bore / 2, [angles[0] + turn for turn in (1.2, 2, 0.7)])
        if cam.outer_wall:
            beyond = [min(angles) - turn for turn in (0.3, 0.6, 0.9)]  # off the prime radius's line
            canvas.radius(0, times * plate_radius(cam), beyond)
        # Last, since it has the most places to choose from.
        canvas.radius(0, times * cam.prime_radius, angles, f"{subject.radius_symbol} = $")

    def draw_follower_sizes(self, canvas: Canvas, scheme: FollowerScheme) -> None:
        subject, cam, times = self.subject, self.subject.cam, scheme.times
        tip, gap = scheme.tips[0 if cam.follower.side > 0 else 1], 2.6 * canvas.style.text_height
        if rocker := subject.rocker:
            pivot, side = times * rocker.centre_distance + 0j, rocker.side
            below = -1j * side * (scheme.look.pivot_height + gap)
            canvas.dimension(0, pivot, below, 1, "l_{0} = $")
            along = cmath.exp(-1j * side * (rocker.rest_angle + cam.motion.at(0.0).lift[0]))
            # Clear of the next positions, but outside a flat face, which lies on the cam.
            outside = rocker.flat or cam.rotation.sense * side > 0
            aside = gap + times * max(rocker.offset, 0) if outside else -gap
            beside = 1j * side * along * aside
            canvas.dimension(tip, pivot, pivot + beside, along, "l = $")
            return
        if cam.follower.offset:
            level = scheme.guide + 0.8j * scheme.look.block_length
            canvas.dimension(1j * scheme.tips[0].imag, level, level + 1j * gap, 1, "e = $")
        if cam.follower.flat:
            half = times * face_width(cam) / 2
            canvas.dimension(tip - half, tip + half, tip + 1j * gap, 1, "d = $")

    def draw_names(self, canvas: Canvas, centre: complex, reach: Callable[[float], float]) -> None:
        """Name the curves on leaders, in the lower corners of the view.

        `reach` gives how far the drawing goes from `centre` in a direction, on paper.
        """
        subject, cam, style = self.subject, self.subject.cam, canvas.style
        named = [("centre_profile", 0.0), ("actual_profile", cam.roller_radius)]
        named = named if cam.roller_radius else []
        named += [("cutter_path", path.depth) for path in cam.cutter_paths[:1] if path.depth]
        headings = _NAMES_ON_NARROW_PAPER if style.paper is Paper.A4 else _NAMES_AT
        for (name, depth), heading in zip(named, headings, strict=False):
            side, text = math.copysign(1, math.cos(heading)), subject.say(name)
            far = max(reach(heading + side * turn) for turn in (0, 0.15, 0.3))
            knee = centre + cmath.rect(far + 3.2 * style.text_height, heading)
            curve = canvas.scale.times * (self.around.pitch - depth * self.around.normal)
            spot = complex(curve[np.abs(np.angle(curve / knee)).argmin()])
            shelf = side * (style.width(text) + 2)
            canvas.polyline([spot, knee, knee + shelf], _LEADER)
            canvas.dot(spot, 0.45, Layer.TEXT)
            canvas.text(text, knee + shelf / 2 + 0.45j * style.text_height, align=Align.CENTRE)

    def draw_pressure_angle(self, canvas: Canvas, times: float) -> None:
        """Draw the normal, the tip's velocity and their angle at the control position."""
        subject, cam, at = self.subject, self.subject.cam, self.subject.positions
        number = subject.control
        if cam.follower.flat:
            return
        tip, normal = complex(times * at.tip[number]), complex(at.normal[number])
        heading = complex(cam.follower.path(at.state.lift).first[number] / at.turn[number])
        length, roller = 7 * canvas.style.text_height, times * cam.roller_radius
        heading *= math.copysign(1 / abs(heading), dot(heading, normal))
        canvas.line(tip - normal * (roller + 4), tip + normal * (length + 2), pens.THIN)
        canvas.line(tip, tip + heading * (length + 2), pens.THIN)
        start, turn = cmath.phase(heading), cmath.phase(normal / heading)
        canvas.arc(tip, length, start, start + turn, pens.AXIS.on(Layer.DIMENSIONS))
        middle = cmath.rect(1, start + turn / 2)
        canvas.label(f"{PRESSURE_ANGLE}_{{{number}}}", tip + length * middle, middle, row=())
