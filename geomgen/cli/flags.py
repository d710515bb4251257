"""Flags that several commands share."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import replace
from enum import StrEnum
from typing import Any, TypeVar

import click

from geomgen.cli.language import FLAG, read_choice
from geomgen.document.message import Message, Numeral
from geomgen.errors import DesignError, keyed
from geomgen.limits import DEFAULT_TOLERANCE
from geomgen.options import Curves, Format, Language, Paper, Standard
from geomgen.readers import numbers

Command = TypeVar("Command", bound=Callable[..., Any])


class Quantity(click.ParamType):  # type: ignore[type-arg]
    """A number as the design file takes it: with a unit, a decimal comma or a fraction."""

    def __init__(self, kind: numbers.QuantityKind) -> None:
        self.kind = kind
        self.name = {"": "number", "°": "degrees"}.get(kind.bare_unit, kind.bare_unit)

    def convert(
        self, value: Any, param: click.Parameter | None, ctx: click.Context | None
    ) -> float:
        with _of_flag(param):
            return self.kind.read(value)


NUMBER = Quantity(numbers.NUMBER)
LENGTH = Quantity(numbers.LENGTH)
ANGLE = Quantity(numbers.ANGLE)


class _Member(click.ParamType):  # type: ignore[type-arg]
    """A choice as the design file takes it: in any case, with Cyrillic twins, or a synonym."""

    name = "choice"

    def __init__(self, options: type[StrEnum]) -> None:
        self.options = options

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        with _of_flag(param):
            return read_choice(self.options, value)


class Count(click.ParamType):  # type: ignore[type-arg]
    """A whole number, of at least `least` if that is given."""

    name = "integer"

    def __init__(self, least: int | None = None) -> None:
        self.least = least

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> int:
        with _of_flag(param):
            if (number := numbers.NUMBER.read(value)) != int(number):
                raise DesignError(Message("common.whole_number_needed", given=Numeral.of(number)))
            if self.least is not None and number < self.least:
                raise DesignError(Message("common.at_least", bound=self.least, given=int(number)))
            return int(number)


def _of_flag(flag: click.Parameter | None) -> AbstractContextManager[None]:
    return keyed(max(flag.opts, key=len) if flag else "")


def language_flag(command: Command) -> Command:
    """Add `--language` to a command that only the terminal needs it for."""
    return choice_flag(FLAG, Language, expose_value=False, help="Of the messages.")(command)


def choice_flag(name: str, options: type[StrEnum], **settings: Any) -> Callable[[Command], Command]:
    """A flag whose value arrives as a member of the enum."""
    return click.option(name, metavar="|".join(options), type=_Member(options), **settings)


def _together(*flags: Callable[[Any], Any]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for flag in reversed(flags):
            command = flag(command)
        return command

    return decorate


def _formats(_context: click.Context, _flag: click.Parameter, value: str) -> tuple[Format, ...]:
    try:
        return tuple(dict.fromkeys(Format(name.strip().lower()) for name in value.split(",")))
    except ValueError:
        raise DesignError(Message("cli.give_some_dxf_svg", value=value), "--format") from None


def part_flags(command: Command) -> Command:
    """Adds `tolerance`, `curves` and `bare`: the fields of PartOptions."""
    return _together(
        click.option(
            "--tolerance",
            type=LENGTH,
            default=DEFAULT_TOLERANCE,
            show_default=True,
            help="How far a part's contour may be from the exact curve.",
        ),
        choice_flag(
            "--curves",
            Curves,
            default=Curves.ARCS.value,
            show_default=True,
            help="One polyline of arcs, loose LINE and ARC, splines, or a straight-sided polyline.",
        ),
        click.option("--bare", is_flag=True, help="Only the PROFILE layer, for a laser or a mill."),
    )(command)


def follower_flags(command: Command) -> Command:
    """Add the keys of FollowerKeys, which reads their values: `cam` and `check` share them."""
    option = click.option
    return _together(
        option("--follower", metavar="roller|knife|flat", help="[default: roller]"),
        option("--roller", "--roller-radius", "roller_radius", metavar="MM", help="Its radius."),
        option(
            "--prime-radius", metavar="MM", help="The least radius of the roller centre's path."
        ),
        option("--rotation", metavar="ccw|cw", help="[default: ccw]"),
        option("--closure", metavar="spring|groove|conjugate", help="[default: spring]"),
        option("--offset", metavar="MM|optimal", help="Of the follower's line.  [default: 0]"),
        option("--arm", metavar="MM", help="Makes the follower a rocker of this length."),
        option("--centre-distance", "--center-distance", metavar="MM", help="To a rocker's pivot."),
        option("--max-pressure-angle", metavar="DEGREES", help="[default: warn at 30; rocker 45]"),
        option("--max-return-pressure-angle", metavar="DEGREES|free", help="[default: the same]"),
        option("--face-width", metavar="MM", help="Of a flat follower, to be checked."),
        option("--bore", metavar="MM", help="The diameter of the shaft's hole."),
        option("--cutter-radius", metavar="MM", help="Of a milling cutter that must fit the cam."),
    )(command)


def table_flags(command: Command) -> Command:
    """Add the keys of TableKeys, so that `cam` and `check` read a table alike."""
    option = click.option
    return _together(
        option("--sheet", metavar="NAME|NUMBER", help="Of a workbook.  [default: found]"),
        option("--columns", metavar="A,B", help="By heading, number or letter.  [default: found]"),
        option(
            "--cycle", metavar="DEGREES", help="The table's angle for one turn.  [default: 360]"
        ),
        option("--unit", metavar="mm|cm|m|in", help="Of the file's lengths."),
        option("--precision", metavar="MM", help="How far the data may be off.  [default: found]"),
    )(command)


def build_flags(command: Command) -> Command:
    """Adds the fields of BuildOptions, and the part flags."""
    return _together(
        click.option(
            "--format",
            "formats",
            metavar="LIST",
            default="dxf,svg,pdf",
            show_default=True,
            callback=_formats,
            help="Which formats to write; docx is the explanatory note.",
        ),
        choice_flag(
            "--language", Language, help="Of the messages, and instead of the design's own."
        ),
        choice_flag("--paper", Paper, help="Instead of the design's own."),
        choice_flag("--standard", Standard, help="Instead of the design's own."),
        click.option("--force", is_flag=True, help="Write even a part that cannot do its job."),
        part_flags,
    )(command)


@contextmanager
def keys_as_flags(**renamed: str) -> Iterator[None]:
    """Make errors raised inside name the flag (--prime-radius) for the key (prime_radius)."""

    def flag(key: str) -> str:
        name = key.removeprefix("cam.").removeprefix("gears.").partition(".")[0]
        return f"--{renamed.get(name, name).replace('_', '-')}" if name else ""

    try:
        yield
    except DesignError as error:
        raise DesignError.of(replace(p, key=flag(p.key)) for p in error.problems) from None
