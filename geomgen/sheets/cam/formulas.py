"""The cam's formulas, worked at the control position. k is 1 if it turns counter-clockwise."""

from __future__ import annotations

import math
from string import Template

import numpy as np

from geomgen.cams.cam import Closure
from geomgen.cams.followers import Rocker, Translating
from geomgen.cams.loads import HERTZ, Forces
from geomgen.cams.motion import State
from geomgen.cams.sizing import ROLLER_OF_CURVATURE, ROLLER_OF_PRIME_RADIUS, usual_roller
from geomgen.drafting.formulas import Formula, bracketed
from geomgen.sheets.cam.subject import Subject


class _Working:
    """Formulas whose `$names` are shown once as symbols and once as numbers."""

    def __init__(self, subject: Subject) -> None:
        self.subject = subject
        self.formulas: list[Formula] = []
        self._symbols: dict[str, str] = {}
        self._numbers: dict[str, str] = {}

    def given(self, name: str, symbol: str, value: float, unit: str = "") -> None:
        text = bracketed(self.subject.style, round(float(value), 9), 5)
        self._symbols[name], self._numbers[name] = symbol, text + ("°" if unit == "°" else "")

    def constant(self, name: str, value: float) -> None:
        self.given(name, self.subject.style.figure(value), value)

    def find(self, name: str, symbol: str, formula: str, value: float, unit: str) -> None:
        """`name` names the caption, and stands for the result in later formulas."""
        subject, template = self.subject, Template(formula)
        symbols = self._symbols | {"atan": subject.say("atan")}
        numbers = self._numbers | {"atan": subject.say("atan")}
        self.formulas.append(
            Formula(
                subject.say(f"formula_{name}", number=subject.control),
                f"{symbol} = {template.substitute(symbols)}",
                template.substitute(numbers),
                subject.style.quantity(round(float(value), 9), unit, 5),
            )
        )
        self.given(name, symbol, value, unit)


def worked_formulas(subject: Subject) -> list[Formula]:
    cam, work = subject.cam, _Working(subject)
    state = State(*(values[[subject.control]] for values in subject.positions.state))
    symbol, follower = subject.lift_symbol, cam.follower
    work.given("s", symbol, subject.shown_lift(state.lift)[0], subject.motion_units[0])
    work.given("v", f"{symbol}′", state.velocity[0])
    work.given("a", f"{symbol}″", state.acceleration[0])
    work.given("r0", "r_{0}", cam.prime_radius)
    work.given("e", "e", follower.offset)
    work.given("k", "k", cam.rotation.sense)
    work.given("roller", subject.say("symbol_roller"), cam.roller_radius)
    if isinstance(follower, Rocker):
        work.given("l", "l", follower.arm)
        work.given("l0", "l_{0}", follower.centre_distance)
    if follower.flat:
        _flat(work, state)
    else:
        _pointed(work, state)
    if (forces := Forces.of(cam)) is not None:
        _forces(work, forces, state)
    return work.formulas


def _pointed(work: _Working, state: State) -> None:
    """H and U are the parts of the tip's velocity over the cam, across its path and along it."""
    cam = work.subject.cam
    follower, at = cam.follower, cam.contact(state)
    pressure, radius = at.pressure_angle[0], abs(at.pitch[0])
    if isinstance(follower, Rocker):
        rest = math.degrees(follower.rest_angle)
        work.find("rest_angle", "ψ_{0}", "arccos(($l0² + $l² − $r0²)/(2·$l0·$l))", rest, "°")
        turned = "($rest_angle + $s)"
        across = follower.centre_distance * math.sin(follower.rest_angle + state.lift[0])
        work.find("across", "H", f"$l0·sin{turned}", across, "mm")
        along, pitch = f"$l·$v + $k·($l − $l0·cos{turned})", f"√($l0² + $l² − 2·$l0·$l·cos{turned})"
        bend = "$along·$l·$v·(1 + $k·$v) − $across·$l·$a"
    else:
        assert isinstance(follower, Translating)
        across = follower.rest_height + state.lift[0]
        work.find("across", "H", "√($r0² − $e²) + $s", across, "mm")
        along, pitch, bend = "$v − $k·$e", "√($across² + $e²)", "$along·$v − $across·$a"
    work.find("along", "U", along, across * math.tan(math.radians(pressure)), "mm")
    work.find("pressure", "θ", "$atan($along/$across)", pressure, "°")
    work.find("pitch", "r", pitch, radius, "mm")
    speed = "$across² + $along²"
    work.find("rho", "ρ", f"√(({speed})³)/({speed} + {bend})", at.curvature_radius[0], "mm")
    if cam.roller_radius and cam.closure is Closure.SPRING and not cam.corners:
        work.given("least", "ρ_{min}", cam.min_convex_radius.value)
        work.constant("first", ROLLER_OF_PRIME_RADIUS)
        work.constant("second", ROLLER_OF_CURVATURE)
        symbol = f"[{work.subject.say('symbol_roller')}]"
        work.find("usual", symbol, "min($first·$r0; $second·$least)", usual_roller(cam), "mm")


def _flat(work: _Working, state: State) -> None:
    cam = work.subject.cam
    at = cam.contact(state)
    rho, place = at.curvature_radius[0], cam.along_face(at)[0]
    if isinstance(cam.follower, Rocker):
        rest = math.degrees(cam.follower.rest_angle)
        work.find("rest_angle", "ψ_{0}", "arcsin(($r0 − $e)/$l0)", rest, "°")
        turned, rate = "($rest_angle + $s)", "(1 + $k·$v)"
        work.find("place", "t", f"$l0·cos{turned}/{rate}", place, "mm")
        curved = f"sin{turned}·(1 + 2·$k·$v)/{rate}² + cos{turned}·$a/{rate}³"
        work.find("rho", "ρ", f"$e + $l0·({curved})", rho, "mm")
    else:
        work.find("place", "t", "$k·$v − $e", place, "mm")
        work.find("surface", "R", "√(($r0 + $s)² + $v²)", abs(at.surface[0]), "mm")
        work.find("rho", "ρ", "$r0 + $s + $a", rho, "mm")


def _forces(work: _Working, forces: Forces, state: State) -> None:
    subject, cam, loads = work.subject, work.subject.cam, forces.loads
    force = float(forces.force(state)[0])
    work.given("n", "n", forces.speed)
    work.given("m", "m", forces.reduced_mass)
    work.find("rate", "ω", "π·$n/30", forces.angular_velocity, "rad/s")
    inertia = "$m·$l·$a·$rate²/1000" if subject.rocker else "$m·$a·$rate²/1000"
    work.find(
        "inertia", subject.say("symbol_inertia"), inertia, forces.inertia_force(state)[0], "N"
    )
    if force < 0 and cam.closure is not Closure.GROOVE:
        return  # this cam is not the one that bears
    work.given("load", "F", loads.load)
    work.given("preload", "F_{0}", forces.preload)
    work.given("c", "c", loads.spring_rate)
    work.given("travel", "s", cam.follower.lever * state.lift[0])
    total = "$inertia + $load" + " + $preload + $c·$travel" * (cam.closure is Closure.SPRING)
    if cam.follower.flat:
        total = f"({total})·$l/$place" if subject.rocker else total
    else:
        total = f"({total})/cos($pressure)"
    work.find("force", "Q", total, force, "N")
    stress = forces.stress(state)[0]
    if loads.width is not None and force > 0 and np.isfinite(stress):
        work.given("modulus", "E", loads.modulus)
        work.given("b", "b", loads.width)
        work.constant("hertz", HERTZ)
        bends = "/$rho" if cam.follower.flat else "·(1/$roller + 1/($rho − $roller))"
        work.find("stress", "σ_{H}", f"$hertz·√($force·$modulus/$b{bends})", stress, "MPa")
