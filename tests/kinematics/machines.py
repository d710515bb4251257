"""Linkages of every kind that the samples leave out, with seeded dimensions."""

import random

from tests.support.designs import design_from

MACHINES = {
    "crank alone": """
        ground = {{ O = [0, 0] }}
        [linkage.links]
        1 = {{ joints = ["O", "A"], length = {crank}, mass = 2 }}
    """,
    "swinging block": """
        ground = {{ O = [0, 0], C = [{far}, {offset}] }}
        sketch = {{ A = [0, 40], B = [400, -40] }}
        [linkage.links]
        1 = {{ joints = ["O", "A"], length = {crank} }}
        2 = {{ joints = ["A", "B"], length = 300, mass = 3 }}
        3 = {{ joints = ["C"], slides = {{ on = 2 }} }}
    """,
    "slotted crank": """
        ground = {{ O = [0, 0], C = [{offset}, -20] }}
        sketch = {{ A = [100, 0], B = [400, 0] }}
        [linkage.links]
        1 = {{ joints = ["O"] }}
        2 = {{ joints = ["A"], slides = {{ on = 1 }} }}
        3 = {{ joints = ["C", "A"], length = 100, mass = 1 }}
        4 = {{ joints = ["A", "B"], length = 300, mass = 2, centre = 0.3 }}
        5 = {{ joints = ["B"], slides = {{ on = 0, angle = {offset} }}, mass = 5 }}
    """,
    "tangent": """
        swing = [50, 1{crank:.0f}]
        ground = {{ O = [0, 0] }}
        [linkage.links]
        1 = {{ joints = ["O"] }}
        2 = {{ joints = ["A"], slides = {{ on = 1 }} }}
        3 = {{ joints = ["A"], slides = {{ on = 0, through = [0, {far}], angle = 0 }} }}
    """,
    "offset slot": """
        ground = {{ O = [0, 0], C = [{offset}, -{far}] }}
        sketch = {{ A = [40, 0], B = [60, 60] }}
        [linkage.links]
        1 = {{ joints = ["O", "A"], length = {crank} }}
        2 = {{ joints = ["A"], slides = {{ on = 3, through = [0, 25] }} }}
        3 = {{ joints = ["C", "B"], length = 90, mass = 4, centre = [30, -20] }}
    """,
    "slanted yoke": """
        ground = {{ O = [0, 0] }}
        [linkage.links]
        1 = {{ joints = ["O", "A"], length = {crank} }}
        2 = {{ joints = ["A"], slides = {{ on = 3, angle = 70 }} }}
        3 = {{ slides = {{ on = 0, through = [0, -80], angle = {offset} }} }}
    """,
    "drag link": """
        ground = {{ O = [0, 0], C = [{crank}, 0] }}
        sketch = {{ A = [0, 100], B = [120, 70] }}
        [linkage.links]
        1 = {{ joints = ["O", "A"], length = 100 }}
        2 = {{ joints = ["A", "B"], length = 120, points = {{ P = [{far}, {offset}] }} }}
        3 = {{ joints = ["C", "B"], length = 110 }}
    """,
}


def machine_text(name, seed, positions=None):
    chance = random.Random(f"{name} {seed}")
    count = positions or chance.choice([6, 8, 12, 12, 16])
    speed = chance.choice([3, 90, 2800]) * (1 if name == "tangent" else chance.choice([1, -1]))
    body = MACHINES[name].format(
        crank=round(chance.uniform(25, 48), 1),
        far=round(chance.uniform(110, 170), 1),
        offset=round(chance.uniform(-30, 30), 1),
    )
    control = chance.randrange(count)
    return f"[linkage]\nspeed = {speed}\npositions = {count}\ncontrol_position = {control}\n{body}"


def machine(name, seed=0, positions=None):
    return design_from(machine_text(name, seed, positions))
