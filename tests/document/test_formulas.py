"""Every formula that is printed gives the result that it states, in each format and language."""

import math
import random
from dataclasses import replace

import pytest

from geomgen.captions import Words
from geomgen.document.equation import Equation
from geomgen.document.expr import Symbol
from geomgen.document.markup import literal
from geomgen.document.parsing import degrees
from geomgen.drafting.style import Style
from geomgen.options import Language
from geomgen.pipeline.pipeline import Pipeline
from tests.support.designs import sample
from tests.support.formulas import Reader, assert_add_up, assert_adds_up, printed


@pytest.mark.parametrize(
    ("name", "topic"),
    [
        ("four-bar", "kinematics"),
        ("slotting-machine", "flywheel"),
        ("forging-machine", "flywheel"),
        ("four-stroke-engine", "flywheel"),
    ],
)
def test_the_formulas_on_the_sheets_give_their_results(name, topic, monkeypatch):
    drawn, sides = [], Equation.sides
    with monkeypatch.context() as patch:
        patch.setattr(Equation, "sides", lambda own, words: drawn.append(own) or sides(own, words))
        for view in Pipeline(sample(name)).topics[topic].sheet(Style()).views:
            view.draw(view.sizes[len(view.sizes) * 2 // 3])
    assert_add_up(drawn, at_least=1)


def test_the_reader_notices_a_wrong_result_and_a_wrong_formula():
    right = Equation.of("Q = N / z", N=900.0, z=4, result=225.0, unit="N")
    assert_adds_up(right)
    wrong_formula = Equation.of("Q = N * z", N=900.0, z=4, result=225.0, unit="N")
    for wrong in (replace(right, result=Symbol("Q", 225.1, "N")), wrong_formula):
        with pytest.raises(AssertionError):
            assert_adds_up(wrong)


def test_one_formula_in_each_language():
    made = Equation.of(
        "h = -r_b1 * tan(α) ** 2 / (1 - k)",
        r_b1=12.5,
        α=degrees(45),
        k=-1.5,
        result=-5.0,
        unit="mm",
    )
    assert (
        made.markup(Words())
        == "h = −r_{b1}·(tan α)²/(1 − k) = −12.5·(tan 45°)²/(1 − (−1.5)) = −5 mm"
    )
    assert made.sides(Words(Language.UK))[2:] == ["−12,5·(tg 45°)²/(1 − (−1,5))", "−5 мм"]


def test_operands_get_the_digits_that_a_small_difference_needs():
    made = Equation.of("d = a - b", a=1000.123412, b=1000.0, result=0.123412)
    assert made.sides(Words())[2] == "1000.1234 − 1000"


@pytest.mark.parametrize(
    ("formula", "values", "digits", "shown"),
    [
        ("y = a / b", {"a": 151.84364, "b": 14}, 4, ["151.84/14", "10.85"]),
        ("y = sqrt(a**2 + b**2)", {"a": 1480.44, "b": 174.13}, 4, ["√(1480.4² + 174.13²)", "1491"]),
        ("y = a / b", {"a": 57200.325, "b": 1.1780972}, 4, ["57200/1.1781", "48553"]),
        (
            "y = sqrt(a**2 - b**2)",
            {"a": 35.95748723, "b": 35.70831959},
            6,
            ["√(35.9575² − 35.7083²)", "4.226"],
        ),
    ],
)
def test_the_printed_numbers_round_to_the_printed_result(formula, values, digits, shown):
    exact = Equation.of(formula, result=0.0, **values).evaluate()
    made = replace(Equation.of(formula, result=exact, **values), digits=digits)
    assert made.sides(Words())[2:] == shown


def test_any_formulas_printed_numbers_round_to_its_printed_result():
    chance = random.Random(1)
    for _ in range(300):
        a, b, c = (chance.uniform(1, 10) * 10 ** chance.randrange(-1, 3) for _ in range(3))
        made = Equation.of("y = a * b / c - c", a=a, b=b, c=c, result=a * b / c - c)
        *_, numbers, result = made.sides(Words())
        last_place = 10.0 ** -len(result.partition(".")[2])
        assert abs(Reader(numbers).whole() - Reader(result).whole()) <= last_place / 2, made


@pytest.mark.parametrize("fluctuation", [0.021, 0.03, 0.037, 0.05])
def test_the_flywheel_sheet_substitutes_kl_as_it_states_it(fluctuation, monkeypatch):
    design = sample("slotting-machine").replace({"flywheel.fluctuation": fluctuation})
    lines, sides = {}, Equation.sides
    monkeypatch.setattr(
        Equation, "sides", lambda own, words: lines.setdefault(own.result.markup, sides(own, words))
    )
    views = Pipeline(design).topics["flywheel"].sheet(Style()).views
    (view,) = (view for view in views if view.name == "energy")
    view.draw(view.sizes[len(view.sizes) * 2 // 3])
    assert lines["kl"][-1] == lines["J_{I}"][2].partition("·")[0] + " mm"


def test_a_users_name_stays_text_in_every_format():
    force = Symbol(f"F_{{{literal('<b>&{')}}}", 2.0)
    made = Equation.of("M = F * h", F=force, h=3.0, result=6.0)
    assert all("<b>&" in line for line in printed(made, Words()))


def random_formula(chance, depth):
    """With the value that Python's own arithmetic gives it."""
    if not depth:
        name = chance.choice("abc")
        return name, VALUES[name]
    (left, x), (right, y) = (random_formula(chance, chance.randrange(depth)) for _ in range(2))
    return chance.choice(
        [
            (f"({left} + {right})", x + y),
            (f"({left} - {right})", x - y),
            (f"({left} * {right})", x * y),
            (f"({left} / {right})", x / y) if abs(y) > 0.01 else (left, x),
            (f"(-{left})", -x),
            (f"({left} ** 2)", x**2),
            (f"sqrt(abs({left}) + 1)", math.sqrt(abs(x) + 1)),
            (f"cos({left})", math.cos(x)),
        ]
    )


VALUES = {"a": 1.75, "b": -2.5, "c": 3.125e-6}


@pytest.mark.parametrize("seed", range(4))
def test_brackets_keep_the_meaning_of_any_formula(seed):
    chance = random.Random(seed)
    for _ in range(60):
        formula, value = random_formula(chance, 4)
        assert_adds_up(Equation.of(f"y = {formula}", result=value, **VALUES))
