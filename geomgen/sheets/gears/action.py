"""How the flanks work: their active parts, the arcs of action, conjugate points, sliding."""

from __future__ import annotations

import math

import numpy as np

from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import thinned
from geomgen.drafting.scales import Scale
from geomgen.geometry.plane import Floats
from geomgen.sheets.gears.pole import conjugate_place
from geomgen.sheets.gears.scene import LOWEST_SLIDING, Scene
from geomgen.sheets.gears.toothing import Toothing

_ARC_OF_ACTION = pens.Pen(pens.Layer.CONSTRUCTION, pens.MEDIUM_WEIGHT)
_POINTS = 49
_ORDINATE_EVERY = 4


def flank_sliding_scale(scene: Scene) -> Scale:
    """Return the scale at which the greatest sliding stays within a tooth's thickness."""
    sliding = np.maximum(scene.pair.sliding(np.array(scene.pair.active_line)), LOWEST_SLIDING)
    return Scale.fitting(float(np.abs(sliding).max()), 1.1 * scene.pair.module * scene.times)


def draw_action(canvas: Canvas, scene: Scene) -> None:
    if not scene.has_contact:
        return
    start, end = scene.active
    contacts = np.linspace(start, end, _POINTS)
    conjugate = conjugate_place(scene)
    canvas.dot(conjugate, 0.9)
    canvas.label("K", conjugate, toward=1j)
    for index, member in enumerate(scene.members):
        inwards = 2 * index - 1  # along the line of action, into the tooth
        _draw_working_flank(canvas, member, contacts, inwards)
        for x in (start, end, conjugate):
            canvas.outline(member.arc(complex(x), 0, -x))
            canvas.dot(member.carried(complex(x), -x))
        _draw_arc_of_action(canvas, member, contacts)
        sliding = np.maximum(scene.pair.sliding(scene.place(contacts))[index], LOWEST_SLIDING)
        _draw_sliding(
            canvas, member, contacts, -inwards * sliding * flank_sliding_scale(scene).times
        )


def _draw_working_flank(canvas: Canvas, member: Toothing, contacts: Floats, inwards: int) -> None:
    width = inwards * 0.6 * canvas.style.text_height
    flank, inner = (thinned(member.carried(contacts + by, -contacts)) for by in (0j, width + 0j))
    canvas.polyline([flank[0], *inner, flank[-1]])
    canvas.hatch([*flank, *inner[::-1]], angle=inwards * math.pi / 9, spacing=1.0)


def _draw_arc_of_action(canvas: Canvas, member: Toothing, contacts: Floats) -> None:
    """Draw the arc of action. The flank's first and last positions in contact are dashed."""
    flank = thinned(member.carried(contacts + 0j, -contacts))
    canvas.outline(member.arc(0j, contacts[0], contacts[-1]), _ARC_OF_ACTION)
    for travel, letter in ((contacts[0], "a"), (contacts[-1], "b")):
        canvas.polyline(member.carried(flank, travel), pens.DASHED)
        point = member.carried(0j, travel)
        canvas.dot(point)
        canvas.label(member.symbol(letter), point, toward=-member.pointing + 0.5 * np.sign(travel))


def _draw_sliding(canvas: Canvas, member: Toothing, contacts: Floats, lengths: Floats) -> None:
    """Chart the sliding on the outermost tooth's free flank, which mirrors the working one."""
    flank = member.carried(contacts + 0j, -contacts)
    beyond = 2 * member.offset + (member.pitch if member.number == "2" else -member.pitch)
    foot, curve = (
        member.carried(member.pointing**2 * points.conj(), beyond)
        for points in (flank, member.carried_by_arc(flank, lengths))
    )
    canvas.polyline(thinned(curve), pens.THIN_CURVE)
    for start, end in zip(foot[::_ORDINATE_EVERY], curve[::_ORDINATE_EVERY], strict=True):
        canvas.line(start, end, pens.THIN.on(pens.Layer.CHARTS))
    outermost = np.argsort(-lengths if member.number == "1" else lengths)[:18:6]
    canvas.label(member.symbol("λ"), curve[outermost], toward=-1j * member.pointing)
