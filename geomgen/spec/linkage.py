"""[linkage]: numbered links that share named points."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from geomgen.document.message import Message
from geomgen.errors import DesignError, Problem, keyed
from geomgen.limits import MAX_CONTROL_POSITIONS, MAX_LINKS, MAX_POSITIONS
from geomgen.linkages.construction import Blueprint
from geomgen.linkages.control import usual_control
from geomgen.linkages.linkage import Linkage
from geomgen.linkages.mechanism import Mechanism
from geomgen.linkages.start import Side
from geomgen.linkages.sweep import TURN, Sweep
from geomgen.linkages.swing import swing_warnings
from geomgen.linkages.synthesis.scheme import Synthesis
from geomgen.readers import numbers
from geomgen.spec.context import Context
from geomgen.spec.fields import Angle, Point, Speed, Whole, one_of
from geomgen.spec.links import LinkKeys
from geomgen.spec.loads import LoadKeys
from geomgen.spec.point_names import PointName
from geomgen.spec.synthesis import SynthesisKeys

MAX_NAMED_POINTS = 4 * MAX_LINKS
SLOWEST, FASTEST = 1e-6, 1e6
_LEAST_SWING = 0.01
_TINY_LINK = 0.003  # of the mechanism's size
_SOME_POSITIONS = Field(min_length=1, max_length=MAX_CONTROL_POSITIONS)
_SHAPE_KEYS = ("joints", "length", "lengths", "slides")

_SIDES = {
    **dict.fromkeys(("левое", "слева", "ліве", "зліва"), Side.LEFT),
    **dict.fromkeys(("правое", "справа", "праве"), Side.RIGHT),
    **dict.fromkeys(("up", "upper", "верхнее", "верх", "верхнє"), Side.TOP),
    **dict.fromkeys(("down", "lower", "нижнее", "низ", "нижнє"), Side.BOTTOM),
}
_read_side = one_of(Side, _SIDES).func


def _side_or_angle(value: object) -> object:
    if isinstance(value, str) and not any(letter.isdigit() or letter == "π" for letter in value):
        return _read_side(value)  # type: ignore[call-arg]
    return numbers.ANGLE.read(value)


Start = Annotated[Side | float, BeforeValidator(_side_or_angle, json_schema_input_type=str | float)]
Places = Annotated[dict[PointName, Point], Field(max_length=MAX_NAMED_POINTS)]


class LinkageSpec(LoadKeys):
    """A planar linkage. Link 0 is the ground and link 1 drives."""

    speed: Speed
    """The crank's, in rpm; negative turns clockwise."""
    ground: Places = Field({})
    """The fixed points, each [x, y] in mm."""
    sketch: Places = Field({})
    """One rough pose, each point [x, y] in mm. It picks the assembly and gives missing lengths."""
    links: Annotated[dict[Whole, LinkKeys], Field(max_length=MAX_LINKS)] = Field({})
    """The moving links, numbered from 1."""
    synthesis: SynthesisKeys | None = None
    """Finds the dimensions of the first links from what the mechanism must do."""
    output: Whole | None = None
    """The link whose dead position starts the count; by default the last one on the ground."""
    start: Start | None = None
    """left, right, top, bottom, or a crank angle in degrees; by default the slow stroke's start."""
    swing: tuple[Angle, Angle] | None = None
    """For a driver that only rocks: the crank angles [from, to] in degrees."""
    positions: Annotated[Whole, Field(ge=2, le=MAX_POSITIONS)] = 12
    """How many numbered positions there are, over a turn or over the swing."""
    first_number: Annotated[Whole, Field(ge=0, le=1)] = 0
    """The number of the first position: 0 or 1."""
    control_position: Whole | Annotated[list[Whole], _SOME_POSITIONS] | None = None
    """The position analysed in full, or a list of them; by default near a third of the way."""
    max_pressure_angle: Annotated[Angle, Field(gt=0, le=90)] | None = None
    """The most allowed in any dyad, in degrees; without it, more than 75° is a warning."""

    def resolve(self, context: Context) -> Linkage:
        blueprint, synthesis = self._blueprint(), self._synthesis()
        if synthesis is not None:
            blueprint = blueprint.completed(synthesis)
        problems = [
            *self._driving_problems(blueprint.swing),
            *blueprint.naming_problems(self.output),
        ]
        if problems:
            raise DesignError.of(problems)
        linkage = replace(
            blueprint.driven(self.speed, self.output, self.start),
            position_count=self.positions,
            first_number=self.first_number,
            max_pressure_angle=self.max_pressure_angle,
            synthesis=synthesis,
        )
        control, *further = self._controls() or [usual_control(linkage)]
        linkage = replace(linkage, control_position=control, further_positions=tuple(further))
        _warn_of_metres(linkage.mechanism, context)
        context.warnings += swing_warnings(linkage.links, blueprint.sketch, linkage.mechanism.sweep)
        if self.max_pressure_angle is not None and not linkage.transmissions:
            cause = Message("linkage.no_effect_only_dyad")
            raise DesignError(cause, "max_pressure_angle", Message("common.remove_it"))
        return replace(linkage, loading=self.resolve_loading(linkage, context))

    def _controls(self) -> list[int]:
        given = self.control_position
        return [] if given is None else [given] if isinstance(given, int) else list(given)

    def _blueprint(self) -> Blueprint:
        ground, sketch = (
            {name: complex(*place) for name, place in places.items()}
            for places in (self.ground, self.sketch)
        )
        shapes = {number: keys.shape() for number, keys in self.links.items()}
        return Blueprint(ground, sketch, shapes, self.swing)

    def _synthesis(self) -> Synthesis | None:
        if self.synthesis is None:
            return None
        if problems := list(self._speed_problems()):
            raise DesignError.of(problems)
        with keyed("synthesis"):
            synthesis = self.synthesis.scheme(self.speed)
        if problems := list(self._clashes(synthesis)):
            raise DesignError.of(problems)
        return synthesis

    def _clashes(self, scheme: Synthesis) -> Iterator[Problem]:
        keys = [
            f"{table}.{name}"
            for table, places in (("ground", self.ground), ("sketch", self.sketch))
            for name in places
            if name in scheme.names
        ]
        for link in scheme.links[1:]:
            typed = self.links.get(link.number, LinkKeys())
            shape = [key for key in _SHAPE_KEYS if key in typed.model_fields_set]
            shape += [f"points.{name}" for name in typed.points if name in link.named]
            keys += [f"links.{link.number}.{key}" for key in shape]
        for key in keys:
            remedy = Message("linkage.remove_linkage_synthesis_origin")
            yield Problem(Message("linkage.the_synthesis_sets_this"), key, remedy)
        if self.swing is None:
            return
        sweep = Sweep.of(self.swing)
        angles = [way.crank_angle for way in scheme.waypoints if way.crank_angle is not None]
        if not angles:
            yield Problem(
                Message("linkage.synthesis_crank_turns_fully"), "swing", Message("common.remove_it")
            )
        elif any(abs(sweep.nearest(at) - sweep.about_middle(at)) > 1e-9 for at in angles):
            # Rounded outwards, so that the swing holds both as they are printed.
            low, high = math.floor(100 * min(angles)) / 100, math.ceil(100 * max(angles)) / 100
            first, last = (low, high) if angles[0] < angles[-1] else (high, low)
            remedy = Message("linkage.widen_take", first=first, last=last)
            yield Problem(Message("linkage.position_synthesis_lies_outside"), "swing", remedy)

    @classmethod
    def require_driving(cls, **keys: Any) -> None:
        """Refuse a speed or a numbering of positions, given apart from the other keys."""
        if problems := list(cls.model_construct(**keys)._driving_problems(None)):
            raise DesignError.of(problems)

    def _speed_problems(self) -> Iterator[Problem]:
        if not SLOWEST <= abs(self.speed) <= FASTEST:
            cause = Message(
                "linkage.must_rpm_either_way", slowest=SLOWEST, fastest=FASTEST, speed=self.speed
            )
            yield Problem(cause, "speed", Message("linkage.give_crank_mean_speed"))

    def _control_problems(self) -> Iterator[Problem]:
        first, last = self.first_number, self.first_number + self.positions - 1
        for number, count in Counter(self._controls()).items():
            if not first <= number <= last:
                cause = Message("linkage.there_is_no_position", control_position=number)
                remedy = Message("linkage.numbered_from_to", first_number=first, last=last)
                yield Problem(cause, "control_position", remedy)
            elif count > 1:
                cause = Message("linkage.position_is_repeated", number=number)
                yield Problem(cause, "control_position", Message("linkage.list_each_once"))

    def _driving_problems(self, swing: tuple[float, float] | None) -> Iterator[Problem]:
        yield from self._speed_problems()
        yield from self._control_problems()
        if swing is None:
            return
        span = swing[1] - swing[0]
        if not _LEAST_SWING <= abs(span) < TURN or abs(swing[0]) > 2 * TURN:
            cause = Message("linkage.ends_must_different_crank")
            yield Problem(cause, "swing", Message("linkage.leave_out_crank_turns"))
        elif span > 0 > self.speed:
            cause = Message("linkage.negative_speed_clockwise_but")
            yield Problem(cause, "speed", Message("linkage.exchange_ends_swing_drop"))
        if self.start is not None:
            yield Problem(
                Message("linkage.rocking_driver_starts_where"),
                "start",
                Message("common.leave_it_out"),
            )


def _warn_of_metres(mechanism: Mechanism, context: Context) -> None:
    """Warn if the whole linkage, or else a link far smaller than the rest, looks like metres."""
    before = len(context.warnings)
    context.warn_if_metres(Message("linkage.the_linkage_largest_dimension"), mechanism.size)
    if len(context.warnings) == before:
        least = min(1.0, _TINY_LINK * mechanism.size)
        for link in mechanism.links[1:]:
            context.warn_if_metres(f"linkage.links.{link.number}.length", link.length, least)
