"""A reader of printed formulas that shares nothing with the code that prints them.

Markup, MathML and OMML are each brought to one line of text, and that is worked out as a student
would: symbols are looked up by how they are lettered, and numbers are taken as they are printed.
"""

import math
import re
from xml.etree import ElementTree

import pytest
from scipy.optimize import brentq

from geomgen.captions import Words
from geomgen.document.expr import symbols_in
from geomgen.options import Language
from geomgen.pipeline.options import BuildOptions
from geomgen.pipeline.pipeline import Pipeline


def _involute(angle):
    return math.tan(angle) - angle


FUNCTIONS = {
    "inv^{−1}": lambda value: brentq(lambda angle: _involute(angle) - value, 0, 1.5, xtol=1e-14),
    "inv": _involute,
    "√": math.sqrt,
    "min": min,
    "sin": math.sin,
    "cos": math.cos,
    "arcsin": math.asin,
    "arccos": math.acos,
    **dict.fromkeys(("tan", "tg"), math.tan),
    **dict.fromkeys(("arctan", "arctg"), math.atan),
    **dict.fromkeys(("gcd", "НОД", "НСД"), lambda a, b: math.gcd(round(a), round(b))),
}


class Reader:
    """`symbols` maps lettering to a value, or to the values that a Σ runs over."""

    def __init__(self, text, symbols=None, term=None):
        self.rest, self.symbols, self.term = _tight(text), symbols or {}, term
        self.largest = 0.0  # of the terms that were added: rounding tells in proportion to them
        self.count = None

    def whole(self):
        value = self.sum()
        assert not self.rest, f"cannot read {self.rest}"
        return value

    def take(self, *texts):
        if not self.rest.startswith(texts):
            return None
        found = max(filter(self.rest.startswith, texts), key=len)
        self.rest = self.rest.removeprefix(found)
        return found

    def closed(self, value, mark):
        assert self.take(mark), f"{mark} is missing before {self.rest}"
        return value

    def sum(self):
        value = -self.product() if self.take("−") else self.product()
        while sign := self.take("+", "−"):
            term = self.product()
            self.largest = max(self.largest, abs(term))
            value += term if sign == "+" else -term
        return value

    def product(self):
        value = self.power()
        while sign := self.take("·", "/"):
            value = value * self.power() if sign == "·" else value / self.power()
        return value

    def power(self):
        value = self.atom()
        return value ** self.closed(self.sum(), "}") if self.take("^{") else value

    def atom(self):
        name = self.take(*self.symbols, *FUNCTIONS, "π", "Σ", "(", "⟨", "|")
        if name in self.symbols:
            value = self.symbols[name]
            if isinstance(value, tuple):
                self.count = len(value)
                return value[self.term]
            return value
        if name in FUNCTIONS:
            return FUNCTIONS[name](*(self.listed() if self.take("(") else [self.atom()]))
        if name == "(":
            values = self.listed()
            return complex(*values) if values[1:] else values[0]
        if name in ("⟨", "|"):
            return (
                self.closed(self.sum(), "⟩") if name == "⟨" else abs(self.closed(self.sum(), "|"))
            )
        if name == "Σ":
            return self.series()
        if name == "π":
            return math.pi
        number = re.match(r"\d+(?:[.,]\d+)?", self.rest)
        assert number, f"cannot read {self.rest}"
        value = float(self.take(number[0]).replace(",", "."))
        return math.radians(value) if self.take("°") else value

    def listed(self):
        values = [self.sum()]
        while self.take(";"):
            values.append(self.sum())
        return self.closed(values, ")")

    def series(self):
        start, self.term, total = self.rest, 0, self.atom_at(0)
        for index in range(1, self.count):
            self.rest = start
            total += self.atom_at(index)
        self.term = None
        return total

    def atom_at(self, index):
        self.term = index
        return self.atom()


def _tight(text):
    return re.sub(r"\s", "", text).replace("²", "^{2}").replace("³", "^{3}")


def from_mathml(node):
    parts, tag = [from_mathml(child) for child in node], node.tag.partition("}")[2]
    forms = {
        "mfrac": "⟨⟨{}⟩/⟨{}⟩⟩",
        "msqrt": "√({})",
        "msub": "{}_{{{}}}",
        "msup": "{}^{{{}}}",
        "msubsup": "{}_{{{}}}^{{{}}}",
    }
    if tag in forms:
        assert len(parts) == forms[tag].count("{}")
        return forms[tag].format(*parts)
    assert tag in ("math", "mrow", "mi", "mn", "mo", "mtext")
    return (node.text or "") + "".join(parts)


def from_omml(node):
    tag = node.tag.partition("}")[2]
    parts = {child.tag.partition("}")[2]: from_omml(child) for child in node}
    forms = {
        "f": "⟨⟨{num}⟩/⟨{den}⟩⟩",
        "rad": "√({e})",
        "sSub": "{e}_{{{sub}}}",
        "sSup": "{e}^{{{sup}}}",
        "sSubSup": "{e}_{{{sub}}}^{{{sup}}}",
        "d": "{dPr[0]}{e}{dPr[1]}",
    }
    if tag in forms:
        return forms[tag].format(**parts)
    if tag in ("begChr", "endChr"):
        return next(iter(node.attrib.values()))
    return (node.text or "") + "".join(map(from_omml, node))


def printed(equation, words):
    """The equation as one line, from each format."""
    yield equation.markup(words)
    yield from_mathml(ElementTree.fromstring(equation.mathml(words)))
    yield from_omml(ElementTree.fromstring(equation.omml(words)))


def lettering_of(equation):
    """What each symbol of the formula stands for. One lettering must have one value."""
    symbols = {}
    for leaf in symbols_in(equation.expr):
        value = math.radians(leaf.value) if leaf.unit == "°" else leaf.value
        lettering = _tight(leaf.markup)
        if isinstance(value, tuple):  # each Σ has its own list
            symbols[lettering] = value
        else:
            assert symbols.setdefault(lettering, value) == pytest.approx(value, nan_ok=True), leaf
    return symbols


def assert_adds_up(equation, language=Language.EN):
    """Its tree, its printed symbols and its printed numbers all give the result that it states."""
    words, unit = Words(language), equation.result.unit
    stated = math.radians(equation.result.value) if unit == "°" else equation.result.value
    shown_unit = "" if unit == "°" else _tight(words.unit(unit))
    for line in printed(equation, words):
        _, symbols, numbers, result = line.split("=")
        by_symbols = Reader(symbols, lettering_of(equation))
        exact = by_symbols.whole()
        noise = 1e-7 * by_symbols.largest + 1e-7
        assert exact == pytest.approx(stated, rel=1e-5, abs=noise), line
        assert _tight(result).endswith(shown_unit), line
        shown = Reader(_tight(result).removesuffix(shown_unit)).whole()
        last_place = 10.0 ** (1 - equation.shown_digits.result)
        assert shown == pytest.approx(stated, rel=last_place, abs=1e-11), line
        close = pytest.approx(shown, rel=1.5 * last_place, abs=noise)
        assert Reader(numbers).whole() == close, line
    close = pytest.approx(equation.result.value, rel=1e-5, abs=60 * noise)
    assert equation.evaluate() == close, equation


def assert_add_up(equations, at_least, language=Language.EN):
    worked = [equation for equation in equations if equation.expr is not None]
    assert len(worked) >= at_least
    for equation in worked:
        assert_adds_up(equation, language)


def equations_of(design, topic):
    style = BuildOptions(language=Language.EN).style(design.project)
    return Pipeline(design).topics[topic].chapter(style).equations
