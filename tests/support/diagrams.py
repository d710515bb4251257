"""The lengths and heights of a view's diagrams, measured on their drawn axes."""

from itertools import pairwise
from typing import NamedTuple

from geomgen.drafting import pens
from geomgen.drafting.entities import Fill, Stroke
from geomgen.drafting.labels import Label
from geomgen.options import Paper

LENGTHS = 180.0, 240.0
MOMENT_HEIGHTS = 80.0, 120.0
_OVERRUN = 9.0  # of an axis past its last value


class Diagram(NamedTuple):
    """A diagram's two symbols and its sizes in mm. `length` is along the abscissa."""

    ordinate: str
    abscissa: str
    length: float
    height: float


def diagrams_of(canvas):
    """Each pair of arrowed axes. A turned chart's abscissa runs downwards."""
    labels = [item for item in canvas.pending if isinstance(item, Label)]
    axes = []
    for line, head in pairwise(canvas.entities):
        if isinstance(line, Stroke) and line.pen == pens.AXIS and isinstance(head, Fill):
            tip = head.corners[0]
            name = min(labels, key=lambda label: abs(label.anchors[0] - tip)).text.markup
            axes.append((name.partition(",")[0], tip - line.chain.points[0]))
    found = []
    for level, upright in zip(axes[::2], axes[1::2], strict=True):
        x, y = (upright, level) if upright[1].imag < 0 else (level, upright)
        found.append(Diagram(y[0], x[0], abs(x[1]) - _OVERRUN, abs(y[1]) - _OVERRUN))
    return found


def dynamics_faults(sheet, paper=Paper.A1):
    """Diagrams of dynamics that differ in length or, on A1, have sizes that the manuals bar."""
    names = ("moments", "energy", "motion")
    own = (at for at in sheet.views if at.view.topic in ("", "flywheel") and at.view.name in names)
    diagrams = [found for at in own for found in diagrams_of(at.canvas) if found.abscissa == "φ"]
    faults = []
    if len({round(found.length, 3) for found in diagrams}) > 1:
        faults.append("the diagrams of dynamics have several scales of angle")
    for found in diagrams if paper is Paper.A1 else ():
        if not LENGTHS[0] <= found.length <= LENGTHS[1]:
            faults.append(f"the diagram of {found.ordinate} is {found.length:.0f} mm long")
        if found.ordinate == "M" and not MOMENT_HEIGHTS[0] <= found.height <= MOMENT_HEIGHTS[1]:
            faults.append(f"the diagram of M is {found.height:.0f} mm high")
    return faults
