"""A part as a drawing at 1:1, and as a file."""

from __future__ import annotations

import math
from collections.abc import Iterable
from itertools import pairwise
from os import PathLike
from pathlib import Path

import numpy as np

from geomgen.document.message import Message
from geomgen.drafting import pens
from geomgen.drafting.entities import Circle, Drawing, Entity, Spline, Stroke, line
from geomgen.errors import DesignError
from geomgen.export import format_of, render
from geomgen.export.files import write_file
from geomgen.geometry.arguments import as_path
from geomgen.geometry.chain import Chain, arc_centre
from geomgen.geometry.contour import Contour
from geomgen.geometry.fitting import FIT_SHARE, require_tolerance
from geomgen.geometry.part import Body, Part, validate
from geomgen.geometry.plane import Box
from geomgen.options import Curves, Format, PartOptions

_CONVERSION_SHARE = 0.75 * (1 - FIT_SHARE)
_IN_PIECES_FOR_CAD = (Curves.ENTITIES, Curves.SPLINE)
_MARGIN = 0.04  # of the part's size


def render_part(part: Part, file_format: Format, options: PartOptions) -> bytes:
    """Return a part as a file's bytes. Nothing is written that shapely has not found valid."""
    return render_part_as(part, [file_format], options)[file_format]


def render_part_as(
    part: Part, formats: Iterable[Format], options: PartOptions
) -> dict[Format, bytes]:
    """Return a part's file in each format, checked once and drawn no more often than it differs."""
    validate(part, options.tolerance)
    decimals = max(2 + math.ceil(-math.log10(options.tolerance)), 3)
    files, drawing = {}, None
    for form in formats:
        if drawing is None or options.curves in _IN_PIECES_FOR_CAD:
            drawing = part_drawing(part, options, form)
        files[form] = render(drawing, form, decimals)
    return files


def save_part(part: Part, path: Path, options: PartOptions) -> None:
    write_file(path, render_part(part, format_of(path), options))


def save_contour(
    contour: Contour, path: str | PathLike[str], curves: str, tolerance: float
) -> None:
    require_tolerance(tolerance)
    if curves not in list(Curves):
        raise DesignError(
            Message("common.is_not_one_of", curves=curves, names=", ".join(Curves)), key="curves"
        )
    path = as_path(path, "path")
    part = Part(path.stem, (Body(contour),))
    save_part(part, path, PartOptions(tolerance, Curves(curves), bare=True))


def part_drawing(part: Part, options: PartOptions, file_format: Format = Format.SVG) -> Drawing:
    entities: list[Entity] = []
    for body in part.bodies:
        for contour in body.contours:
            entities += _profile(contour, options, file_format is Format.DXF)
    if not options.bare:
        entities += _references(part)
    extent = Box.around(np.concatenate([entity.trace() for entity in entities]))
    page = extent.grown(max(1.0, _MARGIN * max(extent.width, extent.height)))
    whole = Box(*map(math.floor, (page.left, page.bottom)), *map(math.ceil, (page.right, page.top)))
    return Drawing(part.name, part.name, whole, tuple(entities))


def _profile(contour: Contour, options: PartOptions, in_pieces: bool) -> list[Entity]:
    """Return a contour as one closed path, or with `in_pieces` as the options may cut it."""
    spare = _CONVERSION_SHARE * options.tolerance
    if options.curves is Curves.ARCS or (options.curves is Curves.ENTITIES and not in_pieces):
        return [Stroke(contour, pens.PROFILE, closed=True)]
    if options.curves is Curves.LINES:
        return [Stroke(Chain.through(contour.flattened(spare)), pens.PROFILE, closed=True)]
    last = contour.bulges.size
    cuts = range(last + 1) if options.curves is Curves.ENTITIES else [0, *contour.corners(), last]
    pieces = [Chain(contour.points[a : b + 1], contour.bulges[a:b]) for a, b in pairwise(cuts)]
    if options.curves is Curves.ENTITIES:
        return [Stroke(piece, pens.PROFILE) for piece in pieces]
    spans = [piece.beziers(spare) for piece in pieces]
    if in_pieces:
        return [Spline(controls, pens.PROFILE) for controls in spans]
    whole = np.concatenate([spans[0][:1], *(controls[1:] for controls in spans)])
    return [Spline(whole, pens.PROFILE, closed=True)]


def _references(part: Part) -> list[Entity]:
    entities = [_reference(chain, pens.PITCH) for chain in part.pitch]
    entities += [_reference(chain, pens.EDGE) for chain in part.edges]
    entities += [line(start, end, pens.CENTRE) for start, end in part.axes]
    rims = [body.outer.flattened(0.1) for body in part.bodies]
    for centre in part.centres:
        # The body around this centre is the one whose middle is nearest to it.
        around = (points - centre for points in rims)
        rim = min(around, key=lambda points: abs(Box.around(points).centre))
        reach = 1.06 * float(np.abs(rim).max())
        entities += [line(centre - arm, centre + arm, pens.CENTRE) for arm in (reach, 1j * reach)]
    return entities


def _reference(chain: Chain, pen: pens.Pen) -> Entity:
    closed = isinstance(chain, Contour)
    if closed and chain.bulges.size == 2 and np.allclose(abs(chain.bulges), 1):
        centre = arc_centre(chain.start, complex(chain.points[1]), 1.0)
        return Circle(centre, abs(chain.start - centre), pen)
    return Stroke(chain, pen, closed)
