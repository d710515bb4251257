"""The drive as a row of blocks on one shaft line, from the motor to the machine."""

from __future__ import annotations

import math
from typing import NamedTuple

from geomgen.document.markup import Align
from geomgen.drafting import pens
from geomgen.drafting.canvas import LINE_SPACING, Canvas, Rest
from geomgen.drafting.frames import SheetFrame
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.dynamics.drive import Drive
from geomgen.geometry.plane import Box
from geomgen.notation.drive import DriveNotation
from geomgen.notation.symbols import POWER
from geomgen.units import RPM

_NAME_WIDTH = 13  # text heights
_WIDEST_ROW = 0.62  # of a large frame


class _Block(NamedTuple):
    mark: str
    name: str
    facts: list[str]


def _blocks(drive: Drive, words: DriveNotation[Style]) -> list[_Block]:
    style, motor = words.style, drive.motor
    rating = [
        f"{words.of(POWER, 'rated')} = {style.quantity(motor.power, 'W')}",
        f"{words.of('n', 'rated')} = {style.quantity(motor.rated_speed * RPM, 'rpm')}",
    ]
    blocks = [_Block("M", words.say("motor"), rating)]
    if drive.flywheel:
        inertia = [style.quantity(drive.flywheel, "kg·m²")]
        blocks.append(_Block(words.motor_flywheel, words.say("flywheel"), inertia))
    for number, element in enumerate(drive.chain, start=1):
        values = ((words.ratio, element.ratio), ("η", element.efficiency))
        facts = [f"{symbol} = {style.figure(value)}" for symbol, value in values if value != 1]
        blocks.append(_Block(str(number), words.name(element), facts))
    speed = style.quantity(abs(drive.machine.speed) * RPM, "rpm")
    load = [style.quantity(drive.machine.power, "W"), speed]
    return [*blocks, _Block(words.load_moment, words.say("machine"), load)]


def scheme_view(drive: Drive, words: DriveNotation[Style]) -> View:
    style, blocks = words.style, _blocks(drive, words)
    room = SheetFrame.of(style).inner.width * (0.92 if style.is_small else _WIDEST_ROW)

    def draw(height: float) -> Canvas:
        canvas, step = Canvas(style), LINE_SPACING * height
        names = [style.wrap(block.name, _NAME_WIDTH * height, height) for block in blocks]
        texts = [
            row for block, name in zip(blocks, names, strict=True) for row in name + block.facts
        ]
        pitch = max(style.width(text, height) for text in texts) + 1.5 * height
        rows = math.ceil(len(blocks) / max(2, int(room / pitch)))
        across, half = math.ceil(len(blocks) / rows), 2 * height
        drop = 2 * half + (max(map(len, names)) + 4) * step
        last = 0j
        for index, (block, name) in enumerate(zip(blocks, names, strict=True)):
            row, column = divmod(index, across)
            # Rows run to and fro, so that the shaft line never crosses one.
            way = -1 if row % 2 else 1
            centre = complex((column if way > 0 else across - 1 - column) * pitch, -row * drop)
            if index == 0:
                canvas.circle(centre, half, pens.LINK)
            else:
                canvas.polyline(
                    Box(-half, -half, half, half).moved(centre).corners, pens.LINK, True
                )
                tail, tip = last + way * half, centre - way * half
                if column == 0:
                    out = -way * (pitch / 2 + height)
                    tail = centre + out
                    canvas.polyline([last - way * half, last + out, tail], pens.LINK)
                canvas.arrow(tail, tip, pens.LINK)
            canvas.text(block.mark, centre, 1.4 * height, Align.CENTRE, Rest.MIDDLE)
            for number, text in enumerate(name + block.facts):
                under = centre - 1j * (half + height + number * step)
                canvas.text(text, under, height, Align.CENTRE, Rest.TOP)
            last = centre
        canvas.heading(words.say("scheme"))
        return canvas

    return View.lettered("scheme", draw, style)
