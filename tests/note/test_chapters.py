"""Each topic's chapter, once in each language. GEOMGEN_FULL_PROOF=1 takes every sample in all."""

import os
from itertools import cycle, product, repeat

import pytest

from geomgen.options import Language
from geomgen.pipeline.registry import SECTIONS
from tests.note.samples import SAMPLE_KEYS, pipeline_of
from tests.support.note import problems_of

LANGUAGES = list(Language)


def cases():
    for section, registered in SECTIONS.items():
        names = [name for name, keys in SAMPLE_KEYS.items() if section in keys]
        for topic in registered().topics:
            if os.environ.get("GEOMGEN_FULL_PROOF"):
                yield from product(names, [topic.name], LANGUAGES)
            else:
                yield from zip(cycle(reversed(names)), repeat(topic.name), LANGUAGES)


@pytest.mark.parametrize(("name", "topic", "language"), sorted(cases()))
def test_the_chapter_is_sound(name, topic, language):
    assert problems_of(pipeline_of(name), topic, [language]) == []
