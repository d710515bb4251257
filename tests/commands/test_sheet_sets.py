"""The manuals' sets, the user's own sheets and `geomgen views`."""

import json
import re
import tomllib

import jsonschema
import pytest

import geomgen
from geomgen.drafting.entities import Circle
from geomgen.drafting.style import Style
from geomgen.errors import DesignError
from geomgen.options import Standard
from geomgen.pipeline import note
from geomgen.pipeline.pipeline import Pipeline
from tests.support import proof
from tests.support.designs import SAMPLES, run, sample, sheets_of, texts_on

PHASES = [{"kind": "rise", "angle": 120}, {"kind": "return", "angle": 120}]
CAM = {"lift": 20, "law": "cycloidal", "phases": PHASES, "prime_radius": 32, "roller_radius": 7}


def with_sheets(*sheets, **project):
    return geomgen.load({"project": project, "cam": CAM, "sheets": list(sheets)})


def names_on(sheet):
    return [at.view.full_name for at in sheet.views]


@pytest.mark.parametrize(
    ("name", "chosen", "topics"),
    [
        (
            "slotting-machine",
            "four-sheet",
            [["gears", "planetary"], ["kinematics", "forces"], ["flywheel"], ["cam"]],
        ),
        ("forging-machine", "three-sheet", [["kinematics", "flywheel"], ["forces"], ["cam"]]),
    ],
)
def test_a_set_is_the_manuals_sheets_and_no_view_is_lost(name, chosen, topics):
    design = sample(name).replace({"project.sheet_set": chosen})
    pipeline, style = Pipeline(design), Style(design.project.language, Standard.ESKD)
    sheets = pipeline.sheets(style)
    assert [list(dict.fromkeys(at.view.topic for at in own.views)) for own in sheets] == topics
    assert {(own.frame.page.width, own.frame.page.height) for own in sheets} == {(841, 594)}
    assert proof.faults(sheets, design) == []
    assert pipeline.binder.checks(style) == []
    chapters = note.chapters(pipeline, style)
    tables = {table.name for chapter in chapters for table in chapter.tables}
    figures = {figure.picture.view for chapter in chapters for figure in chapter.figures}
    shown = {name for sheet in sheets for name in names_on(sheet)}
    assert figures - shown
    lost = [v for v in pipeline.binder.views(style) if v.full_name not in shown | figures]
    assert [view.full_name for view in lost if not (view.table in tables or view.repeats)] == []


def test_part_of_a_set_keeps_its_number_and_warns(tmp_path):
    design = geomgen.load({"project": {"sheet_set": "four-sheet"}, "cam": CAM})
    [warning] = (c for c in geomgen.write(design, tmp_path, formats=["svg"]) if not c.passed)
    assert warning.id == "sheets.set"
    assert "the gear pair" in warning.message
    assert "the cam" not in warning.message
    assert "4/4" in texts_on(sheets_of(design))


def test_own_sheets_have_their_views_order_paper_scale_and_numbers(tmp_path):
    first = {"title": "Law {1}", "views": ["cam"], "omit": ["cam.cam-polar"], "number": 3}
    second = {"paper": "A2", "views": ["cam.cam-phases", {"name": "cam.profile", "scale": "2,0:1"}]}
    design = with_sheets(first, second, sheet_count=7)
    law, profile = sheets_of(design)
    assert (law.name, profile.name, profile.frame.page.width) == ("sheet-3", "sheet-4", 594)
    assert names_on(profile) == ["cam.cam-phases", "cam.profile"]
    assert not {"cam.cam-polar", *names_on(profile)} & set(names_on(law))
    assert {"Law {1}", "3/7"} <= set(texts_on([law]))
    assert {"2:1", "4/7"} <= set(texts_on([profile]))
    assert 2 * 7 in [pytest.approx(e.radius) for e in profile.content if isinstance(e, Circle)]
    assert geomgen.load(tomllib.loads(design.to_toml())) == design


def test_a_view_on_no_sheet_is_in_the_report(tmp_path):
    geomgen.write(
        with_sheets({"views": ["cam.cam-phases"], "name": "phases"}), tmp_path, formats=["svg"]
    )
    assert [path.name for path in (tmp_path / "sheets").iterdir()] == ["phases.svg"]
    assert 'id="view-cam.profile"' in (tmp_path / "report.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("sheets", "project", "key", "words"),
    [
        ([{"views": ["cam.profil"]}], {}, "sheets.1.views.1", "cam.profile"),
        ([{"views": ["cam", "forces"]}], {}, "sheets.1.views.2", "no topic 'forces'"),
        ([{"views": ["cam.profile", "cam.profile"]}], {}, "sheets.1.views.2", "already"),
        ([{"views": []}], {}, "sheets.1.views", "at least 1"),
        ([{"views": ["cam.profile"], "omit": ["cam.cam-polar"]}], {}, "sheets.1.omit.1", "whole"),
        ([{"views": [{"name": "cam", "scale": "1:1"}]}], {}, "sheets.1.views.1", "whole topic"),
        (
            [{"views": [{"name": "cam.cam-phases", "scale": 2}]}],
            {},
            "sheets.1.views.1.scale",
            "no single",
        ),
        (
            [{"views": [{"name": "cam.profile", "scale": "1:0"}]}],
            {},
            "sheets.1.views.1.scale",
            "not a",
        ),
        (
            [{"views": [{"name": "cam.profile", "scale": "1:50"}]}],
            {},
            "sheets.1.views.1.scale",
            "usual",
        ),
        ([{"views": ["cam"], "paper": "A4"}], {}, "sheets.1", "Move cam."),
        ([{"views": ["cam"], "name": "../up"}], {}, "sheets.1.name", "cannot name a file"),
        ([{"views": ["cam"], "number": 2}] * 2, {}, "sheets.2.number", "two sheets"),
        ([{"views": ["cam"], "number": 5}], {"sheet_count": 4}, "project.sheet_count", "less than"),
        ([{"views": ["cam"]}], {"sheet_set": "four-sheet"}, "sheets", "both"),
        (
            [{"views": ["cam"]}],
            {"sheet_set": "four-sheet", "paper": "A3"},
            "project.paper",
            "on A1",
        ),
    ],
)
def test_a_set_that_cannot_be_drawn_is_refused_at_its_key(sheets, project, key, words):
    with pytest.raises(DesignError, match=re.escape(words)) as raised:
        with_sheets(*sheets, **project).sheets()
    assert raised.value.problems[0].key == key


def test_views_lists_names_and_scales_that_sheets_takes(tmp_path):
    path = tmp_path / "design.toml"
    path.write_text(text := (SAMPLES / "four-bar.toml").read_text("utf-8"), "utf-8")
    _, *rows = (line.split()[:3] for line in run("views", path).stdout.splitlines())
    drawn = [(name, scale) for name, sheet, scale in rows if sheet == "kinematics"]
    assert len(drawn) > 4
    path.write_text(text + run("views", path, "--toml").stdout, "utf-8")
    assert list(map(names_on, sheets_of(geomgen.load(path)))) == [[name for name, _ in drawn]]
    fixed = [{"name": name, "scale": scale} for name, scale in drawn[:4] if scale != "-"]
    design = sample("four-bar").replace({"sheets": [{"views": fixed}]})
    path.write_text(design.to_toml(), "utf-8")
    _, *again = (line.split()[:3] for line in run("views", path).stdout.splitlines())
    assert [[n, s] for n, sheet, s in again if sheet == "sheet-1"] == [
        list(f.values()) for f in fixed
    ]


def test_the_schema_takes_a_list_of_sheets():
    schema = json.loads(run("schema").stdout)
    sheets = [{"views": ["cam", {"name": "cam.profile", "scale": "1:2"}]}]
    jsonschema.validate({"sheets": sheets}, schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"sheets": sheets[0]}, schema)
