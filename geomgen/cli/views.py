"""`geomgen views`."""

from __future__ import annotations

from pathlib import Path

import click

from geomgen.cli import console
from geomgen.cli.flags import choice_flag, language_flag
from geomgen.cli.language import terminal_language
from geomgen.options import Paper


@click.command()
@click.argument("design", type=click.Path(path_type=Path, readable=False))
@choice_flag("--paper", Paper, help="Instead of the design's own.")
@click.option("--toml", "as_toml", is_flag=True, help="Print its sheets as [[sheets]] to edit.")
@language_flag
def views(design: Path, paper: Paper | None, as_toml: bool) -> None:
    """List a design's views, by the names that [[sheets]] takes.

    Each has its sheet, or the report if it is on none; its scale, if it has one that can be fixed;
    and its title.

    \b
    Examples:
      geomgen views machine.toml
      geomgen views machine.toml --toml
    """
    from geomgen.pipeline.design import load
    from geomgen.pipeline.options import BuildOptions
    from geomgen.pipeline.pipeline import Pipeline
    from geomgen.pipeline.view_list import listed_views, sheets_toml

    read = load(design)
    pipeline, style = Pipeline(read), BuildOptions(paper=paper).style(read.project)
    if as_toml:
        click.echo(sheets_toml(pipeline, style), nl=False)
        return
    rows, refusal = listed_views(pipeline, style, terminal_language())
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        click.echo("  ".join(map(str.ljust, row, widths)).rstrip())
    if refusal is not None:
        console.show_error(refusal)
        raise click.exceptions.Exit(console.BAD_INPUT)
