"""The cam's formulas, worked at the control position. k is 1 if it turns counter-clockwise."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from geomgen.cams.cam import Closure
from geomgen.cams.followers import Rocker, Translating
from geomgen.cams.forces import HERTZ, Forces
from geomgen.cams.motion import State
from geomgen.cams.sizing import ROLLER_OF_CURVATURE, ROLLER_OF_PRIME_RADIUS, usual_roller
from geomgen.document.blocks import Motion
from geomgen.document.chapter import Chapter
from geomgen.document.expr import Symbol
from geomgen.notation.symbols import FACE_PLACE, PRESSURE_ANGLE
from geomgen.note.cam import tables
from geomgen.sheets.cam.animation import cam_animation
from geomgen.sheets.cam.subject import DrawnCam


def cam_chapter(subject: DrawnCam, results: Mapping[str, Any]) -> Chapter:
    chapter, animation = Chapter("cam", subject.style, digits=5, decimals=9), cam_animation(subject)
    chapter.add(Motion(animation.name, animation.title, animation))
    _Working(chapter, subject).work()
    chapter.add(
        tables.sizes_table(subject, results),
        tables.phases_table(subject),
        tables.motion_table(subject),
        *map(tables.polar_table, subject.pair),
        *map(tables.coordinates_table, subject.pair),
    )
    return chapter


class _Working:
    def __init__(self, chapter: Chapter, subject: DrawnCam) -> None:
        self.chapter, self.subject, self.cam = chapter, subject, subject.cam
        self.state = State(*(values[[subject.control]] for values in subject.positions.state))
        self.at = self.cam.contact(self.state)

    def work(self) -> None:
        subject, state, follower = self.subject, self.state, self.cam.follower
        letter = subject.lift_symbol
        self.chapter.given(
            s=Symbol(letter, subject.shown_lift(state.lift)[0], subject.motion_units[0]),
            v=Symbol(f"{letter}′", state.velocity[0]),
            a=Symbol(f"{letter}″", state.acceleration[0]),
            r_0=follower.prime_radius,
            e=follower.offset,
            k=self.cam.rotation.sense,
            roller=Symbol(subject.symbols.roller_radius, follower.roller_radius),
        )
        if isinstance(follower, Rocker):
            self.chapter.given(l=follower.arm, l_0=follower.centre_distance)
        if follower.flat:
            self._flat()
        else:
            self._pointed()
        if (forces := Forces.of(self.cam)) is not None:
            self._forces(forces)

    def _find(self, name: str, formula: str, result: float, unit: str, symbol: str = "") -> None:
        title = self.subject.say(f"formula_{name}", number=self.subject.control)
        self.chapter.equation(name, formula, result=result, unit=unit, symbol=symbol, title=title)

    def _pointed(self) -> None:
        """Add the formulas for a roller or pointed follower.

        H and U are the parts of the tip's velocity over the cam, across its path and along.
        """
        cam, at, find = self.cam, self.at, self._find
        follower, lift, pressure = cam.follower, self.state.lift[0], at.pressure_angle[0]
        if isinstance(follower, Rocker):
            rest = "ψ_0 = arccos((l_0 ** 2 + l ** 2 - r_0 ** 2) / (2 * l_0 * l))"
            find("rest_angle", rest, math.degrees(follower.rest_angle), "°")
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
        radius = f"ρ = sqrt((H ** 2 + U ** 2) ** 3) / (H ** 2 + U ** 2 + {bend})"
        find("rho", radius, at.curvature_radius[0], "mm")
        if cam.roller_radius and cam.closure is Closure.SPRING and not cam.corners:
            self.chapter.given(ρ_min=cam.min_convex_radius.value)
            usual = f"usual = min({ROLLER_OF_PRIME_RADIUS} * r_0, {ROLLER_OF_CURVATURE} * ρ_min)"
            find("usual", usual, usual_roller(cam), "mm", f"[{self.subject.symbols.roller_radius}]")

    def _flat(self) -> None:
        follower, find = self.cam.follower, self._find
        radius, place = self.at.curvature_radius[0], self.cam.along_face(self.at)[0]
        if isinstance(follower, Rocker):
            find(
                "rest_angle",
                "ψ_0 = arcsin((r_0 - e) / l_0)",
                math.degrees(follower.rest_angle),
                "°",
            )
            find("place", "place = l_0 * cos(ψ_0 + s) / (1 + k * v)", place, "mm", FACE_PLACE)
            first = "sin(ψ_0 + s) * (1 + 2 * k * v) / (1 + k * v) ** 2"
            second = "cos(ψ_0 + s) * a / (1 + k * v) ** 3"
            find("rho", f"ρ = e + l_0 * ({first} + {second})", radius, "mm")
        else:
            find("place", "place = k * v - e", place, "mm", FACE_PLACE)
            find("surface", "R = sqrt((r_0 + s) ** 2 + v ** 2)", abs(self.at.surface[0]), "mm")
            find("rho", "ρ = r_0 + s + a", radius, "mm")

    def _forces(self, forces: Forces) -> None:
        cam, state, loads, find = self.cam, self.state, forces.loads, self._find
        force, rocker = float(forces.force(state)[0]), self.subject.rocker
        self.chapter.given(n=forces.speed, m=forces.reduced_mass, F=loads.load, F_0=forces.preload)
        find("rate", "ω = pi * n / 30", forces.angular_velocity, "rad/s")
        inertia = f"inertia = m * {'l * a' if rocker else 'a'} * ω ** 2 / 1000"
        symbol = self.subject.symbols.inertia_force
        find("inertia", inertia, forces.inertia_force(state)[0], "N", symbol)
        if force < 0 and cam.closure is not Closure.GROOVE:
            return  # this cam is not the one that bears
        self.chapter.given(
            c=loads.spring_rate, travel=Symbol("s", cam.follower.lever * state.lift[0])
        )
        total = "inertia + F" + " + F_0 + c * travel" * (cam.closure is Closure.SPRING)
        if not cam.follower.flat:
            total = f"({total}) / cos(pressure)"
        elif rocker:
            total = f"({total}) * l / place"
        find("force", f"Q = {total}", force, "N")
        stress = forces.stress(state)[0]
        if loads.width is not None and force > 0 and np.isfinite(stress):
            self.chapter.given(E=loads.modulus, b=loads.width)
            bends = "/ ρ" if cam.follower.flat else "* (1 / roller + 1 / (ρ - roller))"
            find("stress", f"σ_H = {HERTZ} * sqrt(Q * E / b {bends})", stress, "MPa")
