"""The `geomgen` command: exit status 0 when done, 1 when a check failed, 2 on bad input."""

from __future__ import annotations

import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import Any

import click

from geomgen import __version__
from geomgen.cli.console import BAD_INPUT, prepare_streams, show_error
from geomgen.cli.language import chosen_language, set_language, terminal_language
from geomgen.cli.stopping import drop_unwritable_output, exiting_when_stopped
from geomgen.cli.usage import usage_error
from geomgen.document.message import Message
from geomgen.errors import DesignError
from geomgen.pipeline.processes import unwind_on_sigterm
from geomgen.spelling import nearest

_COMMANDS = ("build", "check", "gear", "cam", "new", "batch", "views", "schema")
# New objects between two searches for cycles.
_IN_A_LONG_RUN, _IN_ONE_BUILD = 300_000, 3_000_000


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = getattr(import_module(f"geomgen.cli.{cmd_name}"), cmd_name)
        return command

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with exiting_when_stopped(), _reporting(ctx):
            set_language(ctx, chosen_language(args))
            return super().parse_args(ctx, args)

    def resolve_command(self, ctx: click.Context, args: list[str]) -> Any:
        name = args[0]
        if name not in _COMMANDS and not ctx.resilient_parsing:
            if name.lower().endswith(".toml"):
                raise DesignError(
                    Message("cli.a_command_comes_first"),
                    remedy=Message("cli.write_geomgen_build", name=name),
                )
            raise DesignError(
                Message("cli.there_is_no_command", name=name), remedy=nearest(name, _COMMANDS)
            )
        return super().resolve_command(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with exiting_when_stopped(), _reporting(ctx):
            return super().invoke(ctx)


@contextmanager
def _reporting(ctx: click.Context) -> Iterator[None]:
    """Show bad input in the terminal's language, and end with its status."""
    try:
        yield
    except click.exceptions.NoArgsIsHelpError:
        raise
    except (DesignError, click.UsageError) as error:
        refusal = error if isinstance(error, DesignError) else usage_error(error)
        show_error(refusal, terminal_language(ctx))
        ctx.exit(BAD_INPUT)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="geomgen")
def geomgen() -> None:
    """Exact gears, cams, flywheels and linkage plans, as CAD parts and printable sheets.

    \b
    Examples:
      geomgen new forging-machine
      geomgen build forging-machine.toml -o out
      geomgen gear --module 2 --teeth 8 -o pinion.dxf
      geomgen check undercut-cam.toml

    Exit status: 0 done, 1 a check failed, 2 bad input. Messages are in the language of
    --language, or of GEOMGEN_LANGUAGE: en, ru or uk.
    """


def main() -> None:
    prepare_streams()
    unwind_on_sigterm()
    # The arrays here are small: a pool of BLAS threads only costs time, above all in a batch.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A build makes many small objects and few cycles, so looking for cycles seldom saves a tenth.
    runs_long = "batch" in sys.argv or "--watch" in sys.argv
    gc.set_threshold(_IN_A_LONG_RUN if runs_long else _IN_ONE_BUILD, 2, 2)
    try:
        with exiting_when_stopped():
            geomgen(prog_name="geomgen")
    except Exception as error:
        if os.environ.get("GEOMGEN_TRACEBACK"):
            raise
        with suppress(OSError):  # the disk may have no room for this either
            show_error(DesignError.unforeseen(error), chosen_language(sys.argv[1:]))
        sys.exit(BAD_INPUT)
    finally:
        drop_unwritable_output()
        gc.freeze()  # Python would search everything once more as it exits
