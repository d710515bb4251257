"""The motor's straight line, with its rated point and the part of it that is used."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from geomgen.document.markup import Align
from geomgen.drafting import pens
from geomgen.drafting.canvas import Canvas, Rest
from geomgen.drafting.charts import Axis, Chart, Series
from geomgen.drafting.style import Style
from geomgen.drafting.views import View
from geomgen.dynamics.drive import Drive
from geomgen.notation.drive import DriveNotation

_MARGIN = 0.2  # of the range of speeds, on either side


def characteristic_view(drive: Drive, words: DriveNotation[Style]) -> View:
    style, motor, speeds = words.style, drive.motor, drive.running_speeds
    marks = {
        words.least_speed: drive.min_speed,
        words.of("ω", "rated"): motor.rated_speed,
        "ω_{0}": motor.synchronous_speed,
    }
    used = np.array([] if speeds is None else [speeds.min(), speeds.max()])
    shown = np.append(used, list(marks.values()))
    line = np.array([shown.min() - _MARGIN * np.ptp(shown), shown.max()])
    equation = f"M = {style.figure(motor.intercept)} − {style.figure(motor.stiffness)}·ω"
    values = "; ".join(f"{symbol} = {style.figure(speed)}" for symbol, speed in marks.items())
    values += f" {style.unit('rad/s')}"

    def draw(size: float) -> Canvas:
        canvas = Canvas(style)
        x = Axis.fitting("ω", "rad/s", [line[0], line[1] + _MARGIN * np.ptp(shown)], size, False)
        y = Axis.fitting("M", "N·m", motor.moment_at(line), 0.75 * size)
        chart = Chart(x, y)
        chart.draw_axes(canvas)
        chart.plot(canvas, Series(line, motor.moment_at(line), pen=pens.THIN_CURVE))
        if speeds is not None:
            pen = pens.BOLD_LINK.on(pens.Layer.CHARTS) if drive.in_range(speeds) else pens.FAULT
            canvas.polyline(chart.points(used, motor.moment_at(used)), pen)
        for symbol, speed in marks.items():
            moment = motor.moment_at(speed)
            point = chart.point(speed, moment)
            canvas.line(chart.point(speed, 0), point, pens.DASHED)
            if moment:
                canvas.line(chart.point(x.low, moment), point, pens.DASHED)
            canvas.dot(point, 0.9)
            canvas.label(symbol, point, 1 + 1j, 2)
        if speeds is None:
            under = complex(chart.box.centre.real, canvas.bounds.bottom - style.text_height)
            text, layer = words.say("stalls"), pens.Layer.FAULTS
            canvas.text(text, under, align=Align.CENTRE, rest=Rest.TOP, layer=layer)
        scales = f"{x.statement(style)}; {y.statement(style)}"
        canvas.heading(words.say("characteristic"), equation, values, scales)
        return canvas

    return replace(View.elastic("characteristic", draw, 190, legible=130), largest=240)
