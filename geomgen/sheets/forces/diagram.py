"""The free-body diagram of a group or of the crank."""

from __future__ import annotations

import cmath
import math

import numpy as np

from geomgen.document.markup import indexed
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.pens import DASHED, PITCH, THIN
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.geometry.plane import Box, dot
from geomgen.linkages.forces.analysis import Forces
from geomgen.linkages.forces.bodies import Centre, FreeBody
from geomgen.linkages.forces.terms import Component, Term
from geomgen.linkages.loads import DrivingGear
from geomgen.notation.forces import ForceNotation, along_link
from geomgen.sheets.forces.arrows import Arrows
from geomgen.sheets.forces.polygon import caption
from geomgen.sheets.mechanism.pose import Pose
from geomgen.sheets.mechanism.scheme import KinematicDiagram
from geomgen.sheets.mechanism.skeleton import Skeleton
from geomgen.sheets.mechanism.symbols import Look


def true_box(body: FreeBody, forces: Forces, skeleton: Skeleton) -> Box:
    """Return the box around what the diagram shows, in mm of the machine."""
    linkage, frames = skeleton.linkage, forces.motion.frames
    points = [term.point for term in body.terms]
    points += [step.centre.point for step in body.steps if step.centre]
    for link in (linkage.links[number] for number in body.links):
        places = list(skeleton.points_of(link).values())
        for slider in skeleton.sliders_on(link.number):
            assert slider.slides is not None
            ends = np.array(skeleton.travels[slider.number])
            places += list(slider.slides.through + slider.slides.direction * ends)
        points += frames[link.number].place(np.array([0j, *places])).tolist()
    if body.group is None and (gear := linkage.loading.driving_gear) is not None:
        points += list(forces.reactions[0].point[0] + gear.radius * np.array([1 + 1j, -1 - 1j]))
    return Box.around(points)


def draw_diagram(
    body: FreeBody, forces: Forces, skeleton: Skeleton, scale: Scale, names: ForceNotation[Style]
) -> Canvas:
    style, times = names.style, scale.times
    canvas, look = Canvas(style, scale), Look.bold(style)
    pose = Pose(KinematicDiagram(skeleton, scale, look), forces.motion, links=body.links)
    pose.draw(canvas)
    bars = [(complex(a), complex(b)) for link in body.links for a, b in pose.bars(link)]
    arrows = Arrows(canvas, bars, look.hinge_radius)
    if body.group is None and (gear := skeleton.linkage.loading.driving_gear) is not None:
        _draw_gear(canvas, gear, forces)
    _draw_special_point(canvas, body)
    # A normal part has one good place, beyond the end of its link, so it chooses first.
    for term in sorted(body.terms, key=lambda term: term.part is not Component.NORMAL):
        if term.force:
            arrows.force(term.point * times, term.force, names.symbol(term))
    for term in body.terms:
        if term.moment:
            arrows.couple(term.point * times, term.moment, names.symbol(term))
    for term, centre in _arms(body):
        arrows.arm(centre.point * times, term.point * times, term.force, names.arm(term, centre))
    pose.label(canvas)
    caption(canvas, names.say("diagram"), scale.length_statement(style))
    return canvas


def _arms(body: FreeBody) -> list[tuple[Term, Centre]]:
    """Return the moment arms to draw, the longest first.

    A short arm's name stands outside it, and must see the others' arrows.
    """
    arms = [
        (term, step.centre)
        for step in body.steps
        if step.centre is not None and not step.centre.special and step.found[0].size
        for term in step.terms
        if term.force
        and any(term is shown for shown in body.terms)
        and not along_link(term, step.centre)
    ]
    return sorted(arms, key=lambda arm: -round(abs(arm[0].arm(arm[1].point)), 9))


def _draw_gear(canvas: Canvas, gear: DrivingGear, forces: Forces) -> None:
    """The pitch and base circles, and the line of action through the pole."""
    times = canvas.scale.times
    centre = complex(forces.reactions[0].point[0]) * times
    pole = centre + cmath.rect(gear.radius * times, math.radians(gear.mesh_angle))
    canvas.circle(centre, gear.radius * times, PITCH)
    canvas.circle(centre, gear.base_radius * times, THIN)
    canvas.dot(pole)
    if force := complex(forces.balancing.force[0]):
        heading = force / abs(force)
        canvas.line(pole, pole + heading * dot(centre - pole, heading))


def _draw_special_point(canvas: Canvas, body: FreeBody) -> None:
    """Draw Assur's point, where the lines of two legs of a triad meet."""
    times = canvas.scale.times
    for step in body.steps:
        if step.centre is None or not step.centre.special:
            continue
        at = step.centre.point * times
        for term in step.terms:
            if term.part is Component.NORMAL and term is not step.found[0]:
                canvas.line(term.point * times, at, DASHED)
        canvas.dot(at)
        canvas.label(indexed(step.centre.name), at)
