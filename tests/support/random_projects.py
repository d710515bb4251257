"""Seeded random designs of every topic, on every paper, for the proofreader."""

import random
import tomllib

import geomgen
from geomgen.errors import DesignError
from tests.remedies.designs import TOPICS
from tests.support.designs import SAMPLES

PAPERS = ("A0", "A1", "A2", "A3", "A4")
_GEOMETRY = ("length", "ground", "sketch", "stroke", "centre_distance", "lift", "arm")
_LOADS = ("mass", "inertia", "fluctuation")


def _varied(value, draw, spread=0.0):
    """A sample's keys, with lengths changed by up to 8 % and masses by up to half."""
    if isinstance(value, dict):
        spreads = dict.fromkeys(_GEOMETRY, 0.08) | dict.fromkeys(_LOADS, 0.5)
        return {key: _varied(own, draw, spreads.get(key, spread)) for key, own in value.items()}
    if isinstance(value, list):
        return [_varied(own, draw, spread) for own in value]
    if spread and isinstance(value, int | float) and not isinstance(value, bool):
        return float(f"{value * draw.uniform(1 - spread, 1 + spread):.4g}")
    return value


def _varied_sample(draw):
    path = draw.choice(sorted(SAMPLES.glob("*.toml")))
    keys = _varied(tomllib.loads(path.read_text("utf-8")), draw)
    if "linkage" in keys:
        keys["linkage"]["control_position"] = draw.randint(1, 11)
    return keys


def random_project(seed):
    """A design that can be solved: a sample with other sizes, or one made up from nothing."""
    for attempt in range(100):
        draw = random.Random(f"{seed} {attempt}")
        keys = _varied_sample(draw) if seed % 2 else draw.choice(TOPICS)(draw)
        keys["project"] = {
            "paper": PAPERS[seed // 2 % len(PAPERS)],
            "language": draw.choice(("en", "ru", "uk")),
            "standard": draw.choice(("eskd", "iso")),
        }
        try:
            design = geomgen.load(keys)
            design.checks()
        except DesignError:
            continue
        return design
    raise AssertionError(f"seed {seed} gives no design")
