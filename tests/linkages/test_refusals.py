"""Bad linkages get a message with the cause and the remedy."""

import math
import re

import pytest

from tests.linkages.support import (
    design,
    four_bar,
    linkage,
    links,
    refusal,
    slider_crank,
    slides,
)

FOUR_BAR = four_bar(100, 40, 120, 80)


def test_a_crank_that_cannot_turn_fully_gets_the_range_the_shortfall_and_a_swing():
    keys = four_bar(100, 60, 50, 60, crank_angle=60)
    message = refusal(**keys)
    limit = math.degrees(math.acos((100**2 + 60**2 - 110**2) / (2 * 100 * 60)))
    assert "links 2 and 3 (group II(2,3))" in message
    assert f"from {limit:.1f}° to {360 - limit:.1f}°" in message
    assert "at 180.0° they fall 50 mm short" in message
    swing = list(map(int, re.search(r"swing = \[(\S+), (\S+)\]", message).groups()))
    assert linkage(**keys, swing=swing).span == 2 * math.floor(limit)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (slider_crank(50, 70, 30), "link 2 falls 10 mm short of the guide"),
        (four_bar(100, 40, 170, 80), "30 mm too near for them to fold"),
        (four_bar(100, 40, 20, 10), "at any crank angle"),
        (four_bar(100, 40, 100, 40), "change point"),
        (four_bar(100, 40, 70, 69.99999, 60 + 60j), "from 179.952° to 180.048°"),
        (
            {"ground": {"O": 0j}, "links": links("O", ("B", slides(1)), ("B", slides(0, 50j)))},
            "guides turn through parallel",
        ),
    ],
)
def test_locking(keys, words):
    assert words in refusal(**keys)


def test_a_sketched_assembly_that_locks_is_not_swapped_for_one_that_runs():
    keys = four_bar(100, 10, 120, 80, 90 + 80j)
    keys["ground"]["E"] = 100 - 190j
    keys["links"] |= {4: links(("BD", 100))[1], 5: links(("ED", 100))[1]}
    keys["sketch"]["D"] = 170 - 130j
    assert "links 4 and 5 (group II(4,5)) cannot be assembled" in refusal(**keys)


@pytest.mark.parametrize("sketch", [{"A": 40 + 0j}, {"A": 40 + 0j, "B": 130 + 1j}, {}])
def test_an_ambiguous_sketch_is_named_with_both_assemblies(sketch):
    message = refusal(**FOUR_BAR | {"sketch": sketch})
    assert "the sketch is ambiguous: links 2 and 3" in message
    assert len(re.findall(r"B = \[", message)) == 2


@pytest.mark.parametrize(
    "change",
    [
        {"links": links(("OA", 40), ("АB", 120), ("CB", 80))},
        {"sketch": {"А": 40j, "B": 100 + 80j}},
        {"links": FOUR_BAR["links"] | {2: {"joints": ["A", "B"], "centre": "А"}}},
    ],
)
def test_a_cyrillic_letter_beside_a_latin_one(change):
    assert "has a Cyrillic А where 'A' has a Latin A" in refusal(**FOUR_BAR | change)


def test_names_that_are_all_cyrillic_are_fine():
    described = links("ОА", "АВ", ("В", slides(0)))
    machine = linkage(ground={"О": 0j}, sketch={"А": 40j, "В": 150 + 0j}, links=described)
    assert machine.stroke == pytest.approx(80)


def test_metres_typed_as_millimetres_get_a_warning():
    (warning,) = design(**slider_crank(0.1196, 0.3827)).warnings
    assert warning.id == "design.units"
    assert design(**slider_crank(17, 65)).warnings == ()


def test_one_length_in_metres_among_millimetres_gets_a_warning():
    (warning,) = design(**slider_crank(0.1196, 382.7)).warnings
    assert "links.1" in warning.message
    assert "119.6" in warning.remedy


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"positions": 361}, "positions: must be at most 360"),
        ({"positions": 1}, "positions: must be at least 2"),
        ({"links": links(*["AB"] * 65)}, "the most allowed is 64"),
        ({"links": {}}, "there are no links"),
        ({"links": {1: {}, 3: {}}}, "links.3: this number is out of sequence"),
        ({"ground": {"O": 0j}, "sketch": {}, "links": links("O")}, "all the points are at one"),
        ({"speed": 0}, "speed: must be from"),
        ({"output": 4}, "there is no moving link 4"),
        ({"control_position": 12}, "numbered from 0 to 11"),
        ({"swing": [10, 10]}, "must be different crank angles"),
        ({"swing": [0, 90], "start": "left"}, "starts where `swing` does"),
        ({"swing": [0, 90], "speed": -5}, "a negative speed is clockwise"),
        ({"output": 1, "start": "left"}, "link 1 has no dead position"),
        ({"start": "lft"}, "Did you mean 'left'?"),
        ({"sketch": {"A": 40j, "Z": 0j}}, "Z is not a point of any link"),
        ({"ground": {"O": 0j, "c": 100 + 0j, "C": 1j}}, "differ only in letter case"),
        ({"links": links("OA", "AB", ("CB", {"centre": 40}))}, "For millimetres write [40, 0]"),
        ({"links": links("OA", "AB", ("CBD", 80))}, "nothing says where D lies"),
        (
            {"links": links("OA", "AB", ("CBD", {"lengths": {"CB": 80, "CD": 10, "BD": 20}}))},
            "no triangle CBD",
        ),
    ],
)
def test_slips(change, words):
    assert words in refusal(**FOUR_BAR | change)


def test_the_longest_chain_allowed_is_solved():
    names = [f"B{number}" for number in range(31)]
    described = [(["O", "A"], 40)]
    for name in names:
        described += [(["A", name], 120), ([name], slides(0))]
    sketch = {"A": 40j} | dict.fromkeys(names, 110 + 0j)
    machine = linkage(ground={"O": 0j}, sketch=sketch, links=links(*described))
    assert (len(machine.groups), machine.stroke) == (31, pytest.approx(80))
