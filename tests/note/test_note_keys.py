"""The [note] section as input: its text, its errors, and its way through changes and batches."""

import pickle
import tomllib

import pytest

import geomgen
from geomgen.pipeline.registry import SECTIONS
from geomgen.pipeline.variants import read_variants
from geomgen.readers.source import Source
from geomgen.spec.note import TEXT_SECTIONS
from tests.support.designs import design_from

GEAR = {"gears": {"module": 2, "teeth": 20}}


def with_note(**keys):
    return geomgen.load(GEAR | {"note": keys})


def test_an_empty_note_is_valid_but_describes_no_machine():
    assert with_note().note.references == ()
    assert geomgen.load(GEAR).note is None
    with pytest.raises(geomgen.DesignError, match="describes nothing"):
        geomgen.load({"note": {}})


def test_the_title_page_takes_what_it_lacks_from_the_project():
    project = {"organisation": "KPI", "checker": "Petrenko", "author": "Koval", "title": "Press"}
    design = geomgen.load(
        GEAR | {"project": project, "note": {"supervisor": "Bondar", "year": 2026}}
    )
    page = design.note.title_page(design.project)
    assert (page.university, page.supervisor, page.author) == ("KPI", "Bondar", "Koval")
    assert (page.title, page.year, page.city) == ("Press", "2026", "")


def test_a_blank_line_parts_the_paragraphs_of_a_long_text():
    note = with_note(description="The ram\ncuts.\r\n \r\n" + "It returns. " * 100).note
    assert note.description == ("The ram cuts.", ("It returns. " * 100).strip())


@pytest.mark.parametrize("key", ['"gears.conclusion"', "gears.conclusion", "Gears.Conclusion"])
def test_a_part_is_named_with_or_without_quotes_and_survives_copying(key):
    design = design_from(f'[gears]\nmodule = 2\nteeth = 20\n[note.text]\n{key} = "Fine."')
    assert dict(design.note.text) == {"gears.conclusion": ("Fine.",)}
    assert geomgen.load(tomllib.loads(design.to_toml())) == design
    assert pickle.loads(pickle.dumps(design)) == design


@pytest.mark.parametrize("text", [{"gears.task": "a"}, {"gears": {"task": "a"}}])
def test_a_dotted_change_leaves_the_sections_other_text(text):
    design = with_note(text=text).replace(
        {"note.text.gears": "b", "note.text.gears.conclusion": "c"}
    )
    assert dict(design.note.text) == {
        "gears.task": ("a",),
        "gears": ("b",),
        "gears.conclusion": ("c",),
    }
    left = design.replace({"note.text.gears.task": None}).note.text
    assert [key for key, _ in left] == ["gears", "gears.conclusion"]


def test_a_batchs_cells_stay_text(tmp_path):
    table = tmp_path / "rows.csv"
    heading = "name;note.variant;note.text.gears.conclusion;note.references.1;note.frame"
    table.write_text(f"{heading}\nKoval;1.10;Sizes 1, 2, 3;Frolov, 1987;false\n", encoding="utf-8")
    base = Source(GEAR)
    (row,) = read_variants(table, base).variants
    note = geomgen.load(row.applied_to(base).data).note
    assert (note.heading.variant, note.references, note.frame) == ("1.10", ("Frolov, 1987",), False)
    assert dict(note.text) == {"gears.conclusion": ("Sizes 1, 2, 3",)}


@pytest.mark.parametrize(
    ("keys", "key", "words"),
    [
        ({"text": {"flywhel": "a"}}, "note.text.flywhel", "flywheel"),
        ({"text": {"preface": "a"}}, "note.text.preface", "introduction"),
        ({"text": {"gears": 5}}, "note.text.gears", "text"),
        ({"text": {"gears.task": "a", "gears": {"task": "b"}}}, "note.text", "twice"),
        ({"styles": "absent.docx"}, "note.styles", "there is no file"),
        ({"description": "a" * 20_001}, "note.description", "20000"),
        ({"references": "One book"}, "note.references", "list"),
    ],
)
def test_bad_input_is_refused_at_its_key(keys, key, words):
    with pytest.raises(geomgen.DesignError) as caught:
        with_note(**keys)
    assert [problem.key for problem in caught.value.problems] == [key]
    assert words in str(caught.value)


def test_the_styles_file_is_watched(tmp_path):
    (styles := tmp_path / "chair.docx").write_bytes(b"")
    assert with_note(styles=str(styles)).files == (styles,)


def test_every_topic_may_have_the_users_text():
    assert {own.name for section in SECTIONS.values() for own in section().topics} <= {
        *TEXT_SECTIONS
    }
