"""Each topic's chapter in every sample and language. One topic's is run with `-k cam`."""

import tomllib
from functools import cache

import pytest

from geomgen.pipeline.pipeline import Pipeline
from geomgen.pipeline.registry import SECTIONS
from tests.support.designs import SAMPLES, sample
from tests.support.note import problems_of

SECTION_OF = {topic.name: name for name, own in SECTIONS.items() for topic in own().topics}
SAMPLE_KEYS = {
    path.stem: tomllib.loads(path.read_text(encoding="utf-8"))
    for path in sorted(SAMPLES.glob("*.toml"))
}


@cache
def pipeline_of(name):
    return Pipeline(sample(name))


@pytest.mark.parametrize("topic", SECTION_OF)
def test_the_chapter_is_sound_in_every_sample(topic):
    names = [name for name, keys in SAMPLE_KEYS.items() if SECTION_OF[topic] in keys]
    assert names
    found = {}
    for name in names:
        for problem in problems_of(pipeline_of(name), topic):
            found.setdefault(problem, []).append(name)
    lines = [f"{problem} [{own[0]}, of {len(own)}]" for problem, own in found.items()]
    if lines:
        pytest.fail("\n".join(lines), pytrace=False)
