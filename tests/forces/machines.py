"""A mechanism of every kind, with seeded masses and loads."""

from functools import cache

import numpy as np

from geomgen.linkages.forces.analysis import ForceAnalysis
from geomgen.linkages.forces.study import ForceStudy
from tests.support.designs import design_from

CRANK = 'joints = ["O", "A"]\nlength = 40'
ROD = 'joints = ["A", "B"]\nlength = 130'
ROCKER = 'joints = ["C", "B"]\nlength = 90'
BLOCK = 'joints = ["A"]\nslides = { on = 3 }'
TRIAD = "O = [0, 0], E = [380, 480]"
TRIAD_POSE = "A = [0, 40], B = [320, 60], C = [420, 190], D = [620, 30]"
TRIAD_LINKS = [CRANK, 'joints = ["A", "B"]', 'joints = ["B", "C", "D"]', 'joints = ["E", "C"]']

# The ground, the sketch and the links from 1.
KINDS = {
    "crank": ("O = [0, 0]", "A = [40, 0]", [CRANK]),
    "RRR": ("O = [0, 0], C = [120, 10]", "A = [40, 0], B = [135, 95]", [CRANK, ROD, ROCKER]),
    "RRP": (
        "O = [0, 0]",
        "A = [40, 0], B = [165, 40]",
        [CRANK, ROD, 'joints = ["B"]\nslides = { on = 0, through = [0, 12], angle = 10 }'],
    ),
    "RPR": (
        "O = [0, 0], C = [0, -130]",
        "A = [40, 0], B = [60, 70]",
        [
            CRANK,
            'joints = ["A"]\nslides = { on = 3, through = [0, 15] }',
            'joints = ["C", "B"]\nlength = 210',
        ],
    ),
    "rocking block": (
        "O = [0, 0], C = [130, 20]",
        "A = [40, 0], B = [230, 40]",
        [CRANK, 'joints = ["A", "B"]\nlength = 200', 'joints = ["C"]\nslides = { on = 2 }'],
    ),
    "RPP": (
        "O = [0, 0]",
        "A = [40, 0]",
        [
            CRANK,
            'joints = ["A"]\nslides = { on = 3, angle = 75 }',
            "slides = { on = 0, through = [0, -20] }",
        ],
    ),
    "PRP": (
        "O = [0, 0], C = [0, -130]",
        "A = [40, 0], B = [60, 70], D = [70, 100]",
        [
            CRANK,
            BLOCK,
            'joints = ["C", "B"]\nlength = 210',
            'joints = ["D"]\nslides = { on = 3 }',
            'joints = ["D"]\nslides = { on = 0, through = [0, 100] }',
        ],
    ),
    "compound hinge": (
        "O = [0, 0], C = [120, 10]",
        "A = [40, 0], B = [135, 95], D = [290, 70], E = [0, -140]",
        [
            CRANK,
            ROD,
            ROCKER,
            'joints = ["B", "D"]\nlength = 160',
            'joints = ["D"]\nslides = { on = 0, through = [0, 70] }',
            'joints = ["A", "E"]\nlength = 150',
            'joints = ["E"]\nslides = { on = 0, angle = 90 }',
        ],
    ),
    "triad": (f"{TRIAD}, F = [700, 380]", TRIAD_POSE, [*TRIAD_LINKS, 'joints = ["F", "D"]']),
    "triad with a slide": (
        TRIAD,
        TRIAD_POSE,
        [*TRIAD_LINKS, 'joints = ["D"]\nslides = { on = 0, through = [620, 30], angle = -10 }'],
    ),
    "class IV": (
        "O = [0, 0], F = [900, 0]",
        "A = [0, 40], B = [200, 300], C = [250, -200], D = [650, 420], E = [700, -50]",
        [
            CRANK,
            'joints = ["A", "B", "C"]',
            'joints = ["B", "D"]',
            'joints = ["C", "E"]',
            'joints = ["F", "D", "E"]',
        ],
    ),
}


def bare(kind, keys="speed = 120", extras=None):
    """A design's text; `extras` are further keys of links, by number."""
    ground, sketch, links = KINDS[kind]
    text = f"[linkage]\n{keys}\nground = {{ {ground} }}\nsketch = {{ {sketch} }}\n"
    for number, link in enumerate(links, start=1):
        text += f"[linkage.links.{number}]\n{link}\n{(extras or {}).get(number, '')}\n"
    return text


@cache
def loaded(kind, seed):
    """Every link has a mass off its axis and a load. Odd seeds turn clockwise, by a gear."""
    random = np.random.default_rng([seed, list(KINDS).index(kind)])
    count = len(KINDS[kind][2])
    keys = f"speed = {random.uniform(60, 400) * (-1) ** seed}\nstart = {random.uniform(0, 360)}\n"
    keys += f"control_position = {random.integers(12)}\n"
    if seed % 2:
        keys += f"driving_gear = {{ radius = 55, mesh_angle = {random.uniform(0, 360)} }}"
    masses = {
        number: f"mass = {random.uniform(0.5, 8)}\ninertia = {random.uniform(0.001, 0.05)}\n"
        f"centre = {random.uniform([5, -15], [40, 15]).tolist()}"
        for number in range(1, count + 1)
    }
    text = bare(kind, keys, masses)
    for number in range(1, count + 1):
        text += f"[[linkage.loads]]\nlink = {number}\n"
        text += random.choice(
            [
                f"force = {random.uniform(-300, 300, 2).tolist()}\n",
                f"moment = {random.uniform(-20, 20)}\n",
                f"direction = 35\nby_position = {random.uniform(0, 400, 13).tolist()}\n",
                f'direction = 80\nframe = "link"\nforce = {random.uniform(50, 300)}\n',
            ]
        )
    return design_from(text)


def study_of(design):
    return ForceStudy(ForceAnalysis(design.linkage, design.flywheel))


def slider_crank(load, keys="speed = 100", link=3):
    """Massless, crank 50 and rod 200, starting with the slider at its right end."""
    return design_from(slider_crank_text(load, keys, link))


def slider_crank_text(load, keys="speed = 100", link=3):
    start = "" if "swing" in keys or "start" in keys else 'start = "right"'
    return f"""
        [linkage]
        {keys}
        {start}
        ground = {{ O = [0, 0] }}
        sketch = {{ A = [50, 0], B = [250, 0] }}
        links.1 = {{ joints = ["O", "A"] }}
        links.2 = {{ joints = ["A", "B"] }}
        links.3 = {{ joints = ["B"], slides = {{ on = 0 }} }}
        [[linkage.loads]]
        link = {link}
        {load}
    """
