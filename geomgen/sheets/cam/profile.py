"""The profile by inversion: the cam stands still, and the follower goes round it backwards."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geomgen.cams.cam import Cam
from geomgen.cams.motion import TURN, PhaseKind
from geomgen.cams.parts import plate_radius
from geomgen.cams.positions import polar_angles
from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.pens import Layer, Pen
from geomgen.drafting.scales import Scale
from geomgen.drafting.views import View
from geomgen.geometry.contour import Contour
from geomgen.geometry.plane import dot
from geomgen.notation.symbols import PRESSURE_ANGLE
from geomgen.sheets.cam.faults import draw_faults
from geomgen.sheets.cam.follower import FollowerScheme, face_width
from geomgen.sheets.cam.subject import DrawnCam
from geomgen.sheets.mechanism.symbols import Look
from geomgen.standards import bore_contour

_UNSEEN = 3e-5  # of the prime radius
# Millimetres across on A1: alone, beside the charts of forces, and for each cam of a pair.
_ROOM, _ROOM_BESIDE_LOADS, _ROOM_OF_EACH = 330.0, 280.0, 230.0
_CENTRE_PROFILE = Pen(Layer.PITCH, pens.MEDIUM_WEIGHT, pens.LineType.DASHDOT)
_ACTUAL_PROFILE = Pen(Layer.PROFILE, pens.BOLD_WEIGHT)


def sheet_tolerance(cam: Cam) -> float:
    return min(max(_UNSEEN * cam.prime_radius, 1e-5), 1.0)


def profile_view(subject: DrawnCam, first: Cam | None = None) -> View:
    """Return the view of the cam's profile.

    `first` is the first cam, if this is the second of a pair.
    """
    inversion = _Inversion(subject, first or subject.cam)
    extent, room = 2 * inversion.reach, _ROOM_BESIDE_LOADS if subject.cam.loads else _ROOM
    room = room if inversion.first.twin is None else _ROOM_OF_EACH
    # Standard scales are far apart, so the main view claims its size before the others grow.
    size = extent * Scale.standard(extent, room).times
    return View.scaled(f"{subject.cam.name}-profile", inversion.draw, extent, room, min(size, room))


@dataclass(frozen=True, eq=False)
class _Inversion:
    subject: DrawnCam
    first: Cam

    @cached_property
    def reach(self) -> float:
        """The radius that holds the cam and every position of the follower."""
        cam, rocker = self.subject.cam, self.subject.rocker
        contact = cam.contact(cam.motion.samples)
        radii = [np.abs(contact.pitch).max() + cam.roller_radius, np.abs(contact.tip).max()]
        radii += [
            plate_radius(cam) if cam.outer_wall else 0,
            rocker.centre_distance if rocker else 0,
        ]
        radii += [np.abs(path.untrimmed).max() for path in cam.cutter_paths]
        if cam.follower.flat and not rocker:
            radii.append(np.hypot(radii[1], face_width(cam) / 2))
        return float(max(radii))

    @cached_property
    def outlines(self) -> list[tuple[Contour, Pen]]:
        cam, tolerance = self.subject.cam, sheet_tolerance(self.subject.cam)
        walls = [(cam.surface, _ACTUAL_PROFILE), (cam.outer_wall, _ACTUAL_PROFILE)]
        walls += [(cam.pitch_curve if cam.roller_radius else None, _CENTRE_PROFILE)]
        walls += [(path, pens.DASHED) for path in cam.cutter_paths if path.depth]
        found = [(wall.contour(tolerance), pen) for wall, pen in walls if wall]
        others = (each for each in self.first.pair if each is not cam)
        found += [(each.outline(tolerance), pens.HIDDEN) for each in others]
        if cam.outer_wall:
            found.append((Contour.circle(plate_radius(cam)), pens.EDGE))
        if cam.bore:
            found.append((bore_contour(cam.bore, cam.keyway), pens.PROFILE))
        return found

    @cached_property
    def ray(self) -> complex:
        """The unit vector that the phases are counted from: to the pivot, or to the tip at rest."""
        if self.subject.rocker:
            return 1
        point = complex(self.subject.cam.solve([0.0]).tip[0])
        return 1j if self.subject.cam.follower.flat else point / abs(point)

    def heading_of(self, cam_angle: float) -> float:
        """Return the ray's angle (radians) once the follower has gone round by `cam_angle`."""
        return cmath.phase(self.ray) - self.subject.cam.rotation.sense * cam_angle

    def draw(self, scale: Scale) -> Canvas:
        subject, cam, times = self.subject, self.subject.cam, scale.times
        canvas = Canvas(subject.style, scale)
        rim = times * self.reach + (0 if subject.rocker else 2)
        canvas.centre_lines(0, rim + 2)
        self._draw_prime_circle(canvas, times)
        if subject.rocker:
            canvas.circle(0, times * subject.rocker.centre_distance, pens.THIN)
        else:
            canvas.circle(0, times * abs(cam.follower.offset), pens.THIN)
        self._draw_positions(canvas, times, rim)
        for contour, pen in self.outlines:
            bold = pen is _ACTUAL_PROFILE and subject.style.is_small
            canvas.outline(contour.transformed(times), pens.PROFILE if bold else pen)
        scheme = FollowerScheme(self.first, times, Look.bold(subject.style))
        scheme.draw_moving(canvas)
        scheme.draw_fixed(canvas)
        core = times * (cam.prime_radius - cam.roller_radius)
        if not cam.bore and core > 2 * scheme.look.pivot_height:
            scheme.draw_pivot(canvas, 0j)
        canvas.label("O", 0j, toward=-1 + 1j, gap=2.5)
        draw_faults(canvas, subject, times)
        outer = self._draw_phases(canvas, rim, scheme)
        self._draw_rotation(canvas, core, outer)
        self._draw_sizes(canvas, scheme)
        # Last of the dimensions, since it has the most places to choose from.
        slants = list(np.angle(cam.solve(np.degrees(self._calm)).pitch))
        canvas.radius(0, times * cam.prime_radius, slants, f"{subject.radius_symbol} = $")
        self._draw_names(canvas, times)
        self._draw_pressure_angle(canvas, times)
        canvas.heading(subject.title("profile"), scale.length_statement(subject.style))
        return canvas

    def _draw_prime_circle(self, canvas: Canvas, times: float) -> None:
        """Draw the prime circle, except where the profile runs on it: it would fill its dashes."""
        cam = self.subject.cam
        for phase in cam.motion.phases:
            ends = cam.contact(cam.motion.at([phase.start, phase.end]))
            if phase.kind is not PhaseKind.DWELL or ends.state.lift[0] > 1e-3 * cam.motion.stroke:
                turned = np.radians(polar_angles(cam, ends, ends.pitch)) * -cam.rotation.sense
                start, end = turned + np.angle(cam.solve([0.0]).pitch[0])
                canvas.arc(0, times * cam.prime_radius, start, end, pens.THIN)

    def _draw_positions(self, canvas: Canvas, times: float, rim: float) -> None:
        subject, cam, at = self.subject, self.subject.cam, self.subject.positions
        count = int((at.state.angle < TURN - 1e-6).sum())
        for number in range(count):
            back, tip = complex(at.turn[number]).conjugate(), complex(times * at.tip[number])
            touched = complex(times * at.surface[number])
            if subject.rocker:
                mark = times * subject.rocker.centre_distance * back
                heel = mark + times * cam.follower.offset * complex(at.normal[number])
                canvas.polyline([mark, heel, tip] if heel != mark else [mark, tip])
                canvas.dot(mark, 0.6)
                text = f"A_{{{number}}}"
            else:
                foot, up = times * cam.follower.offset * back, 1j * cam.follower.side * back
                mark = foot + up * math.sqrt(rim**2 - abs(foot) ** 2)
                canvas.line(foot, mark)
                text = str(number)
                if cam.follower.flat:
                    half = times * face_width(cam) / 2 * back
                    canvas.line(tip - half, tip + half)
            canvas.circle(tip, times * cam.roller_radius)
            canvas.dot(touched if cam.follower.flat else tip, 0.6)
            canvas.label(text, mark, toward=mark, gap=1.5, optional=number > 0)
            if subject.rocker and not cam.follower.flat and self._is_named(number):
                canvas.label(f"B_{{{number}}}", tip, toward=tip, gap=1.5, optional=True)

    def _is_named(self, number: int) -> bool:
        """Return whether a position is named.

        Among the rollers' circles there is room only for the phases' ends and the control position.
        """
        angle = self.subject.positions.state.angle[number]
        bounds = any(abs(angle - phase.start) < 1e-6 for phase in self.subject.cam.motion.phases)
        return bounds or number == self.subject.control

    def _draw_phases(self, canvas: Canvas, rim: float, scheme: FollowerScheme) -> float:
        """Dimension the phases' angles on a circle outside the numbers, and return its radius."""
        subject, style = self.subject, canvas.style
        radius, phases = rim + 4.2 * style.text_height, subject.cam.motion.phases
        if not subject.rocker:  # past the guide, which would hide the arrows
            radius = max(radius, abs(scheme.guide) + 0.75 * scheme.look.block_length)
        for phase in phases:
            start, end = self.heading_of(phase.start), self.heading_of(phase.end)
            canvas.line(0, cmath.rect(radius + 2, start))
            if text := subject.phase_text(phase, radius * abs(end - start)):
                canvas.angle(0, radius, start, end, text)
        return radius

    @cached_property
    def _calm(self) -> list[float]:
        """The cam angles for dimensions and names: in the longest dwell, where fewest lines are."""
        phases = self.subject.cam.motion.phases
        phase = max(
            phases, key=lambda p: (p.end - p.start) * (4 if p.kind is PhaseKind.DWELL else 1)
        )
        shares = (0.42, 0.58, 0.3, 0.7, 0.18, 0.82)
        return [phase.start + share * (phase.end - phase.start) for share in shares]

    def _draw_rotation(self, canvas: Canvas, core: float, outer: float) -> None:
        """The cam's own turn, and outside it that of the inversion, in a corner of the view."""
        sense, height = self.subject.cam.rotation.sense, canvas.style.text_height
        far = outer + 3.4 * height
        arrows = [("−ω", far, math.pi / 4, -sense * min(4 * height / far, 0.3))]
        hole = (self.subject.cam.bore or 0) * canvas.scale.times * 0.7
        if core - hole > 7 * height:
            middle = (
                cmath.phase(self.subject.cam.solve(np.degrees(self._calm[0])).pitch[0]) + math.pi
            )
            radius = (core + hole) / 2 + height
            arrows.append(("ω", radius, middle, sense * min(3.5 * height / radius, 0.6)))
        else:
            arrows.append(("ω", far, 3 * math.pi / 4, -arrows[0][3]))
        for text, radius, middle, half in arrows:
            canvas.arc_arrow(0, radius, middle - half, middle + half)
            canvas.label(text, cmath.rect(radius, middle), toward=cmath.rect(1, middle))

    def _draw_sizes(self, canvas: Canvas, scheme: FollowerScheme) -> None:
        subject, cam, times = self.subject, self.subject.cam, scheme.times
        clear = cam.solve(np.degrees(self._calm))
        angles = list(np.angle(clear.pitch))
        tip, gap = scheme.tips[0 if cam.follower.side > 0 else 1], 2.6 * canvas.style.text_height
        if cam.roller_radius:
            # The rollers of the next positions crowd one side of this one.
            away = cmath.phase(tip) + cam.rotation.sense * np.array([0.9, 1.3, 0.5, -0.6, -1.0])
            text = f"{subject.symbols.roller_radius} = $"
            canvas.radius(tip, times * cam.roller_radius, list(away), text)
        if cam.bore:
            canvas.diameter(0, times * cam.bore / 2, [angles[0] + turn for turn in (1.2, 2, 0.7)])
        if cam.outer_wall:
            canvas.radius(0, times * plate_radius(cam), angles[::-1])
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

    def _draw_names(self, canvas: Canvas, times: float) -> None:
        """Name the curves on leaders, which say which of two close curves is meant."""
        subject, cam = self.subject, self.subject.cam
        clear = cam.solve(np.append(np.degrees(self._calm), np.arange(7, 360, 30)))
        named = [("centre_profile", 0.0), ("actual_profile", cam.roller_radius)]
        named = named if cam.roller_radius else []
        named += [("cutter_path", path.depth) for path in cam.cutter_paths[:1] if path.depth]
        for first, (name, depth) in enumerate(named, start=1):
            spots = times * (clear.pitch - depth * clear.normal)[first:]
            canvas.label(subject.say(name), spots, toward=spots[0], leader=True)

    def _draw_pressure_angle(self, canvas: Canvas, times: float) -> None:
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
        start = cmath.phase(heading)
        text = f"{PRESSURE_ANGLE}_{{{number}}}"
        canvas.angle(tip, length, start, start + cmath.phase(normal / heading), text)
