"""One stage of the analysis: a free body, its polygon and its equations, kept together."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

from geomgen.drafting.canvas import Canvas
from geomgen.drafting.frames import SheetFrame
from geomgen.drafting.scales import Scale
from geomgen.drafting.views import View
from geomgen.geometry.plane import Box
from geomgen.linkages.forces.steps import FreeBody
from geomgen.linkages.forces.study import ForceStudy
from geomgen.notation.forces import listed
from geomgen.options import Paper
from geomgen.sheets.forces.diagram import draw_diagram, true_box
from geomgen.sheets.forces.equations import draw_equations
from geomgen.sheets.forces.form import Form, numbered, with_limits
from geomgen.sheets.forces.page import WIDTH
from geomgen.sheets.forces.polygon import corners_of, draw_polygon
from geomgen.sheets.kinematics.grid import elongation
from geomgen.sheets.mechanism.skeleton import Skeleton

# On A1, in mm across the drawing: the nominal size and the legible one.
_GROUP, _CRANK = (155.0, 88.0), (80.0, 35.0)
_A4_CRANK = 68.0
_POLYGON, _CRANK_POLYGON = (145.0, 90.0), (85.0, 50.0)
_MOST_GROWTH, _CRANK_GROWTH = 1.6, 1.3
_ALONE = 1.12  # of the sizes, where a single dyad has the sheet
_WHOLE_MECHANISM = 520.0  # mm: no free body takes a scale at which the mechanism would be larger
_ALIKE = 0.8  # of another group's extent
_FEW_TERMS = 14  # whose equations any paper holds
_SPARE = 35.0  # mm of a page's height, for a heading and the margins
_NARROW = 29.0  # text heights


def scaling_boxes(bodies: Sequence[FreeBody], study: ForceStudy, skeleton: Skeleton) -> list[Box]:
    """Return the box that each free body is scaled by: groups of like size share the largest."""
    boxes = [true_box(body, study.drawn, skeleton) for body in bodies]
    extents = [max(box.width, box.height) for box in boxes]
    groups = [index for index, body in enumerate(bodies) if body.group]
    leader = None
    for index in sorted(groups, key=lambda index: -round(extents[index], 6)):
        if leader is None or extents[index] < _ALIKE * extents[leader]:
            leader = index
        boxes[index] = boxes[leader]
    return boxes


@dataclass(frozen=True)
class Stage:
    """A free body in one form. `number` is its place in the order of solving.

    Free bodies with one `box`, the true one that they are scaled by, take one scale.
    """

    number: int
    body: FreeBody
    box: Box
    study: ForceStudy
    skeleton: Skeleton
    form: Form

    def views(self) -> list[View]:
        polygons = [self._polygon_view()] if self.body.sides else []
        views = [self._diagram_view(), *polygons, *map(self._equations_view, self._runs())]
        return [replace(view, group=f"stage-{self.number}", ruled=True) for view in views]

    def _diagram_view(self) -> View:
        body, box, skeleton, form = self.body, self.box, self.skeleton, self.form
        extent = max(box.width, box.height, skeleton.linkage.mechanism.size / 20)

        @cache
        def draw(scale: Scale) -> Canvas:
            canvas, notes = draw_diagram(body, self.study, skeleton, scale, form.names)
            return form.headed(canvas, self._title("", 1), notes)

        growth = (elongation(box) * len(body.links) / 2) ** 0.5
        sizes = self._sizes(_GROUP, growth) if body.group else self._sizes(_CRANK, 1.0)
        if not body.group and form.style.paper is Paper.A4:  # often all that its page shows
            sizes = _CRANK[0], _A4_CRANK
        view = View.of_lengths(f"free-body-{self.number}", draw, extent, form.style, *sizes)
        # A short link may be drawn larger than the rest, but only until it can be read.
        enough = next((size for size in view.sizes if size >= view.legible), view.sizes[-1])
        most = max(enough, _WHOLE_MECHANISM * extent / skeleton.extent)
        capped = self._limited(replace(view, sizes=tuple(s for s in view.sizes if s <= most)))
        if body.group:
            return replace(capped, family=f"free-bodies-{extent}-{sizes}")
        # The crank may outgrow that on a page of its own, which would look empty.
        return replace(capped, sizes=view.sizes, largest=min(capped.largest, most))

    def _polygon_view(self) -> View:
        box = Box.around(corners_of(self.body))

        @cache
        def draw(scale: Scale) -> Canvas:
            canvas, notes = draw_polygon(self.body, scale, self.form.names)
            return self.form.headed(canvas, self._title("polygon_of_", 2), notes)

        sizes = self._sizes(_CRANK_POLYGON, 1.0)
        if self.body.group:
            sizes = self._sizes(_POLYGON, (elongation(box) * len(self.body.links) / 2) ** 0.5)
        extent = max(box.width, box.height)
        return self._limited(View.of_factor(f"polygon-{self.number}", draw, extent, *sizes))

    def _runs(self) -> list[range]:
        """Return the steps in runs, each as long as a page holds."""
        count, names = len(self.body.steps), self.form.names
        if len(self.body.terms) <= _FEW_TERMS:
            return [range(count)]
        frame = SheetFrame.of(self.form.style)
        room = frame.inner.height - sum(box.height for box in frame.reserved) - _SPARE
        runs, filled = [range(0)], 0.0
        for index in range(count):
            own = draw_equations(self.body, range(index, index + 1), self.study, names, WIDTH)
            height = own.bounds.height + names.style.text_height if own.entities else 0.0
            if filled and height and filled + height > room:
                runs, filled = [*runs, range(index, index)], 0.0
            runs[-1], filled = range(runs[-1].start, index + 1), filled + height
        return runs

    def _equations_view(self, steps: range) -> View:
        """Return the equations. Those in small lettering take the usual one if there is room."""
        usual = self.form.names.style.text_height
        forms = {form.names.style.text_height: form for form in (self.form.loosened, self.form)}

        def draw(width: float, height: float) -> Canvas:
            canvas = draw_equations(self.body, steps, self.study, forms[height].names, width)
            title = self._title("equations_of_", 3 if self.body.sides else 2)
            if steps.start:
                title = canvas.style.say("frame.continued", title=title)
            return self.form.headed(canvas, title)

        wide, narrow = partial(draw, WIDTH), partial(draw, _NARROW)
        limits = usual, min(forms), max(forms)
        name = f"equations-{self.number}" + (f"-{steps.start + 1}" if steps.start else "")
        sizes = tuple(sorted(forms))
        view = View(name, wide, sizes, *limits, family=f"equations-{usual}", shapes=(narrow,))
        return replace(view, repeats=True)  # the note's text has them

    def _title(self, name: str, place: int) -> str:
        title = self.form.names.say(
            f"{name}{'group' if self.body.group else 'crank'}",
            links=listed(self.body.links).replace(" ", "\xa0"),
            position=self.study.linkage.control_position,
        )
        if name and (linkage := self.study.linkage).further_positions:  # they may share a sheet
            title = self.form.style.say(
                "frame.at_position", title=title, position=linkage.control_position
            )
        return numbered(title, self.number, place)

    def _sizes(self, usual: tuple[float, float], growth: float) -> tuple[float, float]:
        if len(self.study.linkage.groups) < 2 and len(self.body.links) <= 2:
            growth *= 1.0 if self.form.is_tight else _ALONE
        return self.form.sizes(growth * usual[0], growth * usual[1])

    def _limited(self, view: View) -> View:
        return with_limits(view, _MOST_GROWTH if self.body.group else _CRANK_GROWTH)
