"""A planetary stage in the scheme of a drive: one planet, and wheels of conventional sizes."""

from __future__ import annotations

from geomgen.drafting.pens import PITCH
from geomgen.gears.planetary.schemes import Member, TrainScheme
from geomgen.gears.planetary.stage import Stage, StageWheel
from geomgen.notation.planetary import StageNotation
from geomgen.sheets.drive.marks import GAP, PLAY, Symbol
from geomgen.sheets.drive.units import Unit

_PLANET_AXIS = 4.0
_RIM, _RIM_STEP = 1.9, 0.35
_PLANES_APART = 2.2


def draw_stage(symbol: Symbol, unit: Unit) -> complex:
    """Draw a stage with its input on the left, and return where its output leaves."""
    assert unit.stage is not None
    drawing = _StageSymbol(symbol, StageNotation(unit.stage, unit.is_staged))
    drawing.draw()
    return drawing.end


class _StageSymbol:
    """Draws from the free wheel's shaft to the carrier's, mirrored if the carrier drives.

    A held sun is reached by a sleeve round the carrier's shaft, so the arm stands before it.
    """

    def __init__(self, symbol: Symbol, name: StageNotation) -> None:
        self.symbol, self.name, stage = symbol, name, name.stage
        self.stage: Stage = stage
        drum = 0.7 if stage.free.member is Member.RING else 0.0
        simple = stage.scheme is TrainScheme.SIMPLE
        if stage.fixed.member is Member.RING:
            fixed = drum if simple else drum + 1.2
            planes = drum, fixed, fixed + 1, fixed + 1
        elif simple:
            planes = 1.7, 1.7, 0.7, 2.8
        else:
            planes = drum, drum + 2, drum + 1, drum + 3.1
        self.free, self.fixed, self.arm, self.end = (_PLANES_APART * plane for plane in planes)
        self.way = -1 if stage.arrangement.carrier_drives else 1

    def at(self, along: float, across: float) -> complex:
        return complex(along if self.way > 0 else self.end - along, across)

    def path(self, *corners: tuple[float, float]) -> None:
        self.symbol.path(*(self.at(*corner) for corner in corners))

    def draw(self) -> None:
        self._free_wheel()
        self._fixed_wheel()
        self._planet()
        if self.end > self.arm:
            self.path((self.arm, 0), (self.end, 0))
        arm = self.at(self.arm, 0), self.at(self.arm, _PLANET_AXIS)
        self.symbol.number(self.name.carrier_label, *arm, self.way)

    def _rim(self, central: StageWheel) -> float:
        own = self.stage.rim_on(central).radius
        other = self.stage.rim_on(
            self.stage.fixed if central is self.stage.free else self.stage.free
        )
        return _RIM + _RIM_STEP * ((own > other.radius) - (own < other.radius))

    def _radius(self, central: StageWheel) -> float:
        return _PLANET_AXIS + self._rim(central) * (1 if central.member is Member.RING else -1)

    def _free_wheel(self) -> None:
        wheel, symbol = self.stage.free, self.symbol
        radius, along = self._radius(wheel), self.free
        if wheel.member is Member.SUN:
            symbol.wheel(self.at(along, 0), radius)
            symbol.number(
                str(wheel.number), self.at(along, -0.9), self.at(along, -radius), -self.way
            )
            return
        for side in (1, -1):
            back = symbol.ring_teeth(self.at(along, side * radius), 1j * side).imag
            self.path((along, back), (0, back), (0, 0))
        symbol.number(str(wheel.number), self.at(0, 0), self.at(0, radius), -self.way)

    def _fixed_wheel(self) -> None:
        wheel, symbol = self.stage.fixed, self.symbol
        radius, along = self._radius(wheel), self.fixed
        for side in (1, -1):
            rim = self.at(along, side * radius)
            if wheel.member is Member.RING:
                back = symbol.ring_teeth(rim, 1j * side)
                symbol.ground(back - 0.8, back + 0.8, 1j * side)
            else:
                sleeve = side * GAP
                self.path((along, side * (radius - PLAY)), (along, sleeve), (along + 1, sleeve))
                symbol.teeth(rim - 1j * side * PLAY)
                symbol.ground(self.at(along + 1, sleeve), self.at(self.end, sleeve), 1j * side)
        if wheel.member is Member.RING:
            symbol.path(self.at(along, -radius), self.at(along, -self._clear), pen=PITCH)
            spots = self.at(along + 0.75, radius - 0.3), self.at(along + 0.75, radius + 0.5)
        else:
            spots = self.at(along, -0.9), self.at(along, -radius)
        symbol.number(str(wheel.number), *spots, self.way)

    @property
    def _clear(self) -> float:
        """How near to the axis the plane of a held ring is free."""
        return self._radius(self.stage.free) if self.free == self.fixed else 0.0

    def _planet(self) -> None:
        stage, axis = self.stage, _PLANET_AXIS
        between = self.free < self.arm < self.fixed
        if between:  # the planet's shaft turns in the arm
            self.path((self.free, axis), (self.fixed, axis))
            self.path((self.arm, 0), (self.arm, axis - GAP))
            bush = self.arm - 0.6, self.arm + 0.6
        else:  # the planet turns on the arm's pin
            bush = self.free - 0.6, self.fixed + 0.6
            tip = bush[0] - 0.3 if self.arm > self.fixed else bush[1] + 0.3
            self.path((self.arm, 0), (self.arm, axis), (tip, axis))
        rims = {self.fixed: (stage.fixed, 1), self.free: (stage.free, -1)}
        for side in (1, -1):
            self.path((bush[0], axis + side * GAP), (bush[1], axis + side * GAP))
            for along, (central, _) in rims.items():
                level = axis + side * (self._rim(central) - PLAY)
                self.path((along, axis + (0 if between else side * GAP)), (along, level))
                self.symbol.teeth(self.at(along, level))
        for along, (central, outwards) in rims.items():
            spots = self.at(along, axis), self.at(along, axis + self._rim(central))
            self.symbol.number(str(stage.rim_on(central).number), *spots, outwards * self.way)
