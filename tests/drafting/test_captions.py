import re
import tomllib
from string import Template

import pytest

from geomgen.captions import Words, catalogue
from geomgen.drafting.lettering import load_font
from geomgen.options import Language
from tests.support.designs import ROOT

TOPICS = sorted(path.stem for path in (ROOT / "geomgen" / "captions").glob("*.toml"))


@pytest.mark.parametrize("topic", TOPICS)
def test_every_caption_has_three_languages_with_the_same_facts(topic):
    for name, texts in catalogue(topic).items():
        english, russian, ukrainian = texts
        assert len({frozenset(Template(text).get_identifiers()) for text in texts}) == 1, name
        assert not re.search("[а-яіїєґ]", english, re.IGNORECASE), name
        assert not re.search("[іїєґ]", russian, re.IGNORECASE), name
        assert not re.search("[ыэъё]", ukrainian, re.IGNORECASE), name
        assert not any(load_font().set(text, 3.5).missing for text in texts), name


def test_entries_read_one_by_one_are_those_of_the_whole_file():
    folder = ROOT / "geomgen" / "captions"
    for path in folder.rglob("*.toml"):
        topic = path.relative_to(folder).with_suffix("").as_posix()
        assert dict(catalogue(topic)) == tomllib.loads(path.read_text("utf-8")), topic


def test_numbers_follow_the_language():
    english, ukrainian = Words(), Words(Language.UK)
    assert [english.figure(x) for x in (12345.6, -0.0123456, 1e-15)] == ["12346", "−0.01235", "0"]
    assert ukrainian.quantity(1.5, "rpm") == "1,5 об/хв"
    assert ukrainian.number(-0.001) == "0"
    assert ukrainian.figure(2.5e-7) == "2,5·10^{−7}"


def test_a_figure_that_is_no_number_is_not_printed_as_infinity():
    assert [Words().figure(value) for value in (float("inf"), float("-inf"))] == ["∞", "−∞"]
    with pytest.raises(ValueError, match="not a number"):
        Words().figure(float("nan"))
