"""A force polygon to a scale: every vector in its true place, between numbered corners."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby

import numpy as np

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.details import with_details
from geomgen.drafting.knots import Knot, knots
from geomgen.drafting.lettering import SMALLEST_HEIGHT
from geomgen.drafting.pens import THIN_VECTOR, VECTOR, Layer
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.windows import Window
from geomgen.geometry.plane import Box, Points, as_points, dot
from geomgen.linkages.forces.steps import FreeBody
from geomgen.linkages.forces.terms import Component, Term
from geomgen.notation.forces import ForceNotation
from geomgen.sheets.forces.arrows import draw_vector
from geomgen.sheets.forces.clutter import Clutter
from geomgen.sheets.mechanism.pose import merged

SHORTEST = 1.0  # mm: a shorter vector is not drawn
_ONE_LINE = 0.7  # mm: lines that are nearer cannot be told apart
_LEAST_RING = 1.6  # mm
_SHORT = 3.0  # text heights, as are the next four: such sides in a row make a knot
_CRAMPED = 1.0  # a knot with such a side gets a detail
_AMPLE = 4.5  # a detail's shortest side needs no more
_KNOT_RADIUS = 8.5
_MARGIN = 3.4
_CROWD = 6  # corners
_CROWD_GAP, _CROWD_RADIUS = 5.0, 15.0  # text heights between them, and across half their detail
_MOST_DETAILS, _MOST_TIMES = 2, 16
_SPOTS = np.array([0.5, 0.62, 0.38, 0.75, 0.25, 0.87, 0.13])
_BY_THE_HEAD = np.array([0.85, 0.75, 0.92])
_PROBE = np.array([0.5, 1.1, 1.7, 2.3])  # text heights from a vector, through its name's place


def corners_of(body: FreeBody) -> Points:
    """Return the corners of the body's force polygon, in N. The last is the first again."""
    return as_points(np.cumsum([0j, *(side.force for side in body.sides)]))


def spans_of(body: FreeBody) -> dict[Term, tuple[int, int]]:
    """Return the numbers of the corners at each vector's tail and tip. They count from 1."""
    count = len(body.sides)
    spans = {side: (number, number + 1) for number, side in enumerate(body.sides)}
    spans |= {chord.term: (chord.tail, chord.tip) for chord in body.chords}
    return {term: (tail % count + 1, tip % count + 1) for term, (tail, tip) in spans.items()}


def draw_polygon(
    body: FreeBody, scale: Scale, names: ForceNotation[Style]
) -> tuple[Canvas, list[str]]:
    """Return the polygon with the details of its short sides, and the notes for its heading."""
    style, corners = names.style, corners_of(body)[:-1]
    found = _knots(body, scale, style)

    def enlarged(own: Scale) -> Canvas:
        times = scale.factor / own.factor
        return _drawn(body, own, names, [k.window.enlarged(times) for k in found if k.scale == own])

    canvas = with_details(_drawn(body, scale, names), scale, found, enlarged, ("F", "N"))
    unseen = []
    for term, (tail, _) in spans_of(body).items():
        inside = (
            knot.scale for knot in found if knot.window.holds(corners[tail - 1] * scale.times)
        )
        if term.size * next(inside, scale).times < SHORTEST:
            unseen.append(names.symbol(term))
    notes = [scale.statement(style, "F", "N")]
    if unseen:
        width = max(canvas.bounds.width, 26 * style.text_height)
        notes += style.wrap(
            names.say("too_small", forces=(", " if unseen[6:] else ",\xa0").join(unseen)), width
        )
    return canvas, notes


def _knots(body: FreeBody, scale: Scale, style: Style) -> list[Knot]:
    """Return any tangle of corners, then each run of short sides that a detail can show."""
    unit, count = style.text_height, len(body.sides)
    corners = corners_of(body)[:-1] * scale.times
    lengths = np.array([side.size for side in body.sides]) * scale.times
    order = np.roll(np.arange(count), -int(lengths.argmax())).tolist()
    runs = [
        list(run) for short, run in groupby(order, lambda n: lengths[n] < _SHORT * unit) if short
    ]
    found = knots(corners, scale, style, False, _CROWD, 1, _CROWD_GAP * unit, _CROWD_RADIUS * unit)
    found = [knot for knot in found if _is_tangled(knot.window, corners, runs)]
    for run in sorted(runs, key=lambda run: -len(run)):
        places = corners[[*run, (run[-1] + 1) % count]]
        centre = Box.around(places).centre
        radius = float(np.abs(places - centre).max())
        room, ample = _KNOT_RADIUS * unit, max(_AMPLE * unit / lengths[run].min(), 4.0)
        times = min(room / radius, _MOST_TIMES, ample)
        own = _round_enlargement(scale, times)
        times = scale.factor / own.factor
        ring = Window(centre, max(radius + _MARGIN * unit / times, _LEAST_RING))
        is_clear = all(abs(centre - k.window.centre) > ring.radius + k.window.radius for k in found)
        shows = lengths[run].max() * times > 3 * SHORTEST and times > 1.9
        if lengths[run].min() < _CRAMPED * unit and shows and is_clear:
            found.append(Knot(ring, own))
    return found[:_MOST_DETAILS]


def _is_tangled(window: Window, corners: Points, runs: Sequence[Sequence[int]]) -> bool:
    """Return whether a window holds corners of several runs, or of none: no one run covers it."""
    inside = set(np.flatnonzero(window.holds(corners)).tolist())
    return not any(len(inside - {*run, (run[-1] + 1) % corners.size}) < 2 for run in runs)


def _round_enlargement(scale: Scale, times: float) -> Scale:
    """Return a μ up to `times` finer, by a whole number of times if that loses little."""
    finest = Scale.fitting(scale.factor, times)
    for whole in range(int(times), int(0.65 * times), -1):
        own = Scale.fitting(scale.factor, whole)
        if abs(own.factor * whole / scale.factor - 1) < 1e-9:
            return own
    return finest


def _drawn(
    body: FreeBody, scale: Scale, names: ForceNotation[Style], windows: Sequence[Window] = ()
) -> Canvas:
    """Draw the polygon. With `windows`, its vectors are named where they show in those."""
    canvas, corners = Canvas(names.style), corners_of(body)[:-1] * scale.times
    middle = complex(corners.mean())
    ends = {
        term: (complex(corners[tail - 1]), complex(corners[tip - 1]))
        for term, (tail, tip) in spans_of(body).items()
    }
    shown = {term: (a, b) for term, (a, b) in ends.items() if abs(b - a) >= SHORTEST}
    for term, (tail, tip) in ends.items():
        if term not in shown:
            canvas.line(tail, tip, THIN_VECTOR)
            continue
        # A reaction's parts are lighter than the whole.
        is_part = term.part is not Component.FORCE and any(
            chord.term.source is term.source for chord in body.chords
        )
        draw_vector(canvas, tail, tip, THIN_VECTOR if is_part else VECTOR)
        others = Clutter(own for other, own in shown.items() if other is not term)
        pieces = [piece for window in windows for piece in _within(window, tail, tip)]
        for start, end in pieces if windows else [(tail, tip)]:
            _name_vector(canvas, names.symbol(term), start, end, others, middle)
    numbered = [(str(number), at) for number, at in enumerate(corners.tolist(), start=1)]
    for text, at in merged(numbered, SHORTEST):
        canvas.dot(at, 0.4, Layer.VECTORS)
        arms = [b - a if abs(a - at) < abs(b - at) else a - b for a, b in _meeting(shown, at)]
        away = -sum((arm / abs(arm) for arm in arms), 0j)
        canvas.label(text, at, away if abs(away) > 0.1 else at - middle, height=SMALLEST_HEIGHT)
    return canvas


def _meeting(
    vectors: dict[Term, tuple[complex, complex]], at: complex
) -> list[tuple[complex, complex]]:
    return [ends for ends in vectors.values() if min(abs(end - at) for end in ends) <= SHORTEST]


def _within(window: Window, tail: complex, tip: complex) -> list[tuple[complex, complex]]:
    """Return the piece of a vector that a window shows, if it shows one of its ends."""
    if not window.holds([tail, tip]).any():
        return []
    along = (tip - tail) / abs(tip - tail)
    foot = dot(window.centre - tail, along)
    half = np.sqrt(max(window.radius**2 - abs(tail + foot * along - window.centre) ** 2, 0.0))
    low, high = max(foot - half, 0.0), min(foot + half, abs(tip - tail))
    return [(tail + low * along, tail + high * along)] if high > low else []


def _name_vector(
    canvas: Canvas, symbol: str, tail: complex, tip: complex, others: Clutter, middle: complex
) -> None:
    """Label a vector where it runs alone: beside it or, if it is hemmed in, on a leader.

    One that lies on another all along is named by its head.
    """
    unit, outward = canvas.style.text_height, 1j * (tip - tail) / abs(tip - tail)
    outward *= -1 if dot((tail + tip) / 2 - middle, outward) < -_ONE_LINE / 10 else 1
    spots = tail + (tip - tail) * _SPOTS
    alone = others.nearness(spots, 0.7 * unit) == 0
    alone = alone if alone.any() else others.nearness(spots, _ONE_LINE) == 0
    spots = spots[alone] if alone.any() else tail + (tip - tail) * _BY_THE_HEAD
    for side in (outward, -outward):
        probes = spots[:, None] + side * unit * _PROBE
        if (clear := ~others.nearness(probes, 0.45 * unit).any(axis=1)).any():
            canvas.label(symbol, spots[clear], side)
            return
    widest = np.argsort(others.nearness(spots, 3 * unit), kind="stable")
    canvas.label(symbol, spots[widest[:3]], outward, leader=True)
