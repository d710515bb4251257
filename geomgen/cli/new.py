"""`geomgen new`."""

from __future__ import annotations

import difflib
from pathlib import Path

import click

from geomgen.errors import DesignError
from geomgen.export.files import write_file


def templates() -> dict[str, Path]:
    """The samples: inside the package once it is installed, beside it in a checkout."""
    package = Path(__file__).parents[1]
    folder = package / "samples" if (package / "samples").is_dir() else package.parent / "samples"
    return {path.stem: path for path in sorted(folder.glob("*.toml"))}


@click.command()
@click.argument("template", required=False)
@click.option(
    "-o",
    "--output",
    type=click.Path(),
    help="The file to write, or a folder for it.  [default: TEMPLATE.toml]",
)
def new(template: str | None, output: str | None) -> None:
    """List the templates, or write a commented design to start from.

    \b
    Examples:
      geomgen new
      geomgen new slotting-machine -o my-project.toml
    """
    known = templates()
    if template is None:
        if output is not None:
            raise DesignError("name the template to write", remedy="`geomgen new` lists them.")
        width = max(map(len, known))
        for name, path in known.items():
            summary = path.read_text(encoding="utf-8").partition("\n")[0].lstrip("# ")
            click.echo(f"{name:<{width}}  {summary}")
        return
    name = template.lower().removesuffix(".toml").replace("_", "-")
    if name not in known:
        close = difflib.get_close_matches(name, known, n=1, cutoff=0.4)
        remedy = f"Did you mean '{close[0]}'?" if close else "`geomgen new` lists them."
        raise DesignError(f"there is no template '{template}'", remedy=remedy)
    target = Path(output or "")
    if target.is_dir() or (output or "").endswith(("/", "\\")):
        target /= known[name].name
    elif not target.suffix:
        target = target.with_suffix(".toml")
    if target.exists():
        raise DesignError("this file exists", file=str(target), remedy="Name another with -o.")
    write_file(target, known[name].read_bytes())
    typed = f'"{target}"' if " " in str(target) else target
    click.echo(f"Wrote {target}. Edit it, then run: geomgen build {typed}")
