"""Zhukovsky's lever: the turned velocity plan with every force at the image of its point."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.markup import indexed, plain
from geomgen.drafting.pens import THIN_VECTOR
from geomgen.drafting.scales import Scale
from geomgen.drafting.views import View
from geomgen.geometry.plane import Box, cross
from geomgen.linkages.forces.analysis import Forces
from geomgen.linkages.forces.lever import Lever
from geomgen.linkages.links import GROUND
from geomgen.sheets.forces.arrows import Arrows
from geomgen.sheets.forces.equations import Page, signed_sum
from geomgen.sheets.forces.notation import Notation
from geomgen.sheets.forces.stage import attach_below
from geomgen.sheets.mechanism.pose import merged
from geomgen.sheets.mechanism.shapes import Shape

_NOISE = 1e-9
_BARE_SIZE, _SIZE_A_FORCE, _LARGEST_SIZE = 90.0, 9.0, 260.0  # mm across the lever, on A1
_PRIMES = ("", "′", "″")


class Lifted(NamedTuple):
    """A force in N, carried over to a point of the lever that is given in m/s."""

    symbol: str
    arm_symbol: str
    image: complex
    force: complex

    @property
    def arm(self) -> float:
        """In m/s, positive if the force turns the lever counter-clockwise."""
        return float(cross(self.image, self.force)) / (abs(self.force) or 1.0)


class LeverPlan:
    """At the one position of `forces`. `loads` leave out what acts at the pole."""

    def __init__(self, forces: Forces, names: Notation) -> None:
        self.forces, self.names, self.lever = forces, names, Lever(names.linkage, forces)
        carried = [self.lever.balancing, *self.lever.forces]
        noise = _NOISE * max(abs(item.force[0]) for item in carried)
        lifted = []
        for item in carried:
            prime, index = _PRIMES[item.half], names.arm_index(item.action)
            symbol = (
                f"F{prime}_{{{names.index(item.action)}}}" if prime else names.force(item.action)
            )
            force = complex(item.force[0]) * bool(abs(item.force[0]) > noise)
            lifted.append(Lifted(symbol, f"h{prime}_{{{index}}}", complex(item.image[0]), force))
        self.balancing = lifted[0]
        self.images = list(self._images())
        box = Box.around([0j, *(at for _, _, at in self.images), *(item.image for item in lifted)])
        self.extent = max(box.width, box.height)
        self._still = _NOISE * self.extent
        self.loads = [item for item in lifted[1:] if item.force and abs(item.image) > self._still]

    @property
    def turning(self) -> list[Lifted]:
        """The loads that have a moment about the pole."""
        return [item for item in self.loads if abs(item.arm) > self._still]

    def view(self) -> View:
        nominal = min(_BARE_SIZE + _SIZE_A_FORCE * len(self.loads), _LARGEST_SIZE)
        return View.scaled("lever", self._draw, self.extent, nominal, pick=Scale.fitting)

    def _images(self) -> Iterator[tuple[int, str, complex]]:
        """Each link's points, and those of a moving guide that lie under its sliders."""
        linkage, motion = self.names.linkage, self.forces.motion
        slides = [p for p in linkage.pairs if not p.is_revolute and p.links[0] != GROUND]
        for link in linkage.moving_links:
            names = [*link.named, *([link.centre_name] if link.mass else [])]
            for name in names:
                image = self.lever.image(link.number, motion.tracks[name].position)
                yield link.number, indexed(name.lower()), complex(image[0])
        for pair in slides:
            guide, slider = pair.links
            image = self.lever.image(guide, motion.frames[slider].origin.position)
            stem = plain(indexed(pair.point.lower())) or "k"
            yield guide, f"{stem}_{{{guide}}}", complex(image[0])

    def _bars(self, times: float) -> list[tuple[complex, complex]]:
        """The links' images, the sliding velocities between them, and the hinges' velocities."""
        linkage, motion = self.names.linkage, self.forces.motion
        bars = []
        for link in linkage.moving_links:
            own = [at for number, _, at in self.images if number == link.number]
            own += [complex(f.image[0]) for f in self.lever.forces if f.link == link.number]
            own += [self.balancing.image] if link.number == self.lever.balancing.link else []
            bars += Shape.through([at * times for at in own]).bars
            if link.slides is not None:
                origin = motion.frames[link.number].origin.position
                ends = (self.lever.image(on, origin)[0] for on in (link.slides.on, link.number))
                start, end = (complex(at) * times for at in ends)
                bars.append((start, end))
        hinges = (pair for pair in linkage.pairs if pair.is_revolute)
        for pair in hinges:
            image = self.lever.image(pair.links[1], motion.tracks[pair.point].position)
            bars.append((0j, complex(image[0]) * times))
        distinct = {frozenset(np.round(bar, 3).tolist()): bar for bar in bars}
        return list(distinct.values())

    def _draw(self, scale: Scale) -> Canvas:
        names, style, times = self.names, self.names.style, scale.times
        canvas, bars = Canvas(style), self._bars(times)
        for start, end in bars:
            canvas.line(start, end, THIN_VECTOR)
        marks = {"p": 0j} | {
            name: at * times for _, name, at in self.images if abs(at) > self._still
        }
        for text, at in merged(list(marks.items()), 0.3):
            canvas.dot(at, 0.25 * style.text_height, THIN_VECTOR.layer)
            canvas.label(text, at, gap=1.8)
        arrows = Arrows(canvas, bars, 0.25 * style.text_height)
        shown = [item for item in (self.balancing, *self.loads) if item.force]
        for item in shown:
            arrows.force(item.image * times, item.force, item.symbol)
        for item in shown:
            arrows.perpendicular(0j, item.image * times, item.force, item.arm_symbol)
        attach_below(canvas, self._equations)
        title = names.say("lever", position=names.linkage.control_position)
        canvas.heading(title, scale.statement(style, "v", "m/s"))
        return canvas

    @cached_property
    def _equations(self) -> Canvas:
        names, style, page = self.names, self.names.style, Page(self.names)
        items = [item for item in (self.balancing, *self.turning) if item.force]
        if items:
            terms = signed_sum((item.arm, f"{item.symbol}·{item.arm_symbol}") for item in items)
            page.flow(["ΣM_{p} =", *terms, "= 0"])
        ours, theirs = float(self.lever.balancing_moment[0]), float(self.forces.balancing_moment[0])
        gap = 100 * abs(ours - theirs) / abs(theirs) if self.balancing.force and theirs else 0.0
        if not self.balancing.force:
            ours = theirs = 0.0
        found = [
            f"{self.balancing.symbol} = {style.quantity(abs(self.balancing.force), 'N')};",
            f"{names.lever_moment} = {style.quantity(ours, 'N·m')};",
            f"{names.balancing_moment} = {style.quantity(theirs, 'N·m')};",
            f"Δ = {style.number(gap, 2)} %",
        ]
        page.flow(found, space=0.8)
        return page.canvas
