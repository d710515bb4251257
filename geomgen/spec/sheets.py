"""[[sheets]]: the user's own set of sheets."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Annotated, Any, NamedTuple

from pydantic import AfterValidator, BeforeValidator, Field, WithJsonSchema, model_validator

from geomgen.document.message import Message
from geomgen.errors import DesignError
from geomgen.limits import MOST_SHEETS
from geomgen.options import Paper
from geomgen.readers.numbers import NUMBER, describe
from geomgen.spec.context import Context
from geomgen.spec.fields import Model, Text, Whole, one_of

_FILE_NAME = re.compile(r"(?!(?:con|prn|aux|nul|com\d|lpt\d)$)\w[\w-]{0,59}", re.IGNORECASE)
_EXTREME_SCALE = 1e12


class GivenScale(NamedTuple):
    """A view's scale: what one mm of paper stands for, as a ratio of lengths or as its μ."""

    factor: float
    is_ratio: bool


def _scale(value: object) -> GivenScale:
    sides = value.split(":") if isinstance(value, str) else [value]
    try:
        numbers = [NUMBER.read(side) for side in sides]
    except DesignError:
        numbers = []
    if len(numbers) not in (1, 2) or not all(
        1 / _EXTREME_SCALE < n < _EXTREME_SCALE for n in numbers
    ):
        cause = Message("sheets.not_a_scale", given=describe(value))
        raise DesignError(cause, remedy=Message("sheets.write_a_scale"))
    return (
        GivenScale(numbers[1] / numbers[0], True) if numbers[1:] else GivenScale(numbers[0], False)
    )


def _file_name(name: str) -> str:
    if not _FILE_NAME.fullmatch(name):
        cause = Message("sheets.not_a_file_name", given=describe(name))
        raise DesignError(cause, remedy=Message("sheets.use_letters_digits"))
    return name


class ViewSpec(Model):
    """A view with a fixed scale."""

    name: Text
    """As `geomgen views` lists it."""
    scale: (
        Annotated[
            GivenScale, BeforeValidator(_scale), WithJsonSchema({"type": ["number", "string"]})
        ]
        | None
    ) = None
    """A ratio such as "1:2", or the factor μ in the unit that the view states."""


def _named(value: object) -> object:
    return value if isinstance(value, dict) else {"name": value}


_ChosenView = Annotated[ViewSpec, BeforeValidator(_named, json_schema_input_type=str | ViewSpec)]


class SheetSpec(Model):
    """One sheet of the user's own set."""

    title: Text = ""
    """For the title block; by default the titles of its topics."""
    views: Annotated[list[_ChosenView], Field(min_length=1, max_length=200)]
    """In reading order: views such as "forces.lever", or whole topics such as "forces"."""
    omit: list[Text] = Field(default_factory=list)
    """Views to leave out of the whole topics."""
    paper: Annotated[Paper, one_of(Paper)] | None = None
    """Instead of the project's."""
    number: Annotated[Whole, Field(ge=1, le=MOST_SHEETS)] | None = None
    """In the title block; by default one more than the sheet before."""
    name: Annotated[Text, AfterValidator(_file_name)] | None = None
    """Of its files; by default sheet-NUMBER."""


class SheetsSpec(Model):
    """The user's own sheets, each a [[sheets]] table."""

    sheets: Annotated[list[SheetSpec], Field(min_length=1, max_length=MOST_SHEETS)]

    @model_validator(mode="before")
    @classmethod
    def _listed(cls, data: Any) -> Any:
        if not isinstance(data, list):
            raise DesignError(
                Message("sheets.list_needed"), remedy=Message("sheets.double_brackets")
            )
        return {"sheets": data}

    @classmethod
    def __get_pydantic_json_schema__(cls, schema: Any, handler: Any) -> Any:
        own = handler.resolve_ref_schema(handler(schema))
        listed = own.pop("properties")["sheets"] | {"description": cls.__doc__}
        own.clear()
        own.update(listed)
        return own

    def resolve(self, context: Context) -> OwnSheets:
        project = context.optional("project")
        if project and project.sheet_set:
            raise DesignError(Message("sheets.set_and_own"), remedy=Message("sheets.keep_one"))
        sheets: list[OwnSheet] = []
        for place, spec in enumerate(self.sheets, start=1):
            number = spec.number or (sheets[-1].number + 1 if sheets else 1)
            sheet = OwnSheet(place, number, spec.name or f"sheet-{number}", spec)
            if any(other.number == number for other in sheets):
                raise DesignError(Message("sheets.number_twice", number=number), f"{place}.number")
            if any(other.name.casefold() == sheet.name.casefold() for other in sheets):
                raise DesignError(Message("sheets.name_twice", name=sheet.name), f"{place}.name")
            sheets.append(sheet)
        return OwnSheets(tuple(sheets))


class OwnSheet(NamedTuple):
    """The sheet at this `place` in the file, from 1, with its number and its files' name."""

    place: int
    number: int
    name: str
    spec: SheetSpec


@dataclass(frozen=True)
class OwnSheets:
    sheets: tuple[OwnSheet, ...]
