import csv
import json

import openpyxl
import pytest

from geomgen.design.source import Source
from geomgen.design.variants import read_variants
from tests.support.designs import SAMPLES, run

CAM = SAMPLES / "undercut-cam.toml"
PAIR = Source.parse("[Gears]\nModule = 6\nteeth = [13, 18]")


def variants(tmp_path, text, encoding="utf-8"):
    (tmp_path / "rows.csv").write_text(text, encoding=encoding)
    return read_variants(tmp_path / "rows.csv", PAIR)


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_bad_row_stops_no_other_and_the_summary_is_the_answer_key(tmp_path, jobs):
    table, out = tmp_path / "rows.csv", tmp_path / "class"
    table.write_text(
        "name,cam.prime_radius,cam.phases.1.angle,student\n"
        "../good,60,90,=A1\nbad,sixty,,b\nundercut,,,c\n"
    )
    result = run("batch", CAM, table, "-o", out, "--format", "svg", "--jobs", jobs)
    assert result.exit_code == 1
    assert "1 passed, 1 failed a check, 1 could not be built" in result.stdout
    assert {path.name for path in tmp_path.iterdir()} == {"rows.csv", "class"}
    assert {path.name for path in out.iterdir()} == {"_good", "undercut", "summary.csv"}
    assert json.loads((out / "_good/results.json").read_bytes())["cam"]["prime_radius"] == 60
    good, bad, undercut = csv.DictReader((out / "summary.csv").read_text("utf-8-sig").splitlines())
    assert (good["status"], good["cam.prime_radius, mm"], good["student"]) == ("pass", "60", "'=A1")
    assert "rows.csv, line 3: cam.prime_radius: 'sixty' is not a number" in bad["message"]
    assert "cam.undercut" in undercut["failed_checks"]


@pytest.mark.parametrize(
    ("header", "advice"),
    [
        ("cam.lfit", "'lift'"),
        ("came.lift", "'cam'"),
        ("lift", "dotted keys"),
        ("cam.lift,Cam.Lift", "two"),
    ],
)
def test_a_wrong_heading_stops_the_batch_before_it_writes(tmp_path, header, advice):
    (tmp_path / "rows.csv").write_text(f"name,{header}\na,5\n")
    result = run("batch", CAM, tmp_path / "rows.csv", "-o", tmp_path / "class")
    assert result.exit_code == 2
    assert advice in result.stderr
    assert not (tmp_path / "class").exists()


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ('name,gears.module,gears.teeth\nа,2.5,"[20, 30]"\n', "utf-8"),
        (
            "Варианты, гр. М-21;;\r\n;;\r\nName;GEARS.MODULE;gears.teeth\r\nа;2,5;20/30\r\n",
            "cp1251",
        ),
        ("name\tgears.teeth.1\tgears.teeth.2\tgears.module\n\nа\t20\t30\t2,5\n", "utf-16"),
    ],
)
def test_a_table_reads_the_same_however_it_was_saved(tmp_path, text, encoding):
    [row] = variants(tmp_path, text, encoding)
    assert (row.name, row.applied_to(PAIR).data) == (
        "а",
        {"Gears": {"Module": 2.5, "teeth": [20, 30]}},
    )


def test_a_workbook_with_a_unit_in_its_heading(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["name", "gears.module, cm", "project.group"])
    book.active.append([7, 0.25, 21])
    book.save(tmp_path / "rows.xlsx")
    [row] = read_variants(tmp_path / "rows.xlsx", PAIR)
    data = row.applied_to(PAIR).data
    assert (row.folder, data["Gears"]["Module"], data["project"]) == (
        "7",
        "0.25 cm",
        {"group": "21"},
    )


def test_names_become_distinct_folders_on_every_system(tmp_path):
    names = ["a", "A", "..", "C:\\x", "/etc", "nul", "summary.csv", ""]
    rows = variants(tmp_path, "name,gears.module\n" + "".join(f"{name},2\n" for name in names))
    assert [row.folder for row in rows] == [
        "a",
        "A-2",
        "_",
        "C__x",
        "_etc",
        "_nul",
        "summary.csv-2",
        "8",
    ]
