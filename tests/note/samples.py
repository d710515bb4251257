"""The samples, each solved once for all of the note's tests."""

import tomllib
from functools import cache

from geomgen.pipeline.pipeline import Pipeline
from tests.support.designs import SAMPLES, sample

SAMPLE_KEYS = {
    path.stem: tomllib.loads(path.read_text(encoding="utf-8"))
    for path in sorted(SAMPLES.glob("*.toml"))
}


@cache
def pipeline_of(name):
    return Pipeline(sample(name))
