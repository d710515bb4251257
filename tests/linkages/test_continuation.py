"""Groups with no closed form."""

import cmath
import random
import re

import numpy as np
import pytest

from geomgen import DesignError
from tests.linkages.support import (
    assert_derivatives_match_differences,
    assert_holds_together,
    linkage,
    links,
    places,
    refusal,
    slides,
)

TRIAD = {
    "ground": {"O": 0j, "E": 380 + 480j, "F": 700 + 380j},
    "sketch": {"A": 70j, "B": 320 + 60j, "C": 420 + 190j, "D": 620 + 30j},
    "links": links("OA", "AB", "BCD", "EC", "FD"),
}
LOCKING = TRIAD | {
    "ground": {"O": 0j, "E": 360 + 495j, "F": 520 - 295j},
    "sketch": {"A": -70 + 0j, "B": 250 + 60j, "C": 400 + 200j, "D": 470 + 20j},
}
GROUPS = {
    "hinged triad": (TRIAD, "III(2,3,4,5)", 3),
    # A shaper whose slotted lever hangs from the ram and stands on a short link.
    "triad with slides": (
        {
            "ground": {"O": 0j, "E": 150 - 350j},
            "sketch": {"A": 100j, "B": -350j, "D": 300j},
            "links": links("OA", ("A", slides(3)), "BD", "EB", ("D", slides(0, 300j))),
        },
        "III(2,3,4,5)",
        3,
    ),
    "four-sided loop": (
        {
            "ground": {"O": 0j, "F": 500 + 0j},
            "sketch": {"A": 12j, "B": 90 + 150j, "C": 120 - 90j, "D": 380 + 60j, "E": 400 - 160j},
            "links": links("OA", "ABC", "BD", "CE", "FDE"),
        },
        "IV(2,3,4,5)",
        2,
    ),
    "between two dyads": (
        {
            "ground": TRIAD["ground"] | {"G": -200 + 20j, "H": 20 - 250j},
            "sketch": TRIAD["sketch"] | {"K": -200 + 70j, "L": 1000 + 0j},
            "links": links("GK", "AB", "BCD", "EC", "FD", "KA", "HA", "DL", ("L", slides(0))),
        },
        "III(2,3,4,5)",
        3,
    ),
}


@pytest.mark.parametrize("name", GROUPS)
def test_larger_groups_move_from_their_sketch(name):
    keys, group_name, order = GROUPS[name]
    machine = linkage(**keys)
    (group,) = (group for group in machine.groups if not group.is_dyad)
    assert (group.name, group.order) == (group_name, order)
    at = places(machine, [90])
    assert {point: at[point][0] for point in keys["sketch"]} == pytest.approx(keys["sketch"])
    assert_holds_together(machine)
    assert_derivatives_match_differences(machine)


def test_it_agrees_with_the_same_chain_driven_from_its_other_end():
    """With link 5 as the driver, the chain falls into two dyads."""
    at = places(linkage(**TRIAD), np.linspace(30, 150, 9))
    rocker_angles = np.degrees(np.angle(at["D"] - at["F"]))
    ground, sketch = TRIAD["ground"], TRIAD["sketch"]
    inverse = linkage(
        ground=ground,
        sketch=sketch,
        links=links("FD", "BCD", "EC", "AB", "OA"),
        swing=[rocker_angles.min(), rocker_angles.max()],
    )
    assert inverse.formula == "I(0,1) → II(2,3) → II(4,5)"
    closed_form = places(inverse, rocker_angles)
    for name in "ABC":
        assert closed_form[name] == pytest.approx(at[name], abs=1e-9)


def test_random_triads_never_jump():
    rng, solved = random.Random(3), 0
    for _ in range(6):
        sketch = {
            name: at + cmath.rect(rng.uniform(0, 20 if name == "A" else 90), rng.uniform(0, 7))
            for name, at in TRIAD["sketch"].items()
        }
        try:
            machine = linkage(**TRIAD | {"sketch": sketch})
        except DesignError:
            continue
        fine = places(machine, np.arange(721) / 2)["C"]
        assert np.abs(np.diff(fine)).max() < 3
        angles = np.array([300, -725, 10, 180, 1000])
        assert places(machine, angles)["C"] == pytest.approx(fine[2 * angles % 720])
        solved += 1
    assert solved >= 4


def test_a_triad_that_locks_is_refused_with_a_swing_that_works():
    message = refusal(**LOCKING)
    assert "links 2, 3, 4 and 5 (group III(2,3,4,5))" in message
    low, high = map(
        float, re.search(r"angle of (\S+)° to (\S+)°, where they lock", message).groups()
    )
    swing = list(map(int, re.search(r"swing = \[(\S+), (\S+)\]", message).groups()))
    machine = linkage(**LOCKING, swing=swing)
    assert_holds_together(machine)
    # A triad locks where the lines of its three rods meet in one point.
    at = places(machine, [low + 0.06, (low + high) / 2, high - 0.06])
    rods = [(at[a], (at[b] - at[a]) / abs(at[b] - at[a])) for a, b in ("AB", "EC", "FD")]
    lines = np.array([[way.real, way.imag, (way.conj() * end).imag] for end, way in rods])
    first, middle, last = np.abs(np.linalg.det(lines.transpose(2, 0, 1)))
    assert max(first, last) < 0.1 * middle
    assert "short of the swing" in refusal(**LOCKING, swing=[low - 5, high - 5])


def test_a_locking_triad_says_by_how_much_it_misses_the_crank_pin():
    found = re.search(r"at (\S+)° they miss the hinge A by (\S+) mm", refusal(**LOCKING))
    angle, gap = map(float, found.groups())
    a, b, c, d = (LOCKING["sketch"][name] for name in "ABCD")
    e, f = LOCKING["ground"]["E"], LOCKING["ground"]["F"]
    # Without its first rod the triad is the four-bar ECDF, and B runs along a coupler curve.
    cs = e + (c - e) * np.exp(1j * np.linspace(-np.pi, np.pi, 200_001))
    span, plate, rod = np.abs(f - cs), abs(d - c), abs(d - f)
    cosine = (plate**2 + span**2 - rod**2) / (2 * plate * span)
    cs, cosine = cs[abs(cosine) <= 1], cosine[abs(cosine) <= 1]
    turns = np.exp(1j * (np.angle(f - cs) + np.array([[1], [-1]]) * np.arccos(cosine)))
    curve = cs + (b - c) / (d - c) * plate * turns
    reach = np.abs(curve - abs(a) * np.exp(1j * np.radians(angle))) - abs(b - a)
    assert gap == pytest.approx(np.abs(reach).min(), rel=0.01)


def test_the_sketch_must_tell_the_assembly():
    sized = links(
        ("OA", 70),
        ("AB", 320),
        ("BCD", {"length": 165, "points": {"D": [160, -250]}}),
        ("EC", 295),
        ("FD", 360),
    )
    assert "ambiguous" in refusal(**TRIAD | {"links": sized, "sketch": {"A": 70j}})
    assert "lacks the crank" in refusal(**TRIAD | {"links": sized, "sketch": {"B": 320 + 60j}})
    sized[2]["length"] = 3000
    assert "cannot be assembled at the sketch's" in refusal(**TRIAD | {"links": sized})
