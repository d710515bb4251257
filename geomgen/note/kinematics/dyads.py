"""The formulas that solve a dyad's loop: for its two coordinates, and for their derivatives."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence

from geomgen.document.expr import Symbol, evaluate
from geomgen.document.parsing import degrees, parse
from geomgen.note.kinematics.loop_terms import LoopTerms
from geomgen.note.kinematics.loops import Direction, Term, X, Y, projected
from geomgen.note.kinematics.writer import tidy

_STEEP = 0.9  # a greater cosine tells its angle poorly
_WHOLE_TURNS = ("", " + deg(360)", " - deg(360)")


class DyadSolution:
    """Adds formulas under one title. Its `terms` all stand left of "= 0"."""

    def __init__(self, maker: LoopTerms, title: str, terms: Sequence[Term]) -> None:
        self.maker, self.title, self.terms, self.values = maker, title, terms, maker.values

    def linear(self, unknowns: Sequence[str]) -> None:
        """Find each unknown by projecting the loop on an axis that is square to the other's term.

        A slide that comes second is projected on its own guide.
        """
        for name, other in (unknowns, unknowns[::-1]):
            own = [term.without(name) for term in self.terms if name in term.factors]
            axis = next(term for term in self.terms if other in term.factors).direction.turned(1)
            if name == unknowns[1] and not own[0].factors:
                axis = own[0].direction
            sign = -1 if projected(own, axis).startswith("-") else 1
            rest = [term for term in self.terms if name not in term.factors]
            above, below = projected(rest, axis, -sign), projected(own, axis, sign)
            self._add(name, above if below == "1" or above == "0" else f"({above}) / ({below})")

    def place(self, angles: Sequence[str], slides: Sequence[str], index: str) -> None:
        """Find the two coordinates. Of two roots, the assembly's is the one that is written."""
        if not angles:
            self.linear(slides)
            return
        turning = [term for term in self.terms if term.direction.angle in angles]
        known = [t for t in self.terms if t not in turning and t.factors[0] not in slides]
        if slides:
            self._slide(slides[0], turning, known)
        else:
            self._triangle(turning, known, index)
        own = [term for term in turning if term.direction.angle == angles[-1]]
        rest = [term for term in self.terms if term not in own]
        axis, size = Direction("", own[0].direction.quarters), own[0].factors[0]
        along, across = (f"({projected(rest, axis.turned(n), -1)})" for n in (0, 1))
        if own[1:]:  # an offset slot
            offset = own[1].factors[0]
            plus, minus = "+-" if own[1].direction == own[0].direction.turned(1) else "-+"
            along, across = (
                f"({size} * {along} {plus} {offset} * {across})",
                f"({size} * {across} {minus} {offset} * {along})",
            )
            size = f"({size} ** 2 + {offset} ** 2)"
        self._angle(angles[-1], f"{along} / {size}", f"{across} / {size}")

    def _slide(self, name: str, turning: Sequence[Term], known: Sequence[Term]) -> None:
        (term,) = (own for own in self.terms if own.factors == (name,))
        if term in turning:
            squares = " + ".join(f"({projected(known, axis)}) ** 2" for axis in (X, Y))
            squares += "".join(f" - {own.factors[0]} ** 2" for own in turning if own != term)
            self._add(name, f"sqrt({squares})", f"-sqrt({squares})")
            return
        across = projected(known, term.direction.turned(1))
        root = f"sqrt({turning[0].factors[0]} ** 2 - ({across}) ** 2)"
        self._add(name, *(f"{projected(known, term.direction, -1)} {sign} {root}" for sign in "+-"))

    def _triangle(self, bars: Sequence[Term], known: Sequence[Term], index: str) -> None:
        """Find the line between the outer hinges, and the first bar's angle from that line."""
        first, second = (bar.factors[0] for bar in bars)
        axis = Direction("", bars[0].direction.quarters)
        x, y = (f"({projected(known, axis.turned(n), -1)})" for n in (0, 1))
        base = complex(self._value(x), self._value(y))
        size = self.maker.name(Symbol(f"d_{{{index}}}", abs(base), "m"))
        slope = self.maker.name(degrees(tidy(math.degrees(cmath.phase(base))), f"β_{{{index}}}"))
        self._add(size, f"sqrt({x} ** 2 + {y} ** 2)")
        self._angle(slope, f"{x} / {size}", f"{y} / {size}")
        corner = f"arccos(({first} ** 2 + {size} ** 2 - {second} ** 2) / (2 * {first} * {size}))"
        roots = (f"{slope} {sign} {corner}{turn}" for turn in _WHOLE_TURNS for sign in "+-")
        self._add(bars[0].direction.angle, *roots)

    def _angle(self, name: str, cosine: str, sine: str) -> None:
        roots = [f"arccos({cosine})", f"-arccos({cosine})"]
        if abs(self._value(cosine)) > _STEEP:
            roots = [f"{start}arcsin({sine})" for start in ("", "deg(180) - ", "-deg(180) - ")]
        self._add(name, *(root + turn for turn in _WHOLE_TURNS for root in roots))

    def _add(self, name: str, *roots: str) -> None:
        result = self.values[name]
        root = min(roots, key=lambda own: round(abs(self._value(own) - evaluate(result)), 6))
        self.maker.writer.equation(self.title, result, root, "", **self.values)

    def _value(self, formula: str) -> float:
        return float(evaluate(parse(formula, self.values)))
