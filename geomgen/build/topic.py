"""What each topic of a design gives to a build."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from geomgen.checks import Check
    from geomgen.design.reader import Design
    from geomgen.drafting.animation import Animation
    from geomgen.drafting.formulas import Formula
    from geomgen.drafting.style import Style
    from geomgen.drafting.tables import Table
    from geomgen.drafting.views import SheetPlan
    from geomgen.geometry.part import Part


@dataclass(frozen=True)
class Figure:
    """A key result, for the terminal and a batch's summary. `key` is dotted, as in results.json."""

    key: str
    value: float | int | str
    unit: str = ""


class Topic:
    """A topic overrides what it has. `check` asks only for checks, results and figures."""

    def __init__(self, design: Design, tolerance: float) -> None:
        self.design = design
        self.tolerance = tolerance

    def checks(self) -> list[Check]:
        return []

    def results(self) -> dict[str, Any]:
        """Merged into results.json: tables by key, lists item by item. Points may be complex."""
        return {}

    def figures(self) -> list[Figure]:
        return []

    def parts(self) -> list[Part]:
        return []

    def data_files(self) -> dict[str, bytes]:
        """Further files, by their path in the output folder."""
        return {}

    def tables(self, style: Style) -> list[Table]:
        """For tables/*.csv and the report."""
        return []

    def sheets(self, style: Style) -> list[SheetPlan]:
        return []

    def formulas(self, style: Style) -> list[Formula]:
        """For the report, with the numbers of the control position put in."""
        return []

    def animations(self, style: Style) -> list[Animation]:
        return []
