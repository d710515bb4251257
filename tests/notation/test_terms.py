"""The names of loads and slides follow what they are."""

import pytest

from geomgen.captions import Words
from geomgen.notation.forces import ForceNotation
from geomgen.options import Language
from tests.support.designs import design_from, sample

SLIDER_CRANK = """
[linkage]
speed = 100
ground = { O = [0, 0] }
sketch = { A = [30, 40], B = [220, 0] }
links.1 = { joints = ["O", "A"] }
links.2 = { joints = ["A", "B"] }
links.3 = { joints = ["B"], slides = { on = 0, through = [0, 0], angle = 0 } }
"""
RESISTS = "link = 3, force = 500, opposing = true"


def names_of(*loads, language="ru"):
    listed = ", ".join(f"{{ {load} }}" for load in loads)
    linkage = design_from(f"{SLIDER_CRANK}loads = [{listed}]").linkage
    return ForceNotation(Words(Language(language)), linkage)


@pytest.mark.parametrize(
    ("loads", "symbols"),
    [
        ([RESISTS], ["F_{пс}"]),
        ([f'{RESISTS}, name = "тр"', RESISTS], ["F_{тр}", "F_{пс}"]),
        ([RESISTS, RESISTS], ["F_{пс3.1}", "F_{пс3.2}"]),
        ([RESISTS, "link = 2, moment = 5, opposing = true"], ["F_{пс}", "M_{пс}"]),
        (["link = 3, force = 500, direction = 0"], ["F_{3}"]),  # it gives back all that it takes
    ],
)
def test_only_an_unnamed_load_that_takes_work_is_the_useful_resistance(loads, symbols):
    names = names_of(*loads)
    assert [names.load(index) for index in range(len(loads))] == symbols


def test_the_useful_resistance_has_its_term_and_a_gas_has_not():
    names = names_of(RESISTS, language="uk")
    assert (names.load(0), names.diagram_title(0)) == ("F_{ко}", "Діаграма сил корисного опору")
    names = ForceNotation(Words(Language.RU), sample("four-stroke-engine").linkage)
    assert names.load(0) == "p_{3}"
    assert names.diagram_title(0).startswith("Индикаторная диаграмма")


def test_a_guide_that_moves_is_a_slotted_link():
    linkage = sample("shaper").linkage
    names = ForceNotation(Words(Language.RU), linkage)
    titles = [names.slide_title(pair) for pair in linkage.pairs if not pair.is_revolute]
    assert titles[0].split() == ["Реакция", "кулисы", "на", "камень", "2"]
    assert titles[-1].split() == ["Реакция", "направляющей", "на", "звено", "5"]
