"""The report as one self-contained HTML file."""

from __future__ import annotations

from collections import Counter
from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined, Template

from geomgen.captions import Words
from geomgen.checks import Status
from geomgen.export.report.body import Body
from geomgen.export.report.content import Report
from geomgen.export.report.pictures import Pictures
from geomgen.export.report.text import lettered


def to_html(report: Report, words: Words) -> str:
    counts = Counter(verdict.status for verdict in report.verdicts)
    tally = {
        "passed": counts[Status.PASS],
        "warned": counts[Status.WARNING],
        "failed": counts[Status.FAIL],
    }
    pictures = Pictures()
    body = Body(report, pictures, words)
    return _template().render(report=report, words=words, tally=tally, body=body, pictures=pictures)


@cache
def _template() -> Template:
    environment = Environment(
        loader=PackageLoader("geomgen.export"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["lettered"] = lettered
    return environment.get_template("report.html")
