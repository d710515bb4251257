"""The equations under a free body, and what each of them gives."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from geomgen.document.markup import indexed, plain
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.pens import THIN, Layer
from geomgen.drafting.style import Style
from geomgen.linkages.forces.actions import METRES
from geomgen.linkages.forces.analysis import Reaction
from geomgen.linkages.forces.bodies import Equilibrium, FreeBody
from geomgen.linkages.forces.terms import Component, Term
from geomgen.notation.forces import ForceNotation, listed

_WIDTH = 42.0  # text heights
_PITCH = 2.3  # text heights: a line has superscripts, subscripts and bars


def condition(step: Equilibrium) -> str:
    """Return a step's condition of equilibrium, such as "ΣM_B(2) = 0"."""
    links = listed(step.links)
    if step.centre is not None:
        return f"ΣM_{{{plain(indexed(step.centre.name))}}}({links}) = 0"
    return f"ΣF = 0, ΣM = 0 ({links})" if step.joint else f"ΣF({links}) = 0"


def findings(step: Equilibrium, body: FreeBody, names: ForceNotation[Style]) -> list[str]:
    """Return the values that a step finds, with each whole reaction that the step completes."""
    found = []
    for term in step.found:
        if term.part is Component.COUPLE and isinstance(term.source, Reaction):
            found += _line_of_action(term, term.source, names)
            continue
        found.append(names.value(term))
        if term.part is Component.NORMAL:
            found += [names.value(whole) for whole in body.wholes if whole.source is term.source]
    return found


def _line_of_action(couple: Term, slide: Reaction, names: ForceNotation[Style]) -> list[str]:
    """A slide's couple, and how far from the slider's joint its force alone would have to act."""
    force, size = abs(complex(slide.force[0])), names.linkage.mechanism.size
    if couple.size > METRES * 100 * size * force:
        return [names.value(couple)]
    offset = couple.size / force / METRES if couple.size else 0.0
    return [
        names.value(couple),
        f"x_{{{names.index(slide)}}} = {names.style.quantity(offset, 'mm')}",
    ]


def signed_sum(terms: Iterable[tuple[float, str]]) -> list[str]:
    """Return each text behind the sign of its number; the first has no plus."""
    return [
        f"{'+' if sign > 0 else '−'} {text}" if number else f"{'' if sign > 0 else '−'}{text}"
        for number, (sign, text) in enumerate(terms)
    ]


def draw_equations(body: FreeBody, names: ForceNotation[Style]) -> Canvas:
    """The polygon's vector equation, then the steps."""
    page = Page(names)
    if body.sides:
        page.vector_sum([names.symbol(side) for side in body.sides])
    for step in body.steps:
        *found, last = findings(step, body, names)
        page.flow([f"{condition(step)}:", *(f"{text};" for text in found), last], space=0.8)
    return page.canvas


class Page:
    """Lines of formulas, broken between their terms."""

    def __init__(self, names: ForceNotation[Style]) -> None:
        self.canvas = Canvas(names.style)
        self._style, self._width = names.style, _WIDTH * names.style.text_height
        self._at = 0j

    def vector_sum(self, symbols: Sequence[str]) -> None:
        height = self._style.text_height
        for number, symbol in enumerate(symbols, start=1):
            start = self._write(symbol + (" = 0" if number == len(symbols) else " +"), 0.4)
            bar = start + height * (0.25 + 1.28j)
            self.canvas.line(bar, bar + 0.7 * height, THIN.on(Layer.TEXT))
        self._new_line(0.0)

    def flow(self, parts: Iterable[str], space: float = 0.4) -> None:
        """Write the parts one after another, `space` text heights apart, and end the line."""
        for part in parts:
            self._write(part, space)
        self._new_line(0.0)

    def _write(self, markup: str, space: float) -> complex:
        indent, width = 3 * self._style.text_height, self._style.width(markup)
        if self._at.real > indent and self._at.real + width > self._width:
            self._new_line(indent)
        start = self._at
        self.canvas.text(markup, start)
        self._at += width + space * self._style.text_height
        return start

    def _new_line(self, indent: float) -> None:
        self._at = complex(indent, self._at.imag - _PITCH * self._style.text_height)
