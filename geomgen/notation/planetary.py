"""How the links of a train are named on sheets, in tables and in formulas."""

from __future__ import annotations

from dataclasses import dataclass

from geomgen.captions import Words
from geomgen.gears.planetary.stage import Stage
from geomgen.notation.symbols import Symbols


@dataclass(frozen=True)
class StageNotation:
    """The symbols of one stage.

    `staged` says that the train has several stages, so that carriers need numbers.
    """

    stage: Stage
    staged: bool

    @property
    def carrier(self) -> str:
        """The carrier's index, such as "H" or "H2"."""
        return f"H{self.stage.number}" if self.staged else "H"

    @property
    def carrier_label(self) -> str:
        return f"H_{{{self.stage.number}}}" if self.staged else "H"

    @property
    def planet(self) -> str:
        """The planet's label. That of a stepped planet names both rims: "2-3"."""
        return "-".join(str(wheel.number) for wheel in self.stage.wheels[1:-1])

    @property
    def ends(self) -> tuple[str, str]:
        """The indices of the input and the output."""
        wheel = str(self.stage.free.number)
        drives = self.stage.arrangement.carrier_drives
        return (self.carrier, wheel) if drives else (wheel, self.carrier)

    @property
    def turning(self) -> list[tuple[str, str, float]]:
        """The label, the index and the speed of the free wheel, the planet and the carrier."""
        stage, wheel = self.stage, str(self.stage.free.number)
        return [
            (wheel, wheel, stage.free.speed),
            (self.planet, str(stage.all_wheels[1].number), stage.planet_speed),
            (self.carrier_label, self.carrier, stage.carrier_speed),
        ]

    def velocity(self, point: str) -> str:
        """Return the symbol of a velocity on the stage's picture, such as v_A or v_A2."""
        return f"v_{{{point}{self.stage.number if self.staged else ''}}}"

    def ratio(self, words: Words) -> str:
        """Return the symbol of the ratio from input to output, with the held wheel above."""
        return Symbols(words).ratio_of(*self.ends, held=str(self.stage.fixed.number))

    def basic_ratio(self, words: Words) -> str:
        stage = self.stage
        return Symbols(words).ratio_of(stage.free.number, stage.fixed.number, self.carrier)

    def titled(self, words: Words, title: str) -> str:
        if not self.staged:
            return title
        return words.say("planetary.of_stage", title=title, number=self.stage.number)


def notations(stages: tuple[Stage, ...]) -> list[StageNotation]:
    return [StageNotation(stage, len(stages) > 1) for stage in stages]
