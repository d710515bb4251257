"""The signs of surface roughness (GOST 2.309, ISO 1302)."""

from __future__ import annotations

import math

from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.style import Style

# Ra in µm, as is usual for a turned wheel on a keyed shaft.
BORE, KEYWAY, HUB_FACES, RIM, ELSEWHERE = 1.6, 3.2, 3.2, 6.3, 12.5

_SLANT = math.tan(math.radians(30))
_TALL = 2.0  # text heights: the long stroke


def _text(style: Style, roughness: float) -> str:
    return f"Ra {style.number(roughness)}"


def sign_width(style: Style, roughness: float) -> float:
    return (1 + _TALL) * _SLANT * style.text_height + style.width(_text(style, roughness)) + 1.5


def draw_sign(canvas: Canvas, roughness: float | None, left: complex) -> None:
    """Draw the sign standing on a level line, from the point `left` of that line to the right."""
    style, height = canvas.style, canvas.style.text_height
    tip = left + _SLANT * height
    top = tip + _TALL * height * complex(_SLANT, 1)
    corners = [left + 1j * height, tip, top]
    if roughness is not None:
        corners.append(complex(left.real + sign_width(style, roughness), top.imag))
        at = top + 0.8 - 1.35j * height
        canvas.text(_text(style, roughness), at, layer=pens.Layer.DIMENSIONS)
    canvas.polyline(corners, pens.DIMENSION)


def draw_on_leader(
    canvas: Canvas, roughness: float, tip: complex, knee: complex, under: str = ""
) -> None:
    """Draw the sign on the shelf of an arrow to the surface, with a remark `under` the shelf."""
    style = canvas.style
    canvas.arrow(knee, tip, pens.DIMENSION)
    canvas.line(
        knee, knee + max(sign_width(style, roughness), style.width(under)) + 2, pens.DIMENSION
    )
    draw_sign(canvas, roughness, knee + 1.5)
    canvas.text(under, knee + 1.5 - 1j * (style.text_height + 1), layer=pens.Layer.DIMENSIONS)


def draw_on_dimension(canvas: Canvas, roughness: float, end: complex) -> None:
    """Draw the sign on a level dimension line, drawn on to the left of its `end`."""
    left = end - 1.6 * canvas.style.arrow_length - sign_width(canvas.style, roughness)
    canvas.line(left, end, pens.DIMENSION)
    draw_sign(canvas, roughness, left)


def draw_general(canvas: Canvas, right: complex) -> None:
    """Draw the sign for all the surfaces that have none of their own, ending at `right`."""
    height = canvas.style.text_height
    bare = right - 2.7 * height
    draw_sign(canvas, ELSEWHERE, bare - 1.4 * height - sign_width(canvas.style, ELSEWHERE))
    draw_sign(canvas, None, bare)
    reach, half = 2 * height, math.pi / 6
    level = 1j * height
    canvas.arc(right + level - reach, reach, -half, half, pens.DIMENSION)
    canvas.arc(
        bare + level - 0.7 * height + reach, reach, math.pi - half, math.pi + half, pens.DIMENSION
    )
