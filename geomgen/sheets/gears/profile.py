"""A few teeth of one wheel or rack, enlarged, with the sizes that they are measured by."""

from __future__ import annotations

import cmath
import math
from dataclasses import replace
from functools import partial

from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.frames import SheetFrame
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.drafting.views import Rank, View
from geomgen.gears.inspection import constant_chord
from geomgen.gears.pair import Gear
from geomgen.gears.rack import Rack
from geomgen.gears.wheel import Wheel
from geomgen.sheets.gears.toothing import Toothing

_RADIUS_PLACES = {"a": -1.0, "f": -0.5, "": 1.0, "b": 0.55}  # pitches from the middle tooth
_RACK_WIDTH = 0.86  # of the frame
_DEEPEST_BACK = 2.0  # tooth heights below a rack's roots: a farther back is left out
_DEEPEST_BASE = 2.0  # tooth heights from the pitch circle: a farther base circle is left out


def profile_view(gear: Gear, style: Style) -> View:
    def draw(width: float, scale: Scale) -> Canvas:
        canvas = Canvas(style, scale)
        rolling = 0.0 if isinstance(gear, Rack) else gear.pitch_radius
        teeth = Toothing(gear, scale.times, 1j, rolling)
        count = max(3, (min(int(width / teeth.pitch), gear.teeth) - 1) // 2 * 2 + 1)
        reach = (count / 2 + 0.1) * teeth.pitch + style.text_height
        near = _DEEPEST_BASE * gear.height
        names = [name for name, radius in teeth.radii.items() if abs(radius - rolling) < near]
        teeth.draw(canvas, dict.fromkeys(names, (-reach, reach)), count)
        tip, root = (teeth.level(teeth.radii[name]) for name in "af")
        canvas.line(root - 5j, tip + 3j, pens.CENTRE)
        if isinstance(gear, Rack):
            _dimension_rack(canvas, teeth, gear, reach, count)
        else:
            travels = {name: _RADIUS_PLACES[name] * teeth.pitch for name in names}
            teeth.dimension_radii(canvas, travels, whole=False)
            _dimension_chord(canvas, gear, tip)
        canvas.heading(style.say("gears.teeth_view"), scale.length_statement(style))
        return canvas

    def view(width: float, nominal: float) -> View:
        return View.of_lengths("profile", partial(draw, width), gear.height, style, nominal, 36)

    if not isinstance(gear, Rack):
        return view(0.0, 70)
    # A rack's front view is a thin strip, so its teeth take the page's width and its rank.
    wide = view(_RACK_WIDTH * SheetFrame.of(style).inner.width, 130)
    return replace(wide, rank=Rank.MAIN, tight=view(0.0, 70))


def _dimension_chord(canvas: Canvas, wheel: Wheel, tip: complex) -> None:
    if (chord := constant_chord(wheel)) is None:
        return
    times, gap = canvas.scale.times, 2.6 * canvas.style.text_height
    right = tip + complex(chord.length / 2, -chord.height) * times
    left = -right.conjugate()
    canvas.line(left, right)
    canvas.dimension(left, right, tip + 1j * gap, text="s_{c} = $")
    canvas.dimension(right, tip, wheel.pitch * times / 2, 1j, "h_{c} = $")
    for point in (left, right):
        canvas.dot(point)


def _dimension_rack(canvas: Canvas, teeth: Toothing, rack: Rack, reach: float, count: int) -> None:
    times, gap = canvas.scale.times, 2.6 * canvas.style.text_height
    half, above = rack.thickness * times / 2, 1j * (rack.tip_height * times + gap)
    teeth.dimension_heights(canvas, 2 - reach)
    canvas.dimension(-half, half, above, text="s = $")
    canvas.dimension(half, half + teeth.pitch, above, text="p = $")
    if rack.rim_thickness < _DEEPEST_BACK * rack.height:
        back = -1j * rack.back_depth * times
        half_length, root = count / 2 * teeth.pitch, -1j * rack.root_depth * times
        canvas.line(back - half_length, back + half_length, pens.PROFILE)
        zigzag = [(back + root) / 2 + step for step in (-2j, 2 - 1j, -2 + 1j, 2j)]
        for end in (-half_length, half_length):
            canvas.polyline([end + point for point in (back, *zigzag, root)])
        canvas.dimension(reach + 0j, back + half_length, reach + gap, 1j)
    if radius := rack.cutter_radius * rack.module * times:
        centre = rack.fillet_centre * times
        canvas.radius(centre, radius, [math.radians(angle) for angle in (235, 225, 245)])
    vertex, length = -half - teeth.pitch, rack.tip_height * times + 2 * gap
    rays = math.pi / 2 - rack.alpha, math.pi / 2
    for ray in rays:
        canvas.line(vertex, vertex + cmath.rect(length, ray))
    canvas.angle(vertex, length - 2, *rays)
