"""What every view of a cam shares: its positions, its faults and its notation."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geomgen.cams.cam import Cam
from geomgen.cams.contact import Contact
from geomgen.cams.followers import Rocker
from geomgen.cams.motion import Phase, PhaseKind, State
from geomgen.cams.positions import control_position, numbered, whole_turn
from geomgen.checks import Check
from geomgen.drafting.style import Style
from geomgen.geometry.plane import Floats
from geomgen.notation.symbols import Symbols

_FEW_PHASES = 6


@dataclass(frozen=True, eq=False)
class DrawnCam:
    """A cam to draw. One that comes from data has a `radius_range` for its least radius (mm)."""

    cam: Cam
    checks: Sequence[Check]
    style: Style
    radius_range: tuple[float, float] | None = None

    def say(self, name: str, **facts: str | float) -> str:
        return self.style.say(f"cam.{name}", **facts)

    @property
    def symbols(self) -> Symbols[Style]:
        return Symbols(self.style)

    def title(self, name: str) -> str:
        """A view's title, which names the second cam of a pair."""
        return (
            self.say(name)
            if self.cam.follower.side > 0
            else self.say("second", title=self.say(name))
        )

    def view_name(self, name: str) -> str:
        return name if self.cam.follower.side > 0 else f"{name}-2"

    @cached_property
    def pair(self) -> tuple[DrawnCam, ...]:
        return (self,) if self.cam.twin is None else (self, replace(self, cam=self.cam.twin))

    @cached_property
    def positions(self) -> Contact:
        return numbered(self.cam)

    @cached_property
    def turn(self) -> State:
        return whole_turn(self.cam.motion)

    @cached_property
    def dwells(self) -> list[bool]:
        """Whether each phase is a dwell."""
        return [phase.kind is PhaseKind.DWELL for phase in self.cam.motion.phases]

    @cached_property
    def control(self) -> int:
        return control_position(self.cam, self.positions)

    @property
    def rocker(self) -> Rocker | None:
        return self.cam.follower if isinstance(self.cam.follower, Rocker) else None

    @property
    def lift_symbol(self) -> str:
        return "ψ" if self.rocker else "s"

    @property
    def radius_symbol(self) -> str:
        return "r_{0}" if self.cam.follower.side > 0 else "r_{02}"

    @property
    def motion_units(self) -> tuple[str, str, str]:
        """The units of the lift as `shown_lift` gives it, and of its two derivatives."""
        return ("°", "rad/rad", "rad/rad²") if self.rocker else ("mm", "mm/rad", "mm/rad²")

    def shown_lift(self, lift: Floats) -> Floats:
        """Return the follower's own lift (mm, or degrees), whichever cam of a pair drives it."""
        own = lift if self.cam.follower.side > 0 else self.cam.motion.stroke - lift
        return np.asarray(np.degrees(own) if self.rocker else own)

    def phase_name(self, phase: Phase) -> str:
        """The caption of what the follower does in it: rise, return, far, near or dwell."""
        lifts = self.shown_lift(self.cam.motion.at([phase.start, phase.end]).lift)
        if phase.kind is not PhaseKind.DWELL:
            return "rise" if lifts[1] > lifts[0] else "return"
        level = lifts[0] / self.shown_lift(np.array([0, self.cam.motion.stroke])).max()
        return "far" if level > 0.99 else "near" if level < 0.01 else "dwell"

    @cached_property
    def phase_symbols(self) -> dict[Phase, str]:
        """The symbol of each phase, numbered where several phases are of one kind."""
        names = {phase: self.phase_name(phase) for phase in self.cam.motion.phases}
        totals, seen, symbols = Counter(names.values()), Counter[str](), {}
        for phase, name in names.items():
            seen[name] += 1
            symbol = self.say(f"symbol_{name}")
            symbols[phase] = f"{symbol[:-1]}{seen[name]}}}" if totals[name] > 1 else symbol
        return symbols

    def phase_text(self, phase: Phase, room: float) -> str | None:
        """Return a phase's angle for a dimension `room` mm long, with its symbol if that fits.

        One that is too short has its text beside it, unless there are many phases.
        """
        style = self.style
        angle = style.number(math.degrees(phase.end - phase.start)) + "°"
        texts = f"{self.phase_symbols[phase]} = {angle}", angle
        fitting = (text for text in texts if style.width(text) + 2 * style.arrow_length + 2 < room)
        return next(fitting, angle if len(self.cam.motion.phases) <= _FEW_PHASES else None)

    def exceeded(self, *names: str) -> list[Check]:
        """Return this cam's checks of these names that fail or warn."""
        ids = {f"cam.{name}" for name in names}
        own = (check for check in self.checks if check.subject in ("", self.cam.name))
        return [check for check in own if not check.passed and check.id in ids]

    def failures(self, *names: str) -> list[Check]:
        return [check for check in self.exceeded(*names) if check.failed]

    @property
    def doubtful_angles(self) -> list[float]:
        """The cam angles, in degrees, near which the data leave the cam in doubt."""
        doubts = [check for check in self.checks if check.id == "camcheck.uncertain"]
        doubts += [check for check in self.exceeded("hollow") if doubts and not check.failed]
        spans = (span for check in doubts for span in check.ranges)
        return list(dict.fromkeys((a + (b - a) % 360 / 2) % 360 for a, b in spans))

    def failing_angles(self, *names: str) -> list[Floats]:
        """Return runs of cam angles, in radians within one turn, where these checks fail."""
        spans = []
        for start, end in (span for check in self.failures(*names) for span in check.ranges):
            spans += [(start, end)] if start <= end else [(start, 360.0), (0.0, end)]
        inside = 1e-9  # a span that ends at a jump stays on its own side of it
        return [
            np.radians(np.linspace(a + inside, b - inside, 24 + int(2 * (b - a))))
            if b - a > 1e-3
            else np.radians([a])
            for a, b in spans
        ]
