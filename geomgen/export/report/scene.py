"""An animation as SVG paths and transforms."""

from __future__ import annotations

from typing import Any

import numpy as np

from geomgen.captions import Words
from geomgen.document.blocks import Motion
from geomgen.drafting.animation import Animation
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.entities import exploded
from geomgen.drafting.pens import Layer
from geomgen.export.report.text import lettered
from geomgen.export.svg import Paths
from geomgen.geometry.plane import Box

_PIXELS_A_MM = 3.0  # of line weight and dashes, whatever the mechanism's size


def scene(animation: Animation, words: Words) -> dict[str, Any]:
    """An animation's paths, its poses as SVG transforms, and a view that holds every frame."""
    reach = [animation.fixed.bounds.corners] if animation.fixed.entities else []
    for body in (body for body in animation.bodies if body.shape.entities):
        outline = np.concatenate([entity.trace() for entity in body.shape.entities])
        turns = np.exp(1j * body.angles)[:, None]
        reach.append((body.origins[:, None] + turns * outline[:: 1 + outline.size // 400]).ravel())
    box = Box.around(np.concatenate(reach))
    box = box.grown(0.04 * max(box.width, box.height))
    paths = Paths(decimals=max(1, 5 - int(np.log10(max(box.width, box.height)))))
    bodies = [
        {
            "paths": _paths(body.shape, paths),
            "poses": [
                f"translate({paths.point(origin)})rotate({-angle:.3f})"
                for origin, angle in zip(body.origins, np.degrees(body.angles), strict=True)
            ],
        }
        for body in animation.bodies
    ]
    return {
        "view": " ".join(map(paths.number, (box.left, -box.top, box.width, box.height))),
        "fixed": _paths(animation.fixed, paths),
        "bodies": bodies,
        "angles": [f"{words.number(angle, 1)}°" for angle in animation.driver_angles],
    }


def _paths(canvas: Canvas, paths: Paths) -> list[dict[str, str]]:
    attributes = []
    for pen, data in paths.by_pen(exploded(canvas.entities)):
        style = {"class": "solid"}
        if pen is not None:
            kind = "fault" if pen.layer is Layer.FAULTS else "main" if pen.is_main else "thin"
            dashes = " ".join(f"{_PIXELS_A_MM * step:g}" for step in pen.line_type.value)
            style = {"class": kind, "stroke-dasharray": dashes or "none"}
            style["stroke-width"] = f"{_PIXELS_A_MM * pen.weight:g}"
        attributes.append({"d": data, **style})
    return attributes


def scene_html(motion: Motion[Animation], words: Words) -> str:
    own = scene(motion.picture, words)

    def draw(paths: list[dict[str, str]]) -> str:
        return "".join("<path" + "".join(f' {k}="{v}"' for k, v in p.items()) + "/>" for p in paths)

    play, pause, angle = (words.say(f"report.{key}") for key in ("play", "pause", "driver_angle"))
    bodies = "".join(
        f'<g data-poses="{";".join(body["poses"])}">{draw(body["paths"])}</g>'
        for body in own["bodies"]
    )
    return (
        f'<figure class="animation" data-angles="{";".join(own["angles"])}">'
        f"<figcaption>{lettered(motion.title)}</figcaption>"
        f'<svg viewBox="{own["view"]}">{draw(own["fixed"])}{bodies}</svg><div class="controls">'
        f'<button type="button" data-play="{play}" data-pause="{pause}">{play}</button>'
        f'<input type="range" max="{len(own["angles"]) - 1}" value="0" aria-label="{angle}">'
        "<output></output></div></figure>"
    )
