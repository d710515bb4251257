"""The assignment's tables of a linkage: its sizes, its synthesis and its masses."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import combinations

from geomgen.document.markup import indexed
from geomgen.document.tables import Column, Table
from geomgen.linkages.linkage import Linkage
from geomgen.linkages.links import Link
from geomgen.linkages.synthesis.working import QUANTITIES
from geomgen.notation.lengths import length_between
from geomgen.notation.symbols import link_angle, link_speed
from geomgen.notation.synthesis import SynthesisNotation
from geomgen.note.front.given import Given, Row
from geomgen.note.front.loads import load_tables
from geomgen.spec.linkage import LinkageSpec
from geomgen.spec.links import LinkKeys, PolarPoint
from geomgen.spec.synthesis import SynthesisKeys

_SAME_PLACE = 1e-9  # mm


def linkage_tables(given: Given, spec: LinkageSpec, linkage: Linkage) -> Iterator[Table]:
    say, rows = given.say, list(_speed(given, linkage))
    for name, place in spec.ground.items():
        title = say("linkage.ground", point=indexed(name))
        rows.append(given.row(title, "x; y", given.place(complex(*place)), "mm"))
    for number, keys in sorted(spec.links.items()):
        rows += _lengths(given, keys, linkage.links[number], linkage)
        rows += _points(given, keys, linkage.links[number], linkage)
        rows += _guide(given, keys, number)
    rows += [*given.rows("linkage", spec), *given.rows("driving_gear", spec.driving_gear)]
    yield from given.table("linkage", say("linkage"), rows)
    if spec.synthesis is not None:
        yield from _synthesis(given, spec.synthesis, linkage)
    yield from _masses(given, spec, linkage)
    yield from load_tables(given, linkage)


def _speed(given: Given, linkage: Linkage) -> Iterator[Row]:
    """The direction is said in words, so a clockwise speed is given by its size."""
    bars, sense = ("|{}|", "cw") if linkage.speed < 0 else ("{}", "ccw")
    yield given.row(given.say("linkage.speed"), bars.format("n_{1}"), abs(linkage.speed), "rpm")
    name, symbol = given.say("linkage.angular_velocity"), bars.format(link_speed(1))
    yield given.row(name, symbol, abs(linkage.angular_velocity), "rad/s")
    yield given.row(given.say("linkage.rotation"), "", given.say(f"rotation.{sense}"))


def _lengths(given: Given, keys: LinkKeys, link: Link, linkage: Linkage) -> Iterator[Row]:
    """Yield the distances that fix each hinge, whether they were typed or taken from the sketch."""
    names, typed = list(link.joints) if keys.joints else [], keys.lengths.values()
    for place, name in enumerate(names[1:], start=1):
        spans = {other: abs(link.joints[name] - link.joints[other]) for other in names[:place]}
        first = sorted(spans, key=lambda o: not any(math.isclose(spans[o], size) for size in typed))
        title = given.say("link.lengths" if names[2:] else "link.length", link=link.number)
        for other in first[:2]:
            yield given.row(title, length_between(linkage, other, name), spans[other], "mm")


def _points(given: Given, keys: LinkKeys, link: Link, linkage: Linkage) -> Iterator[Row]:
    for name, at in keys.points.items():
        point, number = indexed(name), link.number
        if not isinstance(at, PolarPoint):
            title = given.say("link.points", point=point, link=number)
            yield given.row(title, "x; y", given.place(complex(*at)), "mm")
            continue
        start = at.from_ or next(iter(link.joints), "")
        symbol = length_between(linkage, start, name) if start else ""
        yield given.row(
            given.say("point.distance", point=point, link=number), symbol, at.distance, "mm"
        )
        title = given.say("point.angle", line=indexed(start) + point, link=number)
        yield given.row(title, "", at.angle, "°")


def _guide(given: Given, keys: LinkKeys, link: int) -> Iterator[Row]:
    if (slide := keys.slides) is None:
        return
    carrier = (
        given.say("slide.on_link", link=slide.on) if slide.on else given.say("slide.on_ground")
    )
    yield given.row(given.say("slide.on", link=link), "", carrier)
    title, is_fixed = given.say("slide.through", link=link), slide.on == 0
    if isinstance(slide.through, str):
        yield given.row(title, "", indexed(slide.through))
    elif is_fixed or "through" in slide.model_fields_set:
        yield given.row(title, "x; y", given.place(complex(*slide.through)), "mm")
    if is_fixed or "angle" in slide.model_fields_set:
        yield given.row(given.say("slide.angle", link=link), "", slide.angle, "°")


def _synthesis(given: Given, keys: SynthesisKeys, linkage: Linkage) -> Iterator[Table]:
    assert linkage.synthesis is not None
    notation, known = SynthesisNotation(given.style, linkage), linkage.synthesis.working.values
    own = {"rod": "ram_rod"} if "ram_rod" in known else {}
    symbols = {
        given.say(f"synthesis.{key}"): notation.symbol(name)
        for key in keys.model_fields_set
        if (name := own.get(key, key)) in QUANTITIES and name in known
    }
    rows = [
        [row[0], symbols.get(str(row[0]), row[1]), *row[2:]]
        for row in given.rows("synthesis", keys)
    ]
    yield from given.table("synthesis", given.say("synthesis"), rows)
    axes = [Column("x", "mm"), Column("y", "mm"), Column(link_angle(2), "°")]
    poses: list[Row] = [[n, *pose] for n, pose in enumerate(keys.coupler_positions or (), start=1)]
    title = given.say("synthesis.coupler_positions")
    yield from given.grid("coupler", title, [Column(given.say("position")), *axes], poses)


def _masses(given: Given, spec: LinkageSpec, linkage: Linkage) -> Iterator[Table]:
    say = given.say
    rows: list[Row] = [
        [
            link.number,
            ", ".join(map(indexed, link.joints)) or None,
            link.mass or None,
            link.inertia or None,
            _centre(given, spec.links[link.number], link, linkage) if link.mass else None,
        ]
        for link in linkage.moving_links
    ]
    columns = [Column(say("link")), Column(say("link.joints")), Column(say("link.mass"), "kg")]
    columns += [Column(say("link.inertia"), "kg·m²"), Column(say("link.centre"))]
    if any(link.mass or link.inertia for link in linkage.moving_links):
        yield from given.grid("masses", say("linkage.links"), columns, rows)


def _centre(given: Given, keys: LinkKeys, link: Link, linkage: Linkage) -> str:
    for name, place in link.named.items():
        if abs(place - link.centre) < _SAME_PLACE:
            return given.say("link.centre_at", point=indexed(name))
    ends = next(combinations(link.joints, 2), None)
    if ends and not isinstance(keys.centre, tuple) and abs(link.centre.imag) < _SAME_PLACE:
        part, whole = (length_between(linkage, ends[0], to) for to in (link.centre_name, ends[1]))
        return f"{part} = {given.number(link.centre.real / link.length)}·{whole}"
    x, y = (given.amount(round(own, 9), "mm") for own in (link.centre.real, link.centre.imag))
    return f"x = {x}; y = {y}"
