"""The geometry of the mesh: teeth, circles, the two lines through the pitch point, dimensions."""

from __future__ import annotations

import cmath
import math

from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.gears.pair import GearPair
from geomgen.gears.ring import RingGear
from geomgen.sheets.gears.scene import TEETH_REACH, Scene
from geomgen.sheets.gears.toothing import Toothing

# Pitches from the line of centres, away from the side where the wheel's sliding is plotted.
_RADIUS_PLACES = {"f": 0.3, "a": 0.72, "w": 1.08, "": 1.3, "b": -0.9}
_ACTIVE_LINE = pens.Pen(pens.Layer.CONSTRUCTION, pens.BOLD_WEIGHT)
_DEEPEST_BASE = 4.0  # tooth heights from the pitch point: a farther base circle is left out


def draw_mesh(canvas: Canvas, scene: Scene, above: float, below: float) -> None:
    """Draw the wheels in mesh and their line of action.

    A centre is shown if it lies no farther from that line than `above` or `below`.
    """
    for member in scene.members:
        centre = member.centre
        near = centre is not None and -below <= centre.imag <= above
        _draw_wheel(canvas, scene, member, near and not isinstance(member.gear, RingGear))
    _draw_line_of_action(canvas, scene)
    _dimension_gaps(canvas, scene)


def draw_teeth(canvas: Canvas, scene: Scene) -> None:
    """Draw what a detail of the pitch point shows: the teeth, their circles and three lines."""
    for member in scene.members:
        member.draw(canvas, dict.fromkeys(member.radii, (-member.pitch, member.pitch)))
        canvas.line(0, _inside(canvas, member), pens.CENTRE)
    reach = scene.base_pitch
    canvas.line(-reach, reach)
    canvas.line(*scene.active, _ACTIVE_LINE)
    canvas.line(-reach * scene.tangent, reach * scene.tangent)
    canvas.dot(0, 0.9)
    canvas.text("P", complex(-2.2, 0.6) * canvas.style.text_height)


def _draw_wheel(canvas: Canvas, scene: Scene, member: Toothing, centre_shown: bool) -> None:
    way = 1 if member.number == "1" else -1
    reach = TEETH_REACH * member.pitch + max(0.12 * member.pitch, 3 * canvas.style.text_height)
    # The teeth are off centre by a quarter of a pitch, so the circles end sooner on one side.
    short = _RADIUS_PLACES[""] * member.pitch + 2 * canvas.style.text_height
    spans = dict.fromkeys(member.radii, (-reach, short) if way > 0 else (-short, reach))
    travels = {name: way * _RADIUS_PLACES[name] * member.pitch for name in spans}
    if (centre := member.centre) is None:
        # Its heights stand beyond the arc of the working angle.
        left = -reach - 6 * canvas.style.text_height
        member.draw(canvas, dict.fromkeys(spans, (left - 2, reach)))
        member.dimension_heights(canvas, left)
        canvas.line(0, _inside(canvas, member), pens.CENTRE)
        return
    if member.number in scene.feet:
        foot = math.copysign(centre.imag * scene.pair.working_alpha, centre.real)
        spans["b"] = min(spans["b"][0], foot - 8), max(spans["b"][1], foot + 8)
        if centre_shown:
            travels["b"] = foot
        else:
            rise = math.copysign(5 * canvas.style.text_height, centre.imag)
            canvas.line(centre.real, complex(centre.real, rise))
    elif abs(member.level(member.radii["b"])) > _DEEPEST_BASE * member.gear.height * scene.times:
        del spans["b"], travels["b"]
    if isinstance(member.gear, RingGear) and "b" in spans:
        # A ring's base circle runs through the pinion, so it is shown and measured beside that.
        travels["b"] = -reach - 2 * canvas.style.text_height
        spans["b"] = min(spans["b"][0], travels["b"] - 4), 0.0
    member.draw(canvas, spans)
    member.dimension_radii(canvas, travels, centre_shown)
    _draw_centre(canvas, member, centre, centre_shown)


def _inside(canvas: Canvas, member: Toothing) -> complex:
    """A point of the line of centres, well within the material."""
    return member.level(member.radii["f"]) - 11 * canvas.style.text_height * member.pointing


def _draw_centre(canvas: Canvas, member: Toothing, centre: complex, shown: bool) -> None:
    """The line to the centre, broken if that is off the sheet, and the way that the wheel turns."""
    height, end = canvas.style.text_height, _inside(canvas, member)
    towards = centre / abs(centre)
    ring = isinstance(member.gear, RingGear)
    if ring:
        end += 2 * height * member.pointing
        canvas.line(0, end, pens.CENTRE)
    elif shown or abs(end) + 14 > abs(centre):
        end = centre
        canvas.line(0, centre + 4 * towards, pens.CENTRE)
    else:
        canvas.line(0, end, pens.CENTRE)
        end = broken_line(canvas, end, towards)
    if not ring:
        canvas.dot(end, 0.9)
        canvas.label(member.symbol("O"), end, toward=towards)
    # Contact runs to the right, so a wheel whose centre is above turns counter-clockwise.
    sense, radius = math.copysign(1, centre.imag), 5.5 * height
    hub = end + radius * towards if ring else end
    middle = cmath.phase(-towards) - (0 if ring else sense * (2.0 if end == centre else 1.3))
    canvas.arc_arrow(hub, radius, middle - 0.5 * sense, middle + 0.5 * sense)
    canvas.label(member.symbol("ω"), hub + cmath.rect(radius, middle), cmath.rect(1, middle))


def broken_line(canvas: Canvas, start: complex, direction: complex) -> complex:
    """A zigzag that stands for a long way; returns its end."""
    points = [start + direction * step for step in (0, 2, 3 + 2j, 5 - 2j, 6, 12)]
    canvas.polyline(points)
    return points[-1]


def _draw_line_of_action(canvas: Canvas, scene: Scene) -> None:
    reach = _tangent_reach(canvas, scene)
    ends = {-1: min(-reach, *(x - 6 for x, _ in scene.marks)), 1: max(scene.charted) + 6}
    canvas.line(ends[-1], ends[1])
    for member in scene.members:
        if member.centre is not None and member.number not in scene.feet:
            way = 1 if member.centre.real > 0 else -1
            ends[way] = broken_line(canvas, ends[way], way).real
            canvas.dot(ends[way])
            canvas.label(member.symbol("N"), ends[way], toward=1j)
    canvas.line(*scene.active, _ACTIVE_LINE)
    for x, name in scene.marks:
        canvas.dot(x, 0.9)
        canvas.label(name, x, toward=(x / abs(x) if x else 0) + 1j)
    canvas.line(-reach * scene.tangent, reach * scene.tangent)
    canvas.angle(0, reach - 3, math.pi, math.pi + scene.pair.working_alpha, "α_{w} = $")


def _tangent_reach(canvas: Canvas, scene: Scene) -> float:
    """Return how far out the working angle is given: inside an ample tooth, or else beyond it."""
    pitch = scene.base_pitch / scene.tangent.real
    return 1.18 * pitch if scene.is_ample else TEETH_REACH * pitch + 6 * canvas.style.text_height


def _dimension_gaps(canvas: Canvas, scene: Scene) -> None:
    """The clearances, and the gap between the reference circles."""
    first, second = scene.members
    for own, mate in ((first, second), (second, first)):
        tip, root = mate.level(mate.radii["a"]), own.level(own.radii["f"])
        canvas.dimension(tip, root, tip, text="c = $")
    ends = second.level(second.radii[""]), first.level(first.radii[""])
    pair = scene.pair
    shift, symbol = (
        (pair.centre_shift, "y") if isinstance(pair, GearPair) else (pair.first.shift, "x_{1}")
    )
    text = f"{symbol}·m = $" if shift > 0 else f"−{symbol}·m = $"
    if abs(ends[0] - ends[1]) > 0.01:
        through = (_tangent_reach(canvas, scene) - 3) * scene.tangent
        canvas.dimension(*ends, through, text=text)
