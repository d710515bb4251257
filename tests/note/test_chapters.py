"""Every chapter of every sample, each in one language. GEOMGEN_FULL_PROOF=1 takes all three."""

import os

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
            for number, name in enumerate(names):
                is_whole = os.environ.get("GEOMGEN_FULL_PROOF") or len(names) < len(LANGUAGES)
                for language in LANGUAGES if is_whole else [LANGUAGES[number % len(LANGUAGES)]]:
                    yield name, topic.name, language


@pytest.mark.parametrize(("name", "topic", "language"), sorted(cases()))
def test_the_chapter_is_sound(name, topic, language):
    assert problems_of(pipeline_of(name), topic, [language]) == []
