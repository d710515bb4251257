"""Every sample, proofread. GEOMGEN_FULL_PROOF=1 takes each language, standard and paper."""

import os
from itertools import product

import pytest

from geomgen.build.job import Job
from geomgen.build.report import verdict
from geomgen.drafting.style import Style
from geomgen.options import Language
from tests.support import proof
from tests.support.designs import SAMPLES, sample, sheets_of

NAMES = sorted(path.stem for path in SAMPLES.glob("*.toml"))
LANGUAGES_AND_STANDARDS = list(product(["en", "ru", "uk"], ["eskd", "iso"]))


def cases():
    for number, (name, paper) in enumerate(product(NAMES, ["A1", "A3"])):
        turn = (number + number // 6) % 6
        full = os.environ.get("GEOMGEN_FULL_PROOF")
        for language, standard in (
            LANGUAGES_AND_STANDARDS if full else [LANGUAGES_AND_STANDARDS[turn]]
        ):
            yield name, language, paper, standard


@pytest.mark.parametrize(("name", "language", "paper", "standard"), list(cases()))
def test_sheets_are_ready_to_hand_in(name, language, paper, standard):
    assert proof.faults(sheets_of(sample(name), language, paper, standard)) == []


@pytest.mark.parametrize("name", NAMES)
def test_only_the_undercut_cam_fails_and_every_check_is_translated(name):
    checks = Job(sample(name)).checks
    assert any(check.failed for check in checks) == (name == "undercut-cam")
    for check in checks:
        assert not verdict(check, Style(Language.UK)).title.isascii()
