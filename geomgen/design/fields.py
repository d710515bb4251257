"""What the models of all sections are made of."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterable, Mapping
from enum import Enum
from typing import Annotated, Any

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationInfo,
    WithJsonSchema,
    model_validator,
)

from geomgen.design import numbers
from geomgen.design.numbers import Kind, describe
from geomgen.limits import MAX_TEXT_LENGTH

# Cyrillic letters that look like Latin ones.
LOOKALIKES = str.maketrans("АВЕКМНОРСТХУІаеорсхуі", "ABEKMHOPCTXYIaeopcxyi")


def key_form(name: str) -> str:
    """A key or a choice as it is compared: in lower case, with _ for spaces and hyphens."""
    return re.sub(r"[\s_-]+", "_", name.strip().casefold()).replace("ё", "е")


def nearest(name: str, known: Iterable[str]) -> str:
    """A sentence that suggests the closest known name, or lists them all."""
    names = list(known)
    by_form = {key_form(candidate): candidate for candidate in names}
    typed = key_form(name[:60].translate(LOOKALIKES))
    if typed in by_form and not name.isascii():
        return f"It has a Cyrillic letter that looks Latin: retype it as '{by_form[typed]}'."
    close = difflib.get_close_matches(typed, by_form, n=1, cutoff=0.6)
    return f"Did you mean '{by_form[close[0]]}'?" if close else f"Use one of: {', '.join(names)}."


class Model(BaseModel):
    """A TOML table. Keys are read in any letter case, and an unknown one is an error.

    A docstring under a field describes it in the JSON Schema.
    """

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _tidy_keys(cls, data: Any, info: ValidationInfo) -> Any:
        if not isinstance(data, dict):
            return data
        known = [field.alias or name for name, field in cls.model_fields.items()]
        by_form = {key_form(name): name for name in known}
        tidy: dict[str, Any] = {}
        for key, value in data.items():
            form = key_form(str(key))
            name = by_form.get(form) or by_form.get(form.replace("center", "centre")) or str(key)
            if name in tidy:
                raise ValueError(f"'{name}' is given twice, in different spellings")
            if name not in known and isinstance(info.context, dict):
                info.context[name] = known
            tidy[name] = value
        return tidy


def quantity(kind: Kind) -> BeforeValidator:
    """Reads a number, or a string with a unit, into the kind's bare unit."""
    return BeforeValidator(kind.read, json_schema_input_type=float | str)


def one_of(options: type[Enum], synonyms: Mapping[str, Enum] | None = None) -> BeforeValidator:
    """Reads a member's value or a synonym, in any letter case."""
    spellings = {str(option.value): option for option in options} | dict(synonyms or {})
    by_form = {key_form(spelling): option for spelling, option in spellings.items()}

    def read(value: object) -> Enum:
        name = str(value.value if isinstance(value, options) else value)
        for form in (key_form(name), key_form(name.translate(LOOKALIKES))):
            if form in by_form:
                return by_form[form]
        advice = nearest(name, spellings)
        if not advice.startswith("Did"):
            advice = f"Use one of: {', '.join(str(option.value) for option in options)}."
        raise ValueError(f"{describe(value)} is not a choice here\n{advice}")

    return BeforeValidator(read)


def _positive(value: float) -> float:
    if value <= 0:
        raise ValueError(f"must be above zero, not {value:g}")
    return value


def _not_negative(value: float) -> float:
    if value < 0:
        raise ValueError(f"must not be negative, and is {value:g}")
    return value


def _whole(value: object) -> int:
    number = numbers.NUMBER.read(value)
    if number != int(number):
        raise ValueError(f"a whole number is needed here, not {number:g}")
    return int(number)


def _text(value: object) -> object:
    """A group's number or a date may be typed without quotes, but 1.10 would lose its zero."""
    if isinstance(value, float):
        raise ValueError("text is needed here, not a number\nPut it in quotes.")
    return value if isinstance(value, str | bool | list | dict) else str(value)


# Add to a quantity: Annotated[Length, POSITIVE].
POSITIVE = AfterValidator(_positive)
NOT_NEGATIVE = AfterValidator(_not_negative)

Number = Annotated[float, quantity(numbers.NUMBER)]
Percent = Annotated[float, quantity(numbers.PERCENT)]
Length = Annotated[float, quantity(numbers.LENGTH)]
Size = Annotated[Length, POSITIVE]
Angle = Annotated[float, quantity(numbers.ANGLE)]
Speed = Annotated[float, quantity(numbers.SPEED)]
Velocity = Annotated[float, quantity(numbers.VELOCITY)]
Time = Annotated[float, quantity(numbers.TIME)]
Mass = Annotated[float, quantity(numbers.MASS), NOT_NEGATIVE]
Inertia = Annotated[float, quantity(numbers.INERTIA), NOT_NEGATIVE]
Force = Annotated[float, quantity(numbers.FORCE)]
Moment = Annotated[float, quantity(numbers.MOMENT)]
Stress = Annotated[float, quantity(numbers.STRESS)]
Stiffness = Annotated[float, quantity(numbers.STIFFNESS), NOT_NEGATIVE]
Density = Annotated[float, quantity(numbers.DENSITY), POSITIVE]
Power = Annotated[float, quantity(numbers.POWER)]
Whole = Annotated[int, BeforeValidator(_whole), WithJsonSchema({"type": ["integer", "string"]})]
Point = tuple[Length, Length]
Text = Annotated[str, Field(max_length=MAX_TEXT_LENGTH), BeforeValidator(_text)]
