"""The slide that transforms a mechanism, drawn into its scheme. All sizes are on paper."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass

import numpy as np
import shapely

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.entities import Circle, Dot, Fill, Hatch, Stroke
from geomgen.drafting.pens import THIN_VECTOR, Layer
from geomgen.geometry.plane import Points, as_points, dot, to_xy
from geomgen.sheets.mechanism.cover import Cover, disc
from geomgen.sheets.mechanism.symbols import Look, draw_ground, draw_sleeve, draw_weld

_IN_LINE = 0.995  # the cosine between a bar and a guide that continues it
_ASIDE = 0.6  # and that of a bar which does not lean towards it


@dataclass(frozen=True)
class Site:
    """What a slide meets where it is put.

    Attributes:
        direction: The way that its block moves.
        is_fixed: Whether its guide belongs to the frame, or to the driver at rest.
        bars: The far ends of the bars by which the guide's link comes to the place.
        others: Those of the other links.
        has_block: Whether the mechanism has a block of its own there.
        ground_side: Of a fixed guide that the slide carries, the way into the frame.
        clear_side: The way to keep to, where something other than bars is in the way.
    """

    place: complex
    direction: complex
    is_fixed: bool = False
    bars: tuple[complex, ...] = ()
    others: tuple[complex, ...] = ()
    has_block: bool = False
    ground_side: complex = 0j
    clear_side: complex = 0j

    @property
    def free_side(self) -> complex:
        """The side of the guide on which fewer bars leave the place, or else the lower one."""
        side = 1j * self.direction
        leaning = sum(_ways(self.place, self.bars + self.others), 0.01j)
        return -side if dot(leaning, side) > 0 else side

    @property
    def back(self) -> complex:
        """The way along the guide in which its link joins it: towards that link, off the others."""
        own, others = (sum(_ways(self.place, ends), 0j) for ends in (self.bars, self.others))
        wanted = self.clear_side or (-own - others if self.is_fixed else own - 0.8 * others)
        return self.direction * (1 if dot(wanted, self.direction) >= 0 else -1)

    @classmethod
    def of_sleeve(cls, centre: complex, direction: complex, side: complex, look: Look) -> Site:
        """Return the site of a slide that carries a fixed sleeve by its wall on one `side`."""
        place = centre - side * (look.block_width / 2 - 1.5 * look.size)
        return cls(place, direction, is_fixed=True, ground_side=side)


def draw_at_point(canvas: Canvas, site: Site, look: Look) -> complex:
    """Put a point on a block, and return the block's middle.

    Where the point has a block already, the new one stands back and holds it on a stem.
    """
    place, length, back = site.place, look.block_length, site.back
    room = min((abs(end - place) for end in site.bars if not site.is_fixed), default=math.inf)
    centre = place + min(1.6 * length, 0.55 * room) * back * site.has_block
    corners = look.block(centre, back)
    tail = centre + min(0.95 * length, max(0.25 * room, 0.5 * length)) * back
    joint = _joint(site, tail, length)
    _hide(canvas, [corners] + ([] if joint is None else [_strip(place, joint, look)]))
    canvas.polyline(corners, look.outline, closed=True)
    if site.has_block:
        canvas.line(place + look.hinge_radius * back, centre - 0.5 * length * back, look.bar)
    else:
        canvas.circle(place, look.hinge_radius, look.outline)
        for way in _ways(place, site.others):
            edge = place + _within(look, way / back) * way
            canvas.line(place + look.hinge_radius * way, edge, look.bar)
    if site.is_fixed:
        side = site.free_side
        draw_ground(canvas, centre + side * look.block_width / 2, side, 1.7 * length, look)
        return centre
    if site.has_block:
        canvas.line(centre - 0.2 * length * back, tail, look.bar)
    else:
        Cover([corners]).draw(canvas, [as_points([2 * centre - tail, tail])], look.bar)
    if joint is not None:
        # A bar that comes from the side goes round the block.
        is_aside = dot(joint - place, back) < _ASIDE * abs(joint - place)
        bends = [tail + 0.75 * (joint - place)] * is_aside
        canvas.polyline([tail, *bends, joint], look.bar)
        if is_aside:
            draw_weld(canvas, tail, centre, bends[0], look)
    return centre


def _joint(site: Site, tail: complex, length: float) -> complex | None:
    """Return where the one bar of the guide's link is cut short of the point, if it is."""
    if len(site.bars) != 1 or (site.is_fixed and not site.has_block):
        return None
    bar = site.bars[0] - site.place
    if not site.has_block and dot(bar, site.back) > _IN_LINE * abs(bar):
        return None
    cut = 0.8 * length if site.is_fixed else abs(tail - site.place) + 0.3 * length
    return site.place + bar * min(cut / abs(bar), 0.85)


def _strip(place: complex, joint: complex, look: Look) -> Points:
    """Return a polygon that holds a bar from its hinge's circle to `joint`, and nothing else."""
    near, far = 1.05 * look.hinge_radius, abs(joint - place)
    corners = np.array([near + 0.05j, far + 0.05j, far - 0.05j, near - 0.05j])
    return as_points(place + (joint - place) / far * corners)


def _ways(place: complex, ends: tuple[complex, ...]) -> list[complex]:
    return [(end - place) / abs(end - place) for end in ends]


def draw_under_guide(canvas: Canvas, site: Site, look: Look) -> complex:
    """Let a guide move across itself, and return the middle of the slide that does so."""
    place, length = site.place, look.block_length
    if side := site.ground_side:
        canvas.entities = [
            entity
            for entity in canvas.entities
            if not (_is_ground_stroke(entity) and abs(entity.trace()[0] - place) < 1.2 * length)
        ]
        foot = place + side * look.block_width / 2
        canvas.line(foot, foot + 1.9 * length * side, look.bar)
        draw_weld(canvas, foot, foot + length * side, foot + 1j * length * side, look)
        draw_sleeve(canvas, foot + 1.1 * length * side, side, look)
        return foot + 1.1 * length * side
    # A cross slide, which lies behind the block.
    own = look.block(place, 1j * site.direction)
    long = look.block(0j, 1)
    corners = place + site.direction * (1.6 * long.real + 0.8j * long.imag)
    Cover([own] * site.has_block).draw(canvas, [np.append(corners, corners[0])], look.outline)
    return place + 0.9 * length * site.direction


def draw_arrows(
    canvas: Canvas, site: Site, centre: complex, look: Look, motion: str, reaction: str
) -> None:
    """Draw which way the block moves, and the reaction on it, which points the other way."""
    reach, side = max(0.7 * look.block_length, 6.5) * site.direction, site.free_side
    beside = centre + side * (look.block_width / 2 + 4.5 * look.size)
    canvas.arrow(beside - reach, beside + reach, THIN_VECTOR)
    canvas.label(motion, beside + reach, site.direction + 0.5 * side)
    if reaction:
        beside += 3.5 * side
        canvas.arrow(beside + 0.6 * reach, beside - 1.1 * reach)
        canvas.label(reaction, beside - 1.1 * reach, side - 0.7 * site.direction)


def _within(look: Look, way: complex) -> float:
    """Return how far a block reaches from its middle, along a direction in its own frame."""
    angle = cmath.phase(way)
    along, across = abs(np.cos(angle)) / look.block_length, abs(np.sin(angle)) / look.block_width
    return float(0.5 / max(along, across))


def _is_ground_stroke(entity: object) -> bool:
    return isinstance(entity, Stroke) and entity.layer is Layer.HATCH


def _hide(canvas: Canvas, polygons: list[Points]) -> None:
    """Take away whatever has been drawn within these polygons."""
    cover, rest = Cover(polygons), Canvas(canvas.style)
    hidden = shapely.union_all([shapely.Polygon(to_xy(polygon)) for polygon in polygons])
    for entity in canvas.entities:
        if isinstance(entity, Circle | Dot):
            rest.entities += [entity] * (
                not cover.hides(entity.centre) or _is_large(entity, hidden)
            )
        elif not hidden.intersects(shapely.LineString(to_xy(entity.trace()))):
            rest.entities.append(entity)
        elif isinstance(entity, Stroke):
            cover.draw(rest, [entity.trace()], entity.pen)
        elif isinstance(entity, Hatch):
            cover.hatch(rest, entity.loops[0], entity.angle, entity.spacing)
        elif not isinstance(entity, Fill):
            rest.entities.append(entity)
    canvas.entities = rest.entities


def _is_large(circle: Circle | Dot, hidden: shapely.Geometry) -> bool:
    return not shapely.contains(hidden, shapely.Polygon(to_xy(disc(circle.centre, circle.radius))))
