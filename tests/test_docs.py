"""Every example in the README and the manual runs."""

import json
import re
import shlex
import shutil

import pytest

from tests.support.designs import ROOT, SAMPLES, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def examples(language):
    return [
        pytest.param(block, id=f"{page.stem}-{number}")
        for page in PAGES
        for number, block in enumerate(
            re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S), 1
        )
    ]


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    shutil.copytree(SAMPLES, tmp_path / "samples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("block", examples("toml"))
def test_each_design_passes_its_checks(block, tmp_path):
    (tmp_path / "design.toml").write_text(block, encoding="utf-8")
    result = run("check", "design.toml")
    assert result.exit_code == 0, result.output


@pytest.mark.parametrize("block", examples("python"))
def test_each_program_runs_and_prints_what_it_says(block, capsys):
    exec(block, {})
    printed = capsys.readouterr().out
    for promised in re.findall(r"^print\(.*\)  # ([-\d.]+)", block, re.M):
        assert promised in printed


@pytest.mark.parametrize("block", examples("console"))
def test_each_command_exits_as_it_says(block):
    for line in re.findall(r"^\$ geomgen (.*)", block.replace("\\\n", ""), re.M):
        result = run(*shlex.split(line, comments=True))
        assert result.exit_code == (1 if "# exit 1" in line else 0), result.output


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http|#)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_every_key_of_the_design_file_is_in_the_manual():
    manual = " ".join(re.findall(r"`[^`\n]+`", "".join(page.read_text("utf-8") for page in PAGES)))
    models = json.loads(run("schema").stdout)["$defs"]
    keys = {(name, key) for name, model in models.items() for key in model.get("properties", ())}
    assert sorted(pair for pair in keys if not re.search(rf"\b{pair[1]}\b", manual)) == []
