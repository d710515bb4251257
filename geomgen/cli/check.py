"""`geomgen check`."""

from __future__ import annotations

from pathlib import Path

import click

from geomgen.cli import console


@click.command()
@click.argument("file", type=click.Path(path_type=Path, readable=False))
@click.option("--json", "as_json", is_flag=True, help="Print the results as one JSON object.")
def check(file: Path, as_json: bool) -> None:
    """Run the checks alone, and write nothing.

    \b
    Examples:
      geomgen check undercut-cam.toml
    """
    from geomgen.build.job import Job
    from geomgen.design.reader import load
    from geomgen.export.results import to_json

    job = Job(load(file))
    if as_json:
        click.echo(to_json(job.results(), ascii_only=True), nl=False)
    else:
        console.show_figures(job.figures)
        console.show_checks(job.checks, passes_too=True)
    console.exit_by(job.checks)
