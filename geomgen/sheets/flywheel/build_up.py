"""How a wheel's mass and inertia build up from its bore to its rim."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import shapely

from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.charts import Axis, Plot, Series, draw_stack
from geomgen.drafting.style import Style
from geomgen.drafting.views import Needed, Rank, View
from geomgen.dynamics.wheel import FlywheelBody
from geomgen.geometry.plane import Floats
from geomgen.notation.flywheel import FlywheelNotation

_RINGS = 120
_SPOTS = 499  # round a ring; a prime, so that they fall differently on each spoke


def build_up(wheel: FlywheelBody) -> tuple[Floats, Floats, Floats]:
    """Return radii in mm, with the mass and the inertia within each, summed ring by ring."""
    edges = np.linspace(wheel.bore, wheel.outer_diameter, _RINGS + 1) / 2
    radii, tolerance = (edges[:-1] + edges[1:]) / 2, 1e-4 * wheel.outer_diameter
    reach = max(wheel.width, wheel.hub_length)
    bands = shapely.box([-reach], edges[:-1], [reach], edges[1:])
    areas = shapely.area(shapely.intersection(wheel.half_section.polygon(tolerance), bands))
    holes = shapely.union_all([hole.polygon(tolerance) for hole in wheel.front.holes])
    spots = radii[:, None] * np.exp(2j * np.pi * np.arange(_SPOTS) / _SPOTS)
    solid = 1 - shapely.contains_xy(holes, spots.real, spots.imag).mean(axis=1)
    masses = wheel.material.density * 1e-9 * 2 * np.pi * radii * areas * solid
    return edges, np.cumsum([0, *masses]), np.cumsum([0, *(masses * (radii / 1000) ** 2)])


def build_up_view(wheel: FlywheelBody, required: float | None, style: Style) -> View:
    words, (radii, mass, inertia) = FlywheelNotation(style), build_up(wheel)
    inertias = [Series(radii, inertia)]
    if required:
        inertias.append(Series(radii, np.full(radii.size, required), "[J]", pens.DASHED_CURVE))
    plots = [
        Plot(words.say("mass_within"), "m", "kg", [Series(radii, mass)]),
        Plot(words.say("inertia_within"), "J", "kg·m²", inertias),
    ]

    def draw(size: float) -> Canvas:
        canvas, x = Canvas(style), Axis.fitting("r", "mm", radii, size)
        draw_stack(canvas, x, plots, 0.6 * size)
        canvas.heading(words.say("build_up_title"), x.statement(style))
        return canvas

    view = View.elastic("build-up", draw, 170, legible=70)
    return replace(view, rank=Rank.CHART, needed=Needed.NOWHERE, eager=True)
