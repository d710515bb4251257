"""The description of the machine: the user's words, its mechanisms and the scheme of its drive."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from geomgen.captions import Words
from geomgen.document.blocks import Figure, ViewOf
from geomgen.document.markup import literal
from geomgen.document.numbering import figure_reference
from geomgen.note.front.part import Part


class Mechanism(NamedTuple):
    """A part of the machine: its bare name, and the words that go on to describe it."""

    name: str
    more: str = ""

    @property
    def described(self) -> str:
        return self.name + " " * self.more[:1].isalpha() + self.more


def machine(
    description: Sequence[str],
    parts: Sequence[Mechanism],
    scheme: Sequence[Figure[ViewOf]],
    words: Words,
) -> Part:
    part = Part("machine", words)
    part.write(*map(literal, description))
    if parts[1:]:
        part.itemise("consists", [own.described for own in parts])
    if scheme:
        part.paragraph("scheme", number=figure_reference(part.name, scheme[0]).markup)
        part.add(*scheme)
    return part


def mechanisms(solutions: dict[str, Any], words: Words) -> Iterator[Mechanism]:
    """Yield what the design has, from the motor onwards."""

    def say(name: str, /, **facts: str | float) -> str:
        return words.say(f"front.{name}", **facts)

    if drive := solutions.get("drive"):
        speed = words.quantity(drive.motor.rated_speed * 30 / math.pi, "rpm")
        yield Mechanism(say("motor"), say("motor_more", speed=speed))
    if gears := solutions.get("gears"):
        kind, module = _gearing(gears)
        yield Mechanism(say(kind), say("gears_more", module=words.quantity(module, "mm")))
    if train := solutions.get("planetary"):
        yield Mechanism(say("planetary"), say("planetary_more", ratio=float(train.ratio)))
    if linkage := solutions.get("linkage"):
        more = say("linkage_more", output=linkage.output) if linkage.output != 1 else ""
        yield Mechanism(say("linkage"), more)
    if "flywheel" in solutions:
        yield Mechanism(say("flywheel"), say("flywheel_more"))
    if cam := solutions.get("cam"):
        from geomgen.cams.followers import Rocker

        is_rocker = isinstance(cam.follower, Rocker)
        yield Mechanism(say("cam"), say("cam_rocker" if is_rocker else "cam_translating"))
    if study := solutions.get("strength"):
        if study.rod is not None and not linkage:
            yield Mechanism(say("rod"))
        if study.fastenings:
            yield Mechanism(say("fastenings"))


def _gearing(gears: Any) -> tuple[str, float]:
    from geomgen.gears.pair import GearPair
    from geomgen.gears.rack import Rack
    from geomgen.gears.rack_pair import RackPair

    if isinstance(gears, GearPair | RackPair):
        return "pair" if isinstance(gears, GearPair) else "rack_pair", gears.first.module
    return "rack" if isinstance(gears, Rack) else "wheel", gears.module
