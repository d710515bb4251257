"""Each topic's chapter in every sample and language. One topic's is run with `-k cam`."""

import pytest

from geomgen.pipeline.registry import SECTIONS
from tests.note.samples import SAMPLE_KEYS, pipeline_of
from tests.support.note import problems_of

SECTION_OF = {topic.name: name for name, own in SECTIONS.items() for topic in own().topics}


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
