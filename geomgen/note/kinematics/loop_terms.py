"""The terms of vector loops and of their derivatives, with their values in one position.

A prime is a derivative by the crank's turn φ. A link's ratio is its ω over the crank's, so with a
clockwise crank the derivative of its angle is that ratio with the other sign.
"""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass, field
from itertools import product

from geomgen.document.expr import Symbol
from geomgen.document.markup import indexed
from geomgen.document.parsing import degrees
from geomgen.geometry.plane import cross, dot
from geomgen.linkages.links import DRIVER, GROUND
from geomgen.linkages.motion import Motion
from geomgen.notation.symbols import link_angle, two_links
from geomgen.note.kinematics.loops import Direction, Leg, Loop, Term, X, Y, right_angles
from geomgen.note.kinematics.writer import Writer, tidy
from geomgen.sheets.kinematics.construction import Node

PRIMES = ("", "′", "″")


@dataclass
class Closure:
    """A loop's vectors by their sides, and its terms and those of its two derivatives."""

    vectors: list[tuple[str, int]] = field(default_factory=list)
    orders: tuple[list[Term], ...] = field(default_factory=lambda: ([], [], []))
    slides: list[list[str]] = field(default_factory=list)  # each one's travel and its derivatives
    angles: dict[int, str] = field(default_factory=dict)  # by the links that they turn with


class LoopTerms:
    """Makes terms, and keeps in `values` the symbol that each name in them stands for."""

    def __init__(self, writer: Writer, motion: Motion) -> None:
        self.writer, self.linkage, self.motion = writer, writer.linkage, motion
        self.values: dict[str, Symbol] = {}
        self._names: dict[tuple[str, bool], str] = {}

    def name(self, symbol: Symbol) -> str:
        name = self._names.setdefault((symbol.markup, symbol.is_vector), f"q{len(self._names)}")
        self.values[name] = symbol
        return name

    def coordinates(self, point: str) -> list[Symbol]:
        """Return a point's x and y, then their first and their second derivatives."""
        track, symbol = self.motion.tracks[point], self.writer.construction.symbol
        orders = track.position, self.linkage.direction * track.first, track.second
        return [
            self.writer.means(
                Symbol(symbol(axis + PRIMES[order], Node(point)), tidy(part / 1000), "m"),
                f"coordinate{order}",
                point=indexed(point),
            )
            for order, value in enumerate(orders)
            for axis, part in (("x", value[0].real), ("y", value[0].imag))
        ]

    def rotation(self, link: int) -> list[Symbol]:
        """Return a link's angle, its ratio, and that ratio's derivative."""
        frame, ratio = self.motion.frames[link], self.writer.names.link_ratio(link)
        angles = self.motion.crank_angles if link == DRIVER else self.motion.link_angles[link]
        symbols = (
            degrees(tidy(angles[0]), link_angle(link)),
            Symbol(ratio, tidy(frame.first[0])),
            Symbol(ratio.replace("_", "′_"), tidy(self.linkage.direction * frame.second[0])),
        )
        return [self.writer.means(own, f"rotation{n}", link=link) for n, own in enumerate(symbols)]

    def closure(self, loop: Loop) -> Closure:
        made = Closure()
        if loop.start != loop.end or not loop.legs[2:]:
            self._point(made, loop.start, 1)
            self._point(made, loop.end, -1)
        for leg in loop.legs:
            (self._slide if leg.pair else self._bar)(made, leg)
        return made

    def _point(self, made: Closure, point: str, side: int) -> None:
        markup = self.writer.construction.symbol("r", Node(point))
        radius = Symbol(markup, self._place(point), "m", is_vector=True)
        self.writer.means(radius, "radius_vector", point=indexed(point))
        made.vectors.append((self.name(radius), side))
        places = zip(self.coordinates(point), product(range(3), (X, Y)), strict=True)
        for symbol, (order, axis) in places:
            if not (order and point in self.linkage.ground):
                made.orders[order].append(Term((self.name(symbol),), axis, side))

    def _bar(self, made: Closure, leg: Leg) -> None:
        length = self.writer.length(leg.start, leg.end, self.motion)
        if not length.value:
            return
        link = self.linkage.links[leg.link]
        start, end = sorted(leg[:2], key=[*link.named, link.centre_name].index)
        side, arm = 1 if start == leg.start else -1, self._place(end) - self._place(start)
        index = length.markup.removeprefix("l")
        direction = self._direction(leg.link, arm, f"φ{index}", indexed(start) + indexed(end))
        self.writer.stated([vector := Symbol(length.markup, arm, "m", is_vector=True)])
        made.vectors.append((self.name(vector), side))
        self._add(made, [self.name(length)], leg.link, direction, side)

    def _slide(self, made: Closure, leg: Leg) -> None:
        """Add the way along a guide from its point to the slider's, and the constant way across."""
        assert leg.pair is not None
        writer, (guide, slider) = self.writer, leg.pair.links
        side = 1 if leg.link == guide else -1
        start, end = leg[:2] if side > 0 else leg[1::-1]
        axis, arm = (
            complex(self.motion.frames[slider].axis[0]),
            self._place(end) - self._place(start),
        )
        index, travel = two_links(slider, guide), self.motion.travel(slider)
        facts = {"link": str(slider), "start": indexed(start), "end": indexed(end)}
        rates = self.linkage.direction * travel.first[0] / 1000, travel.second[0] / 1000
        sizes = [
            writer.means(Symbol(f"s{PRIMES[n]}_{{{index}}}", tidy(own), "m"), f"travel{n}", **facts)
            for n, own in enumerate((dot(arm, axis), *rates))
        ]
        angle = f"α_{{{slider}}}"
        direction = self._direction(slider, axis, angle, "")
        made.slides.append(list(map(self.name, sizes)))
        parts = [(sizes, axis, direction)]
        if across := tidy(cross(axis, arm)):
            offset = writer.means(Symbol(f"e_{{{index}}}", abs(across), "m"), "offset", **facts)
            quarters = 1 if across > 0 else -1
            parts.append(([offset], 1j * quarters * axis, direction.turned(quarters)))
        for own, unit, along in parts:
            vector = Symbol(own[0].markup, own[0].value * unit, "m", is_vector=True)
            writer.stated([vector])
            made.vectors.append((self.name(vector), side))
            self._add(made, list(map(self.name, own)), slider, along, side)

    def _direction(self, link: int, arm: complex, markup: str, letters: str) -> Direction:
        """Return a direction that is fixed in a link: by the link's angle if it is square to it."""
        writer, carrier = self.writer, self.writer.turns_with[link]
        turn = arm / complex(self.motion.frames[carrier].axis[0])
        own = None if carrier == GROUND else self.rotation(carrier)[0]
        if (quarters := right_angles(turn)) is not None:
            return Direction(self.name(own) if own else "", quarters)
        more = math.degrees(cmath.phase(turn))
        sum_ = ""
        if own:
            sum_ = f", {own.markup} {'−' if more < 0 else '+'} {writer.style.figure(abs(more))}°"
        angle = degrees(more + (own.value if own else 0), markup)
        if (slide := self.linkage.links[link].slides) and not (own or letters):
            angle = degrees(slide.angle if slide.on == GROUND else more, markup)
        meaning = "direction" if letters else "guide_angle"
        return Direction(self.name(writer.means(angle, meaning, of=letters, link=link, sum=sum_)))

    def _add(self, made: Closure, sizes: list[str], link: int, along: Direction, side: int) -> None:
        """Add a vector and its derivatives. `sizes` has its size's too, unless that is constant."""
        for terms, size in zip(made.orders, sizes, strict=False):
            terms.append(Term((size,), along, side))
        if (link := self.writer.turns_with[link]) == GROUND:
            return
        made.angles[link] = along.angle
        _, first, second = made.orders
        across, size = along.turned(self.linkage.direction), sizes[0]
        rates = [] if link == DRIVER else list(map(self.name, self.rotation(link)[1:]))
        first.append(Term((size, *rates[:1]), across, side))
        second += [Term(("2", rate, *rates[:1]), across, side) for rate in sizes[1:2]]
        second += [Term((size, rate), across, side) for rate in rates[1:]]
        second.append(Term((size, *(f"{own} ** 2" for own in rates[:1])), along.turned(2), side))

    def _place(self, point: str) -> complex:
        return complex(self.motion.tracks[point].position[0]) / 1000
