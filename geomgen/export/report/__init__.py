"""The report as one self-contained HTML file."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from importlib import resources

from jinja2 import Environment, StrictUndefined, Template
from markupsafe import Markup

from geomgen.captions import Words
from geomgen.checks import Status
from geomgen.export.report.body import Body
from geomgen.export.report.content import Cut, Report
from geomgen.export.report.files import grouped
from geomgen.export.report.pictures import Pictures, view_box
from geomgen.export.report.text import lettered

_STYLES = ("page", "checks", "blocks", "pictures", "print")
_SCRIPTS = ("tables", "menu", "copy", "zoom", "animation", "print")


class ReportPage:
    """A report that is written but for its list of files, which is known only at a build's end."""

    def __init__(self, report: Report, words: Words) -> None:
        self._report, self._words, self._pictures = report, words, Pictures()
        self._body = Body(report, self._pictures, words)
        self._sections = [self._body.write(section) for section in report.sections]
        self._template = _template()

    def html(self, written: Sequence[str], withheld: Sequence[str]) -> str:
        """Return the page, with links to the `written` files and word of the `withheld` parts."""
        report, words = self._report, self._words
        titles = {f"sheets/{own.drawing.name}": own.drawing.title for own in report.sheets}
        titles |= {f"tables/{name}": title for name, title in report.tables.items()}
        # A view that is no figure is linked to where it lies on its sheet.
        spots = {
            name: parts[0]
            for name, parts in report.views.items()
            if name not in self._body.views_shown
        }
        return self._template.render(
            report=report,
            language=words.language,
            say=lambda key, **facts: words.say(f"report.{key}", **facts),
            checks={
                status.value: [own for own in report.verdicts if own.status is status]
                for status in Status
            },
            sections=self._sections,
            files=grouped(written, titles, words),
            withheld=withheld,
            pictures=self._pictures,
            spots=spots,
        )


@cache
def _template() -> Template:
    def text_of(name: str) -> Markup:
        return Markup((resources.files("geomgen.export") / "templates" / name).read_text("utf-8"))

    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters |= {
        "lettered": lambda markup: Markup(lettered(markup)),
        "view_box": view_box,
        "whole": Cut.whole,
    }
    assets = {
        "styles": [text_of(f"{name}.css") for name in _STYLES],
        "scripts": [text_of(f"{name}.js") for name in _SCRIPTS],
    }
    return environment.from_string(str(text_of("report.html")), assets)
