"""The accuracy sheet's views, in reading order."""

from __future__ import annotations

from collections.abc import Sequence

from geomgen.document.tables import Table
from geomgen.drafting.style import Style
from geomgen.drafting.views import SheetPlan
from geomgen.notation.accuracy import AccuracyNotation
from geomgen.sheets.accuracy.charts import band_view, sensitivity_views, shares_view
from geomgen.sheets.accuracy.plans import plan_views
from geomgen.sheets.accuracy.scheme import sketch_of
from geomgen.sheets.side_tables import side_tables


def accuracy_sheet(notation: AccuracyNotation[Style], tables: Sequence[Table]) -> SheetPlan:
    study, sketch = notation.study, sketch_of(notation)
    views = [sketch.view(), *plan_views(sketch), *sensitivity_views(notation)]
    if study.has_sources:
        views.append(band_view(notation))
    if study.tolerances:
        views.append(shares_view(notation))
    views += side_tables(tables, notation.style)
    return SheetPlan("accuracy", notation.say("title"), views)
