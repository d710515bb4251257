"""The symbols that topics share, with their signs and zeros.

Moments, and the angles, angular velocities and angular accelerations of numbered links, are
positive counter-clockwise. Dynamics alone counts along the crank's own direction, and has its own
symbols for that: ω, ε and the reduced moments.
"""

from __future__ import annotations

from typing import Generic, TypeVar

from geomgen.captions import Words

Wording = TypeVar("Wording", bound=Words, covariant=True)

TURN = "φ"
"""The driver's turn from the first position, in its own direction: `Position.turn`."""
CRANK_ANGLE = "φ_{1}"
"""The crank's direction, counter-clockwise from the x axis: `Position.crank_angle`."""
SPEED = "ω"
"""The crank's true angular velocity, along its own direction."""
ACCELERATION = "ε"
GREATEST_SPEED = "ω_{max}"
LEAST_SPEED = "ω_{min}"
PRESSURE_ANGLE = "θ"
GREATEST_PRESSURE_ANGLE = "θ_{max}"
OVERLAP_ANGLE = "Θ"
"""By how much the crank's turn between the dead positions exceeds 180°."""
STROKE = "H"
SWING = "ψ"
"""The angle between a rocker's extreme positions."""
POWER = "P"
LEVER_ARM = "H"
"""On Zhukovsky's lever, in mm of the drawing. The same force's arm on a free body is h."""
DRAWN_INERTIA = "J"
"""The flywheel's as it is drawn, on its own shaft."""
FACE_PLACE = "w"
"""How far along a follower's flat face the cam touches it."""
PEAK_POSITION = "m"
"""The position between the numbered ones at which the main bearing's reaction is greatest."""
ALLOWED_FLUCTUATION = "[δ]"
"""As the design specifies it. The one that the machine has is δ."""


def link_angle(link: int) -> str:
    return f"φ_{{{link}}}"


def link_speed(link: int | str) -> str:
    return f"ω_{{{link}}}"


def link_acceleration(link: int) -> str:
    return f"ε_{{{link}}}"


def two_links(first: int, second: int) -> str:
    """Return a subscript of two links' numbers, with a comma where they could be misread."""
    return f"{first}{',' if max(first, second) > 9 else ''}{second}"


class Symbols(Generic[Wording]):
    """The shared symbols as one language writes them, and the base of a topic's notation.

    A view passes its `Style` for the words, and finds it again as `style`.
    """

    def __init__(self, style: Wording) -> None:
        self._words = style

    @property
    def style(self) -> Wording:
        return self._words

    def subscript(self, name: str) -> str:
        return self._words.say(f"symbols.index_{name}")

    def of(self, letter: str, *subscripts: str) -> str:
        """Return a symbol with translated subscripts, parted by dots: ("M", "rated") is M_n."""
        return f"{letter}_{{{'.'.join(map(self.subscript, subscripts))}}}"

    def measured(self, symbol: str) -> str:
        """Return the symbol of a value that is read off a drawing, beside the exact one."""
        return f"{symbol.partition('^')[0]}^{{{self.subscript('graphical')}}}"

    def turn_is(self, turn: float) -> str:
        """Return "φ = 120°" for a turn from the first position, in degrees."""
        return f"{TURN} = {self._words.number(turn, 1)}°"

    @property
    def ratio(self) -> str:
        """The letter of every ratio of speeds."""
        return self._words.say("symbols.ratio")

    def ratio_of(self, start: int | str, end: int | str, held: str = "") -> str:
        """Return the symbol of ω_start / ω_end, with the held link above."""
        index = f"{start}{end}" if len(f"{start}{end}") == 2 else f"{start}-{end}"
        return f"{self.ratio}_{{{index}}}" + (f"^{{({held})}}" if held else "")

    @property
    def work(self) -> str:
        return self._words.say("symbols.work")

    @property
    def mean_speed(self) -> str:
        return self.of(SPEED, "mean")

    @property
    def driving_moment(self) -> str:
        return self.of("M", "driving")

    @property
    def resisting_moment(self) -> str:
        """The resistances' moment, reduced to the crank: negative where it resists."""
        return self.of("M", "resisting")

    @property
    def driving_work(self) -> str:
        return self.of(self.work, "driving")

    @property
    def resisting_work(self) -> str:
        return self.of(self.work, "resisting")

    @property
    def flywheel_inertia(self) -> str:
        return self.of("J", "flywheel")

    @property
    def balancing_moment(self) -> str:
        """What the drive does to the crank, positive counter-clockwise."""
        return self.of("M", "balancing")

    @property
    def mean_balancing_moment(self) -> str:
        return self.of("M", "balancing", "mean")

    @property
    def lever_moment(self) -> str:
        """The balancing moment as Zhukovsky's lever gives it, with the same sign."""
        return self.of("M", "lever")

    @property
    def inertia_force(self) -> str:
        return self.of("F", "inertia")

    @property
    def inertia_moment(self) -> str:
        return self.of("M", "inertia")

    @property
    def allowed_pressure_angle(self) -> str:
        return self.of(PRESSURE_ANGLE, "allowed")

    @property
    def bearing_stress(self) -> str:
        return self.of("σ", "bearing")

    @property
    def roller_radius(self) -> str:
        return self.of("r", "roller")
