"""Zhukovsky's lever: the turned velocity plan with every force at the image of its point."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.pens import THIN_VECTOR
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.geometry.plane import Box, cross
from geomgen.linkages.forces.analysis import Forces
from geomgen.linkages.forces.lever import Lever
from geomgen.notation.forces import ForceNotation
from geomgen.sheets.forces.arrows import Arrows
from geomgen.sheets.forces.equations import Page, signed_sum
from geomgen.sheets.forces.stage import MOST_GROWTH, attach_below
from geomgen.sheets.kinematics.construction import Construction
from geomgen.sheets.kinematics.grid import elongation
from geomgen.sheets.kinematics.images import TOGETHER
from geomgen.sheets.mechanism.crowding import size_to_part
from geomgen.sheets.mechanism.pose import merged
from geomgen.sheets.mechanism.shapes import Shape
from geomgen.sheets.mechanism.skeleton import Skeleton

_NOISE = 1e-9
_BARE_SIZE, _SIZE_A_FORCE, _LARGEST_SIZE = 90.0, 9.0, 260.0  # mm across the lever, on A1
_IMAGES_APART = 40.0  # mm: room for the arrows of two points
_PRIMES = ("", "′", "″")


class Lifted(NamedTuple):
    """A force in N, carried over to a point of the lever that is given in m/s."""

    symbol: str
    arm_symbol: str
    image: complex
    force: complex

    @property
    def arm(self) -> float:
        """The force's arm about the pole, in m/s.

        It is positive if the force turns the lever counter-clockwise.
        """
        return float(cross(self.image, self.force)) / (abs(self.force) or 1.0)


class LeverPlan:
    """Zhukovsky's lever at the one position of `forces`.

    `loads` leave out what acts at the pole.
    """

    def __init__(self, forces: Forces, skeleton: Skeleton, names: ForceNotation[Style]) -> None:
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
        self.balancing, *self._carried = lifted
        self._construction = Construction(skeleton)
        self._images = {
            node: complex(self.lever.turned(node.track(forces.motion))[0])
            for node in self._construction.nodes
        }
        box = Box.around([0j, *self._images.values(), *(item.image for item in lifted)])
        self.extent = max(box.width, box.height)
        self._still = _NOISE * self.extent
        self.loads = [item for item in lifted[1:] if item.force and abs(item.image) > self._still]

    @property
    def turning(self) -> list[Lifted]:
        """The loads that have a moment about the pole."""
        return [item for item in self.loads if abs(item.arm) > self._still]

    def view(self) -> View:
        usual = min(_BARE_SIZE + _SIZE_A_FORCE * len(self.loads), _LARGEST_SIZE)
        images = [0j, *self._images.values(), *(item.image for item in self.loads)]
        nominal = size_to_part(
            images, _IMAGES_APART, usual, 1.15 * usual * elongation(Box.around(images))
        )
        view = View.scaled("lever", self._draw, self.extent, nominal, 0.6 * usual, Scale.fitting)
        return replace(view, largest=MOST_GROWTH * nominal)

    def _bars(self, times: float) -> list[tuple[complex, complex]]:
        """The links' images, the sliding velocities between them, and the points' velocities."""
        construction, images = self._construction, self._images
        bars = []
        for link, nodes in construction.nodes_on.items():
            own = [images[node] for node in nodes]
            carried = (self.lever.balancing, *self.lever.forces)
            own += [complex(item.image[0]) for item in carried if item.link == link]
            bars += Shape.through([at * times for at in own]).bars
        ends = [(images[s.start], images[s.end]) for s in construction.steps if s.slides]
        ends += [(0j, at) for node, at in images.items() if not construction.is_centre(node)]
        bars += [(start * times, end * times) for start, end in ends]
        return list({frozenset(np.round(bar, 3).tolist()): bar for bar in bars}.values())

    def _draw(self, scale: Scale) -> Canvas:
        names, style, times = self.names, self.names.style, scale.times
        canvas, bars = Canvas(style), self._bars(times)
        for start, end in bars:
            canvas.line(start, end, THIN_VECTOR)
        nodes = self._construction.moving_nodes
        marks = [(self._construction.image(node), self._images[node] * times) for node in nodes]
        for text, at in merged([("p", 0j), *marks], TOGETHER):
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
    def _couples(self) -> list[str]:
        """The size of the forces that stand for each couple, such as "F′ = F″ = 20 N"."""
        texts = []
        for item, lifted in zip(self.lever.forces, self._carried, strict=True):
            if item.half == 1 and lifted.force:
                pair = f"{lifted.symbol} = {lifted.symbol.replace(*_PRIMES[1:], 1)}"
                texts.append(f"{pair} = {self.names.style.quantity(abs(lifted.force), 'N')}")
        return texts

    @cached_property
    def _equations(self) -> Canvas:
        names, style, page = self.names, self.names.style, Page(self.names)
        items = [item for item in (self.balancing, *self.turning) if item.force]
        if self._couples:
            *others, last = self._couples
            page.flow([*(f"{text};" for text in others), last], space=0.8)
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
