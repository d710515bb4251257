"""The mechanism at the control position: ideal, or transformed by a slide."""

from __future__ import annotations

import cmath
import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from geomgen.accuracy.subject import Slide
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.details import detailed, with_details
from geomgen.drafting.knots import knots
from geomgen.drafting.pens import LINK
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.geometry.plane import Box, as_points
from geomgen.notation.accuracy import AccuracyNotation
from geomgen.notation.symbols import two_links
from geomgen.sheets.accuracy.slides import Site, draw_arrows, draw_at_point, draw_under_guide
from geomgen.sheets.mechanism.symbols import Look

_ROOMY = 3.0  # blocks along the shortest bar, to which the symbols are sized
_LEAST_SYMBOLS = 0.6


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

        view = View.of_lengths("scheme", draw, self.extent(True), self.style, 230, legible=80)
        return replace(view, largest=280)

    def _is_control(self, turn: float) -> bool:
        return math.isclose(turn, self.study.control, abs_tol=1e-6)

    def transformed(
        self, scale: Scale, slides: Sequence[Slide], motion: str, with_reaction: bool
    ) -> Canvas:
        """Draw the mechanism with its slides, whose `motion` is so named."""
        share = self.shortest * scale.times / (_ROOMY * Look(LINK, LINK).block_length)
        look = Look(LINK, LINK, min(max(share, _LEAST_SYMBOLS), Look.bold(self.style).size))
        draw = partial(self._with_slides, slides, motion, with_reaction, look)
        canvas, sites = draw(scale)
        # A slide on a bar that is too short for it is a knot.
        found = []
        for site in sites[:1]:
            clear = look.block_length * (
                2.5 if site.has_block and site.bars and not site.is_fixed else 1.6
            )
            least = 0.99 * self.shortest * scale.times  # what is shorter is a guide's free end
            near = [end for end in site.bars + site.others if least < abs(end - site.place) < clear]
            found = knots(as_points([site.place, *near]), scale, self.style, True, 2, 1, clear)
        return with_details(canvas, scale, found, lambda own: draw(own)[0])

    def _with_slides(
        self, slides: Sequence[Slide], motion: str, with_reaction: bool, look: Look, scale: Scale
    ) -> tuple[Canvas, list[Site]]:
        canvas = Canvas(self.style, scale)
        # A hinge has one block on it. Its further pairs slide along their own links.
        further = [
            slide.place in (own.place for own in slides[:at]) for at, slide in enumerate(slides)
        ]
        slides = [
            _inverted(own) if again else own for own, again in zip(slides, further, strict=True)
        ]
        sites = self._draw_held(canvas, look, slides)
        arrows = []  # drawn last, as a block hides what is under it
        for slide, site, again in zip(slides, sites, further, strict=True):
            if slide.is_turn:
                _draw_turn(canvas, site, look, motion)
                continue
            draw = draw_at_point if slide.point else draw_under_guide
            centre = draw(canvas, replace(site, has_block=site.has_block or again), look)
            pair = "" if slide.rider is None else f"_{{{two_links(slide.carrier, slide.rider)}}}"
            arrows.append((site, centre, f"R{pair}" * with_reaction))
        for site, centre, reaction in arrows:
            draw_arrows(canvas, site, centre, look, motion, reaction)
        return canvas, sites


def _inverted(slide: Slide) -> Slide:
    """Return the same pair with its guide on the other link."""
    if slide.rider is None:
        return slide
    return replace(slide, direction=-slide.direction, carrier=slide.rider, rider=slide.carrier)


def _draw_turn(canvas: Canvas, site: Site, look: Look, motion: str) -> None:
    """Draw how a growing angle moves a point."""
    tip = site.place + 1.6 * look.block_length * site.direction
    canvas.arrow(site.place + look.hinge_radius * site.direction, tip)
    canvas.label(motion, tip, site.direction * cmath.rect(1, 0.8))
