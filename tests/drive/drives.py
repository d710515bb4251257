"""Drives for the tests to work on."""

import random

from tests.support.designs import design_from

# A punch's load is a triangle of 4 N·m on the motor's shaft, behind a belt of ratio 2.5.
PUNCH = {
    "speed": 580,
    "resisting_moment": [[0, 0], [60, 0], [120, 10], [180, 0], [360, 0]],
    "motor_speed": 1365,
    "ratio": 2.5,
    "rotor_inertia": 10.23e-5,
}


def toml_of(**keys):
    """The punch with these keys changed. None removes one, and `chain` is TOML."""
    given = {key: value for key, value in (PUNCH | keys).items() if value is not None}
    lines = (f"{key} = {v if key == 'chain' else repr(v)}" for key, v in given.items())
    return "\n".join(["[drive]", *lines, ""])


def drive_of(**keys):
    return design_from(toml_of(**keys)).drive


def random_keys(seed):
    """A load with one to three peaks, on a crank of any speed and size."""
    rng = random.Random(seed)
    size, count = 10 ** rng.uniform(0, 4), rng.choice([12, 24])
    moments = [size * rng.choice([0, 0.02]) for _ in range(count)]
    for place in rng.sample(range(count), rng.randint(1, 3)):
        moments[place] = size * rng.uniform(0.5, 1)
    keys = {
        "speed": rng.choice([-1, 1]) * rng.uniform(30, 400),
        "resisting_moment": moments,
        "cycle": 30 * count,
        "motor_speed": rng.choice([720, 950, 1440, 1750, 2880]),
        "ratio": None,
        "efficiency": rng.uniform(0.6, 1),
        "rotor_inertia": size * 1e-6,
    }
    inertias = [size * 1e-4 * share for share in (1, 2, 3, 2, 1, 2, 4, 2)]
    return keys | {"reduced_inertia": inertias} if seed % 2 else keys
