"""The law of motion in formulas, and the follower's motion worked at a position."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import Any

import numpy as np

from geomgen.cams.laws import Segment
from geomgen.cams.motion import Phase, State
from geomgen.document.blocks import Definition
from geomgen.document.chapter import Chapter
from geomgen.document.expr import Symbol
from geomgen.sheets.cam.subject import DrawnCam

_MOST_SEGMENTS = 7  # a law with more is a diagram, and is not written out
_NAMES = "f", "f′", "f″"
_MOTION = "s = start + travel * f", "v = travel * df / span", "a = travel * ddf / span ** 2"


def segments_of(subject: DrawnCam, phase: Phase) -> list[Segment]:
    pieces = (
        own
        for own in subject.cam.motion.pieces
        if phase.start <= (own.start + own.end) / 2 <= phase.end
    )
    return [own.segment for own in pieces if own.segment is not None]


def state_laws(chapter: Chapter, subject: DrawnCam, phases: list[Phase]) -> None:
    """Add the general form of the motion, and the law of each phase that has a new one."""
    say, letter, seen = chapter.say, subject.lift_symbol, []
    if not any(segments_of(subject, phase) for phase in phases):
        chapter.paragraph("law_is_a_table")
        return
    chapter.paragraph("law_method")
    blank: dict[str, Any] = {name: Symbol(own.markup) for name, own in _symbols(letter).items()}
    for formula in _MOTION:
        chapter.statement("law_general", formula, **blank)
    meanings = ("start", "travel", "span", "f", "df", "ddf", "ξ")
    chapter.where(
        **{
            name: Definition(say(f"{name.replace('ξ', 'share')}_is"), blank[name])
            for name in meanings
        }
    )
    for phase in phases:
        segments = segments_of(subject, phase)
        if segments in seen or not 0 < len(segments) <= _MOST_SEGMENTS:
            continue
        seen.append(segments)
        title = say("law_of", phase=say(subject.phase_name(phase)), law=say(f"law_{phase.law}"))
        for own in segments:
            ends = (chapter.words.number(end, 4) for end in (own.start, own.end))
            remark = ", {} ≤ ξ ≤ {}".format(*ends) if len(segments) > 1 else ""
            chapter.statement(
                "law_of", f"f = {_formula(own, 0)}", title=title, remark=remark, **blank
            )


def work_motion(
    chapter: Chapter, subject: DrawnCam, phase: Phase, number: int, state: State
) -> None:
    """Add the lift and its two derivatives at a numbered position, as `s`, `v` and `a`."""
    say, units, symbols = chapter.say, subject.motion_units, _symbols(subject.lift_symbol)
    angle, span = float(state.angle[0]), phase.end - phase.start
    share, lifts = (
        (angle - phase.start) / span,
        subject.cam.motion.at([phase.start, phase.end - 1e-12]).lift,
    )
    start, end = subject.shown_lift(lifts).tolist()
    values = subject.shown_lift(state.lift)[0], state.velocity[0], state.acceleration[0]
    segment = next((own for own in segments_of(subject, phase) if share < own.end), None)
    chapter.paragraph("at_position", number=number, phase=say(subject.phase_name(phase)).lower())
    known = {"φ": Definition(say("angle_is"), Symbol("φ", math.degrees(angle), "°"))}
    if segment is None:
        for name, value, unit in zip("sva", values, units, strict=True):
            chapter.equation(
                "from_the_table", name, result=value, unit=unit, symbol=symbols[name].markup
            )
        chapter.where(**known)
        return
    known["begins"] = Definition(say("begins_is"), Symbol("φ_{0}", math.degrees(phase.start), "°"))
    known["span"] = Definition(
        say("span_is"), Symbol(symbols["span"].markup, math.degrees(span), "°")
    )
    chapter.given(**{name: own.symbol for name, own in known.items()})
    chapter.equation("share_of_phase", "ξ = (φ - begins) / span", result=share)
    chapter.where(**known)
    for order, (name, value) in enumerate(
        zip(("f", "df", "ddf"), segment.evaluate(np.array([share])), strict=True)
    ):
        formula = f"{name} = {_formula(segment, order)}"
        chapter.equation("law_values", formula, result=value[0], symbol=_NAMES[order])
    chapter.given(start=Symbol(symbols["start"].markup, start, units[0]))
    for formula, name, value, unit in zip(_MOTION, "sva", values, units, strict=True):
        # The derivatives are by the radian, so their angles are put in as radians.
        in_radians = name != "s"
        travel = float(np.ptp(lifts)) * math.copysign(1, end - start) if in_radians else end - start
        own_unit = "rad" if in_radians and subject.rocker else units[0]
        chapter.given(
            travel=Symbol(symbols["travel"].markup, travel, own_unit),
            span=Symbol(symbols["span"].markup, span, "rad"),
        )
        chapter.equation(
            "motion_values", formula, result=value, unit=unit, symbol=symbols[name].markup
        )


def _symbols(letter: str) -> dict[str, Symbol]:
    markups = {"s": letter, "v": f"{letter}′", "a": f"{letter}″", "start": f"{letter}_{{1}}"}
    markups |= {"travel": f"Δ{letter}", "span": "Δφ", "ξ": "ξ"}
    markups |= dict(zip(("f", "df", "ddf"), _NAMES, strict=True))
    return {name: Symbol(markup) for name, markup in markups.items()}


def _formula(segment: Segment, order: int) -> str:
    """Return the segment, or its derivative of this order, as a formula in ξ."""
    x = f"(ξ - {_constant(segment.start)})" if segment.start else "ξ"
    coefficients = np.polynomial.polynomial.polyder(segment.coefficients, order)
    terms = [(c, ("", x)[n] if n < 2 else f"{x} ** {n}") for n, c in enumerate(coefficients)]
    quarters = (
        round(2 * segment.phase / math.pi) + order
    )  # every law's wave starts at a quarter turn
    size = segment.amplitude * segment.frequency**order * (-1 if quarters % 4 > 1 else 1)
    terms.append(
        (size, f"{'cos' if quarters % 2 else 'sin'}({_constant(segment.frequency)} * {x})")
    )
    text = ""
    for factor, part in (term for term in terms if abs(term[0]) > 1e-10):
        constant = _constant(abs(factor))
        product = constant if not part else part if constant == "1" else f"{constant} * {part}"
        text += (" - " if factor < 0 else " + " if text else "") + product
    return text.strip() or "0"


def _constant(value: float) -> str:
    """Return a number as a simple fraction, perhaps with π in it, or else in decimals."""
    for power in (0, 1, -1, 2):
        own = Fraction(value / math.pi**power).limit_denominator(36)
        if own and math.isclose(own * math.pi**power, value, rel_tol=1e-10):
            above = [str(own.numerator)] * (own.numerator != 1 or power < 1) + {
                1: ["pi"],
                2: ["pi ** 2"],
            }.get(power, [])
            below = [str(own.denominator)] * (own.denominator != 1) + ["pi"] * (power < 0)
            return " * ".join(above) + (f" / ({' * '.join(below)})" if below else "")
    return f"{value:.8g}"
