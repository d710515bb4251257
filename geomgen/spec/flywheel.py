"""[flywheel]: the speed to hold, and the wheel that holds it."""

from __future__ import annotations

import math
from dataclasses import fields, replace
from typing import Annotated

from pydantic import Field

from geomgen.document.message import Message, any_of
from geomgen.dynamics.flywheel import Flywheel
from geomgen.dynamics.machine import Machine
from geomgen.dynamics.materials import MATERIALS, Material, MaterialName
from geomgen.dynamics.methods import Method
from geomgen.dynamics.sizing import WheelChoices
from geomgen.dynamics.wheel import Form
from geomgen.errors import DesignError, Problem
from geomgen.spec.context import Context
from geomgen.spec.fields import (
    NOT_NEGATIVE,
    POSITIVE,
    Density,
    Inertia,
    Length,
    Number,
    Speed,
    Stress,
    Text,
    Velocity,
    Whole,
    one_of,
)
from geomgen.spec.machine import MachineKeys

_METHODS = {
    **dict.fromkeys(("виттенбауэр", "віттенбауер", "exact"), Method.WITTENBAUER),
    **dict.fromkeys(("мерцалов", "merzalov", "mercalov"), Method.MERTSALOV),
}
_MATERIALS = {
    **dict.fromkeys(("iron", "чугун", "чавун"), MaterialName.CAST_IRON),
    "сталь": MaterialName.STEEL,
}
_FORMS = {
    **dict.fromkeys(("disk", "solid", "диск"), Form.DISC),
    **dict.fromkeys(("rim", "обод", "обід"), Form.WEB),
    **dict.fromkeys(("spoked", "спицы", "спиці"), Form.SPOKES),
}
_FORCING = (
    *("bore", "hub_diameter", "fillet", "chamfer", "web_thickness", "hub_length"),
    *("inner_diameter", "width", "outer_diameter"),
)
_LEAST_RATIO, _MOST_RATIO = 1e-3, 1e4

_Size = Annotated[Length, Field(ge=0.01)]
_Edge = Annotated[Length, NOT_NEGATIVE]


class FlywheelSpec(MachineKeys):
    """A flywheel for the linkage, for tables of a machine, or of a given inertia."""

    fluctuation: Number | None = None
    """The coefficient δ: the greatest speed less the least, over the mean."""
    method: Annotated[Method, one_of(Method, _METHODS)] | None = None
    """wittenbauer (exact, the default) or mertsalov (approximate)."""
    rotating_inertia: Inertia | None = None
    """The rotor, couplings and gears, reduced to the crank, kg·m²."""
    inertia: Annotated[Inertia, POSITIVE] | None = None
    """The wheel's own inertia, kg·m², if it is given rather than found."""
    shaft_ratio: Annotated[Number, Field(ge=_LEAST_RATIO, le=_MOST_RATIO)] | None = None
    """How many times as fast as the crank the wheel turns; 1 by default."""
    shaft_speed: Annotated[Speed, POSITIVE] | None = None
    """The mean speed of the wheel's shaft, rpm, in place of shaft_ratio."""
    material: Annotated[MaterialName, one_of(MaterialName, _MATERIALS)] | None = None
    """cast iron (the default) or steel."""
    grade: Annotated[Text, Field(max_length=40)] | None = None
    """The material's designation for the title block; by default a usual one of the standard."""
    density: Annotated[Density, Field(ge=100, le=30_000)] | None = None
    """kg/m³, in place of the material's."""
    max_rim_speed: Annotated[Velocity, Field(ge=0.01)] | None = None
    """m/s; by default 40 for cast iron and 100 for steel."""
    allowed_stress: Annotated[Stress, Field(ge=0.01)] | None = None
    """The hoop stress allowed, MPa; by default 20 for cast iron and 100 for steel."""
    form: Annotated[Form, one_of(Form, _FORMS)] | None = None
    """disc, web or spokes; by default a disc under 300 mm and otherwise a rim with a web."""
    width_ratio: Annotated[Number, Field(ge=0.01, le=2)] | None = None
    """The width over the outer diameter to aim for; 0.2 by default."""
    rim_ratio: Annotated[Number, Field(ge=0.3, le=0.98)] | None = None
    """The rim's inner diameter over its outer one to aim for; 0.7 by default."""
    outer_diameter: _Size | None = None
    """mm. With it the width is chosen; with both, the wheel is only checked."""
    width: _Size | None = None
    """Of the rim or the disc, mm."""
    inner_diameter: _Size | None = None
    """Of the rim, mm."""
    bore: _Size | None = None
    """mm; by default about 0.15 of the outer diameter, and with a keyway at most 130."""
    keyway: bool | None = None
    """Whether the bore has the standard keyway; by default it has, from 6 to 130 mm."""
    hub_diameter: _Size | None = None
    """mm; by default about 1.8 bores."""
    hub_length: _Size | None = None
    """mm; by default 1.5 bores, or the width if that is more."""
    web_thickness: _Size | None = None
    """Of the web or the spokes along the shaft, mm; by default 0.25 or 0.4 of the width."""
    spokes: Annotated[Whole, Field(ge=3, le=16)] | None = None
    """How many spokes; 6 by default."""
    fillet: _Edge | None = None
    """The radius where the web meets the hub and the rim, mm; 0 for none."""
    chamfer: _Edge | None = None
    """Of the outer edges at 45°, mm; 0 for none."""

    def resolve(self, context: Context) -> Flywheel:
        linkage = context.optional("linkage")
        turns = linkage is not None and linkage.swing is None
        problems = self.table_problems() + self._idle_keys(turns)
        if self.has_tables and turns and linkage.loading.speed_law == "flywheel":
            problems.append(
                Problem(
                    Message("flywheel.linkage_cannot_take_speed"),
                    "linkage.speed_law",
                    Message("flywheel.remove_speed_law_remove"),
                )
            )
        if linkage is not None and not (turns or self.has_tables) and self.fluctuation is not None:
            cause = Message("flywheel.linkage_whose_driver_only")
            remedy = Message("flywheel.remove_swing_give_machine")
            problems.append(Problem(cause, "fluctuation", remedy))
        if problems:
            raise DesignError.of(problems)
        machine = None
        if self.has_tables:
            machine = self.tabulated(context)
        elif turns:
            from geomgen.dynamics.reduction import reduced

            machine = reduced(linkage)
        flywheel = Flywheel(
            machine,
            self.fluctuation,
            self.method or Method.WITTENBAUER,
            self.rotating_inertia or 0.0,
            self._shaft_ratio(machine),
            self.inertia,
            None if machine else self.crank_speed(),
            self._choices(),
        )
        # Solving now lays any refusal at this section, not at the first one to use the motion.
        self._require_room(flywheel)
        _ = flywheel.top_speed
        if self.outer_diameter is not None:
            context.warn_if_metres("flywheel.outer_diameter", self.outer_diameter)
        return flywheel

    def _require_room(self, flywheel: Flywheel) -> None:
        """Raise DesignError if the wheel's parts have no room.

        A size that was chosen and has no room is blamed on the given sizes that forced it.
        """
        given = [key for key in _FORCING if getattr(self, key) is not None]
        try:
            wheel = flywheel.wheel
        except DesignError as error:
            (problem,) = error.problems
            if not given or problem.key not in _FORCING or problem.key in given:
                raise
            remedy = Message("flywheel.change_or_give_too", names=any_of(given), key=problem.key)
            raise DesignError(problem.cause, given[0], remedy) from None
        if wheel is not None and not wheel.has_hub and (self.hub_diameter or self.fillet):
            raise DesignError(
                Message("flywheel.no_effect_hub_flush"),
                key="hub_diameter" if self.hub_diameter else "fillet",
                remedy=Message("flywheel.remove_make_hub_length"),
            )

    def _idle_keys(self, linkage_turns: bool) -> list[Problem]:
        """Return a problem for each key that would have no effect beside the others."""
        has_machine = self.has_tables or linkage_turns
        found = self.inertia is None and None in (self.outer_diameter, self.width)
        rim = ("rim_ratio", "inner_diameter", "web_thickness", "spokes")
        sized = self.outer_diameter is not None or self.width is not None
        on_crank = ("rotating_inertia", "shaft_ratio", "shaft_speed")
        rules = [
            (
                ("speed",),
                linkage_turns and not self.has_tables,
                Message("flywheel.when_linkage_sets_speed"),
            ),
            (on_crank, not has_machine, Message("flywheel.without_machine_speed_then")),
            (("method",), not found, Message("flywheel.when_wheel_inertia_given")),
            (
                ("shaft_speed",),
                self.shaft_ratio is not None,
                Message("flywheel.beside_shaft_ratio"),
            ),
            (("width_ratio",), sized, Message("flywheel.when_outer_diameter_width")),
            (
                ("rim_ratio",),
                self.inner_diameter is not None,
                Message("flywheel.beside_inner_diameter"),
            ),
            (rim, self.form is Form.DISC, Message("flywheel.on_a_disc")),
            (("spokes",), self.form is Form.WEB, Message("flywheel.rim_web")),
            (
                ("max_rim_speed", "allowed_stress"),
                not has_machine and self.speed is None,
                Message("flywheel.without_a_speed"),
            ),
        ]
        idle = {
            key: Problem(
                Message("common.has_no_effect", reason=reason), key, Message("common.remove_it")
            )
            for keys, applies, reason in rules
            for key in keys
            if applies and getattr(self, key) is not None
        }
        return list(idle.values())

    def _shaft_ratio(self, machine: Machine | None) -> float:
        if self.shaft_speed is None or machine is None:
            return self.shaft_ratio or 1.0
        ratio = self.shaft_speed * math.pi / 30 / abs(machine.speed)
        if not _LEAST_RATIO <= ratio <= _MOST_RATIO:
            raise DesignError(
                Message("flywheel.times_crank_speed", ratio=ratio),
                key="shaft_speed",
                remedy=Message(
                    "flywheel.keep_ratio", least_ratio=_LEAST_RATIO, most_ratio=_MOST_RATIO
                ),
            )
        return ratio

    def _choices(self) -> WheelChoices:
        sizes = {field.name: getattr(self, field.name, None) for field in fields(WheelChoices)}
        sizes["material"] = self._material()
        return WheelChoices(**{key: value for key, value in sizes.items() if value is not None})

    def _material(self) -> Material:
        usual = MATERIALS[self.material or MaterialName.CAST_IRON]
        return replace(
            usual,
            name=self.material if self.density else usual.name,
            density=self.density or usual.density,
            max_rim_speed=self.max_rim_speed or usual.max_rim_speed,
            allowed_stress=self.allowed_stress or usual.allowed_stress,
            grade=(self.grade or "").strip(),
        )
