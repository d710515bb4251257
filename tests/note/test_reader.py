"""The chapters' reader notices each kind of fault, so that its silence means something."""

import pytest

from geomgen.captions import Words
from geomgen.document.blocks import Definition, Paragraph
from geomgen.document.chapter import Chapter
from geomgen.document.expr import Symbol
from geomgen.options import Language
from tests.support import note


def problems(*steps):
    chapter = Chapter("gears", Words(Language.RU))
    chapter.data("data", "Данные", a=Definition("Длина", Symbol("", 200.0, "mm")))
    for step in steps:
        step(chapter)
    return [
        *note.wrong_results(chapter),
        *note.undefined_symbols(chapter),
        *note.ambiguous_symbols(chapter),
        *note.broken_references(chapter, views=()),
        *note.leftovers(chapter.blocks, Language.RU),
    ]


def worked(formula, result, **values):
    return lambda own: own.equation("y", formula, result=result, title="Ход", **values)


def stated(formula):
    return lambda own: own.statement("law", formula, title="Закон")


def explained(name, meaning, unit=""):
    return lambda own: own.where(**{name: Definition(meaning, Symbol("", None, unit))})


def said(text):
    return lambda own: own.add(Paragraph(text))


def test_a_sound_chapter_passes():
    in_metres = worked("y = a * k", 0.6, a=Symbol("a", 0.2, "m"), k=3.0)
    assert problems(in_metres, explained("k", "число"), stated("a <= y"), said("sin φ")) == []


@pytest.mark.parametrize(
    ("steps", "words"),
    [
        ([worked("y = 2 * a", 401.0)], "does not give its result"),
        ([stated("a <= 100")], "does not hold"),
        ([stated("y = a * k")], "uses k undefined"),
        ([stated("y = a * k"), said("Далее."), explained("k", "число")], "uses k undefined"),
        ([stated("y = a"), explained("a", "ускорение")], "means both"),
        ([stated("y = a"), explained("a", "длина", "m/s²")], "is in both"),
        ([worked("y = 2 * a", 14.0, a=7.0)], "last stated as 200"),
        ([lambda own: own.add(Paragraph(own.table_number("lost")))], "there is no table"),
        *(([said(text)], "is left") for text in ("prime_radius", "$count", "roller", "радіус")),
    ],
)
def test_a_fault_is_noticed(steps, words):
    (found,) = problems(*steps)
    assert words in found
