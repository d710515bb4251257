"""A solved design's checks, results, sheets and chapters, each computed when it is asked for."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar

from geomgen.checks import Check
from geomgen.export.results import check_record, plain_data
from geomgen.geometry.fitting import require_tolerance
from geomgen.library.solution import identity_of
from geomgen.limits import DEFAULT_TOLERANCE
from geomgen.pipeline.registry import SECTIONS, Solutions, solution_of
from geomgen.pipeline.solving import FORMAT
from geomgen.pipeline.topic import KeyResult, Topic

if TYPE_CHECKING:
    from geomgen.drafting.sheet import Sheet
    from geomgen.drafting.style import Style
    from geomgen.drafting.views import SheetPlan
    from geomgen.pipeline.binder import Binder

T = TypeVar("T")


class Pipeline:
    """All that is known of one design. What it has computed stays with it, and nowhere else.

    `updated` hands that on to a changed design, for every topic whose specs are the same.
    """

    def __init__(self, design: Solutions, tolerance: float = DEFAULT_TOLERANCE) -> None:
        require_tolerance(tolerance)
        self.design, self.tolerance = design, tolerance
        self.topics: dict[str, Topic[Any]] = {}
        self._sections: dict[str, str] = {}
        for section, registered in SECTIONS.items():
            if (solution := solution_of(design, section)) is None:
                continue
            for kind in registered().topics:
                others = {name: getattr(design, name) for name in kind.needs}
                self.topics[kind.name] = kind(solution, tolerance, others)
                self._sections[kind.name] = section

    def updated(self, design: Solutions, keep_layout: bool = False) -> Pipeline:
        """Return the pipeline of another design, which computes only what differs from this one.

        With `keep_layout`, a sheet that changes keeps its views' places while they fit there. That
        is quicker and steadier to look at, but may differ from what a fresh build gives.
        """
        pipeline = Pipeline(design, self.tolerance)
        for name, topic in pipeline.topics.items():
            if name in self.topics and _identity(self.topics[name]) == _identity(topic):
                pipeline.topics[name] = self.topics[name]
        if "binder" in vars(self):
            pipeline.binder.take_over(self.binder, keep_layout)
        return pipeline

    def ask(self, question: Callable[[Topic[Any]], T]) -> dict[str, T]:
        """Return each topic's answer, with its errors laid at its section of the file."""
        return {name: self._answer(name, question) for name in self.topics}

    def gather(self, question: Callable[[Topic[Any]], list[T]]) -> list[T]:
        return [item for answer in self.ask(question).values() for item in answer]

    @cached_property
    def checks(self) -> list[Check]:
        return [*self.design.warnings, *self.gather(lambda topic: topic.checks)]

    @cached_property
    def key_results(self) -> list[KeyResult]:
        return self.gather(lambda topic: topic.key_results())

    def results(self, checks: list[Check] | None = None) -> dict[str, Any]:
        """Return the results as plain data, with these checks in place of the design's own."""
        records = list(map(check_record, self.checks if checks is None else checks))
        merged = {"format": FORMAT, "checks": plain_data(records)}
        for answer in self.ask(lambda topic: topic.results()).values():
            merged = _merged(merged, plain_data(answer))
        return merged

    @cached_property
    def binder(self) -> Binder:
        from geomgen.pipeline.binder import Binder

        def planner(name: str, style: Style) -> SheetPlan | None:
            return self._answer(name, lambda topic: topic.sheet(style))

        return Binder(self.design, self.topics, planner)

    def sheets(self, style: Style, may_fork: bool = False) -> list[Sheet]:
        """Return every sheet. With `may_fork`, a second core lays out the later half."""
        return self.binder.sheets(style, may_fork)

    def sheets_of(self, name: str, style: Style) -> list[Sheet]:
        """Return the sheets that show one topic, numbered as in the whole set."""
        return self.binder.sheets_of(name, style)

    def _answer(self, name: str, question: Callable[[Topic[Any]], T]) -> T:
        with self.design.source.locating_errors(self._sections[name]):
            return question(self.topics[name])


def _identity(topic: Topic[Any]) -> Hashable:
    return identity_of(topic.solution), topic.borrowed()


def _merged(first: Any, second: Any) -> Any:
    if isinstance(first, dict) and isinstance(second, dict):
        return first | {key: _merged(first.get(key), value) for key, value in second.items()}
    if isinstance(first, list) and isinstance(second, list):
        return [_merged(a, b) for a, b in zip(first, second, strict=True)]
    return second
