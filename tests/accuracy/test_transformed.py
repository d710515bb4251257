"""The clearances' plans, measured as drawn, against loosened mechanisms that are solved again."""

import math
import re
from dataclasses import replace

import numpy as np
import pytest

from geomgen.drafting.entities import Fill, Stroke, Text
from geomgen.drafting.labels import Label
from geomgen.drafting.pens import Layer
from geomgen.drafting.style import Style
from geomgen.linkages.forces.analysis import ForceAnalysis
from geomgen.notation.accuracy import AccuracyNotation
from geomgen.sheets.accuracy.plan import accuracy_sheet, sketch_of
from tests.accuracy import test_cams
from tests.accuracy.test_linkages import linkage_of, moved, output, study_of

GAP = 0.001  # mm


def drawn(study, name):
    views = accuracy_sheet(AccuracyNotation(study, Style()), []).views
    view = next(view for view in views if view.name == name)
    return view.draw(min(view.sizes, key=lambda size: abs(size - view.nominal)))


def measured_images(canvas, symbol):
    """Each lettered image of a plan, from its pole and at its stated scale."""
    texts = (entity.markup for entity in canvas.entities if isinstance(entity, Text))
    stated = [text for text in texts if text.startswith(f"μ_{{{symbol}}}")][-1]
    digit, power = re.search(r"= ([\d.]+)(?:·10\^\{(.*?)\})?", stated).groups()
    factor = float(digit) * 10 ** int((power or "0").replace("−", "-"))
    labels = [item for item in canvas.pending if isinstance(item, Label)]
    places = {name: own.anchors[0] for own in labels for name in own.text.markup.split(", ")}
    ends = [e.trace() for e in canvas.entities if isinstance(e, Stroke | Fill)]
    images = {name: at for name, at in places.items() if name[0].islower() and name != "v"}
    assert all(np.abs(np.concatenate(ends) - at).min() < 1e-6 for at in images.values())
    return {name: (at - places["p"]) * factor for name, at in images.items()}


def loosened(linkage, forces, joint):
    """The linkage whose parts rest against the loaded sides of one joint."""
    links, off_pin = list(linkage.links), {}
    for pair, reaction in zip(linkage.pairs, forces.reactions, strict=True):
        first, second = pair.links
        if joint != (pair.point if pair.is_revolute else f"guide_{second}"):
            continue
        force = complex(reaction.acting_on(second).force[0])
        link, frames = links[second], forces.motion.frames
        if pair.is_revolute:
            off_pin[second] = force / abs(force) + off_pin.get(first, 0)
            way = off_pin[second] / frames[second].axis[0]
            links[second] = moved(link, {pair.point: link.named[pair.point] + GAP * way})
        else:
            through = link.slides.through - GAP * force / abs(force) / frames[first].axis[0]
            links[second] = replace(link, slides=replace(link.slides, through=through))
    return linkage.with_links(links)


@pytest.mark.parametrize(
    ("name", "joint", "point"),
    [
        ("forging-machine", "A", "b"),
        ("forging-machine", "B", "b_{3}"),
        ("forging-machine", "guide_3", "b"),
        ("slotting-machine", "O3", "c"),
        ("slotting-machine", "guide_2", "c"),
        ("coining-press", "B", "d"),
    ],
)
def test_a_clearances_plan_measures_the_error_of_the_loosened_linkage(name, joint, point):
    study, linkage = study_of(name, f"clearances.{joint} = {GAP}"), linkage_of(name)
    forces = ForceAnalysis(linkage).at([study.control])
    ideal, real = (
        output(study.subject, own, forces.motion.crank_angles)[0]
        for own in (linkage, loosened(linkage, forces, joint))
    )
    images = measured_images(drawn(study, "clearance-1"), "Δ")
    along = linkage.links[study.subject.watched.link].slides.direction
    assert abs(real - ideal) > 0.01 * GAP
    assert (images[point] / along).real == pytest.approx(real - ideal, rel=5e-3)


@pytest.mark.parametrize(
    ("follower", "joint", "same_as"),
    [
        ("roller", "cam", "profile"),
        ("roller", "roller", "roller_radius"),
        ("rocker", "pivot", "profile"),
        ("flat", "cam", "profile"),
    ],
)
def test_a_cams_plan_measures_how_far_the_follower_falls(follower, joint, same_as):
    study = test_cams.study_of(follower, f"angle = 50\nclearances.{joint} = {GAP}")
    cam = study.subject.cam
    fall = test_cams.resting_place(cam, 50, {same_as: -GAP}) - test_cams.resting_place(cam, 50, {})
    image = measured_images(drawn(study, "clearance-1"), "Δ")["b_{2}"]
    found = math.copysign(abs(image) / 70, image.imag) if follower == "rocker" else image.imag
    assert found == pytest.approx(fall, rel=5e-3)


def test_the_slide_lies_along_the_reaction_and_moves_against_it():
    study = study_of("four-bar", "clearances.B = { size = 0.02, angle = 65 }")
    sketch = sketch_of(AccuracyNotation(study, Style()))
    view = sketch.view()
    scale = view.draw(view.sizes[view.sizes.index(max(s for s in view.sizes if s < 200))]).scale
    canvas = sketch.transformed(scale, study.clearance_plans()["B"].slides, "Δ", True)
    strokes = [entity for entity in canvas.entities if isinstance(entity, Stroke)]
    (block,) = (stroke.trace() for stroke in strokes if stroke.closed)
    assert math.degrees(np.angle(block[1] - block[0])) % 180 == pytest.approx(65)
    arrows = [np.diff(stroke.trace())[0] for stroke in strokes if stroke.layer is Layer.VECTORS]
    assert np.degrees(np.angle(arrows)) == pytest.approx([-115, 65])


def test_a_joint_that_does_not_lead_to_the_output_has_no_plan():
    study = study_of("sewing-machine", "clearances = { D = 0.01, A = 0.01 }")
    assert list(study.clearance_plans()) == ["A"]
