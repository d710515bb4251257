"""The mechanism at the control position: ideal, or transformed by a slide."""

from __future__ import annotations

import cmath
import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import replace

from geomgen.accuracy.subject import Slide
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.details import detailed
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.geometry.plane import Box
from geomgen.notation.accuracy import AccuracyNotation
from geomgen.notation.symbols import two_links
from geomgen.sheets.accuracy.slides import Site, draw_arrows, draw_at_point, draw_under_guide
from geomgen.sheets.mechanism.symbols import Look


class Sketch(ABC):
    """Draws the mechanism of a study at any scale."""

    def __init__(self, notation: AccuracyNotation[Style]) -> None:
        self.notation, self.study, self.style = notation, notation.study, notation.style

    @abstractmethod
    def box(self, whole: bool) -> Box:
        """Return the true box around the `whole` mechanism, or what leads to the output."""

    @property
    @abstractmethod
    def shortest(self) -> float:
        """The true length of the shortest bar that leads to the output."""

    @abstractmethod
    def _draw_ideal(self, canvas: Canvas, look: Look) -> None: ...

    @abstractmethod
    def _draw_held(self, canvas: Canvas, look: Look, slides: Sequence[Slide]) -> list[Site]:
        """Draw what leads to the output with its driver held, and return the slides' sites."""

    def extent(self, whole: bool) -> float:
        box = self.box(whole)
        return max(box.width, box.height)

    def view(self) -> View:
        def body(scale: Scale) -> Canvas:
            canvas = Canvas(self.style, scale)
            self._draw_ideal(canvas, Look.bold(self.style))
            return canvas

        def draw(scale: Scale) -> Canvas:
            canvas, notation = detailed(body, scale), self.notation
            numbers = (n for n, turn in self.study.subject.numbered if self._is_control(turn))
            title = [
                notation.say("ideal"),
                *(notation.say("at_position", number=n) for n in numbers),
            ]
            statement = scale.length_statement(self.style)
            canvas.heading(", ".join(title[:2]), f"{notation.control}; {statement}")
            return canvas

        view = View.of_lengths("scheme", draw, self.extent(True), self.style, 190, legible=80)
        return replace(view, largest=280)

    def _is_control(self, turn: float) -> bool:
        return math.isclose(turn, self.study.control, abs_tol=1e-6)

    def transformed(
        self, scale: Scale, slides: Sequence[Slide], motion: str, with_reaction: bool
    ) -> Canvas:
        """Draw the mechanism with its slides, whose `motion` is so named."""
        canvas, look = Canvas(self.style, scale), Look.medium(self.style)
        sites, drawn = self._draw_held(canvas, look, slides), set()
        for slide, site in zip(slides, sites, strict=True):
            if slide.is_turn:
                _draw_turn(canvas, site, look, motion)
                continue
            # The pairs of one hinge share a block, and each has its own arrows.
            centre = site.place
            if site.place not in drawn:
                centre = (draw_at_point if slide.point else draw_under_guide)(canvas, site, look)
            drawn.add(site.place)
            reaction = ""
            if with_reaction:
                reaction = (
                    "R" if slide.rider is None else f"R_{{{two_links(slide.carrier, slide.rider)}}}"
                )
            draw_arrows(canvas, site, centre, look, motion, reaction)
        return canvas


def _draw_turn(canvas: Canvas, site: Site, look: Look, motion: str) -> None:
    """Draw how a growing angle moves a point."""
    tip = site.place + 1.6 * look.block_length * site.direction
    canvas.arrow(site.place + look.hinge_radius * site.direction, tip)
    canvas.label(motion, tip, site.direction * cmath.rect(1, 0.8))
