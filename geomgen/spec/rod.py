"""[strength.rod]: a connecting rod's section, material and loads."""

from __future__ import annotations

from dataclasses import fields
from enum import StrEnum
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from geomgen.document.message import Message
from geomgen.errors import DesignError, Problem, keyed
from geomgen.geometry.plane import as_points
from geomgen.limits import MAX_POSITIONS
from geomgen.linkages.forces.analysis import ForceAnalysis
from geomgen.readers import numbers
from geomgen.readers.tables import Wanted
from geomgen.spec.context import Context
from geomgen.spec.fields import (
    Angle,
    Force,
    Length,
    Model,
    Moment,
    Number,
    Size,
    Stress,
    Text,
    Whole,
    one_of,
)
from geomgen.spec.load_diagrams import ANGLE
from geomgen.strength.loading import AnalysedLoading, TabulatedLoading
from geomgen.strength.rod import Rod, RodMaterial
from geomgen.strength.sections import IBeam, Rectangle, Round, Section

_COLUMNS = (
    ANGLE,
    Wanted(Message("strength.force"), numbers.FORCE, ("force", "p", "f", "сила")),
    Wanted(
        Message("strength.direction"),
        numbers.ANGLE,
        ("direction", "alpha", "α", "направление", "напрям"),
    ),
    Wanted(Message("common.moment"), numbers.MOMENT, ("moment", "m", "момент")),
)
_THINNEST = 0.01  # mm

Factor = Annotated[Number, Field(ge=0.01, le=100)]
Thickness = Annotated[Length, Field(ge=_THINNEST)]


class Shape(StrEnum):
    I_BEAM = "I"
    RECTANGLE = "rectangle"
    ROUND = "round"
    TUBE = "tube"


_SHAPE_NAMES = {
    **dict.fromkeys(("i-beam", "двутавр", "двотавр"), Shape.I_BEAM),
    **dict.fromkeys(("rectangular", "прямоугольник", "прямокутник"), Shape.RECTANGLE),
    **dict.fromkeys(("circle", "круг"), Shape.ROUND),
    **dict.fromkeys(("pipe", "труба"), Shape.TUBE),
}
_SIZES: dict[Shape, tuple[Any, tuple[str, ...]]] = {
    Shape.I_BEAM: (IBeam, ("height", "width", "web", "flange")),
    Shape.RECTANGLE: (Rectangle, ("height", "width")),
    Shape.ROUND: (Round, ("diameter",)),
    Shape.TUBE: (Round, ("diameter", "bore")),
}


class SectionKeys(Model):
    """A rod's cross-section, in mm."""

    shape: Annotated[Shape, one_of(Shape, _SHAPE_NAMES)]
    """I, rectangle, round or tube."""
    height: Thickness | None = None
    """In the plane of motion."""
    width: Thickness | None = None
    """Across the plane of motion."""
    web: Thickness | None = None
    """The thickness of an I's web."""
    flange: Thickness | None = None
    """The thickness of an I's flanges."""
    diameter: Thickness | None = None
    """Of a round bar, or outside a tube."""
    bore: Thickness | None = None
    """Of a tube."""

    def resolve(self) -> Section:
        make, needed = _SIZES[self.shape]
        advice = Message("strength.the_shape_takes", shape=self.shape, names=", ".join(needed))
        extra = sorted(self.model_fields_set - {"shape", *needed})
        problems = [Problem(Message("strength.shape_no_such_size"), key, advice) for key in extra]
        missing = [key for key in needed if getattr(self, key) is None]
        problems += [Problem(Message("common.this_key_is_missing"), key, advice) for key in missing]
        if problems:
            raise DesignError.of(problems)
        section: Section = make(*(getattr(self, key) for key in needed))
        return section


class RodKeys(Model):
    """A link of the linkage, or a rod alone with a table of its inertia loads."""

    section: SectionKeys
    """The same all along the rod."""
    link: Whole | None = None
    """Its number in the linkage; by default the one link with two hinges and no fixed pivot."""
    loads: (
        Annotated[list[tuple[Angle, Force, Angle, Moment]], Field(max_length=MAX_POSITIONS)]
        | Text
        | None
    ) = None
    """Rows of [crank angle, inertia force, its angle from AB, inertia moment], or a table file."""
    length: Size | None = None
    """With `loads`: from A to B, in mm."""
    centre: Length | None = None
    """With `loads`: from A to the centre of mass, in mm; by default half the length."""
    grade: Annotated[Text, Field(max_length=40)] = RodMaterial.grade
    """The material's designation, for the title block. It sets none of the stresses."""
    endurance_limit: Annotated[Stress, Field(ge=1)] = RodMaterial.endurance_limit
    """In fully reversed bending, in MPa."""
    yield_stress: Annotated[Stress, Field(ge=1)] = RodMaterial.yield_stress
    """In MPa."""
    size_factor: Factor = RodMaterial.size_factor
    """On the endurance limit: below 1 for a large section."""
    surface_factor: Factor = RodMaterial.surface_factor
    """On the endurance limit: above 1 for a hardened surface."""
    concentration: Annotated[Number, Field(ge=1, le=100)] = RodMaterial.concentration
    """The theoretical stress concentration factor."""
    notch_sensitivity: Annotated[Number, Field(ge=0, le=1)] = RodMaterial.notch_sensitivity
    """The share of the concentration that the material feels."""
    safety: Annotated[Number, Field(ge=1, le=100)] = RodMaterial.safety
    """The factor of safety wanted."""

    def resolve(self, context: Context) -> Rod:
        problems: list[Problem] = []
        with keyed("section", problems):
            section = self.section.resolve()
        with keyed("", problems):
            loading = self._analysed(context) if self.loads is None else self._tabulated(context)
        if problems:
            raise DesignError.of(problems)
        material = RodMaterial(*(getattr(self, field.name) for field in fields(RodMaterial)))
        return Rod(loading, section, material)

    def _analysed(self, context: Context) -> AnalysedLoading:
        for key in sorted(self.model_fields_set & {"length", "centre"}):
            raise DesignError(
                Message("strength.goes_table_loads"), key, Message("strength.link_own")
            )
        linkage = context.required("linkage", Message("strength.rod_without_table_loads"))
        bars = [link for link in linkage.moving_links if len(link.joints) > 1]
        rods = [link.number for link in bars if not link.named.keys() & linkage.ground.keys()]
        if self.link is None and len(rods) != 1:
            numbers_of = ", ".join(str(link.number) for link in bars)
            raise DesignError(
                Message("strength.say_which_link_rod"),
                "link",
                Message("common.use_one_of", names=numbers_of),
            )
        number = rods[0] if self.link is None else self.link
        if number not in (link.number for link in bars):
            raise DesignError(Message("strength.link_not_moving_link", number=number), "link")
        forces = ForceAnalysis(linkage, context.optional("flywheel"))
        if not forces.is_loaded:
            remedy = Message("strength.give_links_masses_loads")
            raise DesignError(Message("strength.nothing_loads_the_linkage"), remedy=remedy)
        return AnalysedLoading(forces, number)

    def _tabulated(self, context: Context) -> TabulatedLoading:
        if self.link is not None:
            raise DesignError(
                Message("strength.link_takes_loads_linkage"), "link", Message("common.remove_one")
            )
        if self.length is None:
            raise DesignError(Message("strength.table_loads_needs_rod"), "length")
        centre = self.length / 2 if self.centre is None else self.centre
        if not 0 <= centre <= self.length:
            raise DesignError(
                Message("strength.must_lie_not", length=self.length, centre=centre), "centre"
            )
        if isinstance(self.loads, str):
            with keyed("loads"):
                columns = context.columns(self.loads, _COLUMNS)
            table = np.array([column.values for column in columns])
        else:
            table = np.array(self.loads, dtype=np.float64).reshape(-1, len(_COLUMNS)).T
        angles, forces, directions, moments = table
        if not 1 <= angles.size <= MAX_POSITIONS:
            raise DesignError(
                Message("strength.rows_takes", size=angles.size, max_positions=MAX_POSITIONS),
                "loads",
            )
        if (np.diff(angles) <= 0).any():
            raise DesignError(Message("strength.crank_angles_must_rise"), "loads")
        along_and_across = as_points(forces * np.exp(1j * np.radians(directions)))
        return TabulatedLoading(self.length, centre, angles, along_and_across, moments)
