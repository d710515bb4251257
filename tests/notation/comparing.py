"""Where the sheets, tables and chapters of one project contradict each other."""

import re
from collections import defaultdict
from itertools import combinations

import numpy as np

from tests.notation.readings import UNNUMBERED

# These topics are about one linkage: they share its positions and its symbols.
_OF_THE_LINKAGE = ("synthesis", "kinematics", "forces", "flywheel", "drive", "accuracy", "strength")
# The topics whose plain letters, without a subscript, each mean one thing.
_WITH_OWN_LETTERS = ("flywheel", "cam", "synthesis")


def key_of(item):
    """Return what a reading or a curve is of, or None if its symbol means nothing elsewhere."""
    if item.symbol.startswith("μ"):  # each drawing has its own scale
        return None
    if item.symbol == "φ" or "_{" in item.symbol:
        return "linkage" if item.topic in _OF_THE_LINKAGE else item.topic, item.symbol
    return (item.topic, item.symbol) if item.topic in _WITH_OWN_LETTERS else None


def by_quantity(project):
    groups = defaultdict(list)
    for reading in project.readings:
        if (key := key_of(reading)) and reading.position != UNNUMBERED:
            groups[key].append(reading)
    return groups


def contradictions(project, skipped=lambda reading: False):
    """Return each pair of readings, or of a curve and a table, that give a symbol two values."""
    groups, found = by_quantity(project), []
    for readings in groups.values():
        found += _among([reading for reading in readings if not skipped(reading)])
    for curve in project.curves:
        rows = [reading for reading in groups.get(key_of(curve), ()) if _is_row(reading)]
        found += [(curve.place, row) for row in rows if not _lies_on(row, curve)]
    return found


def _is_row(reading):
    return reading.medium == "table" and reading.position is not None


def _among(readings):
    """A value given for no position must be some row's, if a table has it by position."""
    rows = list(filter(_is_row, readings))
    places = defaultdict(list)
    for reading in readings:
        places[reading.position if rows else None].append(reading)
    loose = places.pop(None, []) if rows else []
    if rows and rows[0].symbol == "φ":  # any angle may be singled out
        loose = []
    pairs = (pair for group in places.values() for pair in combinations(group, 2))
    found = [(one, other) for one, other in pairs if not one.agrees(other)]
    return found + [(one, "no row") for one in loose if not any(map(one.agrees, rows))]


def _lies_on(row, curve):
    """Whether a row's value is the curve's at its position's mark, or else within its range."""
    x, values = curve.abscissae, curve.values
    slack = 0.01 * np.abs(values).max() + 1e-9
    if (at := curve.marks.get(row.position)) is not None:
        near = 0.002 * np.ptp(x)  # a load may jump there
        values = np.append(np.interp([at - near, at + near], x, values), values[abs(x - at) < near])
    return values.min() - slack <= row.value <= values.max() + slack


def media_of(project, symbol):
    """Return where a symbol is given a value: on a sheet, a chart, a table, or in the note."""
    media = {reading.medium for reading in project.readings if reading.symbol == symbol}
    return media | {"chart" for curve in project.curves if curve.symbol == symbol}


def spellings(project, pattern, topics=None):
    """Return all different matches of a pattern in the project's texts."""
    texts = (text for topic, _, text in project.texts if topics is None or topic in topics)
    return {match for text in texts for match in re.findall(pattern, text)}
