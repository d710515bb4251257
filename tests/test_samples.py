"""Every sample, proofread. GEOMGEN_FULL_PROOF=1 takes each language, standard and paper."""

import os
import re
from itertools import product

import pytest

from geomgen.drafting.style import Style
from geomgen.options import Language
from geomgen.pipeline.pipeline import Pipeline
from geomgen.pipeline.verdicts import verdict
from tests.support import proof
from tests.support.designs import SAMPLES, sample, sheets_of

NAMES = sorted(path.stem for path in SAMPLES.glob("*.toml"))
STYLES = [
    (language, paper, standard)
    for standard, language, paper in product(["eskd", "iso"], ["en", "ru", "uk"], ["A1", "A3"])
]


def cases():
    for number, name in enumerate(NAMES):
        styles = STYLES if os.environ.get("GEOMGEN_FULL_PROOF") else [STYLES[number % len(STYLES)]]
        yield from ((name, *style) for style in styles)


@pytest.mark.parametrize(("name", "language", "paper", "standard"), list(cases()))
def test_sheets_are_ready_to_hand_in(name, language, paper, standard):
    sheets = sheets_of(design := sample(name), language, paper, standard)
    assert proof.faults(sheets, design) == []
    typed = " ".join(re.findall(r'name = "(.*?)"', (SAMPLES / f"{name}.toml").read_text("utf-8")))
    english = [word for sheet in sheets for word in proof.english_words(sheet) if word not in typed]
    assert bool(english) == (language == "en"), english


@pytest.mark.parametrize("name", NAMES)
def test_only_the_undercut_cam_fails_and_every_check_is_translated(name):
    checks = Pipeline(sample(name)).checks
    assert any(check.failed for check in checks) == (name == "undercut-cam")
    for check in checks:
        assert not verdict(check, Style(Language.UK)).title.isascii()
