"""Reading a finished sheet as its marker does: by what is printed, with a ruler."""

import re
from functools import cached_property

import numpy as np

from geomgen.document.markup import plain
from geomgen.drafting.entities import Circle, Stroke, Text, exploded
from geomgen.drafting.pens import Layer
from geomgen.drafting.sheet import compose
from geomgen.drafting.style import Style
from geomgen.drafting.title_blocks import TitleBlock
from geomgen.export.results import plain_data
from geomgen.geometry.plane import Box
from geomgen.options import Language, Paper, Standard
from tests.support import plans
from tests.support.designs import topic_of


def kinematics_sheets(design, language="en", paper="A1"):
    standard = Standard.ISO if language == "en" else Standard.ESKD
    style = Style(Language(language), standard, Paper(paper))
    return compose([topic_of(design, "kinematics").sheet(style)], style, TitleBlock("Test"))


def results_of(design):
    return plain_data(topic_of(design, "kinematics").results())["linkage"]


class Printed:
    """What lies within one view of an English sheet."""

    def __init__(self, sheets, name):
        ((sheet, view),) = [(s, v) for s in sheets for v in s.views if v.view.name == name]
        box = view.box.grown(4)
        self.entities = [e for e in exploded(sheet.content) if box.contains(Box.around(e.trace()))]

    def of(self, kind, layer=None):
        return [e for e in self.entities if isinstance(e, kind) and layer in (None, e.layer)]

    @cached_property
    def texts(self):
        return [plain(text.markup) for text in self.of(Text)]

    def factor(self, symbol):
        pattern = rf"μ{symbol} = (?:μ\S+ = \S+ = )?([\d.]+)(?:·10\^−(\d+))?"
        *_, (number, power) = re.findall(pattern, " ".join(self.texts))  # details come first
        return float(f"{number}e-{power or 0}")

    @property
    def poles(self):
        """The plans' poles, and after each those of its details."""
        return plans.poles(self.entities)

    @cached_property
    def arrows(self):
        return plans.arrows(self.entities)

    def has_arrow(self, tail, tip):
        """One that is too short to see counts as drawn."""
        misses = [abs(a - tail) + abs(b - tip) for a, b in self.arrows]
        return abs(tip - tail) < 0.25 or min(misses) < 0.05

    def circles(self, bold):
        hinges = self.of(Circle, Layer.LINKS)
        return np.array([circle.centre for circle in hinges if circle.pen.is_main == bold])

    def curves(self):
        return [s.trace() for s in self.of(Stroke, Layer.CHARTS) if s.pen.is_main]

    def distance_to_label(self, word, point):
        """From a point to the nearest text that has this word."""
        texts = [text for text in self.of(Text) if word in plain(text.markup).split(", ")]
        return min(np.abs(text.trace() - point).min() for text in texts)
