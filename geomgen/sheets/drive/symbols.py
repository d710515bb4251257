"""The symbols of a drive's units, after GOST 2.770 and ISO 3952. None is to scale."""

from __future__ import annotations

import math
from collections.abc import Callable

from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.style import Style
from geomgen.geometry.plane import as_points
from geomgen.notation.symbols import Symbols
from geomgen.sheets.drive.marks import FINE, GAP, PLAY, Symbol
from geomgen.sheets.drive.stage_symbol import draw_stage
from geomgen.sheets.drive.units import Kind, Unit

_CENTRES = 5.0  # between two parallel shafts
_LARGEST_SHARE = 0.7  # of that distance, for one wheel


def symbol_of(unit: Unit, style: Style, step: float, way: complex) -> Symbol:
    """Return a unit's symbol. A second shaft lies `way` (1j or -1j) from the first."""
    symbol = Symbol(Canvas(style), step)
    symbol.out = _DRAWERS[unit.kind](symbol, unit, way)
    return symbol


def _motor(s: Symbol, unit: Unit, way: complex) -> complex:
    s.circle(1.9, 1.9)
    s.letter("M", 1.9)
    return 3.8


def _coupling(s: Symbol, unit: Unit, way: complex) -> complex:
    for along in (0, 0.6):
        s.path(along - 1.2j, along + 1.2j)
    return 0.6


def _clutch(s: Symbol, unit: Unit, way: complex) -> complex:
    s.path(0.5 - 1.4j, 0.5 + 1.4j)
    s.path(0, 0.5)
    s.path(-0.1 + 1.8j, 1.1 + 1.8j, 1.1 - 1.8j, -0.1 - 1.8j)
    for side in (1j, -1j):
        s.path(-0.1 + 1.8 * side, -0.1 + 0.8 * side)
    return 1.1


def _bearings(s: Symbol, unit: Unit, way: complex) -> complex:
    s.path(0, 1.1)
    s.bearing(0.55)
    return 1.1


def _flywheel(s: Symbol, unit: Unit, way: complex) -> complex:
    s.path(0, 1.4)
    s.path(0.7 - 2.8j, 0.7 + 2.8j)
    for side in (1j, -1j):
        s.box(0.7 + 3.3 * side, 1.4, 1)
    s.keyed(0.7)
    return 1.4


def _element(s: Symbol, unit: Unit, way: complex) -> complex:
    s.box(1, 2, 2)
    return 2


def _housing(s: Symbol, unit: Unit, way: complex) -> complex:
    s.box(2.4, 4.8, 4)
    if unit.transmits:
        s.letter(Symbols(s.canvas.style).ratio, 2.4)
    return 4.8


def _radii(ratio: float) -> tuple[float, float]:
    second = min(max(ratio / (1 + ratio), 1 - _LARGEST_SHARE), _LARGEST_SHARE)
    return _CENTRES * (1 - second), _CENTRES * second


def _parallel_shafts(s: Symbol, centre: float, apart: complex) -> complex:
    """Draw the ends of two shafts whose wheels stand at `centre`, each in its outer bearing."""
    s.path(0, 2 * centre + 0.3)
    s.bearing(2 * centre - 0.55)
    s.path(apart - 0.3, apart + 2 * centre)
    s.bearing(apart + 0.55)
    return apart + 2 * centre


def _gears(s: Symbol, unit: Unit, way: complex) -> complex:
    radii, centres = _radii(unit.ratio), (2.2, 2.2 + _CENTRES * way)
    for number, centre, radius, side in zip("12", centres, radii, (-way, way), strict=True):
        s.wheel(centre, radius)
        if unit.teeth:
            s.number(number, centre + 0.5 * radius * side, centre + radius * side, -1 + 0.3 * side)
    return _parallel_shafts(s, 2.2, _CENTRES * way)


def _internal_gears(s: Symbol, unit: Unit, way: complex) -> complex:
    centre = 2.2 * way
    s.path(0, 1.5)
    s.wheel(1.5, 1.8)
    backs = [s.ring_teeth(1.5 + centre + 4 * side, side) for side in (1j, -1j)]
    s.path(backs[0], backs[0] + 1.5, backs[1] + 1.5, backs[1])
    s.path(3 + centre, 3.5 + centre)
    if unit.teeth:
        s.number("1", 1.5, 1.5 + 1.8 * way, -1)
        s.number("2", 3 + centre, 3 + centre + 4j, 1)
    return 3.5 + centre


def _belt(s: Symbol, unit: Unit, way: complex) -> complex:
    first, second = (0.85 * radius for radius in _radii(unit.ratio))
    apart = (_CENTRES + 2) * way
    for centre, radius in ((2.2, first), (2.2 + apart, second)):
        if unit.kind is Kind.CHAIN:
            s.wheel(centre, radius + PLAY)
        else:
            s.box(centre, 1.2, 2 * radius)
            s.keyed(centre)
    ends = 2.2 + first * way, 2.2 + apart - second * way
    middle = sum(ends) / 2
    if unit.kind is Kind.BELT:
        for side in (0.35, -0.35):
            s.path(ends[0] + side, ends[1] + side, pen=FINE)
    else:
        s.path(*ends, pen=FINE)
    if unit.kind is Kind.V_BELT:
        corners = as_points([-0.5 + 0.35j, 0.5 + 0.35j, 0.22 - 0.4j, -0.22 - 0.4j])
        s.canvas.fill(s.step * (middle + corners), pens.Layer.LINKS)
    elif unit.kind is Kind.CHAIN:
        s.path(*(middle + as_points([0.4, 0.7j, -0.4, -0.7j])), pen=FINE, closed=True)
    return _parallel_shafts(s, 2.2, apart)


def _worm(s: Symbol, unit: Unit, way: complex) -> complex:
    """Draw it in two projections, so that both shafts lie in the paper."""
    wheel, edge = 2.2 + 3.3 * way, 8.4
    s.path(0, 0.7)
    s.box(2.2, 3, 1.4)
    for along in (1.4, 2.2, 3):
        s.path(along - 0.25 - 0.7j, along + 0.25 + 0.7j, pen=FINE)
    s.path(3.7, 5.8)
    s.bearing(4.95)
    s.circle(wheel, 2.6 - PLAY)
    s.circle(wheel, 0.25)
    s.path(wheel + 0.25, edge - 2.5 + wheel.imag * 1j, pen=pens.DASHED)
    s.circle(edge, 0.7)
    out = complex(edge, wheel.imag)
    s.wheel(out, 2.6 - PLAY)
    s.path(out - 2.5, out + 1)
    s.bearing(out - 1.65)
    return out + 1


def _bevel(s: Symbol, unit: Unit, way: complex) -> complex:
    """Draw it with its output shaft, which a dashed arc then turns into line."""
    first, second = (0.8 * radius for radius in _radii(unit.ratio))
    apex, cone = 0.8 + second, complex(-second, first * way.imag)
    along = 0.45 * cone / abs(cone)
    near, far = apex - second, apex + first * way
    s.path(0, near)
    for centre, rim, mirror in ((near, near + first * way, -1), (far, far - second, 1)):
        rim += 1.6 * PLAY * (centre - rim) / abs(centre - rim)
        s.path(rim, 2 * centre - rim)
        s.path(rim - along, rim + along)
        other, slant = 2 * centre - rim, mirror * along.conjugate()
        s.path(other - slant, other + slant)
    end = far + 2.6 * way
    s.path(far, end)
    s.bearing(far + 1.5 * way, way)
    start, stop = sorted((math.pi, math.pi - way.imag * math.pi / 2))
    s.canvas.arc(s.step * (end + 1.6), s.step * 1.6, start, stop, pens.HIDDEN.on(pens.Layer.LINKS))
    return end + 1.6 + 1.6 * way


def _crank(s: Symbol, unit: Unit, way: complex) -> complex:
    """Draw a throw, with the head of the link that it drives."""
    s.path(0, 3j, 2.8 + 3j, 2.8)
    for side in (1j, -1j):
        s.path(0.8 + 3j + GAP * side, 2 + 3j + GAP * side)
    s.path(1.4 + (3 - GAP) * 1j, 1.4 - 3.2j)
    s.path(0.9 - 3.35j, 1.2 - 3.05j, 1.6 - 3.35j, 1.9 - 3.05j, pen=pens.THIN_LINK)
    return 2.8


def _cam(s: Symbol, unit: Unit, way: complex) -> complex:
    s.path(0, 1)
    s.box(0.5 + 0.6j, 1, 3.6)
    s.keyed(0.5)
    s.path(0.1 + 3.2j, 0.5 + 2.4j, 0.9 + 3.2j, closed=True)
    s.path(0.5 + 3.2j, 0.5 + 5.6j)
    s.bearing(0.5 + 4.5j, 1j)
    return 1


def _stage(s: Symbol, unit: Unit, way: complex) -> complex:
    return draw_stage(s, unit)


_DRAWERS: dict[Kind, Callable[[Symbol, Unit, complex], complex]] = {
    Kind.MOTOR: _motor,
    Kind.COUPLING: _coupling,
    Kind.CLUTCH: _clutch,
    Kind.BEARINGS: _bearings,
    Kind.FLYWHEEL: _flywheel,
    Kind.ELEMENT: _element,
    Kind.GEARS: _gears,
    Kind.INTERNAL_GEARS: _internal_gears,
    Kind.STAGE: _stage,
    Kind.BELT: _belt,
    Kind.V_BELT: _belt,
    Kind.CHAIN: _belt,
    Kind.WORM: _worm,
    Kind.BEVEL: _bevel,
    Kind.TRANSMISSION: _housing,
    Kind.CRANK: _crank,
    Kind.MACHINE: _housing,
    Kind.CAM: _cam,
}
