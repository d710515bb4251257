"""The cam's profile and the forces on it, worked at one position."""

from __future__ import annotations

import math

import numpy as np

from geomgen.cams.cam import Closure
from geomgen.cams.followers import Rocker, Translating
from geomgen.cams.forces import HERTZ, Forces
from geomgen.cams.motion import State
from geomgen.cams.positions import polar_angles
from geomgen.document.blocks import Definition
from geomgen.document.chapter import Chapter
from geomgen.document.expr import Symbol
from geomgen.geometry.plane import Points
from geomgen.notation.symbols import FACE_PLACE, PRESSURE_ANGLE
from geomgen.sheets.cam.subject import DrawnCam


class PositionWorking:
    """The formulas at one state of the follower, whose motion the chapter already knows."""

    def __init__(self, chapter: Chapter, subject: DrawnCam, state: State) -> None:
        self.chapter, self.subject, self.cam, self.state = chapter, subject, subject.cam, state
        self.at = self.cam.contact(state)

    def profile(self) -> None:
        if self.cam.follower.flat:
            self._flat()
        else:
            self._pointed()

    def _find(self, name: str, formula: str, result: float, unit: str, symbol: str = "") -> None:
        self.chapter.equation(f"formula_{name}", formula, result=result, unit=unit, symbol=symbol)

    def _polar(self, symbol: str, formula: str, points: Points) -> None:
        """Add a polar angle. Its formula needs the follower lowest and at rest at φ = 0."""
        first = self.cam.motion.at([0.0])
        holds = abs(first.lift[0]) < 1e-9 and (symbol == "α" or abs(first.velocity[0]) < 1e-9)
        angle = polar_angles(self.cam, self.at, points)[0]
        self._find("polar", f"{symbol} = {formula}" if holds else symbol, angle, "°")

    def _pointed(self) -> None:
        """Add the formulas for a roller or pointed follower.

        H and U are the parts of the tip's velocity over the cam, across its path and along.
        """
        cam, at, find = self.cam, self.at, self._find
        follower, lift, pressure = cam.follower, self.state.lift[0], at.pressure_angle[0]
        if isinstance(follower, Rocker):
            across = follower.centre_distance * math.sin(follower.rest_angle + lift)
            find("across", "H = l_0 * sin(ψ_0 + s)", across, "mm")
            along = "l * v + k * (l - l_0 * cos(ψ_0 + s))"
            pitch = "l_0 ** 2 + l ** 2 - 2 * l_0 * l * cos(ψ_0 + s)"
            bend = "U * l * v * (1 + k * v) - H * l * a"
        else:
            assert isinstance(follower, Translating)
            across = follower.rest_height + lift
            find("across", "H = sqrt(r_0 ** 2 - e ** 2) + s", across, "mm")
            along, pitch, bend = "v - k * e", "H ** 2 + e ** 2", "U * v - H * a"
        find("along", f"U = {along}", across * math.tan(math.radians(pressure)), "mm")
        find("pressure", "pressure = arctan(U / H)", pressure, "°", PRESSURE_ANGLE)
        find("pitch", f"r = sqrt({pitch})", abs(at.pitch[0]), "mm")
        turned = "φ"
        if isinstance(follower, Rocker):
            at_centre = "arccos((l_0 ** 2 + {0} ** 2 - l ** 2) / (2 * l_0 * {0}))".format
            turned += f" - k * ({at_centre('r')} - {at_centre('r_0')})"
        elif follower.offset:
            turned += " - k * (arcsin(e / r_0) - arcsin(e / r))"
        self._polar("α", turned, at.pitch)
        radius = f"ρ = sqrt((H ** 2 + U ** 2) ** 3) / (H ** 2 + U ** 2 + {bend})"
        find("rho", radius, at.curvature_radius[0], "mm")

    def _flat(self) -> None:
        follower, find = self.cam.follower, self._find
        radius, place = self.at.curvature_radius[0], self.cam.along_face(self.at)[0]
        if isinstance(follower, Rocker):
            find("place", "place = l_0 * cos(ψ_0 + s) / (1 + k * v)", place, "mm", FACE_PLACE)
            first = "sin(ψ_0 + s) * (1 + 2 * k * v) / (1 + k * v) ** 2"
            second = "cos(ψ_0 + s) * a / (1 + k * v) ** 3"
            find("rho", f"ρ = e + l_0 * ({first} + {second})", radius, "mm")
        else:
            find("place", "place = k * v - e", place, "mm", FACE_PLACE)
            find("surface", "R = sqrt((r_0 + s) ** 2 + v ** 2)", abs(self.at.surface[0]), "mm")
            self._polar("β", "φ + arctan(v / (r_0 + s))", self.at.surface)
            find("rho", "ρ = r_0 + s + a", radius, "mm")

    def forces(self, forces: Forces) -> None:
        """Add the contact force and stress. The motion at this position is given in a table."""
        cam, state, loads, find = self.cam, self.state, forces.loads, self._find
        force, rocker = float(forces.force(state)[0]), self.subject.rocker
        self._give_position()
        find("rate", "ω = pi * n / 30", forces.angular_velocity, "rad/s")
        inertia = f"inertia = m * {'l * a' if rocker else 'a'} * ω ** 2 / 1000"
        symbol = self.subject.symbols.inertia_force
        find("inertia", inertia, forces.inertia_force(state)[0], "N", symbol)
        if force < 0 and cam.closure is not Closure.GROOVE:
            return  # this cam is not the one that bears
        total = "inertia + F"
        if cam.closure is Closure.SPRING:
            self.chapter.given(lift=Symbol("ψ", state.lift[0], "rad"))
            total += f" + F_0 + c * {'l * lift' if rocker else 's'}"
        if not cam.follower.flat:
            total = f"({total}) / cos(pressure)"
        elif rocker:
            total = f"({total}) * l / place"
        find("force", f"Q = {total}", force, "N")
        stress = forces.stress(state)[0]
        if loads.width is not None and force > 0 and np.isfinite(stress):
            bends = "/ ρ" if cam.follower.flat else "* (1 / roller + 1 / (ρ - roller))"
            find("stress", f"σ_H = {HERTZ} * sqrt(Q * E / b {bends})", stress, "MPa")

    def _give_position(self) -> None:
        subject, state, at, say = self.subject, self.state, self.at, self.chapter.say
        letter, units = subject.lift_symbol, subject.motion_units
        lift = "swing_chart" if subject.rocker else "lift_chart"
        values = {
            "φ": ("angle_is", "φ", math.degrees(state.angle[0]), "°"),
            "s": (lift, letter, subject.shown_lift(state.lift)[0], units[0]),
            "a": ("acceleration_chart", f"{letter}″", state.acceleration[0], units[2]),
            "ρ": ("formula_rho", "ρ", at.curvature_radius[0], "mm"),
        }
        if not self.cam.follower.flat:
            values["pressure"] = "pressure_angle", PRESSURE_ANGLE, at.pressure_angle[0], "°"
        elif subject.rocker:
            values["place"] = "formula_place", FACE_PLACE, self.cam.along_face(at)[0], "mm"
        data = {
            name: Definition(
                say(caption)[0].upper() + say(caption)[1:], Symbol(markup, float(value), unit)
            )
            for name, (caption, markup, value, unit) in values.items()
        }
        self.chapter.data("cam-governing", say("table_governing"), **data)
