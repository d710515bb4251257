"""A force polygon, to a scale."""

from __future__ import annotations

import numpy as np
import shapely

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.pens import THIN, THIN_VECTOR, VECTOR, Pen
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.geometry.plane import Points, as_points, cross, dot, to_xy
from geomgen.linkages.forces.bodies import FreeBody
from geomgen.linkages.forces.terms import Component, Term
from geomgen.notation.forces import ForceNotation

SHORTEST = 1.0  # mm: a force shorter than this is named under the polygon
_APART = 0.8  # text heights between vectors that lie on one line
_SPOTS = np.array([0.5, 0.62, 0.38, 0.75, 0.25])
_PROBE = np.array([0.03, 3.0])  # text heights from a vector, through the place of its name


def corners_of(body: FreeBody) -> Points:
    """Return the corners of the body's force polygon, in N."""
    return as_points(np.cumsum([0j, *(side.force for side in body.sides)]))


def draw_polygon(body: FreeBody, scale: Scale, names: ForceNotation[Style]) -> Canvas:
    style, canvas = names.style, Canvas(names.style)
    corners = corners_of(body) * scale.times
    vectors = [(side, number, number + 1) for number, side in enumerate(body.sides)]
    vectors += [(chord.term, chord.tail, chord.tip) for chord in body.chords]
    middle = complex(corners[:-1].mean())
    drawn: list[tuple[complex, complex]] = []
    named, unseen = [], []
    # The long ones keep their true places.
    for term, first, last in sorted(vectors, key=lambda vector: -round(vector[0].size, 6)):
        tail, tip = complex(corners[first]), complex(corners[last])
        if abs(tip - tail) < SHORTEST:
            canvas.line(tail, tip, VECTOR)
            unseen.append(names.symbol(term))
            continue
        outward = 1j * (tip - tail) / abs(tip - tail)
        outward *= -1 if dot(tail - middle, outward) < 0 else 1
        shift = _clear_of(drawn, tail, tip, outward * _APART * style.text_height)
        canvas.line(tail, tail + shift, THIN)
        canvas.line(tip, tip + shift, THIN)
        canvas.arrow(tail + shift, tip + shift, _pen(term))
        named.append((names.symbol(term), outward))
        drawn.append((tail + shift, tip + shift))
    for number, (symbol, outward) in enumerate(named):
        _name_vector(canvas, symbol, drawn[number], drawn[:number] + drawn[number + 1 :], outward)
    notes = [scale.statement(style, "F", "N")]
    if unseen:
        width = max(canvas.bounds.width, 16 * style.text_height)
        notes += style.wrap(names.say("too_small", forces=", ".join(unseen)), width)
    caption(canvas, names.say("polygon"), *notes)
    return canvas


def caption(canvas: Canvas, *rows: str) -> None:
    """Write lines of ordinary lettering above a drawing that is one part of a view."""
    canvas.heading("", *rows)


def _name_vector(
    canvas: Canvas,
    symbol: str,
    vector: tuple[complex, complex],
    others: list[tuple[complex, complex]],
    outward: complex,
) -> None:
    """Label a vector beside it, where no other is near. If hemmed in, it gets a leader."""
    spots = vector[0] + (vector[1] - vector[0]) * _SPOTS
    lines = shapely.MultiLineString(to_xy(others).tolist())
    height = canvas.style.text_height
    for side in (outward, -outward):
        probes = shapely.linestrings(to_xy(spots[:, None] + side * height * _PROBE))
        if (clear := ~shapely.intersects(lines, probes)).any():
            canvas.label(symbol, spots[clear], side)
            return
    canvas.label(symbol, spots, outward, leader=True)


def _pen(term: Term) -> Pen:
    """Return a term's pen. Where the whole reaction is drawn too, its parts are lighter."""
    return VECTOR if term.part is Component.FORCE else THIN_VECTOR


def _clear_of(
    drawn: list[tuple[complex, complex]], tail: complex, tip: complex, step: complex
) -> complex:
    """The least number of steps aside at which a vector hides no other."""
    heading = (tip - tail) / abs(tip - tail)

    def hides(start: complex, end: complex, shift: complex) -> bool:
        low, high = sorted(dot(point - tail, heading) for point in (start, end))
        low, high = max(low, 0.0), min(high, abs(tip - tail))
        if high - low < SHORTEST / 2:
            return False
        across = [cross(end - start, tail + shift + heading * at - start) for at in (low, high)]
        parallel = abs(cross(heading, end - start)) < 0.1 * abs(end - start)
        return bool(parallel and max(map(abs, across)) < 0.45 * abs(step) * abs(end - start))

    shifts = (step * sign * count for count in range(len(drawn) + 1) for sign in (1, -1))
    return next((s for s in shifts if not any(hides(a, b, s) for a, b in drawn)), 0j)
