"""The linkage in motion, for the report."""

from __future__ import annotations

from typing import Any

import numpy as np

from geomgen.document.markup import indexed
from geomgen.drafting.animation import Animation, MovingBody, Name
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.pens import DASHED, LINK
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.geometry.plane import as_points
from geomgen.linkages.links import GROUND, Link
from geomgen.linkages.sweep import TURN
from geomgen.sheets.mechanism.cover import Cover, disc
from geomgen.sheets.mechanism.scheme import KinematicDiagram
from geomgen.sheets.mechanism.skeleton import Skeleton
from geomgen.sheets.mechanism.symbols import Look, draw_mass_centre

_FRAMES = 120
_NUMBER_AT = np.array([0.5, 0.72, 0.28, 0.85])  # of a bar; the furthest from any point is taken
_AS_IF_ON_PAPER = 170.0  # mm: symbols look as they would on a scheme of this size


def linkage_animation(skeleton: Skeleton, style: Style) -> Animation:
    """Return the animation of one cycle of the linkage. A rocking driver swings out and back."""
    linkage = skeleton.linkage
    scheme = KinematicDiagram(
        skeleton, Scale(), Look(LINK, LINK, skeleton.extent / _AS_IF_ON_PAPER)
    )
    shares = np.arange(_FRAMES) / _FRAMES
    if linkage.swing is not None:
        shares = 1 - np.abs(1 - 2 * shares)
    angles = linkage.angle_at(shares * linkage.span)
    frames = linkage.solve(angles).frames
    fixed = Canvas(style)
    supports = scheme.draw_supports(fixed, frames.keys())
    for link in linkage.moving_links:
        for name in (name for name in link.named if name not in skeleton.hinges):
            fixed.polyline(skeleton.cycle.tracks[name].position, DASHED)
    bodies = [
        MovingBody(_body(scheme, link, style), frame.origin.position, frame.angle)
        for link in linkage.moving_links
        for frame in [frames[link.number]]
    ]
    shown = angles if linkage.swing is not None else angles % TURN
    ground = [Name(str(GROUND), at, toward=into, is_link=True) for at, into in supports[:1]]
    names = [*_names(scheme, bodies), *ground]
    return Animation("linkage", style.say("kinematics.animation"), shown, fixed, bodies, names)


def _names(scheme: KinematicDiagram, bodies: list[MovingBody]) -> list[Name]:
    """Number each moving link, and name each point on the first link that has it."""
    links, points, numbers = scheme.linkage.moving_links, dict[str, Name](), []

    def at_first(body: int, places: Any) -> Any:
        return bodies[body].origins[0] + places * np.exp(1j * bodies[body].angles[0])

    taken = []
    for body, link in enumerate(links):
        for name, at in scheme.skeleton.points_of(link).items():
            toward = -1 + 1j if name == link.centre_name else 1 + 1j
            points.setdefault(name, Name(indexed(name), at, body, toward))
            taken.append(at_first(body, at))
    for body, link in enumerate(links):
        place, toward, bars = 0j, -1 - 1j, scheme.shape(link.number).bars
        if bars and not scheme.has_block(link.number):
            spots = np.concatenate([bar[0] + _NUMBER_AT * (bar[1] - bar[0]) for bar in bars])
            room = np.abs(at_first(body, spots)[:, None] - as_points(taken)).min(axis=1)
            place, toward = complex(spots[room.argmax()]), -1 + 1j
        numbers.append(Name(str(link.number), place, body, toward, is_link=True))
    return [*points.values(), *numbers]


def _body(scheme: KinematicDiagram, link: Link, style: Style) -> Canvas:
    canvas, look, skeleton = Canvas(style), scheme.look, scheme.skeleton
    hinges = [at for name, at in link.named.items() if name in skeleton.hinges]
    bars = [as_points(bar) for bar in scheme.shape(link.number).bars]
    Cover([disc(at, look.hinge_radius) for at in hinges]).draw(canvas, bars, look.bar)
    if scheme.has_block(link.number):
        canvas.polyline(look.block(0j, 1), look.outline, closed=True)
    for at in skeleton.points_of(link).values():
        if at in hinges:
            canvas.circle(at, look.hinge_radius, look.outline)
        else:
            draw_mass_centre(canvas, at, look)
    return canvas
