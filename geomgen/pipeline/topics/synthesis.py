"""What a synthesised linkage gives to a build: how its dimensions were found, and the proof."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any

from geomgen.library.linkage import Linkage
from geomgen.linkages.checks import synthesis_checks
from geomgen.linkages.synthesis.working import DIMENSIONS, Working
from geomgen.pipeline.topic import KeyResult, Topic

if TYPE_CHECKING:
    from geomgen.checks import Check
    from geomgen.document.chapter import Chapter
    from geomgen.drafting.style import Style
    from geomgen.note.drawings import Drawings


class SynthesisTopic(Topic[Linkage]):
    """The synthesis of a linkage. It gives nothing for one whose dimensions are typed in."""

    name = "synthesis"
    drawn_with = "kinematics"

    @cached_property
    def checks(self) -> list[Check]:
        return synthesis_checks(self.solution)

    @property
    def working(self) -> Working:
        return self.solution.synthesis.working if self.solution.synthesis else Working({})

    def results(self) -> dict[str, Any]:
        values = self.working.values
        return {"linkage": {"synthesis": values}} if values else {}

    def key_results(self) -> list[KeyResult]:
        return [
            KeyResult(f"linkage.synthesis.{name}", value, "mm")
            for name, value in self.working.found.items()
            if name in DIMENSIONS
        ]

    def chapter(self, style: Style, drawings: Drawings | None = None) -> Chapter | None:
        from geomgen.drafting.views import SheetPlan
        from geomgen.note.drawings import Drawings
        from geomgen.note.synthesis import synthesis_chapter
        from geomgen.sheets.kinematics.synthesis import synthesis_view
        from geomgen.sheets.mechanism.skeleton import Skeleton

        if self.solution.synthesis is None:
            return None
        if drawings is None:
            plan = SheetPlan(self.drawn_with, "", [synthesis_view(Skeleton(self.solution), style)])
            drawings = Drawings.at_usual_sizes(plan, style)
        return synthesis_chapter(self.solution, self.checks, drawings["synthesis"], style)
