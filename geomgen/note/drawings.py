"""The views of a topic as its chapter sees them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from geomgen.document.chapter import Chapter
from geomgen.drafting.scales import Scale
from geomgen.drafting.shown import ShownView
from geomgen.drafting.sizing import SizedView
from geomgen.drafting.style import Style
from geomgen.drafting.views import SheetPlan


@dataclass(frozen=True)
class Drawings:
    """A topic's views by their short `names`, in order. `drawings["lever"]` tells how one is drawn.

    That is as on its sheet or, if it is on none, as in its figure.
    """

    names: Sequence[str]
    shown: Callable[[str], ShownView]

    @classmethod
    def at_usual_sizes(cls, plan: SheetPlan | None, style: Style) -> Drawings:
        """Return a plan's views as figures at their nominal sizes, which takes no layout."""
        views = {view.name: SizedView(view, style) for view in (plan.views if plan else ())}

        def shown(name: str) -> ShownView:
            sized = views[name]
            canvas = sized.canvas(step := sized.step_up_to(sized.nominal))
            return ShownView.of(sized.view, sized.view.sizes[step], canvas, canvas.bounds)

        return cls(list(views), shown)

    def __contains__(self, name: str) -> bool:
        return name in self.names

    def __getitem__(self, name: str) -> ShownView:
        return self.shown(name)

    def facts(self, *names: str) -> dict[str, Any]:
        """Return the facts of those of these views that the topic has."""
        return {key: own for name in names if name in self for key, own in self[name].facts.items()}

    def scale(self, name: str) -> Scale:
        """Return the scale of a view that has a single one."""
        scale = self[name].scale
        assert scale is not None
        return scale

    def place(self, chapter: Chapter, name: str) -> str:
        """Return words such as "on sheet 2", or "in Figure 3.1" for a view that is on no sheet."""
        if (sheet := self[name].sheet) is None:
            return chapter.words.say("note.in_figure", number=chapter.figure_number(name))
        return chapter.words.say("note.on_sheet", number=sheet)

    def place_and_figure(self, chapter: Chapter, name: str) -> str:
        """Return a view's place and, if that is a sheet, the figure that repeats it."""
        if self[name].sheet is None:
            return self.place(chapter, name)
        figure = chapter.words.say("note.redrawn_in", number=chapter.figure_number(name))
        return f"{self.place(chapter, name)} {figure}"

    def add_figure(self, chapter: Chapter, name: str, title: str = "") -> None:
        chapter.figure(name, title or self[name].title)
