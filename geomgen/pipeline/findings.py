"""`check --plot`: the findings on a cam, as a sheet."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Any

from geomgen.cams.summary import summary
from geomgen.checks import Check
from geomgen.document.markup import literal
from geomgen.document.message import Message, typeset
from geomgen.drafting.sheet import Sheet, compose
from geomgen.drafting.style import Style
from geomgen.drafting.title_blocks import TitleBlock
from geomgen.errors import DesignError
from geomgen.export import format_of, render
from geomgen.export.files import write_file
from geomgen.note.cam.tables import sizes_table
from geomgen.options import Format, Language, Paper, Standard
from geomgen.pipeline.inspection import Inspection
from geomgen.pipeline.options import BuildOptions
from geomgen.pipeline.pipeline import Pipeline
from geomgen.sheets.cam.subject import DrawnCam
from geomgen.sheets.findings.plan import Note, findings_sheet


def findings(checked: Pipeline | Inspection, name: str, **looks: Any) -> list[Sheet]:
    """Return the sheets that draw a cam's findings.

    `looks` are the language, paper and standard. With no paper, the smallest that holds them is
    used.
    """
    if isinstance(checked, Inspection):
        examination, cam = checked.examination, checked.examination.cam
        radius_range: tuple[float, float] | None = checked.examination.radius_range
        language = looks.get("language", Language.EN)
        usual = Standard.ISO if language is Language.EN else Standard.ESKD
        style = Style(language, looks.get("standard", usual))
    elif checked.design.cam is None:
        raise DesignError(
            Message("design.draws_cam_findings_design"),
            "--plot",
            Message("design.use_geomgen_build_every"),
        )
    else:
        examination, cam = None, checked.design.cam
        radius_range = checked.design.cam.least_radius_range
        style = BuildOptions(**looks).style(checked.design.project)
    own = ("cam", "reading") if examination else ("cam",)
    checks = [check for check in checked.checks if check.id.startswith(own)]
    checks.sort(key=lambda check: (not check.failed, check.passed))
    notes = [_note(check, number, style) for number, check in enumerate(checks, start=1)]
    results = summary(cam) | {"least_radius_range": radius_range}
    block = TitleBlock(literal(name))
    for paper in (looks["paper"],) if "paper" in looks else (Paper.A2, Paper.A1, Paper.A0):
        subject = DrawnCam(cam, checks, replace(style, paper=paper), radius_range)
        sheets = compose(
            [findings_sheet(subject, notes, sizes_table(subject, results), examination)],
            subject.style,
            block,
        )
        if len(sheets) == 1:
            break
    return sheets


def write_plot(checked: Pipeline | Inspection, name: str, path: Path, **looks: Any) -> None:
    sheets = findings(checked, name, **looks)
    if len(sheets) == 1:
        write_file(path, render(sheets[0], format_of(path)))
    elif format_of(path) is Format.PDF:
        from geomgen.export.pdf import to_pdf

        write_file(path, to_pdf(sheets))
    else:
        cause = Message("design.plot_takes_pages_size", count=len(sheets))
        raise DesignError(cause, "--paper", Message("design.use_larger_paper_plot"))


def _note(check: Check, number: int, style: Style) -> Note:
    """Return a check's note. Failed checks come first, numbered as the profile marks them."""
    status = style.say(f"report.{check.status}")
    head = f"({number}) {status}" if check.failed else status.capitalize()
    message, remedy = (typeset(text, style.language) for text in (check.message, check.remedy))
    return Note(f"{head}: " + literal(f"{message}. {remedy}".strip()), check.failed)
