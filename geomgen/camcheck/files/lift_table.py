"""A table of lifts, read in one way for `check`, [cam] and `geomgen cam`."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from geomgen.camcheck.files.columns import in_unit, lift_columns
from geomgen.camcheck.files.request import TableRequest
from geomgen.camcheck.files.unit import inch_lift_notes
from geomgen.camcheck.lifts import Turn, one_turn
from geomgen.camcheck.motion import RecoveredMotion
from geomgen.camcheck.recovery import lift_motion
from geomgen.cams.checks.remedies import short
from geomgen.cams.motion import FollowerMotion
from geomgen.checks import Check, Status, rounded_up
from geomgen.document.message import Message, amount, joined
from geomgen.geometry.plane import Floats
from geomgen.readers.tables import Series, Table, read_table
from geomgen.readers.tables.headings import words_of
from geomgen.readers.tables.vocabulary import CRANK

_SHORT_TABLE = 40  # rows
_WISHED = 2e-3  # of the stroke
_ROUND = 0.1  # mm or degrees: the last digit of numbers that somebody chose
_NOTED, _SCATTERED = 3.5, 5.5  # errors of scatter that are worth a note, and a warning
_SMALLEST_STROKE = 0.1  # mm: a smaller one was probably read in the wrong unit


@dataclass(frozen=True, eq=False)
class LiftTable:
    """One turn of lifts in mm, or of a rocker's swings in degrees, each true to `error`.

    `rows` counts those given, without a dwell that completes the turn. `typed` is whether the user
    chose the points, rather than measured or computed them: they are listed in the design, or are
    a few round numbers, and no precision is `stated`. `notes` say what was read, `camcheck.reading`
    first.
    """

    turn: Turn
    error: float
    rows: int
    typed: bool
    stated: bool
    notes: list[Check]

    def motion(self, rocker: bool) -> RecoveredMotion:
        """Return the motion through the lifts. That of a short table keeps closer than `error`."""
        stroke = float(np.ptp(self.turn.values))
        wished = self.rows <= _SHORT_TABLE and not self.stated
        error = max(min(self.error, _WISHED * stroke), 1e-12) if wished else self.error
        return lift_motion(self.turn, error, rocker, self.typed, self.error)

    def notes_on(self, motion: FollowerMotion, rocker: bool) -> list[Check]:
        """Return the notes, with how far the motion that was fitted to the lifts has moved them."""
        (reading, *others), found = self.notes, _Fitted.of(motion, rocker)
        if found.exact:
            added = Message("camcheck.met_exactly")
        else:
            added = Message("camcheck.fit_moves_them", moved=found.moved)
        if found.noise > _NOTED * self.error:
            added = Message("camcheck.they_scatter", scatter=found.scatter) + added
        value = max(self.error, found.noise)
        return [replace(reading, message=reading.message + added, value=value), *others]

    def scatter_warning(self, motion: FollowerMotion, rocker: bool) -> list[Check]:
        """Warn that a part is made of smoothed lifts, if they scatter by more than their error."""
        found = _Fitted.of(motion, rocker)
        if found.noise <= _SCATTERED * self.error:
            return []
        message = Message("camcheck.cam_is_smoothed", scatter=found.scatter, moved=found.moved)
        remedy = Message("camcheck.state_gauge_precision", precision=rounded_up(found.noise, 1))
        unit, facts = "°" if rocker else "mm", {"precision": rounded_up(found.noise, 1)}
        status = Status.WARNING
        return [
            Check(
                "camcheck.scatter",
                status,
                found.noise,
                self.error,
                message,
                remedy,
                unit,
                facts=facts,
            )
        ]


class _Fitted(NamedTuple):
    """How a fit has treated its lifts. `noise` is their largest scatter, in the table's unit."""

    exact: bool
    noise: float
    scatter: Message
    moved: Message

    @classmethod
    def of(cls, motion: FollowerMotion, rocker: bool) -> _Fitted:
        assert isinstance(motion, RecoveredMotion)
        assert motion.readings is not None
        readings, (size, unit) = motion.readings, (math.degrees(1), "°") if rocker else (1.0, "mm")
        misses = readings.misses(motion.at(readings.angles).lift)
        sizes = (size * readings.scatter, size * float(np.abs(misses).max()))
        return cls(readings.typed, sizes[0], *(amount(short(one, 2), unit) for one in sizes))


def read_lifts(
    given: Path | Sequence[tuple[float, float]], request: TableRequest, rocker: bool
) -> LiftTable:
    """Read a file, or the pairs of cam angle and lift that a design lists."""
    table = _table(given, request, rocker)
    angle, lift = table.series[0], in_unit(table.series[1], request.unit)
    turn = one_turn(angle.values, lift.values, angle.lines, request.cycle or 360, angle.resolution)
    rows, stroke = lift.values.size, float(np.ptp(lift.values))
    error, typed = lift.resolution / 2, not isinstance(given, Path)
    if rows <= _SHORT_TABLE:  # its round numbers are wishes, not rounded readings
        typed = typed or error > _WISHED * stroke or lift.resolution > 0.99 * _ROUND
    error = request.precision or max(error, 1e-12)
    unit = "°" if rocker else "mm"
    message = Message(
        "camcheck.read_lifts_each_taken", rows=rows, error=amount(short(error, 2), unit)
    )
    if abs(least := float(turn.values.min())) > 0.01 * stroke:
        message += Message("camcheck.least_put_prime_radius", least=amount(short(least, 5), unit))
    if request.cycle not in (None, 360):
        message += Message("camcheck.one_turn_is", cycle=request.cycle)
    if isinstance(given, Path):
        message = joined([message, replace(table, series=[angle, lift]).source], "; ")
    notes = [Check("camcheck.reading", Status.PASS, error, None, message, unit=unit)]
    notes += table.warnings + _cycle_warning(angle, request) + _dwell_warning(turn)
    if not rocker and stroke < _SMALLEST_STROKE:
        notes.append(_unit_warning(stroke))
    elif not (rocker or lift.unit) and isinstance(given, Path) and request.prime_radius:
        notes += inch_lift_notes(stroke, request.prime_radius)
    stated = request.precision is not None
    return LiftTable(turn, error, rows, typed and not stated, stated, notes)


def _table(
    given: Path | Sequence[tuple[float, float]], request: TableRequest, rocker: bool
) -> Table:
    wanted = lift_columns(rocker, request.cycle)
    if isinstance(given, Path):
        return read_table(given, wanted, selection=request.selection)
    series = [
        Series(values, _last_digit(values), (0,) * len(given), wanted[index], index)
        for index, values in enumerate(np.array(given).T)
    ]
    return Table(series, 0, "", [])


def _last_digit(values: Floats) -> float:
    exact = (n for n in range(7) if np.allclose(values.round(n), values, rtol=0, atol=1e-9))
    return 10.0 ** -next(exact, 7)


def _cycle_warning(angle: Series, request: TableRequest) -> list[Check]:
    if request.cycle is not None or not re.search(CRANK, " ".join(words_of(angle.heading))):
        return []
    message = Message("camcheck.crank_degrees_taken", heading=angle.heading)
    remedy = Message("camcheck.give_cycle_of_crank")
    return [Check("camcheck.cycle", Status.WARNING, 360, None, message, remedy, "°")]


def _dwell_warning(turn: Turn) -> list[Check]:
    if not turn.dwell:
        return []
    start, end = turn.dwell
    message = Message("camcheck.table_no_rows_taken", start=start, end=end)
    remedy, span = Message("camcheck.if_follower_moves_give"), (end - start) % 360
    return [
        Check("camcheck.dwell", Status.WARNING, span, 0, message, remedy, "°", "", (turn.dwell,))
    ]


def _unit_warning(stroke: float) -> Check:
    message = Message("camcheck.stroke_only_bare_lengths", stroke=stroke)
    remedy = Message("camcheck.if_table_another_unit")
    return Check("camcheck.unit", Status.WARNING, stroke, _SMALLEST_STROKE, message, remedy, "mm")
