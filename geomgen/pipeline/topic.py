"""How a section of a design is registered, and what each of its topics gives to a build."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, Generic, TypeVar

from geomgen.checks import Check
from geomgen.library.solution import Origin, Solution, identity_of

if TYPE_CHECKING:
    from geomgen.document.chapter import Chapter
    from geomgen.drafting.style import Style
    from geomgen.drafting.views import SheetPlan
    from geomgen.geometry.part import Part
    from geomgen.note.drawings import Drawings
    from geomgen.spec.fields import Model

S = TypeVar("S", bound=Solution)


@dataclass(frozen=True)
class KeyResult:
    """A result for the terminal and a batch's summary. `key` is dotted, as in results.json."""

    key: str
    value: float | int | str
    unit: str = ""


class Topic(Generic[S]):
    """One sheet and one chapter about a section's solution. A topic overrides what it has.

    `name` is also that of its captions. It `needs` further sections' solutions, which it gets as
    `others`, each None where the design lacks it. Its views may join the sheet of the topic that
    it `joins`, and its chapter may quote the views of the topic that it is `drawn_with`. Views and
    chapters are imported late, since `check` asks for neither.
    """

    name: ClassVar[str]
    needs: ClassVar[tuple[str, ...]] = ()
    joins: ClassVar[str] = ""
    drawn_with: ClassVar[str] = ""

    def __init__(self, solution: S, tolerance: float, others: dict[str, Any]) -> None:
        self.solution = solution
        self.tolerance = tolerance
        self.others = others

    def borrowed(self) -> Hashable:
        """Return a value that changes whenever what it takes from the `others` does."""
        return tuple(map(identity_of, self.others.values()))

    @cached_property
    def checks(self) -> list[Check]:
        return self.solution.own_checks

    def results(self) -> dict[str, Any]:
        """Return its share of results.json: tables merge by key, and lists item by item."""
        return {}

    def key_results(self) -> list[KeyResult]:
        return []

    def parts(self) -> list[Part]:
        return []

    def data_files(self) -> dict[str, bytes]:
        """Return further files, by their path in the output folder."""
        return {}

    def sheet(self, style: Style) -> SheetPlan | None:
        return None

    def chapter(self, style: Style, drawings: Drawings | None = None) -> Chapter | None:
        """Return its chapter. Without `drawings`, the views are quoted at their usual sizes."""
        from geomgen.note.drawings import Drawings

        return self.write_chapter(
            style, drawings or Drawings.at_usual_sizes(self.sheet(style), style)
        )

    def write_chapter(self, style: Style, drawings: Drawings) -> Chapter | None:
        return None


@dataclass(frozen=True)
class Section(Generic[S]):
    """A table of the design: its spec, the sections that it may read, and what it gives.

    `solution` makes the public object from what the spec resolves to. `topics` come in the order
    of their sheets.
    """

    spec: type[Model]
    solution: Callable[[Any, Origin], S]
    needs: tuple[str, ...] = ()
    topics: tuple[type[Topic[S]], ...] = ()
