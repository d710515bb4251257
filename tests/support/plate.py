"""A made-up sheet with one of everything that the drawing model has."""

import numpy as np

from geomgen.document.tables import Column, Table
from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import Axis, Plot, Series, draw_stack
from geomgen.drafting.sheet import compose
from geomgen.drafting.title_blocks import TitleBlock
from geomgen.drafting.views import SheetPlan, View, table_views
from geomgen.standards import bore_contour, standard_keyway


def plate_view(style, radius=100.0):
    def draw(scale):
        canvas, r = Canvas(style, scale), radius * scale.times
        bore = bore_contour(40, standard_keyway(40)).transformed(r / 100)
        canvas.circle(0, r, pens.PROFILE)
        canvas.outline(bore, pens.PROFILE)
        canvas.hatch(0.5 * r * np.exp(2j * np.pi * np.arange(6) / 6), [bore.flattened(0.02)])
        canvas.centre_lines(0, r + 3)
        canvas.dimension(-r, r, -1j * (r + 12), 1, "l_{AB} = $")
        canvas.diameter(0, r, [2.3, 1.0])
        canvas.radius(0, r, [0.6, 0.3])
        canvas.angle(0, 0.8 * r, 3.5, 3.5 + np.pi / 4)
        for number in range(24):
            point = r * np.exp(2j * np.pi * number / 24)
            canvas.dot(point)
            canvas.label(f"Ж_{{{number}}}", point, toward=point)
        canvas.heading("Пластина ґєії ωφ", scale.length_statement(style))
        return canvas

    return View.of_lengths("plate", draw, 2 * radius, style, 300)


def chart_view(style):
    def draw(size):
        canvas, x = Canvas(style), np.linspace(0, 360, 361)
        axis = Axis.fitting("φ", "°", x, size)
        series = [Series(x, 3 * np.sin(np.radians(x)), "v_{1}")]
        draw_stack(canvas, axis, [Plot("Speed", "v", "m/s", series)], size / 2)
        canvas.heading("Chart", axis.statement(style))
        return canvas

    return View.elastic("chart", draw, 250)


def plate_sheets(style, radius=100.0, rows=12, title="Plate"):
    columns = [Column("№"), Column("v_{B}", "m/s", 2)]
    table = Table("speeds", "Speeds", columns, [[row, row / 7] for row in range(rows)])
    views = [plate_view(style, radius), chart_view(style), *table_views(table, style)]
    return compose([SheetPlan("plate", "Sheet", views)], style, TitleBlock(title, designation="01"))
