"""The keys of [linkage] that say what loads it and how it is driven."""

from __future__ import annotations

import cmath
import math
from dataclasses import replace
from enum import StrEnum
from typing import Annotated

from pydantic import BeforeValidator, Field

from geomgen.document.message import Message
from geomgen.errors import DesignError, Problem, keyed
from geomgen.linkages.forces.applied import AppliedLoads
from geomgen.linkages.linkage import Linkage
from geomgen.linkages.loads import (
    GRAVITY,
    MAX_LOADS,
    ByAngle,
    ByPosition,
    DrivingGear,
    Load,
    Loading,
    PistonStroke,
    Schedule,
    SpeedLaw,
)
from geomgen.readers import numbers
from geomgen.readers.numbers import QuantityKind
from geomgen.spec.context import Context
from geomgen.spec.fields import Angle, Force, Model, Moment, Size, Stress, Text, Whole, one_of
from geomgen.spec.load_diagrams import (
    ANGLE,
    STROKE_NAMES,
    Amount,
    DiagramReader,
    IndicatorKeys,
    Pairs,
    StrokeKeys,
    Values,
)

_SIZES = ("force", "moment", "pressure", "by_position", "by_angle", "by_stroke", "indicator")
_ACCELERATION = QuantityKind("acceleration", "m/s²", {"m/s² м/с²": 1})


class LoadKind(StrEnum):
    FORCE = "force"
    MOMENT = "moment"


class DirectionBasis(StrEnum):
    GROUND = "ground"
    LINK = "link"


def _gravity(value: object) -> float:
    return GRAVITY * value if isinstance(value, bool) else _ACCELERATION.read(value)


class LoadTable(Model):
    """A force, a moment or a gas pressure on a link. One key gives its size."""

    link: Whole
    """The number of the loaded link."""
    name: Annotated[Text, Field(max_length=12)] | None = None
    """Its subscript on the sheets."""
    same_as: Whole | None = None
    """An earlier load, counted from 1, that gives the keys left out, except `at` and `name`."""
    at: Text | None = None
    """The point where a force acts; by default a slider's only joint, or the centre of mass."""
    direction: Angle | None = None
    """Of a positive force, degrees. Gas pushes a piston towards the crank unless this is given."""
    frame: Annotated[DirectionBasis, one_of(DirectionBasis)] | None = None
    """What the direction is measured in: ground (the default), or link, to turn with it."""
    opposing: bool | None = None
    """True for a resistance that always acts against the motion."""
    kind: Annotated[LoadKind, one_of(LoadKind)] | None = None
    """What a diagram gives: force (the default, N) or moment (N·m, counter-clockwise)."""
    force: tuple[Force, Force] | Force | None = None
    """A constant force, N: [x, y], or a size with `direction` or `opposing`."""
    moment: Moment | None = None
    """A constant moment, N·m, counter-clockwise."""
    pressure: Stress | None = None
    """A constant gas pressure, MPa."""
    by_position: Values | None = None
    """One value a position and one for the end of the cycle, or a table file."""
    by_angle: Pairs | None = None
    """[degrees turned from the start, value] pairs, or a table file."""
    by_stroke: StrokeKeys | None = None
    """Diagrams against the loaded link's stroke."""
    indicator: IndicatorKeys | None = None
    """A cylinder's indicator diagram."""
    bore: Size | None = None
    """The cylinder's diameter, mm. With it, a diagram's values are pressures in MPa."""
    ambient_pressure: Stress | None = None
    """Behind the piston, MPa: give it if the diagram has absolute pressures."""
    starts_with: Annotated[PistonStroke, one_of(PistonStroke, STROKE_NAMES)] | None = None
    """The stroke that a four-stroke cylinder is in at the start."""
    scale: Amount | None = None
    """Multiplies a diagram given in shares of its peak: N, N·m or MPa."""
    phase: Angle | None = None
    """Delays `by_position` or `by_angle`, degrees of crank angle."""

    def inheriting(self, earlier: list[LoadTable]) -> LoadTable:
        if self.same_as is None:
            return self
        if not 1 <= self.same_as <= len(earlier):
            raise DesignError(
                Message("forces.no_load_before_one", same_as=self.same_as),
                key="same_as",
                remedy=Message("forces.loads_counted_order_file"),
            )
        own = {key: value for key, value in self if value is not None or key in ("at", "name")}
        return earlier[self.same_as - 1].model_copy(update=own)

    def resolve(self, context: Context, cycle: float) -> Load:
        sizes = [key for key in _SIZES if getattr(self, key) is not None]
        if len(sizes) != 1:
            cause = (
                Message("forces.load_both", one=sizes[0], other=sizes[1])
                if sizes
                else Message("forces.load_no_size")
            )
            raise DesignError(cause, remedy=Message("forces.give_one_of", names=", ".join(_SIZES)))
        is_moment = self.moment is not None or self.kind is LoadKind.MOMENT
        if problems := self._clashes(sizes[0], is_moment, cycle):
            raise DesignError.of(problems)
        kind = numbers.MOMENT if is_moment else numbers.STRESS if self.bore else numbers.FORCE
        with keyed("scale"):
            scale = 1.0 if self.scale is None else kind.read(self.scale)
        reader = DiagramReader(kind if self.scale is None else numbers.NUMBER, context)
        with keyed(sizes[0]):
            schedule = self._schedule(reader, cycle)
        direction = self.direction
        if isinstance(self.force, tuple):
            direction = math.degrees(cmath.phase(complex(*self.force)))
        return Load(
            self.link,
            schedule,
            is_moment=is_moment,
            at=self.at,
            direction=direction,
            turns_with_link=self.frame is DirectionBasis.LINK,
            opposing=bool(self.opposing),
            scale=scale,
            bore=self.bore,
            ambient_pressure=self.ambient_pressure or 0.0,
            name=self.name or "",
        )

    def _schedule(self, reader: DiagramReader, cycle: float) -> Schedule:
        if self.by_position is not None:
            return ByPosition(reader.values(self.by_position), self.phase or 0.0)
        if self.by_angle is not None:
            return ByAngle(reader.diagram(self.by_angle, ANGLE), self.phase or 0.0)
        if self.by_stroke is not None:
            return self.by_stroke.resolve(reader)
        if self.indicator is not None:
            return self.indicator.resolve(reader, cycle, self.starts_with)
        if isinstance(self.force, tuple):
            return math.hypot(*self.force)
        return self.force or self.moment or self.pressure or 0.0

    def _clashes(self, size: str, is_moment: bool, cycle: float) -> list[Problem]:
        """Return problems for keys that would have no effect, and for missing ones."""
        idle: dict[str, str] = {}
        if size in ("force", "moment", "pressure"):
            idle["scale"] = Message("forces.on_a_constant_load")
        if size in ("force", "moment"):
            idle["bore"] = Message("forces.with", size=size)
        if self.kind is not None and (size in ("force", "moment") and self.kind != size):
            idle["kind"] = Message("forces.with", size=size)
        if size not in ("by_position", "by_angle"):
            idle["phase"] = Message("forces.with", size=size)
        if size != "indicator" or cycle != 720:
            idle["starts_with"] = Message("forces.without_indicator_diagram_cycle")
        if is_moment:
            idle |= dict.fromkeys(
                ("at", "direction", "frame", "bore"), Message("forces.on_a_moment")
            )
        elif self.opposing:
            idle |= dict.fromkeys(
                ("direction", "frame", "bore"), Message("forces.load_opposes_motion")
            )
        if self.bore is None:
            idle["ambient_pressure"] = Message("forces.without_bore")
        else:
            idle["frame"] = Message("forces.on_a_gas_pressure")
        if isinstance(self.force, tuple):
            idle |= dict.fromkeys(("direction", "opposing"), Message("forces.force_given"))
        problems = [
            Problem(
                Message("common.has_no_effect", reason=reason), key, Message("common.remove_it")
            )
            for key, reason in idle.items()
            if getattr(self, key) is not None
        ]
        aimed = is_moment or self.opposing or isinstance(self.force, tuple) or self.bore
        if size in ("pressure", "indicator") and self.bore is None:
            problems.append(
                Problem(
                    Message("forces.gas_pressure_needs_cylinder"), "bore", Message("common.add_it")
                )
            )
        elif not aimed and self.direction is None:
            remedy = Message("forces.give_angle_opposing_true")
            problems.append(Problem(Message("forces.force_no_direction"), "direction", remedy))
        return problems


class DrivingGearKeys(Model):
    """The wheel on the crank's shaft. With no size it is the second wheel of [gears]."""

    radius: Size | None = None
    """Its working pitch radius, mm."""
    mesh_angle: Angle = 90.0
    """The direction from its centre to the pole, degrees."""
    pressure_angle: Angle | None = None
    """The working pressure angle, degrees: 20, or that of [gears]."""

    def resolve(self, context: Context) -> DrivingGear:
        radius, angle = self.radius, 20.0
        if radius is None:
            from geomgen.gears.pair import GearPair

            pair = context.required("gears", Message("forces.driving_gear_no_radius"), "radius")
            if not isinstance(pair, GearPair) or pair.internal:
                cause = Message("forces.gears_not_pair_external")
                raise DesignError(cause, "radius", Message("forces.give_wheel_working_pitch"))
            radius, angle = pair.working_radii[1], pair.working_pressure_angle
        if self.pressure_angle is not None:
            angle = self.pressure_angle
        return DrivingGear(radius, self.mesh_angle, angle)


class LoadKeys(Model):
    loads: list[LoadTable] = Field(default_factory=list, max_length=MAX_LOADS)
    """Forces, moments and gas pressures on the links."""
    speed_law: Annotated[SpeedLaw, one_of(SpeedLaw)] = SpeedLaw.STEADY
    """The crank's speed in the force analysis: steady, or the true one with the [flywheel]."""
    cycle: Angle = 360.0
    """The crank angle after which the loads repeat: 360, or 720 for a four-stroke engine."""
    gravity: Annotated[float, BeforeValidator(_gravity, float | bool | str)] = GRAVITY
    """m/s², downwards; false or 0 for a mechanism that lies flat."""
    driving_gear: DrivingGearKeys | None = None
    """The crank is balanced by a tooth force on this wheel, not by a moment."""
    single_inertia_force: bool = False
    """Draw each link's inertia force and couple as one force, moved off the centre of mass."""

    def resolve_loading(self, linkage: Linkage, context: Context) -> Loading:
        """The loads, each tried on the linkage."""
        # The diagrams depend on a valid cycle, so it is checked first.
        loading = Loading((), self.speed_law, self.cycle, self.gravity)
        problems = self._idle_keys(linkage)
        tables: list[LoadTable] = []
        loads, gear = [], None
        for number, table in enumerate(self.loads, start=1):
            tables.append(table)
            with keyed(f"loads.{number}", problems):
                tables[-1] = table.inheriting(tables[:-1])
                loads.append(tables[-1].resolve(context, self.cycle))
        if self.driving_gear is not None:
            with keyed("driving_gear", problems):
                gear = self.driving_gear.resolve(context)
        if problems:
            raise DesignError.of(problems)
        loading = replace(
            loading,
            loads=tuple(loads),
            driving_gear=gear,
            single_inertia_force=self.single_inertia_force,
        )
        AppliedLoads(replace(linkage, loading=loading))
        return loading

    def _idle_keys(self, linkage: Linkage) -> list[Problem]:
        links = linkage.moving_links
        idle: dict[str, Message] = {}
        if not any(link.mass for link in links):
            idle = dict.fromkeys(
                ("gravity", "single_inertia_force"), Message("forces.while_no_link_mass")
            )
        if not self.loads:
            idle["cycle"] = Message("forces.without_loads")
            if not any(link.mass or link.inertia for link in links):
                idle |= dict.fromkeys(
                    ("speed_law", "driving_gear"), Message("forces.without_loads_or_masses")
                )
        return [
            Problem(
                Message("common.has_no_effect", reason=reason), key, Message("common.remove_it")
            )
            for key, reason in idle.items()
            if getattr(self, key) != LoadKeys.model_fields[key].default
        ]
