"""Proofreading a sheet: what a strict instructor would mark."""

import re

import numpy as np
import shapely

from geomgen.document.markup import Level, parse
from geomgen.drafting.entities import Dot, Fill, Measure, Text, exploded
from geomgen.drafting.labels import Alternatives
from geomgen.drafting.obstacles import is_main, shapes_of
from geomgen.drafting.style import PAPER_SIZES, Style
from geomgen.geometry.plane import Box
from tests.support import composition
from tests.support.cam_numbers import unnumbered_centres
from tests.support.diagrams import dynamics_faults
from tests.support.plans import short_crank_vectors
from tests.support.positions import unnumbered_hinges

LEAST_FILL = 0.4
LEAST_QUARTER_FILL = 0.1


def _box(box):
    return shapely.box(box.left, box.bottom, box.right, box.top)


def _at(entity):
    point = entity.trace().mean()
    return f"({point.real:.0f}, {point.imag:.0f})"


def collisions(drawing):
    """Text that is small, lacks a glyph, or touches other text, a main line or an arrowhead."""
    entities = exploded(drawing.entities)
    shapes, owners = shapes_of(entities)
    tree = shapely.STRtree(shapes)
    faults = set()
    for shape, owner in zip(shapes, owners, strict=True):
        text = entities[owner]
        if not isinstance(text, Text):
            continue
        name = f"'{text.markup}' at {_at(text)}"
        if min(piece.height for piece in text.setting.pieces) < 2.5 - 1e-9:
            faults.add(f"{name} is under 2.5 mm")
        if text.setting.missing:
            faults.add(f"{name} lacks the glyphs {sorted(text.setting.missing)}")
        for index in owners[tree.query(shape, predicate="intersects")]:
            other = entities[index]
            if isinstance(other, Text):
                if index > owner:
                    faults.add(f"{name} overlaps '{other.markup}'")
            elif is_main(other):
                what = "an arrowhead or dot" if isinstance(other, Fill | Dot) else "a main line"
                faults.add(f"{name} crosses {what} on {other.layer}")
    return sorted(faults)


def trespasses(sheet):
    """Whatever leaves the frame or enters the title block."""
    entities = exploded(sheet.content)
    shapes, owners = shapes_of(entities)
    allowed = _box(sheet.frame.inner.grown(0.01))
    for box in sheet.frame.reserved:
        allowed = allowed.difference(_box(box.grown(-0.01)))
    outside = np.unique(owners[~shapely.covers(allowed, shapes)])
    return [
        f"{type(entities[i]).__name__} at {_at(entities[i])} crosses the frame" for i in outside
    ]


def fill(sheet, within=None):
    """The share of the drawing space that views and the title block take."""
    space = _box(within or sheet.frame.inner)
    boxes = [placed.box for placed in sheet.views] + list(sheet.frame.reserved)
    return shapely.union_all([_box(box) for box in boxes]).intersection(space).area / space.area


def emptiness(sheet):
    inner = sheet.frame.inner
    faults = [f"the views fill only {fill(sheet):.0%}"] if fill(sheet) < LEAST_FILL else []
    for corner in inner.corners:
        if fill(sheet, Box.around([corner, inner.centre])) < LEAST_QUARTER_FILL:
            faults.append(f"the quarter at ({corner.real:.0f}, {corner.imag:.0f}) is empty")
    return faults


def false_scales(sheet):
    """Linear dimensions that do not measure, at their view's stated μ, what they say."""
    faults = []
    for placed in sheet.views:
        stated = composition.length_scales(placed)
        for item in placed.canvas.pending:
            if stated and isinstance(item, Alternatives) and item.first.measure is Measure.LINEAR:
                markup, (*_, start, end) = item.first.text.markup, item.first.points
                said = re.fullmatch(r"(?:.* = |Ø)?([\d.,]+)", markup)
                true = [abs(end - start) * factor for factor in stated]
                if said and all(abs(composition.number(said[1]) - size) > 0.051 for size in true):
                    faults.append(f"'{markup}' in {placed.view.name} measures {true[0]:.2f}")
    return faults


def english_words(sheet):
    """Words of four or more small Latin letters, outside the title block and subscripts."""
    texts = (entity for entity in exploded(sheet.content) if isinstance(entity, Text))
    runs = (run.text for text in texts for run in parse(text.markup) if run.level is Level.BASE)
    return sorted({word for run in runs for word in re.findall(r"[a-z]{4,}", run)})


def unnumbered(sheet):
    return unnumbered_hinges(sheet) + unnumbered_centres(sheet)


def false_lengths(sheet):
    return dynamics_faults(sheet, paper_of(sheet))


def paper_of(sheet):
    size = sheet.frame.page.width, sheet.frame.page.height
    return next(paper for paper, own in PAPER_SIZES.items() if own == size)


_READINGS = (
    collisions,
    trespasses,
    emptiness,
    false_scales,
    composition.faults,
    unnumbered,
    false_lengths,
)


def faults(sheets, design=None):
    """Everything wrong with these sheets, a line each. With the design, its plans are measured."""
    found = [f"{s.name}: {fault}" for s in sheets for reading in _READINGS for fault in reading(s)]
    if design is not None and design.linkage is not None:
        found += short_crank_vectors(sheets, design.linkage, Style(paper=paper_of(sheets[0])))
    return found
