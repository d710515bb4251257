"""One design, solved: its checks and results, and from them its sheets."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from importlib import import_module
from typing import TYPE_CHECKING, Any, TypeVar

from geomgen.build.sharing import meanwhile
from geomgen.build.topic import Figure, Topic
from geomgen.checks import Check
from geomgen.design.reader import FORMAT, Design
from geomgen.export.results import check_record, plain_data
from geomgen.geometry.fitting import require_tolerance
from geomgen.limits import DEFAULT_TOLERANCE

if TYPE_CHECKING:
    from geomgen.drafting.sheet import Page, Sheet
    from geomgen.drafting.style import Style

T = TypeVar("T")

# Each topic's module and the section that calls for it, in the order of the sheets.
TOPICS = {
    "gears": "gears",
    "planetary": "planetary",
    "synthesis": "linkage",
    "kinematics": "linkage",
    "forces": "linkage",
    "flywheel": "flywheel",
    "drive": "drive",
    "cam": "cam",
    "accuracy": "accuracy",
    "strength": "strength",
}


class Job:
    def __init__(self, design: Design, tolerance: float = DEFAULT_TOLERANCE) -> None:
        require_tolerance(tolerance)
        self.design = design
        self.topics: dict[str, Topic] = {}
        for name, section in TOPICS.items():
            if getattr(design, section) is not None:
                topic = getattr(import_module(f"geomgen.build.{name}"), f"{name.title()}Topic")
                with design.source.blaming(section):
                    self.topics[name] = topic(design, tolerance)

    def ask(self, question: Callable[[Topic], T]) -> dict[str, T]:
        """Each topic's answer, with its errors laid at its section of the file."""
        answers = {}
        for name, topic in self.topics.items():
            with self.design.source.blaming(TOPICS[name]):
                answers[name] = question(topic)
        return answers

    def gather(self, question: Callable[[Topic], list[T]]) -> list[T]:
        return [item for answer in self.ask(question).values() for item in answer]

    @cached_property
    def checks(self) -> list[Check]:
        return [*self.design.warnings, *self.gather(lambda topic: topic.checks())]

    @cached_property
    def figures(self) -> list[Figure]:
        return self.gather(lambda topic: topic.figures())

    def results(self) -> dict[str, Any]:
        merged = {"format": FORMAT, "checks": plain_data(list(map(check_record, self.checks)))}
        for answer in self.ask(lambda topic: topic.results()).values():
            merged = _merged(merged, plain_data(answer))
        return merged

    def sheets(self, style: Style, may_fork: bool = False) -> list[Sheet]:
        """With `may_fork`, a second core lays out the later half; those keep no `views`."""
        from geomgen.drafting.frames import TitleBlock
        from geomgen.drafting.markup import literal
        from geomgen.drafting.sheet import framed

        project = self.design.project
        keys = ("designation", "author", "checker", "approver", "organisation", "group", "date")
        entries: dict[str, Any] = {name: literal(getattr(project, name)) for name in keys}
        block = TitleBlock(literal(project.title), **entries)
        names = list(self.topics)
        # The planetary views may join the gears' sheet, so those two stay together.
        half = max(len(names) // 2, names.index("planetary") + 1 if "planetary" in names else 1)
        first, second = names[:half], names[half:]

        def later() -> list[Page]:
            pages = self._pages(second, style)
            return [replace(page, views=()) for page in pages] if may_fork else pages

        with meanwhile(later, may_fork and bool(second)) as later_pages:
            pages = self._pages(first, style) + later_pages()
        with self.design.source.blaming("project"):
            return framed(pages, style, block)

    def _pages(self, names: list[str], style: Style) -> list[Page]:
        from geomgen.drafting.sheet import pages_of

        plans = []
        for name in names:
            with self.design.source.blaming(TOPICS[name]):
                plans += self.topics[name].sheets(style)
        with self.design.source.blaming("project"):
            return pages_of(plans, style)


def _merged(first: Any, second: Any) -> Any:
    if isinstance(first, dict) and isinstance(second, dict):
        return first | {key: _merged(first.get(key), value) for key, value in second.items()}
    if isinstance(first, list) and isinstance(second, list):
        return [_merged(a, b) for a, b in zip(first, second, strict=True)]
    return second
