"""The free-body diagram of a group or of the crank, with the arms of its sums of moments."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from geomgen.document.markup import indexed
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.details import with_details
from geomgen.drafting.pens import DASHED, PITCH, THIN
from geomgen.drafting.scales import Scale
from geomgen.drafting.style import Style
from geomgen.geometry.plane import Box, dot
from geomgen.linkages.forces.actions import Action
from geomgen.linkages.forces.analysis import Forces
from geomgen.linkages.forces.steps import Centre, FreeBody
from geomgen.linkages.forces.study import ForceStudy
from geomgen.linkages.forces.terms import Component, Term
from geomgen.linkages.loads import DrivingGear
from geomgen.notation.forces import ForceNotation
from geomgen.sheets.forces.arms import Arm, draw_arms, stated
from geomgen.sheets.forces.arrows import Arrow, Push, draw_couple, draw_forces
from geomgen.sheets.forces.clutter import Clutter
from geomgen.sheets.forces.crowds import crowds, draw_crowded
from geomgen.sheets.forces.single import draw_single_force, singles_on
from geomgen.sheets.mechanism.pose import Pose
from geomgen.sheets.mechanism.scheme import KinematicDiagram
from geomgen.sheets.mechanism.skeleton import Skeleton
from geomgen.sheets.mechanism.symbols import Look

_ARM_ROOM = 2.6  # text heights of a free body's size for each dimension


class _Loaded(NamedTuple):
    """Links under their loads, with the lines so far and the `arms` that locate single forces."""

    canvas: Canvas
    clutter: Clutter
    arms: list[Arm]
    arrows: list[Arrow]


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
    body: FreeBody, study: ForceStudy, skeleton: Skeleton, scale: Scale, names: ForceNotation[Style]
) -> tuple[Canvas, list[str]]:
    """Return the free body with the details of its knots, and the notes for its heading."""
    style, times = names.style, scale.times
    terms = [term for term in body.terms if term.size]
    knots, hidden = crowds([term.point for term in terms], scale, style, standard=True)
    shown = [term for term, is_hidden in zip(terms, hidden, strict=True) if not is_hidden]
    canvas, clutter, arms, arrows = _loaded(body, shown, study, skeleton, names, scale)
    enlarged = cache(partial(_loaded, body, terms, study, skeleton, names))
    draw_crowded(canvas, clutter, scale, knots, lambda own: enlarged(own).arrows, arrows)
    written = _written_arms(body)
    box, unseen = true_box(body, study.drawn, skeleton), []
    has_room = len(written) * _ARM_ROOM * style.text_height < max(box.width, box.height) * times
    for term, centre in written:
        name = names.arm(term, centre)
        if term in terms and (has_room or not centre.special):
            arms.append(Arm(name, centre.point * times, term.point * times, term.force))
        else:  # of an inner reaction, or one of too many about Assur's point
            length = abs(term.arm(centre.point))
            unseen.append(f"{stated(name, length, style)} {style.unit('mm')}")
    unseen += draw_arms(canvas, clutter, arms)
    canvas = with_details(canvas, scale, knots, lambda own: enlarged(own).canvas)
    width = max(canvas.bounds.width, 26 * style.text_height)
    kept_whole = "; ".join(text.replace(" ", "\xa0") for text in dict.fromkeys(unseen))
    rows = style.wrap(kept_whole, width) if unseen else []
    return canvas, [scale.length_statement(style), *rows]


def _written_arms(body: FreeBody) -> list[tuple[Term, Centre]]:
    """Return the arms in the written sums of moments: all but those that give a nil reaction."""
    return [
        (term, step.centre)
        for own in body.steps
        for step in own.system or (own,)
        if step.centre and all(t.size or isinstance(t.source, Action) for t in step.found)
        for term in step.turning
        if term.force
    ]


def _loaded(
    body: FreeBody,
    terms: Sequence[Term],
    study: ForceStudy,
    skeleton: Skeleton,
    names: ForceNotation[Style],
    scale: Scale,
) -> _Loaded:
    style, times, forces = names.style, scale.times, study.drawn
    canvas, look = Canvas(style, scale), Look.bold(style)
    pose = Pose(KinematicDiagram(skeleton, scale, look), forces.motion, links=body.links)
    pose.draw(canvas)
    clutter = Clutter((complex(a), complex(b)) for n in body.links for a, b in pose.bars(n))
    if body.group is None and (gear := skeleton.linkage.loading.driving_gear) is not None:
        _draw_gear(canvas, gear, forces)
    _draw_special_point(canvas, body)
    arms = []
    for single in singles_on(body.links, study):
        arms += draw_single_force(canvas, clutter, single, names)
    pushes = [Push(names.symbol(t), t.point * times, t.force) for t in terms if t.force]
    arrows = draw_forces(canvas, clutter, pushes, look.hinge_radius)
    for term in terms:
        if term.moment:
            draw_couple(canvas, clutter, term.point * times, term.moment, names.symbol(term))
    pose.label(canvas)
    return _Loaded(canvas, clutter, arms, arrows)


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
