"""What a reader with a ruler finds on the forces sheet: arrows, dimensions and equations."""

import re
from functools import cache

import numpy as np

from geomgen.drafting.entities import Fill, Stroke, Text
from geomgen.drafting.labels import Alternatives
from geomgen.drafting.pens import Layer
from geomgen.drafting.style import Style
from tests.support.designs import topic_of

_SYMBOL = r"[A-Za-z][′″]?_\{[^}]*\}(?:\^\{.\})?"


@cache
def drawn(design):
    """Each construction at its nominal size, by name."""
    views = topic_of(design, "forces").sheet(Style()).views
    names = ("free-body", "polygon", "equations", "lever")
    return {view.name: view.draw(view.nominal) for view in views if view.name.startswith(names)}


def texts(canvas):
    return [
        entity.markup.replace("\xa0", " ") for entity in canvas.entities if type(entity) is Text
    ]


def factor(canvas, index):
    """The view's own μ, which is written after those of its details."""
    return number(re.findall(rf"μ_{{{index}}} = (\S+)", " ".join(texts(canvas)))[-1])


def number(text):
    return float(text.replace("−", "-").replace("·10^{", "e").rstrip("}"))


def arrows(canvas):
    """Rows of each straight arrow's tail and tip."""
    found = [
        (shaft.trace()[0], head.corners[0])
        for shaft, head in zip(canvas.entities, canvas.entities[1:], strict=False)
        if isinstance(shaft, Stroke) and isinstance(head, Fill) and head.layer is Layer.VECTORS
        if not shaft.chain.bulges.any()
    ]
    return np.array(found)


def arms(canvas):
    """Each dimensioned arm as it measures on paper, by its name."""
    dimensions = (item.first for item in canvas.pending if isinstance(item, Alternatives))
    return {
        name: abs(dimension.points[3] - dimension.points[2])
        for dimension in dimensions
        for name in dimension.text.markup.split(" = ")[:-1]
    }


def values(canvas):
    """The numbers that the text gives to symbols, in the units that it writes."""
    pattern = rf"((?:{_SYMBOL} = )+)(?:(?!0 )[^=;]* = )??(−?[\d.]+(?:·10\^\{{−?\d+\}})?) (?:N|mm)"
    found = re.findall(pattern, " ".join(texts(canvas)))
    return {name: number(value) for names, value in found for name in names.split(" = ")[:-1]}


def moment_sums(canvas):
    """Each written ΣM as its terms: a sign, a force or a couple, and any arm."""
    for terms in re.findall(r"ΣM_\S+(?: \S+\))? = ([−A-Z].*?) = 0", " ".join(texts(canvas))):
        found = re.findall(rf"(−?) ?({_SYMBOL})(?:·({_SYMBOL}))?", terms)
        yield [(-1 if minus else 1, force, arm) for minus, force, arm in found]
