"""An animation as SVG, with the poses that the page's script steps through."""

from __future__ import annotations

import json
from html import escape

import numpy as np

from geomgen.captions import Words
from geomgen.document.blocks import Motion
from geomgen.document.markup import plain
from geomgen.drafting.animation import Animation, MovingBody
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.entities import exploded
from geomgen.drafting.pens import Layer, Pen
from geomgen.export.report.names import names_html
from geomgen.export.report.text import lettered
from geomgen.export.svg import Paths
from geomgen.geometry.plane import Box

_PIXELS_A_MM = 2.4  # of line weight and dashes, whatever the mechanism's size
_TRACED = 200  # points of a body that are followed to find how far it reaches


def scene_html(motion: Motion[Animation], words: Words) -> str:
    animation, title = motion.picture, words.say("report.in_motion", title=motion.title)
    box = animation.window or _reach(animation)
    decimals = max(1, 5 - int(np.log10(max(box.width, box.height))))
    paths = Paths(decimals)
    shapes = {id(body.shape): body.shape for body in animation.bodies}
    drawn = {key: _paths(shape, paths) for key, shape in shapes.items()}
    bodies = "".join(
        f'<g transform="translate({paths.point(body.origins[0])})'
        f'rotate({-np.degrees(body.angles[0]):.3f})">{drawn[id(body.shape)]}</g>'
        for body in animation.bodies
    )
    loop = {
        "angles": animation.driver_angles.round(1).tolist(),
        "lapAngle": round(animation.lap_angle, 9),
        "bodies": [_track(body, decimals) for body in animation.bodies],
    }
    view = " ".join(map(paths.number, (box.left, -box.top, box.width, box.height)))
    names = names_html(animation, box, paths)
    play, pause, angle = (words.say(f"report.{key}") for key in ("play", "pause", "driver_angle"))
    return (
        f'<figure class="animation" id="animation-{escape(motion.name)}"'
        f" data-loop='{json.dumps(loop, separators=(',', ':'))}'>"
        f'<div class="stage" style="--shape:{box.width / box.height:.4f}">'
        f'<svg viewBox="{view}" role="img" aria-label="{escape(plain(title))}">'
        f"{_paths(animation.fixed, paths)}{bodies}</svg>{names}</div>"
        f'<div class="controls"><button type="button" data-play="{play}" data-pause="{pause}">'
        f'{play}</button><input type="range" max="{animation.driver_angles.size - 1}" value="0"'
        f' aria-label="{angle}" title="{angle}"><output></output></div>'
        f"<figcaption>{lettered(title)}</figcaption></figure>"
    )


def _track(body: MovingBody, decimals: int) -> dict[str, object]:
    """Return a body's poses in SVG's axes, where y runs down. What stays the same is given once."""
    columns = {
        "x": body.origins.real.round(decimals),
        "y": -body.origins.imag.round(decimals),
        "angle": -np.degrees(body.angles).round(3),
    }
    track = {key: (own if np.ptp(own) else own[:1]).tolist() for key, own in columns.items()}
    orbit, spin = (-np.degrees([body.orbit, body.spin])).round(9).tolist()
    return {**track, "orbit": orbit, "spin": spin}


def _reach(animation: Animation) -> Box:
    """Return a box that holds every frame of every lap."""
    reach = [animation.fixed.bounds.corners] if animation.fixed.entities else []
    for body in (body for body in animation.bodies if body.shape.entities):
        outline = np.concatenate([entity.trace() for entity in body.shape.entities])
        if body.orbit or body.spin:
            radius = np.abs(body.origins).max() + np.abs(outline).max()
            reach.append(radius * np.array([1 + 1j, -1 - 1j]))
        else:
            turns, traced = np.exp(1j * body.angles), outline[:: 1 + outline.size // _TRACED]
            reach.append((body.origins[:, None] + turns[:, None] * traced).ravel())
    box = Box.around(np.concatenate(reach))
    return box.grown(0.03 * max(box.width, box.height))


def _paths(canvas: Canvas, paths: Paths) -> str:
    drawn = paths.by_pen(exploded(canvas.entities))
    return "".join(f'<path d="{data}" {_stroke(pen)}/>' for pen, data in drawn)


def _stroke(pen: Pen | None) -> str:
    if pen is None:
        return 'class="solid"'
    kind = "fault" if pen.layer is Layer.FAULTS else "main" if pen.is_main else "thin"
    dashes = " ".join(f"{_PIXELS_A_MM * step:g}" for step in pen.line_type.value) or "none"
    return (
        f'class="{kind}" stroke-dasharray="{dashes}" stroke-width="{_PIXELS_A_MM * pen.weight:g}"'
    )
