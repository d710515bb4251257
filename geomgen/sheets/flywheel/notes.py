"""Worked formulas and remarks, as paragraphs beside a diagram."""

from __future__ import annotations

from collections.abc import Iterable

from geomgen.document.equation import Equation
from geomgen.document.expr import Symbol
from geomgen.drafting.canvas import LINE_SPACING, Canvas, Rest
from geomgen.drafting.style import Style
from geomgen.dynamics.flywheel import Flywheel
from geomgen.geometry.plane import Box
from geomgen.notation.flywheel import UNBROKEN, FlywheelNotation, equation


def notes_canvas(notes: Iterable[str], width: float, style: Style) -> Canvas:
    """Return the notes as paragraphs that run down from the origin."""
    canvas, at = Canvas(style), 0j
    for note in notes:
        for row in style.wrap(note, width):
            canvas.text(row.replace(UNBROKEN, " "), at, rest=Rest.TOP)
            at -= 1j * (LINE_SPACING + 0.2) * style.text_height
    return canvas


def write_under(canvas: Canvas, chart: Box, notes: list[str]) -> None:
    """Write the notes under a chart: in two columns, if the drawing is wide and that is lower."""
    style, drawn = canvas.style, canvas.bounds
    gap, width = 2 * style.text_height, chart.width + 9
    at, half = complex(chart.left, chart.bottom - 1.75 * gap), (len(notes) + 1) // 2
    whole, left, right = (
        notes_canvas(own, width, style) for own in (notes, notes[:half], notes[half:])
    )
    beside = complex(chart.left + left.bounds.right + 2 * gap, min(at.imag, drawn.bottom - gap / 2))
    end = beside + complex(right.bounds.right, right.bounds.bottom)
    if end.real < drawn.right and end.imag > at.imag + whole.bounds.bottom + gap:
        canvas.paste(left, at)
        canvas.paste(right, beside)
    elif whole.bounds.right > width:  # too wide to pass what stands beside the chart
        under = complex(chart.left, beside.imag)
        canvas.paste(notes_canvas(notes, drawn.right - chart.left, style), under)
    else:
        canvas.paste(whole, at)


def conclusions(flywheel: Flywheel, words: FlywheelNotation[Style]) -> list[str]:
    """Return the notes that go from the constant inertia to the wheel's own."""
    say, quantity = words.say, words.style.quantity
    if flywheel.wheel is None:
        own = equation("J_{0}", quantity(flywheel.other_inertia, "kg·m²"))
        return [say("not_needed", inertia=own)]
    symbol, inertia = words.flywheel_inertia, flywheel.flywheel_inertia
    if flywheel.is_given:
        return [say("given", inertia=equation(symbol, quantity(inertia, "kg·m²")))]
    inertias = {"J_I": flywheel.constant_inertia, "J_0": flywheel.other_inertia}
    steps = [Equation.among("J = J_I - J_0", Symbol(symbol, inertia, "kg·m²"), inertias)]
    if flywheel.required_inertia and flywheel.shaft_ratio != 1:
        on_own_shaft = Equation.of(
            "required = at_crank / ratio ** 2",
            at_crank=Symbol(symbol, inertia),
            ratio=Symbol(words.ratio, flywheel.shaft_ratio),
            result=flywheel.required_inertia,
            unit="kg·m²",
            symbol="[J]",
        )
        steps.append(on_own_shaft)
    return [words.worked(step) for step in steps]
