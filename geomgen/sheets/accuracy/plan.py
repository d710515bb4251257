"""The accuracy sheet's views, in the order of the solution."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from geomgen.accuracy.cam import CamSubject
from geomgen.accuracy.linkage import LinkageSubject
from geomgen.document.tables import Table
from geomgen.drafting.style import Style
from geomgen.drafting.views import Needed, SheetPlan
from geomgen.notation.accuracy import AccuracyNotation
from geomgen.sheets.accuracy.cam_sketch import CamSketch
from geomgen.sheets.accuracy.charts import (
    band_view,
    clearance_factor_views,
    sensitivity_views,
    shares_view,
)
from geomgen.sheets.accuracy.histogram import histogram_view
from geomgen.sheets.accuracy.linkage_sketch import LinkageSketch
from geomgen.sheets.accuracy.plans import clearance_views, dimension_views
from geomgen.sheets.accuracy.sketch import Sketch
from geomgen.sheets.side_tables import side_tables

LEAST_SIGMA = 1e-7  # below it, the error has no spread to draw


def accuracy_sheet(notation: AccuracyNotation[Style], tables: Sequence[Table]) -> SheetPlan:
    study, sketch = notation.study, sketch_of(notation)
    views = [sketch.view(), *dimension_views(sketch), *clearance_views(sketch)]
    charts = [*sensitivity_views(notation), *clearance_factor_views(notation)]
    if study.has_sources:  # the error is then the result, and its factors are side charts
        charts = [*(replace(view, needed=Needed.NOWHERE) for view in charts), band_view(notation)]
    views += charts
    if study.tolerances:
        views.append(shares_view(notation))
    if study.tolerances and study.at_control.sigma[0] > LEAST_SIGMA:
        views.append(histogram_view(notation))
    views += side_tables(tables, notation.style)
    return SheetPlan("accuracy", notation.say("title"), views)


def sketch_of(notation: AccuracyNotation[Style]) -> Sketch:
    subject = notation.study.subject
    if isinstance(subject, LinkageSubject):
        return LinkageSketch(notation, subject)
    assert isinstance(subject, CamSubject)
    return CamSketch(notation, subject.cam)
