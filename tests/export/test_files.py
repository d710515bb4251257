import json
from pathlib import Path

import pytest

from geomgen.errors import DesignError
from geomgen.export.files import MANIFEST, write_folder

FIRST = {"parts/cam.dxf": b"cam", "sheets/cam.pdf": b"sheet", "results.json": b"1"}
SECOND = {"sheets/cam.pdf": b"new sheet", "tables/new.csv": b"table", "results.json": b"2"}


def contents(folder):
    return {
        p.relative_to(folder).as_posix(): p.is_file() and p.read_bytes() for p in folder.rglob("*")
    }


def test_a_rebuild_removes_its_own_stale_files_and_nothing_else(tmp_path):
    write_folder(tmp_path, FIRST | {"parts/edited.dxf": b"part"})
    (tmp_path / "parts/mine.dxf").write_bytes(b"mine")
    (tmp_path / "parts/edited.dxf").write_bytes(b"edited")
    assert write_folder(tmp_path, SECOND) == ["parts/edited.dxf"]
    files = {name for name, content in contents(tmp_path).items() if content}
    assert files == {*SECOND, "parts/mine.dxf", "parts/edited.dxf", MANIFEST}


@pytest.mark.parametrize("failing_step", range(8))
@pytest.mark.parametrize("failure", [PermissionError, KeyboardInterrupt])
def test_a_locked_file_or_an_interrupt_changes_nothing(
    tmp_path, monkeypatch, failing_step, failure
):
    write_folder(tmp_path, FIRST)
    before, steps, rename = contents(tmp_path), iter(range(99)), Path.replace

    def failing(source, target):
        if next(steps) == failing_step:
            raise failure
        return rename(source, target)

    monkeypatch.setattr(Path, "replace", failing)
    with pytest.raises((DesignError, KeyboardInterrupt)) as raised:
        write_folder(tmp_path, SECOND)
    assert ("Close it in your CAD program" in str(raised.value)) == (failure is PermissionError)
    assert contents(tmp_path) == before


def test_a_manifest_cannot_remove_a_file_outside_the_folder(tmp_path):
    out = tmp_path / "out"
    write_folder(out, FIRST)
    (tmp_path / "other.dxf").write_bytes(b"cam")
    digest = json.loads((out / MANIFEST).read_text())["parts/cam.dxf"]
    (out / MANIFEST).write_text(json.dumps({"../other.dxf": digest}))
    write_folder(out, SECOND)
    assert (tmp_path / "other.dxf").exists()


def test_a_file_in_place_of_the_folder_is_named(tmp_path):
    (tmp_path / "out").write_text("mine")
    with pytest.raises(DesignError, match=r"out.*cannot be written"):
        write_folder(tmp_path / "out", FIRST)
    assert contents(tmp_path) == {"out": b"mine"}
