"""The assignment's tables of the loads on a linkage, and of their diagrams."""

from __future__ import annotations

from collections.abc import Iterator

from geomgen.document.markup import indexed
from geomgen.document.tables import Column, Table
from geomgen.linkages.linkage import Linkage
from geomgen.linkages.loads import ByAngle, ByPosition, ByStroke, Indicator, Load, PistonStroke
from geomgen.notation.loads import LoadNotation
from geomgen.notation.symbols import STROKE, TURN
from geomgen.note.front.given import Given, Row


def load_tables(given: Given, linkage: Linkage) -> Iterator[Table]:
    say, notation = given.say, LoadNotation(given.style, linkage)
    rows: list[Row] = []
    diagrams: list[Table] = []
    first_with: dict[object, str] = {}  # loads that share a diagram have it tabled once
    for index, load in enumerate(linkage.loading.loads):
        symbol = notation.load(index)
        if isinstance(load.schedule, float | int):
            size = given.amount(load.schedule * load.scale, load.unit)
        else:
            shown = first_with.setdefault((_shape(load), load.scale, load.unit), symbol)
            size = say("load.diagram", symbol=shown)
            diagrams += _diagrams(given, load, symbol, linkage, index) if shown == symbol else ()
        kind = "moment" if load.is_moment else "force" if load.bore is None else "pressure"
        rows.append(
            [
                say(f"load.{kind}", symbol=symbol),
                load.link,
                _point(load, linkage),
                _direction(given, load),
                "; ".join([size, *_particulars(given, load)]),
            ]
        )
    columns = [Column(say(f"load.{key}")) for key in ("name", "link", "at", "direction", "size")]
    yield from given.grid("loads", say("linkage.loads"), columns, rows)
    yield from diagrams


def _shape(load: Load) -> object:
    match load.schedule:
        case ByPosition(values):
            return values
        case ByAngle(diagram):
            return diagram
        case Indicator(strokes):
            return strokes
    return load.schedule


def _point(load: Load, linkage: Linkage) -> str | None:
    link = linkage.links[load.link]
    usual = next(iter(link.joints)) if link.slides and len(link.joints) == 1 else link.centre_name
    return None if load.is_moment else indexed(load.at or usual)


def _direction(given: Given, load: Load) -> str:
    words = [given.say("load.opposing")] if load.opposing else []
    if load.direction is not None:
        key = "load.frame" if load.turns_with_link else "load.to_x"
        words.append(given.say(key, angle=given.amount(load.direction, "°")))
    return ", ".join(words) or given.say("rotation.ccw" if load.is_moment else "load.on_piston")


def _particulars(given: Given, load: Load) -> Iterator[str]:
    say, schedule = given.say, load.schedule
    if load.bore is not None:
        yield say("load.bore", value=given.amount(load.bore, "mm"))
    if load.ambient_pressure:
        yield say("load.ambient_pressure", value=given.amount(load.ambient_pressure, "MPa"))
    if isinstance(schedule, ByPosition | ByAngle) and schedule.phase:
        yield say("load.phase", value=given.amount(schedule.phase, "°"))
    if isinstance(schedule, ByStroke) and schedule.origin:
        yield say("stroke.origin", side=say(f"side.{schedule.origin}"))
    if isinstance(schedule, Indicator) and schedule.first is not None:
        yield say("load.starts_with", stroke=say(f"indicator.{list(PistonStroke)[schedule.first]}"))


def _diagrams(
    given: Given, load: Load, symbol: str, linkage: Linkage, index: int
) -> Iterator[Table]:
    """Yield a table for each branch of the diagram, with its values at their true size."""
    say, share = given.say, Column(f"s/{STROKE}")
    match load.schedule:
        case ByPosition(values):
            key, along = "by_position", Column(say("position"))
            branches = {"": [(float(n), y) for n, y in enumerate(values, linkage.first_number)]}
        case ByAngle(diagram):
            key, along, branches = "by_angle", Column(TURN, "°"), {"": list(diagram.points)}
        case ByStroke(forward, back):
            key, along = "by_stroke", share
            branches = {"stroke.forward": list(forward.points), "stroke.back": list(back.points)}
        case Indicator(strokes):
            key, along = "indicator", share
            names = list(PistonStroke) if strokes[2:] else ["away", "towards"]
            pairs = zip(names, strokes, strict=True)
            branches = {f"indicator.{name}": list(own.points) for name, own in pairs}
        case _:
            return
    for branch, points in branches.items():
        if points:
            title = say(f"load.{key}", symbol=symbol) + (f": {say(branch)}" if branch else "")
            scaled = [(x, y * load.scale) for x, y in points]
            axes = along, Column(symbol, load.unit)
            yield given.diagram(f"load-{index + 1}-{branch}", title, axes, scaled)
