"""A linkage, made from keywords or by a design's [linkage]."""

from __future__ import annotations

from typing import TYPE_CHECKING, ClassVar, Unpack

import numpy as np
from numpy.typing import ArrayLike

from geomgen.checks import Check
from geomgen.errors import keyed
from geomgen.library.signatures import with_keys_of
from geomgen.library.solution import CheckList, ComparedByOrigin, failures
from geomgen.linkages import linkage as mechanics
from geomgen.linkages.checks import motion_checks, synthesis_checks
from geomgen.linkages.motion import Motion
from geomgen.readers.numbers import SPEED
from geomgen.spec.linkage import LinkageSpec
from geomgen.units import RAD_S, RPM

if TYPE_CHECKING:
    from geomgen.library.keywords.linkage import LinkageKeywords


@with_keys_of(LinkageSpec)
class Linkage(ComparedByOrigin, mechanics.Linkage):
    """A planar linkage of numbered links. Link 0 is the ground, and link 1 drives.

    The keywords are the keys of a design's [linkage], which docs/linkages.md lists in full.

    Args:
        speed: The crank's, in rpm; negative is clockwise.
        ground: The fixed points by name, each (x, y) in mm.
        links: The moving links by number, each a dict with `joints`, and a `length` in mm or
            `slides`.
        sketch: One rough pose, as `ground`. It picks the assembly and gives missing lengths.

    Raises:
        DesignError: For bad keys, or links that lock somewhere in the crank's turn.

    >>> linkage = geomgen.Linkage(
    ...     speed=100,
    ...     ground={"O": (0, 0)},
    ...     sketch={"A": (0, 50), "B": (190, 0)},
    ...     links={
    ...         1: {"joints": ["O", "A"], "length": 50},
    ...         2: {"joints": ["A", "B"], "length": 200},
    ...         3: {"joints": ["B"], "slides": {"on": 0}},
    ...     },
    ... )
    >>> linkage.formula, round(linkage.stroke, 6)
    ('I(0,1) → II(2,3)', 100.0)
    """

    _KEY_OF_FIELD: ClassVar = {"position_count": "positions"}

    def __init__(self, **keys: Unpack[LinkageKeywords]) -> None:
        self._solve(LinkageSpec, keys)
        if self.origin is None:  # from dataclasses.replace()
            LinkageSpec.require_driving(
                speed=self.speed,
                positions=self.position_count,
                first_number=self.first_number,
                control_position=list(self.control_positions),
            )

    def solve(
        self, angles: ArrayLike, speed: ArrayLike | None = None, acceleration: ArrayLike = 0.0
    ) -> Motion:
        """Return the motion at crank angles in degrees, in any order and at any step.

        Beware: a bare `speed` here is rad/s, while the attribute `speed` is rpm. So
        `solve(angles, speed=linkage.speed)` runs 9.55 times too fast. Write the unit instead.

        Args:
            angles: In degrees, counter-clockwise from +x.
            speed: The crank's, counter-clockwise positive: rad/s, or a string with a unit such as
                "100 rpm". One value, or one for each angle; by default the linkage's own.
            acceleration: The crank's, in rad/s²: one value, or one for each angle.

        >>> linkage = geomgen.load("samples/four-bar.toml").linkage
        >>> linkage.solve([40], speed="60 rpm").angular_velocities[1].round(3)
        array([6.283])
        >>> linkage.solve([40], speed=60).angular_velocities[1]
        array([60.])
        """
        return super().solve(angles, None if speed is None else _in_rad_s(speed), acceleration)

    @property
    def checks(self) -> CheckList:
        """Return every check of the synthesis and motion; those of forces need the whole design."""
        return CheckList(super().checks())

    def _find_checks(self) -> list[Check]:
        return synthesis_checks(self) + motion_checks(self)

    def __repr__(self) -> str:
        return f"<Linkage {self.formula} at {self.speed:g} rpm{failures(self.own_checks)}>"

    def _repr_svg_(self) -> str:
        from geomgen.library.notebook import STYLE, views_picture
        from geomgen.sheets.kinematics.construction import Construction
        from geomgen.sheets.kinematics.positions import positions_views
        from geomgen.sheets.mechanism.skeleton import Skeleton

        views = positions_views(Construction(Skeleton(self)), [], STYLE)
        return views_picture(views, self.own_checks, size=155.0)  # its many positions need room


def _in_rad_s(speed: ArrayLike) -> ArrayLike:
    values = speed if isinstance(speed, list | tuple) else [speed]
    if not any(isinstance(value, str) for value in values):
        return speed
    with keyed("speed"):
        return np.array([SPEED.read(value, bare_factor=RPM) * RAD_S for value in values])
